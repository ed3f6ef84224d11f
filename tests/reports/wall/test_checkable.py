"""A checker with a calculator: each printed figure of a thrust is found again from other printed figures."""

import math
import random
import re
from itertools import pairwise

import pytest
from pytest import approx
from sample_walls import wall

NUMBER = r"−?\d[\d,]*(?:\.\d+)?"
ARITHMETIC = re.compile(r"(?:[\d.,+−×/()\[\]°²√ ]|sin|cos|tan)+")


def number(text):
    return float(text.replace("−", "-").replace(",", ""))


def calculate(text):
    """The value of printed arithmetic, and how far rounding to four figures can move it."""

    def value(nudged=None):
        places = iter(range(1000))

        def figure(match):
            return f"({number(match[0]) * (1.0005 if next(places) == nudged else 1)})"

        code = re.sub(r"\d[\d,]*(?:\.\d+)?", figure, text)
        code = re.sub(r"(sin|cos|tan) (\S+)°", r"* \1(radians(\2))", code)
        for printed, python in zip("−×[]²√", ("-", "*", "(", ")", "**2", "sqrt"), strict=True):
            code = code.replace(printed, python)
        return eval(re.sub(r"([*/(]) ?\* (?=[a-z])", r"\1", code), dict(vars(math)))

    return value(), sum(abs(value(i) - value()) for i in range(len(re.findall(NUMBER, text))))


def check_equations(result):
    """Every "arithmetic = figure" of every step. It returns the names of the steps that had one."""
    checked = set()
    for entry in result["working"]:
        for part in re.sub(r" \((surcharge|load \d+)\)", "", entry.get("equation", "")).split(";  "):
            for left, right in pairwise(part.split(" = ")):
                if ARITHMETIC.fullmatch(left) and (figure := re.match(NUMBER, right)):
                    found, slack = calculate(left)
                    assert number(figure[0]) == approx(found, abs=slack + 5e-4 * abs(found) + 1e-6), part
                    checked.add(entry["step"])
    return checked


def corners_of(text):
    return [(number(x), number(y)) for x, y in re.findall(rf"\(({NUMBER}),\s({NUMBER})\)", text)]


def check_wedges(result):
    """Areas from corners, weights from areas, lengths from corners, and the balance from all of those."""
    areas, corners, forces = [], [], []
    for entry in result["working"]:
        name, text = entry.get("step", ""), entry.get("equation", "")
        if name.startswith("Area"):
            own = corners_of(text)
            area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*own, own[0]])) / 2
            areas.append(re.search(f"area = ({NUMBER})", text)[1])
            assert number(areas[-1]) == approx(area, rel=2e-3, abs=4e-3)
            corners += own
        elif name == "Weight":
            assert re.findall(rf"\d × ({NUMBER})", text) == areas
        elif name == "Cohesion":
            for length in re.findall(rf"\d × ({NUMBER})", text):
                assert min(abs(math.dist(a, b) - number(length)) for a in corners for b in corners) < 0.01
        if name in ("Weight", "Surface load", "Whole weight", "Cohesion", "Adhesion"):
            forces.append(re.findall(f"= ({NUMBER})", text)[-1])
        if text.startswith("ρ ="):
            assert set(forces) <= set(re.findall(NUMBER, text))
            areas, corners, forces = [], [], []


def check_spans(result, height):
    *rows, total = next(entry["rows"] for entry in result["working"] if "Δd (m)" in entry.get("header", ()))
    widths, areas = [], []
    for _, *cells in rows:
        width, first, middle, last, area = map(number, cells)
        slack = 1e-3 * width * max(map(abs, (first, middle, last))) + 1e-5
        assert area == approx(width * (5 * first + 8 * middle + 5 * last) / 18, abs=2 * slack)
        widths.append(width)
        areas.append(area)
    assert sum(widths) == approx(height, rel=1e-3)
    assert number(total[-1]) == approx(sum(areas), abs=1e-3 * sum(map(abs, areas)))
    moment = total[-1].rstrip("0").removesuffix(".") if "." in total[-1] else total[-1]
    assert any(f" = {moment} / " in entry.get("equation", "") for entry in result["working"])


def last_figure(result, step):
    text = next(entry["equation"] for entry in result["working"] if entry.get("step") == step)
    return number(re.findall(f"= ({NUMBER})", text)[-1])


@pytest.mark.parametrize("seed", range(24))
def test_a_trial_wedge(seed):
    draw = random.Random(seed)
    layers = [
        (draw.uniform(16, 20), 26, {"cohesion": draw.choice([0, 5, 18]), "thickness": 3, "saturated_unit_weight": 21})
        for _ in range(2)
    ]
    loads = [
        {"kind": "line", "offset": draw.choice([0, 1, 2.5]), "magnitude": draw.uniform(20, 150)},
        {"kind": "strip", "offset": draw.uniform(0, 3), "width": 2, "magnitude": 30},
    ]
    keys = {
        "alpha": draw.choice([0, -12, 15]),
        "delta": 10,
        "adhesion": draw.choice([0, 3]),
        "water_depth": draw.choice([0, 4, 20]),
        "surcharge": draw.choice([0, 10]),
        "kh": draw.choice([0, 0.1]),
        "kv": draw.choice([0, -0.1]),
        "points": draw.choice(
            [[[0, 0]], [[0, 0], [2.5, 1], [5, 0.2]], [[0, 0], [1, 0], [1.02, 1]], [[0, 0], [9, -3.5]]]
        ),
        **draw.choice([{}, {}, {"tension_crack": False}, {"state": "passive"}]),
    }
    result = wall("wedge", 6, *layers, loads=loads, **keys)
    assert {"Weight", "Critical plane", "Point of action"} <= check_equations(result)
    check_wedges(result)
    check_spans(result, 6)
    soil = result["components"][0]
    printed = last_figure(result, "Critical plane"), last_figure(result, "Point of action")
    assert printed == approx((soil["force"], soil["height"]), rel=1e-3)
    if "thrust_before_crack" in result:
        unbroken = "Unbroken plane" if keys.get("tension_crack", True) else "Critical plane"
        step = "Before it opens" if result["thrust_water"] else unbroken
        assert last_figure(result, step) == approx(result["thrust_before_crack"], rel=1e-3)


@pytest.mark.parametrize("kh", [0, 0.3])
def test_a_wedge_that_stands_alone_until_an_earthquake(kh):
    result = wall("wedge", 3, (18, 30, {"cohesion": 16}), kh=kh)
    assert ("Point of action" in check_equations(result)) == bool(kh) == (result["thrust"] > 0)
    check_wedges(result)


@pytest.mark.parametrize(
    "method, keys",
    [
        ("rankine", {}),
        ("rankine", {"water_depth": 1, "surcharge": 5, "loads": [{"kind": "line", "offset": 2, "magnitude": 30}]}),
        ("rankine", {"omega": 10}),
        ("annex-c", {"delta": 12, "alpha": 8, "water_depth": 4}),
    ],
)
def test_the_crack_of_a_pressure_diagram(method, keys):
    layers = (17, 22, {"cohesion": 12, "thickness": 3}), (19, 26, {"cohesion": 22, "saturated_unit_weight": 21})
    result = wall(method, 7, *layers, **keys)
    assert {"End of tension", "Before it opens", "After it opens"} <= check_equations(result)
    printed = [last_figure(result, step) for step in ("End of tension", "Before it opens", "After it opens")]
    assert printed == approx([result[key] for key in ("crack_depth", "thrust_before_crack", "thrust")], rel=1e-3)
    before = next(entry["equation"] for entry in result["working"] if entry.get("step") == "Before it opens")
    terms = {abs(number(term)) for term in re.findall(NUMBER, before)}
    areas = next(entry["rows"] for entry in result["working"] if "Area (kN/m)" in entry.get("header", ()))
    assert {abs(number(row[4])) for row in areas} <= terms


@pytest.mark.parametrize("method", ["rankine", "wedge"])
def test_a_dry_crack_is_a_note_with_the_push_of_rain(method):
    """z_c = 2c / γ = 2 m, and ½ × 9.81 × 2² = 19.62."""
    result = wall(method, 6, (20, 0, {"cohesion": 20}))
    assert result["cautions"] == []
    assert any("dry" in entry.get("note", "") and "19.62 kN/m" in entry["note"] for entry in result["working"])


def test_the_small_forces_of_a_gravity_wall_have_their_working():
    section = {"kind": "gravity", "base_width": 3, "base_thickness": 0.5, "toe": 0.5, "stem_top": 1, "back_run": 0.7}
    section |= {"unit_weight": 24, "key_depth": 0.6}
    foundation = {"unit_weight": 19, "saturated_unit_weight": 21, "phi": 32, "depth": 1}
    result = wall("coulomb", 4, (20, 30), water_depth=2, section=section, foundation=foundation)
    steps = {entry["step"]: entry["equation"] for entry in result["working"] if "step" in entry}
    assert "½ × 9.81 × 1² = 4.905" in steps["Water in front"]
    assert "0.25 × 21 = 5.25 kN/m, at x = 0.25" in steps["Soil over the toe"]
    assert "0.6 × 24 + 0.6 × −9.81 = 8.514 kN/m, at x = 1 m" in steps["Key's weight"]
    assert "0.025 × −9.81" in steps["Water displaced"] and "= 49 kN/m" in steps["Soil on the ledge"]
