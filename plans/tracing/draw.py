"""From wire walls back to a drawing: room outlines, and polygons that tile the masonry between and around them."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.geometry.faces import COINCIDENT, distance_to_segment, find_faces, polygons_of
from plans.geometry.lines import Line, line_through
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom, DrawnWall
from plans.model.parts import Point, common_parts, room_traits
from plans.model.plan import OUTSIDE, SOLID, Floor, Plan, Wall
from plans.packing.outlines import room_outlines

GRID = 1e-6  # m: overlays snap to this grid, so that faces computed in two ways leave no slivers between them
SLIVER = 0.001  # m: anything thinner is an artefact of rounding
LEAST_TURN = 0.001  # the sine of the slightest turn of the contour that leaves a wedge to fill
SHARP_MITRE_LIMIT = 50  # high enough to keep the acute corners of real masonry
LONGEST_MITRE = 3.0  # in wall thicknesses
LARGEST_COLUMN = 0.5  # m²


def draw(plan: Plan) -> Drawing:
    floors = tuple(_draw_floor(floor) for floor in plan.floors)
    return Drawing(floors=floors, **common_parts(plan))


def _draw_floor(floor: Floor) -> DrawnFloor:
    rooms = []
    for room, outline in zip(floor.rooms, room_outlines(floor), strict=True):
        if outline is None:
            raise InputError(f"{room.name}: its walls enclose no single piece of floor. Move or thin them.")
        rooms.append(DrawnRoom(name=room.name, type=room.type, outline=outline, **room_traits(room)))
    return DrawnFloor(
        rooms=tuple(_with_open_gaps(room, index, floor) for index, room in enumerate(rooms)),
        walls=tuple(_tiles(floor, [room.outline for room in rooms])),
        **common_parts(floor),
    )


def _with_open_gaps(room: DrawnRoom, index: int, floor: Floor) -> DrawnRoom:
    """Sets the room back from its open boundaries, by the gaps that the source drew along them."""
    gaps = [_gap(wall, index) for wall in floor.walls if wall.open and index in (wall.left_face, wall.right_face)]
    if all(gap.is_empty for gap in gaps):
        return room
    rest = _without_slivers(room.outline.difference(shapely.union_all(gaps)))
    return replace(room, outline=polygons_of(rest[0].simplify(COINCIDENT))[0]) if rest else room


def _gap(wall: Wall, room: int) -> Polygon:
    width = wall.left_thickness if wall.left_face == room else wall.right_thickness
    return shapely.LineString([wall.start, wall.end]).buffer(width, cap_style="flat")


def _tiles(floor: Floor, outlines: list[Polygon]) -> list[DrawnWall]:
    """Solids, then straight runs of wall, each take the part of their shape still free. Junctions join a neighbour."""
    faces = find_faces([(wall.start, wall.end) for wall in floor.walls])
    around: dict[int, list[Wall]] = defaultdict(list)
    cells = set()
    for wall, sides in zip(floor.walls, faces.sides, strict=True):
        for label, face in zip((wall.left_face, wall.right_face), sides, strict=True):
            if label == SOLID:
                around[face].append(wall)
            elif label != OUTSIDE:
                cells.add(face)
    solids = [_draw_solid(faces.polygons[face], walls, floor) for face, walls in around.items()]
    tiles = _without_overlaps(solids + _draw_runs(floor.walls), outlines)
    built = _union([faces.polygons[face] for face in sorted(cells)] + _outer_corners(floor.walls))
    rest = shapely.difference(built, _union(outlines + [tile.outline for tile in tiles]), grid_size=GRID)
    for junction in _without_slivers(rest):
        _attach_junction(junction, tiles)
    return [replace(tile, outline=polygons_of(tile.outline.simplify(COINCIDENT / 10))[0]) for tile in tiles]


def _draw_solid(outline: Polygon, walls: list[Wall], floor: Floor) -> DrawnWall:
    """A slim shaft, drawn filled, looks like a thick partition. Shafts are locked so as not to be read back as one."""
    traits = _traits_of(walls)
    is_column = bool(traits.bearing) and outline.area <= LARGEST_COLUMN
    is_shaft = not is_column and not any(door.outline.intersects(outline) for door in floor.doors)
    return replace(traits, outline=outline, column=is_column, locked=traits.locked or is_shaft)


def _traits_of(walls: list[Wall]) -> DrawnWall:
    bearing = {wall.bearing for wall in walls}
    return DrawnWall(
        outline=Polygon(),
        bearing=bearing.pop() if len(bearing) == 1 else None,
        party=all(wall.party for wall in walls),
        locked=all(wall.locked for wall in walls),
    )


def _draw_runs(walls: tuple[Wall, ...]) -> list[DrawnWall]:
    """Bearing, party and locked runs come first, then the longest, so that these runs pass through the junctions."""
    built = [wall for wall in walls if not wall.open and wall.left_thickness + wall.right_thickness > 0]
    walls_at = _walls_by_point(built)
    runs: list[list[Wall]] = []
    seen: set[Wall] = set()
    for wall in built:
        if wall not in seen:
            runs.append([wall, *_continuation(wall, wall.start, walls_at), *_continuation(wall, wall.end, walls_at)])
            seen.update(runs[-1])
    drawn = [replace(_traits_of(run), outline=_union([_body(wall) for wall in run])) for run in runs]
    return sorted(drawn, key=lambda run: (not (run.bearing or run.party or run.locked), -run.outline.length))


def _walls_by_point(walls: list[Wall]) -> dict[Point, list[Wall]]:
    walls_at: dict[Point, list[Wall]] = defaultdict(list)
    for wall in walls:
        walls_at[wall.start].append(wall)
        walls_at[wall.end].append(wall)
    return walls_at


def _continuation(wall: Wall, point: Point, walls_at: dict[Point, list[Wall]]) -> list[Wall]:
    """The walls of the same kind that carry straight on from the wall's end at `point`."""
    run: list[Wall] = []
    behind = _other_end(wall, point)
    while True:
        alike = (other for other in walls_at[point] if _kind(other) == _kind(wall))
        onward = (other for other in alike if behind not in (other.start, other.end))
        in_line = (other for other in onward if distance_to_segment(point, (behind, _other_end(other, point))) < SLIVER)
        following = next(in_line, None)
        if following is None or following in run or following is wall:
            return run
        run.append(following)
        behind, point = point, _other_end(following, point)


def _kind(wall: Wall) -> tuple[bool | None, ...]:
    return wall.bearing, wall.party, wall.locked, OUTSIDE in (wall.left_face, wall.right_face)


def _other_end(wall: Wall, point: Point) -> Point:
    return wall.end if point == wall.start else wall.start


def _body(wall: Wall) -> Polygon:
    forwards, backwards = line_through(wall.start, wall.end), line_through(wall.end, wall.start)
    left, right = wall.left_thickness, wall.right_thickness
    # The wire's own ends are corners too, so that bodies in line share them exactly.
    ends = [forwards.at(0, left), wall.start, forwards.at(0, -right), backwards.at(0, right), wall.end]
    return Polygon([*ends, backwards.at(0, -left)])


def _outer_corners(walls: tuple[Wall, ...]) -> list[Polygon]:
    """The wedges that the bodies of outer walls leave open where the contour turns outwards."""
    outer = [(wall.start, wall.end, wall.right_thickness) for wall in walls if wall.right_face == OUTSIDE]
    outer += [(wall.end, wall.start, wall.left_thickness) for wall in walls if wall.left_face == OUTSIDE]
    leaving = {start: (line_through(start, end), thickness) for start, end, thickness in outer}
    wedges = []
    for start, end, thickness in outer:
        before = Line(end, line_through(start, end).direction)
        after, next_thickness = leaving[end]
        if before.sine(after) > LEAST_TURN and thickness and next_thickness:
            face = Line(before.at(0, -thickness), before.direction)
            next_face = Line(after.at(0, -next_thickness), after.direction)
            corners = [end, face.origin, next_face.origin]
            mitre = face.meet(next_face)
            is_short = math.dist(mitre, end) <= LONGEST_MITRE * max(thickness, next_thickness)
            is_ahead = face.along(mitre) >= 0 >= next_face.along(mitre)
            if is_short and is_ahead:
                corners.append(mitre)
            wedges += polygons_of(shapely.MultiPoint(corners).convex_hull)
    return wedges


def _without_overlaps(claims: list[DrawnWall], outlines: list[Polygon]) -> list[DrawnWall]:
    shapes = outlines + [claim.outline for claim in claims]
    tree = shapely.STRtree(shapes)
    tiles = []
    for index, claim in enumerate(claims, start=len(outlines)):
        earlier = [shapes[other] for other in sorted(tree.query(claim.outline, "intersects")) if other < index]
        rest = shapely.difference(claim.outline, _union(earlier), grid_size=GRID)
        tiles += [replace(claim, outline=part) for part in _without_slivers(rest)]
    return tiles


def _attach_junction(junction: Polygon, tiles: list[DrawnWall]) -> None:
    """Merges the junction into the tile that touches it most, or adds it as a tile if none touches it."""
    reach = junction.buffer(COINCIDENT, join_style="mitre")
    contacts = shapely.area(shapely.intersection(reach, [tile.outline for tile in tiles])) if tiles else [0.0]
    index = max(range(len(contacts)), key=lambda index: contacts[index])
    if contacts[index] > 0:
        seam = reach.intersection(tiles[index].outline.buffer(COINCIDENT, join_style="mitre"))
        whole = _union([tiles[index].outline, junction, seam]).simplify(2 * COINCIDENT)
        tiles[index] = replace(tiles[index], outline=polygons_of(whole)[0])
    else:
        tiles.append(DrawnWall(outline=junction))


def _union(shapes: Sequence[BaseGeometry]) -> Polygon:
    return shapely.union_all(shapes, grid_size=GRID)  # type: ignore[return-value]


def _without_slivers(area: BaseGeometry) -> list[Polygon]:
    """The area's polygons, largest first, less slivers and spikes."""
    core = shapely.buffer(area, -SLIVER / 2, join_style="mitre")
    mitred = shapely.buffer(core, SLIVER / 2 + 10 * GRID, join_style="mitre", mitre_limit=SHARP_MITRE_LIMIT)
    regrown = shapely.make_valid(mitred)
    parts = polygons_of(shapely.intersection(_union(polygons_of(area)), _union(polygons_of(regrown)), grid_size=GRID))
    return [part for part in parts if part.area > SLIVER**2]
