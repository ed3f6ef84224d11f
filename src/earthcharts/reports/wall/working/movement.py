"""This module writes the working and the cautions for a braced cut, and for Dubrova's modes."""

import numpy as np

from earthcharts.core.units import degrees, num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.theory.methods import dubrova
from earthcharts.walls.thrust.movement import BracedThrust, DubrovaThrust, SandThrust, dubrova_pressure

_TABLE_DEPTHS = 9


def _show_total(solution: SandThrust, source: str, working: Working) -> None:
    fill = solution.fill
    numbers = f"½ × {num(fill.retained[0].unit_weight)} × {num(fill.height)}² × {num(solution.K)}"
    working.step("Thrust", f"P = ½ γ H² K = {numbers} = {num(solution.force)} {fill.units.force}", source)


def show_braced(solution: BracedThrust, working: Working) -> None:
    """Write the working of the thrust on a braced cut, from its critical log spiral."""
    H, units, curve, length = solution.fill.height, solution.fill.units, solution.spiral, solution.fill.units.length
    working.note("The slip surface is a log spiral from the foot that meets the ground at a right angle.")
    working.step(
        "Critical spiral",
        f"r_0 = {num(curve.radius * H)} {length}, turning through {num(solution.sweep)}°; its pole is "
        f"{num(-curve.pole_x * H)} {length} in front of the wall and {num(curve.pole_y * H)} {length} above the ground",
        "Terzaghi; Das eq. 7.50",
    )
    working.step(
        "Moments about the pole",
        f"the weight gives {num(solution.weight_moment)} {units.moment}; the thrust, at n_a H = "
        f"{num(solution.earth[0].height)} {length} and δ = {degrees(solution.delta)}, "
        f"has an arm of {num(solution.arm)} "
        f"{length}; so K = {num(solution.K)}",
        "Das Table 7.7",
    )
    working.caution(
        "height_assumed",
        "The general wedge gives the thrust for an assumed height n_a H, and no distribution of pressure.",
    )
    _show_total(solution, "Das section 7.8", working)


def show_dubrova(solution: DubrovaThrust, working: Working) -> None:
    """Write Dubrova's equations, the pressures for each mode of movement, and the thrust."""
    fill, units = solution.fill, solution.fill.units
    working.formula(dubrova.THRUST_TO_DEPTH)
    working.step(
        "About the top",
        f"p = dP/dz, with ψ = φ z / H, φ = {degrees(fill.retained[0].phi)}, δ = {degrees(solution.delta)}",
        "Das eqs. 7.52, 7.54",
    )
    working.step("About the bottom", f"p = K γ z, with ψ = φ, so K = {num(solution.K)}", "Das eq. 7.58")
    working.step("Translation", "the mean of the two", "Das eq. 7.59")
    working.table(
        [f"Depth ({units.length})", *(f"{mode} ({units.pressure})" for mode in dubrova.TOP_SHARE)],
        [
            [num(z), *(float(dubrova_pressure(fill, mode, z)) for mode in dubrova.TOP_SHARE)]
            for z in np.linspace(0, fill.height, _TABLE_DEPTHS)
        ],
    )
    if any(row.effective < 0 for row in solution.pressures()):
        working.caution(
            "negative_pressure",
            "At this friction angle Dubrova's pressure turns negative near the foot, which sand cannot give.",
        )
    _show_total(solution, "Das eq. 7.53", working)
