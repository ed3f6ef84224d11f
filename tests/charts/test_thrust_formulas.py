"""The formulas under a chart, worked as a reader would work them, against the statics of a sliding wedge."""

import re

import numpy as np
import pytest

from earthcharts import coefficients
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.request import ChartRequest
from earthcharts.theory.registry import find_method

PHI, ALPHA, DELTA, GAMMA, H = 32, 12, 8, 18, 5


def printed(state, method, x, curves, **typed):
    page = single_chart(
        ChartRequest(find_method(state, method), ChartOptions(None, x, curves, None), typed), None
    ).page()
    return [line.text for line in page.lines]


def worked(lines, **known):
    """The value of each `name = formula` in the lines, in order."""
    known |= {"cos": lambda angle: np.cos(np.radians(angle)), "sin": lambda angle: np.sin(np.radians(angle))}
    for equation in ", ".join(lines).split(","):
        name, formula = equation.strip().split(" = ")
        formula = formula.replace("½", "0.5").replace("²", "**2").replace(" − ", "-").replace(" + ", "+")
        known[name] = eval(formula.replace(" ", "*"), known)
    return known


def wedge_statics(state, kh, kv):
    """The force on the wall, outward and downward, from the equilibrium of the critical plane wedge in level ground."""
    sinks = 1 if state == "active" else -1
    alpha, rho = np.radians(ALPHA), np.radians(np.linspace(5, 80 if sinks > 0 else 45, 20001))
    weight = GAMMA * H**2 / 2 * (np.tan(alpha) + 1 / np.tan(rho))
    # On the wedge, with x into the soil and y upward: each normal force, and the friction that opposes the sliding.
    friction = sinks * np.tan(np.radians([DELTA, PHI]))
    wall = np.array([np.cos(alpha), np.sin(alpha)]) + friction[0] * np.array([-np.sin(alpha), np.cos(alpha)])
    ground = np.array([-np.sin(rho), np.cos(rho)]) + friction[1] * np.array([np.cos(rho), np.sin(rho)])
    body = weight * np.array([[-sinks * kh], [kv - 1]])
    normal = (body[1] * ground[0] - body[0] * ground[1]) / (wall[0] * ground[1] - wall[1] * ground[0])
    return wall * (normal.max() if sinks > 0 else normal.min())


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("quake", [{}, {"kh": 0.15, "kv": 0.1}], ids=["static", "earthquake"])
def test_the_formulas_give_the_thrust_and_its_components(state, quake):
    lines = printed(state, "coulomb", "delta", "alpha", phi=PHI, alpha=f"0,{ALPHA}", delta="0:10:5", **quake)
    (forces,), (parts,) = ([line for line in lines if mark in line] for mark in ("P_H = ", "K_H = K"))
    whole, symbol = re.match(r"(\w+) = .*? (K_\w+),", forces).groups()
    kv = quake.get("kv", 0)
    outward, downward = wedge_statics(state, quake.get("kh", 0), kv)
    K = coefficients(phi=PHI, alpha=ALPHA, delta=DELTA, state=state, **quake).K
    found = worked([parts, forces], α=ALPHA, δ=DELTA, γ=GAMMA, H=H, k_v=kv, **{symbol: K})
    expected = np.hypot(outward, downward), outward, downward
    assert (found[whole], found["P_H"], found["P_V"]) == pytest.approx(expected, rel=1e-6)


def test_a_method_without_wall_friction_says_what_friction_it_relies_on():
    # Rankine's thrust on a vertical wall is parallel to the ground (Das section 7.4), so it needs δ = ω.
    lines = printed("active", "rankine", "phi", "omega", phi="30:40:5", omega="0,20")
    assert "K_A² = K_H² + K_V²" in lines and "rely on a wall friction of up to 20°" in " ".join(lines)
    assert "rely on a wall friction" not in " ".join(printed("active", "rankine", "phi", "omega", omega="0"))
