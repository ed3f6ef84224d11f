"""All that the page knows but its formulas. js/core/facts.js declares the same keys."""

import sys
from typing import Any

from earthcharts.core import angles, input_warnings, terms
from earthcharts.core.case import INPUTS, SPECIAL, Input
from earthcharts.core.errors import InputError
from earthcharts.core.limits import check
from earthcharts.core.units import UNITS
from earthcharts.core.version import __version__
from earthcharts.reports.explorer import wording
from earthcharts.reports.explorer.equations import equation_id
from earthcharts.theory import status, thrust
from earthcharts.theory.method import SYMBOLS, Bound, Method
from earthcharts.theory.methods import annex_c, coulomb, stress_field, usace
from earthcharts.theory.registry import methods

Facts = dict[str, Any]

_SIZES = (Input("height", "H", "vertical height", "height"), Input("unit_weight", "γ", "unit weight", "unit_weight"))
_ALLOWED_EVERYWHERE = {"ocr": 1.0}
"""A value that `check` allows, where 0.5 is none."""


def _allowed(name: str, value: float) -> bool:
    try:
        check(name, value)
    except InputError:
        return False
    return True


def _furthest_allowed(name: str, toward: float) -> float:
    """The very last number that `check` allows in one direction, by bisection."""
    if _allowed(name, toward):
        return toward
    inside, outside = _ALLOWED_EVERYWHERE.get(name, 0.5), toward
    while (middle := (inside + outside) / 2) not in (inside, outside):
        if _allowed(name, middle):
            inside = middle
        else:
            outside = middle
    return inside


def _input(known: Input) -> Facts:
    has_default = known.name in INPUTS and known.name != "phi" and _allowed(known.name, known.default)
    return {
        "symbol": known.symbol,
        "words": known.words,
        "flag": known.flag,
        "isAngle": known.is_angle,
        "isSpecial": known.name in SPECIAL,
        "isGradient": known.name in terms.GRADIENTS,
        "parent": terms.PARENT.get(known.name),
        "usual": known.default if has_default else None,
        "least": _furthest_allowed(known.name, -sys.float_info.max),
        "most": _furthest_allowed(known.name, sys.float_info.max),
        "refusals": wording.refusals(known.name),
    }


def _described(method: Method, seismic: bool) -> Facts:
    equation = method.equation_for(seismic)
    return {
        "heading": method.describe(seismic),
        "equation": equation_id(equation),
        "source": equation.source,
        "limits": [limit.in_words(seismic) for limit in method.limits],
    }


def _method(method: Method) -> Facts:
    return {
        "name": method.name,
        "state": method.state,
        "title": method.title,
        "symbol": method.symbol,
        "forceSymbol": method.force_symbol,
        "takes": [name for name in INPUTS if name in method.takes],
        "isSafeBound": method.bound is Bound.FIELD,
        "mechanism": method.mechanism,
        "remarks": method.remarks,
        "static": _described(method, seismic=False),
        "seismic": _described(method, seismic=True),
        "cautions": {
            caution.name: {
                "warning": status.WARNINGS[caution.name],
                "legend": caution.legend,
                "secondOpinion": caution.second_opinion,
            }
            for caution in method.cautions
        },
        "notes": {note.name: note.text for note in method.notes},
        "extras": {extra.name: extra.meaning for extra in method.extras},
    }


def facts() -> Facts:
    return {
        "version": __version__,
        "states": list(SYMBOLS),
        "methods": [_method(method) for method in methods()],
        "inputs": {known.name: _input(known) for known in (*INPUTS.values(), *_SIZES)},
        "statuses": status.STATUSES,
        "reasons": status.REASONS,
        "sentences": wording.sentences(),
        "units": {
            name: {
                "length": units.length,
                "unitWeight": units.unit_weight,
                "force": units.force,
                "usualWeights": units.usual_weights,
                "doubts": wording.weight_doubts(units),
            }
            for name, units in UNITS.items()
        },
        "constants": {
            "tolerance": angles.TOLERANCE,
            "right": angles.RIGHT,
            "decimals": terms.DECIMALS,
            "activeLimit": coulomb.ACTIVE_LIMIT,
            "passiveLimit": coulomb.PASSIVE_LIMIT,
            "fieldRounding": annex_c.ROUNDING,
            "leastPhi": annex_c.LEAST_PHI,
            "leastJump": stress_field.LEAST_JUMP,
            "mobilised": usace.MOBILISED,
            "leastFriction": thrust.LEAST_FRICTION,
            "incrementHeight": thrust.INCREMENT_HEIGHT,
            "tonnes": input_warnings.TONNES,
            "gravity": input_warnings.GRAVITY,
        },
    }
