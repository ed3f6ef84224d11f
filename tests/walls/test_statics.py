"""Whole walls, on seeded random input, against the independent statics of hand_statics.py."""

import math
import random
from functools import cache

import pytest
from hand_statics import worst
from pytest import approx

from earthcharts import analyse_wall

SEEDS = range(150)
SLICING_ERROR = 1e-4
UPPER = ("toe", "front_run", "stem_top", "back_run")


def random_wall(seed):
    rng = random.Random(seed)
    between = rng.uniform

    def maybe(chance, low, high):
        return between(low, high) if rng.random() < chance else 0.0

    def soil(low, high):
        return {"unit_weight": between(16, 19), "saturated_unit_weight": between(19, 22), "phi": between(low, high)}

    H = between(3, 9)
    kind, method = rng.choice(
        [("cantilever", "rankine")] * 3 + [("gravity", "coulomb")] * 3 + [("gravity", "rankine"), ("gravity", "jaky")]
    )
    shape = rng.choice(["ordinary", "ordinary", "long toe", "deep and narrow"])
    narrow = 0.5 if shape == "deep and narrow" else 1.0
    section = {
        "kind": kind,
        "unit_weight": between(22, 25),
        "base_thickness": between(0.06, 0.2) * H,
        "stem_top": between(0.06, 0.15) * H,
        "toe": between(0.6, 1.2) * H if shape == "long toe" else maybe(0.8, 0.05, 0.25) * H,
        "front_run": maybe(0.5, 0.02, 0.2) * H,
        "back_run": narrow * H * (between(0.2, 0.5) if kind == "gravity" else maybe(0.3, 0.01, 0.05)),
    }
    heel = narrow * H * (maybe(0.6, 0.01, 0.25) if kind == "gravity" else between(0.3, 0.7))
    section["base_width"] = heel + sum(section[key] for key in UPPER)
    section["key_depth"] = maybe(0.35, 0.3, 1.7)

    layers = [{**soil(26, 40), "thickness": between(0.2, 0.45) * H} for _ in range(rng.randrange(3))] + [soil(26, 40)]
    ground = {"omega": 0.0 if method == "jaky" else maybe(0.5, -12, 22), "surcharge": maybe(0.5, 5, 40)}
    foundation = rng.choice([soil(28, 38), {**soil(15, 28), "cohesion": 20}, {**soil(0, 0), "cohesion": 80}])
    foundation["depth"] = H * (between(0.6, 0.9) if shape == "deep and narrow" else maybe(0.9, 0.1, 0.35))
    if rng.random() < 0.5:
        ground["water_depth"] = between(0.3, 1.3) * H
        if ground["water_depth"] < H and rng.random() < 0.6:
            foundation["water_level"] = between(-0.2, 1) * min(H - ground["water_depth"], foundation["depth"])
    content = {"wall": {"height": H}, "ground": ground, "layers": layers, "section": section, "foundation": foundation}
    content["stability"] = {
        "toe_soil": rng.random() < 0.8,
        "passive_resists": rng.random() < 0.7,
        "surcharge_resists": rng.random() < 0.2,
    }
    if method == "coulomb":
        content["wall"]["delta"] = between(0, 24)
    elif not ground["omega"] and rng.random() < 0.4:
        strip = {"offset": between(0, H), "width": between(1, 4), "magnitude": between(5, 40)}
        content["loads"] = [{"kind": "strip", **strip}]
    if method == "rankine" and not ground["omega"]:
        layers[0]["cohesion"] = maybe(0.4, 2, 10)
    return {**content, "method": method, "state": "at-rest" if method == "jaky" else "active"}


@cache
def analysed(seed):
    return analyse_wall(random_wall(seed))


@pytest.mark.parametrize("seed", SEEDS)
def test_each_check_agrees_with_thin_slices(seed):
    result = analysed(seed)
    found = {check["name"]: math.inf if check["value"] is None else check["value"] for check in result["checks"]}
    assert found == approx(worst(random_wall(seed)), rel=SLICING_ERROR, abs=SLICING_ERROR)
    for name in ("overturning", "sliding", "bearing"):
        assert (result[f"fs_{name}"] if result[f"fs_{name}"] is not None else math.inf) == found[name]


def test_the_sample_reaches_the_awkward_walls():
    counts = dict.fromkeys(("heel side", "deep", "lifts", "wet key", "no heel", "toe soil governs", "passes"), 0)
    for seed in SEEDS:
        result, section = analysed(seed), random_wall(seed)["section"]
        if not result["fs_bearing"]:
            continue
        B, e, cases = section["base_width"], result["eccentricity"], result["base_cases"]
        counts["heel side"] += e < -0.02 * B
        counts["deep"] += result["inputs"]["foundation"]["depth"] > B - 2 * abs(e)
        counts["lifts"] += result["contact_length"] < B
        counts["wet key"] += result.get("key", {}).get("water", 0) > 0
        counts["no heel"] += result["method"] == "coulomb" and math.isclose(B, sum(section[key] for key in UPPER))
        counts["toe soil governs"] += "Soil over the toe" in min(cases, key=lambda case: case["fs_bearing"])["with"]
        counts["passes"] += result["passes"]
    assert min(counts.values()) >= 5, counts
