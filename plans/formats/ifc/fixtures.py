"""Sanitary fixtures, kitchen counters and beds. Loose furniture is no part of a plan."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, class_of, enum_value, names_of, whole_of
from plans.formats.ifc.footprints import Body, hull_body, projection
from plans.formats.ifc.properties import flag, is_native, native_properties, number
from plans.formats.ifc.rectangles import box_along, tightest_box
from plans.formats.ifc.showers import screens_of_level_shower
from plans.geometry.faces import polygons_of
from plans.importing.words import fixture_type
from plans.model.drawing import DrawnWall
from plans.model.fixture_types import FIXTURE_TRAITS, FIXTURE_TYPES, FixtureType
from plans.model.parts import Fixture
from plans.tracing.cleaning import closed

_CLASSES = ("IfcFlowTerminal", "IfcFurnishingElement", "IfcBuildingElementProxy")
_SANITARY = ("IfcFlowTerminal", "IfcSanitaryTerminal")
_PREDEFINED = {predefined: kind for kind, traits in FIXTURE_TRAITS.items() for predefined in traits.ifc_types_read}
# The least and the most length, width and height of the top, for a sanitary fixture that has no name.
_SIZES: dict[FixtureType, tuple[tuple[float, float, float], tuple[float, float, float]]] = {
    "bathtub": ((1.4, 0.65, 0.35), (2.1, 1.0, 0.9)),
    "shower": ((0.7, 0.7, 0.0), (1.6, 1.3, 0.25)),
    "toilet": ((0.48, 0.33, 0.35), (0.8, 0.48, 0.55)),
    "basin": ((0.35, 0.22, 0.75), (1.3, 0.6, 1.1)),
}
_OVERHEAD = 1.2  # m; what starts higher is above the worktops, and in nobody's way
_MIN_WORKTOP_HEIGHT, _MAX_WORKTOP_HEIGHT = 0.84, 0.96  # m
_SMALLEST_FIXTURE, _LARGEST_FIXTURE = 0.04, 12.0  # m²
_LARGEST_VANITY = 1.0  # m²
_NARROWEST_COUNTER = 0.55  # m
_MIN_WORKTOP_SHARE = 0.5  # of a counter's footprint
_ALIGNED_AREA_RATIO = 1.15  # how much larger than the tightest box an aligned one may be
_COUNTER_JOINT = 0.1  # m; a narrower gap between counters is closed
_BOXY_SHARE = 0.85  # of the tightest box
_OUTLINE_TOLERANCE = 0.03  # m


def add_fixtures(context: ReadContext) -> set[Entity]:
    """Return the elements that were read as fixtures, or as parts of one."""
    elements = sorted((each for kind in _CLASSES for each in context.elements(kind)), key=lambda each: each.id())
    read = {
        each for each in elements if not is_native(each) and _may_be_a_fixture(each) and _add_foreign(context, each)
    }
    for level in context.levels.all:
        level.fixtures = _without_nested(level.fixtures)
    for element in filter(is_native, elements):
        _add_native(context, element)
    return read


def _add_native(context: ReadContext, element: Entity) -> None:
    body, stored = context.shapes.body(element), native_properties(element)
    if body is None:
        return context.notes.add_shapeless("fixture")
    facing = number(stored, "Facing")
    x, y = context.placements.x_axis(element)
    fixture = Fixture(
        type=next((each for each in FIXTURE_TYPES if each == stored.get("Type")), "other"),
        outline=max(polygons_of(body.footprint), key=lambda part: part.area),
        facing=None if facing is None else facing + float(np.degrees(np.arctan2(y, x))),
        level_access=bool(flag(stored, "LevelAccess")),
        locked=bool(flag(stored, "Locked")),
    )
    context.levels.under(element, body).fixtures.append(fixture)


def _may_be_a_fixture(element: Entity) -> bool:
    """Lamps, vents and radiators are terminals too, and are often named after the room that they are in."""
    if not element.is_a("IfcFlowTerminal"):
        return True
    return class_of(element) in (*_SANITARY, "IfcElectricAppliance", "IfcGasTerminal")


def is_sanitary(element: Entity) -> bool:
    return class_of(element) == "IfcSanitaryTerminal"


def _named_type(element: Entity) -> FixtureType | None:
    predefined, names = enum_value(element, "PredefinedType"), names_of(element)
    named = next(filter(None, map(fixture_type, names)), None)
    return _PREDEFINED.get(predefined) or named or ("basin" if predefined == "SINK" else None)


def _add_foreign(context: ReadContext, element: Entity) -> bool:
    """Add an element if it is a fixture, and tell whether it was."""
    kind, whole = _named_type(element), whole_of(element)
    if whole and whole.is_a("IfcElement") and _named_type(whole) and any(map(whole.is_a, _CLASSES)):
        return True
    nameless = is_sanitary(element) or not (names_of(element) or element.is_a("IfcBuildingElementProxy"))
    if not (kind or nameless):
        return False
    triangles = context.shapes.triangles(element, rough=True)
    if not (body := hull_body(triangles) or context.shapes.drawn_footprint(element) or context.shapes.box(element)):
        if kind:
            context.notes.add_shapeless("fixture")
        return kind is not None
    level = context.levels.under(element, body)
    floor = level.floor_at(body.footprint.centroid)
    if kind is None and (kind := _type_by_size(element, body, triangles, floor)):
        context.notes.add("fixture", "Typed {} by size alone, for want of a name.")
    if (
        kind is None
        or body.bottom > floor + _OVERHEAD
        or not _SMALLEST_FIXTURE < body.footprint.area < _LARGEST_FIXTURE
    ):
        return False
    screens = screens_of_level_shower(triangles, floor) if kind == "shower" else None
    level.walls += [DrawnWall(outline=screen, column=True, bearing=False) for screen in screens or ()]
    is_shaped = kind == "counter" and len(triangles) > 0
    for outline in _counter_outlines(triangles) if is_shaped else [_box(context, element, body)]:
        level.fixtures.append(Fixture(type=kind, outline=outline, level_access=screens is not None))
    return True


def _type_by_size(element: Entity, body: Body, triangles: np.ndarray, floor: float) -> FixtureType | None:
    box = tightest_box(body.footprint)
    if element.is_a("IfcFlowTerminal"):
        size = np.array([box.width, box.depth, body.top - floor])
        return next((kind for kind, (least, most) in _SIZES.items() if ((least <= size) & (size <= most)).all()), None)
    heights = triangles[..., 2] - floor
    worktop = projection(triangles[((heights > _MIN_WORKTOP_HEIGHT) & (heights < _MAX_WORKTOP_HEIGHT)).all(axis=1)])
    return (
        "counter"
        if box.depth >= _NARROWEST_COUNTER and worktop.area > _MIN_WORKTOP_SHARE * body.footprint.area
        else None
    )


def _box(context: ReadContext, element: Entity, body: Body) -> Polygon:
    """Follow the element's own axes if that is nearly as tight: the tightest box round an oval is often askew."""
    aligned, tightest = box_along(body.footprint, context.placements.x_axis(element)), tightest_box(body.footprint)
    return aligned.outline if aligned.outline.area < _ALIGNED_AREA_RATIO * tightest.outline.area else tightest.outline


def _counter_outlines(triangles: np.ndarray) -> list[Polygon]:
    """A counter may turn a corner. The holes for its sink and hob are filled."""
    parts = [
        Polygon(part.exterior)
        for part in polygons_of(closed(projection(triangles), _COUNTER_JOINT))
        if part.area > _SMALLEST_FIXTURE
    ]
    boxes = [tightest_box(part).outline for part in parts]
    shapes = (box if part.area > _BOXY_SHARE * box.area else part for part, box in zip(parts, boxes, strict=True))
    return [outline for shape in shapes for outline in polygons_of(shape.simplify(_OUTLINE_TOLERANCE))]


def _without_nested(fixtures: list[Fixture]) -> list[Fixture]:
    """A worktop, the cupboards under it and the sink in it are one counter. A small top with a basin is a basin."""
    kept: list[Fixture] = []
    for fixture in sorted(fixtures, key=lambda each: -each.outline.area):
        around = [k for k, other in enumerate(kept) if other.outline.intersects(fixture.outline)]
        around = [k for k in around if not kept[k].level_access or fixture.type == "shower"]  # as in a wet room
        covered = shapely.union_all([kept[k].outline for k in around]).intersection(fixture.outline)
        if covered.area < fixture.outline.area / 2:
            kept.append(fixture)
        elif fixture.type == "shower" and not fixture.level_access:
            for k in around:  # a raised tray or a cabin on a level floor
                kept[k] = replace(kept[k], level_access=False)
        elif fixture.type == "basin" and len(around) == 1:
            top = kept[around[0]]
            if top.type == "counter" and top.outline.area < _LARGEST_VANITY:
                kept[around[0]] = replace(top, type="basin")
    return kept
