import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

SCRIPT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]["scripts"]["earthcharts"]
STARTS = {
    "script": f"import pkgutil; pkgutil.resolve_name({SCRIPT!r})()",
    "module": "import runpy; runpy.run_module('earthcharts', run_name='__main__')",
}
CTRL_C_WHILE_LOADING = """
import signal, sys, time
signal.signal(signal.SIGINT, signal.default_int_handler)

def plainly():
    signal.raise_signal(signal.SIGINT)

def disguised():  # as a compiled extension reports it
    try:
        plainly()
    except KeyboardInterrupt:
        raise ImportError("initialization failed")

def in_a_finaliser():
    type("Dying", (), dict(__del__=lambda self: plainly()))()
    time.sleep(1)

class Finder:
    def find_spec(self, name, *rest):
        if name == {module!r}:
            {how}()

sys.meta_path.insert(0, Finder())
"""


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize(
    "module, how", [("click", "plainly"), ("matplotlib", "disguised"), ("matplotlib", "in_a_finaliser")]
)
def test_ctrl_c_during_start_up_prints_no_traceback(start, module, how, tmp_path):
    program = CTRL_C_WHILE_LOADING.format(module=module, how=how) + STARTS[start]
    command = [sys.executable, "-c", program, "chart", "--phi", "30", "-o", "chart.svg"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr.strip()) == (130, "Interrupted. No file was left half written.")
    assert not list(tmp_path.iterdir())
