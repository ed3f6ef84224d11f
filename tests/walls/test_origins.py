"""The force of each origin, and the way in for a new method."""

import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sample_walls import EXAMPLES, describe, example, wall

from earthcharts.files.toml import load
from earthcharts.theory import jaky, registry
from earthcharts.theory.result import Solution
from earthcharts.walls.analysis import analyse, wall_thrust
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.model.forces import Item, Origin
from earthcharts.walls.thrust.result import Unsolved

SAND = (18, 30)


def size_and_moment(force):
    return force.horizontal, force.horizontal_moment


@pytest.mark.parametrize("method", ["rankine", "coulomb", "wedge", "annex-c"])
def test_in_sand_the_surcharge_gives_k_q_h_at_half_height(method):
    # By hand, with K = 1/3: soil ½ K γ H² = 108 at 2 m, and surcharge K q H = 24 at 3 m.
    forces = wall_thrust(describe(method, 6, SAND, surcharge=12)).forces
    assert set(forces) == {Origin.SOIL, Origin.SURCHARGE}
    assert size_and_moment(forces[Origin.SOIL]) == approx((108, 216), rel=1e-5)
    assert size_and_moment(forces[Origin.SURCHARGE]) == approx((24, 72), rel=1e-5)


@pytest.mark.parametrize("method", ["rankine", "wedge"])
def test_what_only_closes_a_crack_is_no_force(method):
    # By hand, for φ = 0: p = 20 z + q − 40, a triangle 4 m deep without the surcharge and 5 m deep with it.
    forces = wall_thrust(describe(method, 6, (20, 0, {"cohesion": 20}), surcharge=20)).forces
    assert size_and_moment(forces[Origin.SOIL]) == approx((160, 160 * 4 / 3), rel=1e-4)
    assert size_and_moment(forces[Origin.SURCHARGE]) == approx((90, 250 * 5 / 3 - 160 * 4 / 3), rel=1e-4)


def test_the_origins_add_up_to_the_thrust():
    line = [{"kind": "line", "offset": 2, "magnitude": 40}]
    thrust = wall_thrust(describe("wedge", 6, SAND, alpha=10, delta=15, surcharge=8, water_depth=4, kh=0.1, loads=line))
    assert set(thrust.forces) == set(Origin) - {Origin.CONCRETE}
    assert all(force.horizontal > 0 for force in thrust.forces.values())
    horizontal, vertical, *moments = np.sum([force[1:] for force in thrust.forces.values()], axis=0)
    total = thrust.total
    assert (horizontal, vertical) == approx((total.horizontal, total.vertical))
    assert sum(moments) == approx(total.height * (total.horizontal + total.vertical * math.tan(math.radians(10))))
    assert thrust.forces[Origin.WATER].horizontal == approx(9.81 * 2**2 / 2)


def test_every_force_of_the_free_body_can_be_traced_to_its_origins():
    content = example("cantilever", ground={"surcharge": 10, "water_depth": 3}, section={"key_depth": 0.6})
    body = analyse(load(content, WallFile)).stability.wall.body
    origins = {force.item: force.origin for force in [*body.weights, *body.optional, body.uplift, body.front_water]}
    assert None not in origins.values()
    some = Item.STEM, Item.FILL, Item.UPLIFT, Item.SURCHARGE_OVER_HEEL
    assert [origins[item] for item in some] == [Origin.CONCRETE, Origin.SOIL, Origin.WATER, Origin.SURCHARGE]
    key = body.thrusts[0].key
    assert sum(push.force for push in key.earth_by_origin.values()) == approx(key.earth.force)


def test_a_wall_without_a_thrust_raises_its_status():
    with pytest.raises(Unsolved) as failure:
        wall_thrust(describe("coulomb", 6, SAND, omega=35))
    assert failure.value.status == "slope_exceeds_friction"


@pytest.mark.parametrize("state", ["active", "passive", "at-rest"])
def test_a_new_method_is_a_pressure_diagram(state, monkeypatch):
    def half(case):
        return Solution(np.full(np.shape(case.phi), 0.5), np.ones(()), np.zeros(()), np.zeros((), np.int8))

    equation = jaky.AT_REST.equation._replace(source="A guess")
    toy = replace(jaky.AT_REST, name="toy", state=state, solve=half, equation=equation, notes=())
    registered = [*registry.REGISTERED, toy]
    monkeypatch.setattr("earthcharts.walls.model.scope.REGISTERED", registered)
    found = wall("toy", 6, SAND, state=state, surcharge=10)
    assert found["thrust"] == approx(0.5 * (18 * 6**2 / 2 + 10 * 6))
    assert {"note": "A guess:"} in found["working"] and "Jaky" not in str(found["working"])


def test_the_numbers_need_no_words_and_the_json_no_matplotlib():
    path = str(EXAMPLES / "cantilever.toml")
    script = f"""
import sys
from earthcharts.walls.analysis import wall_thrust
wall_thrust({path!r})
assert "earthcharts.reports" not in sys.modules
from earthcharts import analyse_wall
analyse_wall({path!r})
assert "matplotlib" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
