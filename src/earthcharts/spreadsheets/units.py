"""Recognise the units in which a sheet may give its inputs."""

import re
from typing import NamedTuple

from earthcharts.core.input_warnings import GRAVITY
from earthcharts.core.units import UNITS
from earthcharts.spreadsheets.fields import INDIRECT, KINDS, SHARE, Kind, fold


class Unit(NamedTuple):
    """Describes a unit: what it measures, and how a number in it is read."""

    name: str
    kinds: tuple[Kind, ...] = ()
    """What it may measure here. Nothing, for a unit that is known only so that it is refused."""
    system: str | None = None
    template: str = ""
    """How a bare number in this unit would be typed in full."""
    pair: str = ""
    """The same for two numbers, such as 2:1, where the unit tells which is which."""
    factor: float = 1.0
    """Converts a number to the standard unit of its system: m, kN/m³ and kPa, or ft, pcf and psf."""


NO_UNIT = Unit("", tuple(Kind))
DEGREES = Unit("degrees", (Kind.ANGLE,))
PERCENT = Unit("%", template="{}%")
OF_PHI = Unit("share of φ", template="{}phi")
_RUN_FIRST = Unit("nH:1V", template="{}H:1V", pair="{}H:{}V")
_RISE_FIRST = Unit("nV:1H", template="{}V:1H", pair="{}V:{}H")
_ONE_HORIZONTAL = Unit("1H:nV", template="1H:{}V", pair="{}H:{}V")
_ONE_VERTICAL = Unit("1V:nH", template="{}H:1V", pair="{}V:{}H")
_ONE_IN = Unit("1 in n", template="1 in {}")
_GRADIENTS = (PERCENT, _RUN_FIRST, _RISE_FIRST, _ONE_HORIZONTAL, _ONE_VERTICAL, _ONE_IN)
_SPELLINGS = {
    r"-*|\.|none|n/?a|unitless|dimensionless": NO_UNIT,
    r"°|o|degs?\.?|degrees?|grad|grados|graus|gradi|graden|degres?|stopnie|град\.?|度": DEGREES,
    r"%|pct|percent": PERCENT,
    r"[x×*/]?(?:phi|φ)'?": OF_PHI,
    r"[nx_?#]?h[:/]1?v": _RUN_FIRST,
    r"[nx_?#]?v[:/]1?h": _RISE_FIRST,
    r"1h:[nx_?#]v": _ONE_HORIZONTAL,
    r"1v:[nx_?#]h": _ONE_VERTICAL,
    r"1in[nx]?": _ONE_IN,
    r"g": Unit("g", (Kind.RATIO,)),
    r"m|mbgl|metres?|meters?|м|米": Unit("m", (Kind.LENGTH,), "SI"),
    r"ft\.?|feet|foot": Unit("ft", (Kind.LENGTH,), "US"),
    r"kn/m\^?3|kn\.?m\^?-3|kn/(?:cum|mc)|кн/м3": Unit("kN/m³", (Kind.WEIGHT,), "SI"),
    r"pcf|lb[fs]?/(?:ft\^?3|cuft|cf)": Unit("pcf", (Kind.WEIGHT,), "US"),
    r"kpa|kn/m\^?2|kn\.?m\^?-2|kn/(?:sqm|mq)|кпа|кн/м2": Unit("kPa", (Kind.PRESSURE,), "SI"),
    r"psf|lb[fs]?/(?:ft\^?2|sqft|sf)": Unit("psf", (Kind.PRESSURE,), "US"),
    r"mm|millimet(?:re|er)s?|мм|毫米": Unit("mm", (Kind.LENGTH,), "SI", factor=0.001),
    r"cm|centimet(?:re|er)s?|см": Unit("cm", (Kind.LENGTH,), "SI", factor=0.01),
    r'in\.?|inch(?:es)?|"': Unit("in", (Kind.LENGTH,), "US", factor=1 / 12),
    r"(?:tf?|tonnes?|mg)/m\^?3|g/(?:cm\^?3|cc)|т/м3|г/см3": Unit("t/m³", (Kind.WEIGHT,), "SI", factor=GRAVITY),
    r"kgf?/m\^?3|kg\.?m\^?-3|кг/м3": Unit("kg/m³", (Kind.WEIGHT,), "SI", factor=GRAVITY / 1000),
    r"dan/m(?:\^?3|c)": Unit("daN/m³", (Kind.WEIGHT,), "SI", factor=0.01),
    r"kcf|k(?:ips?)?/(?:ft\^?3|cuft|cf)": Unit("kcf", (Kind.WEIGHT,), "US", factor=1000),
    r"mpa|n/mm\^?2|mn/m\^?2|мпа": Unit("MPa", (Kind.PRESSURE,), "SI", factor=1000),
    r"(?:tf?|tonnes?)/m\^?2|т/м2": Unit("t/m²", (Kind.PRESSURE,), "SI", factor=GRAVITY),
    r"dan/m(?:\^?2|q)": Unit("daN/m²", (Kind.PRESSURE,), "SI", factor=0.01),
    r"dan/cm(?:\^?2|q)": Unit("daN/cm²", (Kind.PRESSURE,), "SI", factor=100),
    r"ksf|k(?:ips?)?/(?:ft\^?2|sqft|sf)": Unit("ksf", (Kind.PRESSURE,), "US", factor=1000),
    r"psi": Unit("psi", (Kind.PRESSURE,), "US", factor=144),
}
_REFUSED = re.compile(
    r"rad|radians?|gon|yd|dm|km|tsf|pa|kn|kips?|plf|klf|‰|1:[nxm]|[nxm]:1|m/s\^?2|m/m|ft/ft"
    r"|[^\W\d]{1,4}/(?:(?:[cdlm]?m|ft|in|yd|с?м)\^?[23]?|c?m[cql])"
)
"""Includes anything per length, area or volume, so that a unit that is not known is never taken for a word."""
OF_FORCES = re.compile(r"kn|kips?|[pk]lf|\w+/(?:ml?|lm|ft|м)")
"""Matches the names of the units of a line load or a point load."""
ADVICE = {
    Kind.ANGLE: "angles must be in degrees",
    Kind.RATIO: "it must be a plain number",
    Kind.LENGTH: "use m or ft",
    Kind.WEIGHT: "use kN/m³ or pcf",
    Kind.PRESSURE: "use kPa or psf",
    Kind.WORD: "it must be a word",
}


def find_unit(text: str) -> Unit | None:
    """Return the unit that the whole text names, or None."""
    word = re.sub(r"^in\s+|\s", "", fold(text).strip("()[]'"))
    for spelling, unit in _SPELLINGS.items():
        if re.fullmatch(spelling, word):
            return unit
    return Unit(word) if _REFUSED.fullmatch(word) else None


def standard_unit(kind: Kind, system: str) -> str:
    """Return the unit in which a length, unit weight or pressure is computed, or "" for any other kind."""
    units = UNITS[system]
    return {Kind.LENGTH: units.length, Kind.WEIGHT: units.unit_weight, Kind.PRESSURE: units.pressure}.get(kind, "")


def fits(unit: Unit, target: str) -> bool:
    """Return True if the input that `target` names can be read in this unit."""
    if target == SHARE:
        return unit in (NO_UNIT, OF_PHI, PERCENT)
    if unit in _GRADIENTS and target in ("omega", "alpha"):
        return True
    if unit == OF_PHI:
        return target == "delta"
    if unit == PERCENT:
        return target in ("seismic_kh", "seismic_kv")
    return KINDS[INDIRECT.get(target, target)] in unit.kinds
