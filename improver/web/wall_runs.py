"""Walls as people see them. A plan may have several wires in one straight wall between two rooms."""

import math
from collections.abc import Sequence

import networkx as nx

from improver import Door, Wall, Window

_IN_LINE_SINE = 0.01  # the sine of the angle between two wires


def direction(wall: Wall) -> tuple[float, float]:
    length = math.dist(wall.start, wall.end)
    return (wall.end[0] - wall.start[0]) / length, (wall.end[1] - wall.start[1]) / length


def axis_of(part: Wall | Door | Window) -> tuple[float, float]:
    """The way that a part moves by a positive distance: to a wall's left, or along an opening's wall."""
    if not isinstance(part, Wall):
        return part.along
    x, y = direction(part)
    return -y, x


def straight_runs(walls: Sequence[Wall]) -> list[list[int]]:
    """Groups the wires into straight runs. Each run lists its wires' indices, the longest wire first."""
    joined: nx.Graph[int] = nx.empty_graph(len(walls))
    wires_at: dict[object, list[int]] = {}
    for k, wall in enumerate(walls):
        ux, uy = direction(wall)
        for point in (wall.start, wall.end):
            alike = wires_at.setdefault((point, frozenset((wall.left_face, wall.right_face)), wall.open), [])
            for other in alike:
                vx, vy = direction(walls[other])
                if abs(ux * vy - uy * vx) < _IN_LINE_SINE:
                    joined.add_edge(k, other)
            alike.append(k)
    parts = nx.connected_components(joined)
    return [sorted(part, key=lambda k: (-math.dist(walls[k].start, walls[k].end), k)) for part in parts]
