"""Closes the slots that shafts and very thick walls leave in the outer contour."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import compress

import shapely
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import SHORTEST_WALL, Segment, as_lines, clashes, find_faces, midpoint
from plans.geometry.lines import line_through
from plans.model.drawing import DrawnFloor
from plans.model.plan import OUTSIDE, SOLID, Wall
from plans.tracing.tolerances import NICK, WIDEST_OPEN_GAP

NARROWEST_SLOT = 0.25  # m: the bodies of the outer walls fill a narrower slot
WIDEST_SLOT = 1.2  # m
IN_LINE_COSINE = 0.999  # about 2.5 degrees


def close_slots(walls: list[Wall], floor: DrawnFloor, masonry: BaseGeometry) -> list[Wall]:
    """Carries the outer wall across each slot, if it is drawn so or no walls are drawn. The slot becomes a solid."""
    outer = [wall for wall in walls if wall.right_face == OUTSIDE]
    lines = as_lines([(wall.start, wall.end) for wall in outer])
    mouths: dict[frozenset[int], list[Segment]] = defaultdict(list)
    for one, other in sorted(shapely.STRtree(lines).query(lines, "dwithin", WIDEST_SLOT).T.tolist()):
        mouth = outer[one].end, outer[other].start
        if _is_interrupted(outer[one], outer[other]) and (masonry.is_empty or _is_walled(mouth, masonry)):
            walls = _closed_across([mouth], walls, floor)
            mouths[frozenset((outer[one].left_face, outer[other].left_face))].append(mouth)
    for pair in mouths.values():
        if len(pair) == 2:  # a slot that goes right through the building has two mouths
            walls = _closed_across(pair, walls, floor)
    return walls


def _is_interrupted(one: Wall, other: Wall) -> bool:
    """Whether `other` continues `one` in a straight line, after a gap as wide as a slot."""
    line = line_through(one.start, one.end)
    gap = line.along(other.start) - line.along(one.end)
    same_direction = line.cosine(line_through(other.start, other.end)) > IN_LINE_COSINE
    in_line = abs(line.across(other.start)) <= NICK and same_direction
    return in_line and NARROWEST_SLOT < gap <= WIDEST_SLOT and one.left_face != other.left_face


def _is_walled(mouth: Segment, masonry: BaseGeometry) -> bool:
    behind = line_through(*mouth).at(math.dist(*mouth) / 2, -WIDEST_OPEN_GAP)
    return bool(shapely.intersects(masonry, as_lines([(midpoint(*mouth), behind)])[0]))


def _closed_across(mouths: list[Segment], walls: list[Wall], floor: DrawnFloor) -> list[Wall]:
    """Adds a wall across each mouth, if that encloses a narrow slot with no window. Otherwise nothing changes."""
    segments = [(wall.start, wall.end) for wall in walls] + mouths
    if clashes(segments, SHORTEST_WALL):
        return walls
    faces = find_faces(segments)
    slot, beyond = faces.sides[-1]
    is_enclosed = slot >= 0 and slot != beyond and all(left == slot for left, _ in faces.sides[len(walls) :])
    if not is_enclosed or not faces.polygons[slot].buffer(-WIDEST_SLOT / 2).is_empty:
        return walls
    faces_slot = [right == slot for _, right in faces.sides[: len(walls)]]
    lining = list(compress(walls, faces_slot))
    if not lining or any(wall.right_face != OUTSIDE for wall in lining):
        return walls
    if any(window.outline.intersects(faces.polygons[slot]) for window in floor.windows):
        return walls
    walls = [
        replace(wall, right_face=SOLID) if is_lining else wall
        for wall, is_lining in zip(walls, faces_slot, strict=True)
    ]
    return walls + [Wall(start=start, end=end, left_face=SOLID, right_face=OUTSIDE) for start, end in mouths]
