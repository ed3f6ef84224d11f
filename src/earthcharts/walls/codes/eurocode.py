"""This module holds the design approaches of Eurocode 7, with the recommended factors of EN 1997-1:2004 Annex A."""

from earthcharts.walls.checks.result import Check
from earthcharts.walls.codes.factors import (
    UNFACTORED,
    BearingEquation,
    Code,
    Event,
    Factors,
    Overdig,
    PermanentFactors,
    Situation,
    uniform_factors,
)

_ULTIMATE = (Check.OVERTURNING, Check.SLIDING, Check.BEARING, Check.ECCENTRICITY)
_A1_PERMANENT = PermanentFactors(1.35, 1.0)
_A1 = uniform_factors(_A1_PERMANENT, variable=1.5)
_A2 = uniform_factors(UNFACTORED, variable=1.3)
_A1_FROM_THE_STRUCTURE = _A2._replace(concrete=_A1_PERMANENT, permanent_force=_A1_PERMANENT, variable_force=1.5)


def _m2(factors: Factors) -> Factors:
    """Add the partial factors on soil strength of set M2."""
    return factors._replace(tan_phi=1.25, cohesion=1.25, undrained_strength=1.4, critical_state=1.25)


def _r2(factors: Factors) -> Factors:
    """Add the partial factors on resistance of set R2."""
    return factors._replace(bearing=1.4, sliding=1.1, passive=1.4)


_IN_EVERY_APPROACH = (
    Situation(
        key="equ",
        name="EQU",
        factors=_m2(uniform_factors(PermanentFactors(1.1, 0.9), 1.5)),
        checks=(Check.OVERTURNING,),
    ),
    Situation(
        key="characteristic", name="Characteristic", factors=Factors(), checks=(Check.BEARING,), event=Event.SERVICE
    ),
    # A variable action counts in full in these two, since its ψ depends on what it is.
    Situation(
        key="earthquake",
        name="Earthquake",
        factors=_m2(Factors(passive_share=0.3)),
        checks=_ULTIMATE,
        event=Event.EARTHQUAKE,
        unconfirmed=("tan_phi", "cohesion", "undrained_strength", "critical_state", "passive_share"),
    ),
    Situation(key="accident", name="Accident", factors=Factors(accidental=1.0), checks=_ULTIMATE, event=Event.ACCIDENT),
)


def _approach(number: str, *own: Situation) -> Code:
    """Build one design approach from its own situations and those that all approaches share."""
    return Code(
        name=f"ec7-da{number}",
        title=f"Eurocode 7, design approach {number}",
        edition="EN 1997-1:2004 and EN 1998-5:2004, recommended values",
        situations=(*own, *_IN_EVERY_APPROACH),
        divides_resistance=True,
        bearing_equation=BearingEquation.ANNEX_D,
        limits_given_bearing=True,
        counts_ground_inertia=True,
        critical_state_on_base=True,
        overdig=Overdig(share=0.1, most=0.5),
    )


CODES = (
    _approach(
        "1",
        Situation(key="da1-1", name="DA1-1", factors=_A1, checks=_ULTIMATE),
        Situation(key="da1-2", name="DA1-2", factors=_m2(_A2), checks=_ULTIMATE),
    ),
    _approach("2", Situation(key="da2", name="DA2", factors=_r2(_A1), checks=_ULTIMATE)),
    _approach("2*", Situation(key="da2", name="DA2*", factors=_r2(_A1), checks=_ULTIMATE, resists_unfactored=True)),
    _approach("3", Situation(key="da3", name="DA3", factors=_m2(_A1_FROM_THE_STRUCTURE), checks=_ULTIMATE)),
)
