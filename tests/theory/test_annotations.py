"""What mypy tells a user of the functions that give a coefficient."""

from pathlib import Path

from mypy import api

PROGRAM = """
from typing import assert_type

import numpy as np
import pandas as pd
from numpy.typing import NDArray

import earthcharts as ec

one = ec.coefficients(phi=30, state="passive", method="slip-line")
assert_type(one.K_H, float)
assert_type(one.ok, bool)
assert_type(one.caution, str | None)
assert_type(ec.coefficients(phi=[30, 35.5], omega=np.zeros(2)).K_H, NDArray[np.float64])
assert_type(ec.at_rest(phi=30, kh=0.2).K_0, float)
assert_type(ec.braced_cut(phi=[[30], [35]], n_a=0.5).ok, NDArray[np.bool_])
assert_type(ec.rankine_cohesive(phi=30, c_ratio=0.1).status, str)
assert_type(ec.coefficients(phi=np.array([30.0, 35])).K_H, NDArray[np.float64])
ec.coefficients(phi=np.float32(30))
ec.coefficients(phi=pd.Series([30.0]), omega=np.zeros(1))
ec.coefficients(phi=30, omega=pd.Series([10.0]))
annotated: ec.Coefficients = one

# Each of these is an error, or else mypy reports an unused comment.
ec.coefficients(phi="thirty")  # type: ignore
ec.coefficients(phi=["30"])  # type: ignore
ec.coefficients(phi=30, state="pasive")  # type: ignore
ec.coefficients(phi=30, method="culomb")  # type: ignore
ec.at_rest(phi=30, method="coulomb")  # type: ignore
ec.rankine_cohesive(phi=30, c_ratio=0.1, state="at-rest")  # type: ignore
ec.coeficients(phi=30)  # type: ignore
one.K_h  # type: ignore
"""


def test_a_type_checker_knows_the_results_and_rejects_bad_arguments(monkeypatch, tmp_path):
    root = Path(__file__).parents[2]
    monkeypatch.setenv("MYPYPATH", str(root / "src"))
    monkeypatch.chdir(root)  # for the project's settings, and the cache of the lint task
    (tmp_path / "program.py").write_text(PROGRAM)
    report, _, status = api.run([str(tmp_path / "program.py")])
    assert status == 0, report
