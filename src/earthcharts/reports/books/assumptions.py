"""The page on assumptions and limits."""

from earthcharts.pages import equations
from earthcharts.pages.flow import Flow
from earthcharts.pages.page import Page
from earthcharts.pages.style import Font
from earthcharts.theory.methods import Method

_MECHANISM = {
    "coulomb": "The soil slides as one rigid wedge, on a plane through the foot of the wall and along the back face, "
    "with the full friction φ and δ acting on each.",
    "rankine": "All the soil is on the point of failure, in the stress state of an endless slope, which the wall does "
    "not disturb. That state sets the direction of the thrust, and the wall must be rough enough to carry it.",
    "annex-c": "A fan of stresses joins Rankine's state at the ground to the state at the wall.",
    "slip-line": "All the soil near the wall is on the point of failure, on curved slip lines, with the full wall "
    "friction δ acting.",
}
_CAUTIONS = {
    "second_slip_plane": "In the shaded zone the back face is flatter than Rankine's outer slip plane and rougher than "
    "Rankine's stress needs. A second slip plane forms in the soil, a wedge stays on the wall, and the chart's K_H can "
    "be too low, by half at worst in Benson's ranges. Use Rankine there; earthcharts lookup gives both values.",
    "plane_surface_passive": "In the shaded zone Coulomb's value is more than 10% above that of a stress field, which "
    "errs on the safe side. A plane overestimates the resistance there, several times over for a dense soil on a "
    "rough wall or under rising ground. Use the slip-line method.",
    "plane_surface_active": "Under an overhang or falling ground the real slip surface is curved, and a plane gives "
    "too little thrust. A chart is shaded where a stress field, which errs on the safe side, gives over 8% more.",
}


def assumptions_pages(method: Method, seismic: bool, size: tuple[float, float]) -> list[Page]:
    flow, active = Flow(size, Font(9.2)), method.state == "active"
    flow.page.bookmarks.append(("Assumptions and limits",))
    flow.heading("Assumptions and limits", 15)
    equation, source = equations.of_method(method.state, method.name, seismic)
    flow.paragraph(f"Every point is computed from the equation below. {source}.")
    flow.formula(equation, 12)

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
        _MECHANISM[method.name],
        movement,
        quake if seismic else "The pressure grows in proportion to depth, so the thrust acts at H/3 above the foot.",
    ])  # fmt: skip

    flow.heading("Where there is no solution")
    theta = " + θ" * seismic
    limits = [
        f"A slope steeper than φ cannot stand{', and the inertia angle θ counts against it' * seismic}. At the limit "
        "the equation still has a value, but the slope has no margin of safety."
    ]
    if method.takes_delta:
        limits.append("The wall friction δ cannot exceed φ: the soil beside the wall would shear first.")
    if method.name == "coulomb" and active:
        limits.append(
            f"When α + δ{theta} reaches 90°, the thrust no longer pushes the wall over. Such nodes are left out."
        )
    if active:
        limits.append("Under an overhang as flat as φ, the soil stands without the wall.")
    elif method.name == "coulomb":
        limits.append("When φ + δ + ω − α reaches 90°, no plane wedge can be pushed up. Such nodes are left out.")
    flow.bullets(limits)

    flow.heading("Where to take care")
    care = [_CAUTIONS[caution.name] for caution in method.cautions]
    if method.name == "coulomb" and active:
        care.append("More wall friction does not always lower the thrust. K_H falls, but K_A can rise.")
    flow.bullets([
        *care,
        "Water, layers, cohesion, surcharge, broken ground and compaction are not in these charts. Water alone can "
        "double the active thrust. earthcharts wall takes all of them but compaction.",
        "The values include no factor of safety. At every node, half a millimetre on the page printed at full size is "
        "worth at most 1.5% of the whole coefficient.",
    ])  # fmt: skip
    return flow.pages
