"""Corrections to a plan and to a profile."""

from collections.abc import Container
from dataclasses import replace
from typing import Any, get_args, get_type_hints

from pydantic import ValidationError

import improver
from improver import Floor, InputError, Occupant, Plan, Profile, Room
from improver.web.requests import Adjustment, Edit
from improver.web.stretches import stretches

ROOM_TYPES: tuple[str, ...] = get_args(get_type_hints(Room)["type"])
_TAKES = {
    "room": {"name", "type", "locked"},
    "wall": {"locked", "bearing", "distance"},
    "door": {"locked", "entrance", "width", "distance"},
    "fixture": {"locked"},
}


def edited(plan: Plan, edit: Edit) -> Plan:
    changes = edit.model_dump(exclude={"revision", "floor", "kind", "index"}, exclude_none=True)
    if len(changes) != 1 or not changes.keys() <= _TAKES[edit.kind]:
        raise InputError(f"An edit to a {edit.kind} changes one of: {', '.join(sorted(_TAKES[edit.kind]))}.")
    table = f"{edit.kind}s"
    if edit.floor >= len(plan.floors) or edit.index >= len(getattr(plan.floors[edit.floor], table)):
        raise InputError(f"The plan has no such {edit.kind}. Reload the page.")
    floor = plan.floors[edit.floor]
    if edit.kind == "wall" and edit.distance is not None:
        return improver.move_wall(plan, floor.walls[edit.index], edit.distance)
    if changes.keys() & {"width", "distance"}:
        return improver.move_door(plan, floor.doors[edit.index], edit.distance or 0.0, width=edit.width)
    if edit.type is not None and edit.type not in ROOM_TYPES:
        raise InputError(f'There is no type "{edit.type}". Choose from: {", ".join(ROOM_TYPES)}.')
    chosen = [edit.index]
    if edit.kind == "wall":
        chosen = next((wires for wires in stretches(floor.walls) if edit.index in wires), chosen)
    if edit.name is not None:
        floor = _renamed(plan, floor, edit.index, " ".join(edit.name.split()))
    else:
        floor = _changed(floor, table, chosen, changes)
    return _changed(plan, "floors", [edit.floor], vars(floor))


def _changed(whole: Any, table: str, chosen: Container[int], changes: dict[str, Any]) -> Any:
    parts = (replace(part, **changes) if k in chosen else part for k, part in enumerate(getattr(whole, table)))
    return replace(whole, **{table: tuple(parts)})


def _renamed(plan: Plan, floor: Floor, index: int, name: str) -> Floor:
    room = floor.rooms[index]
    if not name or not name.isprintable():
        raise InputError("A room needs a name in ordinary letters. Type one.")
    if any(other.name.casefold() == name.casefold() and other is not room for other in plan.rooms):
        raise InputError(f'Another room is called "{name}". Give each its own name.')
    zones = [k for k, zone in enumerate(floor.zones) if zone.room == room.name]
    return _changed(_changed(floor, "zones", zones, {"room": name}), "rooms", [index], {"name": name})


def adjusted(profile: Profile, wanted: Adjustment) -> Profile:
    wishes = [k for k, each in enumerate(profile.requirements) if each.role == "wish"]
    if (len(wanted.people), len(wanted.weights)) != (len(profile.people), len(wishes)):
        raise InputError("These are not the profile's people and wishes. Reload the page.")
    try:
        pairs = zip(profile.people, wanted.people, strict=True)
        people = [replace(p, occupant=Occupant(**p.occupant.model_dump() | new.model_dump())) for p, new in pairs]
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"The {fault['loc'][0]} size cannot be {fault['input']} m. {fault['msg']}.") from None
    weights = dict(zip(wishes, wanted.weights, strict=True))
    requirements = (replace(each, weight=weights.get(k, each.weight)) for k, each in enumerate(profile.requirements))
    members = tuple(people) if profile.members else ()
    return replace(profile, requirements=tuple(requirements), occupant=people[0].occupant, members=members)
