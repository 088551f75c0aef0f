"""From walls that were traced roughly, by their centre lines, to a floor."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import networkx as nx
from shapely import Polygon

from plans.editing.snapping import gap_to, main_angle, unit
from plans.editing.subdivision import (
    PARALLEL,
    PARTITION,
    axis,
    ends,
    joined,
    length,
    outlines_of,
    straightened,
    thickness,
    wire,
    with_walls,
    without_loose_ends,
)
from plans.errors import InputError
from plans.geometry.faces import Segment, find_faces, midpoint
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.model.plan import OUTSIDE, SOLID, Floor, Room, Wall

_NEARLY_SQUARE = 5.0  # degrees
_STEEP = 0.3  # the sine of the least angle at which two walls are carried on to meet
_NARROWEST_ROOM = 0.4  # m: a narrower face is masonry
_SHORTEST = 0.02  # m


def floor_from(
    floor: Floor, walls: Sequence[Wall], gaps: Sequence[Segment], names: Iterator[str], snap: float
) -> Floor:
    """`gaps` are the openings, from jamb to jamb. The wall is carried through any that was traced as a gap in it."""
    walls = [wall for wall in walls if length(wall) >= _SHORTEST]
    if not walls:
        raise InputError("There are no walls. Trace those round at least one room.")
    walls += [bridge for gap in gaps for bridge in _bridge(gap, walls, snap)]
    walls = _in_line(_squared(walls, snap), snap)
    walls = joined([], [_carried_on(wall, walls, snap) for wall in walls])
    reach = snap + max(map(thickness, walls))
    walls = without_loose_ends(walls, lambda wall: wall.open or length(wall) <= min(reach, 2 * snap))
    faces = find_faces([*map(ends, walls)])
    walls = [wall for wall, sides in zip(walls, faces.sides, strict=True) if max(sides) >= 0]
    rooms = [Room(name=str(k), type="other") for k in range(len(faces.polygons))]
    trial = with_walls(floor, walls, lambda found: list(range(len(found))), rooms)
    is_room = [not each.buffer(-_NARROWEST_ROOM / 2).is_empty for each in outlines_of(trial)]
    if not any(is_room):
        raise InputError("The walls close round no room. Carry each on until it meets the next.")

    def label(found: list[Polygon]) -> list[int]:
        return [k if is_room[k] else SOLID for k in range(len(found))]

    rooms = [replace(room, name=next(names)) if keep else room for room, keep in zip(rooms, is_room, strict=True)]
    floor = with_walls(floor, walls, label, rooms)
    walls = [wall for wall in floor.walls if not wall.left_face == wall.right_face == SOLID]
    if any(wall.open and OUTSIDE in (wall.left_face, wall.right_face) for wall in walls):
        raise InputError("An outer wall has no thickness. Give it one.")
    return replace(floor, walls=tuple(straightened(walls, {point: 0 for wall in walls for point in ends(wall)})))


def _bridge(gap: Segment, walls: Sequence[Wall], snap: float) -> list[Wall]:
    if math.dist(*gap) < _SHORTEST:
        return []
    across = wire(*gap)
    along = [wall for wall in walls if not wall.open and abs(axis(wall).sine(axis(across))) < _STEEP]
    if any(gap_to(midpoint(*gap), wall) <= snap / 2 for wall in along):
        return []
    beside = [thickness(wall) for wall in along if min(gap_to(jamb, wall) for jamb in gap) <= snap]
    half = max(beside, default=PARTITION) / 2
    return [wire(*gap, half, half)]


def _squared(walls: Sequence[Wall], snap: float) -> list[Wall]:
    """Turn each wall that is nearly square to the rest about its middle."""
    rough = main_angle(walls)
    turns = [(_turn_from(rough, wall), length(wall)) for wall in walls]
    near = [(turn, weight) for turn, weight in turns if abs(turn) <= _NEARLY_SQUARE]
    angle = rough + sum(turn * weight for turn, weight in near) / sum(weight for _, weight in near)
    if abs(math.radians(angle)) * max(map(length, walls)) <= snap:
        angle = 0.0
    result = []
    for wall in walls:
        turn, line = _turn_from(angle, wall), axis(wall)
        if abs(turn) <= 2 * _NEARLY_SQUARE and abs(math.radians(turn)) * length(wall) <= 2 * snap:
            line = Line(midpoint(*ends(wall)), unit(math.degrees(math.atan2(*line.direction[::-1])) - turn))
        result.append(replace(wall, start=line.foot(wall.start), end=line.foot(wall.end)))
    return result


def _turn_from(angle: float, wall: Wall) -> float:
    return (math.degrees(math.atan2(*axis(wall).direction[::-1])) - angle + 45) % 90 - 45


def _in_line(walls: Sequence[Wall], snap: float) -> list[Wall]:
    """Walls that carry one another on share the line of the longest, and meet. Each keeps its thickness."""
    lines = [*map(axis, walls)]
    graph: nx.Graph[int] = nx.empty_graph(len(walls))
    for k, (wall, line) in enumerate(zip(walls, lines, strict=True)):
        for n, other in enumerate(walls[:k]):
            low, high = sorted(map(line.along, ends(other)))
            aside = abs(line.across(midpoint(*ends(other))))
            is_near = low <= length(wall) + snap and high >= -snap
            if (
                is_near
                and abs(line.sine(lines[n])) < PARALLEL
                and aside <= max(snap, thickness(wall), thickness(other)) / 2
            ):
                graph.add_edge(k, n)
    result = []
    for group in nx.connected_components(graph):
        line = lines[max(group, key=lambda k: length(walls[k]))]
        spans = sorted((min(at := [*map(line.along, ends(walls[k]))]), max(at), k) for k in group)
        reached = spans[0][0]
        for _, high, k in spans:
            if high - reached >= _SHORTEST:
                # Where it can, a wall stays where it was traced, and so its faces do.
                half, aside = thickness(walls[k]) / 2, line.across(midpoint(*ends(walls[k])))
                left = round(half + max(-half, min(aside, half)), 3) if abs(aside) > snap / 3 else half
                result.append(wire(line.at(reached), line.at(high), left, round(2 * half - left, 6), open=not half))
                reached = high
    return result


def _carried_on(wall: Wall, walls: Sequence[Wall], snap: float) -> Wall:
    """Each end goes on, or back, to the line of the nearest wall across it."""
    line = axis(wall)

    def met(end: Point) -> Point:
        meetings = []
        for other in walls:
            if abs(line.sine(axis(other))) > _STEEP:
                meeting, play = line.meet(axis(other)), snap + thickness(wall) / 2
                is_on_it = -play <= axis(other).along(meeting) <= length(other) + play
                if is_on_it and math.dist(meeting, end) <= snap + thickness(other) / 2:
                    meetings.append(meeting)
        return min(meetings, key=lambda each: math.dist(each, end), default=end)

    return replace(wall, start=met(wall.start), end=met(wall.end))
