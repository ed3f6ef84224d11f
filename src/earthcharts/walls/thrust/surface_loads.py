"""This module gives the elastic pressure of a wall's line and strip loads. The equations are in theory/elastic.py."""

from earthcharts.core.angles import Array
from earthcharts.theory import elastic
from earthcharts.walls.model.file import SurfaceLoad
from earthcharts.walls.model.forces import Resultant


def load_pressure(load: SurfaceLoad, height: float, depth: Array) -> Array:
    """Compute the elastic horizontal pressure of a line or strip load, at depths on a wall of this height."""
    if load.width is None:
        return elastic.line_pressure(load.magnitude, load.offset, height, depth)
    return elastic.strip_pressure(load.magnitude, load.offset, load.width, depth)


def load_resultant(load: SurfaceLoad, height: float) -> Resultant:
    """Compute the elastic horizontal force of a line or strip load on a wall of this height."""
    if load.width is None:
        force, level = elastic.line_force(load.magnitude, load.offset, height)
    else:
        force, level = elastic.strip_force(load.magnitude, load.offset, load.width, height)
    return Resultant(force, 0.0, level)
