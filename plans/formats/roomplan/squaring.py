"""Square the walls that are nearly square, and make them meet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import networkx as nx
import numpy as np
import shapely

from plans.errors import InputError
from plans.formats.roomplan.capture import SHORTEST, Capture, Segment
from plans.geometry.lines import Line
from plans.model.parts import Point

WIDEST_CRACK = 0.3  # m; walls that miss each other by less are made to meet
_MAX_TURN = math.radians(3)
_MAX_SHIFT = 0.08  # m that squaring may move the end of a wall
_IN_LINE = 0.03  # m across, between walls that carry on from each other
_MAX_TRIM = 0.12  # m; a wall that runs further past another is a stub
_CORNER_SINE = 0.3  # walls that meet at a flatter angle carry on from each other
_TOUCHING = 0.02  # m
_OVERSHOOT = 1e-5  # m, so that walls which meet also cross
_MAX_NEIGHBOURS = 20  # of a wall, on average


@dataclass
class Adjustments:
    """The most that any room was turned, in radians, and that any wall's end was moved, in metres."""

    turn: float = 0.0
    shift: float = 0.0
    crack: float = 0.0


def _angle(wall: Segment) -> float:
    return math.atan2(wall.line.direction[1], wall.line.direction[0])


def _off_square(angle: float) -> float:
    return math.remainder(angle, math.pi / 2)


def main_direction(walls: Sequence[Segment]) -> float:
    """Return the direction, in radians, that the greatest length of wall runs along or across."""
    # Angles a quarter turn apart agree once they are multiplied by four.
    turns = np.exp(4j * np.array([_angle(wall) for wall in walls]))
    lengths = np.array([wall.length for wall in walls])
    agree = np.abs(np.angle(np.outer(turns, turns.conj()))) <= 4 * _MAX_TURN
    best = agree[np.argmax(agree @ lengths)]
    return float(np.angle((turns * lengths)[best].sum())) / 4


def aligned(capture: Capture, direction: float, adjustments: Adjustments) -> Capture:
    """Turn a scan as a whole to the home's direction. A phone's heading drifts from one room to the next."""
    turn = _off_square(direction - main_direction(capture.walls))
    if abs(turn) > _MAX_TURN:
        return capture
    adjustments.turn = max(adjustments.turn, abs(turn))
    middle = shapely.MultiLineString([wall.shape for wall in capture.walls]).centroid
    return capture.turned(turn, (middle.x, middle.y))


def refuse_a_heap(walls: Sequence[Segment]) -> None:
    """Joining walls takes time with each pair that touch."""
    shapes, pairs = shapely.STRtree([wall.shape for wall in walls]), 0
    for wall in walls:
        pairs += len(shapes.query(wall.shape, "dwithin", WIDEST_CRACK))
        if pairs > _MAX_NEIGHBOURS * len(walls):
            raise InputError(f"its walls lie in a heap, each touching over {_MAX_NEIGHBOURS} others. Scan it again.")


def squared(walls: Sequence[Segment], direction: float, adjustments: Adjustments) -> list[Segment]:
    """Return the walls squared and joined, with a short wall across each crack that no corner closes."""
    shapes = shapely.STRtree([wall.shape for wall in walls])
    pairs = shapes.query(shapes.geometries, "dwithin", WIDEST_CRACK).T.tolist()
    graph: nx.Graph[int] = nx.Graph((one, other) for one, other in pairs if one < other)
    graph.add_nodes_from(range(len(walls)))
    lines = _in_line(walls, [_squared_line(wall, direction) for wall in walls], graph)
    straight = [
        replace(wall, start=line.foot(wall.start), end=line.foot(wall.end))
        for wall, line in zip(walls, lines, strict=True)
    ]
    for was, now in zip(walls, straight, strict=True):
        adjustments.shift = max(adjustments.shift, math.dist(was.start, now.start), math.dist(was.end, now.end))
    joined, loose_ends = [], []
    for k, wall in enumerate(straight):
        ends = []
        for scanned, end, outwards in ((walls[k].start, wall.start, -1), (walls[k].end, wall.end, 1)):
            point = shapely.Point(scanned)
            gaps = sorted((walls[other].shape.distance(point), other) for other in graph[k])
            near = [(gap, other) for gap, other in gaps if gap <= WIDEST_CRACK]
            corner = _corner(wall, end, outwards, [(gap, straight[other]) for gap, other in near])
            ends.append(corner or end)
            loose_ends += [(k, ends[-1], other) for _, other in near[:1]]
            if near and not _is_a_stub(walls[k], walls[near[0][1]], near[0][0]):
                adjustments.crack = max(adjustments.crack, near[0][0])
        joined.append(replace(wall, start=ends[0], end=ends[1]) if math.dist(*ends) >= SHORTEST else wall)
    links = (_link(joined[k], end, joined[other]) for k, end, other in loose_ends)
    return [_overshot(wall) for wall in (*joined, *filter(None, links))]


def _squared_line(wall: Segment, direction: float) -> Line:
    turn = _off_square(direction - _angle(wall))
    if wall.kind == "curve" or abs(turn) > _MAX_TURN or abs(math.sin(turn)) * wall.length / 2 > _MAX_SHIFT:
        turn = 0.0
    return Line(wall.middle, (math.cos(_angle(wall) + turn), math.sin(_angle(wall) + turn)))


def _in_line(walls: Sequence[Segment], lines: list[Line], neighbours: "nx.Graph[int]") -> list[Line]:
    """Put walls that carry on from each other on one line."""
    runs: nx.Graph[int] = nx.Graph(
        (one, other)
        for one, other in neighbours.edges
        if abs(lines[one].sine(lines[other])) < _OVERSHOOT and abs(lines[one].across(lines[other].origin)) < _IN_LINE
    )
    for run in nx.connected_components(runs):
        first = lines[min(run)]
        offset = sum(first.across(lines[k].origin) * walls[k].length for k in run) / sum(walls[k].length for k in run)
        for k in run:
            lines[k] = Line(first.at(0.0, offset), lines[k].direction)
    return lines


def _corner(wall: Segment, end: Point, outwards: int, near: Sequence[tuple[float, Segment]]) -> Point | None:
    """Return where a wall's end meets the nearest wall across it. `near` has their distances, the least first."""
    for gap, other in near:
        if gap > near[0][0] + _TOUCHING:
            break
        if abs(wall.line.sine(other.line)) >= _CORNER_SINE:
            corner = wall.line.meet(other.line)
            growth = outwards * (wall.line.along(corner) - wall.line.along(end))
            if -min(_MAX_TRIM, wall.length / 2) < growth < WIDEST_CRACK + _MAX_SHIFT:
                return corner
    return None


def _is_a_stub(wall: Segment, other: Segment, gap: float) -> bool:
    """The free end of a short wall is near the wall that it stems from, with no crack between them."""
    return wall.shape.distance(other.shape) < min(gap, _TOUCHING)


def _link(wall: Segment, end: Point, other: Segment) -> Segment | None:
    if wall.shape.intersects(other.shape):
        return None
    _, (x, y) = shapely.shortest_line(shapely.Point(end), other.shape).coords
    return Segment(end, (x, y), wall.kind) if math.dist(end, (x, y)) > _OVERSHOOT / 2 else None


def _overshot(wall: Segment) -> Segment:
    return replace(wall, start=wall.line.at(-_OVERSHOOT), end=wall.line.at(wall.length + _OVERSHOOT))
