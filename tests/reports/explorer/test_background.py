"""The curves of the slow methods, which fill in after the numbers."""

import io

import pytest
from pypdf import PdfReader

SLOW = "phi=35&omega=15&delta=20&state=passive&method=slip-line"
BUSY = "[aria-busy=true]"
TYPE = """(name, text) => {
  const field = document.getElementById(name);
  field.value = text;
  field.dispatchEvent(new Event("input", { bubbles: true }));
}"""
CURVES = """() => [...document.querySelectorAll("#chart .solid, #chart .shade, #trend .solid")]
  .map((path) => path.getAttribute("d"))"""


def test_the_answer_comes_first_and_no_old_curve_stays(visit):
    page, fresh = visit(SLOW), visit(SLOW.replace("35", "40"))
    old = page.evaluate(CURVES)
    K, busy, curves = page.evaluate(f"""() => {{
      ({TYPE})("phi", "40");
      return [document.getElementById("K_P").textContent, document.getElementById("chart").ariaBusy, ({CURVES})()];
    }}""")
    assert K == fresh.inner_text("#K_P") and busy == "true"
    assert not set(filter(None, old)) & set(curves)


@pytest.mark.parametrize("method", ["slip-line", "wedge"])
def test_interrupted_work_ends_in_the_curves_of_the_last_case(visit, method):
    page = visit(f"phi=35&state=passive&method={method}")
    page.evaluate(f"""async () => {{
      for (const [name, text] of [["phi", "40"], ["kh", "0.1"], ["phi", "x"], ["phi", "31"], ["delta", "9"]]) {{
        ({TYPE})(name, text);
        await new Promise((resume) => setTimeout(resume, 10));
      }}
    }}""")
    page.wait_for_selector(BUSY, state="detached")
    assert page.evaluate(CURVES) == visit(f"phi=31&kh=0.1&delta=9&state=passive&method={method}").evaluate(CURVES)


def test_pending_work_draws_nothing_after_the_input_becomes_unreadable(visit):
    page = visit(SLOW)
    page.evaluate(f"""async () => {{
      ({TYPE})("phi", "40");
      ({TYPE})("phi", "");
      await new Promise((resume) => setTimeout(resume, 200));
    }}""")
    assert page.evaluate(CURVES) == [] and not page.locator(BUSY).count()


def test_printing_finishes_the_curves(visit):
    page = visit(SLOW)
    busy = page.evaluate(f"""() => {{
      ({TYPE})("phi", "40");
      dispatchEvent(new Event("beforeprint"));
      return document.querySelectorAll("{BUSY}").length;
    }}""")
    assert busy == 0


@pytest.mark.parametrize(
    "address",
    [
        "phi=30&omega=25&kh=0.15&kv=0.1&alpha=20&delta=20&method=wedge&cohesion_ratio=0.12&height=20&unit_weight=110",
        "phi=35&omega=2H:1V&delta=0.9&alpha=-5&kh=0.1&kv=-0.1&state=passive&method=wedge&height=20&unit_weight=110",
    ],
)
def test_a_wedge_with_many_cautions_prints_on_one_page(visit, address):
    (sheet,) = PdfReader(io.BytesIO(visit(address).pdf(format="Letter"))).pages
    printed = "".join(sheet.extract_text().split())
    assert all(words in printed for words in ("Allmethods", "governingplane", "Caution:", "Warning:"))
