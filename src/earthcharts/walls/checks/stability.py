"""Overturning, sliding and bearing (Das chapter 8), each under the combination of loads that is worst for it."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from earthcharts.walls.checks.base import Base, Passive, Subsoil, check_base, passive_resistance, subsoil
from earthcharts.walls.checks.free_body import FreeBody, Pushed, free_body
from earthcharts.walls.checks.heel import ShortHeel, SlopedHeel, short_heel, sloped_heel
from earthcharts.walls.checks.verdict import Check, Verdict
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Foundation, Section, Stability, WallFile
from earthcharts.walls.model.forces import Force, Item
from earthcharts.walls.model.section import Plane, concrete
from earthcharts.walls.thrust.face import FaceThrust

_NEVER_CHECKED = (Check.DEEP_SEATED_FAILURE, Check.SETTLEMENT, Check.STRUCTURAL_STRENGTH)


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
        """FS = ΣM_R / ΣM_O (Das eq. 8.5)."""
        return _ratio(self.M_R, self.M_O)

    @property
    def net_factor(self) -> float:
        """FS = (ΣM_R − M_V) / (ΣM_O − M_V) (Das eq. 8.6)."""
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


class FoundedWall(NamedTuple):
    """All that the load cases share."""

    section: Section
    foundation: Foundation
    wanted: Stability
    ground: Subsoil
    body: FreeBody
    passive: Passive
    sloped_heel: SlopedHeel | None


class StabilityResult(NamedTuple):
    wall: FoundedWall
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
    not_checked: tuple[Check, ...] = _NEVER_CHECKED

    @property
    def fs_sliding(self) -> float:
        return self.sliding.sliding.factor(self.wall.wanted.passive_resists)

    @property
    def middle_third(self) -> Verdict:
        return Verdict(
            Check.ECCENTRICITY, self.eccentricity.base.offset, self.wall.section.base_width / 6, at_most=True
        )

    @property
    def verdicts(self) -> list[Verdict]:
        wanted = self.wall.wanted
        return [
            Verdict(Check.OVERTURNING, self.overturning.overturning.factor, wanted.overturning),
            Verdict(Check.SLIDING, self.fs_sliding, wanted.sliding),
            Verdict(Check.BEARING, self.bearing.base.fs_bearing, wanted.bearing),
            self.middle_third,
        ]


def _loadings(body: FreeBody) -> Iterator[Loading]:
    for thrust in body.thrusts:
        for key_bears in (False, True) if thrust.key else (False,):
            for count in range(len(body.optional) + 1):
                for present in combinations(body.optional, count):
                    yield Loading(thrust, present, key_bears)


def _load_case(wall: FoundedWall, loading: Loading) -> LoadCase:
    body, thrust, key = wall.body, loading.thrust, loading.thrust.key
    horizontal = thrust.horizontal.force + body.front_water.force
    resisting = [*body.weights, *loading.present, thrust.vertical]
    driving = [thrust.horizontal, body.uplift, body.front_water]
    if key and loading.key_bears:  # below the toe, it is the reaction that overturns and the push that rights
        reaction = key.reaction(horizontal)
        driving += [
            Force(Item.KEY_EARTH, key.earth.force, -key.earth.depth),
            Force(Item.KEY_WATER, key.water.force, -key.water.depth),
            Force(Item.KEY_REACTION, -reaction.force, -reaction.depth),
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


def check_stability(file: WallFile, fill: Backfill, plane: Plane, thrust: FaceThrust) -> StabilityResult:
    section, foundation, wanted = file.section, file.foundation, file.stability or Stability()
    assert section and foundation
    ground = subsoil(foundation, fill, section)
    wall = FoundedWall(
        section=section,
        foundation=foundation,
        wanted=wanted,
        ground=ground,
        body=free_body(section, wanted, fill=fill, plane=plane, thrust=thrust, ground=ground),
        passive=passive_resistance(ground, section.key_depth),
        sloped_heel=sloped_heel(section, thrust),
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
        short_heel=short_heel(section, fill, thrust),
        cases=[case for case in cases if not case.loading.thrust.absent or case in governing],
        overturning=overturning,
        sliding=sliding,
        bearing=bearing,
        eccentricity=eccentricity,
        least_with_passive=min(case.sliding.with_passive for case in cases),
        least_without_passive=min(case.sliding.without_passive for case in cases),
    )
