"""What stands in the way besides walls and fixtures, as masonry or as locked fixtures."""

from collections.abc import Container, Sequence
from itertools import product

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity
from plans.formats.ifc.floors import FLOORED_SHARE
from plans.formats.ifc.footprints import across_studs
from plans.formats.ifc.levels import STEP, Level
from plans.formats.ifc.rectangles import tightest_box
from plans.formats.ifc.standing import Parts, Role, standing_parts
from plans.geometry.faces import polygons_of
from plans.importing.stairs import stairwells
from plans.importing.survey import FoundStair
from plans.importing.words import is_not_floor
from plans.model.drawing import DrawnWall
from plans.model.parts import Fixture
from plans.tracing.cleaning import closed, opened

_DOORWAY = 1.3  # m, the widest gap in the outer walls that still leaves an inside
_BALUSTER_GAP = 0.2  # m
_STUD_BAY = 0.7  # m; posts that stand farther apart, and are no wall's parts, can be passed between
_BESIDE_A_STAIR = 0.15  # m
_RAFTER_REACH = 0.6  # m from where the roof itself is too low
_AT_THE_STEPS = 0.6  # m
_NARROWEST_FLOOR = 0.4  # m
_WHOLE_SHARE = 0.95  # of a floor
_THINNEST = 0.005  # m
_SMALLEST = 0.0004  # m²
_SQUARED_OFF = 0.06  # m that a box may stray from an outline
_BOXY_SHARE = 0.7  # of the tightest box
_OUTLINE_TOLERANCE = 0.01  # m
_FIXTURE_ROLES: tuple[Role, ...] = ("equipment", "unknown", "platform", "roof")
_DOUBTS: dict[Role, tuple[str, str]] = {
    "unknown": ("object", "Took {} of no known kind for a fixed obstacle. If it can be moved, export it as furniture."),
    "platform": ("raised floor", "Took {} for an obstacle. If it is walked on, give it a space of its own."),
}


def add_obstacles(context: ReadContext, already_read: Container[Entity], stairs: Sequence[FoundStair]) -> None:
    """Only what is indoors counts, since the railings of a porch would make a room of it."""
    for level, parts in standing_parts(context, already_read).items():
        parts["platform"] += [steps for steps in level.steps if not _joins_two_levels(steps, level)]
        level.lines += [area for areas in parts.values() for area in areas]
        if not any(parts.values()):
            continue
        masonry = shapely.union_all([wall.outline for wall in level.walls])
        rooms = [room.outline for room in level.rooms]
        built = closed(shapely.union_all([masonry, *rooms, *(door.outline for door in level.doors)]), _DOORWAY)
        indoors = shapely.union_all([Polygon(part.exterior) for part in polygons_of(built)])
        flights = _flights(stairs, level.height - context.levels.datum)
        _count_rafters_as_roof(parts)
        free = indoors.difference(masonry)
        railings = _barrier(parts["railing"], flights)
        # A door goes through a lining, as through any layer of its wall, but never through a column.
        _add_masonry(level, shapely.union_all(parts["lining"]) & free, column=False)
        _add_masonry(level, _barrier(parts["frame"], flights) & free, column=True)
        _add_masonry(level, (railings & free).difference(shapely.union_all(rooms)), column=True)
        for room in rooms:  # a railing takes nothing from the area of a room
            _add_fixtures(context, level, "railing", [railings], room & free)
        floors = [room.outline.intersection(free) for room in level.rooms if not is_not_floor(room.name)]
        for rest in polygons_of(opened(free.difference(shapely.union_all(rooms)), _NARROWEST_FLOOR)):
            if _is_mostly_under(rest, parts["roof"]):
                level.walls.append(DrawnWall(outline=rest, column=True, locked=True))  # the eaves
            else:
                floors.append(rest)
        for floor, role in product(floors, _FIXTURE_ROLES):
            _add_fixtures(context, level, role, parts[role], floor.difference(flights))


def _flights(stairs: Sequence[FoundStair], elevation: float) -> BaseGeometry:
    """Return the floor under the stairs that start or end at a height. They become obstacles of their own later."""
    starting = (stair for stair in stairs if abs(stair.bottom - elevation) < STEP)
    return shapely.union_all([stairwells(stairs, elevation), *(stair.outline for stair in starting)])


def _count_rafters_as_roof(parts: Parts) -> None:
    if roof := shapely.union_all(parts["roof"]):
        near = roof.buffer(_RAFTER_REACH)
        parts["roof"] += [area for area in parts["frame"] if near.covers(area)]
        parts["frame"] = [area for area in parts["frame"] if not near.covers(area)]


def _barrier(areas: Sequence[BaseGeometry], flights: BaseGeometry) -> BaseGeometry:
    """Close the gaps between bars. What runs beside a flight is the stair's own, and would only narrow its ends."""
    area = closed(across_studs(shapely.union_all(areas), _STUD_BAY), _BALUSTER_GAP)
    return area.difference(flights.buffer(_BESIDE_A_STAIR, quad_segs=1)) if flights else area


def _add_masonry(level: Level, area: BaseGeometry, column: bool) -> None:
    level.walls += [DrawnWall(outline=outline, column=column, bearing=False) for outline in _outlines(area)]


def _is_mostly_under(floor: BaseGeometry, areas: Sequence[BaseGeometry]) -> bool:
    return shapely.union_all(areas).intersection(floor).area > _WHOLE_SHARE * floor.area


def _joins_two_levels(steps: BaseGeometry, level: Level) -> bool:
    """The rooms' own levels stand for the steps between them."""
    return len({room.level for room in level.rooms if room.outline.dwithin(steps, _AT_THE_STEPS)}) > 1


def _add_fixtures(
    context: ReadContext, level: Level, role: Role, areas: Sequence[BaseGeometry], floor: BaseGeometry
) -> None:
    """Add what stands on one room's floor. What covers most of it is the floor itself, or a volume drawn over it."""
    within = [part for area in areas if (part := area.intersection(floor)).area]
    kept = [area for area in within if role in ("roof", "railing") or area.area < FLOORED_SHARE * floor.area]
    if role == "roof" and kept and _is_mostly_under(floor, kept):
        sentence = "Read {} with less than 1.9 m of headroom throughout as free floor. Check that it can be used."
        return context.notes.add_doubt("room", sentence, floor, level.name)
    if role == "unknown" and len(kept) < len(within):
        sentence = "Left out {} of no known kind that fills a room. If it is solid, export it as a wall."
        context.notes.add_doubt("object", sentence, floor, level.name)
    taken = shapely.union_all([fixture.outline for fixture in level.fixtures if not fixture.level_access])
    standing = closed(shapely.union_all(kept), _BALUSTER_GAP).intersection(floor).difference(taken)
    for outline in _outlines(standing):
        level.fixtures += [Fixture(type="other", outline=part, locked=True) for part in _without_holes(outline)]
        if role in _DOUBTS:
            context.notes.add_doubt(*_DOUBTS[role], outline, level.name)
        elif role == "roof":
            context.notes.add("strip", "Took {} of floor with less than 1.9 m under a roof for an obstacle.")


def _outlines(area: BaseGeometry) -> list[Polygon]:
    """Square off what is nearly a rectangle, since round bars and fins would give the plan thousands of corners."""
    outlines = []
    for part in polygons_of(opened(shapely.MultiPolygon(polygons_of(area)), _THINNEST)):
        if part.area > _SMALLEST:
            box = tightest_box(part).outline
            is_boxy = part.area > _BOXY_SHARE * box.area and box.hausdorff_distance(part) < _SQUARED_OFF
            outlines += [box] if is_boxy else polygons_of(part.simplify(_OUTLINE_TOLERANCE))
    return outlines


def _without_holes(outline: Polygon) -> list[Polygon]:
    """A fixture has one ring, so the strip that runs all round under a hipped roof is cut in two."""
    if not outline.interiors:
        return [outline]
    left, bottom, right, top = outline.bounds
    x = Polygon(outline.interiors[0]).point_on_surface().x
    halves = (outline.intersection(shapely.box(a, bottom, b, top)) for a, b in ((left, x), (x, right)))
    return [piece for half in halves for part in polygons_of(half) for piece in _without_holes(part)]
