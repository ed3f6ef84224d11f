"""Charts of a coefficient against any input, read from the drawn page."""

import dataclasses
import re
from pathlib import Path

import numpy as np
import pytest
from drawn import Drawn, ink_box
from hypothesis import given, reject, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from earthcharts import InputWarning, coefficients, draw_chart
from earthcharts.charts import kinds
from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.paper.draw_chart import single_chart
from earthcharts.charts.request import ChartRequest
from earthcharts.core.errors import NoSolutionError
from earthcharts.pages.page import Shape
from earthcharts.pages.style import RED, SOIL
from earthcharts.theory.registry import find_method


def chart(x, curves=None, y=None, state="active", method=None, mark=None, **typed):
    return Drawn(
        single_chart(ChartRequest(find_method(state, method), ChartOptions(None, x, curves, y), typed), mark).page()
    )


def labels(drawn):
    return {label.text for label in drawn.labels if "mark" not in label.name}


def rankine(phi, omega):
    """Das eq. 7.19, which is Coulomb's for a vertical wall with δ = ω."""
    p, w = np.cos(np.radians(phi)), np.cos(np.radians(omega))
    root = np.sqrt(np.maximum(w * w - p * p, 0))
    return w * (w - root) / (w + root)


def test_curves_run_exactly_to_the_limit_and_the_limit_is_drawn():
    drawn = chart("phi", "omega", method="rankine", omega="0,2H:1V,1.5H:1V")
    assert labels(drawn) == {"ω = 0°", "ω = 2H:1V", "ω = 1.5H:1V"}
    slope = np.degrees(np.arctan(0.5))
    phi, K = drawn.values(f"omega={slope:g}").T
    assert (phi[0], phi[-1]) == pytest.approx((slope, 45), abs=1e-6)
    assert K == pytest.approx(rankine(phi, slope), rel=1e-3)
    phi, K = drawn.values("limit").T
    assert phi.size > 8 and K == pytest.approx(np.cos(np.radians(phi)), rel=1e-3)  # Rankine's K at ω = φ
    assert "where the slope cannot stand" in drawn.text


def test_shares_are_labelled_as_shares_and_follow_phi():
    drawn = chart("phi", "omega", "K_H", method="rankine", omega="-0.5phi,0,2/3phi,phi")
    assert labels(drawn) == {"ω = −0.5φ", "ω = 0°", "ω = 2/3 φ", "ω = φ"}
    phi, K_H = drawn.values("omega=0.666667phi").T
    assert K_H == pytest.approx(rankine(phi, 2 * phi / 3) * np.cos(np.radians(2 * phi / 3)), rel=1e-3)
    assert "ω = φ: the slope is at its limit" in drawn.text


def test_x_is_a_share_when_its_parent_differs_from_curve_to_curve():
    drawn = chart("omega", "phi", method="rankine", omega="0:0.8phi:0.2phi", phi="30,40", mark="omega=20,phi=40")
    share, K = drawn.values("phi=40").T
    assert "ω/φ" in drawn.text and K == pytest.approx(rankine(40, 40 * share), rel=1e-3)
    assert drawn.values("trace")[1] == pytest.approx((0.5, rankine(40, 20)), rel=1e-3)


def test_an_earthquake_curve_stops_at_tan_phi():
    drawn = chart("kh", "phi", kh="0:0.8:0.2", phi="25,30", kv=0.1)
    for phi in (25, 30):
        assert drawn.values(f"phi={phi}")[-1, 0] == pytest.approx(0.9 * np.tan(np.radians(phi)), abs=1e-6)
    assert "k_v = 0.1" in drawn.text and "(1 − k_v)" in drawn.text


def test_at_rest_against_ocr():
    ocr, K = chart("ocr", state="at-rest", phi=30).values("K_0").T
    assert K == pytest.approx(0.5 * np.sqrt(ocr), rel=1e-3)  # Mayne and Kulhawy, with sin φ = ½


def test_the_axis_is_logarithmic_only_where_the_values_call_for_it():
    wide = chart("phi", state="passive", method="rankine", phi="10:55:5")
    phi, K = wide.values("K_P").T
    assert "logarithmic" in wide.text and K == pytest.approx(np.tan(np.radians(45 + phi / 2)) ** 2, rel=1e-3)
    assert "logarithmic" not in chart("phi", phi="30:35:1").text


def test_a_curve_toward_a_pole_is_cut_at_a_stated_value():
    drawn = chart("delta", state="passive", phi=40, omega=20)
    top = float(re.search(r"Off the chart: K_P above (\d+)", drawn.text)[1])
    delta, K = drawn.values("K_P")[-1]
    assert K == pytest.approx(top, rel=1e-3)
    assert coefficients(phi=40, omega=20, delta=delta, state="passive").K == pytest.approx(top, rel=3e-3)


def test_a_curve_runs_to_zero_and_the_chart_says_how_well_it_reads_there():
    drawn = chart("cohesion_ratio", method="wedge", phi=30, cohesion_ratio="0:0.4:0.1")
    ratio, K = drawn.values("K_A").T
    # Bell's pressure below the crack, on a smooth vertical wall: (√K_A − 2c/γH)².
    assert K == pytest.approx(np.maximum(3**-0.5 - 2 * ratio, 0) ** 2, abs=5e-4)
    assert "Below a coefficient of 0.1" in drawn.text and "needs no support" in drawn.text


def test_a_slow_method_is_solved_sparingly_and_still_drawn_true():
    method, batches = find_method("active", "slip-line"), []

    def counted(case):
        batches.append(np.broadcast(*case).size)
        return method.solve(case)

    order = ChartRequest(
        dataclasses.replace(method, solve=counted),
        ChartOptions(x="phi", curves="omega"),
        {"omega": "0,27", "delta": 18},
    )
    drawn = Drawn(single_chart(order).page())
    assert len(batches) <= 8 and sum(batches) < 60
    phi, K = drawn.values("noted-1-1").T  # with ω above δ, the whole curve has a discontinuity
    assert phi[0] == pytest.approx(27, abs=1e-6)
    true = coefficients(phi=np.maximum(phi, 27), omega=27, delta=18, method="slip-line").K
    assert K[phi > 27.1] == pytest.approx(true[phi > 27.1], rel=3e-3) and K[0] == pytest.approx(true[0], rel=1e-3)


def test_a_note_breaks_the_line_where_it_applies():
    drawn = chart("omega", state="passive", method="annex-c", phi=30, delta=10, omega="-25:25:5")
    # The fan closes, and the field jumps, once the ground falls more steeply than the wall friction.
    assert drawn.values("noted-1-0")[[0, -1], 0] == pytest.approx((-25, -10), abs=0.05)
    assert "discontinuity" in drawn.text


def test_a_caution_is_shaded_where_it_applies():
    drawn = chart("delta", state="passive", phi=35)
    start = drawn.values("zone-curves")[0, 0]
    either_side = coefficients(phi=35, delta=[start - 0.05, start + 0.05], state="passive").caution
    assert list(either_side) == [None, "plane_surface_passive"]


def test_a_curve_without_a_solution_is_named():
    assert "Left out: ω = 40°, where the slope cannot stand" in chart("phi", "omega", phi="20:35:5", omega="0,40").text


RANGES = {
    "phi": ["0:50:10", "28:42:2"],
    "alpha": ["-60:70:10", "-10,0,1H:4V"],
    "omega": ["-phi:phi:0.25phi", "-30:40:10", "0:phi:5"],
    "delta": ["-phi:phi:0.5phi", "0:40:10"],
    "kh": ["0:1:0.1", "0,0.05"],
    "kv": ["-0.3:0.3:0.1"],
}


@settings(max_examples=40)
@given(
    st.data(),
    st.permutations(list(RANGES)),
    st.sampled_from(["active", "passive"]),
    st.sampled_from(["coulomb", "annex-c"]),
)
def test_ranges_not_seen_before(data, names, state, method):
    typed = {
        "phi": 33,
        "omega": data.draw(st.sampled_from([0, 12, -20])),
        "delta": data.draw(st.sampled_from([0, "phi"])),
    }
    typed |= {name: data.draw(st.sampled_from(RANGES[name])) for name in names[:2]}
    try:
        drawn = chart(*names[:2], state=state, method=method, **typed)
    except NoSolutionError:
        reject()
    drawn.check_labels()
    floor = re.search(r"Below a coefficient of ([\d.]+)", drawn.text)
    K = np.maximum(drawn.read(drawn.nodes, 1), float(floor[1]) if floor else 0)
    assert (drawn.worth_of_half_a_millimetre(1) <= 0.015 * K).all()
    curves = [name for name in drawn.artists if name and "=" in name]
    assert len(labels(drawn)) >= len(curves)
    for name in curves:
        assert (drawn.vertices(name) > drawn.frame[:2]).all() and (drawn.vertices(name) < drawn.frame[2:]).all()


def text_of(path):
    return " ".join(PdfReader(path).pages[0].extract_text().split())


def test_the_default_kind_is_the_readable_one(run):
    for flags, title in [
        ("--state passive", "δ, wall friction"),
        ("--state passive --kind carpet", "horizontal component"),
        ("", "horizontal component"),
        ("--state at-rest", "overconsolidation ratio"),
    ]:
        run(f"chart --phi 30 {flags} -o a.pdf")
        assert title in text_of("a.pdf")


def test_a_mark_is_printed_and_returned(run):
    # An independent scan of planes gives 0.8247.
    line = "chart --x slope-height --slope-height 0:1:0.5 --phi 30 --omega 2H:1V --kh 0.2 --method wedge -o a.pdf"
    assert "0.8247" in run(line, "--mark", 0.5).stdout and "ω = 2H:1V" in text_of("a.pdf")
    found = draw_chart("a.svg", x="phi", curves="delta", mark={"delta": "2/3phi", "phi": 30})
    assert found["K_A"] == pytest.approx(0.2973, abs=5e-5)  # Das Table 7.4


def test_doubtful_input_is_warned_of(tmp_path):
    with pytest.warns(InputWarning, match="0.67phi"):
        draw_chart(tmp_path / "a.svg", x="phi", delta=0.67)


@pytest.mark.parametrize(
    "flags, status, message",
    [
        ("--x phi --curves phi", 2, "two different inputs"),
        ("--x ph", 2, "Did you mean 'phi'?"),
        ("--curves omega --phi 30", 2, "needs x"),
        ("--x kh", 2, "phi is missing"),
        ("--phi 20:40:5", 2, "name it as x"),
        ("--x ocr --phi 30", 2, "no method for the active state"),
        ("--x phi --cohesion-ratio 0.1", 2, "use wedge"),
        ("--x phi --y K_P", 2, "y must be K, K_H or K_V"),
        ("--x phi --kind carpet", 2, "leave out kind"),
        ("--x phi --curves omega --mark 30", 2, "two values: phi,omega"),
        ("--x phi --curves omega --mark phi=30,delta=3", 2, "two values: phi,omega"),
        ("--x phi --phi 0:90:0.001", 2, "the limit is 201"),
        ("--x kh --kh 0.7,0.9 --phi 30", 1, "only up to kh = 0.577"),
    ],
)
def test_bad_requests(flags, status, message, run):
    assert message in run(f"chart {flags} -o a.svg", status=status).stderr
    assert not Path("a.svg").exists()


def test_a_new_kind_needs_only_its_line(run, monkeypatch):
    class Earthquake(CurveChart):
        kind, file_suffix = "quake", "_quake"

        @classmethod
        def varied_inputs(cls, method, options):
            return super().varied_inputs(method, options._replace(x="kh", curves="delta"))

    monkeypatch.setattr(kinds, "KINDS", [*kinds.KINDS, Earthquake])
    run("chart --phi 30 --kind quake -o a.pdf")
    assert "horizontal seismic coefficient" in text_of("a.pdf")
    Path("book.toml").write_text('[[sections]]\nkind = "quake"\nphi = 30')
    run("build book.toml")
    assert "horizontal seismic coefficient" in text_of("output/charts/fig-02_section1.pdf")


def thrust_arrow(state="active", method=None, **typed):
    """In the sketch: its angle below the horizontal, and whether its name lies on the soil."""
    page = single_chart(ChartRequest(find_method(state, method), ChartOptions(x="phi"), typed)).page()
    outlines = [mark for mark in page.marks if isinstance(mark, Shape)]
    ((tail, tip),) = next(mark.paths for mark in outlines if mark.stroke == RED)
    (soil,) = next(mark.paths for mark in outlines if mark.fill == SOIL)
    name = ink_box(next(line for line in page.lines if line.font.colour == RED))
    return np.degrees(np.arctan2(tip[1] - tail[1], tail[0] - tip[0])), max(name[3], tail[1]) < soil[:, 1].max()


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("omega", [-15, 20])
def test_rankines_thrust_is_drawn_and_said_to_be_parallel_to_the_ground(state, omega):
    assert thrust_arrow(state, "rankine", omega=omega)[0] == pytest.approx(omega)
    drawn = chart("phi", state=state, method="rankine", omega=omega)
    assert "parallel to the ground" in drawn.text and ("−ω" in drawn.text) == (omega < 0)
    assert "parallel to the ground" not in chart("phi", state=state, method="rankine", omega=omega, alpha=10).text


@pytest.mark.parametrize("alpha", [-30, -10, 0, 10])
def test_a_passive_thrust_lifts_the_wall_and_stays_in_the_soil(alpha):
    lean, in_the_soil = thrust_arrow("passive", alpha=alpha, delta=10)
    assert lean < alpha and in_the_soil


def test_a_cautioned_mark_says_so_on_the_page_with_the_better_value():
    drawn = chart("phi", "delta", state="passive", mark="30,phi")
    # Sokolovski's 6.55, against Coulomb's 10.1.
    assert re.search(r"Caution: The real slip surface .* Slip-line gives .* K_P = 6\.5[45]", drawn.text)
    assert "Caution" not in chart("phi", "delta", state="passive", mark="30,0").text
    assert "With k_v = −0.1 the thrust is" in chart("phi", kh=0.1, kv=0.1, mark=30).text


def test_a_chart_says_where_its_thrust_acts_unless_that_is_at_a_third():
    assert "0.6 H" in chart("kh", phi=30).text and "H/3" not in chart("phi").text
    wedge = chart("cohesion_ratio", method="wedge", phi=30, omega=10, cohesion_ratio="0,0.05").text
    assert all(words in wedge for words in ("need not act at H/3", "cracks", "no adhesion", "infinitely long"))


@pytest.mark.parametrize("state", ["active", "passive"])
def test_the_rule_for_another_kv_gives_its_thrust(state):
    """Multiplying by 1 − kv without moving along the axis would be unsafe, so the formula does not invite it."""
    drawn = chart("kh", state=state, method="wedge", phi=30, cohesion_ratio=0.1, kh="0:0.3:0.1")
    assert "H² (1 − k_v)" not in drawn.text and "first divide k_h and c/γH by 1 − k_v" in drawn.text
    read = np.interp(0.2 / 0.8, *drawn.values("K_A" if state == "active" else "K_P").T)
    shaken = coefficients(phi=30, state=state, method="wedge", kh=0.2, kv=0.2, cohesion_ratio=0.1 * 0.8)
    assert read == pytest.approx(shaken.K, rel=2e-3)
    assert "For another k_v" not in chart("kh", phi=30, kv=0.1).text


def test_each_caution_has_its_own_shade_with_an_edge_that_survives_a_copier():
    drawn = chart("alpha", phi=35, alpha="-40:60:10", delta="phi")
    for name, caution in (("zone", "plane_surface_active"), ("zone2", "second_slip_plane")):
        alpha = drawn.values(f"{name}-curves")[1:-1, 0]
        assert set(coefficients(phi=35, delta=35, alpha=alpha).caution) == {caution}
        edge, band = (drawn.artists[f"{name}-{part}"] for part in ("edges", "curves"))
        assert edge.get_linewidth() > band.get_linewidth() and max(edge.get_edgecolor()[:3]) < 0.5
    assert drawn.artists["zone-edges"].get_linestyle() != drawn.artists["zone2-edges"].get_linestyle()


def test_a_curve_that_meets_the_limit_at_its_last_node_ends_on_the_chain_line():
    def circles(drawn):
        return drawn.read(drawn.artists["ends"].get_xydata(), 0)

    drawn = chart("phi", "omega", method="rankine", omega="0:30:10", phi="10:40:5")
    assert circles(drawn) == pytest.approx([10, 20, 30], abs=1e-6)
    assert drawn.values("limit")[0] == pytest.approx((10, np.cos(np.radians(10))), rel=1e-3)  # Rankine's K at ω = φ
    shares = chart("omega", "phi", omega="-phi:phi:0.2phi", phi="30,40")
    assert circles(shares) == pytest.approx([-1, 1, -1, 1], abs=1e-6)
    assert "ends" not in chart("phi", omega="phi").artists


def test_a_note_that_applies_to_the_whole_chart_leaves_its_curves_solid():
    drawn = chart("kh", "phi", state="at-rest", phi="30,40")
    assert "upper estimate" in drawn.text and "phi=30" in drawn.artists
    assert not any(str(name).startswith("noted") for name in drawn.artists)
