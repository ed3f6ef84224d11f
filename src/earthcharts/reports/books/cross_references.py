"""Figure numbers in a book's own text. `{figures NAME}` prints those of the section with that name."""

import re
from collections.abc import Collection, Iterable

from earthcharts.core.errors import InputError, suggestion
from earthcharts.reports.books.section import Figure

_REFERENCE = re.compile(r"\{figures?\s+([^{}]*)\}")


def _names(reference: re.Match[str]) -> list[str]:
    return [name.strip() for name in reference[1].split(",")]


def check_references(text: str, names: Collection[str]) -> None:
    for reference in _REFERENCE.finditer(text):
        for name in _names(reference):
            if name not in names:
                advice = suggestion(name, names) if names else "Give a section that name, with its key 'name'."
                raise InputError(f"no section is named '{name:.40}'. {advice}")


def figure_numbers(numbers: Iterable[int]) -> str:
    """Such as "Figure 4", "Figures 4 and 5" or "Figures 4 to 6 and 9"."""
    consecutive: list[list[int]] = []
    for number in sorted(set(numbers)):
        if consecutive and consecutive[-1][-1] == number - 1:
            consecutive[-1].append(number)
        else:
            consecutive.append([number])
    words: list[str] = []
    for run in consecutive:
        words += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run)
    *first, last = words
    if first:
        return f"Figures {', '.join(first)} and {last}"
    return f"Figure {last}" if len(consecutive[0]) == 1 else f"Figures {last}"


def substitute_figure_numbers(text: str, figures: list[Figure]) -> str:
    def numbers(reference: re.Match[str]) -> str:
        return figure_numbers(figure.number for figure in figures if figure.section.name in _names(reference))

    return _REFERENCE.sub(numbers, text)
