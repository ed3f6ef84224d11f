"""Find what a title or note says in passing. None of it is used, but it may bear on the numbers."""

import re
from collections.abc import Collection, Iterator, Mapping

from earthcharts.core.case import State
from earthcharts.files.sheets.cells import is_number, starts_with_number
from earthcharts.spreadsheets import vocabulary
from earthcharts.spreadsheets.fields import ANGLES, KEEP, fold
from earthcharts.spreadsheets.findings import Findings, Mention, Question, map_option, map_text, one_line
from earthcharts.spreadsheets.meaning import is_elsewhere, parse_heading, plain_meaning
from earthcharts.spreadsheets.units import NO_UNIT, find_unit
from earthcharts.spreadsheets.values import Source, method_named, state_named

_PRESSURE = r"\d ?(?:kpa|kn/m|psf|ksf|t/m)"
_UNKNOWN_SCRIPT = r"[\u0370-\u03ff]{4}|[\u0400-\u1dff]{3}|[\u3040-\u9fff]{2}"
"""A word in a script other than Latin. Up to three Greek letters are more likely symbols."""
_NEUTRAL_WORDS = vocabulary.FILLERS.union(
    vocabulary.GENERAL_WORDS, vocabulary.BACKFILL_WORDS, vocabulary.TITLE_FILLERS, vocabulary.SAYS_NO_STATE
)
_LONGEST_ABBREVIATION, _LONGEST_NAME = 4, 9
_SPOKEN_OF = {
    "seismic_kh": (r"\bkh\b|seism|sism|quake|mononobe|erdbeben", r"\d ?%? ?g\b"),
    "surcharge": (
        r"\bq ?=|surch|sobrecarga|sovracc|auflast|verkehrslast|\budl\b|(?:live|traffic|imposed) load",
        _PRESSURE,
    ),
    "cohesion": (r"cohesion\b|kohasion", _PRESSURE),
    "water_depth": (
        r"water ?(?:table|level|at\b)|ground ?water|\bgw[lt]\b|phreatic|submerged|flooded|grundwasser|nappe|freatic",
        r"\d ?(?:m|ft) (?:below|above|deep|bgl)|\bat (?:the )?(?:ground|surface|top|\d)|fully (?:submerged|flooded)",
    ),
    "state": (rf"^k[p0o](?: values| table)?$|{vocabulary.OTHER_STATE}", None),
}
"""The words for an input, and those that with them give it a value."""
_NEGATION = r"\b(?:no|not|non(?!.?yield)|none|nil|without|ignor\w+|neglect\w+|exclud\w+|ohne|keine?|sans|sin)\b"
_IN_OTHER_UNITS = r"\b\D*\b(?:in|as) (?:rad|percent|%|h:v|v:h)"
_UNIT_NOTES = {
    rf"\bangles?{_IN_OTHER_UNITS}": ANGLES,
    rf"\b(?:slope|batter|alpha|omega)s?{_IN_OTHER_UNITS}": ("alpha", "omega"),
    r"\b(?:dimension|height|length|depth)s?\b\D*\bin (?:mm|cm|millim|centim|inch)": ("height", "water_depth"),
    r"\bin (?:ksf|tsf|psi|mpa|t/m2)\b": ("surcharge", "cohesion"),
}
"""Each with the inputs that it may be about."""
_MEASURED_FROM_HORIZONTAL = r"\b(?:angle|batter|alpha|wall)s?\b\D*\bfrom (?:the )?horiz"


def is_negated(text: str) -> bool:
    """Return True for a text such as "no surcharge" or "passive resistance ignored"."""
    return bool(re.search(_NEGATION, fold(text)))


def names_curved_method(text: str) -> bool:
    """Return True if a text names a method with a curved slip surface, such as the log spiral."""
    return bool(re.search(vocabulary.CURVED_METHODS, fold(text)))


def _is_familiar(word: str) -> bool:
    forms = {fold(word), re.sub("(?:s|ed|ing)$", "", fold(word))}
    return bool(forms & vocabulary.FAMILIAR_WORDS or re.search(vocabulary.TITLE_WORDS, fold(word)))


def _says_nothing_new(word: str) -> bool:
    """Return True for an abbreviation, a symbol, a word with an English ending, or one known in some language."""
    is_short = len(word) == 1 or (word.isupper() and len(word) <= _LONGEST_ABBREVIATION)
    is_english = re.fullmatch(r"[a-z]{3,}(?:ed|ly|ity|[nl]ess)", fold(word))
    return bool(
        is_short
        or is_english
        or fold(word) in _NEUTRAL_WORDS
        or find_unit(word)
        or state_named(word)
        or plain_meaning(word)
    )


def is_unknown(text: str) -> bool:
    """Return True if a text is mostly in words that are not known here, so that it could say anything.

    Beside a familiar word, a short one with a capital is taken for a name, as in "Retaining walls at Mill Lane".
    """
    if re.search(_UNKNOWN_SCRIPT, fold(text)):
        return True
    if re.search(vocabulary.ENGLISH, fold(text)):
        return False
    words = re.findall(r"\b[^\W\d_]+\b", one_line(text[:300]))
    familiar = sum(map(_is_familiar, words))
    unknown = [word for word in words if not (_is_familiar(word) or _says_nothing_new(word))]
    return bool(unknown) and sum(word.islower() or len(word) > _LONGEST_NAME for word in unknown) >= familiar


def named_in_title(text: str) -> tuple[dict[str, list[str]], bool]:
    """Return the states and the methods that a title names, and whether it says nothing else."""
    words = re.findall(r"[^\W_]+", re.sub(r"^\d+[.)] |\b(at|slip|annex)\W(?=rest|line|c\b)", r"\1", fold(text)))
    states = {word: state_named(word) for word in words if word == "k0" or (len(word) > 2 and word != "rest")}
    methods = {word: method_named(word) for word in words}
    others = {word for word in words if not (states.get(word) or methods[word])}
    named: dict[str, list[str]] = {
        "state": [state for state in dict.fromkeys(states.values()) if state],
        "method": [method for method in dict.fromkeys(methods.values()) if method],
    }
    return named, others <= vocabulary.TITLE_FILLERS | vocabulary.FILLERS


def opening(text: str) -> str:
    """Return a title without its last part, which follows a dash, a colon or a bracket."""
    return "".join(re.findall(r"(?s)^.*(?:\s[-–—]\s|[:(])", text[:300]))


def ends_plainly(text: str) -> bool:
    """Return True if a title's last part alone names the state or method, as in "Basement walls (at rest)".

    Unknown words before it may be a denial. They rule out the passive state, whose error would be tenfold.
    """
    named, _ = named_in_title(text)
    is_risky = is_negated(text) or (State.PASSIVE in named["state"] and is_unknown(opening(text)))
    return not is_risky and named_in_title(text.removeprefix(opening(text))) == (named, True)


def mentions(text: str, labels: Collection[str], where: str) -> Iterator[Mention]:
    """Yield the inputs that a cell speaks of, other than in the `labels` whose values have been read."""
    clauses = re.split(r"[;\n]|[.,]\s|^(?:none|no)\s[-–—]\s", fold(text))
    for name, (words, value) in _SPOKEN_OF.items():
        if any(re.search(words, fold(label)) for label in labels):
            continue
        for clause in clauses:
            if re.search(words, clause) and not is_negated(clause):
                has_value = bool(value and re.search(value, clause))
                yield Mention(name, one_line(text), where, has_value)


def _gives_a_pressure(text: str, heading: str) -> bool:
    """Return True for words with a pressure among them, in any language, unless they are about another part."""
    is_about_the_fill = not (starts_with_number(text) or is_elsewhere(text) or is_elsewhere(heading))
    return is_about_the_fill and bool(re.search(_PRESSURE, fold(text)))


def column_mentions(heading: str, cells: list[str], where: str) -> Iterator[Mention]:
    """Yield the inputs that an unused column's words speak of.

    A column of few different words may hold the states, if one of them is a state or if its language is not known.
    """
    texts = [cell for cell in dict.fromkeys(cells) if not is_number(cell)]
    for text in texts:
        found = [mention._replace(has_value=False) for mention in mentions(text, (), where)]
        if not found and _gives_a_pressure(text, heading):
            found.append(Mention("surcharge", one_line(text), where, False))
        yield from found
    if len(texts) <= len(State) and not re.search(r"\d", "".join(cells)):
        is_foreign = not any(map(_is_familiar, parse_heading(heading).words))
        for text in texts:
            if not state_named(text) and (any(map(state_named, texts)) or (is_foreign and is_unknown(text))):
                yield Mention("state", one_line(text), where, False)


def report_mentions(given: Collection[str], findings: Findings) -> None:
    """Ask about each note that gives a value to a missing input, and warn of the first that only speaks of one."""
    warned = {"state"} if any("--state" in question.text for question in findings.questions) else set()
    for name, text, where, has_value in findings.mentions:
        said = f"{where} says '{text:.60}', but no {name.removeprefix('seismic_')} is given"
        if name in given:
            continue
        if has_value:
            advice = f"Give it a column, or write '{name} = …' above the header"
            findings.questions.append(Question(f"{said} in a form that is read. {advice}", map_option(text, KEEP)))
        elif name not in warned:
            if name == "state":
                said += ". These words are not understood, and may name one: give it with --state or a state column"
            findings.warnings.append(said)
            warned.add(name)


def unit_question(text: str, sources: Mapping[str, Source], where: str) -> Question | None:
    """Return a question if a note gives the unit of a column that has none, as "slopes in percent" does.

    No command is suggested, since to pass over the note would be to misread the unit.
    """
    bare = {name for name, source in sources.items() if source.unit == NO_UNIT and source.units_position < 0}
    patterns = [pattern for pattern, names in _UNIT_NOTES.items() if bare.intersection(names)]
    if "alpha" in sources and sources["alpha"].is_direct:
        patterns.append(_MEASURED_FROM_HORIZONTAL)
    if not any(re.search(pattern, fold(text)) for pattern in patterns):
        return None
    return Question(
        f"{where} says '{one_line(text):.60}', which is not read: put the unit in its column's heading. If the note is "
        f"about no input, add {map_text(one_line(text), KEEP)}"
    )
