"""Ask a little more of a search wherever the planner stops a chair that the quick measures let through."""

from collections.abc import Mapping

from criteria.driving import Drive
from criteria.evaluator import Evaluator
from criteria.trip import room_at
from plans.driving.free_floor import clear_width
from plans.kernel.measures.door_turns import HANDS
from plans.kernel.tables import NONE

_STEP, _MOST = 0.04, 0.24  # m, or shares of the worktop
_DOOR_ALONE = 0.05  # m of margin at a door, beyond which its rooms get some too


def raise_margins(evaluator: Evaluator, drives: Mapping[int, Drive]) -> bool:
    """Raise the margin of each door or room at which one of the drives was stopped. Returns whether any rose."""
    packed = evaluator.packed
    margins, doors, rooms = packed.state["margins"], set[int](), set[int]()
    before = margins.copy()
    for index, drive in drives.items():
        if drive.arrives or (drive.stop and _cannot_be_entered(evaluator, index, drive.stop.door)):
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
    return bool(margins != before)


def _cannot_be_entered(evaluator: Evaluator, index: int, door: int) -> bool:
    """Whether a door is an entrance that a term's chair does not fit, which no work inside can mend."""
    row = evaluator.packed.state["doors"][door]
    width = evaluator.contexts[evaluator.terms_bound[index].requirement.person].occupant.width
    return door != NONE and bool(row["entrance"]) and clear_width(row) < width + HANDS
