"""Add a wall to a floor, take one away, or change how it is built."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely
from shapely import LineString, Polygon

from plans.editing.openings import held_by, reseated
from plans.editing.subdivision import (
    PARTITION,
    SAME_POINT,
    as_outer_wall,
    both_ways,
    cells_of,
    ends,
    joined,
    label_under,
    other_walls,
    reversed_wall,
    straight_run,
    straightened,
    wire,
    with_walls,
)
from plans.errors import InputError
from plans.geometry.faces import COINCIDENT, as_lines, find_faces
from plans.model.parts import Point
from plans.model.plan import OUTSIDE, SOLID, Floor, Room, Wall


def with_wall(floor: Floor, path: Sequence[Point], thickness: float, names: Iterator[str]) -> Floor:
    """A wall with no thickness is an open boundary. The largest part of a room that is split is still that room."""
    if len(path) < 2 or LineString(path).length < PARTITION / 2:
        raise InputError("The wall has no length. Give two points that lie apart.")
    cells, drawn = cells_of(floor), LineString(path)
    inside = shapely.union_all([cell for label, cell in cells if label >= 0]).buffer(SAME_POINT)
    if not inside.covers(drawn):
        raise InputError("The wall would run outside the rooms. End it on a wall, or add a room instead.")
    new = [wire(a, b, thickness / 2, thickness / 2, open=not thickness) for a, b in pairwise(path)]
    walls, along = joined(floor.walls, new), drawn.buffer(COINCIDENT)
    if thickness:  # a wall that is drawn along an open boundary closes it
        walls = [_built(wall, thickness) if wall.open and along.covers(_line(wall)) else wall for wall in walls]
    if abs(_length(walls) - _length(floor.walls)) < SAME_POINT:
        raise InputError("There is a wall there already. Draw the new one elsewhere.")
    rooms = list(floor.rooms)

    def label(faces: list[Polygon]) -> list[int]:
        labels = [label_under(face, cells) for face in faces]
        for k, old in enumerate(labels):
            if old >= 0 and old in labels[:k]:  # the faces come largest first
                labels[k] = len(rooms)
                rooms.append(replace(rooms[old], name=next(names)))
        return labels

    changed = with_walls(floor, walls, label, rooms)
    if any(wall.open and wall.left_face == wall.right_face for wall in changed.walls if wall not in floor.walls):
        raise InputError("An open boundary must part two rooms. Draw it from wall to wall.")
    return with_zones_rehoused(changed)


def without_wall(floor: Floor, wall: Wall) -> Floor:
    """Take out the straight wall between two faces, with its openings. The larger of two rooms takes the other in."""
    if OUTSIDE in (wall.left_face, wall.right_face):
        raise InputError("An outer wall cannot be removed. Move it, or remove its room.")
    run, cells = straight_run(floor, wall, whole=False), cells_of(floor)
    sides = [wall.left_face, wall.right_face]
    if SOLID in sides:
        return _without_solid(floor, wall if wall.left_face == SOLID else reversed_wall(wall))
    if len({floor.rooms[side].level or 0.0 for side in sides}) > 1:
        raise InputError("The floors of the two rooms are at different levels. Make the wall an open boundary instead.")
    kept = max(sides, key=lambda side: sum(cell.area for label, cell in cells if label == side))
    cells = [(kept if label in sides else label, cell) for label, cell in cells]
    return _cleared(floor, run, other_walls(floor, run), cells)


def _without_solid(floor: Floor, wall: Wall) -> Floor:
    """The solid on a wall's left becomes floor of the room on its right."""
    faces, room = find_faces([*map(ends, floor.walls)]), wall.right_face
    if room < 0:
        raise InputError("This wall faces no room. Choose a side of the masonry that does.")
    solid = next(face for face in faces.polygons if face.boundary.buffer(COINCIDENT).covers(_line(wall))
                 and label_under(face, cells_of(floor)) == SOLID)  # fmt: skip
    rim = solid.boundary.buffer(COINCIDENT)
    around = [each for each in both_ways(floor.walls) if each.left_face == SOLID and rim.covers(_line(each))]
    left = [
        as_outer_wall(each) if each.right_face == OUTSIDE else replace(each, left_thickness=PARTITION)
        for each in around
        if each.right_face != room
    ]
    cells = [(room if cell.equals(solid) else label, cell) for label, cell in cells_of(floor)]
    gone = [each for each in around if each.right_face == room]
    return _cleared(floor, gone, [*other_walls(floor, around), *left], cells)


def _cleared(floor: Floor, gone: list[Wall], walls: list[Wall], cells: list[tuple[int, Polygon]]) -> Floor:
    changed = with_walls(floor, walls, lambda faces: [label_under(face, cells) for face in faces])
    # An open boundary that no longer parts two rooms is nothing.
    idle = [wall for wall in changed.walls if wall.open and wall.left_face == wall.right_face]
    points = [point for wall in (*gone, *idle) for point in ends(wall)]
    changed = replace(changed, walls=tuple(straightened(other_walls(changed, idle), points)))
    return with_zones_rehoused(_without_openings(changed, gone))


def _without_openings(floor: Floor, walls: Sequence[Wall]) -> Floor:
    doors, windows = ([each for each in kind if not held_by(each, walls)] for kind in (floor.doors, floor.windows))
    return replace(floor, doors=tuple(doors), windows=tuple(windows))  # type: ignore[arg-type]


def without_room(floor: Floor, room: Room) -> Floor:
    """The room's floor becomes the outside. What stands in it goes, and so do the doors that lead to it."""
    number, cells = floor.rooms.index(room), cells_of(floor)
    around = [wall for wall in both_ways(floor.walls) if wall.right_face == number]
    left = [as_outer_wall(replace(w, right_face=OUTSIDE)) for w in around if w.left_face not in (OUTSIDE, number)]
    gone = [wall for wall in around if wall.left_face in (OUTSIDE, number)]
    own = next(cell for label, cell in cells if label == number)
    others = [(label, cell) for label, cell in cells if label != number]
    floor = replace(
        floor,
        doors=tuple(door for door in floor.doors if not held_by(door, around)),
        fixtures=tuple(each for each in floor.fixtures if not own.contains(each.outline.point_on_surface())),
        zones=tuple(zone for zone in floor.zones if zone.room != room.name),
    )
    return reseated(_cleared(floor, gone, [*other_walls(floor, around), *left], others), left)


def with_run_changed(floor: Floor, wall: Wall, change: Callable[[Wall], Wall]) -> Floor:
    """Change each wire of the straight wall between two faces. Its openings follow its thickness, or go with it."""
    run = {frozenset(ends(each)) for each in straight_run(floor, wall, whole=False)}
    walls = tuple(change(each) if frozenset(ends(each)) in run else each for each in floor.walls)
    pairs = list(zip(floor.walls, walls, strict=True))
    floor = _without_openings(replace(floor, walls=walls), [old for old, new in pairs if new.open and not old.open])
    sides = [(new, (old.left_thickness, old.right_thickness)) for old, new in pairs]
    return reseated(floor, [new for new, old in sides if (new.left_thickness, new.right_thickness) != old])


def with_thickness(wall: Wall, thickness: float) -> Wall:
    """A partition grows about its middle and an outer wall outwards. With no thickness it is an open boundary."""
    if not thickness:
        if min(wall.left_face, wall.right_face) < 0 or wall.left_face == wall.right_face:
            raise InputError("Only a wall between two rooms can be an open boundary. Give this one a thickness.")
        return replace(wall, left_thickness=0.0, right_thickness=0.0, open=True, bearing=None, party=False)
    if wall.open:
        return _built(wall, thickness)
    if SOLID in (wall.left_face, wall.right_face):
        raise InputError("This is the face of a mass of masonry. Move the face to make the masonry thicker.")
    growth = thickness - wall.left_thickness - wall.right_thickness
    share = 1.0 if wall.left_face == OUTSIDE else 0.0 if wall.right_face == OUTSIDE else 0.5
    left = round(min(max(wall.left_thickness + share * growth, 0.0), thickness), 6)
    return replace(wall, left_thickness=left, right_thickness=round(thickness - left, 6))


def with_zones_rehoused(floor: Floor) -> Floor:
    """A zone whose room is gone, or has been parted from it, belongs to the room that it now lies in."""
    cells = {floor.rooms[label].name: cell for label, cell in cells_of(floor) if label >= 0}
    zones = (
        zone
        if zone.room in cells and cells[zone.room].intersection(zone.outline).area > 0
        else replace(zone, room=min(cells, key=lambda name: cells[name].distance(zone.outline.centroid)))
        for zone in floor.zones
    )
    return replace(floor, zones=tuple(zones))


def _built(wall: Wall, thickness: float) -> Wall:
    return replace(wall, open=False, left_thickness=thickness / 2, right_thickness=thickness / 2)


def _line(wall: Wall) -> LineString:
    return LineString(ends(wall))


def _length(walls: Sequence[Wall]) -> float:
    """The length of all the wires, in which a built one counts twice."""
    return float(shapely.length(as_lines([ends(wall) for wall in walls for _ in range(1 if wall.open else 2)])).sum())
