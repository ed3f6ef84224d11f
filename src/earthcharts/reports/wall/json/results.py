"""This module gives a wall's results under the keys of `earthcharts wall --json`. Scripts depend on the keys."""

import math
from typing import Any

import numpy as np

from earthcharts.reports.wall.json.design import design_values, governed_check
from earthcharts.reports.wall.json.schema import WallResult
from earthcharts.reports.wall.report import WallReport
from earthcharts.reports.wall.working.conditions import condition_text
from earthcharts.reports.wall.working.failures import error_reason, failure_reason, other_kv_reason
from earthcharts.reports.wall.working.lines import WorkEntry, WorkFormula, WorkHeading, WorkNote, WorkStep
from earthcharts.reports.wall.working.names import ABSENT_NAMES, action_name, named_components
from earthcharts.reports.wall.working.stability import resisting_forces
from earthcharts.walls.analysis import Analysis
from earthcharts.walls.checks.earthquake import EarthquakeWeights
from earthcharts.walls.checks.result import CheckResult
from earthcharts.walls.checks.stability import LoadCase, StabilityResult
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.forces import Force, Resultant
from earthcharts.walls.narrowest import WidthSearch, WidthTrial
from earthcharts.walls.thrust.diagram import DiagramThrust
from earthcharts.walls.thrust.face import FaceThrust
from earthcharts.walls.thrust.movement import SandThrust
from earthcharts.walls.thrust.result import NoThrustError, Thrust
from earthcharts.walls.thrust.reversed_kv import WorseKv
from earthcharts.walls.thrust.trial_wedge import WedgeThrust
from earthcharts.walls.verdict import TestedAssumption

Json = dict[str, Any]
_LISTED_PLANES = 40


def _total(total: Resultant | None) -> Json:
    """Return the JSON keys of the whole thrust. Their values are None if there is no thrust."""
    keys = "thrust", "thrust_h", "thrust_v", "height_of_action"
    if total is None:
        return dict.fromkeys(keys)
    return dict(zip(keys, (total.force, total.horizontal, total.vertical, total.height), strict=True))


def _details(solution: Thrust) -> Json:
    """Return the JSON keys that depend on the solver: coefficients, slip angle, crack, adhesion and trial wedges."""
    values: Json = {}
    if isinstance(solution, DiagramThrust):
        layers, kv = solution.faces[0].layers, solution.fill.kv
        values["coefficients"] = [
            {"layer": i, "K": k.K / (1 - kv), "inclination": k.inclination} for i, k in layers.items()
        ]
    if isinstance(solution, SandThrust):
        values["coefficients"] = [{"layer": 1, "K": solution.K, "inclination": solution.delta}]
    if isinstance(solution, WedgeThrust):
        values["slip_angle"] = solution.critical.angle
    if solution.crack:
        values["crack_depth"] = solution.crack.depth
        values["thrust_before_crack"] = solution.crack.before.force
        values["height_before_crack"] = solution.crack.before.height
        values["thrust_after_crack"] = solution.crack.after.force
    if solution.adhesion is not None:
        values["adhesion_force"] = solution.adhesion
    if isinstance(solution, WedgeThrust):
        angles = solution.trial_angles(_LISTED_PLANES)
        trials = zip(np.degrees(angles).tolist(), solution.shown.forces(angles).thrust.tolist(), strict=True)
        values["trial_wedges"] = [{"angle": angle, "thrust": thrust} for angle, thrust in trials]
    return values


def _thrust(thrust: FaceThrust) -> Json:
    rows = [row._asdict() for row in thrust.solution.pressures()]
    return {
        **_total(thrust.total),
        "thrust_water": thrust.water.force,
        **_details(thrust.solution),
        "components": [
            {"force": part.force, "name": name, **part._asdict()} for name, part in named_components(thrust)
        ],
        "pressures": [{key: value for key, value in row.items() if value is not None} for row in rows],
    }


def _other_kv(worse: WorseKv, fill: Backfill) -> Json:
    """Return the JSON of the thrust with k_v reversed, or of the reason why there is none."""
    if isinstance(worse.outcome, Resultant):
        return {"kv": worse.kv, "status": "ok", "reason": None, **_total(worse.outcome)}
    status = worse.outcome.status if isinstance(worse.outcome, NoThrustError) else "refused"
    return {"kv": worse.kv, "status": status, "reason": other_kv_reason(worse.outcome, fill), **_total(None)}


def _base(case: LoadCase) -> Json:
    """Return the JSON keys of one load case's base pressure and bearing capacity."""
    base = case.base
    return {
        "vertical": base.vertical,
        "eccentricity": base.eccentricity,
        "toe_pressure": base.toe_pressure,
        "heel_pressure": base.heel_pressure,
        "contact_length": base.contact_length,
        "bearing_capacity": case.bearing.capacity if case.bearing else None,
        "fs_bearing": case.fs_bearing,
    }


def _load_case(case: LoadCase) -> Json:
    return {
        **_base(case),
        "with": [action_name(action) for action in case.present],
        "without": [ABSENT_NAMES[origin] for origin in case.thrust.absent],
        "key_bears": case.key_bears,
        **case.thrust.earthquake._asdict(),
    }


def _weight(name: str, force: Force) -> Json:
    return {
        "name": name,
        "force": force.force,
        "arm": force.arm,
        "area": force.area,
        "unit_weight": force.unit_weight,
        "moment": force.moment,
    }


def _check(outcome: CheckResult) -> Json:
    return {
        "name": outcome.check.value,
        "value": outcome.value,
        "limit": outcome.limit,
        "at_most": outcome.at_most,
        "passes": outcome.passes,
    }


def _checks(result: Analysis) -> list[Json]:
    checks = [_check(outcome) for outcome in result.checks]
    if design := result.design:
        for listed, outcome in zip(checks, design.checks, strict=False):
            listed |= governed_check(design, outcome.check)
    return checks


def _condition(condition: TestedAssumption, entered: Analysis) -> Json:
    return {
        "code": condition.code,
        "text": condition_text(condition, entered),
        "key": condition.alternative.key,
        "advice": condition.alternative.advice,
        "checks": _checks(condition.result) if condition.result else [],
    }


def _stability(stability: StabilityResult) -> Json:
    overturning, ground_forces = stability.overturning, stability.sliding.thrust
    values = {
        "fs_overturning": overturning.fs_overturning,
        "fs_overturning_net": overturning.fs_overturning_net,
        "fs_sliding": stability.fs_sliding,
        "fs_sliding_with_passive": stability.min_fs_with_passive,
        "fs_sliding_without_passive": stability.min_fs_without_passive,
        "passive_resistance": ground_forces.passive.force,
        "uplift": stability.body.uplift.force,
        "horizontal": stability.sliding.net_forces.horizontal,
        "resisting_moment": overturning.net_forces.M_R,
        "overturning_moment": overturning.net_forces.M_O,
        **_base(stability.bearing),
        "middle_third": stability.middle_third.passes,
        "base_cases": [_load_case(case) for case in stability.cases],
        "weights": [_weight(name, force) for name, force in resisting_forces(overturning)],
    }
    if key := ground_forces.key:
        values["key"] = {"earth": key.earth.force, "water": key.water.force, "passive": ground_forces.key_passive.force}
    return values


def _earthquake(weights: EarthquakeWeights) -> Json:
    rigid: Json = weights.no_displacement._asdict()
    if weights.reversed_kv:
        rigid["kv_reversed"] = weights.reversed_kv._asdict()
    return {
        "static": weights.static._asdict(),
        "no_displacement": rigid,
        "tolerable_displacement": weights.tolerable_displacement._asdict(),
    }


def _factors(trial: WidthTrial) -> Json:
    """Return the JSON keys of one trial width's utilisations or factors of safety."""
    if trial.utilisations:
        return {"utilisation": {check.value: used for check, used in trial.utilisations.items()}}
    return {f"fs_{check.value}": factor for check, factor in trial.factors.items()}


def _narrowest(search: WidthSearch, fill: Backfill) -> Json:
    best, analysed = search.best, search.analysed
    values: Json = {"base_width": None, "varied": search.varied, "governed_by": [c.value for c in search.governed_by]}
    unconditional = None if search.checks_lacking_data else search.unconditional
    values = {"unconditional_width": unconditional.width if unconditional else None} | values
    if best:
        values |= {"base_width": best.width, search.varied: search.varied_length(best), **_factors(best)}
    values["analysed"] = {"from": analysed[0].width, "to": analysed[-1].width} if analysed else None
    values["not_analysed"] = [
        {"from": gap.start, "to": gap.end, "reason": error_reason(gap.error, fill)} for gap in search.gaps
    ]
    values["curve"] = [{"base_width": trial.width, **_factors(trial), "passes": trial.passes} for trial in search.curve]
    return values


def _entry(entry: WorkEntry) -> Json:
    if isinstance(entry, WorkHeading):
        return {"heading": entry.text}
    if isinstance(entry, WorkNote):
        return {"note": entry.text}
    if isinstance(entry, WorkFormula):
        return {"latex": entry.tex}
    if isinstance(entry, WorkStep):
        return {"step": entry.name, "equation": entry.equation, "source": entry.source}
    return {"header": entry.header, "rows": entry.rows}


def _plain(value: Any) -> Any:
    """Return a nested value that JSON can hold: each number that is NaN or infinite becomes None."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    return value


def _results(result: Analysis) -> Json:
    """Return the JSON keys of the status, the thrust and each check that was made."""
    values: Json = {"status": "ok"}
    if failure := result.failure:
        values |= {
            "status": failure.status,
            "reason": failure_reason(failure, result.fill),
            "unbounded": failure.unbounded,
        }
        values |= _total(None)
    if result.thrust:
        values |= _thrust(result.thrust)
    if result.worse_kv:
        values["kv_reversed"] = _other_kv(result.worse_kv, result.fill)
    if result.stability:
        values |= _stability(result.stability)
    if result.checked:
        values["wall_weight"] = result.checked.body.wall_weight
        values["checks"] = _checks(result)
        values["not_checked"] = [check.value for check in result.checked.not_checked]
    if design := result.design:
        values |= design_values(design)
    if result.richards_elms:
        values["richards_elms"] = _earthquake(result.richards_elms)
    if result.checks:
        values["passes"] = all(outcome.passes for outcome in result.checks)
    if result.filter:
        values["filter"] = result.filter._asdict()
    return values


def json_values(report: WallReport) -> WallResult:
    """Return a wall's whole report as the dictionary that `earthcharts wall --json` prints."""
    result, file = report.result, report.result.file
    values: Json = {}
    if report.assessment:
        values["verdict"] = report.assessment.verdict.value
        values["conditions"] = [_condition(condition, result) for condition in report.conditions]
    values |= {"title": file.title, "units": file.units, "state": file.state, "method": result.method.name}
    values |= _results(result) | {"caution": result.caution, "cautions": report.working.caution_texts}
    values["caution_codes"] = [caution.code for caution in report.working.cautions]
    further: Json = {"narrowest_base": _narrowest(report.narrowest, result.fill)} if report.narrowest else {}
    further["inputs"] = file.model_dump(exclude_none=True)
    further["working"] = [_entry(entry) for entry in report.working.entries]
    return _plain(values | further)
