"""The wall with its angles, all positive as drawn: Benson's Figure 1, large or small."""

import numpy as np

from earthcharts.pages.page import Page
from earthcharts.pages.style import CONCRETE, GREY, INK, RED, SOIL, Font

_ALPHA, _OMEGA, _DELTA = 17.0, 15.0, 27.0
_DASHES = (4.0, 2.5)


def _way(angle: float) -> np.ndarray:
    return np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])


def draw_sketch(
    page: Page, left: float, top: float, height: float, state: str, full: bool = False, third: bool = False
) -> None:
    """Fill a box `height` tall and 1.3 times as wide. The `full` sketch adds the components; `third` marks H/3."""
    unit, font = height / 1.42, Font(11 if full else 8)
    foot = np.array([left + 0.82 * unit, top + 1.36 * unit])
    head, thin = (3.2, 0.6) if full else (1.7, 0.4)

    def at(points: object) -> np.ndarray:
        return foot + np.asarray(points, float) * (unit, -unit)

    def write(place: np.ndarray, text: str, style: Font, align: float = 0.0) -> None:
        page.text(place[0], place[1], text, style, align)

    def angle(centre: np.ndarray, radius: float, start: float, end: float, name: str) -> None:
        page.stroke([at([centre + radius * _way(a) for a in np.linspace(start, end, 12)])], INK, thin)
        page.centred(at(centre + (radius + 0.9 * font.cap_height / unit + 0.01) * _way((start + end) / 2)), name, font)

    crest = np.array([-np.tan(np.radians(_ALPHA)), 1.0])
    far = crest + _way(_OMEGA) * 1.36
    page.fill([at([(0, 0), crest, far, (far[0], 0)])], SOIL)
    page.fill([at([(0, 0), crest, crest - (0.16, 0), (-0.56, 0)])], CONCRETE, INK, 0.8)
    page.stroke([at([crest, far])], INK, 0.8)
    point = crest / 3
    guides = [[(0, 0), (0, 0.88)], [crest, crest + (0.98, 0)], [point, point + 0.72 * _way(_ALPHA)]]
    page.stroke([at(guide) for guide in guides], GREY, thin, _DASHES)
    angle(np.zeros(2), 0.72, 90, 90 + _ALPHA, "α")
    angle(crest, 0.8, 0, _OMEGA, "ω")

    lean = _ALPHA + (_DELTA if state == "active" else -_DELTA)
    tail = point + 0.66 * _way(lean)
    angle(point, 0.42, _ALPHA, lean, "δ")
    page.arrow(at(tail), at(point), RED, 1.6 if full else 1.0, head * 1.2)
    write(at(tail + (0.025, -0.02)), "P_A" if state == "active" else "P_P", font._replace(colour=RED))

    page.stroke([at([(-0.74, y), (end, y)]) for y, end in ((0, -0.6), (1, -0.5))], GREY, thin)
    for end in (0, 1):
        page.arrow(at((-0.68, 0.5)), at((-0.68, end)), INK, thin, head)
    page.centred(at((-0.68 - 0.75 * font.cap_height / unit, 0.5)), "H", font)
    if full:
        corner = np.array([0.95, 0.3 if state == "active" else 0.85])
        origin = corner - 0.3 * _way(_ALPHA + _DELTA)
        page.arrow(at(corner), at(origin), RED, 1.0, 2.6)
        page.arrow(at(corner), at((origin[0], corner[1])), INK, 0.7, 2.4)
        page.arrow(at((origin[0], corner[1])), at(origin), INK, 0.7, 2.4)
        write((at(((origin[0] + corner[0]) / 2, corner[1])) - (0, 2.4)), "P_H", font, 0.5)
        write((at((origin[0], (origin[1] + corner[1]) / 2)) + (-1.8, 1)), "P_V", font, 1)
        write(at((0.22, 0.07)), "soil: γ, φ", font)
    if third:
        page.stroke([at([(-0.2, 1 / 3), point])], GREY, thin)
        for level in (0, 1 / 3):
            page.arrow(at((-0.17, 1 / 6)), at((-0.17, level)), INK, thin, 2.4)
        write(at((-0.2, 0.15)), "H/3", font, 1)
