"""Stairs, which a scan gives as a box and nothing more."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from plans.formats.roomplan.capture import Thing
from plans.formats.roomplan.remarks import Remarks
from plans.geometry.lines import Line
from plans.importing.survey import FoundStair, SurveyFloor
from plans.model.parts import Fixture, Point
from plans.pictures.geometry import middle

_LOWEST_FLIGHT = 1.0  # m; a lower stair is a few steps
_STANDING = 0.3  # m from the end of a stair to where one stands


def read_stairs(
    seen: Sequence[tuple[SurveyFloor, list[Thing]]], notes: list[str]
) -> tuple[list[SurveyFloor], list[FoundStair]]:
    """Take each floor with the stairs that were seen from it. Those that join no two floors become obstacles."""
    floors = [floor for floor, _ in seen]
    stairs: list[FoundStair] = []
    for k, (floor, things) in enumerate(seen):
        for thing in things:
            lower = k if thing.bottom + thing.top > 0 else k - 1
            is_a_flight = thing.top - thing.bottom >= _LOWEST_FLIGHT
            if is_a_flight and 0 <= lower < len(floors) - 1:
                if not any(_is_the_same(stair, thing, floors[lower]) for stair in stairs):
                    stairs.append(_stair(thing, floors[lower], floors[lower + 1]))
            elif is_a_flight or not any(room.level for room in floor.rooms):
                obstacle = Fixture(type="other", outline=thing.outline, locked=True)
                floors[k] = replace(floors[k], fixtures=(*floors[k].fixtures, obstacle))
                Remarks(floor.name, notes).doubt(
                    "The stairs at {} lead to nothing that was scanned. Scan that too, or give --level for steps.",
                    [middle(thing.outline)],
                )
    return floors, stairs


def _is_the_same(stair: FoundStair, thing: Thing, lower: SurveyFloor) -> bool:
    return stair.bottom == lower.elevation and thing.outline.intersects(stair.outline)


def _stair(thing: Thing, lower: SurveyFloor, upper: SurveyFloor) -> FoundStair:
    """A stair rises from its front, unless the floors leave room to stand only at other ends."""

    def has_room(floor: SurveyFloor, point: Point) -> bool:
        return any(shapely.contains_xy(room.outline, *point) for room in floor.rooms)

    ways = []
    for turn in (math.radians(thing.front + degrees) for degrees in (0, 180, 90, 270)):
        axis = Line(middle(thing.outline), (math.cos(turn), math.sin(turn)))
        half = max(axis.along((x, y)) for x, y in thing.outline.exterior.coords)
        fit = has_room(lower, axis.at(half + _STANDING)) + has_room(upper, axis.at(-half - _STANDING))
        ways.append((fit, axis.at(half), axis.at(-half)))
    _, foot, head = max(ways, key=lambda way: way[0])
    return FoundStair(foot=foot, head=head, bottom=lower.elevation, top=upper.elevation, outline=thing.outline)
