"""Traces each floor, checks the result against the drawing, and leaves solid whatever it got wrong."""

import math
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import Polygon

from plans.drawing import Drawing, DrawnFloor, DrawnRoom
from plans.faces import polygons_of, rings_of
from plans.outlines import room_outlines
from plans.parts import Point
from plans.plan import Floor, Plan, Room, Wall
from plans.tracing.assembly import assemble
from plans.tracing.cells import Side, build_cells
from plans.tracing.cleaning import clean_rooms, opened
from plans.tracing.edges import Edge, edge_rings
from plans.tracing.gaps import with_drawn_gaps
from plans.tracing.junctions import resolve_junctions
from plans.tracing.masonry import drawn_masonry, with_outer_thickness, with_traits
from plans.tracing.pieces import cut_into_pieces
from plans.tracing.shafts import close_slots
from plans.tracing.strips import Strip, cut_around, find_strips
from plans.tracing.tolerances import FIDELITY, NICK
from plans.tracing.wires import find_wires

FIRST_PATCH_RADIUS = 0.1
MOST_ATTEMPTS = 10
FALLBACK_GRID = 0.002


def trace(drawing: Drawing) -> Plan:
    notes = list(drawing.notes)
    floors = tuple(_trace_floor(floor, notes) for floor in drawing.floors)
    return Plan(floors=floors, name=drawing.name, north=drawing.north, links=drawing.links, notes=tuple(notes))


def _trace_floor(drawn: DrawnFloor, notes: list[str]) -> Floor:
    cleaned = clean_rooms(drawn, notes)
    rooms = tuple(Room(name=room.name, type=room.type, private=room.private, locked=room.locked) for room in cleaned)
    masonry = drawn_masonry(drawn)
    walls = _find_walls(cleaned, rooms, drawn, masonry) if rooms else []
    if walls is None:
        notes.append(f"Floor {drawn.name}: its partitions could not be traced, so none of them can move.")
        walls = _walls_on_faces([room.outline for room in cleaned])
    walls = with_outer_thickness(close_slots(walls, drawn, masonry), cleaned, masonry)
    return Floor(
        name=drawn.name,
        elevation=drawn.elevation,
        rooms=rooms,
        walls=tuple(with_drawn_gaps(with_traits(walls, drawn), cleaned, drawn)),
        doors=drawn.doors,
        windows=drawn.windows,
        fixtures=drawn.fixtures,
        zones=drawn.zones,
    )


@dataclass
class _Patch:
    """A place that was traced wrongly, where the masonry is to stay solid."""

    centre: Point
    radius: float


def _find_walls(
    cleaned: list[DrawnRoom], rooms: tuple[Room, ...], drawn: DrawnFloor, masonry: shapely.Geometry
) -> list[Wall] | None:
    outlines = [room.outline for room in cleaned]
    rings = edge_rings(outlines)
    strips = find_strips([edge for ring in rings for edge in ring], outlines, masonry)
    columns = [part for wall in drawn.walls if wall.column for part in polygons_of(shapely.make_valid(wall.outline))]
    patches: list[_Patch] = []
    for _ in range(MOST_ATTEMPTS):
        obstacles = columns + [shapely.Point(patch.centre).buffer(patch.radius, quad_segs=2) for patch in patches]
        walls, faults = assemble(_cells(rings, strips, obstacles))
        faults = faults or _strays(Floor(rooms=rooms, walls=tuple(walls)), outlines)
        if not faults:
            return walls
        _patch_over(faults, patches)
    return None


def _cells(rings: list[list[Edge]], strips: list[Strip], obstacles: list[Polygon]) -> list[Side]:
    wires = find_wires([part for strip in strips for part in cut_around(strip, obstacles)])
    return build_cells([resolve_junctions(ring, obstacles) for ring in cut_into_pieces(rings, wires)], wires)


def _strays(floor: Floor, outlines: list[Polygon]) -> list[Point]:
    """Where the outlines that the walls give are not those that were drawn."""
    places = []
    for room, (traced, drawn) in enumerate(zip(room_outlines(floor), outlines, strict=True)):
        if traced is None:
            places += _suspect_corners(floor, room) or rings_of(drawn)[0]
            continue
        for one, other in ((traced, drawn), (drawn, traced)):
            parts = polygons_of(one.difference(other.buffer(FIDELITY, join_style="mitre")))
            places += [(part.centroid.x, part.centroid.y) for part in parts if not _is_excusable(part, floor)]
    return places


def _suspect_corners(floor: Floor, room: int) -> list[Point]:
    """A room with no valid outline does not say where it broke. It is most likely at a short wall."""
    walls = [wall for wall in floor.walls if room in (wall.left_face, wall.right_face)]
    return [wall.start for wall in walls if math.dist(wall.start, wall.end) < 2 * FIRST_PATCH_RADIUS]


def _is_excusable(stray: Polygon, floor: Floor) -> bool:
    """A chip off a corner, or floor that changed rooms when an open boundary gave way."""
    if shapely.minimum_bounding_radius(stray) <= NICK:
        return True
    boundaries = shapely.MultiLineString([(wall.start, wall.end) for wall in floor.walls if wall.open])
    return boundaries.buffer(NICK + FIDELITY).contains(stray)


def _patch_over(faults: list[Point], patches: list[_Patch]) -> None:
    """A fault that comes back beside its patch doubles it."""
    handled: list[_Patch] = []
    for fault in faults:
        near = [patch for patch in patches if math.dist(patch.centre, fault) <= 2 * patch.radius]
        if not near:
            patches.append(_Patch(fault, FIRST_PATCH_RADIUS))
            handled.append(patches[-1])
        elif not any(patch in handled for patch in near):
            near[0].radius *= 2
            handled.append(near[0])


def _walls_on_faces(outlines: list[Polygon]) -> list[Wall]:
    """The last resort: every wall lies on a room's face, and rooms that touch are parted by a hair."""
    sides = []
    for room, outline in enumerate(outlines):
        shrunk = opened(outline.buffer(-FALLBACK_GRID, join_style="mitre"), 2 * FALLBACK_GRID).simplify(FALLBACK_GRID)
        for ring in rings_of(shapely.orient_polygons((polygons_of(shrunk) or [outline])[0])):
            sides += [Side(room, start, end) for start, end in pairwise(ring + ring[:1])]
    return assemble(sides)[0]
