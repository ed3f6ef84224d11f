"""This module checks overturning, sliding and bearing with global factors of safety (Das chapter 8)."""

import math
from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from earthcharts.core.progress import tracked
from earthcharts.theory.foundations.bearing import BearingCapacity, bearing_capacity
from earthcharts.theory.foundations.reductions import Reduction, reduced_pressure
from earthcharts.walls.checks.actions import (
    Action,
    Earthquake,
    Factored,
    KeyForce,
    NetForces,
    Origin,
    check_combination_count,
    net_forces,
)
from earthcharts.walls.checks.base import BasePressure, base_pressure
from earthcharts.walls.checks.free_body import FreeBody, free_body, load_groups
from earthcharts.walls.checks.ground import FoundationGround
from earthcharts.walls.checks.heel import SlopedHeel, sloped_heel
from earthcharts.walls.checks.passive import PassiveResistance, passive_resistance
from earthcharts.walls.checks.result import NEVER_CHECKED, Check, CheckResult
from earthcharts.walls.checks.shear_key import KeyPressures, key_forces, passive_on_key
from earthcharts.walls.checks.thrust_forces import solve_thrust, thrust_forces, with_loads
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import Duration, Foundation, WallFile
from earthcharts.walls.model.plane import Plane
from earthcharts.walls.thrust.face import FaceThrust


def _ratio(resisting: float, driving: float) -> float:
    """Return a factor of safety, resisting / driving. It is infinite if nothing drives, and never negative."""
    if driving <= 0:
        return math.inf if resisting >= 0 else 0.0
    return max(resisting, 0.0) / driving


class SlidingForces(NamedTuple):
    """The forces in the sliding check of one load case.

    FS = (ΣV tan(k_1 φ) + B k_2 c + P_P) / ΣH, with B the length in contact (Das eq. 8.11).
    """

    friction: float
    """tan(k_1 φ), or the given coefficient."""
    adhesion: float
    base_resistance: float
    passive: float
    driving: float
    floats: bool
    in_the_soil: bool = False
    """Whether the soil's own φ and c govern, because they give less than a given friction coefficient."""

    def factor(self, with_passive: bool) -> float:
        if self.floats:
            return 0.0
        return _ratio(self.base_resistance + self.passive if with_passive else self.base_resistance, self.driving)


class UltimateBearing(NamedTuple):
    """The ultimate bearing capacity, and its factor of safety q_u / q_max (Das eq. 8.23).

    The capacity is NaN if the resultant misses the base.
    """

    capacity: float
    factor: float
    inclination: float = math.nan
    terms: BearingCapacity | None = None
    """None if the capacity is given."""
    slope: Reduction | None = None


class GroundForces(NamedTuple):
    """The thrust, key forces and passive resistance for one earthquake and one set of loads on the ground."""

    earthquake: Earthquake
    absent: tuple[Origin, ...]
    """The surcharge or loads that have been taken off the ground behind the face."""
    face: FaceThrust
    action: Action
    key: KeyPressures | None
    passive: PassiveResistance
    key_passive: KeyForce


class LoadCase(NamedTuple):
    """One combination of present and absent actions, with its checks. A check that lacks its data is None."""

    thrust: GroundForces
    always: tuple[Action, ...]
    """The actions that are present in every case."""
    present: tuple[Action, ...]
    """The optional actions that are present in this case."""
    key_bears: bool
    """Whether the key, not the friction of the base, takes the horizontal force first."""
    net_forces: NetForces
    base: BasePressure
    sliding: SlidingForces | None
    bearing: UltimateBearing | None

    @property
    def actions(self) -> tuple[Action, ...]:
        return *self.always, *self.present, self.thrust.action

    @property
    def fs_overturning(self) -> float:
        """FS = ΣM_R / ΣM_O (Das eq. 8.5), where the thrust's vertical part resists."""
        return _ratio(self.net_forces.M_R, self.net_forces.M_O)

    @property
    def fs_overturning_net(self) -> float:
        """FS = (ΣM_R − M_V) / (ΣM_O − M_V) (Das eq. 8.6)."""
        return _ratio(self.net_forces.M_R - self.net_forces.M_V, self.net_forces.M_O - self.net_forces.M_V)

    @property
    def fs_bearing(self) -> float:
        return self.bearing.factor if self.bearing else math.nan

    def fs_sliding(self, with_passive: bool) -> float:
        return self.sliding.factor(with_passive) if self.sliding else math.nan


class StabilityResult(NamedTuple):
    """The result of the check with global factors: the load cases, and the one that governs each check."""

    body: FreeBody
    sloped_heel: SlopedHeel | None
    cases: list[LoadCase]
    """Every case with the file's own thrust, and any other that governs a check."""
    overturning: LoadCase
    """This and the next three are the cases that govern."""
    sliding: LoadCase
    bearing: LoadCase
    """The case with the lowest factor of safety or, without a capacity, with the highest base pressure."""
    eccentricity: LoadCase
    min_fs_with_passive: float
    min_fs_without_passive: float

    @property
    def fs_sliding(self) -> float:
        return self.sliding.fs_sliding(self.body.criteria.passive_resists)

    @property
    def middle_third(self) -> CheckResult:
        return CheckResult(
            Check.ECCENTRICITY, self.eccentricity.base.abs_eccentricity, self.bearing.base.width / 6, at_most=True
        )

    @property
    def checks(self) -> list[CheckResult]:
        criteria, allowable = self.body.criteria, self.body.ground.foundation.allowable_bearing
        checks = [CheckResult(Check.OVERTURNING, self.overturning.fs_overturning, criteria.overturning)]
        if self.sliding.sliding:
            checks.append(CheckResult(Check.SLIDING, self.fs_sliding, criteria.sliding))
        if self.bearing.bearing:
            checks.append(CheckResult(Check.BEARING, self.bearing.fs_bearing, criteria.bearing))
        elif allowable:
            checks.append(CheckResult(Check.BEARING, self.bearing.base.max_pressure, allowable, at_most=True))
        return [*checks, self.middle_third._replace(limit=criteria.eccentricity * self.bearing.base.width)]

    @property
    def not_checked(self) -> tuple[Check, ...]:
        made = {outcome.check for outcome in self.checks}
        lacking = [check for check in (Check.SLIDING, Check.BEARING) if check not in made]
        inertia = [Check.GROUND_INERTIA] if self.body.fill.seismic else []
        return *lacking, *inertia, *NEVER_CHECKED


def _ground_forces(body: FreeBody, thrust: FaceThrust) -> list[GroundForces]:
    """List the ground's forces for each earthquake, with and without the variable surcharge and loads.

    The first is that of the file as entered.

    A surcharge also presses the wall down and toward the toe, so a check can be worse without it.
    """
    fill, depth = thrust.fill, body.section.key_depth
    permanent = [number for number, load in enumerate(fill.loads, 1) if load.action == Duration.PERMANENT]
    absences: list[tuple[Origin, ...]] = [()]
    if len(permanent) < len(fill.loads):
        absences.append((Origin.LOAD_THRUST,))
    if fill.surcharge and body.file.surcharge_duration is not Duration.PERMANENT:
        absences += [(Origin.SURCHARGE_THRUST, *absent) for absent in absences]
    earthquakes = [*Earthquake.of(fill).both_signs, Earthquake()] if fill.seismic else [Earthquake()]

    ground_cases = []
    for earthquake, absent in tracked(product(earthquakes, absences), "Thrusts", len(earthquakes) * len(absences)):
        present_loads = permanent if Origin.LOAD_THRUST in absent else range(1, len(fill.loads) + 1)
        surcharge = 0.0 if Origin.SURCHARGE_THRUST in absent else 1.0
        behind = with_loads(fill, surcharge=surcharge, loads=dict.fromkeys(present_loads, 1.0))
        behind = earthquake.applied_to(behind)
        face = thrust if behind == fill else solve_thrust(behind, thrust.method)
        key = key_forces(body.ground, behind, depth) if depth else None
        on_key = (key.earth_force, key.water_force) if key else ()
        ground_cases.append(
            GroundForces(
                earthquake=earthquake,
                absent=absent,
                face=face,
                action=Action(Origin.THRUST, (*thrust_forces(face.solution.components, body.plane), *on_key)),
                key=key,
                passive=passive_resistance(body.ground, depth, earthquake),
                key_passive=passive_on_key(body.ground, depth, earthquake),
            )
        )
    return ground_cases


def _base_resistance(foundation: Foundation) -> tuple[float, float]:
    """Return the base's friction coefficient and adhesion. A given coefficient has adhesion only if that is entered."""
    adhesion = foundation.adhesion_ratio * foundation.cohesion
    if foundation.friction_coefficient is not None:
        return foundation.friction_coefficient, adhesion if "adhesion_ratio" in foundation.model_fields_set else 0.0
    assert foundation.phi is not None
    return math.tan(math.radians(foundation.friction_ratio * foundation.phi)), adhesion


def _sliding(ground: FoundationGround, base: BasePressure, *, driving: float, passive: float) -> SlidingForces | None:
    """Return the forces in sliding, or None if the file has no data for the friction of the base."""
    if not ground.has_friction:
        return None

    def with_strength(friction: float, adhesion: float) -> SlidingForces:
        base_resistance = max(base.vertical, 0.0) * friction + base.contact_length * adhesion
        return SlidingForces(
            friction,
            adhesion,
            base_resistance=base_resistance,
            passive=passive,
            driving=driving,
            floats=base.vertical <= 0,
        )

    on_concrete = with_strength(*_base_resistance(ground.foundation))
    if not ground.foundation.limit_friction_to_soil:
        return on_concrete
    in_soil = with_strength(math.tan(math.radians(ground.soil.phi)), ground.soil.cohesion)
    return in_soil._replace(in_the_soil=True) if in_soil.base_resistance < on_concrete.base_resistance else on_concrete


def _soil_bearing(ground: FoundationGround, base: BasePressure, horizontal: float) -> UltimateBearing:
    """Compute the ultimate bearing capacity from the soil's properties, for this base pressure and shear."""
    if not base.contact_length:
        return UltimateBearing(math.nan, 0.0)
    inclination = math.degrees(math.atan2(abs(horizontal), base.vertical))
    terms = bearing_capacity(
        phi=ground.soil.phi,
        cohesion=ground.soil.cohesion,
        overburden=ground.overburden,
        unit_weight=ground.bearing_weight(base.width),
        width=base.effective_width,
        depth=ground.front.height,
        inclination=inclination,
    )
    slope = ground.slope_reduction(base)
    ultimate = reduced_pressure(terms.terms, [slope])
    return UltimateBearing(ultimate, ultimate / base.max_pressure, inclination, terms, slope)


def _bearing(body: FreeBody, base: BasePressure, horizontal: float) -> UltimateBearing | None:
    """Return the ultimate capacity and its factor of safety, or None with only an allowable pressure or no data.

    Where a given value is limited to the soil's, the smaller governs. An allowable pressure then stands for an ultimate
    capacity of that pressure times the required factor of safety.
    """
    foundation = body.ground.foundation
    given = foundation.bearing_resistance
    if foundation.allowable_bearing:
        if not foundation.limit_bearing_to_soil:
            return None
        given = foundation.allowable_bearing * body.criteria.bearing
    found = [UltimateBearing(given, given / base.max_pressure)] if given else []
    if body.ground.has_bearing_soil and (not given or foundation.limit_bearing_to_soil):
        found.append(_soil_bearing(body.ground, base, horizontal))
    return min(found, key=lambda bearing: bearing.factor, default=None)


def _load_cases(body: FreeBody, thrust: GroundForces, heel: SlopedHeel | None) -> Iterator[LoadCase]:
    """Yield a checked load case for each subset of the optional actions, with a key bearing and not bearing."""
    actions = [action.with_inertia(thrust.earthquake) for action in body.actions]
    always = tuple(action for action in actions if not action.may_be_absent)
    optional = [action for action in actions if action.may_be_absent]
    subsets = [present for count in range(len(optional) + 1) for present in combinations(optional, count)]
    for key_bears, present in product((False, True) if thrust.key else (False,), subsets):
        acting = [Factored(action) for action in (*always, *present, thrust.action)]
        total = net_forces(acting, key_passive=thrust.key_passive, key_bears=key_bears)
        base = base_pressure(body.section.base_width, vertical=total.vertical, moment=total.M_R - total.M_O)
        driving = total.driving - heel.relief if heel else total.driving
        yield LoadCase(
            thrust=thrust,
            always=always,
            present=present,
            key_bears=key_bears,
            net_forces=total,
            base=base,
            sliding=_sliding(body.ground, base, driving=driving, passive=thrust.passive.force),
            bearing=_bearing(body, base, total.base_shear),
        )


def check_stability(file: WallFile, fill: Backfill, plane: Plane, thrust: FaceThrust) -> StabilityResult:
    """Check overturning, sliding, bearing and eccentricity in every load case, with global factors.

    Raises `NoThrustError` if a load case has no thrust, as can happen with the other sign of k_v.
    """
    body = free_body(file, fill, plane, load_groups(file, one_by_one=False), thrust.rain)
    ground_cases, heel = _ground_forces(body, thrust), sloped_heel(body.section, thrust)
    switches = [action for action in body.actions if action.may_be_absent]
    count = len(ground_cases) * 2 ** len(switches) * (2 if body.section.key_depth else 1)
    check_combination_count(count)
    each_case = (case for ground_forces in ground_cases for case in _load_cases(body, ground_forces, heel))
    cases = list(tracked(each_case, "Load cases", count))

    overturning = min(cases, key=lambda case: case.fs_overturning)
    eccentricity = max(cases, key=lambda case: case.base.abs_eccentricity)
    sliding = cases[0]
    if sliding.sliding:
        sliding = min(cases, key=lambda case: case.fs_sliding(body.criteria.passive_resists))
    if cases[0].bearing:
        bearing = min(cases, key=lambda case: case.fs_bearing)
    else:
        bearing = max(cases, key=lambda case: case.base.max_pressure)
    governing = (overturning, sliding, bearing, eccentricity)
    return StabilityResult(
        body=body,
        sloped_heel=heel,
        cases=[case for case in cases if case.thrust is ground_cases[0] or any(case is each for each in governing)],
        overturning=overturning,
        sliding=sliding,
        bearing=bearing,
        eccentricity=eccentricity,
        min_fs_with_passive=min(case.fs_sliding(with_passive=True) for case in cases),
        min_fs_without_passive=min(case.fs_sliding(with_passive=False) for case in cases),
    )
