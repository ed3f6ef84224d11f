"""This module draws the sketch of the wall that defines its angles, after Benson's Figure 1."""

from typing import NamedTuple

import numpy as np

from earthcharts.core.angles import atan2
from earthcharts.core.case import Case, State
from earthcharts.pages.page import Page
from earthcharts.pages.style import CONCRETE, GREY, INK, RED, SOIL, Font
from earthcharts.theory.answer import solve
from earthcharts.theory.method import Method

_DASHES = (4.0, 2.5)
_MAX_ALPHA, _MAX_OMEGA = 30.0, 45.0
"""The steepest angles that are drawn, in degrees. Steeper ones are drawn at these."""
_RIGHT, _HEADROOM, _MAX_FALL = 1.008, 0.36, 0.6
"""In wall heights: the distance from the foot to the right edge, the room above the crest, and the most the ground may
fall."""
_MAX_RISE, _SLOPE_RUN = 0.62, 0.75
"""In wall heights: the most that the ground may rise, and the horizontal length of a slope that levels off."""
_LOWEST_TAIL, _LOWEST_NAME = 0.03, 0.1
"""The lowest levels of the thrust's arrow and label, in wall heights above the foot, which keep them in the soil."""


class SketchAngles(NamedTuple):
    """The angles, in degrees, at which the wall, the ground and the thrust are drawn."""

    alpha: float
    omega: float
    delta: float | None
    """The wall friction, or None if the method sets the direction of the thrust."""
    slope_ends: bool = False
    """True if the slope levels off at a height h."""
    off_normal: float = 0.0
    """If `delta` is None, the angle of the thrust from the normal to the face, positive when it presses the face
    down."""


TYPICAL = SketchAngles(17.0, 15.0, 27.0)
"""The angles of the general sketch, all of which are positive."""


def with_thrust_direction(method: Method, sketch_angles: SketchAngles, case: Case) -> SketchAngles:
    """Return the sketch's angles with the direction of the thrust that a method without δ computes.

    `case` gives the soil and the earthquake.
    """
    values = solve(
        method,
        case._replace(
            phi=max(case.phi, abs(sketch_angles.omega)), alpha=sketch_angles.alpha, omega=sketch_angles.omega
        ),
    )
    off_normal = float(atan2(values.K_V, values.K_H)) - sketch_angles.alpha if values.ok else 0.0
    return sketch_angles._replace(delta=None, off_normal=off_normal)


def _arc_label(symbol: str, value: float) -> str:
    """Return the label of an angle's arc. An arc shows a magnitude, so that of a negative α is labelled "−α"."""
    return symbol if value > 0 else f"−{symbol}"


def _unit_vector(angle: float) -> np.ndarray:
    """Return the unit vector at `angle` degrees anticlockwise from the x axis."""
    return np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])


def _ground_surface(crest: np.ndarray, omega: float, slope_ends: bool) -> list[np.ndarray]:
    """Return the vertices of the ground surface, from the crest to the right edge, in wall heights."""
    gradient, run = np.tan(np.radians(omega)), _RIGHT - crest[0]
    sloping = min(run, _SLOPE_RUN) if slope_ends else run
    if gradient:
        sloping = min(sloping, (_MAX_RISE if omega > 0 else _MAX_FALL) / abs(gradient))
    top = crest + (sloping, sloping * gradient)
    return [crest, top, np.array([_RIGHT, top[1]])] if slope_ends else [crest, top]


def draw_sketch(
    page: Page,
    left: float,
    top: float,
    height: float,
    state: State,
    *,
    full: bool = False,
    third: bool = False,
    sketch_angles: SketchAngles = TYPICAL,
) -> None:
    """Draw the wall, the ground and the thrust in a box `height` millimetres tall and 1.3 times as wide.

    With `full`, the sketch has larger text and the components of the thrust. With `third`, it dimensions H/3.
    """
    alpha = float(np.clip(sketch_angles.alpha, -_MAX_ALPHA, _MAX_ALPHA))
    omega = float(np.clip(sketch_angles.omega, -_MAX_OMEGA, _MAX_OMEGA))
    crest = np.array([-np.tan(np.radians(alpha)), 1.0])
    ground = _ground_surface(crest, omega, sketch_angles.slope_ends)
    far = ground[-1]
    tallest = 1 + max(far[1] - 1, _HEADROOM)
    unit, font = height / (tallest + 0.06), Font(11 if full else 8)
    foot = np.array([left + 0.82 * unit, top + tallest * unit])
    head, thin = (3.2, 0.6) if full else (1.7, 0.4)

    def at(points: object) -> np.ndarray:
        return foot + np.asarray(points, float) * (unit, -unit)

    def write(place: np.ndarray, text: str, style: Font, align: float = 0.0) -> None:
        page.text(place[0], place[1], text, style, align=align)

    letter = 0.9 * font.cap_height / unit + 0.01

    def angle(
        centre: np.ndarray,
        radius: float,
        start: float,
        end: float,
        *,
        name: str,
        above: bool = False,
        beside: bool = False,
    ) -> np.ndarray:
        """Draw the arc of an angle from `start` to `end` degrees, and return the position of its label."""
        page.stroke([at([centre + radius * _unit_vector(a) for a in np.linspace(start, end, 12)])], INK, thin)
        bearing = (start + end) / 2
        too_narrow = np.radians(abs(end - start)) * radius < 1.3 * letter * len(name)
        if beside or too_narrow:
            aside = np.degrees(letter / radius)
            bearing = max(start, end) + aside if above else min(start, end) - aside
        place = centre + (radius + letter) * _unit_vector(bearing) + (0.5 * letter * (len(name) - 1), 0)
        page.centred(at(place), name, font)
        return np.asarray(place)

    toe = -0.56 if alpha > 0 else -0.3
    page.fill([at([(0, 0), *ground, (far[0], 0)])], SOIL)
    page.fill([at([(0, 0), crest, crest - (0.16, 0), (toe, 0)])], CONCRETE, INK, 0.8)
    page.stroke([at(ground)], INK, 0.8)
    point = crest / 3
    guides: list[object] = []
    if alpha:
        guides.append([(0, 0), (0, 0.88)])
        # The arc of a negative α lies on the wall, so its label goes beside it.
        angle(np.zeros(2), 0.72, 90, 90 + alpha, name=_arc_label("α", alpha), beside=alpha < 0)
    if omega:
        reach = float(np.hypot(*(ground[1] - crest)))
        guides.append([crest, crest + (min(0.98, 0.85 * reach), 0)])
        angle(crest, min(0.8, 0.62 * reach), 0, omega, name=_arc_label("ω", omega), above=True)
    else:
        write(at(((crest[0] + far[0]) / 2, 1.05)), "ω = 0", font, 0.5)
    if sketch_angles.slope_ends and omega:
        page.stroke([at([(0.93, 1), (0.93, far[1])]), at([(0.87, 1), (0.99, 1)])], INK, thin)
        write(at((1.02, (1 + far[1]) / 2 - 0.04)), "h", font)

    friction = sketch_angles.delta or 0.0
    inclination = alpha - friction if state.is_passive else alpha + friction
    inclination += sketch_angles.off_normal
    length = 0.66 if omega >= 0 else 0.45
    if inclination < 0:
        length = min(length, (point[1] - _LOWEST_TAIL) / -_unit_vector(inclination)[1])
    tail = point + length * _unit_vector(inclination)
    name_at = np.array([tail[0] + 0.025, max(tail[1] - 0.02, _LOWEST_NAME)])
    if friction:
        guides.append([point, point + (length + 0.06) * _unit_vector(alpha)])
        symbol = _arc_label("δ", friction)
        delta_at = angle(point, 0.64 * length, alpha, inclination, name=symbol, above=inclination < min(alpha, 0))
        if -2 * letter < name_at[1] - delta_at[1] < letter:  # level with δ, so it must stand beyond it
            name_at[0] = max(name_at[0], delta_at[0] + 0.5 * letter * (1 + len(symbol)))
    page.stroke([at(guide) for guide in guides], GREY, thin, _DASHES)
    page.arrow(at(tail), at(point), RED, 1.6 if full else 1.0, head=head * 1.2)
    write(at(name_at), state.force_symbol, font._replace(colour=RED))

    page.stroke([at([(-0.74, y), (end, y)]) for y, end in ((0, -0.6), (1, -0.5))], GREY, thin)
    for end in (0, 1):
        page.arrow(at((-0.68, 0.5)), at((-0.68, end)), INK, thin, head=head)
    page.centred(at((-0.68 - 0.75 * font.cap_height / unit, 0.5)), "H", font)
    if full:
        corner = np.array([0.95, 0.85 if state.is_passive else 0.3])
        origin = corner - 0.3 * _unit_vector(alpha + friction + sketch_angles.off_normal)
        page.arrow(at(corner), at(origin), RED, 1.0, head=2.6)
        page.arrow(at(corner), at((origin[0], corner[1])), INK, 0.7, head=2.4)
        page.arrow(at((origin[0], corner[1])), at(origin), INK, 0.7, head=2.4)
        write((at(((origin[0] + corner[0]) / 2, corner[1])) - (0, 2.4)), "P_H", font, 0.5)
        write((at((origin[0], (origin[1] + corner[1]) / 2)) + (-1.8, 1)), "P_V", font, 1)
        write(at((0.22, 0.07)), "soil: γ, φ", font)
    if third:
        page.stroke([at([(-0.2, 1 / 3), point])], GREY, thin)
        for level in (0, 1 / 3):
            page.arrow(at((-0.17, 1 / 6)), at((-0.17, level)), INK, thin, head=2.4)
        write(at((-0.2, 0.15)), "H/3", font, 1)
