"""Earth pressure on retaining walls: coefficients, design charts, reference tables and calculation sheets.

The names in ``__all__`` are the public API; every submodule is private. Angles are in degrees and keyword-only.
"""

from importlib import import_module

TYPE_CHECKING = False  # importing typing is slow, and Ctrl-C is not yet in hand

__version__ = "0.1.0"

__all__ = [
    "Coefficient",
    "Coefficients",
    "InputError",
    "InputWarning",
    "analyse_wall",
    "at_rest",
    "braced_cut",
    "build_book",
    "coefficients",
    "draw_chart",
    "rankine_cohesive",
    "reference_table",
    "sweep_table",
    "write_sweep",
]

if TYPE_CHECKING:
    from typing import Any

    from .books.build import build_book
    from .charts.single import draw_chart
    from .errors import InputError, InputWarning
    from .sweep.store import sweep_table, write_sweep
    from .tables.catalogue import reference_table
    from .theory.jaky import at_rest
    from .theory.log_spiral import braced_cut
    from .theory.mazindrani import rankine_cohesive
    from .theory.methods import coefficients
    from .theory.result import Coefficient, Coefficients
    from .walls.analysis import analyse_wall

# Loaded on first use, so that a look-up never pays for pandas or matplotlib.
_HOMES = {
    "Coefficient": "theory.result",
    "Coefficients": "theory.result",
    "InputError": "errors",
    "InputWarning": "errors",
    "analyse_wall": "walls.analysis",
    "at_rest": "theory.jaky",
    "braced_cut": "theory.log_spiral",
    "build_book": "books.build",
    "coefficients": "theory.methods",
    "draw_chart": "charts.single",
    "rankine_cohesive": "theory.mazindrani",
    "reference_table": "tables.catalogue",
    "sweep_table": "sweep.store",
    "write_sweep": "sweep.store",
}


def __getattr__(name: str) -> "Any":
    if name not in _HOMES:
        raise AttributeError(f"module 'earthcharts' has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
