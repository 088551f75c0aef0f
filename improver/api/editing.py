"""Move a partition or a door as a builder could, within the locks. `reshaping.py` has the corrections."""

import math
from collections.abc import Sequence
from dataclasses import replace

from operators.dragging import drag_wall
from plans.errors import InputError
from plans.geometry.door_edits import moved_door
from plans.kernel.layout.loading import settle_move
from plans.model.limits import MAX_EXTENT
from plans.model.parts import Door
from plans.model.plan import Plan, Wall
from plans.model.validation import validate
from plans.packing.packed import PackedPlan
from plans.packing.unpack import unpack

_LEAST_MOVE = 0.002
_NARROWEST_DOOR = 0.3


def move_wall(plan: Plan, wall: Wall, distance: float) -> Plan:
    """Move a partition sideways. The walls at its ends are lengthened or cut to suit, and doors and fixtures follow.

    Parameters:
        plan: The plan, which is left as it is.
        wall: One of the plan's walls.
        distance: Metres to the wall's left, or if negative to its right.

    Returns:
        A new plan, in which the wall is a new partition.

    Raises:
        InputError: The wall is not in the plan, must stay, or cannot go there.
    """
    _check(distance)
    packed, number = PackedPlan(plan), _index(wall, [each for floor in plan.floors for each in floor.walls], "wall")
    if packed.state["walls"][number]["fixed"]:
        raise InputError("This wall stays: it is an outer, bearing or locked one, or bounds a locked room.")
    if abs(distance) < _LEAST_MOVE:
        return plan
    if not drag_wall(packed.state, number, float(distance), settle_move.address):
        raise InputError("The wall cannot go there: a door, a window, a fixture or a wall is in the way.")
    validate(moved := unpack(packed))
    return moved


def move_door(plan: Plan, door: Door, distance: float = 0.0, *, width: float | None = None) -> Plan:
    """Move a door along its wall, or give its opening another width.

    Parameters:
        plan: The plan, which is left as it is.
        door: One of the plan's doors.
        distance: Metres in the direction of the door's `angle`.
        width: The new width of the opening, in metres.

    Returns:
        A new plan.

    Raises:
        InputError: The door is not in the plan, is locked, or does not fit.

    Example:
        >>> plan = improver.read_plan("sample:flat")
        >>> wider = improver.move_door(plan, plan.floors[0].doors[1], width=0.9)
        >>> wider.floors[0].doors[1].width
        0.9
    """
    _check(distance)
    owners = [(floor, each) for floor in plan.floors for each in floor.doors]
    floor, door = owners[_index(door, [each for _, each in owners], "door")]
    if width is not None and not _NARROWEST_DOOR <= width <= MAX_EXTENT:
        raise InputError(f"A door cannot be {width:g} m wide. Give {_NARROWEST_DOOR} m or more.")
    if distance and door.locked:
        raise InputError("This door is locked in place. Unlock it to move it.")
    if (moved := moved_door(floor, door, distance, width or door.width)) is None:
        raise InputError("The door does not fit there: it would run off its wall or into another opening.")
    changed = replace(floor, doors=tuple(moved if each is door else each for each in floor.doors))
    validate(plan := replace(plan, floors=tuple(changed if each is floor else each for each in plan.floors)))
    return plan


def _check(distance: float) -> None:
    if not math.isfinite(distance) or abs(distance) > MAX_EXTENT:
        raise InputError(f"The distance cannot be {distance}. Give it in metres.")


def _index(part: object, parts: Sequence[object], kind: str) -> int:
    """The very object before an equal one, since two floors may have the same wall."""
    found = [k for k, each in enumerate(parts) if each is part] or [k for k, each in enumerate(parts) if each == part]
    if not found:
        raise InputError(f"This {kind} is not in the plan. Take it from the plan's floors.")
    return found[0]
