import json
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

from earthcharts import coefficients, write_sweep
from earthcharts.sweep import grid

BENSON = {"phi": "15:40:5", "alpha": "0:2omega:5", "omega": "0:25:5", "delta": "0:phi:5"}


@pytest.fixture(params=["parquet", "csv", "excel"])
def find(request, run):
    name = "t.parquet" if request.param == "parquet" else "t.csv"
    write_sweep(name, **BENSON)
    if request.param == "excel":
        table = pd.read_csv(name).rename(columns=str.upper).sample(frac=1, random_state=0)
        Path(name).write_text("Coefficients\n\n" + table.to_csv(sep=";", decimal=",", index=False), encoding="utf-16")

    def look(angles, status=0):
        result = run(f"lookup {angles} --json --from {name}", status=status)
        return result.stderr if status == 2 else json.loads(result.stdout)

    return look


def test_a_node_gives_the_stored_value(find):
    found = find("--phi 35 --alpha 15 --omega 15")
    assert (found["source"], round(found["K_H"], 3), "exact" in found) == ("stored", 0.45, False)


def test_between_nodes_it_interpolates_and_shows_the_exact_value(find):
    found = find("--phi 31 --alpha 10 --omega 10 --delta 12.5")
    corners = coefficients(phi=[30, 30, 35, 35], alpha=10, omega=10, delta=[10, 15, 10, 15]).K_A
    assert found["source"] == "interpolated"
    assert found["K_A"] == pytest.approx(corners @ [0.4, 0.4, 0.1, 0.1])
    assert found["exact"]["K_A"] == pytest.approx(coefficients(phi=31, alpha=10, omega=10, delta=12.5).K_A)


def test_it_never_extrapolates_or_crosses_an_invalid_cell(find):
    assert "never extrapolates" in find("--phi 41", 2)
    assert "never extrapolates" in find("--phi 30 --omega 7 --alpha 12", 2)  # the grid stops at α = 2ω
    assert "slope_exceeds_friction" in find("--phi 22 --omega 21", 2)
    assert "thrust_vertical" in find("--phi 40 --omega 25 --alpha 47 --delta 37", 2)
    assert "static values only" in find("--phi 30 --kh 0.1", 2)
    assert find("--phi 40 --omega 25 --alpha 50 --delta 40", 1)["status"] == "thrust_vertical"
    assert find("--phi 25 --omega 25 --alpha 2")["source"] == "interpolated"  # on the edge of the valid cells


def test_the_value_comes_from_the_file(run):
    Path("t.csv").write_text("phi,alpha,omega,delta,K_A,K_H,K_V,status\n30,0,0,0,0.5,0.4,0.3,ok\n")
    assert "0.5000" in run("lookup --phi 30 --from t.csv").stdout


@pytest.mark.parametrize("name", ["t.csv", "t.parquet"])
def test_the_file_sets_state_method_and_earthquake(run, name):
    write_sweep(name, phi="30:32:2", delta="2/3phi", state="passive", method="slip-line", kh=0.1)
    found = json.loads(run(f"lookup --phi 31 --delta 2/3phi --json --from {name}").stdout)
    assert (found["method"], found["seismic_kh"]) == ("slip-line", 0.1)
    assert found["K_P"] == pytest.approx(found["exact"]["K_P"], rel=0.01)
    assert "holds passive slip-line" in run(f"lookup --phi 31 --state active --from {name}", status=2).stderr


def test_only_the_row_groups_needed_are_read(run, monkeypatch):
    monkeypatch.setattr(grid, "CHUNK", 60)
    write_sweep("t.parquet", phi="20:40:1", alpha="0:20:1", omega="0:10:2", delta="0:20:5")
    read, original = [], pq.ParquetFile.read_row_group
    monkeypatch.setattr(pq.ParquetFile, "read_row_group", lambda self, i: read.append(i) or original(self, i))
    run("lookup --phi 30.5 --alpha 7.5 --omega 3 --delta 7 --from t.parquet")
    assert pq.read_metadata("t.parquet").num_row_groups > 200
    assert len(read) <= 6


def test_files_that_are_not_sweeps(run):
    Path("a.parquet").write_text("nothing")
    pd.DataFrame({"x": [1]}).to_parquet("b.parquet")
    Path("c.csv").write_text("phi,alpha,omega,delta,K_A,K_H,K_V,status\n30,0,0,0,,,,ok\n")
    for name, message in (
        ("a.parquet", "damaged"),
        ("b.parquet", "lacks phi"),
        ("c.csv", "damaged"),
        ("d.csv", "cannot read"),
    ):
        assert message in run(f"lookup --phi 30 --from {name}", status=2).stderr
