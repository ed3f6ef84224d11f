"""This package solves the cases of a design chart and draws it, on a page or on a matplotlib Axes.

The coefficients come from `theory`. The charts add the soil mechanics that a reader needs beside them: the thrust
formulas, the limit of a slope, the direction of the thrust, and Coulomb's error against the slip-line value.
"""
