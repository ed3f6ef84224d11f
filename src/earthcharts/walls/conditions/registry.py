"""This module lists the assumptions that are tested. To add one, write its file and add its line here."""

from earthcharts.walls.conditions import (
    bearing_above_soil,
    elastic_load,
    friction_above_soil,
    load_at_heel_end,
    overdig_in_bearing,
    passive_above_soil,
    peak_friction,
    rain_in_crack,
    soil_in_front,
    thrust_plane,
    wall_inertia,
    water_in_front,
)
from earthcharts.walls.conditions.assumption import Assumption

ASSUMPTIONS: list[Assumption] = [
    rain_in_crack.ASSUMPTION,
    load_at_heel_end.ASSUMPTION,
    elastic_load.ASSUMPTION,
    thrust_plane.ASSUMPTION,
    soil_in_front.ASSUMPTION,
    overdig_in_bearing.ASSUMPTION,
    water_in_front.ASSUMPTION,
    bearing_above_soil.ASSUMPTION,
    passive_above_soil.ASSUMPTION,
    friction_above_soil.ASSUMPTION,
    peak_friction.ASSUMPTION,
    wall_inertia.ASSUMPTION,
]
