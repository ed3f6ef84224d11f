"""The stability of a wall from thin horizontal slices, with formulas of its own. It imports nothing from earthcharts.

It follows the model that docs/stability.md describes, for SI units. x runs from the toe, and y up from the underside of
the base. A load is an array (downward force, force toward the toe, righting moment about the toe).
"""

from collections import defaultdict
from itertools import pairwise, product
from types import SimpleNamespace

import numpy as np

WATER = 9.81
SLICES = 400
"""Between each two levels at which something changes."""


def sin(degrees):
    return np.sin(np.radians(degrees))


def cos(degrees):
    return np.cos(np.radians(degrees))


def tan(degrees):
    return np.tan(np.radians(degrees))


def load(*, down=0.0, x=0.0, push=0.0, y=0.0):
    return np.array([np.sum(down), np.sum(push), np.sum(down * x) - np.sum(push * y)])


def weight(left, right, per_width):
    return load(down=np.maximum(right - left, 0) * per_width, x=(left + right) / 2)


def sum_from_above(values):
    """To the middle of each slice."""
    return np.cumsum(values[::-1])[::-1] - values / 2


def rankine(phi, omega):
    """The horizontal active coefficient."""
    root = np.sqrt(np.maximum(cos(omega) ** 2 - cos(phi) ** 2, 0))
    return cos(omega) ** 2 * (cos(omega) - root) / (cos(omega) + root)


def plane_wedge(phi, alpha, omega, delta):
    """Coulomb's K by search, from the triangle of forces on each plane."""
    rho = np.linspace(phi, 90 + alpha, 4001)[1:-1]
    twice_area = cos(alpha - omega) * cos(rho - alpha) / (cos(alpha) ** 2 * sin(rho - omega))
    return np.max(twice_area * sin(rho - phi) / cos(rho - phi - alpha - delta))


def mononobe_okabe(phi, kh, kv, omega=0.0, delta=0.0):
    """K_AE on a vertical face, by search: the largest thrust that holds a wedge under its weight and inertia."""
    rho = np.linspace(omega, 90, 40001)[1:-1]
    twice_area = 1 / (tan(rho) - tan(omega))
    return np.max(twice_area * (sin(rho - phi) + kh / (1 - kv) * cos(rho - phi)) / cos(rho - phi - delta))


def bearing_capacity(*, phi, c, q, gamma, width, depth, psi):
    """Meyerhof's equation with Vesic's N_γ and Hansen's depth factors, as Das gives them."""
    k = depth / width if depth / width <= 1 else np.arctan(depth / width)
    N_q = tan(45 + phi / 2) ** 2 * np.exp(np.pi * tan(phi))
    d_q = 1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * k
    N_c = (N_q - 1) / tan(phi) if phi else np.pi + 2
    d_c = d_q - (1 - d_q) / (N_c * tan(phi)) if phi else 1 + 2 * k / N_c
    from_weight = gamma * width * (N_q + 1) * tan(phi) * (1 - psi / phi) ** 2 if psi < phi else 0
    return (c * N_c * d_c + q * N_q * d_q) * (1 - psi / 90) ** 2 + from_weight


class Statics:
    def __init__(self, content):
        self.content = content
        s, f, g = (defaultdict(float, content.get(name, {})) for name in ("section", "foundation", "ground"))
        self.s, self.f, self.g = s, f, g
        self.H, self.B, self.t = H, B, t = content["wall"]["height"], s["base_width"], s["base_thickness"]
        self.at_rest = content.get("state") == "at-rest"
        self.coulomb = content.get("method", "coulomb" if s["kind"] == "gravity" else "") == "coulomb"
        self.crest = s["toe"] + s["front_run"] + s["stem_top"]
        self.batter = s["back_run"] / (H - t)
        self.behind = H - g.get("water_depth", 1e3)
        self.before = f.get("water_level", min(self.behind, f["depth"]))
        self.top = H if self.coulomb else self.ground(B)
        self.foot = min(self.crest + self.batter * H, B)
        bend = H - (B - self.crest) / self.batter if self.batter else 0
        floors = H - np.cumsum([layer["thickness"] for layer in content["layers"][:-1]])

        low, high = -s["key_depth"], max(H, self.ground(B))
        levels = [0, t, H, self.ground(B), self.ground(self.foot), f["depth"], self.behind, self.before, bend, *floors]
        levels = np.unique(np.clip([low, *levels], low, high))
        edges = np.unique([np.linspace(a, b, SLICES + 1) for a, b in pairwise(levels)])
        self.y, self.dy = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
        layers = [content["layers"][i] for i in (self.y[:, None] < floors).sum(axis=1)]
        self.phi, self.c = (np.array([layer.get(key, 0.0) for layer in layers]) for key in ("phi", "cohesion"))
        self.fill = np.array([self.gamma(layer, y < self.behind) for layer, y in zip(layers, self.y, strict=True)])
        self.front_face = s["toe"] + s["front_run"] * (self.y - t) / (H - t)
        self.back_face = self.crest + self.batter * np.maximum(H - self.y, 0)

    @staticmethod
    def gamma(soil, wet):
        return np.where(wet, soil.get("saturated_unit_weight", soil["unit_weight"]), soil["unit_weight"])

    def ground(self, x):
        return self.H + (x - self.crest) * tan(self.g["omega"])

    def water(self, level):
        return WATER * np.maximum(level - self.y, 0)

    def concrete(self):
        y, per_width = self.y, self.s["unit_weight"] * self.dy
        left, right = np.where(y < self.t, 0, self.front_face), np.where(y < self.t, self.B, self.back_face)
        return weight(left, right, np.where((y > 0) & (y < self.H), per_width, 0))

    def fill_between(self, left):
        right, omega = np.full_like(self.y, self.B), self.g["omega"]
        if omega > 0:
            left = np.maximum(left, self.crest + (self.y - self.H) / tan(omega))
        elif omega < 0:
            right = np.minimum(right, self.crest + (self.y - self.H) / tan(omega))
        return weight(left, right, np.where(self.y > self.t, self.fill * self.dy, 0))

    def effective_stress(self):
        """In the fill, and below the base in the foundation soil."""
        wet = self.y < self.behind
        total = np.where(self.y > 0, self.fill, self.gamma(self.f, wet))
        return sum_from_above(np.where(self.y < self.top, (total - WATER * wet) * self.dy, 0))

    def rise_at_foot(self):
        """The weight of the ground that stands above the top of Coulomb's face, over its foot."""
        rise = max(self.ground(self.foot) - self.H, 0) if self.coulomb else 0
        return rise * self.content["layers"][0]["unit_weight"]

    def from_strips(self, strips):
        """Twice Boussinesq's stress, as the wall is rigid. A strip over the heel is moved to its end."""
        z, pressure = np.maximum(self.top - self.y, 1e-12), np.zeros_like(self.y)
        for strip in strips:
            near = max(strip["offset"] - (self.B - self.crest), 0)
            a, b = np.arctan(near / z), np.arctan((near + strip["width"]) / z)
            pressure += 2 * strip["magnitude"] / np.pi * (b - a - np.sin(b - a) * np.cos(a + b))
        return pressure

    def thrust(self, surcharge, strips):
        """The horizontal forces above the base, and the vertical ones, as two loads."""
        y, omega, stress = self.y, self.g["omega"], self.effective_stress()
        water, dy = self.water(self.behind), np.where((y > 0) & (y < self.top), self.dy, 0)
        if not self.coulomb:
            K = 1 - sin(self.phi) if self.at_rest else rankine(self.phi, omega)
            soil = np.maximum(K * (stress + surcharge) - 2 * self.c * np.sqrt(K), 0)
            push = soil + water + self.from_strips(strips)
            return load(push=push * dy, y=y), load(down=soil * tan(omega) * dy, x=self.B)
        x, delta = np.minimum(self.back_face, self.B), self.content["wall"].get("delta", 0)
        alpha = np.where(self.back_face < self.B, np.degrees(np.arctan(self.batter)), 0)
        pairs = list(zip(self.phi, alpha, strict=True))
        known = {pair: plane_wedge(*pair, omega, delta) for pair in set(pairs)}
        stress += np.where(self.back_face < self.B, 0, self.rise_at_foot())
        soil = np.array([known[pair] for pair in pairs]) * (stress + surcharge / (1 + tan(alpha) * tan(omega)))
        down = soil * sin(alpha + delta) + water * tan(alpha)
        return load(push=(soil * cos(alpha + delta) + water) * dy, y=y), load(down=down * dy, x=x)

    def water_on_ledge(self):
        """What really presses on top of the ledge, less what `thrust` puts on the face continued beneath it."""
        inside = (self.y > 0) & (self.y < self.t) & (self.back_face < self.B)
        continued = load(down=np.where(inside, self.water(self.behind) * self.batter * self.dy, 0), x=self.back_face)
        return weight(self.crest + self.s["back_run"], self.foot, WATER * max(self.behind - self.t, 0)) - continued

    def uplift(self, full_from):
        x = (np.arange(4000) + 0.5) * self.B / 4000
        head = np.interp(x, [0, full_from], [max(self.before, 0), max(self.behind, 0)])
        return load(down=WATER * head * self.B / 4000, x=x)

    def in_front(self):
        """Each slice's effective weight and its passive force."""
        wet, f = self.y < self.before, self.f
        dy = np.where(self.y < f["depth"], self.dy, 0)
        weights, root = (self.gamma(f, wet) - WATER * wet) * dy, tan(45 + f["phi"] / 2)
        return weights, (root**2 * sum_from_above(weights) + 2 * f["cohesion"] * root) * dy

    def behind_key(self, surcharge, strips):
        phi, c = self.f["phi"], 0 if self.at_rest else self.f["cohesion"]
        K = 1 - sin(phi) if self.at_rest else rankine(phi, np.clip(self.g["omega"], 0, phi))
        earth = np.maximum(K * (self.effective_stress() + self.rise_at_foot() + surcharge) - 2 * c * np.sqrt(K), 0)
        net = earth + self.from_strips(strips) + self.water(self.behind) - self.water(self.before)
        return load(push=np.where(self.y < 0, net * self.dy, 0), y=self.y)

    def on_base(self, V, H, M):
        """The eccentricity, the length in contact and the factor of safety in bearing."""
        if V <= 0:
            return np.inf, 0, 0
        f, edge = self.f, min(M / V, self.B - M / V)
        e = self.B / 2 - M / V
        if edge <= 0:
            return e, 0, 0
        contact = min(3 * edge, self.B)
        peak = 2 * V / contact if contact < self.B else V / self.B + V * abs(e) / (self.B**2 / 6)
        gamma = np.interp(self.behind, [-self.B, 0], [f["unit_weight"], self.gamma(f, True) - WATER])
        q, psi = self.in_front()[0][self.y > 0].sum(), np.degrees(np.arctan(abs(H) / V))
        ultimate = bearing_capacity(
            phi=f["phi"], c=f["cohesion"], q=q, gamma=gamma, width=2 * edge, depth=f["depth"], psi=psi
        )
        return e, contact, ultimate / peak

    def weights(self, wanted):
        """The sum of those that are always there, and a list of those that may be."""
        s, y, f = self.s, self.y, self.f
        always, maybe = self.concrete(), []
        if self.coulomb:
            always += self.water_on_ledge()
            maybe.append(self.fill_between(np.full_like(y, self.foot)))
        else:
            always += self.fill_between(self.back_face)
        surcharge = weight(self.foot if self.coulomb else self.crest, self.B, self.g["surcharge"])
        if wanted.get("surcharge_resists"):
            always += surcharge
        else:
            maybe.append(surcharge)
        if wanted.get("toe_soil", True):
            over_toe = np.where((y > self.t) & (y < f["depth"]), self.gamma(f, y < self.before) * self.dy, 0)
            maybe.append(weight(0, self.front_face, over_toe))
        for strip in self.content.get("loads", []):
            start = self.crest + strip["offset"]
            maybe.append(weight(start, min(start + strip["width"], self.B), strip["magnitude"]))
        if s["key_depth"]:
            key = np.where(y < 0, (s["unit_weight"] - WATER * (y < self.behind)) * self.dy, 0)
            maybe += [weight(s["toe"], self.crest, key), self.uplift(self.crest) - self.uplift(self.B)]
        return always, [each for each in maybe if each.any()]

    def cases(self):
        wanted, f, below = self.content.get("stability", {}), self.f, self.y < 0
        always, maybe = self.weights(wanted)
        lift = self.uplift(self.crest if self.s["key_depth"] else self.B)
        front = load(push=np.where(below, 0, -self.water(self.before) * self.dy), y=self.y)
        passive = self.in_front()[1]
        on_key = load(push=np.where(below, -passive, 0), y=self.y)
        surcharges = {self.g["surcharge"], self.g["surcharge"] if wanted.get("surcharge_resists") else 0}
        for surcharge, strips in product(surcharges, (self.content.get("loads", []), [])):
            (push, down), key = self.thrust(surcharge, strips), self.behind_key(surcharge, strips)
            above = push[1] + front[1]
            key_moments = [0]
            if below.any():
                key_moments.append(key[2] + on_key[2] * np.clip((above + key[1]) / -on_key[1], 0, 1))
            for key_moment, *chosen in product(key_moments, *((0 * each, each) for each in maybe)):
                righting = always + down + sum(chosen)
                V, tipping = righting[0] - lift[0], lift[2] - push[2] - front[2] - key_moment
                e, contact, bearing = self.on_base(V, above + max(key[1] + on_key[1], 0), righting[2] - tipping)
                grip = max(V, 0) * tan(f.get("friction_ratio", 2 / 3) * f["phi"]) + contact * 2 / 3 * f["cohesion"]
                resisting = grip + (passive.sum() if wanted.get("passive_resists", True) else 0)
                yield SimpleNamespace(
                    overturning=righting[2] / tipping if tipping > 0 else np.inf,
                    sliding=resisting / (above + key[1]) if above + key[1] > 0 else np.inf,
                    bearing=bearing,
                    e=e,
                )


def worst(content):
    """The governing value of each check, by the check's name."""
    cases = list(Statics(content).cases())
    found = {name: min(getattr(case, name) for case in cases) for name in ("overturning", "sliding", "bearing")}
    return {**found, "eccentricity": max(abs(case.e) for case in cases)}
