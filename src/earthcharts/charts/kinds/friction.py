"""The coefficient against the wall friction, with a curve for each α."""

from typing import Any

import numpy as np

from earthcharts.charts.kinds.carpet import bensons_range
from earthcharts.charts.kinds.curves import CurveChart
from earthcharts.charts.model.kind import Form
from earthcharts.charts.model.plot import KeyLine, Plot, Points, Symbol
from earthcharts.charts.model.sampling import stretches
from earthcharts.charts.model.subject import Allowance
from earthcharts.charts.model.window import Window
from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.theory.method import Method

_LEAST = Symbol(5, "white", "v")


class FrictionChart(CurveChart):
    kind = "friction"
    file_suffix = "_friction"

    @classmethod
    def varied(cls, method: Method, form: Form) -> dict[str, Allowance]:
        if not method.takes_delta:
            raise InputError(f"a friction chart plots against delta, which the {method.name} method does not take")
        if form.x not in (None, "delta") or form.curves not in (None, "alpha"):
            raise InputError("a friction chart plots against delta, with curves of alpha: for others, leave out kind")
        return super().varied(method, form._replace(x="delta", curves="alpha"))

    @classmethod
    def marked_by(cls, varied: list[str]) -> list[str]:
        return ["alpha", "delta"]

    @classmethod
    def default_range(cls, name: str, method: Method, *, varied: list[str], case: Case) -> Any:
        return bensons_range(name, method, case)

    @property
    def how_to_read(self) -> str:
        return "On a chart against δ, go up from your δ to your α curve, and read the coefficient at the side."

    def plot(self, window: Window) -> Plot:
        """The least K of each curve is marked, if it falls between the ends."""
        plot, drawn = super().plot(window), self.drawn
        least = [(run, run[drawn.K[run].argmin()]) for run in stretches(drawn)]
        inner = [i for run, i in least if run[0] < i < run[-1] and drawn.K[i] > 0 and window.holds(drawn)[i]]
        if self.y != "K" or not inner:
            return plot
        meaning = f"The least {self.subject.method.symbol}. Beyond it, more wall friction raises the thrust."
        return plot._replace(
            points=[*plot.points, Points("lowest", _LEAST, self.points(drawn.where(np.array(inner))))],
            key=[plot.key[0], KeyLine(_LEAST, meaning), *plot.key[1:]],
        )
