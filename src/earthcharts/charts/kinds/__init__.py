"""This module registers the kinds of chart. To add a kind, write its file and add it to `KINDS`."""

from earthcharts.charts.kinds import carpet, curves, error_map, friction
from earthcharts.charts.model.chart import Chart
from earthcharts.core.errors import InputError, suggestion

KINDS: list[type[Chart]] = [
    carpet.Carpet,
    curves.CurveChart,
    friction.FrictionChart,
    error_map.CoulombErrorMap,
]


def find_kind(name: str) -> type[Chart]:
    """Return the chart class with this name, or raise `InputError` with a suggestion."""
    known = {kind.kind: kind for kind in KINDS}
    if name not in known:
        raise InputError(f"unknown chart kind '{name}'. {suggestion(str(name), known)}")
    return known[name]
