"""Move any wall sideways, or a corner. The walls that it meets are lengthened or cut, and what it holds follows."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.editing.fixtures import backs_on, moved_fixture
from plans.editing.openings import held_by, moved_opening, reseated
from plans.editing.subdivision import (
    PARALLEL,
    SAME_POINT,
    as_outer_wall,
    axis,
    cells_of,
    check_rooms_kept,
    ends,
    joined,
    label_under,
    length,
    other_walls,
    reversed_wall,
    rounded,
    straight_run,
    straightened,
    walls_by_point,
    with_walls,
    without_loose_ends,
)
from plans.errors import InputError
from plans.geometry.faces import COINCIDENT, as_lines
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.model.plan import OUTSIDE, SOLID, Floor, Wall

_STEEP = 0.3  # the sine of the least angle at which a wall guides the end of one that moves


def snapped_distance(floor: Floor, wall: Wall, distance: float, snap: float) -> float:
    """The distance nearby that brings a wall into line with another, if there is one."""
    line = axis(wall)
    lines = [line.across(each.start) for each in floor.walls if abs(line.sine(axis(each))) < PARALLEL]
    near = [each for each in lines if abs(each - distance) <= snap and abs(each) > SAME_POINT and each * distance > 0]
    return min(near, key=lambda each: abs(each - distance), default=distance)


def with_wall_shifted(floor: Floor, wall: Wall, distance: float, *, whole: bool) -> Floor:
    """Move a straight wall to its left."""
    if abs(distance) < SAME_POINT:
        return floor
    if distance < 0:
        wall, distance = reversed_wall(wall), -distance
    run, line = straight_run(floor, wall, whole=whole), axis(wall)
    rest = other_walls(floor, run)
    leaving, hosts = walls_by_point(rest), {point: each for each in run for point in ends(each)}
    tracks = {point: _track(point, host, leaving[point], line, distance) for point, host in hosts.items()}
    moved = [replace(each, start=tracks[each.start].end, end=tracks[each.end].end) for each in run]
    if any(line.along(each.end) - line.along(each.start) < SAME_POINT for each in moved):
        raise InputError("The walls at its ends would meet. Move it less far.")
    swept = Polygon([*hosts, *(tracks[point].end for point in reversed(hosts))]).buffer(0)
    on_a_track = shapely.union_all(as_lines([*map(ends, tracks.values())])).buffer(SAME_POINT)
    _check_way_is_clear(rest, swept.difference(on_a_track))
    walls = joined(rest, [*moved, *tracks.values()])
    walls = without_loose_ends(walls, lambda each: on_a_track.covers(LineString(ends(each))) and each not in moved)
    # The floor that a wire passes over goes to the face behind it.
    cells = [(label, cell.difference(swept)) for label, cell in cells_of(floor)]
    for old, new in zip(run, moved, strict=True):
        cells.append((old.right_face, Polygon([old.start, old.end, new.end, new.start]).buffer(0)))
    changed = with_walls(floor, walls, lambda faces: [label_under(face, cells) for face in faces])
    check_rooms_kept(floor, changed)
    finished = [_finished(each) if on_a_track.covers(LineString(ends(each))) else each for each in changed.walls]
    changed = replace(changed, walls=tuple(straightened(finished, [*hosts, *(each.end for each in tracks.values())])))
    return _with_parts_carried(changed, run, Line((0.0, 0.0), line.direction).at(0, distance))


def _track(point: Point, host: Wall, others: Sequence[Wall], line: Line, distance: float) -> Wall:
    """The wall along which a point of the run moves: one that is there carried on, or else a return like the run."""
    guides = [each for each in others if abs(line.sine(axis(each))) > _STEEP]
    if not guides:
        return replace(host, start=point, end=rounded(Line(point, line.direction).at(0, distance)))
    guide = max(guides, key=lambda each: (line.sine(axis(each)) > 0, abs(line.sine(axis(each)))))
    reach = distance / line.sine(axis(guide))
    model = guide if reach > 0 else reversed_wall(guide)
    return replace(model, start=point, end=rounded(axis(guide).at(reach)))


def _check_way_is_clear(walls: Sequence[Wall], swept: BaseGeometry) -> None:
    within = shapely.intersection(as_lines([*map(ends, walls)]), swept.buffer(COINCIDENT))
    if (shapely.length(within) > SAME_POINT).any():
        raise InputError("Another wall is in the way. Move this one less far, or move that one first.")


def _finished(wall: Wall) -> Wall:
    """A return has the thickness of the wall that it came from, which may not suit what now lies beside it."""
    faces = wall.left_face, wall.right_face
    return as_outer_wall(wall) if OUTSIDE in faces and SOLID not in faces else wall


def _with_parts_carried(floor: Floor, run: Sequence[Wall], by: Point) -> Floor:
    return replace(
        floor,
        doors=tuple(moved_opening(each, by) if held_by(each, run) else each for each in floor.doors),
        windows=tuple(moved_opening(each, by) if held_by(each, run) else each for each in floor.windows),
        fixtures=tuple(moved_fixture(each, by) if backs_on(each, run) else each for each in floor.fixtures),
    )


def with_wall_length(floor: Floor, wall: Wall, wanted: float) -> Floor:
    """Move the free end of a straight wall, or else the wall across its end."""
    run = straight_run(floor, wall, whole=False)
    leaving, growth = walls_by_point(other_walls(floor, run)), wanted - sum(map(length, run))
    tips = sorted((run[-1], reversed_wall(run[0])), key=lambda tip: bool(leaving[tip.end]))
    for tip in tips:
        if not leaving[tip.end]:
            if length(tip) + growth < SAME_POINT:
                raise InputError("The wall cannot be that short. Remove it, and draw it again.")
            return with_corner_moved(floor, tip.end, axis(tip).at(length(tip) + growth))
        across = [each for each in leaving[tip.end] if abs(axis(each).sine(axis(tip))) > _STEEP]
        if across:
            return with_wall_shifted(floor, across[0], growth * axis(across[0]).sine(axis(tip)), whole=True)
    raise InputError("No wall runs across the end of this one. Move its corner instead.")


def with_corner_moved(floor: Floor, corner: Point, to: Point) -> Floor:
    """The walls that meet at a corner turn to follow it, with their openings."""
    to = rounded(to)
    if any(math.dist(to, point) < SAME_POINT for wall in floor.walls for point in ends(wall) if point != corner):
        raise InputError("There is a corner there already. Choose another place, or remove the wall between them.")
    walls = [
        replace(wall, start=to) if wall.start == corner else replace(wall, end=to) if wall.end == corner else wall
        for wall in floor.walls
    ]
    changed = replace(floor, walls=tuple(walls))
    for old, new in zip(floor.walls, walls, strict=True):
        if new is not old:
            changed = reseated(changed, [new], were=[old])
    return changed
