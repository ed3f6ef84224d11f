"""Collect the methods, limits, tolerances and messages that the page takes from the package.

js/core/facts.js declares the same keys.
"""

import math
from typing import Any

from earthcharts.core import angles, input_warnings, terms
from earthcharts.core.case import INPUTS, SPECIAL, Input, State
from earthcharts.core.limits import limits_of
from earthcharts.core.units import UNITS
from earthcharts.core.version import __version__
from earthcharts.reports.explorer import messages
from earthcharts.reports.explorer.equations import equation_id
from earthcharts.reports.explorer.messages import with_page_names
from earthcharts.theory import safe_values, status, thrust
from earthcharts.theory.method import Caution, Method
from earthcharts.theory.methods import annex_c, coulomb, stress_field, usace
from earthcharts.theory.registry import methods

Facts = dict[str, Any]

_SIZES = (Input("height", "H", "vertical height", "height"), Input("unit_weight", "γ", "unit weight", "unit_weight"))


def _input(known: Input) -> Facts:
    has_default = known.name in INPUTS and known.name != "phi" and math.isfinite(known.default)
    allowed = limits_of(known.name)
    return {
        "symbol": known.symbol,
        "words": known.words,
        "flag": known.flag,
        "isAngle": known.is_angle,
        "isSpecial": known.name in SPECIAL,
        "isGradient": known.name in terms.GRADIENTS,
        "parent": terms.PARENT.get(known.name),
        "defaultValue": known.default if has_default else None,
        "min": allowed.least,
        "max": allowed.most,
        "errors": messages.input_errors(known.name),
    }


def _description(method: Method, seismic: bool) -> Facts:
    equation = method.equation_for(seismic)
    return {
        "heading": method.describe(seismic),
        "equation": equation_id(equation),
        "source": equation.source,
        "limits": [with_page_names(limit.in_words(seismic)) for limit in method.limits],
    }


def _caution(caution: Caution) -> Facts:
    """Return the texts of a caution. If it has a second opinion, the last sentence of its legend recommends that."""
    legend, advice = with_page_names(caution.legend), ""
    if caution.second_opinion and ". " in legend:
        finding, advice = legend.rsplit(". ", 1)
        legend = f"{finding}."
    return {
        "warning": with_page_names(status.WARNINGS[caution.name]),
        "warningBeforeSize": with_page_names(status.WARNINGS_BEFORE_SIZE[caution.name]),
        "legend": legend,
        "advice": advice,
        "secondOpinion": caution.second_opinion,
    }


def _method(method: Method) -> Facts:
    return {
        "name": method.name,
        "state": method.state,
        "title": method.title,
        "symbol": method.symbol,
        "forceSymbol": method.force_symbol,
        "takes": [name for name in INPUTS if name in method.takes],
        "bound": method.bound and method.bound.name.lower(),
        "iterates": method.cost.iterates,
        "mechanism": method.mechanism,
        "remarks": [with_page_names(remark) for remark in method.remarks],
        "static": _description(method, seismic=False),
        "seismic": _description(method, seismic=True),
        "cautions": {caution.name: _caution(caution) for caution in method.cautions},
        "notes": {note.name: with_page_names(note.text) for note in method.notes},
        "extras": {extra.name: extra.meaning for extra in method.extras},
    }


def facts() -> Facts:
    """Return the data that is written into the page as JSON."""
    return {
        "version": __version__,
        "states": list(State),
        "methods": [_method(method) for method in methods()],
        "inputs": {known.name: _input(known) for known in (*INPUTS.values(), *_SIZES)},
        "statuses": status.STATUSES,
        "reasons": {name: with_page_names(reason) for name, reason in status.REASONS.items()},
        "messages": messages.templates(),
        "units": {
            name: {
                "length": units.length,
                "unitWeight": units.unit_weight,
                "force": units.force,
                "usualWeights": units.usual_weights,
                "warnings": messages.unit_weight_warnings(units),
            }
            for name, units in UNITS.items()
        },
        "constants": {
            "tolerance": angles.TOLERANCE,
            "right": angles.RIGHT_ANGLE,
            "decimals": terms.DECIMALS,
            "activeLimit": coulomb.ACTIVE_LIMIT,
            "passiveLimit": coulomb.PASSIVE_LIMIT,
            "fieldRounding": annex_c.ROUNDING,
            "leastPhi": annex_c.LEAST_PHI,
            "leastJump": stress_field.LEAST_JUMP,
            "mobilised": usace.MOBILISED,
            "leastFriction": thrust.LEAST_FRICTION,
            "incrementHeight": thrust.INCREMENT_HEIGHT,
            "linearPressureLimit": safe_values.LINEAR_PRESSURE_LIMIT,
            "tonnes": input_warnings.TONNES,
            "gravity": input_warnings.GRAVITY,
        },
    }
