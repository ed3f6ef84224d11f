"""The drawing is measured on the page, and compared with Rankine's and Coulomb's geometry."""

from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader

from earthcharts.charts.failure.drawing import failure_page
from earthcharts.charts.failure.model import solve_failure
from earthcharts.core.case import Case, State


def drawn(state, **angles):
    """The polylines of each named mark, as x + iy from the top of the wall, in lengths of the face."""
    page, _ = failure_page(State(state), Case(**angles))
    marks = {}
    for mark in page.marks:
        if mark.name:
            paths = [path[:, 0] - 1j * path[:, 1] for path in mark.paths]
            marks.setdefault(mark.name, paths)
            assert all((0 < path.real).all() and (path.real < page.width).all() for path in paths)
    top, foot = marks["wall"][0][:2]
    return {name: [(path - top) / abs(foot - top) for path in paths] for name, paths in marks.items()}


def slope(line):
    return np.degrees(np.angle(line[-1] - line[0]))


@pytest.mark.parametrize("state, angle", [("active", 60), ("passive", 30)])
def test_rankines_slip_lines_lie_at_45_degrees_and_half_phi(state, angle):
    marks = drawn(state, phi=30)
    assert slope(marks["coulomb-plane"][0]) == pytest.approx(angle, abs=1e-3)
    assert marks["outermost-slip-line"][0][-1] == pytest.approx(1 / np.tan(np.radians(angle)), abs=1e-6)
    assert {round(slope(line) % 180) for line in marks["slip-lines"]} == {angle, 180 - angle}


def test_the_wall_and_the_ground_are_to_scale():
    marks = drawn("active", phi=30, alpha=20, omega=10, delta=5)
    assert (slope(marks["wall"][0][:2]), slope(marks["ground"][0])) == pytest.approx((-70, 10))
    assert "discontinuity" in marks and "discontinuity" not in drawn("active", phi=30, delta=20)


def test_the_traced_slip_line_ends_where_the_net_of_blocks_does():
    """One is followed step by step through the directions, and the other comes from the integrals a and F."""
    failure = solve_failure(State.PASSIVE, Case(phi=40, alpha=-10, omega=10, delta=30, kh=0.2))
    corners = failure.mechanism.blocks.corners.ravel()
    assert failure.slip_lines.a_lines[0][-1] == pytest.approx(corners[corners.real.argmax()], rel=2e-3)


def test_the_discontinuity_lies_where_the_theory_puts_it():
    """Equal tractions on the ray χ require |cos(2χ − β1 − β2)| = sin φ cos(β1 − β2), by Mohr's circles.

    β1 and β2 are the directions of the major stress on its two sides.
    """
    lines = solve_failure(State.ACTIVE, Case(phi=30, alpha=20, omega=10, delta=5)).slip_lines
    outermost, ray = lines.a_lines[0], lines.discontinuity
    kink = np.abs(np.angle(outermost) - ray).argmin()
    major = np.angle(np.diff(outermost)) + np.radians(30)  # the major stress is 45° − φ/2 from a slip line
    before, after = 2 * major[kink - 1] - major[kink - 2], major[kink + 1]  # the line curves up to the kink
    assert abs(np.cos(2 * ray - before - after)) == pytest.approx(0.5 * np.cos(before - after), abs=0.01)


def test_each_format(run):
    line = "lookup --phi 35 --omega 2H:1V --delta 11 --state passive --height 6 --unit-weight 18"
    assert run(f"{line} --draw f.pdf").stdout == run(line).stdout
    text = PdfReader("f.pdf").pages[0].extract_text()
    assert all(words in text for words in ("12.6877", "12.693", "29.8996", "H = 6 m", "4,111", "dilation"))
    for name, start in (("f.svg", b"<?xml"), ("f.png", b"\x89PNG")):
        run(f"lookup --phi 30 --draw {name}")
        assert Path(name).read_bytes().startswith(start)


def test_rankines_wall_is_drawn_with_its_own_friction(run):
    run("lookup --phi 30 --omega 15 --method rankine --draw f.pdf")
    assert "δ = 15°" in PdfReader("f.pdf").pages[0].extract_text()


@pytest.mark.parametrize("case, said", [("--omega 35", "cannot stand"), ("--alpha 95", "would be vertical")])
def test_a_case_without_a_solution_is_drawn_with_its_reason(run, case, said):
    run(f"lookup --phi 30 {case} --draw f.pdf", status=1)
    assert said in " ".join(PdfReader("f.pdf").pages[0].extract_text().split())


@pytest.mark.parametrize(
    "more, said",
    [
        ("--draw f.pdf --state at-rest", "does not fail"),
        ("--draw f.pdf --method wedge --cohesion-ratio 0.1", "without cohesion"),
        ("--draw f.pdf --from grid.csv", "leave out --from"),
        ("--draw f.txt", "end the name in .pdf"),
    ],
)
def test_what_cannot_be_drawn_is_refused(run, more, said):
    assert said in run(f"lookup --phi 30 {more}", status=2).stderr and not list(Path().iterdir())
