"""The page's formulas and its reading of text, against the package's, which are tested against publications."""

import json
import math
import random
import re
from collections import Counter, defaultdict

import numpy as np
import pytest

from earthcharts.core.case import INPUTS, Case, State
from earthcharts.core.errors import InputError
from earthcharts.core.input_warnings import delta_warnings, density_warning
from earthcharts.core.limits import radians_warning
from earthcharts.core.ranges import parse_case
from earthcharts.core.terms import parse_term
from earthcharts.core.units import UNITS, degrees, figures, unit_weight_warning
from earthcharts.reports.explorer.messages import with_page_names
from earthcharts.theory import answer as theory
from earthcharts.theory.reasons import reason
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import CAUTIONS, STATUSES

AGREEMENT = 1e-9
"""Relative, or absolute for a value below 1."""
SLIP_LINE_AGREEMENT, WEDGE_AGREEMENT = 1e-4, 1e-3
HEIGHT, UNIT_WEIGHT = 6.0, 18.0
CLOSED_FORMS = {
    **{(state, name): 3 for state in ("active", "passive") for name in ("coulomb", "annex-c")},
    **{(state, "rankine"): 2 for state in ("active", "passive")},
    ("at-rest", "jaky"): 1.5,
    ("at-rest", "usace"): 1,
}
"""Each with its share of the seeded cases."""


def evaluate(page, function, items):
    """Apply a JavaScript function to each item. JSON is much the quickest way across; NaN comes back as None."""
    script = f"text => JSON.stringify(JSON.parse(text).map({function}))"
    return json.loads(page.evaluate(script, json.dumps(items)))


def seeded_case(chance, method):
    """About half lie on an edge of the range, or a hair to either side of one."""

    def between(low, high):
        return round(chance.uniform(low, high), chance.choice([0, 1, 9]))

    def on_edge(ordinary, *edges):
        if chance.random() < 0.8:
            return ordinary
        return chance.choice(edges) + chance.choice([0, 0, 0, 1e-3, -1e-3])

    phi = chance.choice([0.0, 0.5, 45.0, 60.0, 75.0, 90.0]) if chance.random() < 0.06 else between(5, 50)
    omega = on_edge(between(-1.05 * phi, 1.05 * phi), 0.0, phi, -phi)
    delta = on_edge(between(-0.6 * phi, 1.05 * phi), 0.0, phi, -phi)
    poles = (90 - delta, phi - 90, phi + delta + omega - 90, omega + 90, omega - 90, 90.0)
    alpha = on_edge(between(-40, 70), 0.0, 0.0, 0.0, *poles)
    kh = kv = 0.0
    if chance.random() < 0.4:
        kv = chance.choice([0.0, round(chance.uniform(-0.4, 0.4), 2)])
        margin = phi + omega if method.state == "passive" else phi - omega
        limiting = round((1 - kv) * math.tan(math.radians(min(max(margin, 0), 80))), chance.choice([3, 6]))
        kh = max(on_edge(round(chance.uniform(0, 0.4), 3), 0.0, limiting), 0.0)
    if kh and method.state.is_at_rest and chance.random() < 0.7:
        omega = 0.0  # Wood's increment is for level ground only
    given = {"phi": phi, "alpha": alpha, "omega": omega, "delta": delta, "kh": kh, "kv": kv, "ocr": between(1, 60)}
    return {name: value + 0.0 for name, value in given.items() if name in method.takes}


def solve_in_bulk(monkeypatch, cases):
    """Let `answer` find its values ready. One at a time, NumPy would take minutes over them."""
    solved, further = {}, {}

    def solve_all(method, needed):
        columns = Case(*np.array(needed).T)
        cells = theory.evaluate(method, columns)
        extras = theory.extras_and_notes(method, columns, cells.status)
        for i, (case, *row) in enumerate(zip(needed, *(column.tolist() for column in cells), strict=True)):
            solved[method, case] = theory.Values(*row[:3], STATUSES[row[3]], CAUTIONS[row[4]])
            further[method, case] = {name: column[i] for name, column in extras.items()}

    needed, opinions = defaultdict(set), defaultdict(set)
    for method, given in cases:
        case = Case(**given)
        needed[method] |= {case, case._replace(kv=-case.kv), case._replace(kh=0.0)}
    for method, its_cases in needed.items():
        solve_all(method, list(its_cases))
    for method, given in cases:
        caution = solved[method, Case(**given)].caution
        if caution and (other := method.caution(caution).second_opinion):
            opinions[find_method(method.state, other)].add(Case(**given))
    for method, its_cases in opinions.items():
        solve_all(method, list(its_cases))
    solve_one = theory.solve  # for the few simpler cases that give a bound
    monkeypatch.setattr(theory, "solve", lambda method, case: solved.get((method, case)) or solve_one(method, case))
    monkeypatch.setattr(theory, "extras_and_notes", lambda method, case, _: further[method, case])


def in_parts(sentence):
    """Split a sentence into its words and its numbers."""
    parts = re.split(r"(-?\d+\.?\d*)", sentence) if sentence else []
    return [float(part) if i % 2 else part for i, part in enumerate(parts)]


def expected(method, given):
    found = theory.answer(method, Case(**given))
    other, reversed_kv = found.second_opinion, found.kv_reversed
    is_plane = found.values.caution in ("plane_surface_passive", "plane_surface_active")
    return {
        "values": list(found.values),
        "reason": None if found.values.ok else with_page_names(reason(method.state, found.case, found.values.status)),
        "second opinion": other and [other.method.name, *other.values[:4]],
        "plane error": in_parts(found.plane_error),
        "bound": in_parts(found.slip_line_value()) if is_plane and not other else [],
        "K_c": in_parts(found.cohesion_caution or ""),
        "friction": found.wall_friction_needed,
        "kv": reversed_kv and [reversed_kv.kv, reversed_kv.thrust_ratio, *reversed_kv.values],
        "extras": [x for pair in found.extras.items() for x in pair],
        "notes": [note.name for note in found.notes],
        "forces": list(found.forces(HEIGHT, UNIT_WEIGHT)) if found.values.ok else None,
    }


ANSWER = f"""([state, method, given]) => {{
  const numbers = {{ ...given, height: {HEIGHT}, unit_weight: {UNIT_WEIGHT} }};
  const texts = Object.entries(numbers).map(([name, value]) => [name, String(value)]);
  const typed = {{ ...modules["address.js"].defaults(), ...Object.fromEntries(texts), state, method }};
  const {{ found, forces }} = modules["calculation.js"].calculate(typed);
  const inParts = (text) =>
    text ? text.split(/(-?\\d+\\.?\\d*(?:e\\+\\d+)?)/).map((x, i) => i % 2 ? Number(x) : x) : [];
  const listed = (v) => [v.K, v.K_H, v.K_V, v.status, v.caution];
  const {{ secondOpinion: other, kvReversed: kv }} = found;
  return {{
    values: listed(found.values),
    reason: found.reason ?? null,
    "second opinion": other ? [other.method.name, ...listed(other.values).slice(0, 4)] : null,
    "plane error": inParts(modules["result_text.js"].planeError(found)),
    bound: inParts(modules["result_text.js"].boundText(found)),
    K_c: inParts(modules["result_text.js"].cohesionCaution(found)),
    friction: found.wallFrictionNeeded ?? null,
    kv: kv ? [kv.kv, kv.thrustRatio, ...listed(kv.values)] : null,
    extras: Object.entries(found.extras).flat(),
    notes: found.notes,
    forces: forces && [forces.whole, forces.horizontal, forces.vertical, forces.height],
  }};
}}"""


def agree(python, page, tolerance=AGREEMENT, floor=AGREEMENT):
    if isinstance(python, list):
        same_length = isinstance(page, list) and len(python) == len(page)
        return same_length and all(agree(*pair, tolerance, floor) for pair in zip(python, page, strict=True))
    if isinstance(python, float) and not math.isfinite(python):
        return page is None
    if isinstance(python, float):
        return page is not None and math.isclose(python, page, rel_tol=tolerance, abs_tol=floor)
    return python == page


def compare_with_the_package(page, monkeypatch, cases, tolerance=AGREEMENT, floor=AGREEMENT):
    """Assert that the page gives the package's answer to every case. Return how often each outcome was seen."""
    on_page = evaluate(page, ANSWER, [(method.state, method.name, given) for method, given in cases])
    solve_in_bulk(monkeypatch, cases)
    differences, seen = [], Counter()
    for (method, given), shown in zip(cases, on_page, strict=True):
        wanted = expected(method, given)
        seen.update([*wanted["values"][3:], *wanted["notes"], *(key for key in wanted if wanted[key])])
        if wanted["plane error"] and agree(wanted["values"][0], wanted["second opinion"][1]):
            del wanted["plane error"][2:], shown["plane error"][2:]  # "above" or "below" is then a matter of rounding
        for key in wanted:
            by_slip_lines = key in ("second opinion", "plane error") and wanted["plane error"]
            if not agree(wanted[key], shown[key], SLIP_LINE_AGREEMENT if by_slip_lines else tolerance, floor):
                differences.append((method.state, method.name, given, key, wanted[key], shown[key]))
    assert not differences, "\n".join([f"{len(differences)} differ", *map(str, differences[:40])])
    return seen


def test_ten_thousand_cases_of_the_closed_forms(visit, monkeypatch):
    chance = random.Random(14)
    methods = chance.choices([find_method(*key) for key in CLOSED_FORMS], list(CLOSED_FORMS.values()), k=10_000)
    seen = compare_with_the_package(visit(), monkeypatch, [(method, seeded_case(chance, method)) for method in methods])
    of_other_methods = {"not_converged", "missing_input", "deep_slip", "coarse_mechanism", "cohesion_overstated"}
    parts = {
        "reason",
        "plane error",
        "K_c",
        "second opinion",
        "friction",
        "kv",
        "extras",
        "discontinuity",
        "exceeds_passive",
        "upper_estimate",
    }
    assert {name for name in {*STATUSES, *CAUTIONS, *parts} - of_other_methods if seen[name] < 20} == set()
    assert seen["ok"] > 5000


def test_slip_lines(visit, monkeypatch):
    chance = random.Random(23)
    methods = [find_method(state, "slip-line") for state in ("active", "passive")] * 400
    cases = [(method, seeded_case(chance, method)) for method in methods]
    seen = compare_with_the_package(visit(), monkeypatch, cases, SLIP_LINE_AGREEMENT)
    assert seen["ok"] > 400 and min(seen[name] for name in ("no_field", "no_wedge", "discontinuity", "kv")) >= 10


def seeded_wedge(chance, method):
    """Most have cohesion, half have a slope that ends, and many a slope steeper than φ."""
    given = seeded_case(chance, method)
    if chance.random() < 0.3:
        given["omega"] = round(chance.uniform(-60, 60), 1)
    if chance.random() < 0.65:
        given["cohesion_ratio"] = round(chance.uniform(0, chance.choice([0.05, 0.3])), 3)
    if chance.random() < 0.5:
        given["slope_height"] = round(chance.uniform(0, chance.choice([1, 1, 10])), chance.choice([0, 2, 2]))
    return given


def test_the_trial_wedge(visit, monkeypatch):
    chance = random.Random(23)
    methods = [find_method(state, "wedge") for state in ("active", "active", "passive")] * 70
    cases = [(method, seeded_wedge(chance, method)) for method in methods]
    seen = compare_with_the_package(visit(), monkeypatch, cases, WEDGE_AGREEMENT, floor=1e-6)
    outcomes = ("slope_exceeds_friction", "no_wedge", "deep_slip", "plane_surface_passive", "slope_needs_check", "kv")
    assert seen["ok"] > 100 and min(seen[name] for name in (*outcomes, "bound")) >= 3


def test_the_page_offers_exactly_the_methods_that_are_compared_here(visit):
    offered = evaluate(visit(), '(state) => modules["theory/registry.js"].methodsOf(state)', list(State))
    searches = {(state, name) for state in ("active", "passive") for name in ("slip-line", "wedge")}
    assert {(method["state"], method["name"]) for methods in offered for method in methods} == {
        *CLOSED_FORMS,
        *searches,
    }


def wedge_coefficient(state, rho, case):
    """K of the wedge above a plane at ρ, from its corners and its two equations of equilibrium."""
    sign = 1 if state == "passive" else -1
    phi, alpha, omega, delta, theta, rho = map(math.radians, (*case.angles, rho))
    crest = -math.tan(alpha)
    x = (1 - crest * math.tan(omega)) / (math.sin(rho) - math.cos(rho) * math.tan(omega))
    weight = abs(crest * x * math.sin(rho) - x * math.cos(rho))
    thrust, reaction = alpha - sign * delta, rho + math.pi / 2 + sign * phi
    load_x, load_y = sign * weight * math.tan(theta), -weight
    return (load_y * math.cos(reaction) - load_x * math.sin(reaction)) / math.sin(reaction - thrust)


PLANE = """([state, given]) =>
  modules["theory/critical_plane.js"].criticalPlane(state, modules["core/angles.js"].makeCase(given))"""


def test_the_critical_plane_carries_coulombs_thrust(visit):
    page = visit()
    # Rankine's planes, 45° ± φ/2; and without friction no plane is critical.
    smooth = [("active", {"phi": 30}), ("passive", {"phi": 30}), ("active", {"phi": 0})]
    assert evaluate(page, PLANE, smooth) == [pytest.approx(60, abs=1e-3), pytest.approx(30, abs=1e-3), None]
    chance = random.Random(7)
    ranges = {"phi": (28, 40), "alpha": (-15, 30), "omega": (-12, 12), "delta": (-10, 20), "kh": (0, 0.2)}
    states = ["active", "passive"] * 100
    cases = [(state, {name: chance.uniform(*span) for name, span in ranges.items()}) for state in states]
    for (state, given), rho in zip(cases, evaluate(page, PLANE, cases), strict=True):
        K = theory.answer(find_method(state, "coulomb"), Case(**given)).values.K
        assert wedge_coefficient(state, rho, Case(**given)) == pytest.approx(K, rel=1e-8)


TEXTS = [
    *("20", " 20 ", "+20", "-20", "−20", "–0.5", "- 5", "20.", ".5", "1e1", "1E-2", "1e999", "-0", "２０"),
    *("0", "1", "-1", "20 degrees"),
    *("90", "90.0001", "10", "10.5", "0.999", "100", "101", "1e6", "1000001", "20°", "20 deg", "20º"),
    *("2H:1V", "1V:2H", "2 h : 1 v", "2H to 1V", "1.5H/1V", "-3H:1V", "- 1V:3H", "0H:1V", "0H:0V", "2H:1H", "1 in 2"),
    *("−1 in 3", "1 in 0", "50%", "10 %", "-18%", "1:3", "-1:3", "1/3", "1 to 3", "0:3", "1/0", "0/3", "30/2", "-1/2"),
    *("2/3", "⅔", "⅔φ", "2/3 φ'", "2/3phi", "(2/3)φ′", "2ϕ/3", "phi/2", "phi", "-phi", "0.5*phi", "0.5×ø"),
    *("phi/0", "0phi", "2omega", "ω/2", "1½", "1_0", "0x10", "2H:", "2H", "2/", "-", ".", "1e", "1.2.3", "1 2"),
    *("$&", "{text}", "2/3 of phi"),
]  # fmt: skip
TERM = """([name, text]) => {
  const term = modules["core/terms.js"].parseTerm(name, text);
  return typeof term === "string" ? term : [term.fixed, term.share];
}"""


def test_a_field_reads_and_refuses_what_the_package_does(visit):
    chance = random.Random(3)
    pieces = ["1", "2", "0", ".", "/", ":", "h", "V", " ", "-", "%", " in ", "phi", "ω", "°", "(", ")", "e", "½"]
    scrambled = ["".join(chance.choices(pieces, k=chance.randint(1, 5))) for _ in range(1000)]
    typed = [(name, text) for name in (*INPUTS, "height", "unit_weight") for text in TEXTS]
    typed += [(name, text) for name in ("alpha", "omega", "delta", "kv") for text in scrambled]
    page = visit()
    differences = []
    for (name, text), shown in zip(typed, evaluate(page, TERM, typed), strict=True):
        try:
            wanted = list(parse_term(name, text))
        except InputError as error:
            wanted = str(error).replace(" with a decimal point", "")
        if not agree(wanted, shown):
            differences.append((name, text, wanted, shown))
    assert differences == []

    with_commas = [("phi", "32,5"), ("omega", "1,5H:1V"), ("delta", "0,5phi"), ("kh", ",15")]
    for (name, text), shown in zip(with_commas, evaluate(page, TERM, with_commas), strict=True):
        assert agree(list(parse_term(name, text.replace(",", "."))), shown)
    assert all(isinstance(shown, str) for shown in evaluate(page, TERM, [("phi", "30,35,40"), ("height", "1,000.5")]))


CALCULATION = """(given) => {
  const { numbers, warnings } = modules["calculation.js"].calculate({ ...modules["address.js"].defaults(), ...given });
  return { numbers, warnings: Object.values(warnings).flat() };
}"""


def test_shares_follow_their_parents(visit):
    typed = {"phi": "33.3", "omega": "0.1phi", "alpha": "3omega", "delta": "2/3"}
    (shown,) = evaluate(visit(), CALCULATION, [typed])
    assert [shown["numbers"][name] for name in typed] == [getattr(parse_case(typed), name) for name in typed]


def test_the_input_warnings_are_the_packages(visit):
    cases = [
        {"state": state, "phi": phi, "delta": delta, "height": "5", "unit_weight": weight, "units": units}
        for state in ("active", "passive")
        for phi in ("0", "0.52", "1.57", "1.58")
        for delta in ("0", "0.67", "-0.5", "1", "-10", "-1/2", "0.5phi")
        for weight in ("0.05", "1", "1.9", "2.8", "35", "110", "1900")
        for units in UNITS
    ]
    for case, shown in zip(cases, evaluate(visit(), CALCULATION, cases), strict=True):
        weight, units = float(case["unit_weight"]), UNITS[case["units"]]
        of_weight = filter(None, (unit_weight_warning(weight, units), density_warning(weight, units)))
        wanted = [
            radians_warning(float(case["phi"])),
            *delta_warnings(case["state"], parse_term("delta", case["delta"])),
        ]
        assert shown["warnings"] == [*filter(None, wanted), *(f"the unit weight {warning}" for warning in of_weight)]


def test_numbers_are_written_as_in_the_package(visit):
    chance = random.Random(5)
    numbers = [0.0, -1e-12, 999.96, *(chance.uniform(-1, 1) * 10 ** chance.randint(-5, 9) for _ in range(300))]
    writing = '(x) => [modules["core/numbers.js"].formatForce(x), modules["core/numbers.js"].formatAngle(x % 90)]'
    assert evaluate(visit(), writing, numbers) == [[figures(x), degrees(math.fmod(x, 90))] for x in numbers]
