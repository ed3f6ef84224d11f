"""Masks, labels and lists in the inputs of the public functions."""

import pickle

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from earthcharts import InputError, at_rest, coefficients, rankine_cohesive
from earthcharts.theory.registry import methods

MASKED = np.ma.array([10.0, 20.0], mask=[False, True])
RANKINE = [1 / 3, np.tan(np.radians(25)) ** 2]  # tan²(45° − φ/2) at 30° and 40°


@pytest.mark.parametrize("function", [coefficients, at_rest])
@pytest.mark.parametrize(
    "omega, is_missing",
    [
        (np.ma.masked, True),
        (np.ma.array(5.0, mask=True), True),
        (list(MASKED), [False, True]),
        ([MASKED, MASKED[::-1]], [[False, True], [True, False]]),
        (([MASKED],), [[[False, True]]]),
        (pd.DataFrame({"a": [10, None]}, dtype="Int64"), [[False], [True]]),
    ],
)
def test_a_masked_value_is_missing(function, omega, is_missing):
    found = function(phi=30, omega=omega)
    assert np.array_equal(np.equal(found.status, "missing_input"), is_missing)
    assert np.array_equal(np.isnan(found.K_H), is_missing)


def along(dimension, labels):
    return xr.DataArray([30.0, 40.0], coords={dimension: labels})


FRAME = pd.DataFrame([[30.0, 40.0], [30.0, 40.0]], index=["a", "b"], columns=["x", "y"])
GRID = xr.DataArray(FRAME.to_numpy(), dims=("wall", "soil"))


@pytest.mark.parametrize(
    "phi, omega",
    [
        (FRAME, FRAME.iloc[::-1]),
        (FRAME, FRAME[["y", "x"]]),
        (FRAME.x, FRAME.x[::-1]),
        ([FRAME.x, FRAME.y[::-1]], 0),
        (along("wall", ["a", "b"]), along("wall", ["b", "a"])),
        (along("wall", ["a", "b"]), along("slope", ["a", "b"])),
        (along("wall", ["b", "a"]), FRAME.x),
        (GRID, GRID.T),
    ],
)
def test_labels_that_disagree_are_refused(phi, omega):
    with pytest.raises(InputError, match=r"align them first|xarray\.broadcast"):
        coefficients(phi=phi, omega=omega)


@pytest.mark.parametrize("phi, omega", [(FRAME, 0 * FRAME), (GRID, 0 * along("soil", [1, 2]))])
def test_labels_that_agree_are_accepted(phi, omega):
    np.testing.assert_allclose(coefficients(phi=phi, omega=omega).K, [RANKINE, RANKINE])


@pytest.mark.parametrize("names", [["active", "passive"], np.array(["active", "passive"]), pd.Series(["active"]), []])
def test_several_states_or_methods_are_refused(names):
    for call in (
        lambda: coefficients(phi=30, state=names),
        lambda: coefficients(phi=30, method=names),
        lambda: at_rest(phi=30, method=names),
        lambda: rankine_cohesive(phi=30, c_ratio=0, state=names),
    ):
        with pytest.raises(InputError, match="takes one name"):
            call()


@pytest.mark.parametrize("state", ["active", "passive"])
def test_cautions_read_later_are_those_of_the_inputs_at_the_call(state):
    alpha = np.append(np.linspace(-30, 70, 1999), np.nan)
    at_once = [coefficients(phi=35, alpha=part, delta=30, state=state).caution for part in np.split(alpha, 4)]
    found = coefficients(phi=35, alpha=alpha, delta=30, state=state)
    alpha[:], found.K[:] = 0, 0
    assert pickle.loads(pickle.dumps(found)).caution.tolist() == np.concatenate(at_once).tolist()
    assert len(set(found.caution)) > 1


def test_a_result_pickled_by_version_0_1_0_keeps_its_statuses_and_extras():
    found = coefficients(phi=30, method="wedge")
    codes = np.arange(8, dtype=np.int8)
    found.__dict__ = {"_status": codes, "_index": None, "_further": {"slope_needs_check": codes == 0}}
    loaded = pickle.loads(pickle.dumps(found))
    assert " ".join(loaded.status) == (
        "ok not_converged no_field no_wedge wall_friction_exceeds_soil thrust_vertical slope_exceeds_friction "
        "missing_input"
    )
    assert loaded.extras["slope_needs_check"].tolist() == [True] + [False] * 7


def test_too_many_dimensions_are_refused():
    with pytest.raises(InputError, match="phi has 33 dimensions; the limit is 32"):
        coefficients(phi=np.full((1,) * 33, 30))


@pytest.mark.parametrize("state", ["active", "passive", "at-rest"])
def test_an_input_that_changes_nothing_still_shapes_the_result(state):
    idle = {"alpha": 0, "omega": 0, "delta": 0, "kh": 0, "kv": 0, "ocr": 1, "cohesion_ratio": 0}
    for method in (method for method in methods() if method.state == state):
        one = coefficients(phi=30, state=state, method=method.name)
        for name, value in idle.items():
            for phi in ([[30]], [[30]] * 9):
                many = coefficients(phi=phi, state=state, method=method.name, **{name: [[value] * 9]})
                assert many.K.shape == many.caution.shape == (len(phi), 9)
                assert np.allclose(many.K, one.K, rtol=1e-12) and set(many.caution.flat) == {one.caution}


def test_cautions_of_several_kv_without_kh():
    found = coefficients(phi=35, alpha=[[0], [50]], delta=30, kv=[0, 0.1])
    assert found.caution.tolist() == [[None] * 2, ["second_slip_plane"] * 2]
