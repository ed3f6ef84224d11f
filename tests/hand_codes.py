"""A plain cantilever under each design code, by statics of its own. It imports nothing from earthcharts.

The wall has a parallel stem, one sand under level ground, water, a variable surcharge, a barrier and an earthquake.
The factors are typed here again, from EN 1997-1 Annex A and AASHTO's tables 3.4.1-1, 3.4.1-2 and 11.5.7-1.
"""

import math
from itertools import product
from types import SimpleNamespace

import numpy as np
from hand_statics import WATER, cos, mononobe_okabe, sin, tan

G, ONE = (1.35, 1.0), (1.0,)


def row(wall=ONE, soil=ONE, thrust=ONE, water=ONE, q=1.0, Q=1.0, M=(1, 1, 1), R=(1, 1, 1), checks="osbe", **more):
    """M is on tan φ, c′ and c_u. R divides bearing, sliding and passive."""
    defaults = {"star": False, "shares": None, "live_limit": 1 / 3, "passive_share": 1}
    return SimpleNamespace(
        **(defaults | more), wall=wall, soil=soil, thrust=thrust, water=water, q=q, Q=Q, M=M, R=R, checks=checks
    )


M2, R2, EQU = (1.25, 1.25, 1.4), (1.4, 1.1, 1.4), (1.1, 0.9)
EUROPE = [row(EQU, EQU, EQU, EQU, 1.5, 1.5, M2, checks="o"), row(M=M2, shares=(1, 1), passive_share=0.3)]
STRENGTH = {"soil": G, "thrust": (1.5, 0.9), "R": (1 / 0.55, 1, 2), "checks": "sbe"}
EXTREME = {"q": 0.5, "Q": 0.5, "R": (1 / 0.8, 1, 1), "checks": "sbe", "live_limit": (1 / 3 + 0.4) / 2}
CODES = {
    "ec7-da1": [row(G, G, G, G, 1.5, 1.5), row(q=1.3, Q=1.3, M=M2), *EUROPE],
    "ec7-da2": [row(G, G, G, G, 1.5, 1.5, R=R2), *EUROPE],
    "ec7-da2*": [row(G, G, G, G, 1.5, 1.5, R=R2, star=True), *EUROPE],
    "ec7-da3": [row(wall=G, q=1.3, Q=1.5, M=M2), *EUROPE],
    "aashto": [
        row(wall=(1.25, 0.9), q=1.75, Q=1.75, **STRENGTH),
        row(wall=(1.5, 0.9), q=0, Q=0, **STRENGTH),
        row(shares=(1, 0.5), **EXTREME),
        row(shares=(0.5, 1), **EXTREME),
    ],
}


def force(down=0.0, x=0.0, push=0.0, y=0.0):
    """V, H, the moment of weights, and the net tipping moment of all else."""
    return np.array([down, push, down * x, push * y])


def design_angle(phi, factor):
    return math.degrees(math.atan(tan(phi) / factor))


def passive_force(phi, c, weight, depth, *, kh, kv):
    """The least push that lifts a plane wedge. `weight` is the area of the effective vertical stress."""
    rho = np.linspace(0, 90 - phi, 40001)[1:-1]
    from_cohesion = c * depth * cos(phi) / (sin(rho) * cos(rho + phi))
    return np.min(weight * ((1 - kv) * tan(rho + phi) - kh) / tan(rho) + from_cohesion)


def annex_d(phi, c, q, gamma, width, V, H, kh=0, kv=0):
    """With the inertia of dry ground: EN 1998-5 Annex F on what cohesion gives, Paolucci and Pecker on the rest."""
    on_cohesion = max(1 - 0.21 * (kh * gamma * width / c) ** 1.22, 0) if c else 1
    if not phi:
        if H > width * c:
            return 0
        return on_cohesion * (math.pi + 2) * c * (1 + math.sqrt(1 - H / width / c)) / 2 + (1 - kv) * q
    N_q = math.exp(math.pi * tan(phi)) * tan(45 + phi / 2) ** 2
    r = max(1 - H / (V + width * c / tan(phi)), 0)
    # The theorem of corresponding states, in place of N_c and i_c.
    from_cohesion = c / tan(phi) * (N_q * r**2 - 1)
    from_weight = q * N_q * r**2 + gamma * width * (N_q - 1) * tan(phi) * r**3
    shaken = (1 - kv) * max(1 - kh / (1 - kv) / tan(phi), 0) ** 0.35
    return max(min(on_cohesion * from_cohesion, from_cohesion) + shaken * from_weight, 0)


def actions(content, code, kh, kv):
    """Each as its forces, and the factors to try on them. The water table is at or below the ground in front."""
    s, f, fill, H = content["section"], content["foundation"], content["layers"][0], content["wall"]["height"]
    B, t, toe, stem, gamma = s["base_width"], s["base_thickness"], s["toe"], s["stem_top"], fill["unit_weight"]
    head, heel, q = max(H - content["ground"]["water_depth"], 0), B - toe - stem, content["ground"]["surcharge"]
    thrust_share, inertia_share = code.shares or (1, 1)

    def mass(weight, x, y):
        return force((1 - kv) * weight, x, inertia_share * kh * weight, y)

    phi = design_angle(fill["phi"], code.M[0])
    K, K_AE = tan(45 - phi / 2) ** 2, (1 - kv) * mononobe_okabe(phi, kh, kv)

    def pushing(area, moment):
        return force(push=(1 - kv) * K * area, y=moment / area) + force(push=(K_AE - (1 - kv) * K) * area, y=0.6 * H)

    area, moment = gamma * H**2 / 2 - WATER * head**2 / 2, gamma * H**3 / 6 - WATER * head**3 / 6
    soil = max(thrust_share * pushing(area, moment), force(push=K * area, y=moment / area), key=lambda each: each[1])
    if thrust_share == 1:
        soil = pushing(area, moment)
    concrete = mass(24 * B * t, B / 2, t / 2) + mass(24 * stem * (H - t), toe + stem / 2, (H + t) / 2)
    uplift = WATER * head * B
    barrier = content["forces"][0]
    return [
        (concrete, code.wall),
        (mass(gamma * heel * (H - t), B - heel / 2, (H + t) / 2), code.soil),
        (force(f["unit_weight"] * toe * (f["depth"] - t), toe / 2), (*code.soil, 0)),
        (soil, code.thrust),
        (np.array([-uplift, 0, 0, uplift * B / 2]), code.water),
        (pushing(q * H, q * H**2 / 2), (code.q, 0)),
        (force(q * heel, B - heel / 2), (code.q, 0)),
        (force(push=barrier["horizontal"], y=barrier["y"]), (code.Q, 0)),
    ]


def utilisations(content, code, kh, kv):
    f, B, H = content["foundation"], content["section"]["base_width"], content["wall"]["height"]
    european, D, gamma = content["design"]["code"] != "aashto", f["depth"], f["unit_weight"]
    level = H - content["ground"]["water_depth"]
    phi, c = design_angle(f["phi"], code.M[0]), f["cohesion"] / (code.M[1] if f["phi"] else code.M[2])
    deep = max(D - min(0.1 * (H - D), 0.5), 0) if european else D
    dry = max(deep - max(level, 0), 0)
    area = (gamma - WATER) * deep**2 / 2 + WATER * (dry * deep - dry**2 / 2)
    passive = passive_force(phi, c, area, deep, kh=kh, kv=kv)
    under = gamma - WATER * np.clip(1 + level / B, 0, 1)
    forces, choices = zip(*actions(content, code, kh, kv), strict=True)
    for factors in product(*(set(each) for each in choices)):
        V, push, righting, tipping = np.array(factors) @ np.array(forces)
        V_r, push_r, righting_r, tipping_r = (np.sign(factors) if code.star else np.array(factors)) @ np.array(forces)
        e = abs(B / 2 - (righting_r - tipping_r) / V_r)
        width = max(B - 2 * e, 0)
        grip = V_r * tan(2 / 3 * phi) / code.R[1] if phi else min(width * c / code.R[1], 0.4 * V_r)
        resists = grip + code.passive_share * passive / code.R[2]
        bearing = f.get("bearing_resistance")
        if european and width:
            bearing = annex_d(phi, c, gamma * D - WATER * max(level, 0), under, width, V_r, push_r, kh, kv)
        found = {
            "overturning": tipping / righting,
            "sliding": push / resists if resists else math.inf,
            "bearing": V / width / (bearing / code.R[0]) if width and bearing else math.inf,
            "eccentricity": e / B / (code.live_limit if any(factors[-3:]) else 1 / 3),
        }
        yield {name: value for name, value in found.items() if name[0] in code.checks}


def worst(content):
    found, quake = {}, content.get("seismic")
    for code in CODES[content["design"]["code"]]:
        shakings = [(0, 0)]
        if code.shares:
            shakings = [(quake["kh"], quake["kv"]), (quake["kh"], -quake["kv"])] if quake else []
        for kh, kv in shakings:
            for case in utilisations(content, code, kh, kv):
                found |= {name: max(value, found.get(name, 0)) for name, value in case.items()}
    return found
