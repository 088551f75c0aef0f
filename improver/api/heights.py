"""Give a plan the heights that its file does not hold."""

from collections.abc import Mapping
from dataclasses import replace

from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.importing.openings import rooms_beside
from plans.model.parts import Door
from plans.model.plan import Plan
from plans.model.validation import validate
from plans.tracing.draw import draw

_ENTRANCE = "entrance"


def with_heights(
    plan: Plan,
    *,
    step: float | None = None,
    thresholds: Mapping[str, float] | None = None,
    levels: Mapping[str, float] | None = None,
    stair_width: float | None = None,
) -> Plan:
    """Set a plan's steps, thresholds and levels. All are in metres, and rooms are named in any letter case.

    Parameters:
        plan: The plan, which is left as it is.
        step: How far the floor inside each entrance is above the ground.
        thresholds: The upstand at some doors. A key is "entrance", a room for all its doors, or two rooms with a "/"
            between them. A later key overrides an earlier.
        levels: How far the floors of some rooms are above their storeys.
        stair_width: The clear width of each stair.

    Returns:
        A new plan.

    Raises:
        InputError: The plan has no such room, door or stair, or a height makes no sense.

    Example:
        >>> plan = improver.with_heights(improver.read_plan("sample:flat"), step=0.45)
        >>> [door.step for door in plan.floors[0].doors if door.entrance]
        [0.45]
    """
    if step is not None:
        plan = _with_doors(plan, _ENTRANCE, step=step)
    for key, height in (thresholds or {}).items():
        plan = _with_doors(plan, key, threshold=height)
    given = {_room_named(plan, name): level for name, level in (levels or {}).items()}
    floors = (
        replace(floor, rooms=tuple(replace(room, level=given.get(room.name, room.level)) for room in floor.rooms))
        for floor in plan.floors
    )
    if stair_width is not None and not any(link.type == "stair" for link in plan.links):
        raise InputError("The plan has no stair between two floors, so none can be given a width.")
    links = (replace(k, width=stair_width) if k.type == "stair" and stair_width is not None else k for k in plan.links)
    validate(plan := replace(plan, floors=tuple(floors), links=tuple(links)))
    return plan


def _room_named(plan: Plan, name: str) -> str:
    names = {room.name.casefold(): room.name for room in plan.rooms}
    if name.strip().casefold() not in names:
        raise InputError(f'The plan has no room "{name}". {suggestion(name, names.values())}')
    return names[name.strip().casefold()]


def _with_doors(plan: Plan, key: str, *, step: float | None = None, threshold: float | None = None) -> Plan:
    is_a_room = key.strip().casefold() in {room.name.casefold() for room in plan.rooms}
    is_the_entrance = step is not None or (key.strip().casefold() == _ENTRANCE and not is_a_room)
    rooms = set() if is_the_entrance else {_room_named(plan, name) for name in ([key] if is_a_room else key.split("/"))}

    def changed(door: Door) -> Door:
        return replace(door, threshold=threshold) if step is None else replace(door, step=step)

    floors, count = [], 0
    for floor, drawn in zip(plan.floors, draw(plan).floors, strict=True):
        chosen = [d for d in floor.doors if (d.entrance if is_the_entrance else rooms <= {*rooms_beside(d, drawn)})]
        floors.append(replace(floor, doors=tuple(changed(door) if door in chosen else door for door in floor.doors)))
        count += len(chosen)
    if not count:
        raise InputError(f"The plan has no {_ENTRANCE if is_the_entrance else f'door of {key}'} to give a height to.")
    return replace(plan, floors=tuple(floors))
