"""This module chooses the drawing of a wall."""

from earthcharts.pages.flow import Flow
from earthcharts.reports.wall.drawings.face import draw_face
from earthcharts.reports.wall.drawings.section import draw_section
from earthcharts.walls.analysis import Analysis


def draw_wall(flow: Flow, result: Analysis) -> None:
    """Draw the wall's section or, if it has none, its face alone."""
    if result.file.section:
        draw_section(flow, result)
    else:
        draw_face(flow, result)
