"""Word the caution on a wall's plane wedge, with a safer value or a way to get one."""

from earthcharts.core.case import Case
from earthcharts.core.units import num
from earthcharts.theory.answer import answer, solve
from earthcharts.theory.method import Method
from earthcharts.theory.registry import find_method
from earthcharts.theory.safe_values import bounding_case, describe_bound
from earthcharts.theory.scope import Feature
from earthcharts.theory.status import WARNINGS
from earthcharts.theory.thrust import force
from earthcharts.theory.wedge.equilibrium import Wedge
from earthcharts.walls.model.backfill import Backfill
from earthcharts.walls.model.scope import features, suitable_methods

_PLAIN = {Feature.BATTER, Feature.WALL_FRICTION, Feature.SLOPE, Feature.EARTHQUAKE}
"""With only these, the wedge is Coulomb's, and slip lines solve the same wall."""
_BOUNDED = _PLAIN | {Feature.BROKEN_GROUND, Feature.COHESION, Feature.ADHESION}
"""With only these, slip lines solve a wall that is no more favourable."""


def _able_method(named: Method, present: set[Feature]) -> Method | None:
    """Return the named method if it can take these features, or else one with the same kind of bound that can."""
    if not named.takes_delta:  # it sets the direction of the thrust itself
        present = present - {Feature.WALL_FRICTION}
    suitable = suitable_methods(named, present)
    for method in [named, *suitable]:
        if method in suitable and isinstance(method, Method) and method.bound is named.bound:
            return method
    return None


def _thrust(fill: Backfill, K: float) -> str:
    """Return the thrust of a backfill of one dry soil with the coefficient K, as text."""
    return f"a thrust of {num(force(K, fill.height, fill.retained[0].unit_weight, fill.kv))} {fill.units.force}"


def _advice_on_simpler_wall(fill: Backfill, named: Method, bound: Case | None) -> str:
    """Return a safe bound for a wall that no better method takes, or how to get one, or say that there is none."""
    present = set(features(fill))
    if bound is not None and named.takes_delta and present <= _BOUNDED and (values := solve(named, bound)).ok:
        return describe_bound(
            bound,
            _thrust(fill, values.K),
            ground_differs=Feature.BROKEN_GROUND in present,
            has_cohesion=bool(present & {Feature.COHESION, Feature.ADHESION}),
        )
    if bound is not None and Feature.BROKEN_GROUND in present:
        endless = present - {Feature.BROKEN_GROUND} | ({Feature.SLOPE} if bound.omega else set())
        if method := _able_method(named, endless):
            return (
                f'For a safe bound, use method = "{method.name}" with ground.omega = {bound.omega:z.2f} in place of '
                "ground.points: that endless slope is nowhere more favourable."
            )
    return "No method here gives a safer value for this wall, so check it by other means."


def plane_caution(fill: Backfill, wedge: Wedge, caution: str) -> str:
    """Return the text of a caution on the plane wedge, with the size of its error, a method to compare, or a bound."""
    plane = find_method(fill.state, "wedge")
    name = plane.caution(caution).second_opinion
    if name is None:
        return WARNINGS[caution]
    named, present = find_method(fill.state, name), set(features(fill))
    case = Case(phi=wedge.phi, alpha=wedge.alpha, omega=wedge.omega, delta=wedge.delta, kh=wedge.kh, kv=wedge.kv)
    able = _able_method(named, present)
    if able is None:
        bound = bounding_case(fill.state, case, wedge.points)
        return f"{WARNINGS[caution]} {_advice_on_simpler_wall(fill, named, bound)}"
    if present <= _PLAIN and (solved := answer(plane, case)).plane_error and solved.second_opinion:
        thrust = _thrust(fill, solved.second_opinion.values.K)
        return f'{solved.warning} With method = "{name}" there is {thrust}.{solved.plane_error}'
    return f'{WARNINGS[caution]} Compare method = "{able.name}".'
