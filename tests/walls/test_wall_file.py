import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from sample_walls import EXAMPLES, describe, example, wall

from earthcharts import InputError, analyse_wall
from earthcharts.theory.registry import REGISTERED

SAND = (18, 30)
WALLS = [path for path in sorted(EXAMPLES.glob("*.toml")) if "book" not in path.name]


def sheet_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


@pytest.mark.parametrize("path", WALLS, ids=lambda path: path.stem)
def test_example_files_give_a_summary_json_and_a_sheet(path, run):
    values = json.loads(run("wall --json -o sheet.pdf", path).stdout)
    assert values["thrust"] == pytest.approx((values["thrust_h"] ** 2 + values["thrust_v"] ** 2) ** 0.5)
    text, summary = sheet_text("sheet.pdf"), run("wall", path).stdout.splitlines()
    assert all(
        part in text for part in (values["title"], "Inputs", "Section, scale 1:", "Earth pressure", "Checked by")
    )
    thrust = next(line for line in summary if line.startswith("  Thrust"))
    assert " ".join(thrust.split()) in text and len(summary) < 25
    assert ("deep-seated failure, settlement, structural strength" in text) == ("checks" in values)


@pytest.mark.parametrize(
    "content, says",
    [
        (describe("braced-cut", 5, SAND, n_a=0.5), "Critical spiral"),
        (describe("dubrova", 5, SAND, movement="translation"), "rotation-top"),
        (describe("slip-line", 5, SAND, state="passive", delta=20, kh=0.1), "Sokolovski"),
        (describe("usace", 5, SAND, state="at-rest", omega=10, alpha=-5), "EM 1110-2-2502"),
        (describe("rankine", 2, (18, 0, {"cohesion": 50})), "stands unsupported"),
        (describe("wedge", 2, (18, 0, {"cohesion": 50})), "stands unsupported"),
        (describe("wedge", 5, SAND, omega=30), "Critical plane"),
        (describe("wedge", 5, SAND, omega=35), "unbounded"),
        (describe("rankine", 5, SAND, alpha=-10, title=r"$a_b$ <i> \x 5%"), r"$a_b$ <i> \x 5%"),
        (example("cantilever", section={"base_width": 1.6, "key_depth": 0.5}), "FAILS"),
    ],
)
def test_sheets_of_other_methods_and_of_failures(content, says, tmp_path):
    analyse_wall(content, sheet=tmp_path / "s.pdf", paper="letter")
    assert says in sheet_text(tmp_path / "s.pdf")


def test_the_sheet_plots_the_factors_against_base_width(run):
    run("wall --narrowest-base -o a.pdf", EXAMPLES / "cantilever.toml")
    run("wall --narrowest-base -o b.pdf", EXAMPLES / "cantilever.toml")
    assert "Factors of safety against base width" in sheet_text("a.pdf")
    assert Path("a.pdf").read_bytes() == Path("b.pdf").read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_saved_by_notepad(encoding, run):
    text = (
        'title = "Stützwand"\r\nunits = "si"\r\n[wall]\r\nheight = 6\r\n[[layers]]\r\nunit_weight = 18\r\nphi = 30\r\n'
    )
    Path("w.toml").write_bytes(text.encode(encoding))
    values = json.loads(run("wall w.toml --json").stdout)
    assert (values["title"], values["thrust"]) == ("Stützwand", pytest.approx(108))


def test_no_solution_is_exit_status_1(run):
    Path("w.toml").write_text("[wall]\nheight = 6\n[ground]\nomega = 35\n[[layers]]\nunit_weight = 18\nphi = 30")
    assert json.loads(run("wall w.toml --json", status=1).stdout)["status"] == "slope_exceeds_friction"


@pytest.mark.parametrize(
    "content, message",
    [
        (describe("rankine", 6, (*SAND, {"thickness": 4})), r"layers\[1\].thickness: the layers end at a depth of 4"),
        (describe("rankine", 6, SAND, (19, 32)), r"layers\[1\].thickness' is missing"),
        (describe("wedge", 6, SAND, points=[[0, 0], [3, 1], [2, 2]]), "ground.points: the ground doubles back"),
        (describe("wedge", 6, SAND, points=[[1, 0], [3, 1]]), "ground.points: the first point"),
        (describe("wedge", 6, SAND, alpha=30, points=[[0, 0], [1, -4]]), "ground.points.*cuts into"),
        (describe("wedge", 6, SAND, points=[[0, 0]], omega=5), "keep one"),
        (describe("rankine", 6, (-18, 30)), r"layers\[1\].unit_weight should be greater than 0"),
        (describe("rankine", 6, (110, 30)), r"layers\[1\].unit_weight: 110 looks like pcf"),
        (describe("rankine", 6, SAND, units="US"), r"layers\[1\].unit_weight: 18 looks like kN/m³"),
        (describe("rankine", 6, (*SAND, {"saturated_unit_weight": 9})), "not the buoyant"),
        (describe("rankine", 6, (*SAND, {"cohesoin": 5})), r"'layers\[1\].cohesoin'. Did you mean 'cohesion'"),
        (describe("rankine", float("nan"), SAND), "wall.height should be a finite"),
        (describe("rankine", True, SAND), "wall.height should be a number"),
        (describe("rankin", 6, SAND), "Did you mean 'rankine'"),
        (describe("wedge", 6, SAND, loads=[{"kind": "strip", "offset": 1, "magnitude": 5}]), r"loads\[1\].width"),
        (describe("rankine", 6, SAND, delta=10), 'wall.delta.*method = "coulomb"'),
        (describe("coulomb", 6, SAND, adhesion=5), 'wall.adhesion.*method = "wedge"'),
        (describe("coulomb", 6, SAND, points=[[0, 0], [1, 1]]), 'ground.points.*method = "wedge"'),
        (describe("coulomb", 6, SAND, kh=0.1, water_depth=2), 'seismic.kh together with ground.water_depth.*"wedge"'),
        (describe("wedge", 6, (*SAND, {"thickness": 2}), (18, 35)), 'different phi.*"coulomb"'),
        (describe("rankine", 6, (*SAND, {"ocr": 2})), "ocr.*No method for the active state"),
        (describe(None, 6, SAND, alpha=5, state="at-rest"), 'wall.alpha.*"usace"'),
        (describe("coulomb", 6, SAND, movement="translation"), '"dubrova"'),
        (describe("braced-cut", 6, SAND), "wall.n_a"),
        (describe("coulomb", 6, SAND, stability={"sliding": 2}), r"needs a \[section\]"),
    ],
)
def test_bad_files_get_a_message_that_names_the_key(content, message):
    with pytest.raises(InputError, match=message):
        analyse_wall(content)


CHANGES = [
    {"alpha": 8}, {"delta": 12}, {"adhesion": 3}, {"omega": 7}, {"points": [[0, 0], [2, 1]]}, {"surcharge": 9},
    {"water_depth": 2}, {"kh": 0.1}, {"kv": 0.1}, {"loads": [{"kind": "line", "offset": 1, "magnitude": 20}]},
    {"cohesion": 5}, {"ocr": 2},
]  # fmt: skip


@settings(max_examples=150)
@given(
    st.sampled_from([(method.name, method.state) for method in REGISTERED]),
    st.lists(st.sampled_from(CHANGES), min_size=1, max_size=3, unique_by=str),
)
def test_an_input_changes_the_result_or_is_refused_but_is_never_ignored(named, changes):
    method, state = named

    def thrust(chosen):
        keys = {"braced-cut": {"n_a": 0.5}, "dubrova": {"movement": "translation"}}.get(method, {})
        keys = {**keys, **{key: value for change in chosen for key, value in change.items()}}
        soil = {key: keys.pop(key) for key in ("cohesion", "ocr") if key in keys}
        return wall(method, 5, (*SAND, soil), state=state, **keys)["thrust"]

    try:
        with_all = thrust(changes)
    except InputError as error:
        assert "method = " in str(error) or "keep one" in str(error) or "No method for" in str(error)
    else:
        assert with_all != pytest.approx(thrust(changes[:-1]), rel=1e-6)
