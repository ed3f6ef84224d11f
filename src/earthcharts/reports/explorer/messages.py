"""Turn the package's messages into templates for the page, which fills in each `{name}`.

Most messages are composed where they are used. Each is requested here with sample values, which are then replaced by
their names, so that a message that is reworded in the package is reworded on the page too.
"""

import re

from earthcharts.core.case import Case, State
from earthcharts.core.errors import InputError
from earthcharts.core.input_warnings import delta_warnings, density_warning
from earthcharts.core.limits import radians_warning
from earthcharts.core.terms import Term, parse_term
from earthcharts.core.units import UNITS, Units, unit_weight_warning
from earthcharts.theory import remarks, safe_values
from earthcharts.theory.reasons import reason
from earthcharts.theory.registry import methods

_SLOPE = "slope_exceeds_friction"

_REMARKS = {
    "unsupported": remarks.UNSUPPORTED,
    "frictionNeeded": remarks.FRICTION_NEEDED,
    "frictionNeededAtRest": remarks.FRICTION_NEEDED_AT_REST,
    "secondOpinion": remarks.SECOND_OPINION,
    "reversedKv": remarks.REVERSED_KV,
    "reversedKvFails": remarks.REVERSED_KV_FAILS,
    "twoWalls": safe_values.TWO_WALLS,
}


def with_page_names(message: str) -> str:
    """Return a message with each method that it recommends named as on the page, not as on the command line."""
    for method in methods():
        is_proper_name = method.title == method.title.title() or method.title.isupper()
        title = method.title if is_proper_name else method.title.lower()
        name = re.escape(method.name)
        message = re.sub(rf"(?<=the ){name}(?= method\b)|(?<=\buse ){name}\b", title, message)
    return message


def _template(sentence: str | None, **samples: str) -> str:
    """Return the sentence, with `{name}` in place of each sample."""
    template = sentence or ""
    for name, sample in samples.items():
        if sample not in template:
            raise ValueError(f"the sample {name} = {sample} is not in: {sentence}")
        template = template.replace(sample, f"{{{name}}}")
    return template


def _parse_error(name: str, text: str) -> str | None:
    try:
        parse_term(name, text)
    except InputError as error:
        return str(error)
    return None


def input_errors(name: str) -> dict[str, str]:
    """Return the error messages for text that is not a valid value of the input `name`."""
    unreadable = _template(_parse_error(name, "@"), text="@")
    found = {
        "unreadable": unreadable.replace(" with a decimal point", ""),  # the page reads a comma too
        "infinite": _template(_parse_error(name, "inf"), value="inf"),
    }
    if outside := _parse_error(name, "-777"):
        found["outside"] = _template(outside, value="-777")
    return found


def _ambiguous_ratio() -> str:
    sentence = _parse_error("omega", "7:9")
    return _template(sentence, name="omega", text="7:9", runFirst="52.1", riseFirst="37.9", first="7", second="9")


def _reasons() -> dict[str, str]:
    """Return the ways of saying that the ground does not stand. The page offers buttons in place of advice on flags."""
    steep = Case(phi=30.0, omega=25.0)
    shaken = Case(phi=30.0, omega=10.0, kh=1.0)
    cohesive = steep._replace(cohesion_ratio=0.01)
    return {
        "steepAtRest": reason(State.AT_REST, steep, _SLOPE),
        "shakenSlope": _template(reason(State.ACTIVE, shaken, _SLOPE), kh="0.363"),
        "shakenLevel": _template(reason(State.ACTIVE, shaken._replace(omega=0.0), _SLOPE), kh="0.577"),
        "cohesiveActive": reason(State.ACTIVE, cohesive, _SLOPE),
        "cohesivePassive": reason(State.PASSIVE, cohesive._replace(omega=-40.0), _SLOPE),
        "weakGround": reason(State.ACTIVE, shaken._replace(slope_height=1.0), _SLOPE),
    }


def _bound(*, ground_differs: bool, has_cohesion: bool) -> str:
    """Return the sentence that gives the slip-line value of a simpler case as a safe bound."""
    level = Case(phi=30.0)
    sentence = safe_values.describe_bound(level, "{values}", ground_differs=ground_differs, has_cohesion=has_cohesion)
    return _template(sentence, ground="level ground") if ground_differs else sentence


def unit_weight_warnings(units: Units) -> dict[str, str]:
    """Return the warnings about a unit weight that is unlikely in these units."""
    other = next(system for system in UNITS.values() if system is not units)
    foreign = sum(other.usual_weights) / 2
    found = {
        "otherUnits": _template(unit_weight_warning(foreign, units), value=f"{foreign:g}"),
        "unusual": _template(unit_weight_warning(7777, units), value="7777"),
    }
    if tonnes := density_warning(1.75, units):
        found["tonnes"] = _template(tonnes, value="1.75", weight="17.2")
    return {name: f"the unit weight {warning}" for name, warning in found.items()}


def templates() -> dict[str, str]:
    """Return the messages that belong to no single input, method or system of units."""
    found = {
        **_REMARKS,
        **_reasons(),
        "ambiguousRatio": _ambiguous_ratio(),
        "radians": _template(radians_warning(0.625), phi="0.625", degrees="35.8"),
        "deltaAsShare": _template(delta_warnings("active", Term(0.625))[0], delta="0.625"),
        "negativePassiveDelta": delta_warnings("passive", Term(-10.0))[0],
        "boundWithoutCohesion": _bound(ground_differs=False, has_cohesion=True),
        "boundUnderOtherGround": _bound(ground_differs=True, has_cohesion=False),
        "boundWithBoth": _bound(ground_differs=True, has_cohesion=True),
    }
    return {name: with_page_names(message) for name, message in found.items()}
