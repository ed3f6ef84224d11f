"""The page, driven as a user would. `visit` also checks that it makes no request and logs nothing."""

import dataclasses
import io
import math
import re
import shlex
from urllib.parse import quote

import pytest
from pypdf import PdfReader

from earthcharts import coefficients
from earthcharts.reports.explorer.messages import with_page_names
from earthcharts.reports.explorer.page import write_explorer
from earthcharts.theory import registry
from earthcharts.theory.methods import coulomb

BENSON = "phi=35&alpha=15&omega=15&height=30&unit_weight=110&units=US"
WORDY = "phi=35&alpha=45&delta=30&omega=-10&kv=0.1&kh=0.1&method=annex-c&height=20&unit_weight=110"
"""Three cautions, a note, a warning and four further coefficients."""
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


def text(page, selector):
    return " ".join(page.inner_text(selector).split())


def typed(page, *names):
    return [page.input_value(f"#{name}") for name in names]


def shows_no_number(page):
    pictures = page.locator(".picture svg, #numbers dd, #comparison button").count()
    return not pictures and not text(page, "#remarks") and page.is_disabled("#copy")


def design_point(page):
    box = page.locator("#chart .ring").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def corners(page, selector):
    numbers = [float(x) for x in re.findall(r"-?[\d.]+(?:e-1)?", page.get_attribute(selector, "d"))]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def bearing(start, end):
    return math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))


def copied(page):
    page.click("#copy")
    page.get_by_text("Copied").wait_for()
    return page.evaluate("navigator.clipboard.readText()")


def test_bensons_example_is_typed_in(visit):
    page = visit()
    page.fill("#delta", "0")
    page.fill("#height", "30")
    page.fill("#unit_weight", "110")
    assert "looks like pcf" in text(page, "#unit_weight-said")
    page.get_by_label("US", exact=True).check()
    # Benson reads K_H = 0.45 and K_V = 0.12; ½ × 110 × 30² × 0.4497 = 22,260 lb/ft.
    assert [text(page, "#K_H"), text(page, "#K_V"), text(page, "#unit_weight-said")] == ["0.4497", "0.1205", ""]
    assert float(text(page, "#P_H").replace(",", "")) == pytest.approx(22_260, abs=3)
    assert "10.0 ft above the foot" in text(page, "#verdict")


def test_changing_units_keeps_the_wall(visit):
    page = visit()
    metric = float(text(page, "#P_A"))
    page.get_by_label("US", exact=True).check()
    assert float(text(page, "#P_A").replace(",", "")) == pytest.approx(metric * 68.5218, rel=5e-4)  # lb/ft in a kN/m
    page.get_by_label("SI", exact=True).check()
    assert typed(page, "height", "unit_weight") == ["6", "18"]


def test_a_height_is_converted_without_a_unit_weight(visit):
    page = visit("phi=30&height=3.048")
    page.get_by_label("US", exact=True).check()
    assert typed(page, "height", "unit_weight") == ["10", ""]


def test_the_address_takes_choices_in_any_case(visit):
    page = visit("phi=30&state=Passive&method=RANKINE&units=us&height=10&unit_weight=100")
    assert [text(page, "#K_P"), text(page, "#P_P")] == ["3.0000", "15,000"]  # tan²60°, and ½ × 100 × 10² × 3


def test_a_click_beside_the_chart_changes_nothing(visit):
    page = visit("phi=35&alpha=10&delta=2/3phi")
    page.click("#chart", position={"x": 10, "y": 200})
    assert typed(page, "alpha", "delta") == ["10", "2/3phi"]


def test_a_half_typed_input_leaves_no_number(visit):
    page = visit()
    page.fill("#omega", "")
    for key, is_whole in zip("1,5H:1V", [True, True, True, False, False, False, True], strict=True):
        page.keyboard.type(key)
        assert shows_no_number(page) != is_whole
    assert text(page, "#omega-echo") == "= 33.69°"
    for name, bad, cause in [
        ("omega", "2:1", "ambiguous"),
        ("kh", "", "coefficient, kh."),
        ("phi", "", "Give"),
        ("kv", "1", "between -1 and 1"),
    ]:
        page.fill(f"#{name}", bad)
        assert shows_no_number(page) and cause in text(page, f"#{name}-said")
        page.fill(f"#{name}", "0")
    page.fill("#phi", "30")
    page.fill("#height", "6 m")
    assert text(page, "#K_A") and not page.locator("#P_A").count() and "above the foot" not in text(page, "main")


def test_no_solution_gives_the_reason(visit):
    page = visit("phi=30&omega=10&kh=0.5&height=6&unit_weight=18")
    assert "only up to kh = 0.363" in text(page, "#reason")  # tan 20°
    assert not page.locator("#numbers dd, .ring, #wall .thrust").count()
    page.select_option("#against", "kh")
    assert "no solution" in text(page, "#trend-key") and page.locator("#trend .solid").count()


@pytest.mark.parametrize(
    "address",
    [
        BENSON,
        WORDY,
        "phi=32,5&omega=1 in 3&alpha=1H:10V&method=rankine&kh=0.2&kv=0.1&height=5&unit_weight=1.9",
        "phi=30&delta=⅔φ&omega=10&kh=0.35&kv=-0.2",
        "phi=40&delta=-5&state=passive&method=annex-c&kh=0.1&kv=-0.1&height=2&unit_weight=19",
        "phi=35&omega=2H:1V&delta=1/2phi&state=passive&height=3&unit_weight=19",
        "phi=32&omega=2H:1V&kh=0.25&method=wedge&slope_height=0,5&cohesion_ratio=0.02",
        "phi=30&omega=20&delta=15&state=passive&method=annex-c",
        "phi=30&kh=0.2&state=at-rest&height=4&unit_weight=19",
        "phi=20&ocr=50&state=at-rest&alpha=10",
        "phi=30&omega=3H:1V&kh=0.2&delta=5",  # the note that gives the slip-line value for a linear pressure
        "phi=30&omega=3H:1V&kh=0.2&delta=5&method=wedge",
        "phi=40&omega=-39&delta=26.67&state=passive&method=wedge&slope_height=0.7&cohesion_ratio=0.01",  # a safe bound
        "phi=35&alpha=-30&omega=-20&delta=20&method=wedge&slope_height=2",
    ],
)
def test_the_copied_command_gives_the_copied_result(visit, run, address):
    *lines, command = copied(visit(address, permissions=["clipboard-read", "clipboard-write"])).splitlines()
    result = run("", *shlex.split(command)[1:])

    def said(lines):
        numbers = [re.sub(r" += +", " = ", line).split("  ")[1] for line in lines if line.startswith("  ")]
        return numbers, sorted(line for line in lines if line.startswith(("Caution:", "Note:", "Warning:")))

    printed = re.sub(r"(?<=Caution) \(\w+\)|; see --units", "", result.output)
    lines = [line for line in lines if "not used by" not in line]  # the command is not given those inputs
    assert said(lines) == said(with_page_names(printed).splitlines())
    assert said(lines)[0] and lines[0].split(":")[0] == result.stdout.split(":")[0]


def test_a_method_that_the_page_cannot_compute_is_not_offered(visit, monkeypatch, tmp_path):
    toy = dataclasses.replace(coulomb.ACTIVE, name="toy", title="</script>Toy")
    monkeypatch.setattr(registry, "REGISTERED", [*registry.REGISTERED, toy])
    write_explorer(tmp_path / "toy.html")
    page = visit("phi=30&omega=10&method=toy", tmp_path / "toy.html")
    assert shows_no_number(page) and "does not compute the toy method" in text(page, "#numbers")
    page.select_option("#method", "wedge")
    assert text(page, "#K_A") and "Toy" not in page.inner_html("main")


def test_an_input_that_the_method_ignores_says_so(visit):
    page = visit("phi=30&delta=20&ocr=2")
    page.select_option("#method", "rankine")
    assert text(page, "#K_A") == "0.3333"  # tan²30°
    assert [text(page, "#delta-echo"), text(page, "#ocr-echo")] == ["not used", "not used"]
    page.get_by_label("at rest").check()
    assert text(page, "#K_0") == "0.7071"  # (1 − sin 30°) √2


def test_the_wall_has_its_true_angles(visit):
    page = visit("phi=35&alpha=20&omega=12&delta=25&height=6&unit_weight=18")
    foot, crest, *_ = corners(page, "#wall .concrete")
    tip, tail, *_ = corners(page, "#wall .thrust")
    assert bearing(foot, crest) == pytest.approx(110, abs=0.2)
    assert bearing(*corners(page, "#wall .solid")[:2]) == pytest.approx(12, abs=0.2)
    assert bearing(tip, tail) == pytest.approx(45, abs=0.2)
    assert (foot[1] - tip[1]) / (foot[1] - crest[1]) == pytest.approx(1 / 3, abs=0.02)
    page = visit("phi=30&state=passive")
    assert bearing(*corners(page, "#wall .dashed")) == pytest.approx(30, abs=0.2)  # 45° − φ/2


def test_the_design_point_is_where_the_axes_say(visit):
    page = visit(BENSON)
    numbers = page.eval_on_selector_all(
        '#chart text[class=""]',
        "all => all.map((t) => [t.textContent, ...['text-anchor', 'x', 'y'].map((name) => t.getAttribute(name))])",
    )
    across = [(float(x), float(label)) for label, anchor, x, _ in numbers if anchor == "middle"]
    up = [(float(y) - 4, float(label.replace("−", "-"))) for label, anchor, _, y in numbers if anchor == "end"]
    for centre, ((first, low), *_, (last, high)), benson in (("cx", across, 0.450), ("cy", up, 0.121)):
        share = (float(page.get_attribute("#chart .ring", centre)) - first) / (last - first)
        assert low + share * (high - low) == pytest.approx(benson, abs=1e-3)


@pytest.mark.parametrize(
    "case",
    [
        "phi=35&omega=15",
        "phi=30&state=passive",
        "phi=30&state=passive&method=slip-line",
        "phi=35&method=wedge&cohesion_ratio=0.05",
    ],
)
def test_dragging_sets_alpha_and_delta(visit, case):
    page = visit(f"{case}&alpha=12&delta=21")
    target = design_point(page)
    page.fill("#alpha", "5")
    page.fill("#delta", "5")
    page.wait_for_selector("[aria-busy=true]", state="detached")
    page.mouse.move(*design_point(page))
    page.mouse.down()
    page.mouse.move(*target, steps=4)
    page.mouse.up()
    assert typed(page, "alpha", "delta") == ["12", "21"]
    page.mouse.move(target[0] - 50, target[1] + 50)
    assert typed(page, "alpha", "delta") == ["12", "21"]


def test_the_keyboard_alone_will_do(visit):
    page = visit("phi=30&delta=2/3phi")

    def tab_to(selector):
        for _ in range(30):
            page.keyboard.press("Tab")
            if page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to("[name=state]")
    page.keyboard.press("ArrowRight")
    assert text(page, "#heading") == "Slip-line passive earth pressure"
    tab_to("#phi-slider")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    assert [*typed(page, "phi", "delta"), text(page, "#delta-echo")] == ["33", "2/3phi", "= 22°"]
    tab_to("#chart")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowLeft")
    assert typed(page, "alpha", "delta") == ["1", "21"]
    assert text(page, "#K_P") == f"{coefficients(phi=33, alpha=1, delta=21, state='passive', method='slip-line').K:.4f}"


def test_the_address_holds_the_case(visit):
    page = visit()
    page.get_by_label("passive").check()
    page.select_option("#method", "annex-c")
    page.select_option("#against", "omega")
    page.fill("#omega", "+18%")
    page.fill("#delta", "⅔ φ")
    page.wait_for_url(re.compile("delta=%"))
    sent = visit(page.url.split("#")[1])
    assert text(sent, "main") == text(page, "main") and typed(sent, "omega", "delta") == ["+18%", "⅔ φ"]
    sent.goto(f"{page.url.split('#')[0]}#phi=30")
    sent.locator("#K_A", has_text="0.3333").wait_for()


GO_TO = """(address) => new Promise((arrived) => {
  addEventListener("hashchange", () => arrived());
  location.hash = address;
})"""


def test_text_from_the_address_stays_text(visit):
    markup = "<img src=x id=planted>"
    page = visit()
    for name in ("phi", "height", "state", "method", "units", "colour", "__proto__"):
        address = f"{name}={quote(markup)}" + ("" if name == "phi" else "&phi=30")
        page.evaluate(GO_TO, address)
        assert markup in text(page, "main") and not page.locator("#planted").count()
    page = visit("phi=30&state=constructor&units=toString&against=%&kind=x")
    assert shows_no_number(page)
    page.get_by_label("active").check()
    page.get_by_label("SI", exact=True).check()
    assert text(page, "#K_A") == "0.3333"


EXTREMES = """(addresses) => addresses.filter((address) => {
  history.replaceState(null, "", `#${address}`);
  dispatchEvent(new Event("hashchange"));
  return /NaN|Infinity|undefined/.test(document.querySelector("main").innerHTML);
})"""


def test_extreme_cases_are_drawn_without_a_fault(visit):
    cases = [
        *("phi=0", "phi=90", "phi=89.9&delta=89&omega=89", "phi=1e-9", "phi=30&alpha=89.99", "phi=30&alpha=-59.99"),
        *("phi=30&alpha=1e300", "phi=30&omega=-1e9", "phi=30&delta=-1e9", "phi=30&omega=30&delta=-30&kind=friction"),
        *("phi=45&delta=44.999999&kind=carpet", "phi=88&kh=10&kv=-0.99&against=kh", "phi=0&kind=friction"),
        "phi=30&omega=89&slope_height=1e6&cohesion_ratio=100",
        "phi=0&cohesion_ratio=0.1&slope_height=0&omega=-50",
        "phi=60&ocr=1e300&against=ocr&height=1e6&unit_weight=1e6",
    ]
    methods = [f"state={method.state}&method={method.name}" for method in registry.methods()]
    assert visit().evaluate(EXTREMES, [f"{case}&{method}" for case in cases for method in methods]) == []


def test_on_a_phone(visit):
    page = visit(WORDY, **PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    page = visit(BENSON, **PHONE)
    page.locator("#chart").scroll_into_view_if_needed()
    assert 0 <= page.locator("#K_A").bounding_box()["y"] < 100
    x, y = design_point(page)
    finger = page.context.new_cdp_session(page)
    for kind, rise in (("touchStart", 0), ("touchMove", 30), ("touchMove", 60)):
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y - rise}]})
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert design_point(page) == pytest.approx((x, y - 60), abs=4)
    assert float(typed(page, "delta")[0]) > 5


@pytest.mark.parametrize("paper, options", [("A4", {}), ("Letter", PHONE)])
def test_it_prints_on_one_page(visit, paper, options):
    (sheet,) = PdfReader(io.BytesIO(visit(WORDY, **options).pdf(format=paper))).pages
    printed = "".join(sheet.extract_text().split())
    K = coefficients(phi=35, alpha=45, delta=30, omega=-10, kv=0.1, kh=0.1, method="annex-c").K
    assert all(words in printed for words in (f"{K:.4f}", "Rankinegives", "lookslikepcf"))
