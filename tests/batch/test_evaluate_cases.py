"""`evaluate_cases`. The walls are Rankine's: K_A = 1/3 and K_P = 3 at φ = 30°, and the thrust is ½ K γ H²."""

import io

import numpy as np
import pandas as pd
import polars as pl
import pytest

import earthcharts as ec

ANGLES = {"alpha": 0, "omega": 0, "delta": 0}


def walls(**more):
    return pd.DataFrame({"phi": [30, 30], **ANGLES, "H (m)": [5.0, 1.125], "gamma": 18, **more}, index=["b", "a"])


@pytest.mark.filterwarnings("error")
def test_a_frame_keeps_its_index_and_types_and_is_not_changed():
    cases = walls(state=pd.Categorical(["active", "passive"]))
    result = ec.evaluate_cases(cases)
    pd.testing.assert_frame_equal(result[list(cases)], cases)
    assert "K_H" not in cases
    assert result.P_H.to_dict() == pytest.approx({"b": 75, "a": 27 * 1.125**2})
    assert (result.K_A.dtype, result.status.tolist(), result.caution.isna().all()) == (float, ["ok", "ok"], True)
    assert "Assumed for lack of input: static, dry, no surcharge, no cohesion" in result.attrs["reading"]


def test_results_stay_with_their_rows_past_an_empty_and_a_bad_one():
    cases = pd.DataFrame({"phi": [None, 95, 30], "alpha": [None, 0, 0]}, index=[7, 7, 3])
    with pytest.warns(ec.InputWarning) as caught:
        result = ec.evaluate_cases(cases, state="passive")
    assert result.K_P.tolist() == pytest.approx([np.nan, np.nan, 3], nan_ok=True)
    assert result.status.fillna("").tolist() == ["", "bad_input", "ok"]
    assert any("column 'phi'" in str(warning.message) for warning in caught)
    assert {warning.filename for warning in caught} == {__file__}


def test_a_warning_about_the_reading_reaches_the_caller_and_mapping_settles_it():
    with pytest.warns(ec.InputWarning, match="'q' might be surcharge.* mapping={'q': 'surcharge'}"):
        ec.evaluate_cases(walls(q=12))
    assert ec.evaluate_cases(walls(q=12), mapping={"q": "surcharge"}).P_A["b"] == pytest.approx(95)


@pytest.mark.filterwarnings("error")
def test_a_named_index_and_two_levels_of_headings_are_read():
    assert ec.evaluate_cases(walls().set_index("phi")).P_A.iloc[0] == pytest.approx(75)
    cases = walls()
    cases.columns = pd.MultiIndex.from_arrays([list(cases), ["deg"] * 4 + ["m", "kN/m3"]])
    assert ec.evaluate_cases(cases)["P_A"].iloc[0] == pytest.approx(75)


def test_its_own_result_is_renewed():
    first = ec.evaluate_cases(walls())
    again = ec.evaluate_cases(first.assign(gamma=21))
    assert list(again) == list(first) and again.P_A["b"] == pytest.approx(87.5)


def test_a_file_gives_the_numbers_of_batch_in_typed_columns(run, tmp_path):
    text = "No;phi;alpha;omega;delta;H;gamma;Length\n;deg;deg;deg;deg;m;kN/m3;m\n007;30;0;3H:1V;20;4,5;18;12,5\nTotal"
    (tmp_path / "in.csv").write_text(text)
    result = ec.evaluate_cases(tmp_path / "in.csv", method="slip-line", kh=0.1)
    written = pd.read_csv(io.StringIO(run("batch in.csv --method slip-line --kh 0.1").stdout))
    assert list(result) == list(written) and result.P_H.tolist() == pytest.approx([written.P_H[1]])
    assert result.iloc[0][["No", "omega", "H", "Length"]].tolist() == ["007", "3H:1V", 4.5, 12.5]
    assert result.discontinuity.dtype == "boolean" and result.H.dtype == float


@pytest.mark.parametrize(
    "cases, keywords, message",
    [
        (walls(beta=10), {}, "ambiguous.* mapping={'beta': 'omega'}"),
        (pl.DataFrame({"phi": [30]}), {}, "not polars.DataFrame. Convert it with .to_pandas"),
        (walls(), {"state": "pasive"}, "Did you mean 'passive'"),
        (walls(), {"kh": [0.1, 0.2]}, "one number"),
        (walls(), {"units": "metric"}, "unknown units"),
        (walls(), {"sheet": "A"}, "not to a DataFrame"),
        (pd.DataFrame(), {}, "no column headed phi"),
        ([{"phi": 30}], {}, "a path or a pandas DataFrame, not list"),
        ("absent.csv", {}, "absent.csv"),
    ],
)
def test_bad_input(cases, keywords, message):
    with pytest.raises(ec.InputError, match=message):
        ec.evaluate_cases(cases, **keywords)
