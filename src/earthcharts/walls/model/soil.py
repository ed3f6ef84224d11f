"""This module builds one layer of soil, from its strength or from the pressure that a soils report gives."""

import math
from typing import NamedTuple

from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.core.units import Units, unit_weight_warning
from earthcharts.walls.model.file import Layer


class GivenK(NamedTuple):
    """A coefficient that takes the place of the theory's."""

    K: float
    horizontal: bool
    """Whether it is a fluid pressure over the unit weight, and so the horizontal part alone."""


class Soil(NamedTuple):
    """One layer of soil, down to the depth `bottom`, with its unit weights and its strength."""

    number: int
    """Its place in the file, from 1."""
    bottom: float
    unit_weight: float
    saturated: float
    phi: float
    cohesion: float
    ocr: float
    given: GivenK | None = None
    minimum_K_H: float = 0.0
    """The minimum horizontal coefficient: the minimum fluid pressure over the unit weight."""
    phi_known: bool = True
    """If not, `phi` is that for which Rankine's coefficient is the given one."""
    weight_known: bool = True
    """If not, the layer is the fluid itself, with K_H = 1."""


def equivalent_phi(K: float, state: State) -> float:
    """Return the φ, not below 0, of a soil that has this K on a smooth vertical wall under level ground.

    sin φ = (1 − K) / (1 + K) if active, (K − 1) / (K + 1) if passive, and 1 − K at rest (Das eqs. 7.3, 7.7, 7.62).
    """
    sine = {"active": (1 - K) / (1 + K), "passive": (K - 1) / (K + 1), "at-rest": 1 - K}[state]
    return math.degrees(math.asin(max(sine, 0.0)))


def level_coefficient(phi: float, state: State) -> float:
    """Return K on a smooth vertical wall under level ground: Rankine's, or Jaky's at rest."""
    sine = math.sin(math.radians(phi))
    return {"active": (1 - sine) / (1 + sine), "passive": (1 + sine) / (1 - sine), "at-rest": 1 - sine}[state]


def check_weight(key: str, value: float | None, units: Units) -> None:
    """Raise `InputError` if a unit weight seems to be in the other system of units."""
    if value is not None and (warning := unit_weight_warning(value, units)):
        raise InputError(f"{key}: {warning}. Correct the value, or the key 'units'")


def saturated_weight(key: str, dry: float, entered: float | None, *, water: float | None, units: Units) -> float:
    """Check a soil's unit weights, and return the one that applies below the water table.

    `entered` is the file's saturated unit weight. `water` is that of water, if the soil reaches down to it.
    """
    check_weight(f"{key}.unit_weight", dry, units)
    check_weight(f"{key}.saturated_unit_weight", entered, units)
    saturated = entered or dry
    if saturated < dry:
        raise InputError(
            f"{key}.saturated_unit_weight is less than its unit_weight: give the total, not the buoyant weight"
        )
    if water is not None and saturated <= water:
        raise InputError(f"{key}.saturated_unit_weight must exceed that of water, {water:g}, or the soil floats")
    return saturated


def _check_keys(key: str, layer: Layer, state: State) -> None:
    """Raise `InputError` if a layer lacks a key that it needs, or has keys that conflict."""
    pressures = [name for name in ("K", "fluid_pressure", "minimum_fluid_pressure") if getattr(layer, name)]
    if len(pressures) > 1:
        raise InputError(f"{key}.{pressures[0]} and {key}.{pressures[1]} both set the pressure: keep one")
    if layer.minimum_fluid_pressure and state.is_passive:
        raise InputError(f"{key}.minimum_fluid_pressure would raise a passive resistance: leave it out")
    if layer.unit_weight is None and not layer.fluid_pressure:
        raise InputError(f"the key '{key}.unit_weight' is missing")
    if layer.unit_weight is None and layer.saturated_unit_weight:
        raise InputError(f"the key '{key}.unit_weight' is missing: saturated_unit_weight needs it")
    if not (layer.K or layer.fluid_pressure):
        if layer.phi is None:
            raise InputError(f"the key '{key}.phi' is missing. In its place, give fluid_pressure or K")
        return
    if layer.cohesion or layer.ocr != 1:
        unused = "cohesion" if layer.cohesion else "ocr"
        raise InputError(
            f"{key}.{unused} has no effect on a given {pressures[0]}: leave one of the two out, or use "
            "minimum_fluid_pressure as a floor on the theory"
        )


def build_soil(layer: Layer, number: int, *, bottom: float, state: State, water: float | None, units: Units) -> Soil:
    """Build a soil from one [[layers]] table. `water` is the unit weight of water, if the layer reaches it."""
    key = f"layers[{number}]"
    _check_keys(key, layer, state)
    if layer.unit_weight:
        dry = layer.unit_weight
        saturated = saturated_weight(key, dry, layer.saturated_unit_weight, water=water, units=units)
    else:
        assert layer.fluid_pressure
        dry = saturated = layer.fluid_pressure
    given, phi = None, layer.phi
    if layer.K:
        given = GivenK(layer.K, horizontal=False)
    elif layer.fluid_pressure:
        given = GivenK(layer.fluid_pressure / dry, horizontal=True)
    if phi is None:
        assert given
        phi = equivalent_phi(given.K, state)
    return Soil(
        number=number,
        bottom=bottom,
        unit_weight=dry,
        saturated=saturated,
        phi=phi,
        cohesion=layer.cohesion,
        ocr=layer.ocr,
        given=given,
        minimum_K_H=(layer.minimum_fluid_pressure or 0.0) / dry,
        phi_known=layer.phi is not None,
        weight_known=layer.unit_weight is not None,
    )
