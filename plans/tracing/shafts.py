"""Closes the slots that shafts and very thick walls leave in the outer contour."""

import math
from dataclasses import replace

import shapely

from plans.drawing import DrawnFloor
from plans.faces import Segment, as_lines, clashes, find_faces, midpoint
from plans.plan import OUTSIDE, SOLID, Wall
from plans.tracing.lines import line_through
from plans.tracing.tolerances import NICK, WIDEST_OPEN_GAP

NARROWEST_SLOT = 0.25  # the bodies of the outer walls fill a narrower one
WIDEST_SLOT = 1.2


def close_slots(walls: list[Wall], floor: DrawnFloor, masonry: shapely.Geometry) -> list[Wall]:
    """The outer wall runs on across a slot, if it is drawn so or no walls are drawn. The slot becomes a solid."""
    outer = [wall for wall in walls if wall.right_face == OUTSIDE]
    lines = as_lines([(wall.start, wall.end) for wall in outer])
    for one, other in sorted(shapely.STRtree(lines).query(lines, "dwithin", WIDEST_SLOT).T.tolist()):
        mouth = outer[one].end, outer[other].start
        if _is_interrupted(outer[one], outer[other]) and (masonry.is_empty or _is_walled(mouth, masonry)):
            walls = _closed_across(mouth, walls, floor)
    return walls


def _is_interrupted(one: Wall, other: Wall) -> bool:
    line = line_through(one.start, one.end)
    gap = line.along(other.start) - line.along(one.end)
    in_line = abs(line.across(other.start)) <= NICK and line.cosine(line_through(other.start, other.end)) > 0.999
    return in_line and NARROWEST_SLOT < gap <= WIDEST_SLOT and one.left_face != other.left_face


def _is_walled(mouth: Segment, masonry: shapely.Geometry) -> bool:
    behind = line_through(*mouth).at(math.dist(*mouth) / 2, -WIDEST_OPEN_GAP)
    return bool(shapely.intersects(masonry, as_lines([(midpoint(*mouth), behind)])[0]))


def _closed_across(mouth: Segment, walls: list[Wall], floor: DrawnFloor) -> list[Wall]:
    segments = [(wall.start, wall.end) for wall in walls] + [mouth]
    if clashes(segments):
        return walls
    faces = find_faces(segments)
    slot, beyond = faces.sides[-1]
    if slot == beyond or slot < 0 or not faces.polygons[slot].buffer(-WIDEST_SLOT / 2).is_empty:
        return walls
    lining = [right == slot for _, right in faces.sides[:-1]]
    is_outdoors = all(wall.right_face == OUTSIDE for wall, lines in zip(walls, lining, strict=True) if lines)
    if not any(lining) or not is_outdoors or any(w.outline.intersects(faces.polygons[slot]) for w in floor.windows):
        return walls
    walls = [replace(wall, right_face=SOLID) if lines else wall for wall, lines in zip(walls, lining, strict=True)]
    return [*walls, Wall(start=mouth[0], end=mouth[1], left_face=SOLID, right_face=OUTSIDE)]
