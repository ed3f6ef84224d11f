"""The active wedge in soil that cannot pull. The random walls are seeded."""

import math
import random
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from sample_walls import describe, wall

from earthcharts import analyse_wall
from earthcharts.files.toml import load_toml
from earthcharts.theory.wedge.cracks import cracked
from earthcharts.theory.wedge.resultant import distribute, solve
from earthcharts.walls.model.backfill import build_backfill
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.thrust.trial_wedge import build_wedge

WALLS = Path(__file__).parents[1] / "data" / "walls"
SEEDS = range(5)


def action(result):
    assert result["status"] == "ok"
    return result["thrust"], result["height_of_action"]


def wedge(layers, keys):
    return build_wedge(build_backfill(load_toml(describe("wedge", 6, *layers, **keys), WallFile)))


def cracked_action(layers, keys):
    """The soil's thrust and its height, without the uncracked wedge and the listed planes of a whole result."""
    found = solve(wedge(layers, keys), can_pull=False)
    assert found.foot.status == "ok" and found.action.thrust > 0
    return found.action.thrust, found.height


def foot_thrust(layers, keys):
    """One search, where the height of action takes forty."""
    found = cracked(wedge(layers, keys)).extreme()
    assert found.status == "ok"
    return found.thrust


def random_layers(draw, count):
    phi = draw.uniform(22, 34)
    return [
        (draw.uniform(16, 20), phi, {"cohesion": draw.choice([0, 4, 15, 35]), "saturated_unit_weight": 21,
                                     **({"thickness": draw.uniform(0.4, 2.2)} if i < count - 1 else {})})
        for i in range(count)
    ]  # fmt: skip


def random_wall(seed):
    draw = random.Random(seed)
    keys = {
        "alpha": draw.choice([0, -8, 10]),
        "delta": draw.uniform(0, 15),
        "adhesion": draw.choice([0, 3]),
        "water_depth": draw.uniform(1, 9),
        "surcharge": draw.choice([0, 10]),
        "kh": draw.choice([0, 0.1]),
        "loads": [{"kind": "line", "offset": draw.uniform(0.5, 4), "magnitude": draw.uniform(20, 150)}],
        **draw.choice([{}, {"omega": 8}, {"points": [[0, 0], [2, 0.7], [5, 0.2]]}]),
    }
    return random_layers(draw, 3), keys


def test_the_reference_walls():
    """Rankine's positive area for the first two. The third is one wedge balanced with a crack at the load."""
    assert action(analyse_wall(WALLS / "cohesion-wide-strip.toml")) == approx((17.33, 0.726), rel=1e-3)
    assert analyse_wall(WALLS / "sand-over-clay.toml")["thrust"] == approx(60.4, rel=1e-3)
    line = analyse_wall(WALLS / "cohesion-line-load.toml")
    assert (line["thrust"], line["slip_angle"], line["crack_depth"]) == approx((123.7, 64.95, 1.79), rel=3e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_very_wide_strip_is_a_surcharge(seed):
    layers, keys = random_wall(seed)
    strip = {"kind": "strip", "offset": 0, "width": 1000, "magnitude": 25}
    as_strip = cracked_action(layers, keys | {"loads": [*keys["loads"], strip]})
    as_surcharge = cracked_action(layers, keys | {"surcharge": keys["surcharge"] + 25})
    assert as_strip == approx(as_surcharge, rel=1e-4)


@pytest.mark.parametrize("seed", range(10))
def test_any_layering_gives_rankines_positive_area(seed):
    draw = random.Random(seed)
    layers = random_layers(draw, draw.randint(2, 5))
    keys = {"surcharge": draw.choice([0, 15]), "water_depth": draw.uniform(0, 10)}
    found, rankine = (wall(method, 7, *layers, **keys) for method in ("wedge", "rankine"))
    assert action(found) == approx(action(rankine), rel=1e-4)
    assert found["thrust_before_crack"] == approx(rankine["thrust_before_crack"], rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_thinner_layer_matters_less(seed):
    layers, keys = random_wall(seed)
    place = seed % 3
    if place == 0:  # ground above the top of the wall belongs to the first layer, which would then not be thin
        keys = {key: value for key, value in keys.items() if key not in ("omega", "points")} | {"omega": -5}

    def with_film(thickness):
        film = (18, layers[0][1], {"cohesion": 60 * (seed % 2), "thickness": thickness, "saturated_unit_weight": 21})
        return [*layers[:place], film, *layers[place:]]

    assert foot_thrust(with_film(1e-2), keys) == approx(foot_thrust(layers, keys), rel=3e-2)
    assert cracked_action(with_film(1e-4), keys) == approx(cracked_action(layers, keys), rel=3e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_or_less_cohesion_never_lowers_the_thrust(seed):
    layers, keys = random_wall(seed)
    least = foot_thrust(layers, keys) * (1 - 1e-6)
    strip = {"kind": "strip", "offset": 0.7 * seed, "width": 1, "magnitude": 10}
    assert foot_thrust(layers, keys | {"loads": [*keys["loads"], strip]}) >= least
    weight, phi, strongest = max(layers, key=lambda layer: layer[2]["cohesion"])
    weaker = (weight, phi, strongest | {"cohesion": 0.9 * strongest["cohesion"]})
    assert foot_thrust([weaker if x[2] is strongest else x for x in layers], keys) >= least


@pytest.mark.parametrize("seed", SEEDS)
def test_a_trace_of_cohesion_changes_nothing(seed):
    keys = random_wall(seed)[1] | {"adhesion": 0}
    trace, none = (cracked_action([(19, 30, {"cohesion": c, "saturated_unit_weight": 21})], keys) for c in (1e-6, 0))
    assert trace == approx(none, rel=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_against_a_scan_of_every_stepped_surface(seed):
    """An independent search on a lattice: from each node the surface slides up one cell, or cracks up one."""
    draw = random.Random(seed)
    H, cells, phi, delta, kh = 6, 300, math.radians(25), math.radians(12), draw.choice([0, 0.15])
    cohesions, offset, force = draw.sample([0, 8, 40], 3), draw.uniform(0.5, 3), draw.uniform(30, 150)
    rise = H / cells
    rho = np.append(np.radians(np.arange(25, 89, 0.5)), np.arctan(np.arange(1, cells + 1) * rise / offset))[:, None]
    width, push = rise / np.tan(rho), np.sin(rho - phi) + kh * np.cos(rho - phi)
    best = np.where(np.arange(cells + 1) == 0, 0.0, -np.inf) * np.ones_like(rho)
    for depth in H - rise * (np.arange(cells) + 0.5):
        gain = 18 * depth * width * push - cohesions[int(depth // 2)] * rise / np.sin(rho) * math.cos(phi)
        best[:, 1:] = np.maximum(best[:, 1:], best[:, :-1] + gain)
    best += np.where(np.arange(cells + 1) * width >= offset - 1e-9, force * push, 0)
    layers = [(18, 25, {"cohesion": c, "thickness": 2}) for c in cohesions]
    found = foot_thrust(
        layers, {"delta": 12, "kh": kh, "loads": [{"kind": "line", "offset": offset, "magnitude": force}]}
    )
    assert found == approx((best / np.cos(rho - phi - delta)).max(), rel=1e-3)


def test_adhesion_ends_at_the_crack():
    """For φ = 0 the pressure is γz − 2c √(1 + a/c), and the thrust is its positive area."""
    crack = 2 * 20 * math.sqrt(1.5) / 18
    found = wall("wedge", 6, (18, 0, {"cohesion": 20}), adhesion=10)
    expected = 9 * (6 - crack) ** 2, crack, 10 * (6 - crack)
    assert (found["thrust"], found["crack_depth"], found["adhesion_force"]) == approx(expected, rel=1e-6)


@pytest.mark.parametrize("cohesion", [0, 10])
def test_the_height_is_continuous_as_kh_leaves_zero(cohesion):
    still, shaken = (wall("wedge", 6, (18, 30, {"cohesion": cohesion}), kh=kh, kv=-0.2) for kh in (0, 1e-7))
    assert action(shaken) == approx(action(still), rel=1e-5)


def test_broken_ground_is_cautioned_on_its_mean_slope():
    rising = wall("wedge", 3, (18, 35), state="passive", points=[[0, 0], [30, 17]], delta=10)
    locked = wall("wedge", 3, (18, 35), state="passive", points=[[0, 0], [30, 20]], delta=30)
    assert rising["caution"] == locked["caution"] == "plane_surface_passive"
    assert wall("wedge", 3, (18, 35), state="passive", points=[[0, 0], [30, 0], [40, 5]])["caution"] is None


def test_what_helps_a_passive_wedge_is_named():
    found = wall("wedge", 3, (20, 30), state="passive", points=[[0, 0], [4, -2]], water_depth=1, surcharge=5)
    assert "always there" in " ".join(found["cautions"])
    assert "below the water table, so still water" in " ".join(found["cautions"])


@pytest.mark.parametrize("cohesion", [0, 5, 20])
@pytest.mark.parametrize("corner", [[3, -1], [3, 1], [2, -3], [5, -0.5]])
def test_a_line_load_on_a_break_of_the_ground_is_like_one_beside_it(corner, cohesion):
    def thrust(offset):
        load = {"kind": "line", "offset": offset, "magnitude": 150}
        return foot_thrust([(18, 25, {"cohesion": cohesion})], {"points": [[0, 0], corner], "loads": [load]})

    beside = [thrust(corner[0] + shift) for shift in (-1e-7, 1e-9, 1e-7)]
    assert beside == approx([thrust(corner[0])] * 3, rel=1e-5)


@pytest.mark.parametrize("cohesions", [(0, 0), (10, 10), (0, 25)])
@pytest.mark.parametrize("alpha", [-10, 0, 10])
def test_the_upper_parts_searched_together_equal_their_plain_twin(cohesions, alpha):
    """The twin is the full search on each part alone."""
    draw = np.random.default_rng(alpha + 10)
    points = np.cumsum([(0, 0), *draw.uniform((0.1, -0.1), (0.4, 0.15), (40, 2))], axis=0).tolist()
    loads = [{"kind": "line", "offset": x, "magnitude": q} for x, q in draw.uniform((0.2, 5), (8, 60), (15, 2))]
    layers = [(18, 28, {"cohesion": c, "thickness": 3}) for c in cohesions]
    searched = cracked(wedge(layers, {"alpha": alpha, "delta": 15, "points": points, "loads": loads}))
    depths = np.linspace(0.5, 6, 8)
    plain = [searched.cut(depth).extreme().thrust for depth in depths]
    assert searched.upper_thrusts(depths) == approx(plain, abs=3e-4 * plain[-1])


def test_an_upper_wedge_governs_if_the_search_through_the_foot_misses_it():
    """Unbroken planes miss the sand over a clay that stands alone. It pushes ½ K_a γ h², at h/3 above the clay."""
    unbroken = wedge([(18, 30, {"thickness": 4}), (18, 30, {"cohesion": 60})], {})
    found = distribute(unbroken, unbroken.extreme().thrust, can_pull=False)
    assert (found.thrust, found.depth, found.height) == approx((48, 4, 2 + 4 / 3), rel=1e-5)


def test_an_upper_layer_that_slides_by_itself_leaves_no_thrust():
    found = wall("wedge", 6, (18, 10, {"thickness": 3}), (18, 10, {"cohesion": 150}), kh=0.3)
    assert (found["status"], found["unbounded"]) == ("slope_exceeds_friction", True)
