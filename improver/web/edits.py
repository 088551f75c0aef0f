"""Corrections to a plan and to a profile."""

from collections.abc import Container
from dataclasses import replace
from typing import Any, get_args, get_type_hints

from pydantic import ValidationError

import improver
from improver import Floor, InputError, Occupant, Plan, Profile, Room
from improver.web.requests import AdjustRequest, EditRequest
from improver.web.wall_runs import straight_runs

ROOM_TYPES: tuple[str, ...] = get_args(get_type_hints(Room)["type"])
_EDITABLE_FIELDS = {
    "room": {"name", "type", "locked", "level"},
    "wall": {"locked", "bearing", "distance"},
    "door": {"locked", "entrance", "width", "distance", "clear_width", "threshold", "step"},
    "fixture": {"locked"},
}


def apply_edit(plan: Plan, edit: EditRequest) -> Plan:
    changes = edit.model_dump(exclude={"revision", "floor", "kind", "index"}, exclude_none=True)
    editable = _EDITABLE_FIELDS[edit.kind]
    if len(changes) != 1 or not changes.keys() <= editable:
        raise InputError(f"An edit to a {edit.kind} changes one of: {', '.join(sorted(editable))}.")
    collection = f"{edit.kind}s"
    if edit.floor >= len(plan.floors) or edit.index >= len(getattr(plan.floors[edit.floor], collection)):
        raise InputError(f"The plan has no such {edit.kind}. Reload the page.")
    floor = plan.floors[edit.floor]
    if edit.kind == "wall" and edit.distance is not None:
        return improver.move_wall(plan, floor.walls[edit.index], edit.distance)
    if changes.keys() & {"width", "distance"}:
        return improver.move_door(plan, floor.doors[edit.index], edit.distance or 0.0, width=edit.width)
    if edit.type is not None and edit.type not in ROOM_TYPES:
        raise InputError(f'There is no type "{edit.type}". Choose from: {", ".join(ROOM_TYPES)}.')
    if edit.clear_width is not None:
        changes = {"stated_clear_width": edit.clear_width}
    chosen = [edit.index]
    if edit.kind == "wall":
        chosen = next((wires for wires in straight_runs(floor.walls) if edit.index in wires), chosen)
    if edit.name is not None:
        floor = _rename_room(plan, floor, edit.index, " ".join(edit.name.split()))
    else:
        floor = _replace_items(floor, collection, chosen, changes)
    # Setting no height still checks those that the plan has.
    return improver.with_heights(_replace_items(plan, "floors", [edit.floor], vars(floor)))


def _replace_items(owner: Any, collection: str, chosen: Container[int], changes: dict[str, Any]) -> Any:
    """Copies `owner`, with `changes` made to the items at the `chosen` indices of its field `collection`."""
    parts = (replace(part, **changes) if k in chosen else part for k, part in enumerate(getattr(owner, collection)))
    return replace(owner, **{collection: tuple(parts)})


def _rename_room(plan: Plan, floor: Floor, index: int, name: str) -> Floor:
    room = floor.rooms[index]
    if not name or not name.isprintable():
        raise InputError("A room needs a name in ordinary letters. Type one.")
    if any(other.name.casefold() == name.casefold() and other is not room for other in plan.rooms):
        raise InputError(f'Another room is called "{name}". Give each its own name.')
    zones = [k for k, zone in enumerate(floor.zones) if zone.room == room.name]
    floor = _replace_items(floor, "zones", zones, {"room": name})
    return _replace_items(floor, "rooms", [index], {"name": name})


def apply_adjustment(profile: Profile, wanted: AdjustRequest) -> Profile:
    wishes = [k for k, each in enumerate(profile.requirements) if each.role == "wish"]
    if (len(wanted.people), len(wanted.weights)) != (len(profile.people), len(wishes)):
        raise InputError("These are not the profile's people and wishes. Reload the page.")
    try:
        people = [
            replace(person, occupant=Occupant(**person.occupant.model_dump() | sizes.model_dump()))
            for person, sizes in zip(profile.people, wanted.people, strict=True)
        ]
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"The {fault['loc'][0]} size cannot be {fault['input']} m. {fault['msg']}.") from None
    weights = dict(zip(wishes, wanted.weights, strict=True))
    requirements = (replace(each, weight=weights.get(k, each.weight)) for k, each in enumerate(profile.requirements))
    members = tuple(people) if profile.members else ()
    return replace(profile, requirements=tuple(requirements), occupant=people[0].occupant, members=members)
