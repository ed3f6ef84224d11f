"""Reword the spreadsheet reader's questions about inputs that a table of parameters does not take from a sheet."""

import re
from collections.abc import Collection

from earthcharts.spreadsheets.fields import INDIRECT, KEEP, TARGETS
from earthcharts.spreadsheets.findings import Question, map_option, map_text

SET_BY_OPTION = {"omega": "--omega", "seismic_kh": "--kh", "water_depth": "--submerged"}
"""The inputs that an option sets for every soil."""


def _inputs_offered(question: Question, headings: list[str]) -> list[str]:
    """Return the inputs that a question offers as the meaning of its columns."""
    text = question.text
    for heading in headings:
        text = text.replace(f"'{heading}'", "").replace(f"{heading}=", "")
    words = [*(word.rpartition("=")[2] for word in question.remedy[1::2]), *re.findall(r"[\w/-]+", text)]
    return list(dict.fromkeys(INDIRECT.get(word, word) for word in words if word in TARGETS and word != KEEP))


def reworded(question: Question, properties: Collection[str]) -> Question:
    """Return the question as it is if its answer can be one of `properties`, and else advise leaving the column out.

    The reader's own advice would be to map the column to an input that the table then ignores.
    """
    if set(question.remedy[::2]) != {"--map"}:
        return question
    headings = [word.rpartition("=")[0] for word in question.remedy[1::2]]
    offered = _inputs_offered(question, headings)
    if not offered or set(offered) & set(properties):
        return question
    columns = " and ".join(f"column '{heading}'" for heading in headings)
    text = (
        f"{columns} may give {' or '.join(offered)}, which this table does not take from a sheet. Leave "
        f"{'it' if len(headings) == 1 else 'them'} out with {' '.join(map_text(heading, KEEP) for heading in headings)}"
    )
    for name in offered:
        if name in SET_BY_OPTION:
            text += f". For {name}, use {SET_BY_OPTION[name]}, which applies to every soil"
    return Question(text, tuple(word for heading in headings for word in map_option(heading, KEEP)))
