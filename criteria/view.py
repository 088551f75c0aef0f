"""What a criterion written in plain Python sees."""

import ctypes
import math
from typing import Any

from shapely import Polygon

from criteria.criterion import Criterion
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan
from plans.packing.unpack import unpack


class PlanView:
    """A view shows a criterion in plain Python the plan as it stands in the middle of a search, in the user's
    coordinates.
    """

    def __init__(self, packed: PackedPlan) -> None:
        self._packed = packed
        self._numbers = {room.name: number for number, room in enumerate(packed.rooms)}

    def area(self, room: str) -> float:
        """Give a room's area in m².

        Parameters:
            room: The room's name.
        """
        return float(self._packed.state["rooms"][self._numbers[room]]["area"])

    def outline(self, room: str) -> Polygon:
        """Give a room's outline, at the faces of its walls.

        Parameters:
            room: The room's name.
        """
        return self._packed.outline(self._numbers[room])

    def plan(self) -> Plan:
        """Give the whole plan. This takes about a millisecond, far longer than a move."""
        return unpack(self._packed)


def callback(criterion: Criterion, packed: PackedPlan, errors: list[BaseException]) -> Any:
    """A plain measure as a C function. An exception cannot cross compiled code, so it waits in `errors`."""
    view = PlanView(packed)

    def measure(_: int, room: int, __: int) -> float:
        try:
            return (
                math.inf if errors else float(criterion.measure(view, packed.rooms[room].name if room >= 0 else None))
            )
        except BaseException as error:
            errors.append(error)
            return math.inf

    return ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p, ctypes.c_int64, ctypes.c_void_p)(measure)
