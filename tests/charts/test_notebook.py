import io

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure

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
    assert any("too high" in text.get_text() for key in ax.artists for text in key.get_texts())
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
