"""Read a batch's sheet, and try out any command line before it is suggested to the user."""

import warnings
from collections.abc import Callable

from earthcharts.batch.cases import Cases, Defaults
from earthcharts.batch.input_warnings import unit_system
from earthcharts.core.errors import InputError
from earthcharts.spreadsheets.findings import AmbiguousSheetError
from earthcharts.spreadsheets.options import ReadOptions, parse_mapping
from earthcharts.spreadsheets.table import CaseTable

Read = Callable[[ReadOptions], CaseTable]
"""Reads the same sheet again with the given options."""
_MOST_TRIALS = 3


def _try(words: list[str], read: Read, options: ReadOptions, defaults: Defaults, units: str | None) -> None:
    """Read the sheet with more words on the command line, and raise InputError unless a row can be computed."""
    pairs = list(zip(words[::2], words[1::2], strict=True))
    flags = dict(pairs)
    mapping = {**options.mapping, **parse_mapping(value for flag, value in pairs if flag == "--map")}
    defaults = defaults._replace(
        state=flags.get("--state", defaults.state), method=flags.get("--method", defaults.method)
    )
    table = read(options._replace(mapping=mapping, flagged=frozenset(defaults.as_values())))
    unit_system(table, units)
    cases = Cases(table, defaults)
    if not cases.usable.any():
        raise InputError(table.describe_problem(*min(cases.problems.items())))


def read_or_suggest(read: Read, options: ReadOptions, defaults: Defaults, units: str | None) -> CaseTable:
    """Read a sheet, or raise AmbiguousSheetError with remedies that are known to work, if there are any.

    An answer may lead to a further question, which is then asked in the same message.
    """
    try:
        return read(options._replace(flagged=frozenset(defaults.as_values())))
    except AmbiguousSheetError as first:
        error = first
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for _ in range(_MOST_TRIALS):
            if not error.remedies:
                raise error
            try:
                _try(error.remedies, read, options, defaults, units)
            except AmbiguousSheetError as further:
                error = AmbiguousSheetError(error.name, [*error.questions, *further.questions])
            except InputError as failure:
                raise error.without_remedy(f"once that is settled, another fault remains: {failure}") from None
            else:
                raise error
    raise error.without_remedy("the sheet itself must change")
