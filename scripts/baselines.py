"""This script holds the plain implementations that the benchmark compares earthcharts with.

`python scripts/baselines.py DIR` draws Benson's 33 charts with matplotlib alone.
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np


def coulomb(phi: Any, alpha: Any, omega: Any, delta: Any) -> tuple[Any, Any, Any]:
    """Return Coulomb's K_A, K_H and K_V from the textbook expression, without any check. Angles are in degrees."""
    p, a, w, d = np.radians(phi), np.radians(alpha), np.radians(omega), np.radians(delta)
    with np.errstate(all="ignore"):
        horizontal = np.cos(a + d)
        root = np.sqrt(np.sin(p + d) * np.sin(p - w) / (horizontal * np.cos(a - w)))
        K = np.cos(p - a) ** 2 / (np.cos(a) ** 2 * horizontal * (1 + root) ** 2)
        return K, K * horizontal, K * np.sin(a + d)


def dense(axes: dict[str, Any]) -> dict[str, Any]:
    """Return the inputs and Coulomb's coefficients for every combination of the values in `axes`, as flat columns."""
    mesh = [x.ravel() for x in np.meshgrid(*axes.values(), indexing="ij")]
    return dict(zip([*axes, "K_A", "K_H", "K_V"], [*mesh, *coulomb(*mesh)], strict=True))


READ_CSV = "import sys, pandas; pandas.read_csv(sys.argv[1])"
BATCH = """
import sys, pandas, earthcharts
table = pandas.read_csv(sys.argv[1])
found = earthcharts.coefficients(phi=table.phi, alpha=table.alpha, omega=table.omega, delta=table.delta)
table.assign(K_A=found.K_A, K_H=found.K_H, K_V=found.K_V, status=found.status).to_csv(sys.argv[2], index=False)
"""
"""This and `READ_CSV` are scripts for `python -c`, which do with pandas what the commands do."""


def draw_nets(folder: Path) -> None:
    """Draw Benson's 33 carpet charts with plain matplotlib, as one PDF and 33 SVG files in `folder`."""
    import matplotlib

    matplotlib.use("agg")
    import matplotlib.pyplot as plt
    from matplotlib.backends.backend_pdf import PdfPages

    with PdfPages(folder / "nets.pdf") as pdf:
        for omega in range(0, 26, 5):
            for phi in range(max(15, omega), 41, 5):
                figure, axes = plt.subplots(figsize=(8.27, 11.69))
                for alpha in range(0, 2 * omega + 1, 5):
                    _, x, y = coulomb(phi, alpha, omega, np.linspace(0, min(phi, 85 - alpha), 40))
                    axes.plot(x, y, "k-")
                    axes.text(x[0], y[0], f"α = {alpha}°")
                for delta in range(0, phi + 1, 5):
                    _, x, y = coulomb(phi, np.linspace(0, min(2 * omega, 85 - delta), 40), omega, delta)
                    axes.plot(x, y, "b--")
                    axes.text(x[-1], y[-1], f"δ = {delta}°")
                axes.minorticks_on()
                axes.grid(which="both")
                axes.set(xlabel="K_H", ylabel="K_V", title=f"φ = {phi}°, ω = {omega}°")
                pdf.savefig(figure)
                figure.savefig(folder / f"net-{phi}-{omega}.svg")
                plt.close(figure)


if __name__ == "__main__":
    draw_nets(Path(sys.argv[1]))
