"""The annotations of the public functions for sweeps and tables, from a user's side."""

from pathlib import Path
from typing import get_args

import pytest
from mypy import api

from earthcharts import lookup_stored, write_sweep
from earthcharts.sweep.types import LookupRecord
from earthcharts.tables.catalogue import TABLES, TableNumber

# mypy reports an ignore that is not needed, so each line that has one must be an error.
PROGRAM = """
from typing import assert_type
import numpy as np
from earthcharts import lookup_stored, reference_table, sweep_table, write_sweep

sweep_table(phi=np.arange(30, 40), omega=[0, "2H:1V"], delta="0:phi:5", alpha=range(3), state="passive")
assert_type(write_sweep("a.csv", phi=30, method="slip-line"), int)
assert_type(lookup_stored("a.csv", phi=30, delta="2/3phi")["K_H"], float | None)
sweep_table(phi=30, state="pasive")  # type: ignore[arg-type]
sweep_table(phi=None)  # type: ignore[arg-type]
lookup_stored("a.csv", phi=[30, 35])  # type: ignore[arg-type]
lookup_stored("a.csv", phi=30)["KH"]  # type: ignore[typeddict-item]
reference_table("7.13")  # type: ignore[arg-type]
"""


def test_mypy_accepts_right_calls_and_rejects_wrong_ones(monkeypatch, tmp_path):
    root = Path(__file__).parents[2]
    monkeypatch.setenv("MYPYPATH", str(root / "src"))
    monkeypatch.chdir(root)  # for the project's settings, and the cache of the lint task
    (tmp_path / "program.py").write_text(PROGRAM)
    report, _, status = api.run([str(tmp_path / "program.py")])
    assert status == 0, report


def test_every_table_has_its_number_in_the_type():
    assert list(get_args(TableNumber)) == list(TABLES)


@pytest.mark.parametrize(
    "theory",
    [
        {"state": "passive", "delta": 30, "kh": 0.1, "kv": -0.1},
        {"state": "at-rest"},
        {"method": "annex-c"},
        {"method": "rankine", "omega": 10},
        {"method": "wedge"},
        {"omega": 40},
    ],
)
def test_a_lookup_has_the_keys_that_its_type_declares(theory, tmp_path):
    write_sweep(tmp_path / "a.csv", phi="30,35", **theory)
    found = lookup_stored(tmp_path / "a.csv", phi=32, height=5, unit_weight=18, **theory)
    assert LookupRecord.__required_keys__ <= found.keys() <= LookupRecord.__annotations__.keys()
