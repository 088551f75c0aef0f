"""What all edits share: finding a part in its plan, checking the arguments, and checking the result."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from numbers import Real
from typing import Any, TypeVar

from plans.config.parameters import suggestion
from plans.editing.fit import check_fit
from plans.errors import InputError
from plans.model.limits import MAX_EXTENT
from plans.model.parts import Door, Fixture, Link, Point, Window, Zone
from plans.model.plan import Floor, Plan, Room, Wall
from plans.model.validation import validate
from plans.packing.packed import PackedPlan

Part = Room | Wall | Door | Window | Fixture | Zone | Link | Floor
Chosen = TypeVar("Chosen", bound=str)
COLLECTIONS = {Room: "rooms", Wall: "walls", Door: "doors", Window: "windows", Fixture: "fixtures", Zone: "zones"}
_FARTHEST = 1e8  # m from the origin, which leaves room for any map grid
_LONGEST_NAME = 100


def floor_named(plan: Plan, name: str | Floor | None) -> Floor:
    """The first floor, if none is named."""
    names = {floor.name: floor for floor in plan.floors}
    name = name.name if isinstance(name, Floor) else name
    if not plan.floors or (name is not None and name not in names):
        raise InputError(f'The plan has no floor "{name}". {suggestion(str(name), names)}')
    return plan.floors[0] if name is None else names[name]


def room_named(plan: Plan, room: str | Room) -> tuple[Floor, Room]:
    name = room.name if isinstance(room, Room) else str(room)
    found = [(floor, each) for floor in plan.floors for each in floor.rooms if each.name.casefold() == name.casefold()]
    if not found:
        raise InputError(f'The plan has no room "{name}". {suggestion(name, [each.name for each in plan.rooms])}')
    return max(found, key=lambda pair: pair[1].name == name)


def located(plan: Plan, part: Any) -> tuple[Floor, Any]:
    """The plan's own part and its floor: the very object before an equal one, since two floors may have the same."""
    if isinstance(part, Floor):
        owned: list[tuple[Floor, Any]] = [(floor, floor) for floor in plan.floors]
    elif isinstance(part, Link):
        owned = [(floor_named(plan, link.from_floor), link) for link in plan.links]
    else:
        collection = COLLECTIONS.get(type(part))
        owned = [(floor, each) for floor in plan.floors for each in getattr(floor, collection)] if collection else []
    found = [pair for pair in owned if pair[1] is part] or [pair for pair in owned if pair[1] == part]
    if not found:
        raise InputError("This part is not in the plan. Take it from the plan's floors.")
    return found[0]


def swapped(floor: Floor, part: Any, *new: Any) -> Floor:
    """The floor with other parts, or none, in place of one."""
    collection = COLLECTIONS[type(part)]
    parts = [each for old in getattr(floor, collection) for each in (new if old is part else [old])]
    return replace(floor, **{collection: tuple(parts)})  # type: ignore[arg-type]


def with_floor(plan: Plan, floor: Floor, changed: Floor) -> Plan:
    """The plan with one floor changed, once it is seen to be sound."""
    return checked(plan, replace(plan, floors=tuple(changed if each is floor else each for each in plan.floors)))


def checked(plan: Plan, changed: Plan) -> Plan:
    """A plan with no room yet is one that is being drawn."""
    if not changed.rooms:
        return changed
    validate(changed)
    before = {floor.name: floor for floor in plan.floors}
    for floor in changed.floors:
        if floor.name in before and floor is not before[floor.name]:
            check_fit(before[floor.name], floor)
    PackedPlan(changed)
    return changed


def number(what: str, value: Any, least: float = -MAX_EXTENT, most: float = MAX_EXTENT) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not least <= float(value) <= most:
        raise InputError(f"The {what} cannot be {value}. Give a number from {least:g} to {most:g}.")
    return float(value)


def point(value: Any) -> Point:
    try:
        x, y = value
        if all(isinstance(each, Real) and math.fabs(each) <= _FARTHEST for each in (x, y)):
            return float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"A point cannot be {value}. Give its x and its y in metres.")


def points(values: Any, least: int, most: int) -> list[Point]:
    if not hasattr(values, "__len__") or not least <= len(values) <= most:
        raise InputError(f"Give a list of {least} to {most} points.")
    return [point(each) for each in values]


def one_of(what: str, value: Any, choices: Sequence[Chosen]) -> Chosen:
    for choice in choices:
        if isinstance(value, str) and value.strip().casefold() == choice:
            return choice
    raise InputError(f'There is no {what} "{value}". Choose from: {", ".join(choices)}.')


def new_name(name: Any, taken: Sequence[str]) -> str:
    name = " ".join(name.split()) if isinstance(name, str) else ""
    if not name or not name.isprintable() or len(name) > _LONGEST_NAME:
        raise InputError(f"A name needs 1 to {_LONGEST_NAME} ordinary letters. Type one.")
    if name.casefold() in {each.casefold() for each in taken}:
        raise InputError(f'The name "{name}" is taken. Give each its own name.')
    return name


def spare_names(stem: str, taken: Sequence[str]) -> Iterator[str]:
    folded = {each.casefold() for each in taken}
    return (name for k in count(1) if (name := f"{stem} {k}").casefold() not in folded)


def room_names(plan: Plan) -> list[str]:
    return [room.name for room in plan.rooms]
