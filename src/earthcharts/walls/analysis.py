"""This module analyses a wall file: it finds the thrust and makes the checks."""

from dataclasses import dataclass, replace

from earthcharts.core.errors import InputError
from earthcharts.theory.method import WallMethod
from earthcharts.theory.methods import rankine
from earthcharts.walls.checks.drainage import FilterLimits, filter_limits
from earthcharts.walls.checks.earthquake import EarthquakeWeights, required_weights
from earthcharts.walls.checks.heel import ShortHeel, short_heel
from earthcharts.walls.checks.result import CHECKS_NEEDING_DATA, Check, CheckResult
from earthcharts.walls.checks.stability import StabilityResult, check_stability
from earthcharts.walls.codes.design import DesignResult, check_design
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.file import WallFile
from earthcharts.walls.model.plane import Plane
from earthcharts.walls.model.set_up import set_up
from earthcharts.walls.thrust.face import FaceThrust, face_thrust
from earthcharts.walls.thrust.limiting_kh import limiting_kh
from earthcharts.walls.thrust.rain import rain_in_cracks
from earthcharts.walls.thrust.rankine_friction import RequiredWallFriction, required_wall_friction
from earthcharts.walls.thrust.result import NoThrustError
from earthcharts.walls.thrust.reversed_kv import WorseKv, worse_kv


@dataclass(frozen=True, kw_only=True, eq=False)
class Analysis:
    """The results for one wall, with either a `thrust` or a `failure`.

    A result that the file does not ask for, or that needs a missing thrust, is None.
    """

    file: WallFile
    fill: Backfill
    """The backfill behind the wall's own back face. That behind the thrust plane is `plane.fill`."""
    plane: Plane
    method: WallMethod
    thrust: FaceThrust | None = None
    failure: NoThrustError | None = None
    required_friction: tuple[RequiredWallFriction, ...] = ()
    worse_kv: WorseKv | None = None
    short_heel: ShortHeel | None = None
    stability: StabilityResult | None = None
    design: DesignResult | None = None
    richards_elms: EarthquakeWeights | None = None
    filter: FilterLimits | None = None

    @property
    def caution(self) -> str | None:
        """The thrust's code from `status.CAUTIONS`, or that of the layers solved above one that failed."""
        if self.thrust:
            return self.thrust.solution.caution
        faces = self.failure.coefficients if self.failure else ()
        return next((face.caution for face in reversed(faces) if face.caution), None)

    @property
    def checked(self) -> StabilityResult | DesignResult | None:
        """The stability check, with global factors or under a code."""
        return self.stability or self.design

    @property
    def checks_lacking_data(self) -> list[Check]:
        """The checks that were left out because the file lacks their data."""
        return [check for check in self.checked.not_checked if check in CHECKS_NEEDING_DATA] if self.checked else []

    @property
    def checks(self) -> list[CheckResult]:
        """The outcome of each check that was made, including the Richards and Elms weight."""
        if self.checked is None:
            return []
        checks = self.checked.checks
        if self.richards_elms:
            needed = self.richards_elms.tolerable_displacement.weight
            checks.append(CheckResult(Check.EARTHQUAKE_WEIGHT, self.checked.body.wall_weight, needed))
        return checks


def _with_thrust(result: Analysis, thrust: FaceThrust, checks_only: bool) -> Analysis:
    """Return the analysis with its thrust, and with the result of every check that the file asks for."""
    file, fill = result.file, result.fill
    if fill.given_increment and not thrust.solution.increment:
        raise InputError(
            "seismic.K is the total K_AE, but it is no more than the static coefficient. For an increment alone, give "
            "seismic.fluid_pressure or inverted_fluid_pressure, which is that increment times the unit weight"
        )
    if file.ground.rain_in_crack:
        thrust = replace(thrust, rain=rain_in_cracks(thrust.fill, thrust.solution, file.permanent_surcharge))
    result = replace(result, thrust=thrust, worse_kv=worse_kv(thrust))
    if file.section:
        result = replace(result, short_heel=short_heel(file.section, fill, thrust))
    if file.design:
        result = replace(result, design=check_design(file, fill, result.plane, thrust, checks_only))
    elif file.section:
        result = replace(result, stability=check_stability(file, fill, result.plane, thrust))
    elif result.method in rankine.METHODS:
        result = replace(result, required_friction=tuple(required_wall_friction(thrust.fill)))
    if file.richards_elms:
        result = replace(result, richards_elms=required_weights(file, thrust.fill, result.method))
    return result


def analyse(file: WallFile, *, checks_only: bool = False) -> Analysis:
    """Find the thrust on a wall, and make every check that its file asks for.

    A wall for which the theory has no answer gets a `failure`. Raises `InputError` for a file that cannot be used.
    `checks_only` leaves out the load combinations that no check needs.
    """
    fill, plane, method = set_up(file)
    result = Analysis(file=file, fill=fill, plane=plane, method=method)
    try:
        result = _with_thrust(result, face_thrust(plane.fill, method), checks_only)
    except NoThrustError as failure:
        if failure.fill is None:
            failure.limiting_kh = limiting_kh(plane.fill, method)
        result = replace(result, failure=failure)
    return replace(result, filter=filter_limits(file.filter)) if file.filter else result
