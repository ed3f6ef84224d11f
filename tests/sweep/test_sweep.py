import errno
import json
import os
import sys

import duckdb
import numpy as np
import pandas as pd
import polars
import pyarrow.parquet as pq
import pytest

from earthcharts import InputError, coefficients, reference_table, sweep_table, write_sweep
from earthcharts.core.progress import reporting_to
from earthcharts.sweep import grid, store

BENSON = {"phi": "15:40:5", "alpha": "0:2omega:5", "omega": "0:25:5", "delta": "0:phi:5"}
COLUMNS = ["phi", "alpha", "omega", "delta", "K_A", "K_H", "K_V", "status", "caution"]


def test_bensons_grid():
    table = sweep_table(**BENSON)
    assert list(table) == COLUMNS
    assert table.status.astype(str).value_counts().to_dict() == {
        "ok": 1268,
        "slope_exceeds_friction": 135,
        "thrust_vertical": 1,
    }
    assert (table.K_A.isna() == (table.status != "ok")).all()


@pytest.mark.parametrize(
    "spec, values",
    [
        ("0:1:0.1", [x / 10 for x in range(11)]),
        ("0:12:5", [0, 5, 10]),
        ("10:0:-5", [10, 5, 0]),
        ("0, 10,25°", [0, 10, 25]),
        ("2/3phi", [20]),
        ("0.5phi,phi/3,-φ", [15, 10, -30]),
        ("0:phi:0.25phi", [0, 7.5, 15, 22.5, 30]),
        ("-phi:phi:20", [-30, -10, 10, 30]),
        (range(2), [0, 1]),
        (7, [7]),
    ],
)
def test_ranges(spec, values):
    assert sweep_table(phi=30, delta=spec).delta.tolist() == values


@pytest.mark.parametrize(
    "ranges, message",
    [
        ({"phi": "15:40:0"}, "zero step"),
        ({"phi": 30, "omega": "10%:50%:10%"}, "List them, as 10%,20%,30%,40%,50%$"),
        ({"phi": 30, "alpha": "0:25%:12.5"}, "List them, as 0%,12.5%,25%$"),
        ({"phi": 30, "omega": "0:2H:1V:10H:1V"}, "steps in degrees, not in gradients"),
        ({"phi": 30, "omega": "0:1 in 2:1 in 10"}, "steps in degrees, not in gradients"),
        ({"phi": 30, "omega": "0%:50%:0%"}, "steps in degrees, not in gradients"),
        ({"phi": "40:15:5"}, "never reaches"),
        ({"phi": "15:40"}, "start:stop:step"),
        ({"phi": "15:95:5"}, "from 0 to 90"),
        ({"phi": "nan"}, "finite"),
        ({"phi": "30", "omega": "0:inf:5"}, "finite"),
        ({"phi": "30", "delta": "1/0phi"}, "delta must be a number"),
        ({"phi": "30", "omega": "0.5phi", "alpha": "2omega"}, "give alpha in degrees"),
        ({"phi": "30", "omega": "2:1"}, "2H:1V for 26.6°, or 2V:1H for 63.4°"),
        ({"phi": "30", "ocr": "1,2"}, "cannot take ocr into account: no method for the active state can"),
        ({"phi": "0:90:1e-7"}, "900,000,001 values"),
        ({"phi": "2:90:0.01", "alpha": "0:90:0.01", "omega": "0:90:0.1"}, "71,375,238,701 cells"),
        ({"phi": "2:90:0.01", "alpha": "0:20:0.1", "state": "passive", "method": "slip-line"}, "slip-line method"),
    ],
)
def test_bad_ranges_are_refused_and_nothing_is_written(ranges, message, tmp_path):
    with pytest.raises(InputError, match=message):
        write_sweep(tmp_path / "x.parquet", **ranges)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("chunk", [1, 7, 100])
def test_chunks_change_nothing(chunk, monkeypatch):
    ranges = {**BENSON, "phi": "20,35", "omega": "0,10", "kh": "0,0.1"}
    whole = sweep_table(**ranges)
    monkeypatch.setattr(grid, "CHUNK", chunk)
    pd.testing.assert_frame_equal(sweep_table(**ranges), whole)
    each = coefficients(phi=whole.phi, alpha=whole.alpha, omega=whole.omega, delta=whole.delta, kh=whole.seismic_kh)
    np.testing.assert_allclose(whole.K_V, each.K_V, rtol=1e-12)


def test_pandas_and_duckdb_open_both_formats(tmp_path):
    for name, read in (("a.parquet", pd.read_parquet), ("a.csv", pd.read_csv)):
        assert write_sweep(tmp_path / name, **BENSON) == 1404
        table = read(tmp_path / name)
        assert list(table) == COLUMNS
        np.testing.assert_allclose(table.K_H, sweep_table(**BENSON).K_H, rtol=1e-14)
        counts = duckdb.sql(f"select count(*), count(K_A), count(caution) from '{tmp_path / name}'").fetchall()[0]
        assert counts == (1404, 1268, table.caution.notna().sum())
    facts = json.loads(pq.read_metadata(tmp_path / "a.parquet").metadata[b"earthcharts"])
    assert (facts["format_version"], facts["method"], facts["state"]) == (1, "coulomb", "active")
    assert "omega" in facts["notation"]


@pytest.mark.parametrize("name", ["a.parquet", "a.csv"])
@pytest.mark.parametrize(
    "failure, raised", [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, ""), InputError)]
)
def test_an_interruption_or_a_full_disk_leaves_the_earlier_file(name, failure, raised, tmp_path, monkeypatch):
    (tmp_path / name).write_text("earlier")
    monkeypatch.setattr(grid, "CHUNK", 50)

    def reporter(tasks):
        if tasks and tasks[0].done > 300:
            raise failure

    with pytest.raises(raised), reporting_to(reporter):
        store.write_grid(grid.Grid(store.find_method("active", "coulomb"), **BENSON), tmp_path / name)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "earlier")]


@pytest.mark.parametrize("omega", ["-0.6phi:phi:0.2phi", "0:phi:10", "4H:1V,2H:1V", "0:1V:1H:15"])
def test_slopes_as_shares_and_gradients(omega, tmp_path):
    ranges = {"phi": "20:45:5", "omega": omega, "alpha": "0,10", "delta": "0:phi:20"}
    table = sweep_table(**ranges)
    assert write_sweep(tmp_path / "t.csv", **ranges) == len(table)
    expected = {
        "-0.6phi:phi:0.2phi": [-18, -12, -6, 0, 6, 12, 18, 24, 30],
        "0:phi:10": [0, 10, 20, 30],
        "4H:1V,2H:1V": [14.036243, 26.565051],
        "0:1V:1H:15": [0, 15, 30, 45],
    }
    assert table.query("phi == 30").omega.unique() == pytest.approx(expected[omega])


def test_at_rest_is_swept_and_found_again(run):
    run("sweep --state at-rest --phi 20:40:10 --ocr 1,4 -o t.parquet")
    assert list(pd.read_parquet("t.parquet"))[:6] == ["phi", "alpha", "omega", "delta", "ocr", "K_0"]
    found = json.loads(run("lookup --phi 30 --ocr 4 --from t.parquet --json").stdout)
    assert (found["method"], found["source"], found["K_0"]) == ("jaky", "stored", pytest.approx(0.5 * 4**0.5))


def test_duckdb_and_polars_read_a_column_that_starts_with_whole_numbers(tmp_path):
    """Both guess the types from the first rows: DuckDB from 20,480 of them, and polars from 100."""
    path = tmp_path / "a.csv"
    write_sweep(path, phi="30,30.5", alpha="-20:20:1", omega="0:25:1", delta="0:25:1")
    assert duckdb.sql(f"select distinct phi from '{path}' order by phi").fetchall() == [(30,), (30.5,)]
    read = polars.read_csv(path)
    assert read["phi"].unique().sort().to_list() == [30, 30.5]
    assert read.select("phi", "alpha", "omega", "delta", "K_A", "K_H", "K_V").dtypes == [polars.Float64] * 7


def test_every_column_of_a_returned_table_can_be_changed():
    for table in (sweep_table(phi="30,35", method="rankine"), reference_table("7.3")):
        table.loc[0, "status"] = "slope_exceeds_friction"
        table.iloc[1] = table.iloc[0]
        assert list(table.status[:2]) == ["slope_exceeds_friction"] * 2


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere such a name cannot exist")
@pytest.mark.parametrize("suffix", [".parquet", ".csv"])
def test_a_name_that_is_not_utf8(run, suffix):
    name = os.fsdecode(b"caf\xe9") + suffix
    run("sweep --phi 30 -o", name)
    assert "0.3333" in run("lookup --phi 30 --from", name).stdout
