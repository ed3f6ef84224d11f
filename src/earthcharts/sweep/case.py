"""One case, as the record that `lookup` prints."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from earthcharts.core.units import degrees
from earthcharts.theory.methods import Method, evaluate, find_method
from earthcharts.theory.status import CAUTIONS, REASONS, STATUSES
from earthcharts.theory.thrust import LEAST_FRICTION, force, seismic_height, wall_friction_of

Record = dict[str, Any]


class Case(NamedTuple):
    phi: float
    alpha: float = 0.0
    omega: float = 0.0
    delta: float = 0.0
    kh: float = 0.0
    kv: float = 0.0


def angles_in_words(method: Method, angles: Sequence[float]) -> str:
    """φ, α, ω and, if the method takes it, δ."""
    symbols = "φαωδ" if method.takes_delta else "φαω"
    return ", ".join(f"{symbol} = {degrees(angle)}" for symbol, angle in zip(symbols, angles, strict=False))


def values(method: Method, K: float, K_H: float, K_V: float, status: str, caution: str | None) -> Record:
    numbers = {method.symbol: K, "K_H": K_H, "K_V": K_V}
    return {
        **{name: float(x) + 0.0 if math.isfinite(x) else None for name, x in numbers.items()},
        "status": status,
        "caution": caution,
    }


def exact_values(method: Method, case: Case) -> Record:
    K, K_H, K_V, status, caution = (column.item() for column in evaluate(method, *case))
    return values(method, K, K_H, K_V, STATUSES[status], CAUTIONS[caution])


def describe(method: Method, case: Case, found: Record) -> Record:
    """The inputs and the values found, with the reason for a missing value or a second opinion on a doubtful one."""
    record: Record = dict(zip(("phi", "alpha", "omega", "delta", "seismic_kh", "seismic_kv"), case, strict=True))
    record |= {"state": method.state, "method": method.name, **found}
    if found["status"] != "ok":
        record["reason"] = REASONS[found["status"]]
    if found["caution"]:
        other = find_method(method.state, method.second_opinion_on(found["caution"]))
        record["second_opinion"] = {"method": other.name, "title": other.title, **exact_values(other, case)}
    if found["status"] != "ok":
        return record
    if not method.takes_delta:
        needed = float(wall_friction_of(method.state, case.alpha, found["K_H"], found["K_V"]))
        if needed > LEAST_FRICTION:
            record["wall_friction_needed"] = needed
    if reversed_kv := _worse_with_kv_reversed(method, case):
        record["kv_reversed"] = reversed_kv
    return record


def _worse_with_kv_reversed(method: Method, case: Case) -> Record | None:
    """The ground shakes both up and down. These are the values for −kv, if it gives a worse thrust or none."""
    if not case.kv:
        return None
    typed, other = exact_values(method, case), exact_values(method, case._replace(kv=-case.kv))
    if typed["status"] != "ok":
        return None
    if other["status"] != "ok":
        return {"seismic_kv": -case.kv, **other, "thrust_ratio": None}
    ratio = other[method.symbol] * (1 + case.kv) / (typed[method.symbol] * (1 - case.kv))
    worse = ratio > 1 if method.state == "active" else ratio < 1
    return {"seismic_kv": -case.kv, **other, "thrust_ratio": ratio} if worse else None


def forces(method: Method, case: Case, found: Record, height: float, unit_weight: float) -> Record:
    """The thrust, its components, and the height above the foot at which it acts."""
    names = {f"P{name[1:]}": found[name] for name in (method.symbol, "K_H", "K_V")}
    if found["status"] != "ok":
        return dict.fromkeys([*names, "height_of_action"])
    record = {name: force(K, height, unit_weight, case.kv) for name, K in names.items()}
    level = height / 3
    if method.state == "active" and case.kh:
        static = float(evaluate(method, *case[:4]).K)
        level = seismic_height(found["K_A"], static, level, height)  # both are lightened by the same 1 − kv
    return {**record, "height_of_action": level}
