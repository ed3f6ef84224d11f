"""Every factor and check of every situation, typed again, so that one that seldom governs cannot change unseen.

They are those of docs/codes.md: EN 1997-1 Annex A, and AASHTO's tables 3.4.1-1, 3.4.1-2 and 11.5.7-1.
"""

import pytest
from sample_walls import stored

from earthcharts import analyse_wall

ONE, G = [1, 1], [1.35, 1]
ULTIMATE, NO_OVERTURNING = {"overturning", "sliding", "bearing", "eccentricity"}, {"sliding", "bearing", "eccentricity"}


def actions(permanent, variable):
    names = ("concrete", "soil_weight", "earth_pressure", "water", "permanent_surcharge", "permanent_force")
    return dict.fromkeys(names, permanent) | {"variable_surcharge": variable, "variable_force": variable}


PLAIN = actions(ONE, 1) | {"accidental": 0, "undrained_grip": 0.4, "eccentricity": 1 / 3}
PLAIN |= dict.fromkeys(("tan_phi", "cohesion", "undrained_strength", "critical_state"), 1)
PLAIN |= dict.fromkeys(("bearing", "sliding", "passive", "thrust_share", "inertia_share", "passive_share"), 1)
PLAIN |= dict.fromkeys(("given_bearing", "eccentricity_with_live_load", "thrust_height"))

A1, A2 = actions(G, 1.5), actions(ONE, 1.3)
M2 = {"tan_phi": 1.25, "cohesion": 1.25, "undrained_strength": 1.4, "critical_state": 1.25}
R2 = {"bearing": 1.4, "sliding": 1.1, "passive": 1.4}
EUROPE = {"equ": actions([1.1, 0.9], 1.5) | M2, "characteristic": {}, "accident": {"accidental": 1}}
EUROPE["earthquake"] = M2 | {"passive_share": 0.3}

STRENGTH = {"concrete": [1.25, 0.9], "permanent_force": [1.25, 0.9], "soil_weight": G, "earth_pressure": [1.5, 0.9]}
STRENGTH |= {"permanent_surcharge": [1.5, 0.75], "bearing": 0.55, "passive": 0.5}
EXTREME = {"variable_surcharge": 0.5, "variable_force": 0.5, "bearing": 0.8, "passive": 1}
FACTORS = {
    "ec7-da1": {"da1-1": A1, "da1-2": A2 | M2, **EUROPE},
    "ec7-da2": {"da2": A1 | R2, **EUROPE},
    "ec7-da2*": {"da2": A1 | R2, **EUROPE},
    "ec7-da3": {"da3": A2 | M2 | {"concrete": G, "permanent_force": G, "variable_force": 1.5}, **EUROPE},
    "aashto": {
        "strength-1": STRENGTH | {"variable_surcharge": 1.75, "variable_force": 1.75},
        "strength-4": STRENGTH
        | {"concrete": [1.5, 0.9], "permanent_force": [1.5, 0.9], "variable_surcharge": 0, "variable_force": 0},
        "service-1": {},
        "extreme-1-thrust": EXTREME | {"eccentricity_with_live_load": 0.4, "inertia_share": 0.5},
        "extreme-1-inertia": EXTREME | {"eccentricity_with_live_load": 0.4, "thrust_share": 0.5},
        "extreme-2": STRENGTH | EXTREME | {"accidental": 1},
    },
}


def in_every_situation(code, **changes):
    impact = {"horizontal": 5, "y": 5, "action": "accidental"}
    changes = {"seismic": {"kh": 0.1}, "forces": [impact], "design": {"code": code}} | changes
    return analyse_wall(stored("friction-coefficient", **changes))


@pytest.mark.parametrize("code", FACTORS)
def test_every_factor(code):
    assert in_every_situation(code)["design"]["factors"] == {key: PLAIN | own for key, own in FACTORS[code].items()}


def test_aashto_at_rest_changes_the_earth_pressure_wherever_that_is_factored():
    found = in_every_situation("aashto", state="at-rest", seismic={})["design"]["factors"]
    at_rest = {key: [1.35, 0.9] for key in ("strength-1", "strength-4", "extreme-2")}
    assert {key: factors["earth_pressure"] for key, factors in found.items()} == at_rest | {"service-1": ONE}


@pytest.mark.parametrize("code", FACTORS)
def test_every_situation_makes_its_checks(code):
    own = {"EQU": {"overturning"}, "Characteristic": {"bearing"}, "Service I": {"bearing"}}
    usual = NO_OVERTURNING if code == "aashto" else ULTIMATE
    given = {"bearing_resistance": 600} if code == "aashto" else {}
    for combination in in_every_situation(code, foundation=given | {"allowable_bearing": 200})["combinations"]:
        assert {check["name"] for check in combination["checks"]} == own.get(combination["situation"], usual)
