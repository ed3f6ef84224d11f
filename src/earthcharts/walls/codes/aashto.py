"""This module holds the factors of the AASHTO LRFD Bridge Design Specifications for a wall on soil."""

from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.factors import BearingEquation, Code, Event, Factors, PermanentFactors, Situation

_ULTIMATE = (Check.SLIDING, Check.BEARING, Check.ECCENTRICITY)
_AT_REST = PermanentFactors(1.35, 0.9)
_STRENGTH_I = Factors(
    concrete=PermanentFactors(1.25, 0.9),  # DC
    permanent_force=PermanentFactors(1.25, 0.9),
    soil_weight=PermanentFactors(1.35, 1.0),  # EV
    earth_pressure=PermanentFactors(1.5, 0.9),  # EH
    permanent_surcharge=PermanentFactors(1.5, 0.75),  # ES
    variable_surcharge=1.75,  # LS
    variable_force=1.75,
    bearing=0.55,
    sliding=1.0,
    passive=0.5,
)
_STRENGTH_IV = _STRENGTH_I._replace(
    concrete=PermanentFactors(1.5, 0.9),
    permanent_force=PermanentFactors(1.5, 0.9),
    variable_surcharge=0.0,
    variable_force=0.0,
)
_EXTREME_I = Factors(variable_surcharge=0.5, variable_force=0.5, bearing=0.8, eccentricity_with_live_load=0.4)
_EXTREME_II = _STRENGTH_I._replace(variable_surcharge=0.5, variable_force=0.5, accidental=1.0, bearing=0.8, passive=1.0)

CODES = (
    Code(
        name="aashto",
        title="AASHTO LRFD",
        edition="AASHTO LRFD Bridge Design Specifications, 9th edition",
        divides_resistance=False,
        bearing_equation=BearingEquation.AASHTO,
        situations=(
            Situation(key="strength-1", name="Strength I", factors=_STRENGTH_I, checks=_ULTIMATE, at_rest=_AT_REST),
            Situation(key="strength-4", name="Strength IV", factors=_STRENGTH_IV, checks=_ULTIMATE, at_rest=_AT_REST),
            Situation(
                key="service-1", name="Service I", factors=Factors(), checks=(Check.BEARING,), event=Event.SERVICE
            ),
            Situation(
                key="extreme-1-thrust",
                name="Extreme Event I, full thrust",
                factors=_EXTREME_I._replace(inertia_share=0.5),
                checks=_ULTIMATE,
                event=Event.EARTHQUAKE,
            ),
            Situation(
                key="extreme-1-inertia",
                name="Extreme Event I, full inertia",
                factors=_EXTREME_I._replace(thrust_share=0.5),
                checks=_ULTIMATE,
                event=Event.EARTHQUAKE,
            ),
            Situation(
                key="extreme-2",
                name="Extreme Event II",
                factors=_EXTREME_II,
                checks=_ULTIMATE,
                event=Event.ACCIDENT,
                at_rest=_AT_REST,
            ),
        ),
    ),
)
