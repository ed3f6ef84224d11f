"""The coefficient against the wall friction, with a curve for each α."""

import numpy as np

from earthcharts.charts import notes
from earthcharts.charts.kind import Form, reading
from earthcharts.charts.kinds.carpet import Carpet, _between
from earthcharts.charts.plot import SOLID, Family, KeyLine, Plot, Points, Quantity, Symbol
from earthcharts.charts.subject import Allowance
from earthcharts.core.angles import Array
from earthcharts.core.errors import InputError
from earthcharts.core.units import degrees
from earthcharts.pages.page import runs
from earthcharts.theory.answer import Answer
from earthcharts.theory.method import Method
from earthcharts.theory.status import CAUTIONS

_LEAST = Symbol(5, "white", "v")


class FrictionChart(Carpet):
    kind = "friction"
    file_suffix = "_friction"

    @classmethod
    def varied(cls, method: Method, form: Form) -> dict[str, Allowance]:
        if not method.takes_delta:
            raise InputError(f"a friction chart plots against delta, which the {method.name} method does not take")
        return super().varied(method, form)

    @property
    def summary(self) -> str:  # type: ignore[override]
        return f"{self.subject.method.symbol} against δ"

    @property
    def how_to_read(self) -> str:  # type: ignore[override]
        symbol = self.subject.method.symbol
        return f"On a chart against δ, go up from your δ to your α curve, and read {symbol} at the side."

    def place(self, found: Answer) -> tuple[tuple[float, float], tuple[str, str]]:
        return (found.case.delta, found.values.K), (degrees(found.case.delta), reading(found.values.K))

    def _plot(self, shown: Array) -> Plot:
        net, method = self.net, self.subject.method
        points = np.stack(np.broadcast_arrays(net.delta, net.cells.K), axis=-1)
        finite, codes = np.isfinite(net.cells.K), net.cells.caution[net.rows]
        along_alpha = _between(shown, net.rows, net.alpha.size) & finite[:, net.columns]
        along = _between(shown.T, net.columns, net.delta.size).T & finite[net.rows]
        drawn = np.concatenate([points[:, net.columns][along_alpha], points[net.rows][along]])
        at_nodes = points[np.ix_(net.rows, net.columns)]
        family = Family("alpha", SOLID, self._family("alpha", points, net.rows, along), label_end=1)
        K = np.where(along, net.cells.K[net.rows], np.inf)
        lowest = [
            points[row, j]
            for row, line, j in zip(net.rows, K, K.argmin(axis=1), strict=True)
            if 0 < j < line.size - 1 and np.isfinite(line[j - 1 : j + 2]).all()
        ]
        key = [self._key_line(family), *notes.cautions(method, {CAUTIONS[code] for code in codes[along]})]
        if lowest:
            key.append(KeyLine(_LEAST, f"The least {method.symbol}. Beyond it, more wall friction raises the thrust."))
        flagged = zip(points[net.rows], along & (codes > 0), strict=True)
        return Plot(
            x=Quantity("δ, wall friction", drawn[:, 0], is_coefficient=False, unit="°"),
            y=Quantity(f"{method.symbol}, coefficient of the whole thrust", drawn[:, 1]),
            families=[family],
            nodes=at_nodes[shown],
            readings=at_nodes[shown],
            K=net.nodes.K[shown],
            key=key + self._notes(shown),
            cautioned=[run for line, keep in flagged for run in runs(line, keep)],
            cautioned_nodes=at_nodes[shown & (net.nodes.caution > 0)],
            points=[Points("lowest", _LEAST, np.array(lowest))] if lowest else [],
        )
