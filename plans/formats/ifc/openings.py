"""Doors, windows, curtain walls, and openings that nothing fills."""

import math
from dataclasses import asdict, replace
from statistics import median_low
from typing import NamedTuple

import shapely

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import (
    Entity,
    enum_value,
    flag,
    host_of,
    is_any,
    is_native,
    native_properties,
    number,
    parts_of,
    stored_traits,
    whole_of,
)
from plans.formats.ifc.leaves import with_leaf
from plans.formats.ifc.levels import FLUSH, SAME_FLOOR, Level
from plans.formats.ifc.rectangles import (
    beyond_its_wall,
    box_along,
    cut_through,
    is_a_niche,
    panes_beside_doors,
    sides_of,
    tightest_box,
)
from plans.formats.ifc.shapes import Body
from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnWall
from plans.model.limits import HIGHEST_THRESHOLD
from plans.model.parts import Door, Opening, Window, read_door_traits
from plans.tracing.cleaning import closed

OVERCUT = 0.02  # m; native openings pass each face of their wall by this much, so that viewers cut cleanly
_FRAME = 0.3  # m by which an opening may differ in width from what fills it
_LOWEST_DOOR = 1.2  # m
_NARROWEST_PASSAGE = 0.5  # m
_THINNEST_GLAZING, _THICKEST_GLAZING = 0.05, 0.6  # m
_SAME_SIZE = 1e-4  # m
_BESIDE_A_DOOR = 0.1  # m
_SEVERAL_DOORS = 3


class Cut(NamedTuple):
    """An opening's rectangle in plan, and the body that gives its heights."""

    gap: Opening
    body: Body


def add_openings(context: ReadContext) -> None:
    for door in context.model.by_type("IfcDoor"):
        _add_door(context, door)
    for window in context.model.by_type("IfcWindow"):
        _add_window(context, window)
    for curtain in context.model.by_type("IfcCurtainWall"):
        _add_curtain_wall(context, curtain)
    for opening in context.model.by_type("IfcOpeningElement"):
        if not opening.HasFillings and not flag(native_properties(opening), "Continuation") and _is_in_a_wall(opening):
            _add_bare_opening(context, opening)
    for level in context.levels.all:
        _allow_for_screed(context, level)


def _is_in_a_wall(opening: Entity) -> bool:
    host = host_of(opening)
    return any(each and is_any(each, "IfcWall", "IfcColumn") for each in (host, host and whole_of(host)))


def _opening_of(element: Entity) -> Entity | None:
    return next((relation.RelatingOpeningElement for relation in element.FillsVoids), None)


def _as_written(context: ReadContext, opening: Entity, body: Body) -> Opening | None:
    """Read a native opening exactly, if it still has the depth that it was written with."""
    if (depth := number(native_properties(opening), "Depth")) is None:
        return None
    gap = box_along(body.footprint, context.placements.x_axis(opening))
    return replace(gap, depth=depth) if math.isclose(gap.depth, depth + 2 * OVERCUT, abs_tol=_SAME_SIZE) else None


def _cut(context: ReadContext, opening: Entity) -> Cut | None:
    body, host = context.shapes.body(opening), host_of(opening)
    if body and (gap := _as_written(context, opening, body)):
        return Cut(gap, body)
    context.reshaped = True
    wall = host and context.shapes.body(host)
    gap = cut_through(wall.footprint, body.footprint) if body and wall else None
    return Cut(gap, body) if gap and body else None


def locate_opening(context: ReadContext, element: Entity) -> Cut | None:
    """Locate a door or a window.

    The element's opening is simpler and truer than its own shape, which has trim and handles. The shape is used where
    the opening is missing, shared or too wide.
    """
    opening = _opening_of(element)
    width = (element.OverallWidth or 0.0) * context.placements.scale
    cut = _cut(context, opening) if opening else None
    if cut and cut.gap.width < width - OVERCUT and not is_native(element):
        cut = Cut(beyond_its_wall(cut.gap, cut.body.footprint), cut.body)
    if cut and is_native(element):
        filling = context.shapes.body(element)
        if filling is None or filling.footprint.centroid.dwithin(
            shapely.Point(cut.gap.centre), cut.gap.depth / 2 + OVERCUT
        ):
            return cut
    elif cut and opening and len(opening.HasFillings) == 1 and (not width or cut.gap.width < width + _FRAME):
        return cut
    context.reshaped = True
    body = context.shapes.body(element)
    if body is None:
        return cut
    sides = [cut.gap.along] if cut else [context.placements.x_axis(element), *sides_of(body.footprint)]
    boxes = [box_along(body.footprint, side) for side in sides]
    if fitting := next((box for box in boxes if width and abs(box.width - width) < _FRAME), None):
        return Cut(replace(fitting, width=min(width, fitting.width)), body)
    return Cut(boxes[0] if cut else tightest_box(body.footprint), body)


def _add_door(context: ReadContext, element: Entity) -> None:
    if not (place := locate_opening(context, element)):
        return context.notes.add_shapeless("door")
    gap, body = place
    stored = native_properties(element)
    level = context.levels.under(element, body)
    if not stored and (body.top - body.bottom < _LOWEST_DOOR or body.bottom > level.highest + SAME_FLOOR):
        return context.notes.add("door", "Skipped {} too low or too far off the floor to walk through.")
    same_width = math.isclose(number(stored, "Width") or 0.0, gap.width, abs_tol=_SAME_SIZE)
    level.doors.append(with_leaf(context, element, _door(place, element, level), stored if same_width else {}))


def _door(cut: Cut, element: Entity, level: Level) -> Door:
    if stored := native_properties(element):
        return Door(**asdict(cut.gap), **stored_traits(stored, read_door_traits))
    floors = [room.level or 0.0 for room in level.rooms if room.outline.dwithin(cut.gap.outline, _BESIDE_A_DOOR)]
    sill = cut.body.bottom - level.height - max(floors, default=0.0)
    return Door(**asdict(cut.gap), threshold=round(sill, 3) if FLUSH < sill <= HIGHEST_THRESHOLD else None)


def _allow_for_screed(context: ReadContext, level: Level) -> None:
    """Where most doors stand the same height off the floor, the rooms were drawn from the slab under the screed."""
    sills = [door.threshold or 0.0 for door in level.doors]
    if len(sills) >= _SEVERAL_DOORS and not any(map(is_native, level.storeys)) and (screed := median_low(sills)):
        left = [round(sill - screed, 3) for sill in sills]
        level.doors = [replace(d, threshold=h if h > FLUSH else None) for d, h in zip(level.doors, left, strict=True)]
        context.notes.add_sentence(
            f"Most doors on {level.name or 'a floor'} start {screed:.2f} m above the rooms. That was taken for a floor "
            "covering. If they have thresholds, give those with --threshold."
        )


def _add_window(context: ReadContext, element: Entity) -> None:
    opening = _opening_of(element)
    host = opening and host_of(opening)
    if enum_value(element, "PredefinedType") in ("SKYLIGHT", "LIGHTDOME") or (
        host and is_any(host, "IfcRoof", "IfcSlab")
    ):
        return context.notes.add("roof window", "Skipped {}.")
    if not (place := locate_opening(context, element)):
        return context.notes.add_shapeless("window")
    gap, body = place
    for level in dict.fromkeys([context.levels.under(element, body), *context.levels.crossed(element, body)]):
        if is_native(element):
            level.windows.append(Window(**asdict(gap)))
        else:
            _glaze(level, gap)


def _glaze(level: Level, gap: Opening) -> None:
    level.windows += [Window(**asdict(pane)) for pane in panes_beside_doors(gap, list(level.doors))]


def _add_curtain_wall(context: ReadContext, curtain: Entity) -> None:
    """Add a wall that is all glazed: one window if the wall is straight, and else one for each panel."""
    body = context.shapes.body(curtain)
    if body is None:
        if not parts_of(curtain):
            context.notes.add_shapeless("curtain wall")
        return
    runs = [tightest_box(body.footprint)]
    outline = None
    if runs[0].depth > _THICKEST_GLAZING:
        panels = (context.shapes.body(part) for part in parts_of(curtain) if part.is_a("IfcPlate"))
        runs = [tightest_box(panel.footprint) for panel in panels if panel]
        outline = closed(body.footprint, _FRAME)
    runs = [replace(run, depth=max(run.depth, _THINNEST_GLAZING)) for run in runs]
    masonry = shapely.union_all([outline, *(run.outline for run in runs)])
    for level in context.levels.crossed(curtain, body):
        level.walls += [DrawnWall(outline=part, locked=True) for part in polygons_of(masonry)]
        for run in runs:
            _glaze(level, run)


def _add_bare_opening(context: ReadContext, opening: Entity) -> None:
    if not (cut := _cut(context, opening)):
        # Some programs repeat an opening in the walls next to its own, which it does not touch.
        if not context.shapes.body(opening):
            context.notes.add_shapeless("opening")
        return
    gap, body = cut
    level, wall = context.levels.under(opening, body), context.shapes.body(host_of(opening))
    if not is_native(opening):
        # Each leaf of a layered wall has an opening of its own, and only one of them is filled.
        if any(each.outline.dwithin(shapely.Point(gap.centre), _FRAME) for each in (*level.doors, *level.windows)):
            return None
        passable = gap.width >= _NARROWEST_PASSAGE and context.levels.is_at_floor(level, body)
        if not passable or (wall and is_a_niche(gap, wall.footprint)):
            return context.notes.add("opening", "Skipped {} that one cannot walk through, such as niches and hatches.")
    level.doors.append(_door(cut, opening, level))
