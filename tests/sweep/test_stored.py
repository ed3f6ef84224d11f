import json
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest
from click.testing import CliRunner

from earthcharts import coefficients, lookup_stored, write_sweep
from earthcharts.cli import main
from earthcharts.files.sheets import reader
from earthcharts.sweep import grid, opening, stored_csv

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


@pytest.mark.parametrize(
    "ranges, case",
    [
        ({"state": "at-rest", "ocr": "1,2"}, {"ocr": 2}),
        ({"state": "at-rest", "method": "usace"}, {}),
        ({"method": "annex-c", "delta": "0,10"}, {"delta": 10}),
        ({"method": "slip-line", "state": "passive", "kh": "0,0.1", "kv": 0.05}, {"kh": 0.1}),
        ({"method": "wedge", "omega": 10, "cohesion_ratio": "0,0.05", "slope_height": 0.5}, {"cohesion_ratio": 0.05}),
    ],
)
@pytest.mark.parametrize("copy", ["as written", "semicolons", "titled", "workbook"])
def test_every_csv_that_sweep_writes(run, ranges, case, copy):
    write_sweep("t.csv", phi="30,35", **ranges)
    table, name = pd.read_csv("t.csv"), "t.xlsx" if copy == "workbook" else "t.csv"
    if copy == "semicolons":
        table.to_csv(name, sep=";", decimal=",", index=False, encoding="utf-8-sig", lineterminator="\r\n")
    elif copy == "titled":
        Path(name).write_text("Coefficients\n" + table.to_csv(index=False))
    elif copy == "workbook":
        table.to_excel(name, index=False)
    found = lookup_stored(name, phi=35, omega=ranges.get("omega", 0), **case)
    assert found["source"] == "stored"
    assert found["K_H"] == pytest.approx(coefficients(phi=35, **{**ranges, **case}).K_H)


def test_a_csv_past_the_limit_of_a_sheet_is_read_in_pieces(run, monkeypatch):
    monkeypatch.setattr(stored_csv, "BLOCK_BYTES", 3000)
    monkeypatch.setattr(opening, "MAX_BYTES", 1000)
    monkeypatch.setattr(reader, "MAX_BYTES", 1000)
    for name in ("t.csv", "t.parquet"):
        write_sweep(name, **BENSON)
    case = {"phi": 32, "alpha": 12, "omega": 11, "delta": 21}
    assert lookup_stored("t.csv", **case) == lookup_stored("t.parquet", **case)
    Path("t.csv").write_bytes(Path("t.csv").read_bytes()[:-60])
    assert "damaged" in run("lookup --phi 30 --from t.csv", status=2).stderr


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_the_output_of_batch(run, name):
    Path("in.csv").write_text(
        "Wall,Friction angle,Backfill slope,δ/φ\n,°,%,\nA,30,18,0.5\nB,x,0,0\nTotal,,,\n", "utf-8"
    )
    run(f"batch in.csv --state passive --method slip-line --kh 0.2 --kv 0.1 -o {name}", status=2)
    found = lookup_stored(name, phi=30, omega="18%", delta=15)
    assert [found[key] for key in ("state", "method", "seismic_kh", "seismic_kv")] == ["passive", "slip-line", 0.2, 0.1]
    exact = run("lookup --phi 30 --omega 18% --delta 15 --state passive --method slip-line --kh 0.2 --kv 0.1 --json")
    assert found["K_P"] == pytest.approx(json.loads(exact.stdout)["K_P"])


def test_options_choose_among_the_rows_of_a_batch(run):
    Path("in.csv").write_text("phi,state,kh,H,gamma,surcharge\n30,active,0.1,5,18,10\n30,passive,0,5,18,0\n")
    run("batch in.csv --map kh=seismic_kh -o out.csv")
    assert "choose one with --state" in run("lookup --phi 30 --from out.csv", status=2).stderr
    assert lookup_stored("out.csv", phi=30, state="passive")["K_P"] == pytest.approx(3)
    assert lookup_stored("out.csv", phi=30, state="active")["seismic_kh"] == 0.1


def test_a_file_that_does_not_say_how_it_was_made(run):
    Path("in.csv").write_text("phi,x\n30,20\n")
    run("batch in.csv --map x=omega -o out.csv")
    assert "not those for 0" in run("lookup --phi 30 --from out.csv", status=2).stderr
    assert lookup_stored("out.csv", phi=30, omega=20, mapping={"x": "omega"})["source"] == "stored"
    Path("old.csv").write_text("phi,alpha,omega,delta,K_A,K_H,K_V,status\n30,0,0,0,0.4733,0.4733,0,ok\n")
    assert "an earthquake that it does not name" in run("lookup --phi 30 --from old.csv").stderr


def test_python_gets_the_keys_of_the_command(run):
    write_sweep("t.parquet", **BENSON)
    printed = run("lookup --phi 32 --delta 1/2 --height 20 --unit-weight 120 --units US --json --from t.parquet")
    found = lookup_stored(Path("t.parquet"), phi=32, delta="1/2", height=20, unit_weight=120, units="US")
    assert found == json.loads(printed.stdout)


def test_options_for_sheets_have_no_effect_on_parquet(run):
    write_sweep("t.parquet", phi=30)
    said = run("lookup --phi 30 --from t.parquet --map a=phi --encoding cp1252 --sheet A").stderr
    assert said.count("has no effect") == 3


@pytest.mark.parametrize("name", ["t.csv", "t.parquet"])
def test_standard_input(run, name):
    write_sweep(name, phi=30)
    assert "0.3333" in CliRunner().invoke(main, "lookup --phi 30 --from -", input=Path(name).read_bytes()).stdout
