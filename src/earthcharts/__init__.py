"""Compute earth pressure on retaining walls: coefficients, design charts, reference tables and calculation sheets.

The names in ``__all__`` are the public API; every submodule is private. Angles are in degrees and keyword-only.
"""

from importlib import import_module

from earthcharts.core.version import __version__ as __version__

TYPE_CHECKING = False  # importing typing is slow, and Ctrl-C is not yet in hand

__all__ = [
    "Coefficient",
    "Coefficients",
    "Comparison",
    "InputError",
    "InputWarning",
    "MethodResult",
    "analyse_wall",
    "at_rest",
    "braced_cut",
    "build_book",
    "coefficients",
    "compare_methods",
    "draw_chart",
    "evaluate_cases",
    "lookup_stored",
    "plot_chart",
    "rankine_cohesive",
    "reference_table",
    "soil_parameters",
    "sweep_table",
    "write_sweep",
]

if TYPE_CHECKING:
    from earthcharts.batch.evaluate_cases import evaluate_cases
    from earthcharts.charts.notebook.plot_chart import plot_chart
    from earthcharts.charts.paper.draw_chart import draw_chart
    from earthcharts.core.errors import InputError, InputWarning
    from earthcharts.parameters.api import soil_parameters
    from earthcharts.reports.books.build import build_book
    from earthcharts.reports.wall.run import analyse_wall
    from earthcharts.sweep.lookup import lookup_stored
    from earthcharts.sweep.store import sweep_table, write_sweep
    from earthcharts.tables.catalogue import reference_table
    from earthcharts.theory.at_rest import at_rest
    from earthcharts.theory.coefficients import coefficients
    from earthcharts.theory.comparison import Comparison, MethodResult, compare_methods
    from earthcharts.theory.methods.log_spiral import braced_cut
    from earthcharts.theory.methods.mazindrani import rankine_cohesive
    from earthcharts.theory.result import Coefficient, Coefficients

# Loaded on first use, so that a look-up never pays for pandas or matplotlib.
_HOMES = {
    "Coefficient": "theory.result",
    "Coefficients": "theory.result",
    "Comparison": "theory.comparison",
    "InputError": "core.errors",
    "InputWarning": "core.errors",
    "MethodResult": "theory.comparison",
    "analyse_wall": "reports.wall.run",
    "at_rest": "theory.at_rest",
    "braced_cut": "theory.methods.log_spiral",
    "build_book": "reports.books.build",
    "coefficients": "theory.coefficients",
    "compare_methods": "theory.comparison",
    "draw_chart": "charts.paper.draw_chart",
    "evaluate_cases": "batch.evaluate_cases",
    "lookup_stored": "sweep.lookup",
    "plot_chart": "charts.notebook.plot_chart",
    "rankine_cohesive": "theory.methods.mazindrani",
    "reference_table": "tables.catalogue",
    "soil_parameters": "parameters.api",
    "sweep_table": "sweep.store",
    "write_sweep": "sweep.store",
}


if not TYPE_CHECKING:  # a type checker would take it to mean that any name exists

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'earthcharts' has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
