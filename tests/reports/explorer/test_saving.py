"""The chart and the wall as SVG files."""

from xml.etree import ElementTree

import pytest

SVG = "{http://www.w3.org/2000/svg}"


def saved(page, picture):
    with page.expect_download() as download:
        page.click(f"#{picture}-save")
    return download.value.suggested_filename, ElementTree.parse(download.value.path()).getroot()


def words(drawing):
    return " ".join("".join(text.itertext()) for text in drawing.iter(f"{SVG}text"))


@pytest.mark.parametrize("picture, own_words", [("chart", "constant α"), ("wall", "Coulomb's plane")])
def test_a_saved_picture_stands_alone(visit, picture, own_words):
    page = visit("phi=35&omega=2H:1V&delta=1/2phi&state=passive&kh=0.1&height=3&unit_weight=1.9")
    name, drawing = saved(page, picture)
    assert name == f"{picture}-passive-coulomb.svg"
    expected = [
        "Mononobe-Okabe passive earth pressure",
        "φ = 35°, α = 0°, ω = 26.565°, δ = 17.5°, kh = 0.1, H = 3 m, γ = 1.9 kN/m³",
        f"KP = {page.inner_text('#K_P')}",
        f"KP = {page.inner_text('#better-K_P')}",
        *("Caution:", "Warning:", "earthcharts", own_words),
    ]
    assert [part for part in expected if part not in words(drawing)] == []
    # Word processors read only these elements, and no style sheet. A path without a fill would be drawn black.
    tags = {element.tag.removeprefix(SVG) for element in drawing.iter() if element is not drawing}
    assert tags <= {"title", "rect", "g", "clipPath", "path", "circle", "text", "tspan"}
    assert all(path.get("fill", "").startswith(("none", "rgb(")) for path in drawing.iter(f"{SVG}path"))
    assert {text.get("text-anchor") for text in drawing.iter(f"{SVG}text") if len(text)} == {"start"}
    assert not page.locator("#offscreen *").count()


def test_a_chart_that_is_saved_at_once_has_its_finished_curves(visit):
    page = visit("phi=30&state=passive&method=slip-line")
    with page.expect_download() as download:
        page.evaluate("""() => {
          const field = document.getElementById("phi");
          field.value = "40";
          field.dispatchEvent(new Event("input", { bubbles: true }));
          document.getElementById("chart-save").dispatchEvent(new Event("click"));
        }""")
    _, later = saved(visit("phi=40&state=passive&method=slip-line"), "chart")
    assert ElementTree.tostring(ElementTree.parse(download.value.path()).getroot()) == ElementTree.tostring(later)


def test_without_a_solution_the_wall_says_so_and_an_empty_chart_cannot_be_saved(visit):
    page = visit("phi=30&omega=35")
    assert "No solution: The ground slope" in words(saved(page, "wall")[1]) and page.is_disabled("#chart-save")


def test_an_input_that_is_left_out_is_named_wherever_the_result_goes(visit):
    address = "phi=30&kh=0.2&state=at-rest&height=4&unit_weight=20"
    page = visit(address, permissions=["clipboard-read", "clipboard-write"])
    assert "not used" not in page.inner_text("#result")
    page.click("#comparison [data-method=usace]")
    caution = "Caution: kh = 0.2 is not used by the USACE method."
    assert page.inner_text("#verdict").replace("\xa0", " ") == caution
    assert all(caution in words(saved(page, picture)[1]) for picture in ("chart", "wall"))
    page.click("#copy")
    page.wait_for_selector("#copied:not(:empty)")
    assert caution in page.evaluate("navigator.clipboard.readText()").replace("_", "")


@pytest.mark.parametrize(
    "address, named",
    [
        ("phi=30&alpha=10&delta=2/3phi&kv=0.0&state=at-rest", "α = 10°, δ = 20° are not used by the Jaky method"),
        ("phi=35&delta=30&state=passive&slope_height=2", "h/H = 2 is not used by the Coulomb method"),
        ("phi=30&delta=rough&method=rankine", "δ is not used by the Rankine method"),
    ],
)
def test_every_kind_of_input_that_is_left_out_is_named(visit, address, named):
    page = visit(address)
    assert named in page.inner_text("#verdict").replace("\xa0", " ") and named in words(saved(page, "wall")[1])
