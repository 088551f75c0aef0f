"""A plan as shapes for the page to draw."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import shapely
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

import improver
from improver import Door, Fixture, Floor, Plan
from improver.web.matching import counterpart
from improver.web.scene_parts import Json, rings, scene_parts

ShapesByKind = dict[str, list[BaseGeometry]]

# Lengths are in metres.
_SLIVER = 0.004  # works thinner than twice this are not marked
_SEAM = 1e-4  # walls grow by this much, so that they merge
_OVERCUT = 0.002  # openings grow by this much, so that they cut right through
_SURROUNDINGS = 5.0  # of the file that are shown round what was read
_LINE_TOLERANCE = 0.003
_BLANK_SHEET = (0.0, 0.0, 8.0, 6.0)  # the bounds of a floor with nothing on it


def scene(plan: Plan, before: Plan | None = None) -> list[Json]:
    """Describes each floor for the page. With `before`, the works that lead from that plan are marked."""
    shapes, old_shapes = shapes_by_floor(plan), shapes_by_floor(before) if before else {}
    floors = []
    for level, floor in enumerate(plan.floors):
        rooms, masonry = shapes[floor.name]["room"], _masonry(floor, shapes[floor.name])
        works = _works(floor, masonry, before.floors[level], old_shapes[floor.name]) if before else {}
        everything = shapely.union_all([masonry, *rooms, *(each.outline.envelope for each in floor.fixtures)])
        floors.append(
            {
                "name": floor.name,
                "elevation": floor.elevation,
                "bounds": _BLANK_SHEET if everything.is_empty else everything.bounds,
                "masonry": rings(masonry),
                "windows": [rings(window.outline) for window in floor.windows],
                "parts": scene_parts(plan, floor, rooms),
                **works,
            }
        )
    return floors


def line_work(plan: Plan) -> dict[str, list[Any]]:
    """The lines that the file itself draws in and around each floor."""
    lines = {}
    for floor in plan.floors:
        if floor.line_work is not None and floor.walls:
            ends = shapely.multipoints([wall.start for wall in floor.walls])
            near = shapely.clip_by_rect(floor.line_work, *ends.envelope.buffer(_SURROUNDINGS).bounds)
            parts = shapely.get_parts(near.simplify(_LINE_TOLERANCE))
            lines[floor.name] = [shapely.get_coordinates(part).round(3).tolist() for part in parts]
    return lines


def shapes_by_floor(plan: Plan) -> dict[str, ShapesByKind]:
    floors: dict[str, ShapesByKind] = {floor.name: defaultdict(list) for floor in plan.floors}
    drawn = tuple(floor for floor in plan.floors if floor.rooms)
    for feature in improver.as_geojson(replace(plan, floors=drawn))["features"] if drawn else ():
        properties = feature["properties"]
        floors[properties.get("floor", drawn[0].name)][properties["kind"]].append(shape(feature["geometry"]))
    return floors


def _masonry(floor: Floor, shapes: ShapesByKind) -> BaseGeometry:
    walls = shapely.union_all(shapely.buffer([*shapes["wall"], *shapes["column"]], _SEAM, join_style="mitre"))
    openings = [each.outline.buffer(_OVERCUT, join_style="mitre") for each in (*floor.doors, *floor.windows)]
    return walls.difference(shapely.union_all(openings))


def _works(floor: Floor, masonry: BaseGeometry, old_floor: Floor, old_shapes: ShapesByKind) -> Json:
    def excess(one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
        return one.difference(other).buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre")

    old = _masonry(old_floor, old_shapes)
    return {
        "built": rings(excess(masonry, old)),
        "removed": rings(excess(old, masonry)),
        "removed_fixtures": [rings(each.outline) for each in old_floor.fixtures if not _is_in(each, floor.fixtures)],
        "new": [
            *(f"door-{k}" for k, door in enumerate(floor.doors) if not _is_in(door, old_floor.doors)),
            *(f"fixture-{k}" for k, each in enumerate(floor.fixtures) if not _is_in(each, old_floor.fixtures)),
        ],
    }


def _is_in(part: Door | Fixture, parts: Sequence[Door | Fixture]) -> bool:
    """Whether the same part stands in the same place. A lock makes it no other."""
    if part in parts:
        return True
    same = counterpart(part, parts, unchanged=True)
    if isinstance(part, Door) and isinstance(same, Door):
        tips = (each.open_tip or each.centre for each in (part, same))
        return part.leaf == same.leaf and math.dist(*tips) < _SLIVER
    return same is not None
