"""This module writes the forces on one trial wedge, so that each figure follows from others on the sheet."""

import math
from itertools import groupby

import numpy as np

from earthcharts.core.units import Units, num
from earthcharts.reports.wall.working.lines import Working
from earthcharts.theory.wedge.cracks import CrackedWedge
from earthcharts.theory.wedge.equilibrium import Extreme, Forces, Point, Wedge
from earthcharts.theory.wedge.outline import Outline, Piece, outline

_DECIMALS = 6
"""A corner is rounded to this many before it is printed, so that a hair beside 0 is 0."""
_CORNERS_PER_STEP = 40
"""A step stays on one page, so a longer outline goes on in further steps."""


def signs(wedge: Wedge) -> tuple[str, str]:
    """Return the printed sign of the terms that resist sliding, and its opposite."""
    return ("+", "−") if wedge.passive else ("−", "+")


def _path(corners: list[Point]) -> list[str]:
    """Format the corners of a polygon, without repeats and with spaces at which no line breaks."""
    printed = [f"({num(round(x, _DECIMALS))},\u00a0{num(round(y, _DECIMALS))})" for x, y in corners]
    return [corner for corner, _ in groupby(printed)]


def _piece_name(piece: Piece, units: Units) -> str:
    """Name a piece of the wedge by its range of depths."""
    top, bottom = piece.top, piece.band.bottom
    if math.isinf(bottom):
        return "Area" if math.isinf(top) else f"Area, below {num(top)} {units.length}"
    return f"Area, {'top' if math.isinf(top) else num(top)} to {num(bottom)} {units.length}"


def _show_area(piece: Piece, units: Units, working: Working) -> None:
    name, corners = _piece_name(piece, units), _path(piece.corners)
    while len(corners) > _CORNERS_PER_STEP:
        working.step(name, " → ".join(corners[:_CORNERS_PER_STEP]) + " →")
        name, corners = "", corners[_CORNERS_PER_STEP:]
    working.step(name, f"{' → '.join(corners)};  area = {num(piece.area)} {units.length}²")


def _load_terms(wedge: Wedge, shape: Outline) -> list[str]:
    """List the printed terms of the surcharge and of each load that stands on the wedge."""
    terms = [f"{num(wedge.surcharge)} × {num(shape.reach)} (surcharge)"] if wedge.surcharge else []
    for index, covered in shape.loaded.items():
        _, width, force = wedge.loads[index]
        size = f"{num(force / width)} × {num(covered)}" if width else num(force)
        terms.append(f"{size} (load {index + 1})")
    return terms


def _show_weights(wedge: Wedge, shape: Outline, forces: Forces, *, units: Units, working: Working) -> None:
    """Write a wedge's areas, its weight, its surface load and, in an earthquake, its inertia."""
    for piece in shape.pieces:
        _show_area(piece, units, working)
    terms = [f"{num(piece.band.buoyant_weight)} × {num(piece.area)}" for piece in shape.pieces]
    working.step("Weight", f"W = Σ γ′ × area = {' + '.join(terms) or '0'} = {num(float(forces.weight))} {units.force}")
    if terms := _load_terms(wedge, shape):
        width = f"the wedge ends {num(shape.reach)} {units.length} behind the top of the face"
        working.step("Surface load", f"{width};  Q = {' + '.join(terms)} = {num(float(forces.load))} {units.force}")
    if wedge.kh or wedge.kv:
        terms = [f"{num(piece.band.unit_weight)} × {num(piece.area)}" for piece in shape.pieces]
        whole = num(float(forces.whole))
        text = f"G = Σ γ × area + Q = {' + '.join([*terms, num(float(forces.load))])} = {whole} {units.force}"
        if wedge.kh:
            text += f";  k_h G = {num(wedge.kh)} × {whole} = {num(float(forces.inertia))} {units.force}"
        working.step("Whole weight", text)


def _show_strengths(wedge: Wedge, shape: Outline, forces: Forces, *, units: Units, working: Working) -> None:
    """Write the cohesion force on a wedge's slip surface, and the adhesion force on the wall."""
    cohesive = [piece for piece in shape.pieces if piece.band.cohesion]
    if terms := [f"{num(piece.band.cohesion)} × {num(length)}" for piece in cohesive for length in piece.lengths]:
        working.step(
            "Cohesion", f"C = Σ c × length = {' + '.join(terms)} = {num(float(forces.cohesion))} {units.force}"
        )
    if forces.adhesion:
        symbols, contact = "H", num(wedge.height)
        if shape.cracks:
            symbols, contact = "(H − Σ z_crack)", f"({' − '.join([contact, *map(num, shape.cracks)])})"
        numbers = f"{num(wedge.adhesion)} × {contact} / cos {num(wedge.alpha)}°"
        working.step("Adhesion", f"A = a {symbols} / cos α = {numbers} = {num(float(forces.adhesion))} {units.force}")


def _equilibrium_equation(wedge: Wedge, critical: Extreme, forces: Forces) -> str:
    """Return the wedge's equation of equilibrium for the thrust, with its numbers."""
    (up, down), axis = signs(wedge), critical.angle - wedge.sense * wedge.phi
    lift = f" − {num(wedge.kv)} × {num(float(forces.whole))}" if wedge.kv else ""
    terms = [f"({num(float(forces.weight))} + {num(float(forces.load))}{lift}) sin {num(axis)}°"]
    if wedge.kh:
        terms.append(f"{down} {num(float(forces.inertia))} cos {num(axis)}°")
    if forces.cohesion:
        terms.append(f"{up} {num(float(forces.cohesion))} cos {num(wedge.phi)}°")
    if forces.adhesion:
        terms.append(f"{up} {num(float(forces.adhesion))} sin {num(axis - wedge.alpha)}°")
    return f"P = [{' '.join(terms)}] / cos {num(axis - math.degrees(wedge.direction))}° = {num(critical.thrust)}"


def show_forces(name: str, wedge: Wedge, critical: Extreme, *, units: Units, working: Working) -> None:
    """Write the weights, the strengths and the equilibrium of the wedge on its critical surface."""
    rho = math.radians(critical.angle)
    found, shape = wedge.forces(np.array(rho)), outline(wedge, rho)
    if isinstance(wedge, CrackedWedge):
        corners = " → ".join(_path(wedge.slip_surface(rho)))
        working.step("Slip surface", f"{corners} {units.length}; parts not at ρ are cracks")
    _show_weights(wedge, shape, found, units=units, working=working)
    _show_strengths(wedge, shape, found, units=units, working=working)
    text = f"ρ = {num(critical.angle)}°;  {_equilibrium_equation(wedge, critical, found)} {units.force}"
    working.step(name, text, "Lu and Yuan eq. 16")
