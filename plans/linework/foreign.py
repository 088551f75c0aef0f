"""One floor from primitives that other programs drew."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.importing.survey import FoundRoom, SurveyFloor
from plans.linework.arcs import arcs_of
from plans.linework.fixtures import fixtures_of
from plans.linework.gaps import Masonry
from plans.linework.labels import labels_of
from plans.linework.layers import ANNOTATIONS, UNKNOWN, ByRole, layer_list
from plans.linework.openings import openings_of
from plans.linework.primitives import Primitive, holes_of
from plans.linework.rooms import layers_of_rooms, outlines_of
from plans.linework.stairs import stairs_and_lifts
from plans.linework.swings import is_leaf_arc, sector
from plans.linework.walls import columns_of, walls_of
from plans.model.drawing import DrawnWall
from plans.pictures.geometry import covered_by, grown, without_gaps

_OUTER_WALL = 0.3  # m thick, assumed where only rooms are drawn
_BALCONY_REACH = 4.0  # m that a room may reach beyond the walls
_MIN_LARGEST_ROOM = 3.0  # m²; walls that enclose nothing larger are no home
_QUARTER_TURN = (80, 100)  # degrees
_REPORTED_ROLES = ("rooms", "walls", "columns", "doors", "windows", "openings", "fixtures")
_WALL_CRACK = 0.02  # m; a narrower gap between walls is closed
_ROOM_CRACK = 0.04  # m; rooms that are closer have no wall between them
_SMALL_BLOCK = 40  # m of line
_SWING_MARGIN = 0.05  # m
_CONCENTRIC = 0.02  # m between the centres of two arcs, as of a curved wall's faces
_SHORTEST_SWING_LINE = 0.4  # m
_ENCLOSURE_CRACK = 0.06  # m; walls that miss each other by this much still enclose a space
_SMALLEST_SPACE = 0.8  # m²


def with_foreign(floor: SurveyFloor, by_role: ByRole, notes: list[str]) -> SurveyFloor:
    """Add what the foreign primitives show to the floor, which may already hold native parts."""
    primitives = defaultdict(list, by_role)
    is_new = not floor.rooms
    shapes = [
        primitive.shape
        for primitive in primitives["walls"] + primitives["rooms"] or primitives[UNKNOWN] + primitives[ANNOTATIONS]
    ]
    extent = shapely.GeometryCollection(shapes + [room.outline for room in floor.rooms]).convex_hull
    labels = labels_of(primitives["labels"], extent.buffer(0 if primitives["rooms"] else _BALCONY_REACH))
    walls = walls_of(_without_swings(primitives["walls"]), notes)
    if is_new and not primitives["rooms"]:
        primitives["rooms"] = layers_of_rooms(
            primitives[UNKNOWN] + primitives[ANNOTATIONS], labels, Masonry(covered_by(walls))
        )
    if is_new and not walls and not primitives["rooms"]:
        primitives["walls"] = _likeliest_walls(primitives[UNKNOWN])
        taken = set(primitives["walls"])
        primitives[UNKNOWN] = [primitive for primitive in primitives[UNKNOWN] if primitive not in taken]
        walls = walls_of(_without_swings(primitives["walls"]), notes)
    masonry = Masonry(without_gaps(covered_by([*floor.walls, *walls]), _WALL_CRACK))
    outlines = outlines_of(primitives["rooms"], labels, masonry)
    rooms = (*floor.rooms, *(FoundRoom(name="", outline=outline) for outline in outlines))
    indoors = covered_by(rooms)
    if not walls and is_new:
        masonry = Masonry(grown(indoors, _OUTER_WALL).difference(without_gaps(indoors, _ROOM_CRACK)))
    doors, windows = openings_of(primitives, masonry, indoors, (*floor.doors, *floor.windows), notes)
    shell = shapely.union_all([masonry.solid, covered_by([*doors, *windows])])
    spaces = _spaces(outlines, shell)
    if is_new and not outlines and not any(space.area > _MIN_LARGEST_ROOM for space in spaces):
        return floor
    names, flights = stairs_and_lifts(primitives, spaces, labels)
    used = [
        f"{role}: {layer_list(primitive.layer for primitive in primitives[role])}"
        for role in _REPORTED_ROLES
        if primitives[role]
    ]
    if used:
        notes.append(f"Layers read as {'; '.join(used)}. Correct them with --layer ROLE=NAME.")
    return replace(
        floor,
        rooms=rooms,
        labels=(*labels, *names),
        walls=(*floor.walls, *walls, *_with_embedded_as_walls(columns_of(primitives["columns"]), masonry)),
        doors=(*floor.doors, *doors),
        windows=(*floor.windows, *windows),
        fixtures=(*floor.fixtures, *fixtures_of(primitives["fixtures"], shell, labels, notes), *flights),
    )


def _likeliest_walls(primitives: Sequence[Primitive]) -> list[Primitive]:
    """Where no layer is named as walls, take the layer with the greatest length of line, less its small blocks."""
    lengths: dict[str, float] = defaultdict(float)
    sizes: dict[object, float] = defaultdict(float)
    for primitive in primitives:
        sizes[primitive.blocks] += primitive.shape.length
    loose = [primitive for primitive in primitives if not primitive.blocks or sizes[primitive.blocks] > _SMALL_BLOCK]
    for primitive in loose:
        lengths[primitive.layer] += primitive.shape.length
    longest = max(lengths, key=lengths.__getitem__, default=None)
    return [primitive for primitive in loose if primitive.layer == longest]


def _without_swings(primitives: Sequence[Primitive]) -> list[Primitive]:
    """Doors are sometimes drawn on the walls' layer: a lone quarter circle, with a leaf from its centre."""
    least, most = _QUARTER_TURN
    arcs = [
        arc for primitive in primitives for arc in arcs_of(primitive) if is_leaf_arc(arc) and least < arc.sweep < most
    ]
    centres = shapely.STRtree([shapely.Point(arc.centre) for arc in arcs])
    lines = shapely.STRtree([primitive.line for primitive in primitives])
    lone = [
        sector(arc).buffer(_SWING_MARGIN)
        for arc, centre in zip(arcs, centres.geometries, strict=True)
        if len(centres.query(centre, "dwithin", _CONCENTRIC)) == 1
        and len(lines.query(centre, "dwithin", _SWING_MARGIN))
    ]
    swept = shapely.STRtree(lone)
    return [
        primitive
        for primitive in primitives
        if primitive.shape.length < _SHORTEST_SWING_LINE or not len(swept.query(primitive.shape, "within"))
    ]


def _spaces(outlines: list[Polygon], shell: BaseGeometry) -> list[Polygon]:
    enclosed = holes_of(without_gaps(shapely.union_all([shell, *outlines]), _ENCLOSURE_CRACK))
    return outlines + [space for space in enclosed if space.area > _SMALLEST_SPACE]


def _with_embedded_as_walls(columns: list[DrawnWall], masonry: Masonry) -> list[DrawnWall]:
    """A column inside a wall is a bearing stretch of that wall."""
    return [replace(column, column=masonry.coverage_of(column.outline) < 0.5) for column in columns]
