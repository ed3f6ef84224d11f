"""Speed and memory, each beside a plain baseline in the same run: `python3 scripts/dev.py benchmark`."""

import argparse
import compileall
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import count, product
from pathlib import Path
from typing import Any

import baselines
import numpy as np
import pandas as pd

import earthcharts
from earthcharts.core.cpus import usable_cores
from earthcharts.files.toml import load_toml
from earthcharts.tables.catalogue import TABLES
from earthcharts.walls.analysis import analyse
from earthcharts.walls.model.file import WallFile

Work = Callable[[], object]
AXES: dict[str, Any] = {
    "phi": np.arange(15, 40.1, 0.5),
    "alpha": np.arange(0, 50.1, 1),
    "omega": np.arange(0, 25.1, 0.5),
    "delta": np.linspace(0, 36, 49),
}
COMMAND = [sys.executable, "-m", "earthcharts"]
LOOKUP = [*COMMAND, "lookup", "--phi", "35", "--alpha", "15", "--omega", "15"]


def seconds(work: Work) -> float:
    """Return the time on the clock that the work takes."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def process(*command: object) -> Work:
    """Return work that runs the command as a process of its own."""
    return lambda: subprocess.run(list(map(str, command)), check=True, capture_output=True)


def compare(name: str, ours: Work, baseline: Work, repeats: int, target: float) -> None:
    """Print the best of several runs of each, taken in turns. `target` is the least acceptable speed-up."""
    mine, theirs = map(min, zip(*((seconds(ours), seconds(baseline)) for _ in range(repeats)), strict=True))
    verdict = "met" if theirs / mine >= target else "MISSED"
    print(f"| {name} | {mine:.3f} s | {theirs:.3f} s | {theirs / mine:.2f}× | {target:.3g}× | {verdict} |", flush=True)


EVERYDAY = ((25, 42), (-10, 15), (0, 0.5), (0, 0.7))
"""The ranges of φ, α, ω / φ and δ / φ in the unrelated cases."""


def ratios(folder: Path) -> None:
    """Print the speed of sweeps, the build and a look-up, each beside its plain script."""
    print("| work | earthcharts | baseline | speed-up | target | |\n|---|---|---|---|---|---|")
    cells = np.prod([axis.size for axis in AXES.values()])
    mesh: dict[str, Any] = dict(zip(AXES, np.ix_(*AXES.values()), strict=True))
    compare(
        f"{cells:,} cells in memory", lambda: earthcharts.coefficients(**mesh), lambda: baselines.dense(AXES), 7, 15
    )
    names = (folder / f"{i}.parquet" for i in count())  # so that neither side is timed deleting its last file
    compare(
        "the same grid to parquet",
        lambda: earthcharts.write_sweep(next(names), **AXES),
        lambda: pd.DataFrame(baselines.dense(AXES)).to_parquet(next(names)),
        5,
        5,
    )
    random = np.random.default_rng(1)
    phi, alpha, slope, friction = (random.uniform(low, high, 1_000_000) for low, high in EVERYDAY)
    cases: dict[str, Any] = {"phi": phi, "alpha": alpha, "omega": slope * phi, "delta": friction * phi}
    compare(
        "a million unrelated cases",
        lambda: earthcharts.coefficients(**cases),
        lambda: baselines.coulomb(**cases),
        9,
        1.5,
    )
    nets = process(sys.executable, baselines.__file__, folder)
    compare("the default build", process(*COMMAND, "build", "-o", folder / "book"), nets, 3, 1 / 0.55)
    compare(
        "lookup, whole process", process(*LOOKUP), process(sys.executable, "-c", "import numpy, click"), 20, 1 / 1.5
    )


def slip_lines() -> None:
    """Print the time of the two slip-line tables, and of a slip-line look-up beside a Coulomb one."""
    both = seconds(lambda: [TABLES[number].computed for number in ("7.11", "7.12")])
    one = process(*LOOKUP, "--delta", "20", "--state", "passive", "--method", "slip-line")
    slip_line, coulomb = (min(seconds(work) for _ in range(5)) for work in (one, process(*LOOKUP)))
    print(f"\nTables 7.11 and 7.12: {both:.2f} s. A slip-line lookup: {slip_line / coulomb:.2f}× a Coulomb one.")


def wedge_cells() -> None:
    """Time a cell of the wedge method against a slip-line cell, each in a run of 600 everyday cases."""
    print("\n| 600 cells | wedge, a cell | slip lines, a cell | ratio | at most | |\n|---|---|---|---|---|---|")
    random = np.random.default_rng(4)
    phi, alpha, slope, rough, height = random.uniform((25, -10, 0, 0, 0.2), (42, 15, 0.5, 0.7, 2), (600, 5)).T
    cases: dict[str, Any] = {"phi": phi, "alpha": alpha, "omega": slope * phi, "delta": rough * phi}
    for state, (soil, cohesion, target) in product(("active", "passive"), (("sand", 0, 3), ("cohesion", 0.1, 10))):
        solve = partial(earthcharts.coefficients, **cases, state=state)
        wedge = partial(solve, method="wedge", slope_height=height, cohesion_ratio=cohesion)
        runs = [(seconds(wedge), seconds(partial(solve, method="slip-line"))) for _ in range(3)]
        mine, theirs = np.min(runs, axis=0) * 1000 / phi.size
        verdict = "met" if mine / theirs <= target else "MISSED"
        print(f"| {state}, {soil} | {mine:.3f} ms | {theirs:.3f} ms | {mine / theirs:.2f}× | {target}× | {verdict} |")


def peak_memory(*command: object) -> tuple[float, float]:
    """Return a command's seconds and megabytes. It runs under a small parent, whose peak a child inherits."""
    probe = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    start = time.perf_counter()
    peak = int(subprocess.check_output([sys.executable, "-c", probe, *map(str, command)]))
    return time.perf_counter() - start, peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def scale(folder: Path) -> None:
    """Print the time and memory of sweeps of 10 and 100 million cells."""
    print(
        "\n| cells to parquet | time | per million cells | peak memory | file | lookup --from "
        "|\n|---|---|---|---|---|---|"
    )
    path = folder / "large.parquet"
    for millions, phi in ((10, "20:38:2"), (100, "20:39.8:0.2")):
        ranges = ["--phi", phi, "--alpha", "0:49.5:0.5", "--omega", "0:24.75:0.25", "--delta", "0:19.8:0.2"]
        took, memory = peak_memory(*COMMAND, "sweep", *ranges, "-o", path)
        found = seconds(
            process(*COMMAND, "lookup", "--phi", "31.1", "--alpha", "7.2", "--omega", "3.1", "--from", path)
        )
        size = path.stat().st_size / 1e9
        print(
            f"| {millions} million | {took:.1f} s | {took / millions:.3f} s | {memory:.0f} MB | {size:.2f} "
            f"GB | {found:.2f} s |"
        )


def write_cases(path: Path, count: int) -> None:
    """Write a plain CSV file of walls, each different."""
    random = np.random.default_rng(2)
    spans = {"phi": (25, 40), "alpha": (0, 10), "omega": (0, 20), "delta": (0, 25), "H": (1, 9), "gamma": (16, 21)}
    columns = {name: random.uniform(low, high, count).round(2) for name, (low, high) in spans.items()}
    pd.DataFrame({"wall": [f"W{i}" for i in range(count)], **columns}).to_csv(path, index=False)


def show_memory(name: str, megabytes: float, limit: int) -> None:
    """Print a peak of memory against its limit."""
    print(f"{name}: {megabytes:.0f} MB at the peak, against {limit} MB: {'met' if megabytes < limit else 'MISSED'}.")


def sheets(folder: Path, large: bool) -> None:
    """Time CSV work against pandas, as whole processes. The baseline of `batch` leaves out the forces."""
    print("\n| CSV | earthcharts | pandas | speed-up | target | |\n|---|---|---|---|---|---|")
    grid, cases, results = (folder / name for name in ("grid.csv", "cases.csv", "results.csv"))
    lookup = [*COMMAND, "lookup", "--phi", "31.1", "--alpha", "7.2", "--omega", "3.1", "--delta", "9.1", "--from", grid]
    batch = [*COMMAND, "batch", cases, "-o", results]
    sweeps: list[dict[str, Any]] = [
        {"phi": "20:40:5", "alpha": "0:20:5", "omega": "0:20:5", "delta": "0:20:5"},
        {"phi": "20:44:1", "alpha": "0:30:1", "omega": "0:19.5:0.5", "delta": "0:24:1"},
    ]
    if large:
        sweeps.append({"phi": "20:39:1", "alpha": "0:49.5:0.5", "omega": "0:24.75:0.25", "delta": "0:19.8:0.2"})
    for ranges in sweeps:
        rows = earthcharts.write_sweep(grid, **ranges)
        reading = process(sys.executable, "-c", baselines.READ_CSV, grid)
        compare(f"lookup --from, {rows:,} rows", process(*lookup), reading, 5 if rows < 1e6 else 1, 1)
    write_cases(cases, 200_000)
    compare(
        "batch, 200,000 rows", process(*batch), process(sys.executable, "-c", baselines.BATCH, cases, results), 3, 1
    )
    if sys.platform != "win32":
        print()
        show_memory(f"lookup --from, {rows:,} rows", peak_memory(*lookup)[1], 300)
        write_cases(cases, 1_000_000)
        show_memory("batch, 1,000,000 rows", peak_memory(*batch)[1], 600)
    grid.unlink()


def largest_wedge(layers: list[dict[str, float]], *, water: bool = False, earthquake: bool = False) -> str:
    """Return a wall file with as many ground points and loads as one may have, all within reach of the wedge."""
    random = np.random.default_rng(3)
    x = np.linspace(0, 16, 200)
    y = 0.15 * x + 0.3 * np.sin(x) + np.append(0, random.uniform(-0.02, 0.02, x.size - 1))
    lines = ['method = "wedge"', "[wall]", "height = 8", "alpha = 5", "delta = 15"]
    lines += ["[ground]", f"points = {np.column_stack([x, y]).round(3).tolist()}"]
    if water:
        lines.append("water_depth = 5")
    if earthquake:
        lines += ["[seismic]", "kh = 0.15", "kv = 0.07"]
    for layer in layers:
        lines += ["[[layers]]", "unit_weight = 18", "saturated_unit_weight = 20", "phi = 28"]
        lines += [f"{key} = {value}" for key, value in layer.items()]
    for number, offset in enumerate(random.uniform(0.3, 14, 50)):
        lines += ["[[loads]]", f"offset = {offset:.2f}", f"magnitude = {random.uniform(2, 15):.1f}"]
        lines += ['kind = "strip"', "width = 0.6"] if number % 2 else ['kind = "line"']
    return "\n".join(lines)


def wedges(folder: Path) -> None:
    """Time the largest trial wedges: the thrust alone, and a whole `wall` process, which must take under 5 s."""
    print("\n| wedge, 200 points and 50 loads | one thrust | `wall` | with its sheet | |\n|---|---|---|---|---|")
    sand_over_clay: list[dict[str, float]] = [{"thickness": 3}, {"cohesion": 25}]
    walls = {
        "sand": largest_wedge([{}]),
        "clay": largest_wedge([{"cohesion": 12}]),
        "sand over clay": largest_wedge(sand_over_clay),
        "the same, with water": largest_wedge(sand_over_clay, water=True),
        "the same, with kh and kv": largest_wedge(sand_over_clay, water=True, earthquake=True),
    }
    path = folder / "wedge.toml"
    for name, text in walls.items():
        path.write_text(text)
        whole, drawn = process(*COMMAND, "wall", path), process(*COMMAND, "wall", path, "-o", folder / "wedge.pdf")
        times = [seconds(lambda: analyse(load_toml(path, WallFile)))]  # once, since part of it is remembered
        times += [min(seconds(work) for _ in range(3)) for work in (whole, drawn)]
        cells = " | ".join(f"{took:.2f} s" for took in times)
        print(f"| {name} | {cells} | {'met' if max(times) < 5 else 'MISSED'} |", flush=True)


def walls(folder: Path) -> None:
    """Time whole `wall` processes against their targets, and beside the same wall without the slow part."""
    print("\n| `wall` | time | plain `wall` | ratio | target | |\n|---|---|---|---|---|---|")
    root = Path(__file__).parents[1]
    eurocode, slow = root / "examples/eurocode.toml", root / "tests/data/walls/slow-narrowest-base.toml"
    many_forces = folder / "forces.toml"
    forces = "".join(f"\n[[forces]]\nhorizontal = 0.3\ny = {1 + i / 5}\n" for i in range(10))
    many_forces.write_text(eurocode.read_text(encoding="utf-8") + forces, encoding="utf-8")
    runs: dict[str, tuple[Path, list[object], int | None]] = {
        "Eurocode 7, with its sheet": (eurocode, [eurocode, "-o", folder / "wall.pdf"], 3),
        "the same with ten forces, about 70,000 combinations": (eurocode, [many_forces], None),
        "cracked wedge to Eurocode 7, `--narrowest-base`": (slow, [slow, "--narrowest-base"], 20),
    }
    for name, (plain, arguments, target) in runs.items():
        took, baseline = seconds(process(*COMMAND, "wall", *arguments)), seconds(process(*COMMAND, "wall", plain))
        outcome = f"{target} s | {'met' if took < target else 'MISSED'}" if target else "none |"
        print(f"| {name} | {took:.2f} s | {baseline:.2f} s | {took / baseline:.1f}× | {outcome} |", flush=True)


def main() -> None:
    """Run every measurement, and print the tables of docs/speed.md."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="skip the large sweeps")
    quick = parser.parse_args().quick
    # Compile as pip does. Otherwise, under PYTHONDONTWRITEBYTECODE, each of our processes would compile afresh.
    compileall.compile_dir(Path(earthcharts.__file__).parent, quiet=1)
    print(f"{usable_cores()} cores, {platform.machine()}, Python {platform.python_version()}, NumPy {np.__version__}\n")
    with tempfile.TemporaryDirectory() as folder:
        ratios(Path(folder))
        slip_lines()
        wedge_cells()
        wedges(Path(folder))
        walls(Path(folder))
        sheets(Path(folder), large=not quick)
        if not quick and sys.platform != "win32":
            scale(Path(folder))


if __name__ == "__main__":
    main()
