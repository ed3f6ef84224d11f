"""The way to the right answer: the better value, the comparison of the methods, and the buttons without a solution."""

import math
import re

import pytest

from earthcharts import coefficients, compare_methods

PASSIVE_SLOPE = "phi=35&omega=2H:1V&delta=1/2phi&state=passive&height=3&unit_weight=19"
SHAKEN_SLOPE = "phi=32&omega=2H:1V&delta=15&kh=0.25"
TWO_TO_ONE = 26.56505117707799
ROWS = """() => Object.fromEntries([...document.querySelectorAll("#comparison button")].map((row) => {
  const dot = row.querySelector("circle")?.getBoundingClientRect();
  const holds = (zone) => dot && zone.left + 1 < dot.x + dot.width / 2 && dot.x + dot.width / 2 < zone.right - 1;
  const side = [...row.querySelectorAll("rect")].find((zone) => holds(zone.getBoundingClientRect()));
  const [value, remark] = [".value", "text"].map((part) => row.querySelector(part).textContent);
  return [row.dataset.method, { value, remark, side: side?.classList[0] ?? null }];
}))"""


def heading(page):
    return page.inner_text("#heading")


def font_size(page, selector):
    return page.eval_on_selector(selector, "(element) => getComputedStyle(element).fontSize")


@pytest.mark.parametrize("width", [360, 1440])
def test_the_better_value_is_as_large_and_one_click_away(visit, width):
    page = visit(PASSIVE_SLOPE, viewport={"width": width, "height": 800})
    better = coefficients(phi=35, omega=TWO_TO_ONE, delta=17.5, state="passive", method="slip-line").K
    assert heading(page) == "Coulomb passive earth pressure"  # an address without a method keeps its meaning
    assert page.inner_text("#K_P").startswith("76.89") and page.inner_text("#better-K_P") == f"{better:.4f}"
    assert font_size(page, "#better-K_P") == font_size(page, "#K_P")
    assert page.evaluate("document.documentElement.scrollWidth") == width
    thrust = page.inner_text("#better-P_P")
    page.click("#better button")
    assert heading(page) == "Slip-line passive earth pressure" and not page.locator("#better").count()
    assert [page.inner_text("#K_P"), page.inner_text("#P_P")] == [f"{better:.4f}", thrust]


def test_a_caution_does_not_move_the_chart_on_a_desktop(visit):
    page = visit("phi=35&state=passive&height=3&unit_weight=19")
    before = page.locator("#chart").bounding_box()
    page.fill("#delta", "25")
    assert page.locator("#better").count() and page.locator("#chart").bounding_box() == before


def test_the_passive_state_opens_with_slip_lines(visit):
    page = visit("phi=35&delta=20&method=annex-c")
    page.get_by_label("passive", exact=True).check()
    assert heading(page) == "Slip-line passive earth pressure"
    page.wait_for_url(re.compile("state=passive&method=slip-line"))
    page.get_by_label("active", exact=True).check()
    assert page.input_value("#method") == "annex-c"
    # Slip lines would drop the end of this slope, and take it to rise for ever.
    page = visit("phi=35&omega=20&method=wedge&slope_height=0.2")
    page.get_by_label("passive", exact=True).check()
    assert heading(page) == "Trial-wedge passive earth pressure"


@pytest.mark.parametrize("state, alpha", [("passive", 0), ("active", -20)])
def test_a_plane_is_on_the_unsafe_side_and_annex_c_on_the_safe_side(visit, state, alpha):
    """By the bound theorems, a mechanism errs to the unsafe side and a stress field to the safe side."""
    page = visit(f"phi=35&alpha={alpha}&omega=10&delta=20&state={state}")
    rows = page.evaluate(ROWS)
    results = compare_methods(phi=35, alpha=alpha, omega=10, delta=20, state=state).results
    sides = {"coulomb": "unsafe", "wedge": "unsafe", "slip-line": None, "annex-c": "safe"}
    assert {name: (rows[name]["value"], rows[name]["side"]) for name in sides} == {
        name: (f"{results[name].K:.4f}", side) for name, side in sides.items()
    }
    rankine = coefficients(phi=35, alpha=alpha, omega=10, state=state, method="rankine")
    lean = math.degrees(math.atan2(rankine.K_V, rankine.K_H)) - alpha
    rankine_delta = round(-lean if state == "passive" else lean, 1)
    assert rows["rankine"]["remark"] == f"for δ = {rankine_delta:g}°".replace("-", "−") and "mechanism" not in rows
    arrows = ["← safe", "unsafe →"] if state == "passive" else ["← unsafe", "safe →"]
    assert page.locator("#comparison .sides b").all_inner_texts() == arrows
    for name, row in rows.items():
        page.click(f"#comparison [data-method={name}]")
        assert page.inner_text(f"#K_{state[0].upper()}") == row["value"]


def test_with_a_second_slip_plane_the_horizontal_components_are_compared(visit):
    """Rankine's whole thrust is the smaller here, and would be shown as the less safe."""
    page = visit("phi=35&alpha=45&delta=30")
    rows = page.evaluate(ROWS)
    assert rows["rankine"]["value"] == page.inner_text("#better-K_H") == "0.2710"  # tan²(45° − φ/2)
    assert float(rows["coulomb"]["value"]) < 0.2710 and page.inner_text("#comparison b.value") == "KH"


def test_a_method_that_leaves_out_an_input_marks_no_side_as_safe(visit):
    rows = visit("phi=30&omega=20&state=passive&method=wedge&slope_height=0.2").evaluate(ROWS)
    assert rows["slip-line"]["remark"] == "without h/H" and {row["side"] for row in rows.values()} == {None}


@pytest.mark.parametrize(
    "address, offered",
    [
        ("phi=40&omega=25&delta=30&state=passive", ["slip-line", "annex-c"]),  # past Coulomb's pole
        ("phi=30&alpha=50&delta=25&method=slip-line", ["rankine"]),  # the soil does not slide on so flat a face
        ("phi=30&omega=2H:1V&state=at-rest&method=usace", ["jaky"]),
        ("phi=30&omega=-10&state=at-rest", ["usace"]),
        ("phi=30&omega=10&kh=0.1&state=at-rest", []),  # usace has a value only by leaving out the earthquake
        ("phi=30&delta=35", []),  # and Rankine only by leaving out δ
    ],
)
def test_without_a_solution_the_methods_that_have_one_are_offered(visit, address, offered):
    page = visit(address)
    buttons, state = page.locator(".offers button"), page.input_value("[name=state]:checked")
    assert page.inner_text("#reason")
    assert [button.get_attribute("data-method") for button in buttons.all()] == offered
    if offered:
        promised = buttons.first.inner_text().split(" = ")[1]
        buttons.first.click()
        assert page.locator("#numbers dd span").first.inner_text() == promised
        assert page.input_value("[name=state]:checked") == state


def test_an_earthquake_under_a_slope_leads_to_the_wedge_and_assumes_no_height(visit):
    page = visit(SHAKEN_SLOPE)
    page.get_by_role("button", name="height of the slope").click()
    assert page.input_value("#method") == "wedge" and not page.locator("#K_A").count()
    page.wait_for_selector("#trend .solid")
    assert page.input_value("#against") == "slope_height"
    page.keyboard.type("0.5")
    K = coefficients(phi=32, omega=TWO_TO_ONE, delta=15, kh=0.25, method="wedge", slope_height=0.5).K
    assert page.inner_text("#K_A") == f"{K:.4f}"


@pytest.mark.parametrize(
    "address, wanted",
    [
        ("phi=20&kh=0.45", ["cohesion_ratio"]),  # level ground has no height to give
        ("phi=30&omega=25&kh=0.2&method=wedge&cohesion_ratio=0.12", ["slope_height"]),  # it slides at depth
    ],
)
def test_only_an_input_that_can_help_is_asked_for(visit, address, wanted):
    assert [button.get_attribute("data-input") for button in visit(address).locator(".offers button").all()] == wanted


def test_k_against_draws_the_part_that_has_a_solution(visit):
    page = visit(SHAKEN_SLOPE)
    assert page.input_value("#against") == "kh" and "No value of δ" in page.inner_text("#trend-key")
    curve, frame = (
        page.eval_on_selector(f"#trend .{part}", "(path) => path.getBBox().width") for part in ("solid", "frame")
    )
    assert 0.6 * curve / frame == pytest.approx(0.0951, abs=0.001)  # tan(32° − 26.57°), on an axis up to kh = 0.6


def test_no_message_names_a_flag(visit):
    page = visit(SHAKEN_SLOPE)
    messages = page.evaluate("""() => JSON.stringify(modules["core/facts.js"].facts, (key, value) =>
      key === "flag" || key === "methods" ? undefined : value)""")
    methods = page.evaluate("""() => JSON.stringify(["active", "passive", "at-rest"].map(
      modules["theory/registry.js"].methodsOf))""")
    assert re.findall(r".{0,40}--[a-z].{0,20}", messages + methods + page.inner_text("body")) == []


@pytest.mark.parametrize(
    "address, delta", [("phi=35&alpha=30&omega=20", "32.8°"), ("phi=35&delta=20", "0°"), ("phi=35&omega=15", "15°")]
)
def test_rankine_with_another_wall_friction_describes_another_wall(visit, address, delta):
    """On a vertical face Rankine's thrust is parallel to the ground, so that δ = ω."""
    page = visit(address)
    row = page.evaluate(ROWS)["rankine"]
    assert (row["remark"], row["side"]) == (f"for δ = {delta}", None)
    assert page.locator("[data-method=rankine] .hollow").count() and page.is_visible("#comparison-key")


def test_rankine_with_the_typed_wall_friction_is_compared(visit):
    page = visit("phi=35&omega=15&delta=15")
    assert not page.locator("#comparison .hollow").count() and not page.is_visible("#comparison-key")


@pytest.mark.parametrize(
    "more, omega, words",
    [
        ("omega=2H:1V&slope_height=3", 0, "under level ground"),
        ("omega=2H:1V&cohesion_ratio=0.001", TWO_TO_ONE, "without the cohesion."),
        ("omega=-5&slope_height=1&cohesion_ratio=0.01", -5, "without the cohesion and under an endless slope of −5°"),
    ],
)
def test_a_wedge_that_slip_lines_cannot_take_gets_a_safe_bound(visit, more, omega, words):
    said = visit(f"phi=35&delta=30&alpha=5&state=passive&method=wedge&{more}").inner_text("#remarks")
    K = coefficients(phi=35, alpha=5, omega=omega, delta=30, state="passive", method="slip-line").K
    assert f"As a safe bound, slip lines give KP = {K:.4f} {words}" in said.replace("\xa0", " ")


def test_no_bound_is_called_safe_under_a_bank_that_friction_does_not_hold(visit):
    said = visit("phi=30&omega=35&delta=20&state=passive&method=wedge&slope_height=0.5").inner_text("#remarks")
    assert "can be too high" in said and "safe bound" not in said


def test_the_worse_sign_of_kv_is_shown_and_one_click_away(visit):
    page = visit("phi=30&delta=20&state=passive&omega=-10&kh=0.2&kv=-0.15&height=3&unit_weight=19")
    K = coefficients(phi=30, delta=20, omega=-10, kh=0.2, kv=0.15, state="passive").K
    shown = [page.inner_text("#better-K_P"), page.inner_text("#better-P_P")]
    assert shown == [f"{K:.4f}", f"{0.5 * 19 * 3**2 * 0.85 * K:.1f}"]
    page.click("#better button")
    assert [page.inner_text("#K_P"), page.inner_text("#P_P")] == shown
    assert page.input_value("#kv") == "0.15" and not page.locator("#better, [data-kv]").count()


def test_kv_can_be_flipped_from_its_caution_when_a_better_method_stands_beside_the_value(visit):
    page = visit(f"{PASSIVE_SLOPE}&kh=0.1&kv=-0.1")
    assert "Slip-line" in page.inner_text("#better")
    page.click("#remarks button")
    assert page.input_value("#kv") == "0.1" and page.input_value("#method") == "coulomb"


def test_a_caution_gives_the_size_of_the_error_in_place_of_its_range(visit):
    said = visit(PASSIVE_SLOPE).inner_text("#remarks")
    assert "4.7 times that" in said and "anything from" not in said


def test_a_plane_that_equals_the_second_opinion_is_not_0_per_cent_above_it(visit):
    said = visit().evaluate("""() => {
      const method = modules["theory/registry.js"].findMethod("passive", "slip-line");
      const result = { method, values: { K: 3 } };
      return modules["result_text.js"].planeError({ ...result, secondOpinion: result });
    }""")
    assert said == " The plane's K_P is within 1% of that."
