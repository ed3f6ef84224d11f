"""Store the results of a batch as columns."""

from collections import Counter
from typing import Any

import numpy as np

from earthcharts.core.angles import Array

BAD_INPUT = "bad_input"


class Results:
    """Holds columns of numbers or text. A column is created when something is first put in it."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.columns: dict[str, Array] = {}

    def put_numbers(self, name: str, rows: Any, numbers: Any) -> None:
        if name not in self.columns:
            self.columns[name] = np.full(self.size, np.nan)
        self.columns[name][rows] = numbers

    def put_text(self, name: str, rows: Any, text: Any) -> None:
        if name not in self.columns:
            self.columns[name] = np.empty(self.size, object)
            self.columns[name][:] = ""
        self.columns[name][rows] = text

    def put_words(self, name: str, rows: Any, codes: Array, words: tuple[str | None, ...]) -> None:
        self.put_text(name, rows, np.array([word or "" for word in words], object)[codes])

    def clear(self, rows: Any) -> None:
        for column in self.columns.values():
            column[rows] = "" if column.dtype == object else np.nan

    def counts(self, name: str) -> Counter[str]:
        """Count how often each text occurs in a column."""
        return Counter(filter(None, self.columns[name].tolist())) if name in self.columns else Counter()
