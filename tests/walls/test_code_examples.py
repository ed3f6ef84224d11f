"""The worked examples of data/wall-examples.csv: JRC A.4, Colorado 11, and FHWA E4 and E7.

Each row is held to the published figure within 0.5% or its rounding, and more closely to the separately computed one.
"""

import csv
import math
from functools import cache
from pathlib import Path

import pytest
from pytest import approx
from sample_walls import example

import earthcharts
from earthcharts import analyse_wall

with (Path(__file__).parent.parent / "data" / "wall-examples.csv").open(encoding="utf-8") as source:
    ROWS = list(csv.DictReader(source))
NOT_AS_PRINTED = ("bearing utilisation (NOT REPRODUCED)", "toppling utilisation")
"""Our record of the JRC has 0.99 and 0.32, where both computations give 0.933 and 0.31497. See docs/validation.md."""
KIP = 1000
HEEL = "Surcharge over the heel"


def pick(result, situation, factors):
    (found,) = [each for each in result["combinations"] if (each["situation"], each["factors"]) == (situation, factors)]
    return found


def used(combination, name, key="utilisation"):
    return next(check[key] for check in combination["checks"] if check["name"] == name)


def jrc(code, **changes):
    return analyse_wall(example("eurocode", design={"code": code}, **changes))


def jrc_case(result, situation, weights, thrust, surcharge, **more):
    factors = {"Wall": weights, "Soil on the wall": weights, "Thrust": thrust, "Surcharge's thrust": surcharge}
    return pick(result, situation, factors | more)


@cache
def jrc_values():
    star, bare = jrc("ec7-da2*"), jrc("ec7-da2*", ground={"surcharge": 0})
    da1 = analyse_wall(example("eurocode", design={"code": "ec7-da1", "factors": {"da1-2": {"critical_state": 1}}}))
    plain, factored = jrc_case(star, "Characteristic", 1, 1, 1), jrc_case(star, "DA2*", 1.35, 1.35, 1.5)
    light = jrc_case(star, "DA2*", 1, 1.35, 1.5)
    height, tan_20 = 3 * bare["height_of_action"], math.tan(math.radians(20))
    design_thrust = pick(da1, "DA1-2", {"Wall": 1, "Soil on the wall": 1, "Thrust": 1})["horizontal"]
    rough = jrc_case(jrc("ec7-da2*", foundation={"critical_state_phi": 32.5}), "DA2*", 1, 1.35, 1.5)
    values = {
        ("char", "virtual back height"): height,
        ("char", "wall weight"): star["wall_weight"],
        ("char", "fill weight"): plain["vertical"] - star["wall_weight"] - star["thrust_v"],
        ("char", "weight moment about toe"): used(light, "overturning", "resistance"),
        ("M1", "Ka"): star["coefficients"][0]["K"],
        ("M2", "Ka"): design_thrust * math.hypot(1, tan_20) / (9.5 * height**2),
        ("char", "E_a,G"): bare["thrust"],
        ("char", "E_a,Q"): star["thrust"] - bare["thrust"],
        ("char", "H"): plain["horizontal"],
        ("char", "V"): plain["vertical"],
        ("char", "eccentricity"): plain["eccentricity"],
        ("char", "M_h"): plain["overturning_moment"],
        ("char", "M_h-M_v"): plain["overturning_moment"] - 3.9 * star["thrust_v"],
        ("A1+M1", "H_d"): factored["horizontal"],
        ("A1+M1", "V_d (weights x1.35, no heel surcharge)"): factored["vertical"],
        ("A1", "M_h"): factored["overturning_moment"],
        ("A1", "M_h-M_v"): used(factored, "overturning", "demand"),
        ("DA2*", "B'"): factored["effective_width"],
        ("DA2*", "R_k/B'"): 1.4 * used(factored, "bearing", "resistance"),
        ("DA2*", "R_k"): 1.4 * used(factored, "bearing", "resistance") * factored["effective_width"],
        ("DA2*", "bearing utilisation (NOT REPRODUCED)"): used(star, "bearing"),
        ("DA2*", "toppling utilisation (M_h-M_v)d/M_stb,k"): used(light, "overturning"),
        ("DA2*", "sliding utilisation, V_k tan32.5/1.1"): used(rough, "sliding"),
        ("DA2*", "sliding utilisation, V_k tan30/1.1"): used(star, "sliding"),
    }
    for name, result, permanent, variable in (
        ("DA1-1", da1, 1.35, 1.5),
        ("DA1-2", da1, 1, 1.3),
        ("DA2", jrc("ec7-da2"), 1.35, 1.5),
    ):
        light = jrc_case(result, name, 1, permanent, variable)
        heavy = jrc_case(result, name, permanent, permanent, variable, **{HEEL: variable})
        values[name, "H_d"] = light["horizontal"]
        values[name, "sliding utilisation, weights x1, delta=min(phi_d,30)"] = used(light, "sliding")
        for case, words in ((heavy, "unfavourable + heel surcharge"), (light, "favourable, no heel surcharge")):
            values[name, f"e, weights {words}"] = case["eccentricity"]
            values[name, f"bearing utilisation, weights {words}"] = used(case, "bearing")
    return values


@cache
def colorado_values():
    result = analyse_wall(example("aashto"))
    values = {
        ("unfactored", "Ka (back face 1 deg)"): float(earthcharts.coefficients(phi=34, alpha=1, delta=22.67).K),
        ("unfactored", "EH_H"): result["thrust_h"] / KIP,
        ("unfactored", "EH_V"): result["thrust_v"] / KIP,
    }
    for name, situation, concrete, soil, others in (
        ("Strength Ia", "Strength I", 0.9, 1, {"Thrust": 1.5, "Force 2": 1.75}),
        ("Strength Ib", "Strength I", 1.25, 1.35, {"Thrust": 1.5, "Force 2": 1.75, "Force 3": 1.75}),
        ("Strength IV", "Strength IV", 1.5, 1.35, {"Thrust": 1.5}),
        ("Service I", "Service I", 1, 1, {"Thrust": 1, "Force 2": 1, "Force 3": 1}),
        ("Extreme IIa", "Extreme Event II", 0.9, 1, {"Force 4": 1}),
        ("Extreme IIb", "Extreme Event II", 1.25, 1.35, {"Force 4": 1}),
    ):
        weights = {"Wall": concrete, "Force 1": concrete, "Soil on the wall": soil, "Soil over the toe": soil}
        case = pick(result, situation, weights | others)
        values[name, "V"], values[name, "H"] = case["vertical"] / KIP, case["horizontal"] / KIP
        values[name, "M_V"], values[name, "M_H"] = case["resisting_moment"] / KIP, case["overturning_moment"] / KIP
        values[name, "e"] = case["eccentricity"]
        values[name, "V/(B-2e)"] = case["vertical"] / case["effective_width"] / KIP
        if name == "Strength Ia":
            values[name, "V tan20 (no key)"] = used(case, "sliding", "resistance") / KIP
        if name == "Service I":
            values["unfactored", "LS_H"] = (case["horizontal"] - result["thrust_h"]) / KIP
    return values


@cache
def block_values():
    result, values = analyse_wall(example("aashto-block")), {}
    for name, situation, weight, thrust, live in (
        ("Strength max", "Strength I", 1.35, 1.5, 1.75),
        ("Strength min", "Strength I", 1, 0.9, 1.75),
        ("Critical (EV min, EH max)", "Strength I", 1, 1.5, 1.75),
        ("Service", "Service I", 1, 1, 1),
    ):
        factors = {"Wall": weight, "Thrust": thrust, "Surcharge's thrust": live}
        bare, loaded = pick(result, situation, factors), pick(result, situation, factors | {"Force 1": live})
        values[name, "H"] = bare["horizontal"] / KIP
        values[name, "e without LS on top"], values[name, "e with LS on top"] = (
            bare["eccentricity"],
            loaded["eccentricity"],
        )
        values[name, "V/(B-2e)"] = loaded["vertical"] / loaded["effective_width"] / KIP
        if name == "Service":  # no sliding check is made in service
            values[name, "sliding capacity/demand"] = bare["vertical"] / math.sqrt(3) / bare["horizontal"]
        else:
            values[name, "sliding capacity/demand"] = 1 / used(bare, "sliding")
    return values


@cache
def earthquake_values():
    result = analyse_wall(example("aashto-earthquake"))
    case = pick(result, "Extreme Event I, full thrust", {"Wall": 1, "Thrust": 1, "Force 1": 0.5})
    return {
        ("Extreme I", "K_AE at kh 0.206"): result["coefficients"][0]["K"],
        ("Extreme I", "P_AE (published K_AE)"): result["thrust"] / KIP,
        ("Extreme I", "H"): case["horizontal"] / KIP,
        ("Extreme I", "sliding capacity/demand"): 1 / used(case, "sliding"),
        ("Extreme I", "e, gamma_p min"): case["eccentricity"],
    }


VALUES = {"JRC_A4": jrc_values, "CDOT_11": colorado_values, "FHWA_E4": block_values, "FHWA_E7": earthquake_values}


def test_the_published_annex_d_resistance_to_its_last_digit():
    """The JRC prints 351.1 kPa and 1,076 kN/m for DA2* (pages 123 to 127, read in a transcription)."""
    assert (round(jrc_values()["DA2*", "R_k/B'"], 1), round(jrc_values()["DA2*", "R_k"])) == (351.1, 1076)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['example']} {row['case']} {row['quantity']}")
def test_worked_example(row):
    ours = VALUES[row["example"]]()[row["case"], row["quantity"]]
    # The separate computation took a collision of 2,612.5 lb/ft, where the example prints 2,610.
    if not (row["case"].startswith("Extreme II") and row["quantity"] == "e"):
        assert ours == approx(float(row["computed"]), rel=1e-3, abs=2e-4)
    if row["published"] and not row["quantity"].startswith(NOT_AS_PRINTED):
        rounding = 0.5 * 10.0 ** -len(row["published"].partition(".")[2])
        assert ours == approx(float(row["published"]), rel=5e-3, abs=rounding)
