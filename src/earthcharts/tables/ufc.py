"""Compare the passive slip-line coefficients with readings of Figures 4-12 and 4-13 of UFC 3-220-20.

The figures follow Kérisel and Absi. The readings in ufc-passive-readings.csv were traced by the authors of an
open-source geotechnical library, and are only compared with our values.
"""

import csv
from fractions import Fraction
from importlib.resources import files

import numpy as np

from earthcharts.core.angles import cos
from earthcharts.tables.verify import Report
from earthcharts.theory.coefficients import coefficients

UFC_TOLERANCES = {"4-12": 0.06, "4-13": 0.035}
"""How far our value may lie from a reading, as a share of it. Figure 4-12 is for batters, and 4-13 for slopes."""


def ufc_readings() -> list[dict[str, str]]:
    """Return the rows of ufc-passive-readings.csv."""
    text = files(__package__).joinpath("ufc-passive-readings.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def check_ufc_readings() -> Report:
    """Compare each reading with our K_P cos²α, since the UFC's coefficient is per length of face."""
    rows = ufc_readings()
    phi, alpha, omega_ratio, delta_ratio, read = (
        np.array([float(Fraction(row[name])) for row in rows])
        for name in ("phi", "alpha", "omega_over_phi", "delta_over_phi", "K_P_as_plotted")
    )
    omega, delta = omega_ratio * phi, delta_ratio * phi
    found = coefficients(phi=phi, alpha=alpha, omega=omega, delta=delta, state="passive", method="slip-line")
    ours = found.K * cos(alpha) ** 2
    gaps = np.abs(ours / read - 1)

    lines, failures = [], []
    for figure, tolerance in UFC_TOLERANCES.items():
        own = np.flatnonzero([row["figure"] == figure for row in rows])
        failed = own[~(gaps[own] <= tolerance)]
        lines.append(
            f"UFC Figure {figure} by slip lines, as K_P cos²α: {own.size - failed.size} readings agree within "
            f"{tolerance:.1%} (median gap {np.median(gaps[own]):.1%}, largest {gaps[own].max():.1%}); "
            f"{failed.size} fail."
        )
        for i in failed:
            angles = f"φ = {phi[i]:g}, α = {alpha[i]:g}, ω = {omega[i]:g}"
            failures.append(f"  UFC Figure {figure}, {angles}: read {read[i]:g}, computed {ours[i]:.4f}")
    return Report(lines, failures)
