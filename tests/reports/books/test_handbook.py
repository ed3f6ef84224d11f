"""The handbook, built once and read back from its pages."""

import re
from copy import copy
from pathlib import Path

import numpy as np
import pandas as pd
import publish
import pytest
from baselines import coulomb
from drawn import Drawn, ink_box
from pypdf import PdfReader

import earthcharts
from earthcharts.pages.style import paper_size
from earthcharts.reports.books.assumptions import assumptions_pages
from earthcharts.reports.books.build import build
from earthcharts.reports.books.figure_pages import figure_page

ANGLES = ["phi", "alpha", "omega", "delta", "seismic_kh"]


@pytest.fixture(scope="module")
def book():
    return publish.handbook()


@pytest.fixture(scope="module")
def folder(book, tmp_path_factory):
    folder = tmp_path_factory.mktemp("handbook")
    build(book, folder, jobs=1)
    return folder


@pytest.fixture(scope="module")
def texts(folder):
    return [" ".join(page.extract_text().split()) for page in PdfReader(folder / "chart-book.pdf").pages]


@pytest.fixture(scope="module")
def rows(book, folder):
    rows = pd.read_parquet(folder / "curves.parquet")
    return rows.assign(name=[book.sections[number - 1].name for number in rows.section])


def in_common(ours, theirs):
    return ours.round(dict.fromkeys(ANGLES, 3)).merge(theirs.round(dict.fromkeys(ANGLES, 3)), on=ANGLES)


def printed_table(number):
    cells = pd.read_csv(Path(earthcharts.__file__).parent / "tables" / "printed-tables.csv", dtype={"table": str})
    return cells[cells.table == number].fillna(dict.fromkeys(ANGLES, 0)).astype(dict.fromkeys(ANGLES, float))


def check_curves(drawn, figure, nodes):
    """Each node that the page is to show is there, on its own labelled curve, and reads as its row of the data."""
    y = nodes[figure.chart.y]
    if figure.section.bands:
        nodes = nodes[y.between(figure.chart.window.low, figure.chart.window.high)]
    x = nodes[{"kh": "seismic_kh"}.get(figure.chart.x, figure.chart.x)]
    assert drawn.read(drawn.nodes, 0) == pytest.approx(x.to_numpy(), abs=1e-6)
    assert drawn.read(drawn.nodes, 1) == pytest.approx(nodes[figure.chart.y].to_numpy(), rel=0.001)
    assert (drawn.worth_of_half_a_millimetre(1) <= 0.01 * nodes.K).all()
    assert "Below a coefficient" not in drawn.text
    assert ("Off the chart" in drawn.text) == (figure.section.name == "cohesion-active")

    labels = drawn.named(f"label-{figure.chart.curves}")
    anchors = drawn.vertices(f"leaders-{figure.chart.curves}")[::2]
    for number, one in enumerate(figure.chart.curve_values):
        name = f"{one.name}={one.ascii_text}"
        strokes = [drawn.vertices(key) for key in (name, f"noted-1-{number}") if key in drawn.artists]
        own = [at for label, at in zip(labels, anchors, strict=True) if label.text in (one.label, one.text)]
        assert bool(own) == bool(strokes)
        for point in [*own, *drawn.nodes[nodes.curve == name]]:
            assert np.abs(np.concatenate(strokes) - point).sum(axis=1).min() < 1e-6


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_every_page_meets_the_standard_at_one_per_cent(book, rows, paper):
    book = copy(book)
    book.size = paper_size(paper)
    for figure in book.figures():
        drawn = Drawn(figure_page(book, figure))
        drawn.check_labels()
        assert f"Figure {figure.number} " in drawn.text and "½ γ H²" in drawn.text
        own = rows[(rows.figure == figure.number) & (rows.status == "ok")]
        assert own.caution.isna().all() or {"zone", "zone-curves"} & drawn.artists.keys()
        if figure.chart.kind == "curves":
            check_curves(drawn, figure, own[own.point == "node"])
        for label in drawn.labels:
            box = ink_box(label)
            assert not ((drawn.nodes > box[:2]) & (drawn.nodes < box[2:])).all(axis=1).any()


def numbers_in(text):
    """The figure numbers in text such as "Figures 24 to 26 and 49"."""
    runs = re.findall(r"(\d+)(?: to (\d+))?", text)
    return [number for first, last in runs for number in range(int(first), int(last or first) + 1)]


def front_text(texts, first, after):
    """The text from the page that starts with `first` up to the one that starts with `after`."""
    start, stop = (next(i for i, text in enumerate(texts) if text.startswith(words)) for words in (first, after))
    return " ".join(texts[start:stop])


def test_the_guide_and_the_index_lead_to_the_right_figures(book, texts):
    assert len(texts) <= len(book.figures()) + 10 and not any("{" in text for text in texts)
    index = front_text(texts, "Index", "Figure 1. Notation").partition("Part 1.")[2]
    pages = {int(n): texts[int(page) - 1] for n, page in re.findall(r"Figure (\d+) .*?page (\d+)", index)}
    assert list(pages) == [figure.number for figure in book.figures()]
    assert all(f"Figure {number} " in text for number, text in pages.items())
    later = re.findall(r"See also Figures (\d+) to \d+, for (.*?) page (\d+)", index)
    assert [values for _, values, _ in later] == ["δ = 0°, δ = 1/2 φ", "ω = 6H:1V, ω = 4H:1V, ω = 2.5H:1V"]
    assert all(texts[int(page) - 1] == pages[int(number)] for number, _, page in later)
    named = {}
    for wall, numbers, _ in book.file.preface[0].table[1:]:
        said = book.resolve_references(numbers)
        named |= dict.fromkeys(numbers_in(said), wall)
        assert said in texts[1]
    assert named.keys() == pages.keys()
    words = {"Free": "active earth", "Pushed": "passive earth", "Propped": "at rest", "In": "Earthquake"}
    assert all(words.get(wall.split()[0].rstrip(","), "") in pages[number] for number, wall in named.items())


def test_released_figures_keep_their_numbers_files_and_contents(rows, folder):
    # Summarised from the files and curves.csv that release 5ab4ff1 writes.
    released = pd.read_csv(Path(__file__).parents[2] / "data" / "handbook-5ab4ff1.csv", index_col="figure")
    assert list(released.index) == list(range(2, 39))
    for number, old in released.iterrows():
        assert all((folder / "charts" / f"{old.file}{suffix}").is_file() for suffix in (".pdf", ".svg"))
        nodes = rows[(rows.figure == number) & (rows.point == "node")]
        assert (len(nodes), *set(nodes.state), *set(nodes.method)) == (old.nodes, old.state, old.method)
        for name in [*ANGLES, "K"]:
            assert nodes[name].mean() == pytest.approx(old[f"mean_{name}"], rel=1e-3, abs=1e-5)


def test_each_assumption_is_said_once_with_what_verify_certifies(book, texts):
    text = front_text(texts, "Assumptions and limits", "Figure 2 ")
    pages = assumptions_pages(book)
    lines = " ".join(line.text for page in pages for line in page.lines)
    for section in book.sections:
        method = section.method
        for statement in [method.mechanism, *(caution.explanation for caution in method.cautions), *method.remarks]:
            assert lines.count(statement) == 1
        for limit in method.limits:
            assert 1 <= sum(lines.count(words) for words in {limit.static, limit.seismic or limit.static}) <= 2
    for words in ("cannot exceed φ", "steeper than φ cannot stand", "dilation angle equal to φ", "factor of safety"):
        assert text.count(words) == 1
    assert "within 1% of each other at every point, and within 0.2% at 95% of the points" in text


def test_the_front_pages_explain_the_ufcs_coefficient_and_draw_the_failure(book, texts):
    batter = [figure for figure in book.figures() if figure.section.name == "passive-batter"]
    assert all("so it equals K_P cos²α" in Drawn(figure_page(book, figure)).text for figure in batter)
    (page,) = (text for text in texts if text.startswith("Why the methods differ"))
    safe, unsafe, plane = map(float, re.findall(r"safe (\d+\.\d{4})", page))
    # Das eq. 7.71, for a vertical wall and level ground.
    phi, delta = np.radians([40, 80 / 3])
    root = np.sqrt(np.sin(phi + delta) * np.sin(phi) / np.cos(delta))
    assert plane == pytest.approx(np.cos(phi) ** 2 / (np.cos(delta) * (1 - root) ** 2), abs=1e-4)
    assert safe <= unsafe <= 1.002 * safe


def mononobe_okabe(phi, omega, kh):
    """K_A on a vertical wall with δ = 2/3 φ: Coulomb's wall turned through the inertia angle."""
    theta = np.degrees(np.arctan(kh))
    return coulomb(phi, theta, omega + theta, 2 * phi / 3)[0] * np.cos(np.radians(theta))


def test_the_added_slopes_make_readings_between_the_earthquake_charts_accurate(rows):
    """The shares that docs/books.md gives: of the walls that both neighbouring charts show, those read within 2%."""
    random = np.random.default_rng(1)
    phi, omega, kh = (random.uniform(*bounds, 20_000) for bounds in ((28, 40), (0, 26.5), (0.05, 0.3)))
    shares = []
    for names in (["quake-active"], ["quake-active", "quake-slopes"]):
        nodes = rows[rows.name.isin(names) & (rows.point == "node")]
        expected = mononobe_okabe(nodes.phi, nodes.omega, nodes.seismic_kh)
        solved = np.isfinite(expected)
        assert nodes.K[solved].to_numpy() == pytest.approx(expected[solved].to_numpy())
        slopes = np.unique(nodes.omega)
        low, high = (slopes[np.searchsorted(slopes, omega) + side] for side in (-1, 0))
        below, above = mononobe_okabe(phi, low, kh), mononobe_okabe(phi, high, kh)
        errors = (below + (above - below) * (omega - low) / (high - low)) / mononobe_okabe(phi, omega, kh) - 1
        errors = errors[np.isfinite(errors)]
        assert errors.min() >= 0  # on the safe side
        shares.append(round(100 * np.mean(errors <= 0.02)))
    assert shares == [21, 90]


def test_the_charts_at_rest_follow_the_eurocode_and_wood(rows):
    rising, shaken = (rows[(rows.name == name) & (rows.status == "ok")] for name in ("rest-rising", "rest-quake"))
    assert (rising.omega.nunique(), shaken.phi.nunique()) == (7, 6)
    # EN 1997-1, 9.5.2: K_0 (1 + sin ω). UFC 3-220-20 eq. 4-18: k_h γ H² is added to ½ γ H² K_0.
    expected = (1 - np.sin(np.radians(rising.phi))) * (1 + np.sin(np.radians(rising.omega)))
    assert rising.K_H.to_numpy() == pytest.approx(expected.to_numpy())
    assert shaken.K.to_numpy() == pytest.approx((1 - np.sin(np.radians(shaken.phi)) + 2 * shaken.seismic_kh).to_numpy())


def test_each_part_has_an_example_whose_trace_gives_its_working(book):
    traced = [figure for figure in book.figures() if figure.example]
    assert [figure.section.part for figure in traced] == list(dict.fromkeys(x.part for x in book.sections))
    for figure in traced:
        drawn = Drawn(figure_page(book, figure))
        lines = re.findall(r"H² (K_.) = ½ × (\S+) × (\S+)² × (\S+) = (\S+) kN/m", drawn.text.replace("−", "-"))
        K = {symbol: float(value) for symbol, _, _, value, _ in lines}
        assert K
        for _, weight, height, value, force in lines:
            assert float(force) == pytest.approx(float(weight) * float(height) ** 2 * float(value) / 2, rel=1e-3)
        if figure.chart.kind == "curves":
            (read,) = drawn.read(drawn.vertices("trace")[1:2], 1)
            assert read == pytest.approx(K[figure.chart.y_symbol], rel=1e-3)


# The ranges of the manuals: the section, and the values of α, ω/φ and δ/φ.
@pytest.mark.parametrize(
    "name, alphas, slopes, frictions",
    [
        ("batter", range(-30, 41, 10), [0], [2 / 3]),  # UFC 3-220-20, Fig. 4-12
        ("friction", [0], [0], [0, 2 / 3, 1]),  # EN 1997-1, Figs. C.1.1 and C.2.1
        ("slope", [0], np.arange(-5, 6) / 5, [0, 2 / 3, 1]),  # the rest of EN's; UFC Fig. 4-13; Caltrans Fig. 4-20
    ],
)
@pytest.mark.parametrize("state", ["active", "passive"])
def test_the_manuals_ranges_are_covered(rows, state, name, alphas, slopes, frictions):
    phi, alpha, slope, friction = (x.ravel() for x in np.meshgrid(np.arange(10.0, 46, 5), alphas, slopes, frictions))
    wanted = pd.DataFrame(dict(zip(ANGLES, (phi, 1.0 * alpha, slope * phi, friction * phi, 0.0), strict=True)))
    found = in_common(rows[(rows.name == f"{state}-{name}") & (rows.status == "ok")], wanted)
    assert len(found.drop_duplicates(ANGLES)) == len(wanted) and set(found.method) == {"slip-line"}


def test_slip_line_nodes_agree_with_a_net_of_characteristics(rows):
    reference = pd.read_csv(Path(__file__).parents[2] / "data" / "slip-line.csv")
    reference = reference.rename(columns={"K_slip_line": "net", "state": "its_state"})
    both = in_common(rows[rows.method == "slip-line"], reference)
    both = both[both.state == both.its_state].drop_duplicates(["state", *ANGLES])
    assert both.groupby("state").size().to_dict() == {"active": 59, "passive": 2}
    assert both.K.to_numpy() == pytest.approx(both.net.to_numpy(), rel=2e-4)


@pytest.mark.parametrize(
    "table, method, state, count",
    [("7.4", "coulomb", "active", 18), ("7.6", "coulomb", "active", 20), ("7.11", "slip-line", "passive", 6)],
)
def test_nodes_agree_with_the_tables_that_das_prints(rows, table, method, state, count):
    ours = rows[(rows.method == method) & (rows.state == state) & (rows.status == "ok") & rows.K_slip_line.isna()]
    both = in_common(ours, printed_table(table)).drop_duplicates(ANGLES)
    assert len(both) == count and ((both.K - both.printed).abs() <= both.tolerance).all()


def test_the_gain_from_full_wall_friction_is_that_of_table_7_12(rows):
    level = rows[rows.name == "passive-friction"].set_index(["curve", "phi"]).K
    printed = printed_table("7.12").query("alpha == 0 and delta == phi").set_index("phi")
    gain = (level["delta=1phi"] / level["delta=0"])[printed.index]
    assert len(printed) == 4 and ((gain - printed.printed).abs() <= printed.tolerance).all()


def test_every_slip_line_node_lies_between_the_plane_and_the_closed_form(rows):
    for state, nodes in rows[(rows.method == "slip-line") & (rows.status == "ok")].groupby("state"):
        case = {name: nodes[name].to_numpy() for name in ANGLES[:4]} | {"kh": nodes.seismic_kh.to_numpy()}
        plane, closed = (earthcharts.coefficients(**case, state=state, method=x).K for x in ("coulomb", "annex-c"))
        low, high = (plane, closed) if state == "active" else (closed, np.nan_to_num(plane, nan=np.inf))
        assert ((nodes.K >= 0.9999 * low) & (nodes.K <= 1.0001 * high)).all()


def scanned_wedge(node):
    """K on a vertical wall of unit height, by the statics of each plane through the foot and each depth of crack."""
    phi, delta, omega = np.radians([node.phi, node.delta, node.omega])
    sense = -1 if node.state == "passive" else 1
    rho = np.radians(np.arange(0.1, 90, 0.1))[:, None]
    crack = np.linspace(0, 1, 201) if node.cohesion_ratio and sense > 0 else 0.0
    area = (1 - crack**2) / np.tan(rho) / 2
    if omega:
        top = 1 + node.slope_height
        ends_on_the_level = top / np.tan(rho) >= node.slope_height / np.tan(omega)
        under_the_level = (top**2 / np.tan(rho) - node.slope_height**2 / np.tan(omega)) / 2
        area = np.where(ends_on_the_level, under_the_level, 0.5 / (np.tan(rho) - np.tan(omega)))
    slip = rho - sense * phi
    cohesion = node.cohesion_ratio * (1 - crack) / np.sin(rho) * np.cos(phi)
    along = np.cos(slip - sense * delta)
    thrust = (area * (np.sin(slip) + sense * node.seismic_kh * np.cos(slip)) - sense * cohesion) / along
    return 2 * sense * np.where(along > 0.01, sense * thrust, -np.inf).max()


def test_every_wedge_node_agrees_with_a_plain_scan(rows):
    nodes = rows[rows.method == "wedge"]
    assert len(nodes) == 4 * 42 + 2 * 45 + 25
    assert nodes.K.to_numpy() == pytest.approx([scanned_wedge(node) for node in nodes.itertuples()], rel=1e-4, abs=1e-4)


def test_everyday_walls_are_the_textbook_expression_and_the_csv_is_the_parquet(rows, folder):
    nodes = rows[rows.name.isin(["everyday", "everyday-smoother"]) & (rows.point == "node")]
    assert len(nodes) == 6 * 11 * 5 * 3 and set((nodes.delta / nodes.phi).round(3)) == {0, 0.5, 0.667}
    expected = coulomb(nodes.phi, nodes.alpha, nodes.omega, nodes.delta)[0]
    assert nodes.K.to_numpy() == pytest.approx(expected.to_numpy(), nan_ok=True)
    assert pd.read_csv(folder / "curves.csv").K.to_numpy() == pytest.approx(rows.K.to_numpy(), nan_ok=True)


def test_the_chart_for_a_heel_is_coulombs_with_the_thrust_parallel_to_the_ground(rows):
    nodes = rows[(rows.name == "heel") & (rows.point == "node") & (rows.status == "ok")]
    expected = coulomb(nodes.phi, nodes.alpha, nodes.omega, nodes.omega)[0]
    assert len(nodes) == 36 and nodes.K.to_numpy() == pytest.approx(expected.to_numpy())
    assert (nodes.K_V / nodes.K_H).to_numpy() == pytest.approx(np.tan(np.radians(nodes.omega)), abs=1e-9)


def test_the_next_lower_wall_friction_is_safe_as_the_first_page_says(rows):
    for state, rising in (("active", -1), ("passive", 1)):
        nodes = rows[rows.name == f"{state}-slope"].drop_duplicates(ANGLES).sort_values("delta")
        steps = nodes.groupby(["phi", "omega"]).K_H.diff().dropna()
        assert len(steps) == 2 * 8 * 11 and (rising * steps > 0).all()


def test_the_contours_of_the_maps_are_where_the_two_methods_differ_by_their_labels(rows):
    points = rows[rows.point == "contour"]
    level = points.curve.str.extract(r"gap=(\d+)%")[0].astype(float)
    assert points.figure.nunique() == 3
    assert (100 * (points.K / points.K_slip_line - 1).abs()).to_numpy() == pytest.approx(level, rel=0.02, abs=0.1)
