import json
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from pypdf import PdfReader

import earthcharts
from earthcharts.theory.wedge import equilibrium as wedge

BENSON = "lookup --phi 35 --alpha 15 --omega 15 --delta 0 --height 30 --unit-weight 110 --units US"


def test_bensons_example(run):
    found = json.loads(run(f"{BENSON} --json").stdout)
    assert (round(found["K_H"], 3), round(found["K_V"], 3), found["height_of_action"]) == (0.450, 0.121, 10)
    # He multiplies coefficients read to three decimals: 0.0005 of K is 25 lb/ft, and he rounds to three figures.
    assert (found["P_H"], found["P_V"], found["P_A"]) == pytest.approx((22300, 5990, 23100), abs=75)
    assert "22,262 lb/ft" in run(BENSON).stdout


def test_earthquake_forces(run):
    found = json.loads(
        run("lookup --phi 35 --delta 0.5phi --kh 0.3 --height 10 --unit-weight 105 --units us --json").stdout
    )
    assert (found["P_A"], found["height_of_action"]) == pytest.approx((2489, 4.62), rel=2e-3)
    lighter = json.loads(run("lookup --phi 30 --kv 0.1 --height 6 --unit-weight 18 --json").stdout)
    assert lighter["P_A"] == pytest.approx(0.9 * 108)


def test_no_solution(run):
    result = run("lookup --phi 20 --omega 25 --height 3 --unit-weight 18 --json", status=1)
    found = json.loads(result.stdout)
    assert (found["status"], found["K_A"], found["P_H"]) == ("slope_exceeds_friction", None, None)
    assert "cannot stand" in result.stderr
    assert run("lookup --phi 20 --omega 25", status=1).stdout == ""


def test_cautions_come_with_the_other_methods_value(run):
    assert "K_H = 0.603" in run("lookup --phi 40 --alpha 50 --omega 25 --delta 35").stderr
    result = run("lookup --phi 40 --delta 40 --state passive")
    assert "92.58" in result.stdout and "K_P = 18.1" in result.stderr


def test_warnings(run):
    assert "radians" in run("lookup --phi 0.52").stderr
    assert "looks like pcf" in run("lookup --phi 30 --height 30 --unit-weight 110").stderr


@pytest.mark.parametrize(
    "line, message",
    [
        ("lookup --phi nan", "finite"),
        ("lookup --phi 30 --alpha inf", "finite"),
        ("lookup --phi 30,5", "decimal point"),
        ("lookup --phi 95", "from 0 to 90"),
        ("lookup --phi 30 --height 3", "--unit-weight"),
        ("lookup --phi 30 --height -3 --unit-weight 18", "height must be above 0"),
        ("lookup --phi 30 --kh -0.1", "kh must be"),
        ("lookup --phi 30 --method rankine --delta 5", "use coulomb"),
        ("sweep --phi 15:40:0 -o a.csv", "zero step"),
        ("sweep --phi 30 -o a.txt", ".parquet or .csv"),
        ("sweep --phi 30 -o missing/a.csv", "its folder does not exist"),
        ("chart --phi 30 -o missing/a.svg", "its folder does not exist"),
        ("chart --phi 30 --mark 5 -o a.svg", "two values"),
        ("chart --phi 30 --alpha 0:50:1 -o a.svg", "51 curves"),
        ("table 7.3 -o a.parquet", "build write"),
        ("wall missing.toml", "cannot read"),
    ],
)
def test_bad_input_is_one_message_and_status_2(run, line, message):
    result = run(line, status=2)
    assert message in result.stderr and result.stderr.count("\n") == 1 and not result.stdout
    assert not os.listdir()


def test_a_file_in_the_way_of_a_folder(run):
    Path("taken").write_text("mine")
    assert "not a folder" in run("build -o taken", status=2).stderr
    assert "cannot write" in run("sweep --phi 30 -o taken/a.csv", status=2).stderr


def test_chart(run):
    assert "K_H =   0.4497" in run("chart --phi 35 --omega 15 --mark 15,0 -o a.pdf").stdout
    assert "Design point α = 15°, δ = 0°" in PdfReader("a.pdf").pages[0].extract_text()
    run("chart --phi 35 --omega 5 --state passive --method slip-line --kh 0.1 --kv 0.05 -o a.png")
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    assert "cannot stand" in run("chart --phi 20 --omega 25 -o b.pdf", status=1).stderr
    assert "marked point" in run("chart --phi 40 --omega 25 --mark 50,40 -o b.pdf", status=1).stderr


def test_sweep_options(run):
    run("sweep --phi 30 --alpha -10:10:10 --state passive --method rankine --kh 0.1 -o a.csv")
    table = pd.read_csv("a.csv")
    assert list(table)[4:7] == ["seismic_kh", "seismic_kv", "K_P"] and set(table.method) == {"rankine"}


def test_version_and_public_api(run):
    assert run("--version").stdout == f"earthcharts {earthcharts.__version__}\n"
    assert all(getattr(earthcharts, name).__doc__ for name in earthcharts.__all__)


def test_lookup_loads_nothing_heavy_and_prints_in_any_locale():
    code = (
        "import sys; from earthcharts.cli import main; main(['lookup', '--phi', '30'], standalone_mode=False); "
        "assert not {'pandas', 'pyarrow', 'matplotlib', 'pydantic'} & set(sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", code], env={**os.environ, "PYTHONIOENCODING": "cp1252"})
    assert "φ = 30°" in output.decode()


def test_an_old_file_gets_todays_cautions(run):
    Path("t.csv").write_text("phi,alpha,omega,delta,K_P,K_H,K_V,status,caution\n35,0,26.6,11,30,29.4,-5.7,ok,\n")
    assert "plane_surface_passive" in run("lookup --phi 35 --omega 26.6 --delta 11 --from t.csv").stderr


def test_the_other_sign_of_kv_is_given_when_it_is_worse(run):
    size = "--phi 30 --kh 0.2 --height 6 --unit-weight 18"
    heavier = 0.5 * 18 * 36 * 1.1 * wedge.coefficient(30, 0, 0, 0, 0.2, -0.1)  # by trial wedges
    assert f"P_A = {heavier:.1f} kN/m" in run(f"lookup {size} --kv 0.1").stderr
    assert run(f"lookup {size} --kv -0.1").stderr == ""
    assert "smaller" in run(f"lookup {size} --kv -0.1 --state passive").stderr
    assert run(f"lookup {size} --kv 0.1 --state passive").stderr == ""
    assert "no solution" in run("lookup --phi 30 --omega 19 --kh 0.2 --kv -0.1").stderr


@pytest.mark.parametrize("kv", [-0.2, 0.2])
def test_the_point_of_action_does_not_jump_as_kh_leaves_zero(run, kv):
    found = json.loads(run(f"lookup --phi 30 --kh 1e-9 --kv {kv} --height 6 --unit-weight 18 --json").stdout)
    assert found["height_of_action"] == pytest.approx(2)


def test_rankine_says_which_wall_friction_it_relies_on(run):
    assert "wall friction of 20°" in run("lookup --phi 35 --omega -20 --state passive --method rankine").stderr
    assert run("lookup --phi 35 --omega 20 --state passive --method rankine").stderr == ""
    assert run("lookup --phi 35 --method rankine").stderr == ""


@pytest.mark.parametrize(
    "line, message",
    [
        ("--delta 0.67", "write 0.67phi"),
        ("--state passive --delta -15", "NAVFAC and Caltrans"),
        ("--height 7 --unit-weight 1.9", "t/m³"),
        ("--state at-rest --method coulomb", "by the jaky method"),
    ],
)
def test_a_legal_number_that_is_probably_not_meant(run, line, message):
    assert message in run(f"lookup --phi 30 {line}").stderr


def test_an_earthquake_with_no_solution_gives_the_limiting_kh(run):
    message = run("lookup --phi 30 --kh 0.7", status=1).stderr
    assert "up to kh = 0.577" in message and "slope" not in message.replace("slope_exceeds", "")
    assert "up to kh = 0.176" in run("lookup --phi 30 --omega -20 --kh 0.2 --state passive", status=1).stderr
    run("lookup --phi 30 --kh 0.577")


def test_other_names_of_methods_get_a_hint(run):
    assert "use 'slip-line'" in run("lookup --phi 30 --method log-spiral", status=2).stderr
