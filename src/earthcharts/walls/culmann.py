"""The thrust by trial wedges, with its working."""

import math

import numpy as np

from earthcharts.walls.backfill import Backfill
from earthcharts.walls.diagram import crack_details, water_part
from earthcharts.walls.wedge_numbers import soil_part, solve_wedge
from earthcharts.walls.wedge_sheet import caution_wedge, show_wedge, trial_angles
from earthcharts.walls.working import Thrust, Working, resultant

_LISTED_PLANES = 40


def wedge_thrust(fill: Backfill, working: Working) -> Thrust:
    result = solve_wedge(fill)
    caution_wedge(fill, result, working)
    show_wedge(fill, result, working)
    water = water_part(fill, working)
    details: dict[str, object] = {"slip_angle": result.critical.angle}
    if result.before_crack and result.after_crack:
        before = resultant([soil_part(result.before_crack), *water], fill.alpha)
        after = resultant([soil_part(result.after_crack), *water], fill.alpha)
        details |= crack_details(fill, result.crack_depth, before, after, working)
    if fill.adhesion:
        details["adhesion_force"] = result.adhesion
    angles = trial_angles(result.shown, math.radians(result.critical.angle), _LISTED_PLANES)
    trials = zip(np.degrees(angles).tolist(), result.shown.forces(angles).thrust.tolist(), strict=True)
    details["trial_wedges"] = [{"angle": angle, "thrust": thrust} for angle, thrust in trials]
    return Thrust([soil_part(result.governing), *water], details=details, drawing=result.shown)
