"""The page's formulas and its reading of text, against the package's, which are tested against publications."""

import dataclasses
import json
import math
import random
from collections import Counter

import numpy as np
import pytest

from earthcharts.core.case import INPUTS, Case
from earthcharts.core.errors import InputError
from earthcharts.core.input_warnings import delta_warnings, density_warning
from earthcharts.core.limits import radians_warning
from earthcharts.core.ranges import parse_case
from earthcharts.core.terms import parse_term
from earthcharts.core.units import UNITS, degrees, figures, unit_weight_warning
from earthcharts.theory import answer as theory
from earthcharts.theory.registry import find_method
from earthcharts.theory.status import CAUTIONS, STATUSES

AGREEMENT = 1e-9
"""Relative, or absolute for a value below 1."""
HEIGHT, UNIT_WEIGHT = 6.0, 18.0
CLOSED_FORMS = [
    *((state, name) for state in ("active", "passive") for name in ("coulomb", "rankine", "annex-c")),
    ("at-rest", "jaky"),
    ("at-rest", "usace"),
]
SHARES = [3, 2, 3, 3, 2, 3, 0.5, 1]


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
    given = {"phi": phi, "alpha": alpha, "omega": omega, "delta": delta, "kh": kh, "kv": kv, "ocr": between(1, 60)}
    return {name: value + 0.0 for name, value in given.items() if name in method.takes}


def as_on_the_page(state, name):
    """Beside a caution that names the slip-line method, the page gives Annex C."""
    method = find_method(state, name)
    cautions = [c._replace(second_opinion=c.second_opinion.replace("slip-line", "annex-c")) for c in method.cautions]
    return dataclasses.replace(method, cautions=tuple(cautions))


def solve_in_bulk(monkeypatch, cases):
    """Let `answer` find its values ready. One at a time, NumPy would take most of a minute over them."""
    solved, further = {}, {}
    for key in CLOSED_FORMS:
        method = find_method(*key)
        typed = [Case(**given) for other, given in cases if other.state == method.state]
        needed = [*typed, *(case._replace(kv=-case.kv) for case in typed), *(case._replace(kh=0.0) for case in typed)]
        columns = Case(*np.array(needed).T)
        cells = theory.evaluate(method, columns)
        extras = theory.further_values(method, columns, cells.status)
        for i, (case, *row) in enumerate(zip(needed, *(column.tolist() for column in cells), strict=True)):
            solved[key, case] = theory.Values(*row[:3], STATUSES[row[3]], CAUTIONS[row[4]])
            further[key, case] = {name: column[i] for name, column in extras.items()}
    monkeypatch.setattr(theory, "solve", lambda method, case: solved[(method.state, method.name), case])
    monkeypatch.setattr(theory, "further_values", lambda method, case, _: further[(method.state, method.name), case])


def expected(method, given):
    found = theory.answer(method, Case(**given))
    other, reversed_kv = found.second_opinion, found.kv_reversed
    return {
        "values": list(found.values),
        "reason": None if found.values.ok else found.reason,
        "second opinion": other and [other.method.name, *other.values[:4]],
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
  const {{ found, forces }} = modules["reading.js"].read(typed);
  const listed = (v) => [v.K, v.K_H, v.K_V, v.status, v.caution];
  const {{ secondOpinion: other, kvReversed: kv }} = found;
  return {{
    values: listed(found.values),
    reason: found.reason ?? null,
    "second opinion": other ? [other.method.name, ...listed(other.values).slice(0, 4)] : null,
    friction: found.wallFrictionNeeded ?? null,
    kv: kv ? [kv.kv, kv.thrustRatio, ...listed(kv.values)] : null,
    extras: Object.entries(found.extras).flat(),
    notes: found.notes,
    forces: forces && [forces.whole, forces.horizontal, forces.vertical, forces.height],
  }};
}}"""


def agree(python, page):
    if isinstance(python, list):
        return isinstance(page, list) and len(python) == len(page) and all(map(agree, python, page))
    if isinstance(python, float) and not math.isfinite(python):
        return page is None
    if isinstance(python, float):
        return page is not None and math.isclose(python, page, rel_tol=AGREEMENT, abs_tol=AGREEMENT)
    return python == page


def test_ten_thousand_cases(visit, monkeypatch):
    chance = random.Random(14)
    methods = chance.choices([as_on_the_page(*key) for key in CLOSED_FORMS], SHARES, k=10_000)
    cases = [(method, seeded_case(chance, method)) for method in methods]
    on_page = evaluate(visit(), ANSWER, [(method.state, method.name, given) for method, given in cases])
    solve_in_bulk(monkeypatch, cases)
    differences, seen = [], Counter()
    for (method, given), shown in zip(cases, on_page, strict=True):
        wanted = expected(method, given)
        seen.update([*wanted["values"][3:], *wanted["notes"], *(key for key in wanted if wanted[key])])
        for key in wanted:
            if not agree(wanted[key], shown[key]):
                differences.append((method.state, method.name, given, key, wanted[key], shown[key]))
    assert not differences, "\n".join([f"{len(differences)} differ", *map(str, differences[:40])])
    not_on_the_page = {"not_converged", "missing_input", "deep_slip", "coarse_mechanism"}
    possible = {*STATUSES, *CAUTIONS, *wanted, "discontinuity", "exceeds_passive"} - not_on_the_page
    assert {name for name in possible if seen[name] < 20} == set()
    assert seen["ok"] > 5000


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
        K = theory.answer(as_on_the_page(state, "coulomb"), Case(**given)).values.K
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


READING = """(given) => {
  const { numbers, doubts } = modules["reading.js"].read({ ...modules["address.js"].defaults(), ...given });
  return { numbers, doubts: Object.values(doubts).flat() };
}"""


def test_shares_follow_their_parents(visit):
    typed = {"phi": "33.3", "omega": "0.1phi", "alpha": "3omega", "delta": "2/3"}
    (shown,) = evaluate(visit(), READING, [typed])
    assert [shown["numbers"][name] for name in typed] == [getattr(parse_case(typed), name) for name in typed]


def test_the_doubts_are_the_packages(visit):
    cases = [
        {"state": state, "phi": phi, "delta": delta, "height": "5", "unit_weight": weight, "units": units}
        for state in ("active", "passive")
        for phi in ("0", "0.52", "1.57", "1.58")
        for delta in ("0", "0.67", "-0.5", "1", "-10", "-1/2", "0.5phi")
        for weight in ("0.05", "1", "1.9", "2.8", "35", "110", "1900")
        for units in UNITS
    ]
    for case, shown in zip(cases, evaluate(visit(), READING, cases), strict=True):
        weight, units = float(case["unit_weight"]), UNITS[case["units"]]
        of_weight = filter(None, (unit_weight_warning(weight, units), density_warning(weight, units)))
        wanted = [
            radians_warning(float(case["phi"])),
            *delta_warnings(case["state"], parse_term("delta", case["delta"])),
        ]
        assert shown["doubts"] == [*filter(None, wanted), *(f"the unit weight {doubt}" for doubt in of_weight)]


def test_numbers_are_written_as_in_the_package(visit):
    chance = random.Random(5)
    numbers = [0.0, -1e-12, 999.96, *(chance.uniform(-1, 1) * 10 ** chance.randint(-5, 9) for _ in range(300))]
    writing = '(x) => [modules["core/numbers.js"].figures(x), modules["core/numbers.js"].degrees(x % 90)]'
    assert evaluate(visit(), writing, numbers) == [[figures(x), degrees(math.fmod(x, 90))] for x in numbers]
