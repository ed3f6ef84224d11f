"""What the pictures show, read back from the page."""

import io
import itertools
import re

import numpy as np
import pytest
from pypdf import PdfReader

LABELS = """(selector) => [...document.querySelectorAll(selector)].map((text) => {
  const { x, y, width, height } = text.getBBox();
  return [text.textContent, [x, y, x + width, y + height]];
})"""


def lines(page, selector):
    """In pixels: each line of each path."""
    drawn = "".join(page.eval_on_selector_all(selector, "all => all.map((path) => path.getAttribute('d'))"))
    return [np.array(re.findall(r"-?\d+e-1", part), float).reshape(-1, 2) for part in drawn.split("M")[1:]]


def distance(point, line):
    starts, steps = line[:-1], np.diff(line, axis=0)
    shares = ((point - starts) * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), np.finfo(float).tiny)
    return np.hypot(*(starts + shares.clip(0, 1)[:, None] * steps - point).T).min()


def design_point(page):
    return np.array([float(page.get_attribute("#chart .ring", centre)) for centre in ("cx", "cy")])


@pytest.mark.parametrize(
    "address",
    [
        "phi=45&omega=20&delta=24&state=passive",  # a degree from Coulomb's pole, at φ + δ + ω − α = 90°
        "phi=40&omega=20&delta=28.5&state=passive",
        "phi=38&omega=20&alpha=55&delta=34.8",  # the thrust is vertical at α + δ = 90°
    ],
)
def test_near_a_limit_the_design_point_lies_on_its_curve(visit, address):
    page = visit(address)
    assert min(distance(design_point(page), line) for line in lines(page, "#chart .solid")) < 1


def test_curves_that_rise_off_the_chart_end_level_and_are_all_labelled(visit):
    page = visit("phi=32&omega=2H:1V&delta=2/3phi&state=passive")
    curves = lines(page, "#chart .solid")
    assert np.ptp([curve[-1, 1] for curve in curves[:3]]) < 2 and "off the chart" in page.inner_text("#chart-key")
    labelled = [text for text, _ in page.evaluate(LABELS, "#chart .label:not(.red)")]
    assert labelled == [f"α = {alpha}°" for alpha in range(0, 45, 5)] and len(curves) == len(labelled)


@pytest.mark.parametrize("address", ["phi=30&alpha=-25&omega=-20&delta=20", "phi=30&omega=30&delta=15&alpha=5"])
def test_a_label_is_nearest_to_its_own_curve_or_has_a_leader(visit, address):
    page = visit(address)
    ends = np.array([line[end] for line in lines(page, "#chart .solid") for end in (0, -1)])
    labels = zip(page.evaluate(LABELS, "#chart .label:not(.red)"), lines(page, "#chart .leader"), strict=True)
    checked = 0
    for (text, box), (own, near) in labels:
        if text.startswith("α") and np.hypot(*(near - own)) < 10:
            middle = np.reshape(box, (2, 2)).mean(axis=0)
            assert np.hypot(*(own - middle)) < np.hypot(*(ends - middle).T).min() + 2, text
            checked += 1
    assert checked >= 4


def test_on_a_phone_no_label_stands_over_the_end_of_another_curve(visit):
    page = visit("phi=32&omega=2H:1V&delta=2/3phi&state=passive", viewport={"width": 375, "height": 720})
    ends = {f"α = {5 * i}°": curve[-1] for i, curve in enumerate(lines(page, "#chart .solid"))}
    labels = page.evaluate(LABELS, "#chart .label:not(.red)")
    for text, (left, top, right, bottom) in labels:
        assert {name for name, (x, y) in ends.items() if left < x < right and top < y < bottom + 6} <= {text}
    assert len(labels) >= 7


def test_no_grid_line_shows_before_a_label_s_number(visit):
    """It would read as a minus sign."""
    page = visit("phi=34&omega=10&method=rankine&kh=0.15")
    labels, backings = page.evaluate(LABELS, "#chart .label:not(.red)"), lines(page, "#chart .backing")
    assert len(labels) == 5
    for (_, (left, top, right, bottom)), (start, end) in zip(labels, backings, strict=True):
        assert start[0] < left + 8 and end[0] > right - 8 and start[1] == pytest.approx((top + bottom) / 2, abs=2)


@pytest.mark.parametrize("width", [360, 1440])
def test_a_plane_that_dips_is_in_view_and_clear_of_its_label(visit, width):
    page = visit("phi=40&omega=-25&delta=15&state=passive", viewport={"width": width, "height": 900})
    ((foot, end),) = lines(page, "#wall .dashed")
    ((text, (left, top, right, bottom)),) = page.evaluate(LABELS, "#wall text.blue")
    height = page.locator("#wall").bounding_box()["height"]
    assert "−" in text and left >= 0 and bottom <= height and height - foot[1] > 60
    assert top > np.interp(right, [foot[0], end[0]], [foot[1], end[1]])


def test_the_nodes_are_printed(visit):
    """A path of no length shows on the screen, but not in print."""
    page = visit("phi=34&omega=10&method=rankine")
    (sheet,) = PdfReader(io.BytesIO(page.pdf())).pages
    dots = re.findall(rb"([\d.]+) ([\d.]+) m\n([\d.]+) \2 l\n", sheet.get_contents().get_data())
    assert len({(x, y) for x, y, to in dots if 0 < float(to) - float(x) < 0.2}) == 5  # α from 0° to 20°


def test_k_against_kv_says_that_the_thrust_differs(visit):
    page = visit("phi=30&kh=0.2&against=kv")
    assert "(1 − kv) K" in page.inner_text("#trend-key")
    page.select_option("#against", "kh")
    assert "(1 − kv)" not in page.inner_text("#trend-key")


def bearing(start, end):
    return np.degrees(np.arctan2(start[1] - end[1], end[0] - start[0]))


NET = """([sign, given]) =>
  modules["theory/slip_net.js"].slipNet(sign, modules["core/angles.js"].makeCase(given)).surface"""


def test_the_slip_line_meets_the_wall_and_the_ground_at_mohrs_angles(visit):
    # By Mohr's circle, with s = +1 if passive and sin Δ = sin(obliquity) / sin φ on each boundary, a slip line leaves
    # the wall at 45° − sφ/2 + α − (Δ + sδ)/2, and meets a slope i at 45° − sφ/2 + (sΔ − i)/2 to it.
    page, phi = visit(), 35
    walls = [(0, 0, 0, 0), (0, 15, 30, 0), (-10, -5, 20, 0.15), (15, 10, -10, 0)]
    for sign, (alpha, omega, delta, kh) in itertools.product((-1, 1), walls):
        given = {"phi": phi, "alpha": alpha, "omega": omega, "delta": delta, "kh": kh}
        surface = np.array(page.evaluate(NET, [sign, given])) * (1, -1)
        slope = omega - sign * np.degrees(np.arctan(kh))
        at_wall, at_ground = np.degrees(np.arcsin(np.sin(np.radians([delta, slope])) / np.sin(np.radians(phi))))
        leaves, arrives = bearing(*surface[:2]), bearing(*surface[-3:-1])
        assert leaves == pytest.approx(45 - sign * phi / 2 + alpha - (at_wall + sign * delta) / 2, abs=1.5), given
        assert arrives - omega == pytest.approx(45 - sign * phi / 2 + (sign * at_ground - slope) / 2, abs=0.1), given
        assert bearing((-np.tan(np.radians(alpha)), -1), surface[-1]) == pytest.approx(omega, abs=0.05), given


def test_the_slip_lines_are_drawn_whole(visit):
    page = visit("phi=40&delta=40&state=passive&method=slip-line")
    (surface,), box = lines(page, "#wall .slip-surface"), page.locator("#wall").bounding_box()
    assert surface[:, 1].max() > surface[0, 1] + 5  # behind a rough wall it dips below the foot
    assert (surface > 0).all() and (surface < (box["width"], box["height"])).all()
    assert len(lines(page, "#wall .slip-lines")) > 10 and "discontinuity" not in page.inner_text("#wall-key")
    page.fill("#delta", "-20")
    assert lines(page, "#wall .discontinuity") and "discontinuity" in page.inner_text("#wall-key")


def test_the_wedge_is_drawn_with_rankines_plane_and_crack(visit):
    """The plane rises at 45° + φ/2, and the crack is 2c tan(45° + φ/2) / γ deep (Das eq. 7.9)."""
    page = visit("phi=30&method=wedge&cohesion_ratio=0.1&height=6&unit_weight=18")
    ((foot, end),), ((bottom, top),) = lines(page, "#wall .slip-surface"), lines(page, "#wall .crack")
    assert bearing(foot, end) == pytest.approx(60, abs=0.2) and bearing(bottom, top) == pytest.approx(90, abs=0.2)
    assert (bottom[1] - top[1]) / (foot[1] - top[1]) == pytest.approx(0.2 * 3**0.5, abs=0.002)
    assert "2.08 m deep" in page.inner_text("#wall-key")


SHAKEN_BANK = "phi=32&omega=2H:1V&delta=20&kh=0.25&method=wedge"


def test_the_key_recommends_a_method_only_if_it_takes_the_case(visit):
    key = visit(f"{SHAKEN_BANK}&slope_height=1").inner_text("#chart-key")
    assert "Second slip plane" in key and "Rankine" not in key
    assert "can be too low. Check with Rankine." in visit("phi=35&omega=20&method=wedge").inner_text("#chart-key")


def test_k_against_marks_a_lone_solution(visit):
    page = visit("phi=30&omega=15&kh=0.2&state=at-rest")
    K = (1 - 0.5) * (1 + np.sin(np.radians(15))) / np.cos(np.radians(15))  # EN 1997-1, 9.5.2
    assert f"There is no curve. The only solution is at kh = 0, with K0 = {K:.4f}" in page.inner_text("#trend-key")
    assert len(lines(page, "#trend .lone")) == 1
    page.fill("#omega", "0")
    assert not lines(page, "#trend .lone") and "no curve" not in page.inner_text("#trend-key")


@pytest.mark.parametrize(
    "address, picture",
    [(f"{SHAKEN_BANK}&slope_height=1", "chart"), ("phi=30", "trend"), ("phi=30&state=passive&alpha=20", "chart")],
)
def test_the_ring_is_clear_of_its_values(visit, address, picture):
    page = visit(address)
    centre = np.array([float(page.get_attribute(f"#{picture} .ring", name)) for name in ("cx", "cy")])
    values = page.evaluate(LABELS, f"#{picture} .label.red")
    assert len(values) == 2
    for text, box in values:
        assert np.hypot(*(centre.clip(box[:2], box[2:]) - centre)) > 8, text


def test_shading_too_small_to_see_has_no_key(visit):
    page = visit(f"{SHAKEN_BANK}&slope_height=2&cohesion_ratio=0.04&kv=0.1")
    (speck,) = lines(page, "#chart .shade")
    assert np.ptp(speck, axis=0).max() < 5 and "Second slip plane" not in page.inner_text("#chart-key")
