"""The weight that a gravity wall needs in an earthquake, after Richards and Elms (Das section 8.9)."""

import math
from typing import Any

from ..errors import InputError
from ..theory.methods import evaluate, find_method
from ..theory.richards_elms import design_kh, inertia_factor
from ..theory.thrust import force
from .backfill import Backfill
from .file import WallFile
from .scope import require_only
from .working import Working, n


def required_weights(file: WallFile, fill: Backfill, method: str, working: Working) -> dict[str, Any]:
    """The weights include the factor of safety. They are infinite where no weight is enough."""
    given, foundation = file.richards_elms, file.foundation
    assert given
    if foundation is None:
        raise InputError("the key 'foundation.phi' is missing: [richards_elms] needs it")
    if (file.state, method) != ("active", "coulomb"):
        raise InputError('[richards_elms] is for a gravity wall: it needs state = "active" and method = "coulomb"')
    require_only(fill, "alpha delta omega seismic", "[richards_elms]")
    if foundation.cohesion:
        raise InputError("[richards_elms] cannot take foundation.cohesion into account: it is for sand under the base")
    soil, units = fill.retained[0], fill.units
    delta, inches = fill.wall_friction(soil), given.displacement / (25.4 if units.name == "SI" else 1)
    kh = design_kh(given.aa, given.av, inches)

    working.heading("Weight for an earthquake (Richards and Elms)")
    working.step(
        "Design acceleration",
        f"k_h = A_a [0.2 A_v² / (A_a Δ)]^¼ = {n(given.aa)} × [0.2 × {n(given.av)}² / ({n(given.aa)} × "
        f"{n(inches)} in)]^¼ = {n(kh)}",
        "Das eq. 8.29",
    )
    working.step(
        "Inertia factor",
        "C_IE = [cos(α + δ) − sin(α + δ) tan φ_2] / [(1 − k_v) tan φ_2 − k_h], with α + δ = "
        f"{n(fill.alpha + delta)}° and "
        f"the full φ_2 = {n(foundation.phi)}° under the base",
        "Das eq. 8.28",
    )
    working.step(
        "Weight", f"W = ½ γ H² (1 − k_v) K_AE C_IE, then times the factor of safety {n(given.factor)}", "Das eq. 8.27"
    )
    cases = {
        "static": (0.0, 0.0),
        "no_displacement": (fill.kh, fill.kv) if fill.seismic else (given.aa, 0.0),
        "tolerable_displacement": (kh, 0.0),
    }
    found, rows = {}, []
    for name, (h, v) in cases.items():
        K = float(evaluate(find_method("active", "coulomb"), soil.phi, fill.alpha, fill.omega, delta, h, v).K)
        factor = inertia_factor(fill.alpha, delta, foundation.phi, h, v)
        weight = math.inf if math.isnan(K) else max(force(K, fill.height, soil.unit_weight, v) * factor, 0.0)
        if math.isinf(weight):
            cause = "the fill has no equilibrium" if math.isnan(K) else "the wall slides under its own inertia"
            working.caution(f"At k_h = {n(h)} no weight is enough: {cause}.")
        found[name] = {"kh": h, "kv": v, "K_AE": K, "C_IE": factor, "weight": weight * given.factor}
        rows.append([name.replace("_", " ").capitalize(), h, K, factor, weight, weight * given.factor])
    working.table(["Case", "k_h", "K_AE", "C_IE", f"W ({units.force})", f"With factor ({units.force})"], rows)
    return found
