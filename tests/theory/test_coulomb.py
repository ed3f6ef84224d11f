import csv
import threading
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from earthcharts import InputError, InputWarning, coefficients
from earthcharts.theory import evaluate

CASES = list(csv.DictReader((Path(__file__).parents[1] / "data" / "cases.csv").read_text().splitlines()))


@pytest.mark.parametrize("case", CASES, ids=[case["why it is here"] for case in CASES])
def test_reference_case(case):
    angles = {name: float(case[name]) for name in ("phi", "alpha", "omega", "delta")}
    result = coefficients(**angles, state=case["state"], kh=float(case["seismic_kh"]))
    assert result.status == case["status"]
    if case["K"]:
        assert result.K == pytest.approx(float(case["K"]), abs=5e-5)
    else:
        assert np.isnan([result.K, result.K_H, result.K_V]).all()
        assert result.caution is None


def test_bensons_example():
    result = coefficients(phi=35, alpha=15, omega=15)
    assert (round(result.K_H, 3), round(result.K_V, 3), round(result.K_A, 3)) == (0.450, 0.121, 0.466)
    assert type(result.K_A) is float


def test_passive_wall_friction_lifts_the_wall():
    result = coefficients(phi=30, delta=20, state="passive")
    assert (result.K_H, result.K_V) == pytest.approx(
        (6.105 * np.cos(np.radians(20)), -6.105 * np.sin(np.radians(20))), abs=1e-3
    )
    with pytest.raises(AttributeError, match="K_P"):
        _ = result.K_A


def test_series_keep_their_index_and_nan_is_a_status():
    phi = pd.Series([30, None, 20], index=list("abc"), dtype="Float64")
    result = coefficients(phi=phi, omega=25)
    assert result.status.to_dict() == {"a": "ok", "b": "missing_input", "c": "slope_exceeds_friction"}
    assert result.K_H.isna().tolist() == [False, True, True]
    assert list(result.K_A.index) == list("abc")


@pytest.mark.parametrize("name", ["alpha", "omega", "delta", "kh", "kv"])
@pytest.mark.parametrize("method", ["coulomb", "slip-line"])
def test_nan_in_any_input_gives_no_number(name, method):
    result = coefficients(phi=30, state="passive", method=method, **{name: [0, np.nan]})
    assert result.status.tolist() == ["ok", "missing_input"]
    assert np.isnan(result.K_V).tolist() == [False, True]


@pytest.mark.parametrize("state, method", [("active", "rankine"), ("at-rest", "jaky")])
def test_nan_gives_no_number_even_in_an_input_that_the_method_does_not_use(state, method):
    result = coefficients(phi=30, delta=[0, np.nan], state=state, method=method)
    assert np.isnan([result.K, result.K_H, result.K_V]).tolist() == [[False, True]] * 3


def test_a_refused_input_names_a_method_of_the_same_state():
    with pytest.raises(InputError, match=r"cannot take slope_height into account: use wedge$"):
        coefficients(phi=30, omega=10, slope_height=1, state="passive")


@pytest.mark.parametrize("cells, on_other_threads", [(10, False), (500_000, True)])
def test_only_a_large_array_is_shared_among_threads(monkeypatch, cells, on_other_threads):
    threads, take = set(), evaluate.take
    monkeypatch.setattr(evaluate, "take", lambda *block: threads.add(threading.current_thread()) or take(*block))
    coefficients(phi=np.linspace(20, 40, cells))
    assert threads and (threading.current_thread() not in threads) == on_other_threads


def test_an_empty_array_gives_an_empty_result():
    assert coefficients(phi=[]).K.shape == (0,)


@pytest.mark.parametrize("state", ["active", "passive"])
def test_a_grid_in_blocks_equals_the_same_cases_one_by_one(state):
    axes = np.ix_(np.arange(5, 46.0), np.arange(-60, 70, 4.0), np.arange(-30, 31, 2.0), np.arange(-20, 46, 2.0))
    grid = coefficients(**dict(zip(("phi", "alpha", "omega", "delta"), axes, strict=True)), state=state, kh=0.1)
    phi, alpha, omega, delta = (x.ravel() for x in np.broadcast_arrays(*axes))
    flat = coefficients(phi=phi, alpha=alpha, omega=omega, delta=delta, state=state, kh=0.1)
    np.testing.assert_allclose(grid.K_H.ravel(), flat.K_H, rtol=1e-12)
    assert (grid.status.ravel() == flat.status).all() and (grid.caution.ravel() == flat.caution).all()
    assert (np.isfinite(grid.K) == grid.ok).all()


def test_a_grid_may_have_an_unsorted_axis_with_repeats_and_nan():
    alpha, delta = np.array([[10], [50], [np.nan]]), np.array([35, 0, np.nan, 35, 30, 20])
    grid = coefficients(phi=40, omega=25, alpha=alpha, delta=delta)
    each = [[coefficients(phi=40, omega=25, alpha=a, delta=d).caution for d in delta] for (a,) in alpha]
    assert grid.caution.tolist() == each and each[1].count("second_slip_plane") == 3


def test_limits_hold_on_a_grid_of_tenths():
    assert coefficients(phi=30.3, omega=30.1 + 0.2).status == "ok"
    assert coefficients(phi=40, alpha=np.arange(0, 60, 0.1)[503], delta=39.7).status == "thrust_vertical"


def test_second_slip_plane():
    flat = {"phi": 40, "alpha": 50, "omega": 25}
    coulomb, rankine = coefficients(**flat, delta=35), coefficients(**flat, method="rankine")
    assert (coulomb.caution, round(coulomb.K_H, 3), round(rankine.K_H, 3)) == ("second_slip_plane", 0.304, 0.603)
    assert coefficients(**flat, delta=20).caution is None  # smoother than Rankine's obliquity
    assert coefficients(phi=40, alpha=10, delta=40).caution is None  # steeper than the outer slip plane


@pytest.mark.parametrize(
    "given, message",
    [
        ({"phi": 91}, "phi must be from 0 to 90"),
        ({"phi": [30, -1]}, "not -1"),
        ({"phi": 30, "alpha": np.inf}, "alpha must be a finite"),
        ({"phi": "thirty"}, "phi must be a number"),
        ({"phi": 30, "kv": 1}, "kv must be"),
        ({"phi": [30, 31], "alpha": [1, 2, 3]}, "broadcast"),
        ({"phi": pd.Series([30], index=[1]), "alpha": pd.Series([0], index=[2])}, "different index"),
        ({"phi": 30, "method": "colomb"}, "Did you mean 'coulomb'"),
        ({"phi": 30, "method": "rankine", "delta": 10}, "cannot take a wall friction"),
    ],
)
def test_bad_input(given, message):
    with pytest.raises(InputError, match=message):
        coefficients(**given)


def test_radians_get_a_warning():
    with pytest.warns(InputWarning, match="radians"):
        coefficients(phi=np.radians(30))
