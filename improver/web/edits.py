"""The page's edits to a plan. Each remembers its part by what it is, so it can be made again on another plan."""

from dataclasses import dataclass, replace
from typing import Any

import shapely

import improver
from improver import Door, Floor, InputError, Plan, Wall, Window
from improver.web.matching import Part, counterpart, parts_of
from improver.web.requests import AddRequest, EditRequest, PlanRequest, Point, SettingsRequest
from improver.web.scene import shapes_by_floor
from improver.web.wall_runs import axis_of

LABELS = {"name", "locked"}  # they change no work
_FACTS = {"type", "bearing", "party", "entrance", "clear_width", "threshold", "step", "level", "steps"}
_TRAITS = LABELS | _FACTS | {"open", "level_access", "stairlift"}
_SIZES = {"width", "depth", "length", "thickness"}
_HANGING = {"leaf", "hinge", "into"}
_ADDRESS = {*PlanRequest.model_fields, "kind", "index", "snap"}
_OPTIONS = {
    "room": {"type", "width", "depth", "at", "beside", "side", "offset"},
    "wall": {"thickness", "open"},
    "door": {"width", "leaf", "entrance"},
    "window": {"width"},
    "fixture": {"width", "depth"},
    "stair": {"width", "type", "flight"},
    "floor": {"like"},
}


@dataclass(frozen=True)
class Edit:
    """`part` is the one that the request named, on the floor called `floor`."""

    request: EditRequest | AddRequest | SettingsRequest
    floor: str
    part: Part | None = None

    @classmethod
    def of(cls, plan: Plan, request: EditRequest | AddRequest | SettingsRequest) -> "Edit":
        if request.floor >= len(plan.floors):
            raise InputError("The plan has no such floor. Reload the page.")
        floor = plan.floors[request.floor]
        if not isinstance(request, EditRequest):
            return cls(request, floor.name)
        if request.index >= len(parts := parts_of(plan, floor, request.kind)):
            raise InputError("The plan has no such part. Reload the page.")
        return cls(request, floor.name, parts[request.index])

    @property
    def change(self) -> tuple[str, Any]:
        """The one field that changes, and its value. An addition is ("add", its kind)."""
        if isinstance(self.request, AddRequest):
            return "add", self.request.kind
        given = self.request.model_dump(exclude=_ADDRESS, exclude_unset=True)
        changes = {key: value for key, value in given.items() if value is not None} or given
        if len(changes) != 1:
            raise InputError("An edit changes one thing. Send one at a time.")
        return next(iter(changes.items()))

    @property
    def is_a_fact(self) -> bool:
        """Whether it says something of the home that no builder is paid for."""
        field, request = self.change[0], self.request
        is_new_use = field == "type" and request.on == "proposal"
        return isinstance(request, SettingsRequest) or (field in LABELS | _FACTS and not is_new_use)

    def applied(self, plan: Plan, *, as_work: bool = False, unchanged: bool = False) -> Plan | None:
        """The edited plan, or None if it lacks the part. With `unchanged`, a part that has moved counts as lacking."""
        floor = next((each for each in plan.floors if each.name == self.floor), None)
        if floor is None:
            return None
        if isinstance(self.request, AddRequest):
            return _with_new_part(plan, floor, self.request)
        if isinstance(self.request, SettingsRequest):
            return _with_setting(plan, floor, *self.change)
        candidates = parts_of(plan, floor, self.request.kind)
        part = next((each for each in candidates if each is self.part), None)
        part = part or counterpart(self.part, candidates, unchanged=unchanged)
        is_built = as_work or self.request.on is None  # a request that names no plan moves things as a builder would
        return self._changed(plan, part, is_built, {} if self.request.snap else {"snap": 0}) if part else None

    def _changed(self, plan: Plan, part: Any, as_work: bool, snap: dict[str, Any]) -> Plan:
        field, value = self.change
        if field in _TRAITS:
            return improver.change_part(plan, part, **{field: value})
        if value is None:
            raise InputError("The edit lacks a value. Type one.")
        if field in _SIZES:
            return improver.resize_part(plan, part, **{field: value})
        if field in _HANGING:
            return improver.hang_door(plan, part, **{field: value})
        if field == "remove":
            return improver.remove_part(plan, part) if value else plan
        if field == "turn":
            return improver.turn_part(plan, part, value)
        if field == "shift":
            return improver.move_part(plan, part, value, **snap)
        if isinstance(part, Door) and as_work:
            return improver.move_door(plan, part, value)
        if isinstance(part, Wall) and as_work:
            return improver.move_wall(plan, part, value)
        if not isinstance(self.part, Wall | Door | Window):
            raise InputError("Only a wall, a door or a window moves by a distance. Give a shift.")
        x, y = axis_of(self.part)  # its counterpart may run the other way
        return improver.move_part(plan, part, (value * x, value * y), **snap)


def _with_setting(plan: Plan, floor: Floor, field: str, value: Any) -> Plan:
    if field == "checked":
        return replace(plan, notes=tuple(note for note in plan.notes if note != value))
    if field == "remove_floor":
        return improver.remove_part(plan, floor) if value else plan
    return improver.change_part(plan, floor if field == "elevation" else plan, **{field: value})


def _with_new_part(plan: Plan, floor: Floor, new: AddRequest) -> Plan:
    options = new.model_dump(include=_OPTIONS.get(new.kind, set()), exclude_none=True)
    if new.kind == "floor":
        return improver.add_floor(plan, new.name, **options)
    if new.kind == "room":
        return improver.add_room(plan, new.name, floor=floor.name, **options)
    if new.at is None:
        raise InputError("The new part has no place. Give a point.")
    if new.kind == "door":
        return improver.add_door(plan, new.at, floor=floor.name, **options)
    if new.kind == "window":
        return improver.add_window(plan, new.at, floor=floor.name, **options)
    if new.kind == "fixture":
        return improver.add_fixture(plan, new.type or "", new.at, floor=floor.name, **options)
    if new.to is None:
        raise InputError("The new part has one end only. Give a second point.")
    if new.kind == "wall":
        return improver.add_wall(plan, new.at, new.to, floor=floor.name, **options)
    if new.kind == "stair":
        return improver.add_stair(plan, floor.name, new.at, new.to_floor, new.to, **options)
    return improver.add_zone(plan, new.name, _room_at(plan, floor, new.at, new.to), (new.at, new.to))


def _room_at(plan: Plan, floor: Floor, *points: Point) -> str:
    middle = shapely.MultiPoint(points).centroid
    for room, outline in zip(floor.rooms, shapes_by_floor(plan)[floor.name]["room"], strict=True):
        if outline.contains(middle):
            return room.name
    raise InputError("There is no room there. Draw the zone in a room.")
