"""Collect the questions and warnings that reading a sheet gives rise to."""

import re
import shlex
from dataclasses import dataclass, field
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.spreadsheets.fields import KEEP


class Question(NamedTuple):
    """Describes something that must be settled before any row gets a number."""

    text: str
    remedy: tuple[str, ...] = ()
    """The option that settles it in the likeliest way, as words of a command line."""


class Mention(NamedTuple):
    """Records that a title or note speaks of an input. It matters only if the sheet does not give that input."""

    name: str
    text: str
    where: str
    has_value: bool


class Statement(NamedTuple):
    """Records where an input is given outside the columns."""

    row: int
    name: str
    text: str
    number: float
    is_under_caption: bool
    """Whether it stands under the name of a soil or a part, such as "Clay backfill"."""
    is_caption: bool
    """Whether it is itself the caption of a block, as "Passive" is, and not the sheet's title."""


class AmbiguousSheetError(InputError):
    """Reports every question about a sheet at once, with the options that settle them if there are any."""

    def __init__(self, name: str, questions: list[Question]) -> None:
        self.name, self.questions = name, questions
        texts = list(dict.fromkeys(question.text for question in questions))
        listed = "".join(f"\n  - {text}" for text in texts)
        message = f"in '{name}', {texts[0]}" if len(texts) == 1 else f"'{name}' leaves these open:{listed}"
        remedies = dict.fromkeys(question.remedy for question in questions)
        self.remedies = [word for remedy in remedies for word in remedy] if all(remedies) else []
        """The words of a command line that settle them all. None, if the sheet itself must change."""
        left_out = [f"'{word.rpartition('=')[0]}'" for word in self.remedies if word.endswith(f"={KEEP}")]
        if left_out:
            message += f"\nMind that with {KEEP}, the results take no account of {' or '.join(left_out)}."
        super().__init__(message)

    def __reduce__(self) -> tuple[type["AmbiguousSheetError"], tuple[str, list[Question]]]:
        return type(self), (self.name, self.questions)

    def without_remedy(self, reason: str) -> "AmbiguousSheetError":
        """Return the same error with the reason why no command line settles it."""
        return AmbiguousSheetError(self.name, [*self.questions, Question(reason)])


def map_option(heading: str, target: str) -> tuple[str, str]:
    """Return a `--map` option as two words of a command line."""
    return "--map", f"{one_line(heading)}={target}"


def map_text(heading: str, target: str) -> str:
    """Return a `--map` option for a message, quoted so that it can be pasted into a shell."""
    word = f"{one_line(heading)}={target}"
    if "'" not in word:
        return f"--map '{word}'"
    return f"--map {shlex.quote(word)}" if re.search(r'["$`!\\]', word) else f'--map "{word}"'


def one_line(text: str) -> str:
    """Return a cell's text with its line breaks and runs of spaces as single spaces."""
    return re.sub(r"[\s\x00-\x1f]+", " ", text).strip()


@dataclass
class Findings:
    """Collects the questions, warnings and mentions while a sheet is read."""

    questions: list[Question] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    captions: dict[int, str] = field(default_factory=dict)
    """By the number of the row."""
    keys_used: set[str] = field(default_factory=set)
    """Of `--map`."""
