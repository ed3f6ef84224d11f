"""A chart of curves that spans too much for one page, cut into bands of its coefficient."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.kind import Solved
from earthcharts.charts.model.plot import Mark, Plot
from earthcharts.charts.model.sampling import Samples
from earthcharts.charts.model.window import Window
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.theory.answer import Answer


class ChartBand(CurveChart):
    """One page of such a chart. It shares the samples of the whole."""

    def __init__(self, whole: CurveChart, window: Window, windows: list[Window]) -> None:
        super().__init__(whole.subject, whole.samples)
        self.window, self.windows = window, windows

    @property
    def reach(self) -> str:
        if len(self.windows) == 1:
            return ""
        if self.window is self.windows[0]:
            return f"{self.y_symbol} up to {self.window.high:g}"
        upper = "" if self.window is self.windows[-1] else f" to {self.window.high:g}"
        return f"{self.y_symbol} from {self.window.low:g}{upper}"

    @property
    def heading(self) -> str:
        return "; ".join(filter(None, (super().heading, self.reach)))

    @property
    def _on_no_page(self) -> Array:
        return ~np.any([window.holds(self.samples) for window in self.windows], axis=0)

    @cached_property
    def solved(self) -> Solved:
        """What no page shows goes with the first."""
        here = self.window.holds(self.samples)
        return self._solved_among(here | self._on_no_page if self.window is self.windows[0] else here)

    def shows(self, found: Answer) -> bool:
        return bool(self.window.low <= getattr(found.values, self.y) <= self.window.high)

    def plots(self, mark: Mark | None = None) -> Iterator[Plot]:
        """A band is never narrowed, since the next page would not show what it gave up."""
        yield self.plot(self.window)
        raise InputError(
            f"the band from {self.window.low:g} to {self.window.high:g} is too wide to be read with a ruler on one "
            "page: use narrower bands"
        )

    def _off_the_chart(self, window: Window, shown: Samples) -> list[str]:
        missed = getattr(self.samples, self.y)[self._on_no_page & self.samples.ok]
        lowest, highest = self.windows[0], self.windows[-1]
        gaps = {f"below {lowest.low:g}": missed < lowest.low}
        for lower, upper in pairwise(self.windows):
            gaps[f"from {lower.high:g} to {upper.low:g}"] = (missed > lower.high) & (missed < upper.low)
        gaps[f"above {highest.high:g}"] = missed > highest.high
        beyond = " or ".join(words for words, off in gaps.items() if off.any())
        return [f"Off the chart: {self.y_symbol} {beyond}. Use earthcharts lookup."] if beyond else []


def in_bands(chart: CurveChart, bands: Sequence[Sequence[float]]) -> list[ChartBand]:
    """A page for each band, given as its least and greatest value, that shows something which no lower one does."""
    windows, unseen = [], chart.samples.ok
    for low, high in sorted(map(tuple, bands)):
        window = Window(low, high, of=chart.y)
        if (unseen & window.holds(chart.samples)).any():
            windows.append(window)
            unseen = unseen & ~window.holds(chart.samples)
    if not windows:
        values = getattr(chart.samples, chart.y)[chart.samples.ok]
        raise InputError(f"no band holds any of a chart whose values run from {values.min():.3g} to {values.max():.3g}")
    return [ChartBand(chart, window, windows) for window in windows]
