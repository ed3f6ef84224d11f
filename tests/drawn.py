"""Reading a chart as a person would: from the marks and numerals of the drawn figure, not from the code's scales."""

from functools import cache
from itertools import combinations

import numpy as np
from matplotlib.textpath import TextPath

from earthcharts.pages.render import TextArtist, figure, font_properties


@cache
def _ink(text, face, size):
    points = TextPath((0, 0), text, prop=font_properties(face, size)).vertices * 25.4 / 72
    return points.min(axis=0), points.max(axis=0)


def ink_box(line):
    (x0, y0), (x1, y1) = _ink(line.text, line.font.face, line.font.size)
    if line.upright:
        return np.array([line.x - y1, line.y - x1, line.x - y0, line.y - x0])
    return np.array([line.x + x0, line.y - y1, line.x + x1, line.y - y0])


def touch(a, b):
    return (a[:2] <= b[2:]).all() and (b[:2] <= a[2:]).all()


class Drawn:
    def __init__(self, page):
        self.figure = figure(page)
        self.artists = {artist.get_gid(): artist for artist in self.figure.artists}
        self.lines = next(a for a in self.figure.artists if isinstance(a, TextArtist)).lines
        self.text = " ".join(line.text for line in self.lines)
        corners = self.vertices("frame")
        self.frame = np.concatenate([corners.min(axis=0), corners.max(axis=0)])
        self.nodes = self.artists["nodes"].get_xydata()
        self.labels = self.named("label")

    def vertices(self, name):
        return self.artists[name].get_path().vertices

    def named(self, start):
        return [line for line in self.lines if line.name and line.name.startswith(start)]

    def grid(self, part, axis):
        ends = self.vertices(f"grid-{part}").reshape(-1, 2, 2)
        return np.sort(ends[ends[:, 0, axis] == ends[:, 1, axis], 0, axis])

    def ticks(self, axis):
        """Each numeral, and the grid line that it stands beside."""
        numerals, grid = self.named(f"tick-{'xy'[axis]}"), self.grid("major", axis)
        centres = np.array([(ink_box(line)[axis] + ink_box(line)[axis + 2]) / 2 for line in numerals])
        places = grid[np.abs(grid - centres[:, None]).argmin(axis=1)]
        assert np.abs(places - centres).max() < 0.6
        return places, np.array([float(line.text.replace("−", "-").rstrip("°")) for line in numerals])

    def read(self, points, axis):
        places, values = self.ticks(axis)
        if axis == 1 and "logarithmic scale" in self.text:
            return np.exp(np.polyval(np.polyfit(places, np.log(values), 1), points[:, axis]))
        found = []
        for x in points[:, axis]:
            near = np.argsort(np.abs(places - x))[:5]
            found.append(np.polyfit(places[near] - x, values[near], near.size - 1)[-1])
        return np.array(found)

    def worth_of_half_a_millimetre(self, axis):
        here = self.read(self.nodes, axis)
        return np.maximum(*(np.abs(self.read(self.nodes + side, axis) - here) for side in (-0.5, 0.5)))

    def values(self, name):
        """The points of a line, as read from the axes."""
        return np.column_stack([self.read(self.vertices(name), axis) for axis in (0, 1)])

    def check_labels(self):
        boxes = [ink_box(line) for line in self.labels]
        for box in boxes:
            assert (box[:2] > self.frame[:2]).all() and (box[2:] < self.frame[2:]).all()
        for group in (boxes, *([ink_box(line) for line in self.named(f"tick-{axis}")] for axis in "xy")):
            assert not any(touch(a, b) for a, b in combinations(group, 2))
