"""The shapes that are weighed and drawn, and where a thrust meets a bent face."""

import math

import numpy as np
import pytest
from hand_statics import Statics
from pytest import approx
from sample_walls import stored

from earthcharts import analyse_wall
from earthcharts.theory.wedge.cracks import cracked
from earthcharts.theory.wedge.equilibrium import Band, Wedge
from earthcharts.theory.wedge.outline import outline as wedge_outline
from earthcharts.walls.model.file import Section
from earthcharts.walls.model.section import outline


def test_the_drawn_section_has_the_corners_that_were_typed():
    sizes = {"base_width": 4, "base_thickness": 0.5, "toe": 1, "front_run": 0.25, "stem_top": 0.5, "back_run": 0.75}
    corners = outline(Section(kind="cantilever", unit_weight=24, stem_above=1, **sizes), 5)
    stem = [(2.5, 0.5), (1.75, 5), (1.75, 6), (1.25, 6), (1.25, 5), (1, 0.5)]
    assert corners == [(0, 0), (4, 0), (4, 0.5), *stem, (0, 0.5)]


def test_only_the_ground_over_the_heel_is_weighed():
    # The heel is 1.6 m long. Over it stand a triangle 1 m by 0.5 m, and a strip 0.6 m by 0.5 m.
    ground = {"points": [[0, 0], [1, 0.5], [3, 0.5], [5, 1.5], [9, 0.2]]}
    result = analyse_wall(stored("friction-coefficient", ground=ground, wall={"delta": 0}, method="wedge"))
    assert result["vertical"] == approx(79.2 + 129.6 + 18 * (0.25 + 0.3))


@pytest.mark.parametrize("thickness, water_depth", [(0.5, 2), (3, 2), (3, 1), (0.5, 4.7)])
def test_the_thrust_acts_where_its_line_meets_a_face_with_an_upright_foot(thickness, water_depth):
    """Against thin slices. With a thick base that is on the upright end, and otherwise on the batter."""
    section = {"kind": "gravity", "base_width": 2.9, "base_thickness": thickness, "back_run": 1.5}
    content = stored("friction-coefficient", section=section, wall={"delta": 20}, ground={"water_depth": water_depth})
    (_, outward, moment), (downward, _, more) = Statics(content).thrust(0, [])
    heights = np.linspace(0, 5, 5001)
    x = np.interp(heights, [thickness, 5], [2.9, 1.4])
    expected = np.interp(-moment - more, outward * heights - downward * x, heights)
    result = analyse_wall(content)
    assert (result["thrust_h"], result["thrust_v"]) == approx((outward, downward), rel=1e-4)
    assert result["height_of_action"] == approx(expected, rel=1e-4) and (expected < thickness) == (thickness == 3)


@pytest.mark.parametrize("alpha", [-10, 0, 15])
@pytest.mark.parametrize("rho", [35, 55])
def test_the_polygon_on_the_sheet_gives_the_solvers_forces(alpha, rho):
    """The solver integrates, and the sheet shows corners: two ways to the same weight and cohesion."""
    bands = (Band(2, 17, 17, 3), Band(4, 19, 19, 25), Band(math.inf, 20, 10, 8))
    points = ((0, 0), (1, 0.6), (2.5, 0.2), (4, 1), (6, 0.7), (30, 2))
    wedge = cracked(Wedge(phi=20, alpha=alpha, points=points, height=6, bands=bands))
    forces, pieces = wedge.forces(np.radians(rho)), wedge_outline(wedge, math.radians(rho)).pieces
    assert sum(piece.area * piece.band.buoyant_weight for piece in pieces) == approx(float(forces.weight))
    assert sum(sum(piece.lengths) * piece.band.cohesion for piece in pieces) == approx(float(forces.cohesion))


def test_the_soil_that_concrete_displaces_takes_its_inertia_with_it():
    """A wedge on the chord shakes the concrete behind the chord as soil, so the wall's own inertia is less by that."""
    section = {"kind": "gravity", "base_width": 2.9, "back_run": 1.5}
    content = stored("friction-coefficient", section=section, method="wedge", seismic={"kh": 0.2}, wall={"delta": 20})
    concrete, displaced = 24 * (2.9 * 0.5 + (0.4 + 1.5 / 2) * 4.5), 18 * 1.5 * 0.5 / 2
    result = analyse_wall(content)
    assert result["horizontal"] == approx(result["thrust_h"] + 0.2 * (concrete - displaced))
