"""Overturning, sliding and bearing (Das chapter 8), each under the combination of loads that is worst for it."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

from earthcharts.walls.backfill import Backfill
from earthcharts.walls.base import Base, Passive, Subsoil, check_base, passive_resistance, subsoil
from earthcharts.walls.file import Foundation, Section, Stability, WallFile
from earthcharts.walls.free_body import Force, FreeBody, Plane, Pushed, free_body
from earthcharts.walls.heel import ShortHeel, SlopedHeel, short_heel, sloped_heel
from earthcharts.walls.section import concrete

NOT_CHECKED = ("deep-seated failure", "settlement", "structural strength")
_ROUNDING = 1e-12


class Verdict(NamedTuple):
    name: str
    value: float
    limit: float
    at_most: bool
    passes: bool


def verdict(name: str, value: float, limit: float, at_most: bool = False) -> Verdict:
    passes = value <= limit + _ROUNDING if at_most else value >= limit - _ROUNDING
    return Verdict(name, value, limit, at_most, bool(passes))


def _ratio(resisting: float, driving: float) -> float:
    if driving <= 0:
        return math.inf if resisting >= 0 else 0.0
    return max(resisting, 0.0) / driving


class Overturning(NamedTuple):
    """Moments about the toe. The thrust's vertical part, with the moment M_V, is among those that resist."""

    resisting: list[Force]
    driving: list[Force]
    M_R: float
    M_O: float
    M_V: float

    @property
    def factor(self) -> float:
        """Das eq. 8.5."""
        return _ratio(self.M_R, self.M_O)

    @property
    def net_factor(self) -> float:
        """Das eq. 8.6."""
        return _ratio(self.M_R - self.M_V, self.M_O - self.M_V)


class Sliding(NamedTuple):
    """Das eq. 8.11: FS = (ΣV tan(k_1 φ) + B k_2 c + P_P) / ΣH, with B the length in contact."""

    friction_angle: float
    adhesion: float
    grip: float
    passive: float
    driving: float

    @property
    def with_passive(self) -> float:
        return _ratio(self.grip + self.passive, self.driving)

    @property
    def without_passive(self) -> float:
        return _ratio(self.grip, self.driving)

    def factor(self, passive_resists: bool) -> float:
        return self.with_passive if passive_resists else self.without_passive


class Loading(NamedTuple):
    """One combination of what may or may not be there."""

    thrust: Pushed
    present: tuple[Force, ...]
    key_bears: bool
    """Whether the key, not the friction of the base, takes the horizontal force first."""


class LoadCase(NamedTuple):
    loading: Loading
    horizontal: float
    """The net force above the underside of the base."""
    overturning: Overturning
    base: Base
    sliding: Sliding

    def as_values(self) -> dict[str, Any]:
        return {
            **self.base.as_values(),
            "with": [load.name for load in self.loading.present],
            "without": list(self.loading.thrust.absent),
            "key_bears": self.loading.key_bears,
        }


class Wall(NamedTuple):
    """All that the load cases share."""

    section: Section
    foundation: Foundation
    wanted: Stability
    ground: Subsoil
    body: FreeBody
    passive: Passive
    sloped_heel: SlopedHeel | None


class StabilityResult(NamedTuple):
    wall: Wall
    wall_weight: float
    short_heel: ShortHeel | None
    cases: list[LoadCase]
    """Every case with the whole thrust, and any other that governs a check."""
    overturning: LoadCase
    """This and the next three are the cases that govern."""
    sliding: LoadCase
    bearing: LoadCase
    eccentricity: LoadCase
    least_with_passive: float
    least_without_passive: float

    @property
    def fs_sliding(self) -> float:
        return self.sliding.sliding.factor(self.wall.wanted.passive_resists)

    @property
    def checks(self) -> list[Verdict]:
        wanted = self.wall.wanted
        return [
            verdict("overturning", self.overturning.overturning.factor, wanted.overturning),
            verdict("sliding", self.fs_sliding, wanted.sliding),
            verdict("bearing", self.bearing.base.fs_bearing, wanted.bearing),
            verdict("eccentricity", self.eccentricity.base.offset, self.wall.section.base_width / 6, at_most=True),
        ]

    def as_values(self) -> dict[str, Any]:
        moments, key = self.overturning.overturning, self.sliding.loading.thrust.key
        values = {
            "fs_overturning": moments.factor,
            "fs_overturning_net": moments.net_factor,
            "fs_sliding": self.fs_sliding,
            "fs_sliding_with_passive": self.least_with_passive,
            "fs_sliding_without_passive": self.least_without_passive,
            "passive_resistance": self.wall.passive.force,
            "uplift": self.wall.body.uplift.force,
            "horizontal": self.sliding.horizontal,
            "resisting_moment": moments.M_R,
            "overturning_moment": moments.M_O,
            **self.bearing.base.as_values(),
            "middle_third": self.checks[-1].passes,
            "base_cases": [case.as_values() for case in self.cases],
            "wall_weight": self.wall_weight,
            "weights": [{**each._asdict(), "moment": each.moment} for each in moments.resisting if each.force],
            "checks": [check._asdict() for check in self.checks],
            "not_checked": list(NOT_CHECKED),
        }
        if key:
            values["key"] = {"earth": key.earth.force, "water": key.water.force, "passive": key.passive.force}
        return values


def _loadings(body: FreeBody) -> Iterator[Loading]:
    for thrust in body.thrusts:
        for key_bears in (False, True) if thrust.key else (False,):
            for count in range(len(body.optional) + 1):
                for present in combinations(body.optional, count):
                    yield Loading(thrust, present, key_bears)


def _load_case(wall: Wall, loading: Loading) -> LoadCase:
    body, thrust, key = wall.body, loading.thrust, loading.thrust.key
    horizontal = thrust.horizontal.force + body.front_water.force
    resisting = [*body.weights, *loading.present, thrust.vertical]
    driving = [thrust.horizontal, body.uplift, body.front_water]
    if key and loading.key_bears:  # below the toe, it is the reaction that overturns and the push that rights
        reaction = key.reaction(horizontal)
        driving += [
            Force("Earth behind the key", key.earth.force, -key.earth.depth),
            Force("Net water on the key", key.water.force, -key.water.depth),
            Force("Reaction on the key", -reaction.force, -reaction.depth),
        ]
    M_R, M_O = sum(each.moment for each in resisting), sum(each.moment for each in driving)
    vertical = sum(each.force for each in resisting) - body.uplift.force

    on_base, pushing = horizontal, horizontal
    if key:
        on_base += max(key.push - key.passive.force, 0.0)  # what the soil in front of the key cannot hold
        pushing += key.push
    if wall.sloped_heel:
        pushing -= wall.sloped_heel.relief
    base = check_base(wall.ground, wall.section.base_width, vertical=vertical, horizontal=on_base, moment=M_R - M_O)

    angle = wall.foundation.friction_ratio * wall.foundation.phi
    adhesion = wall.foundation.adhesion_ratio * wall.foundation.cohesion
    grip = max(vertical, 0.0) * math.tan(math.radians(angle)) + base.contact_length * adhesion
    return LoadCase(
        loading=loading,
        horizontal=horizontal,
        overturning=Overturning(resisting, driving, M_R=M_R, M_O=M_O, M_V=thrust.vertical.moment),
        base=base,
        sliding=Sliding(angle, adhesion, grip=grip, passive=wall.passive.force, driving=pushing),
    )


def check_stability(file: WallFile, fill: Backfill, plane: Plane) -> StabilityResult:
    section, foundation, wanted = file.section, file.foundation, file.stability or Stability()
    assert section and foundation
    ground = subsoil(foundation, fill, section)
    wall = Wall(
        section=section,
        foundation=foundation,
        wanted=wanted,
        ground=ground,
        body=free_body(section, wanted, fill=fill, plane=plane, ground=ground),
        passive=passive_resistance(ground, section.key_depth),
        sloped_heel=sloped_heel(section, plane),
    )
    cases = [_load_case(wall, loading) for loading in _loadings(wall.body)]
    overturning = min(cases, key=lambda case: case.overturning.factor)
    sliding = min(cases, key=lambda case: case.sliding.factor(wanted.passive_resists))
    bearing = min(cases, key=lambda case: case.base.fs_bearing)
    eccentricity = max(cases, key=lambda case: case.base.offset)
    governing = (overturning, sliding, bearing, eccentricity)
    return StabilityResult(
        wall=wall,
        wall_weight=sum(weight.force for weight in concrete(section, fill.height)),
        short_heel=short_heel(section, fill, plane),
        cases=[case for case in cases if not case.loading.thrust.absent or case in governing],
        overturning=overturning,
        sliding=sliding,
        bearing=bearing,
        eccentricity=eccentricity,
        least_with_passive=min(case.sliding.with_passive for case in cases),
        least_without_passive=min(case.sliding.without_passive for case in cases),
    )
