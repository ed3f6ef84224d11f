"""Cracked wedges in one dry soil by brute force, sharing no code with the solver.

Each wedge is a polygon, weighed by the shoelace rule and held by two equations of equilibrium.
"""

import numpy as np


def _first_meeting(x, y, lean, ground):
    """Where rays from (x, y), at `lean` radians from the vertical toward the wall, first meet the ground."""
    dx, dy = -np.sin(lean), np.cos(lean)
    far, stretch = np.full(np.shape(x), np.inf), np.zeros(np.shape(x), int)
    for i, ((x0, y0), (run, rise)) in enumerate(zip(ground, np.diff(ground, axis=0), strict=False)):
        cross = dx * rise - dy * run
        length, along = ((x0 - x) * rise - (y0 - y) * run) / cross, ((x0 - x) * dy - (y0 - y) * dx) / cross
        nearer = (along >= -1e-12) & (along <= 1 + 1e-12) & (length >= -1e-9) & (length < far)
        far, stretch = np.where(nearer, length, far), np.where(nearer, i, stretch)
    return far, stretch


def scanned_thrust(*, height, weight, phi, cohesion, alpha=0, delta=0, kh=0, points=((0, 0),), loads=(), steps=500):
    """The largest thrust over planes and lengths of plane. `loads` are line loads, as (offset, force)."""
    phi, alpha, delta = np.radians([phi, alpha, delta])
    ground = np.array([*points, (1e4, points[-1][1])], float) + (-height * np.tan(alpha), height)
    behind = np.append(0, np.cumsum(ground[1:, 0] * ground[:-1, 1] - ground[:-1, 0] * ground[1:, 1]))
    turn, best = np.pi / 4 + (phi + alpha) / 2, 0.0
    at_loads = ground[0, 0] + np.array([offset for offset, _ in loads]) + 1e-9
    over_loads = np.interp(at_loads, *ground.T)
    for rho in [*np.linspace(0.02, np.pi / 2 + alpha - 1e-4, steps), turn, *np.arctan2(over_loads, at_loads)]:
        lean = 0.0 if alpha > 0 and rho <= turn else alpha
        whole = float(_first_meeting(0.0, 0.0, rho - np.pi / 2, ground)[0])
        if not np.isfinite(whole) or rho >= np.pi / 2 + alpha:
            continue
        marks_x, marks_y = np.append(at_loads, ground[:, 0] + 1e-7), np.append(over_loads, ground[:, 1])
        under_marks = (marks_x + marks_y * np.tan(lean)) / (np.cos(rho) + np.sin(rho) * np.tan(lean))
        length = np.append(np.linspace(1e-9, whole, steps), np.clip(under_marks, 1e-9, whole))
        x, y = length * np.cos(rho), length * np.sin(rho)
        crack, stretch = _first_meeting(x, y, lean, ground)
        top_x, top_y = x - crack * np.sin(lean), y + crack * np.cos(lean)
        area = (x * top_y - top_x * y + top_x * ground[stretch, 1] - ground[stretch, 0] * top_y + behind[stretch]) / 2
        down = weight * area + sum(force * (top_x - ground[0, 0] >= offset) for offset, force in loads)
        # The wall's push and the soil's reaction balance the weight, its inertia and the cohesion.
        directions = [[np.cos(alpha + delta), -np.sin(rho - phi)], [np.sin(alpha + delta), np.cos(rho - phi)]]
        thrusts = np.linalg.solve(directions, [kh * down - cohesion * x, down - cohesion * y])[0]
        best = max(best, np.nanmax(thrusts))
    return best
