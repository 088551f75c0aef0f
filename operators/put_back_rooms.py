"""Make some rooms as they were in the input, or as they are in another good plan, in one move."""

from collections.abc import Mapping
from typing import Any, ClassVar

from operators.grafting import gather_group, graft_doors, graft_fixtures, graft_walls, is_reshaped
from operators.operator import Operator
from plans.kernel.jit import Record, compiled
from plans.kernel.random_numbers import chance
from plans.kernel.tables import CORRIDOR

_GREEDY_CHANCE = 0.3  # that every reshaped neighbour joins the group, even across an old wall
_WITH_PARTS_CHANCE = 0.5  # that doors and fixtures go back too
_WITH_DONORS_PARTS_CHANCE = 0.85
_WALLS_CHANCE = 0.7  # that a room which differs in shape takes the donor's walls, and not only its doors and fixtures
_CORRIDOR_DOORS_CHANCE = 0.3  # a corridor's doors mostly belong to the mending of other rooms


@compiled
def _graft_rooms(state: Record, room: int, params: Record) -> bool:
    source, group = state.donor if params.from_donor else state.original, state.scratch.rooms
    if source.counts.rooms != state.counts.rooms:
        return False
    if not is_reshaped(state, source, room) or (params.from_donor and chance(state) >= _WALLS_CHANCE):
        if not params.from_donor:
            return False
        doors = chance(state) < _WITH_DONORS_PARTS_CHANCE and graft_doors(state, source, room)
        return (chance(state) < _WITH_DONORS_PARTS_CHANCE and graft_fixtures(state, source, room)) or doors
    gather_group(state, source, room, chance(state) < _GREEDY_CHANCE)
    if not graft_walls(state, source):
        return False
    if chance(state) < (_WITH_DONORS_PARTS_CHANCE if params.from_donor else _WITH_PARTS_CHANCE):
        for k in range(group.count):
            member = group.items[k]
            if state.rooms[member].type != CORRIDOR or chance(state) < _CORRIDOR_DOORS_CHANCE:
                graft_doors(state, source, member)
            graft_fixtures(state, source, member)
    return True


class _Grafting(Operator):
    from_donor: ClassVar[bool]
    apply = staticmethod(_graft_rooms)

    def constants(self) -> Mapping[str, Any]:
        return {"from_donor": self.from_donor}


class PutBackRooms(_Grafting):
    """Rooms that have traded floor get their old walls back, and half the time their doors and fixtures too."""

    from_donor = False


class Graft(_Grafting):
    """A room and those that have traded floor with it become as they are in another plan. This is the crossover."""

    from_donor = True
