"""What a chart says about itself: its thrust formula, and where it stops."""

import numpy as np

from earthcharts.charts.net import Net
from earthcharts.core.angles import TOLERANCE, inertia_angle
from earthcharts.core.units import degrees
from earthcharts.theory import status
from earthcharts.theory.thrust import LEAST_FRICTION, wall_friction_of

_LEFT_OUT = {
    status.SLOPE: "the slope cannot stand",
    status.THRUST_VERTICAL: "α + δ reaches 90° and the thrust would be vertical",
    status.WALL_FRICTION: "δ exceeds φ",
    status.NO_WEDGE: "no wedge gives a limiting thrust",
    status.NO_FIELD: "no slip-line field exists",
    status.NOT_CONVERGED: "the slip-line field did not converge",
}


def seismic(net: Net) -> str:
    return f"k_h = {net.kh:g}, k_v = {net.kv:g}".replace("-", "−") if net.kh or net.kv else ""


def formulas(net: Net) -> list[str]:
    K = net.method.symbol
    scale = "½ γ H² (1 − k_v)" if seismic(net) else "½ γ H²"
    lean = "α + δ" if net.method.state == "active" else "α − δ"
    parts = f"K_H = {K} cos({lean}),   K_V = {K} sin({lean})" if net.method.takes_delta else f"{K}² = K_H² + K_V²"
    return [f"P{K[1:]} = {scale} {K},   P_H = {scale} K_H,   P_V = {scale} K_V", parts]


def _which(net: Net, nodes: np.ndarray) -> str:
    i, j = np.nonzero(nodes)
    if i.size > 2:
        return f"{i.size} nodes"
    pairs = zip(net.alpha[net.rows[i]], net.delta[net.columns[j]], strict=True)
    return " and ".join(f"α = {degrees(a)}, δ = {degrees(d)}" for a, d in pairs)


def limits(net: Net, shown: np.ndarray) -> list[str]:
    notes, codes = [], net.nodes.status
    tilt = float(inertia_angle(net.kh, net.kv)) * (1 if net.method.state == "active" else -1)
    if net.phi - max(abs(net.omega), abs(net.omega + tilt)) <= TOLERANCE and net.phi:
        equal = "φ = ω" if net.phi == net.omega else "With this φ and ω"
        notes.append(f"{equal}: the slope is at its limit and has no margin of safety of its own.")
    for code, reason in _LEFT_OUT.items():
        if (codes == code).any():
            reason = reason.replace("α + δ", "α + δ with the inertia angle") if net.kh else reason
            notes.append(f"Left out: {_which(net, codes == code)}, where {reason}.")
    off = (codes == status.OK) & ~shown
    if off.any():
        K, name = net.nodes.K, net.method.symbol
        low, high = K[shown].min(), K[shown].max()
        sides = [f"below {low:.3g}"] * bool((K[off] <= low).any()) + [f"above {high:.3g}"] * bool(
            (K[off] >= high).any()
        )
        notes.append(f"Off the chart: {_which(net, off)}, with {name} {' or '.join(sides)}. Use earthcharts lookup.")
    if not net.method.takes_delta:
        notes.append("Rankine's stress state sets the direction of the thrust; δ is not an input.")
        needed = wall_friction_of(net.method.state, net.alpha[net.rows, None], net.nodes.K_H, net.nodes.K_V)[shown]
        if needed.max() > LEAST_FRICTION:
            notes.append(f"These values rely on a wall friction of up to {degrees(round(needed.max(), 1))}.")
    return notes
