"""The works of a user's own change that no price covers."""

from collections.abc import Iterator
from dataclasses import replace

import shapely

from improver.renovation.matching import same_opening
from improver.strategies.preparation import Fitting, fitting, floor_named
from plans.editing.subdivision import ends, outlines_of
from plans.geometry.faces import midpoint
from plans.model.parts import Point
from plans.model.plan import Floor, Plan, Wall

_BESIDE = 0.3  # m from a part to the rooms that it is listed under
_UNPRICED = {
    "wall": "alter an outer, bearing or party wall, or one of a stair or a balcony. No price covers this",
    "window": "add, alter or wall up a window. No price covers this",
    "outer_door": "add, move or wall up an outer door. No price covers this",
    "stair": "add, alter or take out a stair or a lift. No price covers this",
    "height": "change the height of a floor, a step or a threshold. No price covers this",
    "bridge": "add, alter or take out a ramp or a landing. No price covers this",
    "floor": "add or take down a storey. No price covers this",
}


def unpriced(part: str, floor: Floor, place: Point) -> Fitting:
    near = zip(floor.rooms, outlines_of(floor), strict=True)
    gaps = sorted((outline.distance(shapely.Point(place)), room.name) for room, outline in near)
    rooms = tuple(name for gap, name in gaps[:2] if gap <= gaps[0][0] + _BESIDE)
    made = fitting("unpriced", _UNPRICED[part], {}, rooms=rooms, floor=floor.name, place=place, details={"part": part})
    return replace(made, work=replace(made.work, serves=()))


def unpriced_walls(changed: Plan, walls: list[tuple[str, Wall, float]]) -> Iterator[Fitting]:
    """One work for each set of rooms, at its longest wall."""
    works: dict[tuple[str, ...], Fitting] = {}
    for floor, wall, _ in sorted(walls, key=lambda each: -each[2]):
        made = unpriced("wall", floor_named(changed, floor), midpoint(*ends(wall)))
        if not any({*made.work.rooms} <= {*rooms} for rooms in works):
            works[made.work.rooms] = made
    return iter(works.values())


def windows_changed(floor: Floor, after: Floor) -> list[Point]:
    """The places of the new or altered windows, and of any more that have gone."""

    def odd(one: Floor, other: Floor) -> Iterator[Point]:
        return (each.centre for each in one.windows if not any(same_opening(each, twin) for twin in other.windows))

    come = [*odd(after, floor)]
    return come + [*odd(floor, after)][len(come) :]
