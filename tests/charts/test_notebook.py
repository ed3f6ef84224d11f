import io
import pickle
from itertools import combinations

import matplotlib
import matplotlib.style
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text

from earthcharts import InputError, plot_chart


def line(ax, label):
    (found,) = (line for line in ax.lines if line.get_label() == label)
    return found.get_data()


def test_it_draws_in_data_coordinates_on_the_axes_given():
    left, right = Figure(figsize=(12, 6)).subplots(1, 2)
    assert plot_chart(x="phi", curves="delta", phi="10:50:5", state="passive", ax=left) is left
    phi, K = line(left, "δ = 0°")
    assert K == pytest.approx(np.tan(np.radians(45 + phi / 2)) ** 2)  # Rankine
    assert left.get_yscale() == "log" and not right.lines
    assert {"δ = 0°", "δ = 2/3 φ"} <= {text.get_text() for text in left.texts}


def test_a_carpet_holds_bensons_example():
    ax = plot_chart(phi=35, omega=15, mark=(15, 0), ax=Figure().add_subplot())
    K_H, K_V = line(ax, "α = 15°")
    assert (K_H[0], K_V[0]) == pytest.approx((0.450, 0.121), abs=1e-3)
    assert ax.get_xlim()[0] < K_H.min() and K_V.max() < ax.get_ylim()[1] < 1


def test_the_users_legend_does_not_replace_a_caution():
    ax = plot_chart(phi=35, state="passive", ax=Figure().add_subplot())
    ax.legend()
    assert "too high" in words_of(key_of(ax))
    ax.figure.savefig(io.BytesIO(), format="png")


def test_a_new_figure_leaves_the_settings_alone():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    with matplotlib.rc_context({"font.size": 13, "lines.linewidth": 4}):
        before = dict(matplotlib.rcParams)
        ax = plot_chart(phi=30, kind="friction")
        assert dict(matplotlib.rcParams) == before and ax.xaxis.label.get_fontsize() == 13
    pyplot.close(ax.figure)


def test_bad_input_opens_no_figure():
    from matplotlib import pyplot

    before = pyplot.get_fignums()
    with pytest.raises(InputError, match="cannot stand"):
        plot_chart(phi=20, omega=30)
    with pytest.raises(InputError, match="one matplotlib Axes"):
        plot_chart(phi=30, ax=Figure().subplots(2))
    assert pyplot.get_fignums() == before


def key_of(ax):
    (key,) = (artist for artist in ax.artists if isinstance(artist, Legend))
    return key


def words_of(key):
    return " ".join(" ".join(text.get_text() for text in key.get_texts()).split())


def test_curves_and_labels_show_on_a_dark_background():
    with matplotlib.style.context("dark_background"):
        ax = plot_chart(phi=35, omega=15, ax=Figure().add_subplot())
    curves = [line for line in ax.lines if "=" in line.get_label()]
    assert curves and all(max(to_rgb(artist.get_color())) > 0.7 for artist in [*curves, *ax.texts])
    assert all(to_rgb(text.get_bbox_patch().get_facecolor()) == (0, 0, 0) for text in ax.texts)


def test_on_small_axes_nothing_is_cut_off_and_no_labels_touch():
    figure = Figure(figsize=(9, 9), dpi=90, layout="constrained")
    renderer = FigureCanvasAgg(figure).get_renderer()
    cells = figure.subplots(2, 2).ravel()
    plot_chart(phi=35, omega=15, mark=(15, 10), ax=cells[0])
    cells[0].set_title("The user's own")
    plot_chart(x="phi", curves="delta", state="passive", mark="36,2/3phi", ax=cells[1])
    plot_chart(x="kh", curves="phi", phi="28,32,36", omega=10, ax=cells[2])
    plot_chart(x="phi", curves="omega", ax=cells[3])
    figure.canvas.draw()
    for ax in cells:
        boxes = [Text.get_window_extent(text, renderer) for text in ax.texts]
        assert boxes and all(ax.bbox.contains(*box.p0) and ax.bbox.contains(*box.p1) for box in boxes)
        assert not any(a.padded(-2).overlaps(b.padded(-2)) for a, b in combinations(boxes, 2))
        for words in (key_of(ax), ax.title):
            assert words.get_window_extent(renderer).width < 1.05 * ax.bbox.width
        assert ax.bbox.width > 0.35 * figure.bbox.width
    assert cells[0].get_title() == "The user's own"
    assert "Caution: The real slip surface" in words_of(key_of(cells[1]))


def test_a_second_chart_on_one_axes_is_named_beside_the_first():
    ax = plot_chart(x="phi", method="rankine", ax=Figure().add_subplot())
    plot_chart(x="phi", state="passive", delta=10, ax=ax)
    assert ax.get_ylabel().startswith(r"K$_\mathrm{A}$ and K$_\mathrm{P}$")
    assert "Rankine active" in ax.get_title() and "Coulomb passive" in " ".join(ax.get_title().split())
    assert "Coulomb passive earth pressure: ω = 0°, α = 0°, δ = 10°" in words_of(key_of(ax))
    assert len({line.get_color() for line in ax.lines if line.get_gid() in ("K_A", "K_P")}) == 2
    with pytest.raises(InputError, match="already shows 'φ, soil friction'"):
        plot_chart(x="kh", phi=30, ax=ax)
    ax.clear()
    assert "Rankine" not in plot_chart(x="kh", phi=30, ax=ax).get_title()


def test_the_user_may_zoom_in_and_keep_the_figure():
    ax = plot_chart(x="phi", curves="omega", ax=Figure().add_subplot())
    ax.set(xlim=(30, 30.001), ylim=(0.3, 0.31))
    kept = pickle.loads(pickle.dumps(ax.figure))
    kept.savefig(io.BytesIO(), format="svg")
    assert len(kept.axes[0].texts) == 9
