"""This module defines the friction chart: the coefficient against wall friction δ, with a curve for each α."""

from typing import Any

import numpy as np

from earthcharts.charts.kinds.carpet import bensons_range
from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.chart import ChartOptions
from earthcharts.charts.model.inputs import RangeLimit
from earthcharts.charts.model.plot import LegendEntry, Marker, MarkerSet, Plot
from earthcharts.charts.model.sampling import segments
from earthcharts.charts.model.window import CoefficientWindow
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.theory.method import Method

_MINIMUM_MARKER = Marker(5, "white", "v")


class FrictionChart(CurveChart):
    """A chart of K against δ, with a curve for each α and a marker at the minimum of each curve."""

    kind = "friction"
    description = "K against delta"
    file_suffix = "_friction"

    @classmethod
    def varied_inputs(cls, method: Method, options: ChartOptions) -> dict[str, RangeLimit]:
        if not method.takes_delta:
            raise InputError(f"a friction chart plots against delta, which the {method.name} method does not take")
        if options.x not in (None, "delta") or options.curves not in (None, "alpha"):
            raise InputError("a friction chart plots against delta, with curves of alpha: for others, leave out kind")
        return super().varied_inputs(method, options._replace(x="delta", curves="alpha"))

    @classmethod
    def mark_inputs(cls, varied: list[str]) -> list[str]:
        return ["alpha", "delta"]

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return bensons_range(name, method, case)

    @property
    def how_to_read(self) -> str:
        return "On a chart against δ, go up from your δ to your α curve, and read the coefficient at the side."

    def plot(self, window: CoefficientWindow) -> Plot:
        """Return the plot, with the minimum K of each curve marked if it lies between the curve's ends."""
        plot, drawn = super().plot(window), self.drawn
        minima = [(run, run[drawn.K[run].argmin()]) for run in segments(drawn)]
        interior_minima = [
            i for run, i in minima if run[0] < i < run[-1] and drawn.K[i] > 0 and window.contains(drawn)[i]
        ]
        if self.y != "K" or not interior_minima:
            return plot
        meaning = f"The minimum {self.inputs.method.symbol}. Beyond it, more wall friction raises the thrust."
        return plot._replace(
            points=[
                *plot.points,
                MarkerSet("lowest", _MINIMUM_MARKER, self.points(drawn.where(np.array(interior_minima)))),
            ],
            legend=[plot.legend[0], LegendEntry(_MINIMUM_MARKER, meaning), *plot.legend[1:]],
        )
