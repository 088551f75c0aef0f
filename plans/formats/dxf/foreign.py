"""One floor from marks that other programs drew."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.arcs import arcs_of
from plans.formats.dxf.fixtures import fixtures_of
from plans.formats.dxf.gaps import Masonry
from plans.formats.dxf.labels import labels_of
from plans.formats.dxf.layers import ANNOTATIONS, UNKNOWN, Sorted, listed
from plans.formats.dxf.marks import Mark, holes_of
from plans.formats.dxf.openings import openings_of
from plans.formats.dxf.rooms import layers_of_rooms, outlines_of
from plans.formats.dxf.stairs import stairs_and_lifts
from plans.formats.dxf.swings import is_leaf_arc, sector
from plans.formats.dxf.walls import columns_of, walls_of
from plans.importing.survey import FoundRoom, SurveyFloor
from plans.model.drawing import DrawnWall
from plans.pictures.geometry import covered_by, grown, without_gaps

_OUTER_WALL = 0.3
_BALCONY = 4.0  # how far a room may reach beyond the walls
_SMALLEST_HOME = 3.0  # m², of its largest room
_USED = ("rooms", "walls", "columns", "doors", "windows", "openings", "fixtures")


def with_foreign(floor: SurveyFloor, sorted_marks: Sorted, notes: list[str]) -> SurveyFloor:
    """The floor, which may hold this program's own parts already, with all that the marks add."""
    marks = defaultdict(list, sorted_marks)
    is_new = not floor.rooms
    shapes = [mark.shape for mark in marks["walls"] + marks["rooms"] or marks[UNKNOWN] + marks[ANNOTATIONS]]
    extent = shapely.GeometryCollection(shapes + [room.outline for room in floor.rooms]).convex_hull
    labels = labels_of(marks["labels"], extent.buffer(0 if marks["rooms"] else _BALCONY))
    walls = walls_of(_without_swings(marks["walls"]), notes)
    if is_new and not marks["rooms"]:
        marks["rooms"] = layers_of_rooms(marks[UNKNOWN] + marks[ANNOTATIONS], labels, Masonry(covered_by(walls)))
    if is_new and not walls and not marks["rooms"]:
        marks["walls"] = _likeliest_walls(marks[UNKNOWN])
        taken = set(marks["walls"])
        marks[UNKNOWN] = [mark for mark in marks[UNKNOWN] if mark not in taken]
        walls = walls_of(_without_swings(marks["walls"]), notes)
    masonry = Masonry(without_gaps(covered_by([*floor.walls, *walls]), 0.02))
    outlines = outlines_of(marks["rooms"], labels, masonry)
    rooms = (*floor.rooms, *(FoundRoom(name="", outline=outline) for outline in outlines))
    indoors = covered_by(rooms)
    if not walls and is_new:
        masonry = Masonry(grown(indoors, _OUTER_WALL).difference(without_gaps(indoors, 0.04)))
    doors, windows = openings_of(marks, masonry, indoors, (*floor.doors, *floor.windows), notes)
    shell = shapely.union_all([masonry.solid, covered_by([*doors, *windows])])
    spaces = _spaces(outlines, shell)
    if is_new and not outlines and not any(space.area > _SMALLEST_HOME for space in spaces):
        return floor
    names, flights = stairs_and_lifts(marks, spaces, labels)
    used = [f"{role}: {listed(mark.layer for mark in marks[role])}" for role in _USED if marks[role]]
    if used:
        notes.append(f"Layers read as {'; '.join(used)}. Correct them with --layer ROLE=NAME.")
    return replace(
        floor,
        rooms=rooms,
        labels=(*labels, *names),
        walls=(*floor.walls, *walls, *_apart(columns_of(marks["columns"]), masonry)),
        doors=(*floor.doors, *doors),
        windows=(*floor.windows, *windows),
        fixtures=(*floor.fixtures, *fixtures_of(marks["fixtures"], shell, labels, notes), *flights),
    )


def _likeliest_walls(marks: Sequence[Mark]) -> list[Mark]:
    """Where no layer's name tells: all that is on the layer with the most line, but for small blocks."""
    lengths: dict[str, float] = defaultdict(float)
    sizes: dict[object, float] = defaultdict(float)
    for mark in marks:
        sizes[mark.blocks] += mark.shape.length
    loose = [mark for mark in marks if not mark.blocks or sizes[mark.blocks] > 40]
    for mark in loose:
        lengths[mark.layer] += mark.shape.length
    longest = max(lengths, key=lengths.__getitem__, default=None)
    return [mark for mark in loose if mark.layer == longest]


def _without_swings(marks: Sequence[Mark]) -> list[Mark]:
    """Doors are sometimes drawn on the walls' layer: a lone quarter circle, with a leaf from its centre."""
    arcs = [arc for mark in marks for arc in arcs_of(mark) if is_leaf_arc(arc) and 80 < arc.sweep < 100]
    centres = shapely.STRtree([shapely.Point(arc.centre) for arc in arcs])
    lines = shapely.STRtree([mark.line for mark in marks])
    lone = [
        sector(arc).buffer(0.05)
        for arc, centre in zip(arcs, centres.geometries, strict=True)
        if len(centres.query(centre, "dwithin", 0.02)) == 1 and len(lines.query(centre, "dwithin", 0.05))
    ]
    swept = shapely.STRtree(lone)
    return [mark for mark in marks if mark.shape.length < 0.4 or not len(swept.query(mark.shape, "within"))]


def _spaces(outlines: list[Polygon], shell: BaseGeometry) -> list[Polygon]:
    enclosed = holes_of(without_gaps(shapely.union_all([shell, *outlines]), 0.06))
    return outlines + [space for space in enclosed if space.area > 0.8]


def _apart(columns: list[DrawnWall], masonry: Masonry) -> list[DrawnWall]:
    """A column inside a wall is a bearing stretch of that wall."""
    return [replace(column, column=masonry.share_of(column.outline) < 0.5) for column in columns]
