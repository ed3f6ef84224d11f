"""The page on assumptions and limits."""

from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import Font
from earthcharts.theory.method import Method


def assumptions_pages(method: Method, seismic: bool, size: tuple[float, float]) -> list[Page]:
    flow, active = Flow(size, Font(9.2)), method.state == "active"
    flow.page.bookmarks.append(("Assumptions and limits",))
    flow.heading("Assumptions and limits", 15)
    equation = method.equation_for(seismic)
    flow.paragraph(f"Every point is computed from the equation below. {equation.source}.")
    flow.formula(equation.tex, 12)

    flow.heading("What is assumed")
    movement = (
        "The wall yields away from the soil, by about 0.001 H to 0.004 H in granular fill. A wall that cannot move "
        "carries the higher pressure at rest."
        if active
        else "The wall is pushed into the soil, by about 0.005 H in dense sand and 0.01 H in loose sand."
    )
    quake = (
        "An earthquake is a steady acceleration: k_h in the unfavourable direction, and k_v upward on the soil when "
        "positive. " + ("Its addition to the thrust acts at 0.6 H." if active else "The thrust acts at H/3.")
    )
    flow.bullets([
        "The soil is dry, uniform and cohesionless. The wall is long, and its back face is a plane.",
        "The ground is one plane without end, and carries no load.",
        method.mechanism,
        movement,
        quake if seismic else "The pressure grows in proportion to depth, so the thrust acts at H/3 above the foot.",
    ])  # fmt: skip

    flow.heading("Where there is no solution")
    flow.bullets([limit.in_words(seismic) for limit in method.limits])

    flow.heading("Where to take care")
    flow.bullets([
        *(caution.explanation for caution in method.cautions),
        *method.remarks,
        "Water, layers, cohesion, surcharge, broken ground and compaction are not in these charts. Water alone can "
        "double the active thrust. earthcharts wall takes all of them but compaction.",
        "The values include no factor of safety. At every node, half a millimetre on the page printed at full size is "
        "worth at most 1.5% of the whole coefficient.",
    ])  # fmt: skip
    return flow.pages
