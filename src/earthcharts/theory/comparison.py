"""Every method that applies to one case, and the two between which the true value lies."""

from typing import NamedTuple

from earthcharts.core.case import Case
from earthcharts.theory.answer import Answer, answer
from earthcharts.theory.method import Bound
from earthcharts.theory.registry import applicable

_SAME = 1e-4
"""Values within this share of each other count as equal, and the method registered first is named."""


class Comparison(NamedTuple):
    answers: list[Answer]
    lower: Answer | None
    """The highest value that the true one cannot be below."""
    upper: Answer | None
    """The lowest value that it cannot be above."""

    @property
    def exact(self) -> bool:
        """Whether the two bounds meet."""
        return bool(self.lower and self.upper and self.upper.values.K <= self.lower.values.K * (1 + _SAME))


def _tightest(answers: list[Answer], bound: Bound, highest: bool) -> Answer | None:
    best = None
    for found in answers:
        # Where a second slip plane forms, the soil does not slide on the wall, so these methods bound nothing.
        if found.method.bound is not bound or not found.values.ok or found.values.caution == "second_slip_plane":
            continue
        if best is None:
            best = found
            continue
        gain = found.values.K - best.values.K if highest else best.values.K - found.values.K
        if gain > _SAME * best.values.K:
            best = found
    return best


def compare(state: str, case: Case) -> Comparison:
    """By the bound theorems, a mechanism gives too little active and too much passive thrust; a field, the reverse."""
    answers = [answer(method, case) for method in applicable(state, case)]
    below, above = (Bound.FIELD, Bound.MECHANISM) if state == "passive" else (Bound.MECHANISM, Bound.FIELD)
    return Comparison(answers, _tightest(answers, below, highest=True), _tightest(answers, above, highest=False))
