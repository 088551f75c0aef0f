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
LONGEST_SPUR = 0.7
THICKEST_SPUR = 0.1
EXACT = 1e-6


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
    joined = []
    for wall in walls:
        near = [walls[index] for index in tree.query(wall.outline, "dwithin", REACH) if walls[index] is not wall]
        start, end = _joint(wall.reversed(), near), _joint(wall, near)
        if (end - start) @ wall.along > IN_LINE:
            joined.append(Bar(start, end, wall.thickness))
    return joined + _jogs(joined)


def without_spurs(walls: list[Bar], openings: list[Bar]) -> list[Bar]:
    """Drop the short thin walls that lead nowhere: they are mostly taps, letters and the rims of fixtures."""
    while True:
        lines = shapely.STRtree([wall.line for wall in walls])
        spurs = {
            wall
            for wall in walls
            if wall.length < LONGEST_SPUR
            and wall.thickness < THICKEST_SPUR
            and any(len(lines.query(shapely.Point(end), "dwithin", IN_LINE)) == 1 for end in (wall.start, wall.end))
            and not any(wall.outline.intersects(shapely.Point(opening.middle)) for opening in openings)
        }
        if not spurs:
            return walls
        walls = [wall for wall in walls if wall not in spurs]


def _jogs(walls: list[Bar]) -> list[Bar]:
    """Short links from the ends that touch a wall but miss its centre line, as where a wall steps aside."""
    lines = np.array([wall.line for wall in walls], object)
    tree = shapely.STRtree([wall.outline for wall in walls])
    graph: nx.Graph[int] = nx.empty_graph(len(walls))
    graph.add_edges_from(shapely.STRtree(lines).query(lines, "dwithin", EXACT).T.tolist() if walls else ())
    jogs = []
    for index, wall in enumerate(walls):
        for end in (wall.start, wall.end):
            tip = shapely.Point(end)
            touched = tree.query(tip, "dwithin", REACH + wall.thickness / 2)
            for other in sorted(touched, key=lambda other: lines[other].distance(tip)):
                if not nx.has_path(graph.subgraph(touched), index, other):
                    foot = shapely.get_coordinates(shapely.shortest_line(tip, lines[other]))[1]
                    jogs.append(Bar(end, foot, min(wall.thickness, walls[other].thickness)))
                    graph.add_edge(index, other)
    return jogs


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


def _joint(wall: Bar, near: list[Bar]) -> Vector:
    """Where a wall's end should be."""
    tip = shapely.LineString([wall.end + side * wall.across * wall.thickness / 2 for side in (-1, 1)])
    met = [other for other in near if other.outline.distance(tip) <= REACH]
    onward = [other for other in met if wall.is_parallel(other) and wall.span(other)[1] > wall.length + REACH]
    if any(abs((other.middle - wall.end) @ wall.across) < EXACT for other in onward):
        return wall.end
    crossings = [wall.crossing(other) for other in met if not wall.is_parallel(other)]
    if crossings := [at for at in crossings if at > min(wall.length / 2, wall.length - wall.thickness)]:
        return wall.start + max(crossings) * wall.along
    # Of two walls that overlap, the thicker keeps its end and the thinner comes to it.
    starts = [wall.span(other)[0] for other in onward if other.thickness > wall.thickness]
    return wall.start + min(starts, default=wall.length) * wall.along
