"""This module splits a chart of curves whose range is too wide for one page into bands of its coefficient."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.chart import ChartData
from earthcharts.charts.model.plot import DesignPoint, Plot
from earthcharts.charts.model.sampling import Samples
from earthcharts.charts.model.window import CoefficientWindow
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.theory.answer import Answer


class ChartBand(CurveChart):
    """One page of a chart of curves that is split into bands. It shares the samples of the whole chart."""

    def __init__(self, whole: CurveChart, window: CoefficientWindow, windows: list[CoefficientWindow]) -> None:
        super().__init__(whole.inputs, whole.samples)
        self.window, self.windows = window, windows

    @property
    def band_label(self) -> str:
        if len(self.windows) == 1:
            return ""
        if self.window is self.windows[0]:
            return f"{self.y_symbol} up to {self.window.high:g}"
        upper = "" if self.window is self.windows[-1] else f" to {self.window.high:g}"
        return f"{self.y_symbol} from {self.window.low:g}{upper}"

    @property
    def heading(self) -> str:
        return "; ".join(filter(None, (super().heading, self.band_label)))

    @property
    def _outside_all_bands(self) -> Array:
        """Return a mask of the samples that no page of the chart shows."""
        return ~np.any([window.contains(self.samples) for window in self.windows], axis=0)

    @cached_property
    def data(self) -> ChartData:
        """Return the values on this page. The first page also holds those that no page shows."""
        here = self.window.contains(self.samples)
        return self._data_of(here | self._outside_all_bands if self.window is self.windows[0] else here)

    def contains_point(self, answer: Answer) -> bool:
        return bool(self.window.low <= getattr(answer.values, self.y) <= self.window.high)

    def plots(self, mark: DesignPoint | None = None) -> Iterator[Plot]:
        """Yield the plot of this band, and raise `InputError` if a narrower one is requested.

        A band is never narrowed, because no other page would show the part that was dropped.
        """
        yield self.plot(self.window)
        raise InputError(
            f"the band from {self.window.low:g} to {self.window.high:g} is too wide to be read with a ruler on one "
            "page: use narrower bands"
        )

    def _off_chart_notes(self, window: CoefficientWindow, shown: Samples) -> list[str]:
        """Return a note on the values that lie in none of the bands, if there are any."""
        missed = getattr(self.samples, self.y)[self._outside_all_bands & self.samples.ok]
        lowest, highest = self.windows[0], self.windows[-1]
        gaps = {f"below {lowest.low:g}": missed < lowest.low}
        for lower, upper in pairwise(self.windows):
            gaps[f"from {lower.high:g} to {upper.low:g}"] = (missed > lower.high) & (missed < upper.low)
        gaps[f"above {highest.high:g}"] = missed > highest.high
        beyond = " or ".join(words for words, off in gaps.items() if off.any())
        return [f"Off the chart: {self.y_symbol} {beyond}. Use earthcharts lookup."] if beyond else []


def split_into_bands(chart: CurveChart, bands: Sequence[Sequence[float]]) -> list[ChartBand]:
    """Return a page for each band, given as [minimum, maximum], that shows something which no lower band does."""
    windows, unseen = [], chart.samples.ok
    for low, high in sorted(map(tuple, bands)):
        window = CoefficientWindow(low, high, coefficient=chart.y)
        if (unseen & window.contains(chart.samples)).any():
            windows.append(window)
            unseen = unseen & ~window.contains(chart.samples)
    if not windows:
        values = getattr(chart.samples, chart.y)[chart.samples.ok]
        raise InputError(f"no band holds any of a chart whose values run from {values.min():.3g} to {values.max():.3g}")
    return [ChartBand(chart, window, windows) for window in windows]
