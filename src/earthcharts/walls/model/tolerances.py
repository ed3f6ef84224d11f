"""This module sets the tolerances below which a length, area or force counts as zero, in the wall's own units."""

SAME_LENGTH = 1e-9
"""Lengths that differ by less are equal, but for rounding."""
NO_LENGTH = 1e-6
"""A part of the wall or soil that is thinner than this is not there."""
NO_AREA = 1e-12
NO_FORCE = 1e-9
SAME_SHARE = 1e-9
"""Values that differ by less than this share of their size are equal."""
ABOVE_ANY_GROUND = 1e12
"""A level above any ground."""
