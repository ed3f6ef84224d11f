"""This module replaces `{figures NAME}` in a book's text with the figure numbers of the section of that name."""

import re
from collections.abc import Collection, Iterable

from earthcharts.core.errors import InputError, suggestion
from earthcharts.reports.books.section import Figure

_REFERENCE = re.compile(r"\{figures?\s+([^{}]*)\}")


def _names(reference: re.Match[str]) -> list[str]:
    """Return the section names that one reference lists."""
    return [name.strip() for name in reference[1].split(",")]


def check_references(text: str, names: Collection[str]) -> None:
    """Raise `InputError` if the text refers to a section that is not among `names`."""
    for reference in _REFERENCE.finditer(text):
        for name in _names(reference):
            if name not in names:
                advice = suggestion(name, names) if names else "Give a section that name, with its key 'name'."
                raise InputError(f"no section is named '{name:.40}'. {advice}")


def figure_numbers(numbers: Iterable[int]) -> str:
    """Format figure numbers as text, such as "Figure 4", "Figures 4 and 5" or "Figures 4 to 6 and 9"."""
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
    """Return the text with each `{figures NAME}` replaced by the numbers of that section's figures."""

    def numbers(reference: re.Match[str]) -> str:
        return figure_numbers(figure.number for figure in figures if figure.section.name in _names(reference))

    return _REFERENCE.sub(numbers, text)
