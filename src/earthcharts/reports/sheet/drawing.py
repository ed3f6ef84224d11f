"""The drawing of a wall."""

from earthcharts.pages.flow import Flow
from earthcharts.reports.sheet.face_drawing import draw_face
from earthcharts.reports.sheet.section_drawing import draw_section
from earthcharts.walls.analysis import Analysis


def draw_wall(flow: Flow, result: Analysis) -> None:
    if result.file.section:
        draw_section(flow, result)
    else:
        draw_face(flow, result)
