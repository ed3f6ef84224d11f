"""This module declares the keys and types of the result of `analyse_wall`, for editors and type checkers.

The manual's page on walls says what each key means. A test compares these declarations with real results.
"""

from typing import Any, Literal, NotRequired, Required, TypedDict

Number = float | None
"""A result that is None where it does not exist or is infinite."""


class CheckValues(TypedDict):
    """One check. The last four keys are there under a design code."""

    name: str
    value: Number
    limit: Number
    at_most: bool
    passes: bool
    utilisation: NotRequired[Number]
    demand: NotRequired[Number]
    resistance: NotRequired[Number]
    combination: NotRequired[str]


class ConditionValues(TypedDict):
    """One condition of the verdict, with the checks of the wall if the assumption does not hold."""

    code: str
    text: str
    key: str
    advice: str
    checks: list[CheckValues]


class ThrustValues(TypedDict):
    """The whole thrust per unit length of wall, its components, and its height above the foot."""

    thrust: Number
    thrust_h: Number
    thrust_v: Number
    height_of_action: Number


class ReversedKvValues(ThrustValues):
    """The thrust with the sign of k_v reversed, where that is worse."""

    kv: float
    status: str
    reason: str | None


class CoefficientValues(TypedDict):
    """One layer's coefficient, and the angle of its thrust below the horizontal in degrees."""

    layer: int
    K: Number
    inclination: float


class ComponentValues(TypedDict):
    """One component of the thrust."""

    name: str
    force: float
    horizontal: float
    vertical: float
    height: Number


class PressureValues(TypedDict):
    """The pressures at one depth."""

    depth: float
    vertical_stress: float
    effective: float
    water: float
    effective_before_crack: NotRequired[float]
    loads: NotRequired[float]
    seismic: NotRequired[float]
    compaction: NotRequired[float]


class TrialWedgeValues(TypedDict):
    """The thrust on one trial plane, whose angle is in degrees above the horizontal."""

    angle: float
    thrust: Number


class WeightValues(TypedDict):
    """One downward force, with its arm and its moment about the toe."""

    name: str
    force: float
    arm: float
    area: Number
    unit_weight: Number
    moment: float


# These two have keys that are keywords of Python, and so cannot be written as classes.
LoadCaseValues = TypedDict(
    "LoadCaseValues",
    {
        "vertical": float,
        "eccentricity": Number,
        "toe_pressure": Number,
        "heel_pressure": Number,
        "contact_length": float,
        "bearing_capacity": Number,
        "fs_bearing": Number,
        "with": list[str],
        "without": list[str],
        "key_bears": bool,
        "kh": float,
        "kv": float,
        "given_increment": bool,
    },
)
WidthRange = TypedDict("WidthRange", {"from": float, "to": float, "reason": NotRequired[str]})


class ShearKeyValues(TypedDict):
    """The horizontal forces on a shear key."""

    earth: float
    water: float
    passive: float


class DesignValues(TypedDict):
    """The design code, and its factors by situation and by name."""

    code: str
    edition: str
    factors: dict[str, dict[str, list[float] | float | None]]
    combinations_tried: int


class CombinationValues(TypedDict):
    """One load combination under a design code, with its factored forces and its checks."""

    name: str
    situation: str
    factors: dict[str, float]
    kh: float
    kv: float
    given_increment: bool
    vertical: float
    horizontal: float
    resisting_moment: float
    overturning_moment: float
    eccentricity: Number
    effective_width: float
    checks: list[CheckValues]


class RequiredWeightValues(TypedDict):
    """The weight that a wall needs at one acceleration, by Richards and Elms."""

    kh: float
    kv: float
    K_AE: Number
    C_IE: Number
    weight: Number
    end_of_base: Number
    kv_reversed: NotRequired["RequiredWeightValues"]


class RichardsElmsValues(TypedDict):
    """The weights that a wall needs without an earthquake, with no displacement, and with a tolerable one."""

    static: RequiredWeightValues
    no_displacement: RequiredWeightValues
    tolerable_displacement: RequiredWeightValues


class FilterValues(TypedDict):
    """The limits on the grain sizes of a drainage filter, in millimetres."""

    d15_min: float
    d15_max: float
    d15_max_retention: float
    d15_max_grading: float
    d50_max: float


class _WidthValues(TypedDict, total=False):
    """A base width with its factors of safety or, under a design code, its utilisations by check."""

    base_width: Required[Number]
    fs_overturning: Number
    fs_sliding: Number
    fs_bearing: Number
    utilisation: dict[str, Number]


class TrialWidthValues(_WidthValues):
    """One of the widths that the search for the narrowest base analysed."""

    passes: bool


class NarrowestBaseValues(_WidthValues):
    """The narrowest base. The dimension that `varied` names is there too, if any width passes."""

    unconditional_width: Number
    varied: Literal["heel", "back_run", "stem_top"]
    heel: NotRequired[float]
    back_run: NotRequired[float]
    stem_top: NotRequired[float]
    governed_by: list[str]
    analysed: WidthRange | None
    not_analysed: list[WidthRange]
    curve: list[TrialWidthValues]


class WallResult(ThrustValues, total=False):
    """The result of `analyse_wall`. A key that is not required is there only if it applies to the wall."""

    title: Required[str]
    units: Required[Literal["SI", "US"]]
    state: Required[Literal["active", "passive", "at-rest"]]
    method: Required[str]
    status: Required[str]
    caution: Required[str | None]
    cautions: Required[list[str]]
    caution_codes: Required[list[str]]
    inputs: Required[dict[str, Any]]
    working: Required[list[dict[str, Any]]]

    # If the status is not "ok".
    reason: str
    unbounded: bool

    # The details of the thrust.
    thrust_water: float
    components: list[ComponentValues]
    pressures: list[PressureValues]
    coefficients: list[CoefficientValues]
    slip_angle: float
    trial_wedges: list[TrialWedgeValues]
    crack_depth: float
    thrust_before_crack: float
    height_before_crack: Number
    thrust_after_crack: float
    adhesion_force: float
    kv_reversed: ReversedKvValues

    # With a [section].
    verdict: Literal["passes", "conditional", "incomplete", "fails"]
    conditions: list[ConditionValues]
    passes: bool
    checks: list[CheckValues]
    not_checked: list[str]
    wall_weight: float

    # With a [section] and global factors of safety.
    fs_overturning: Number
    fs_overturning_net: Number
    fs_sliding: Number
    fs_sliding_with_passive: Number
    fs_sliding_without_passive: Number
    fs_bearing: Number
    bearing_capacity: Number
    passive_resistance: float
    uplift: float
    vertical: float
    horizontal: float
    resisting_moment: float
    overturning_moment: float
    eccentricity: Number
    toe_pressure: Number
    heel_pressure: Number
    contact_length: float
    middle_third: bool
    base_cases: list[LoadCaseValues]
    weights: list[WeightValues]
    key: ShearKeyValues

    # With [design].
    design: DesignValues
    combinations: list[CombinationValues]

    # With the table or the argument of the same name.
    richards_elms: RichardsElmsValues
    filter: FilterValues
    narrowest_base: NarrowestBaseValues
