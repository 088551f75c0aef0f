"""Ask a little more of a search wherever the planner stops a chair that the quick measures let through."""

from collections.abc import Mapping

from criteria.driving import Drive
from criteria.evaluator import Evaluator
from criteria.trip import room_at
from plans.kernel.tables import NONE

_STEP, _MOST = 0.04, 0.24  # m, or shares of the worktop
_DOOR_ALONE = 0.05  # m of margin at a door, beyond which its rooms get some too


def raise_margins(evaluator: Evaluator, drives: Mapping[int, Drive]) -> None:
    """Raise the margin of each door or room at which one of the drives was stopped."""
    packed = evaluator.packed
    margins, doors, rooms = packed.state["margins"], set[int](), set[int]()
    for index, drive in drives.items():
        if drive.arrives:
            continue
        if drive.share is not None:
            margins["worktop"] = min(margins["worktop"] + _STEP, _MOST)
        elif drive.stop is None:
            rooms.add(int(evaluator.grading["terms"][index]["room"]))
        elif drive.stop.door == NONE:
            rooms.add(room_at(packed, drive.stop))
        else:
            doors.add(drive.stop.door)
            if margins["doors"][drive.stop.door] > _DOOR_ALONE:
                rooms.update(room for room in packed.state["doors"][drive.stop.door]["rooms"].tolist() if room >= 0)
    for table, numbers in (("doors", list(doors)), ("rooms", list(rooms))):
        margins[table][numbers] = (margins[table][numbers] + _STEP).clip(max=_MOST)
