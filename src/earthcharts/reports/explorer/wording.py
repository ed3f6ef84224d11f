"""The package's sentences as templates for the page, which fills in each `{name}`.

Most are composed where they are used. Each is asked for here with sample values, which are then cut out again, so that
a sentence that is reworded there is reworded on the page too.
"""

import math

from earthcharts.core.case import Case
from earthcharts.core.errors import InputError
from earthcharts.core.input_warnings import delta_warnings, density_warning
from earthcharts.core.limits import radians_warning
from earthcharts.core.terms import Term, parse_term
from earthcharts.core.units import UNITS, Units, unit_weight_warning
from earthcharts.theory import remarks
from earthcharts.theory.answer import Answer, Values
from earthcharts.theory.reasons import reason
from earthcharts.theory.registry import find_method

_SLOPE = "slope_exceeds_friction"

_BESIDE_A_VALUE = {
    "unsupported": remarks.UNSUPPORTED,
    "frictionNeeded": remarks.FRICTION_NEEDED,
    "frictionNeededAtRest": remarks.FRICTION_NEEDED_AT_REST,
    "secondOpinion": remarks.SECOND_OPINION,
    "otherBound": "{title}, which errs on the safe side, gives {values}.",
    "reversedKv": remarks.REVERSED_KV,
    "reversedKvFails": remarks.REVERSED_KV_FAILS,
}


def _template(sentence: str | None, **samples: str) -> str:
    """The sentence, with `{name}` in place of each sample."""
    template = sentence or ""
    for name, sample in samples.items():
        if sample not in template:
            raise ValueError(f"the sample {name} = {sample} is not in: {sentence}")
        template = template.replace(sample, f"{{{name}}}")
    return template


def _refusal(name: str, text: str) -> str | None:
    try:
        parse_term(name, text)
    except InputError as error:
        return str(error)
    return None


def refusals(name: str) -> dict[str, str]:
    """Why a text is no value of this input."""
    unreadable = _template(_refusal(name, "@"), text="@")
    found = {
        "unreadable": unreadable.replace(" with a decimal point", ""),  # the page reads a comma too
        "infinite": _template(_refusal(name, "inf"), value="inf"),
    }
    if outside := _refusal(name, "-777"):
        found["outside"] = _template(outside, value="-777")
    return found


def _ambiguous_ratio() -> str:
    sentence = _refusal("omega", "7:9")
    return _template(sentence, name="omega", text="7:9", runFirst="52.1", riseFirst="37.9", first="7", second="9")


def _reasons() -> dict[str, str]:
    """The ways of saying that the ground does not stand."""
    steep = Case(phi=30.0, omega=25.0)
    shaken = Case(phi=30.0, omega=10.0, kh=1.0)

    def advice(case: Case) -> str:
        unsolved = Answer(find_method(None, None), case, Values(math.nan, math.nan, math.nan, _SLOPE))
        return unsolved.reason.removeprefix(reason("active", case, _SLOPE))

    return {
        "steepAtRest": reason("at-rest", steep, _SLOPE),
        "shakenSlope": _template(reason("active", shaken, _SLOPE), kh="0.363"),
        "shakenLevel": _template(reason("active", shaken._replace(omega=0.0), _SLOPE), kh="0.577"),
        "slopeAdvice": advice(shaken),
        "levelAdvice": advice(shaken._replace(omega=0.0)),
    }


def weight_doubts(units: Units) -> dict[str, str]:
    other = next(system for system in UNITS.values() if system is not units)
    foreign = sum(other.usual_weights) / 2
    found = {
        "otherUnits": _template(unit_weight_warning(foreign, units), value=f"{foreign:g}"),
        "unusual": _template(unit_weight_warning(7777, units), value="7777"),
    }
    if tonnes := density_warning(1.75, units):
        found["tonnes"] = _template(tonnes, value="1.75", weight="17.2")
    return {name: f"the unit weight {doubt}" for name, doubt in found.items()}


def sentences() -> dict[str, str]:
    return {
        **_BESIDE_A_VALUE,
        **_reasons(),
        "ambiguousRatio": _ambiguous_ratio(),
        "radians": _template(radians_warning(0.625), phi="0.625", degrees="35.8"),
        "deltaAsShare": _template(delta_warnings("active", Term(0.625))[0], delta="0.625"),
        "negativePassiveDelta": delta_warnings("passive", Term(-10.0))[0],
    }
