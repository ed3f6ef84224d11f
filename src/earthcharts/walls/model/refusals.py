"""This module refuses wall files that ask for something that the stability check cannot take, or would ignore."""

import math

from earthcharts.core.angles import TOLERANCE
from earthcharts.core.case import State
from earthcharts.core.errors import InputError
from earthcharts.theory.scope import Feature
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation, Section, Stability, WallFile
from earthcharts.walls.model.scope import require_only
from earthcharts.walls.model.soil import check_weight
from earthcharts.walls.model.tolerances import NO_LENGTH, SAME_LENGTH

_SAME_BATTER = 0.5
"""Degrees by which a typed α may differ from that of the section's rounded dimensions."""


def check_without_section(file: WallFile) -> None:
    """Raise `InputError` if a file without a [section] has keys that only the stability check uses."""
    for name, table in (
        ("[stability]", file.stability),
        ("[design]", file.design),
        ("[[forces]]", file.forces or None),
    ):
        if table is not None:
            raise InputError(f"{name} needs a [section] to check")
    for number, load in enumerate(file.loads, 1):
        if load.behind_heel is not None:
            raise InputError(f"loads[{number}].behind_heel needs a [section]")
    if file.foundation is not None:
        used = {"phi", "cohesion", "friction_ratio", "friction_coefficient"} if file.richards_elms else set()
        unused = file.foundation.model_fields_set - used
        if unused:
            raise InputError(f"foundation.{min(unused)} is used only by the stability check, which needs a [section]")


def check_rain(file: WallFile) -> None:
    """Refuse rain in a crack that the rest of the file does not let open."""
    if file.ground.rain_in_crack and State(file.state).is_passive:
        raise InputError("ground.rain_in_crack would raise a passive resistance, where no crack opens: leave it out")
    if file.ground.rain_in_crack and not file.ground.tension_crack:
        raise InputError("ground.rain_in_crack needs an open crack, and tension_crack = false keeps it shut")


def _check_shape(section: Section, height: float, alpha: float | None) -> None:
    """Raise `InputError` if the section's dimensions are impossible, or contradict the entered batter."""
    if section.kind == "cantilever" and "base_thickness" not in section.model_fields_set:
        raise InputError("the key 'section.base_thickness' is missing")
    if section.heel < -SAME_LENGTH:
        raise InputError(
            f"section.base_width is {section.base_width:g}, but toe + front_run + stem_top + back_run is already "
            f"{section.crest + section.back_run:g}"
        )
    if section.front_run + section.stem_top + section.back_run < NO_LENGTH:
        raise InputError("section.back_run: the back face leans so far that it meets the front face")
    if section.base_thickness >= height:
        raise InputError(
            "section.base_thickness must be less than wall.height, which runs from the underside of the base to the top"
        )
    batter = math.degrees(math.atan2(section.back_run, height - section.base_thickness))
    if alpha is not None and abs(alpha - batter) > _SAME_BATTER:
        raise InputError(f"wall.alpha is {alpha:g}, but section.back_run makes it {batter:.1f}: leave wall.alpha out")


def _check_foundation(foundation: Foundation, section: Section, height: float) -> None:
    """Raise `InputError` if the [foundation] is too deep, lacks a key that another needs, or conflicts."""
    if foundation.depth is not None and foundation.depth >= height:
        raise InputError(
            "foundation.depth must be less than wall.height, which runs from the underside of the base to the top"
        )
    needs = [
        ("cohesion", foundation.cohesion, "phi"),
        ("critical_state_phi", foundation.critical_state_phi is not None, "phi"),
        ("saturated_unit_weight", foundation.saturated_unit_weight, "unit_weight"),
        ("passive_fluid_pressure", foundation.passive_fluid_pressure and not section.key_depth, "depth"),
        ("passive_ignored_depth", foundation.passive_ignored_depth, "depth"),
        ("berm", foundation.berm is not None, "omega"),
        ("limit_friction_to_soil", foundation.limit_friction_to_soil, "phi"),
        *(("limit_passive_to_soil", foundation.limit_passive_to_soil, key) for key in ("phi", "unit_weight")),
        *(("limit_bearing_to_soil", foundation.limit_bearing_to_soil, key) for key in ("phi", "unit_weight", "depth")),
    ]
    for key, given, needed in needs:
        if given and getattr(foundation, needed) is None:
            raise InputError(f"the key 'foundation.{needed}' is missing: foundation.{key} needs it")
    fall = -(foundation.omega or 0.0)
    if foundation.phi is not None and not foundation.cohesion and fall > foundation.phi + TOLERANCE:
        raise InputError(
            f"foundation.omega: ground that falls at {fall:.1f}° cannot stand in a soil with phi = {foundation.phi:g} "
            "and no cohesion"
        )
    if foundation.friction_coefficient is not None:
        for key in ("friction_ratio", "critical_state_phi"):
            if getattr(foundation, key) != getattr(Foundation(), key):
                raise InputError(f"foundation.friction_coefficient and {key} both give the base's friction: keep one")


def _check_under_code(file: WallFile, fill: Backfill, section: Section) -> None:
    """Raise `InputError` for inputs that have no meaning under a design code, or that it needs and lacks."""
    criteria, usual = file.stability or Stability(), Stability()
    for key in ("overturning", "sliding", "bearing", "eccentricity"):
        if getattr(criteria, key) != getattr(usual, key):
            raise InputError(
                f"stability.{key} is a global limit, and has no effect under [design]: leave it out, and change the "
                "code's own under [design.factors]"
            )
    if criteria.surcharge_resists:
        raise InputError('under [design], say ground.surcharge_action = "permanent" in place of surcharge_resists')
    if section.sloped_heel_depth:
        raise InputError("section.sloped_heel_depth is empirical, and no design code has it: leave it out")
    if not fill.soils[0].weight_known:
        raise InputError("the key 'layers[1].unit_weight' is missing: [design] needs it")


def _check_without_code(foundation: Foundation) -> None:
    """Raise `InputError` for [foundation] keys that only a design code can use."""
    if foundation.allowable_bearing and foundation.bearing_resistance:
        raise InputError(
            "foundation.allowable_bearing and bearing_resistance both give the bearing: keep one, or add a [design]"
        )
    if foundation.critical_state_phi is not None:
        raise InputError(
            "foundation.critical_state_phi is used only under [design]. Without a code, use friction_ratio"
        )


def _check_forces(file: WallFile, section: Section) -> None:
    """Raise `InputError` for an applied force that is zero, lacks its position, or lies behind the wall."""
    for number, force in enumerate(file.forces, 1):
        if not (force.horizontal or force.vertical):
            raise InputError(f"forces[{number}] needs a horizontal or a vertical part")
        for part, size, key, place in (
            ("horizontal", force.horizontal, "y", force.y),
            ("vertical", force.vertical, "x", force.x),
        ):
            if size and place is None:
                raise InputError(f"the key 'forces[{number}].{key}' is missing: the {part} part needs it")
        end = max(section.base_width, section.crest)
        if force.vertical and force.x is not None and force.x > end + SAME_LENGTH:
            raise InputError(
                f"forces[{number}].x is {force.x:g}, behind the wall, which ends at {end:g}. For a load on the ground, "
                "use [[loads]]"
            )


def _check_fill_weight(file: WallFile, fill: Backfill, section: Section, foundation: Foundation) -> None:
    """Raise `InputError` if soil stands on the wall, but the fill is a fluid pressure with no unit weight."""
    on_toe = (foundation.depth or 0.0) > section.base_thickness and section.toe + section.front_run > 0
    weighed = section.reach > NO_LENGTH or section.heel > NO_LENGTH or section.key_depth
    if on_toe and foundation.unit_weight is None and (file.stability is None or file.stability.toe_soil):
        weighed = True
    if weighed and not fill.soils[0].weight_known:
        raise InputError("the key 'layers[1].unit_weight' is missing: the soil that stands on the wall is weighed")


def check_section(file: WallFile, fill: Backfill) -> None:
    """Raise `InputError` if a wall with a section is inconsistent, or outside the stability check's range."""
    section, foundation = file.section, file.foundation or Foundation()
    assert section
    check_weight("section.unit_weight", section.unit_weight, fill.units)
    _check_shape(section, fill.height, file.wall.alpha)
    _check_foundation(foundation, section, fill.height)
    if file.design:
        _check_under_code(file, fill, section)
    else:
        _check_without_code(foundation)
    if foundation.load_inclination is False and not (file.design and file.design.code == "aashto"):
        raise InputError("foundation.load_inclination can be turned off only under AASHTO, whose commentary allows it")
    _check_forces(file, section)
    _check_fill_weight(file, fill, section, foundation)
    if fill.state.is_passive:
        raise InputError(
            "a [section] is checked against the soil that it retains, and this file asks for a passive resistance. "
            "For that resistance alone, leave out the [section]. The soil in front of a section goes under [foundation]"
        )
    require_only(
        fill, set(Feature) - {Feature.ADHESION, Feature.MOVEMENT, Feature.THRUST_HEIGHT}, "the stability check"
    )
