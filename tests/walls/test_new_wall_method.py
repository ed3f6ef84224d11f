"""The way in for a new method, and what the numbers do not depend on."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sample_walls import EXAMPLES, wall

from earthcharts.core.case import State
from earthcharts.theory import registry
from earthcharts.theory.methods import jaky
from earthcharts.theory.result import Solution

SAND = (18, 30)


@pytest.mark.parametrize("state", ["active", "passive", "at-rest"])
def test_a_new_method_is_a_pressure_diagram(state, monkeypatch):
    def half(case):
        return Solution(np.full(np.shape(case.phi), 0.5), np.ones(()), np.zeros(()), np.zeros((), np.int8))

    equation = jaky.AT_REST.equation._replace(source="A guess")
    toy = replace(jaky.AT_REST, name="toy", state=State(state), solve=half, equation=equation, notes=())
    registered = [*registry.REGISTERED, toy]
    monkeypatch.setattr("earthcharts.walls.model.scope.REGISTERED", registered)
    found = wall("toy", 6, SAND, state=state, surcharge=10)
    assert found["thrust"] == approx(0.5 * (18 * 6**2 / 2 + 10 * 6))
    assert {"note": "A guess:"} in found["working"] and "Jaky" not in str(found["working"])


def test_the_numbers_need_no_words_and_the_json_no_matplotlib():
    path = str(EXAMPLES / "cantilever.toml")
    script = f"""
import sys
from earthcharts.files.toml import load_toml
from earthcharts.walls.analysis import analyse
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.verdict import assess
assert assess(analyse(load_toml({path!r}, WallFile))).verdict == "conditional"
assert "earthcharts.reports" not in sys.modules
from earthcharts import analyse_wall
analyse_wall({path!r})
assert "matplotlib" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
