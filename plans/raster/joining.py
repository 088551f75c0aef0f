"""Make bars into walls whose centre lines meet."""

from collections.abc import Callable
from dataclasses import replace

import networkx as nx
import numpy as np
import shapely

from plans.raster.bars import Bar, Vector

REACH = 0.1  # metres; bars this near each other meet
IN_LINE = 0.045  # centre lines this near each other are one
SAME_THICKNESS = 0.05


def groups(bars: list[Bar], belong: Callable[[Bar, Bar], bool] = lambda a, b: True) -> list[list[Bar]]:
    """The sets of bars that are linked by touching, where `belong` agrees."""
    if not bars:
        return []
    outlines = np.array([bar.outline for bar in bars], object)
    pairs = shapely.STRtree(outlines).query(outlines, "dwithin", REACH).T.tolist()
    graph: nx.Graph[int] = nx.empty_graph(len(bars))
    graph.add_edges_from((a, b) for a, b in pairs if a < b and belong(bars[a], bars[b]))
    return [[bars[index] for index in sorted(group)] for group in nx.connected_components(graph)]


def join(bars: list[Bar]) -> list[Bar]:
    walls = [wall for row in groups(bars, _in_line) for wall in _merged(row)]
    tree = shapely.STRtree([wall.outline for wall in walls])
    joined, jogs = [], []
    for wall in walls:
        near = [walls[index] for index in tree.query(wall.outline, "dwithin", REACH) if walls[index] is not wall]
        (start, first), (end, second) = _joint(wall.reversed(), near), _joint(wall, near)
        if (end - start) @ wall.along > IN_LINE:
            joined.append(Bar(start, end, wall.thickness))
            jogs += first + second
    return joined + jogs


def _in_line(a: Bar, b: Bar) -> bool:
    short, long = sorted((a, b), key=lambda bar: bar.length)
    offsets = (np.array([short.start, short.end]) - long.middle) @ long.across
    return a.is_parallel(b) and float(abs(offsets).max()) < IN_LINE


def _merged(row: list[Bar]) -> list[Bar]:
    """Put bars on one line, as one wall for each stretch of one thickness."""
    longest = max(row, key=lambda bar: bar.length)
    offset = np.average([(bar.middle - longest.start) @ longest.across for bar in row], weights=[b.length for b in row])
    line = Bar(longest.start + offset * longest.across, longest.end + offset * longest.across, longest.thickness)
    spans = sorted((*line.span(bar), bar.thickness) for bar in row)
    stretches = [list(spans[0])]
    for near, far, thickness in spans[1:]:
        last = stretches[-1]
        if far <= last[1] + REACH or abs(thickness - last[2]) <= SAME_THICKNESS:
            last[1:] = max(far, last[1]), thickness if far - near > last[1] - last[0] else last[2]
        else:
            last[1] = max(near, last[0] + REACH) if thickness > last[2] else last[1]
            stretches.append([last[1], far, thickness])
    return [replace(line.part(near, far), thickness=thickness) for near, far, thickness in stretches if far > near]


def _joint(wall: Bar, near: list[Bar]) -> tuple[Vector, list[Bar]]:
    """Where a wall's end should be, and the jog that links it to a wall that goes on a little to one side."""
    tip = shapely.LineString([wall.end + side * wall.across * wall.thickness / 2 for side in (-1, 1)])
    met = [other for other in near if other.outline.distance(tip) <= REACH]
    onward = [other for other in met if wall.is_parallel(other) and wall.span(other)[1] > wall.length + REACH]
    if any(abs((other.middle - wall.end) @ wall.across) < 1e-6 for other in onward):
        return wall.end, []
    crossings = [_crossing(wall, other) for other in met if not wall.is_parallel(other)]
    if crossings := [at for at in crossings if at > wall.length / 2 or at > wall.length - wall.thickness]:
        return wall.start + max(crossings) * wall.along, []
    if not onward:
        return wall.end, []
    # The thicker wall keeps its end, and the thinner one comes to it.
    other = max(onward, key=lambda bar: bar.thickness)
    if other.thickness < wall.thickness:
        return wall.end, []
    corner = min(other.start, other.end, key=lambda end: float(end @ wall.along))
    end = wall.start + wall.span(other)[0] * wall.along
    return end, [Bar(end, corner, wall.thickness)] if np.hypot(*(end - corner)) > 1e-6 else []


def _crossing(wall: Bar, other: Bar) -> float:
    """How far along the wall its centre line crosses the other's."""
    return float((other.start - wall.start) @ other.across / (wall.along @ other.across))
