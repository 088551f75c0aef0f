"""Which rooms there are, and which leads to which (Bouzoubaa 2017, IV.3.2.1.3, IV.3.2.2.5 and IV.3.2.3.3)."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from criteria.criterion import Criterion, Reading, RoomCriterion
from criteria.curve import Curve
from criteria.setting import Setting
from plans.errors import InputError
from plans.kernel.adjacency import beyond
from plans.kernel.geometry import FAR, least, most, norm
from plans.kernel.jit import Record, compiled
from plans.kernel.tables import ADJACENCY, BARE, DOORS, NONE, WALLS
from plans.kernel.wires import face_of, heading
from plans.parameters import Names, suggestion

_DOORWAY = 1.0  # the shared wall that a door needs


class RoomExists(Criterion):
    """There are `count` of `rooms`, on `floor` if that is given."""

    rooms: Names
    floor: str | None = None
    count: Annotated[int, Field(ge=1)] = 1

    def constants(self, setting: Setting, room: int | None) -> Mapping[str, Any]:
        floors = [floor.name.casefold() for floor in setting.packed.plan.floors]
        if self.floor is not None and self.floor.casefold() not in floors:
            raise InputError(f'the plan has no floor "{self.floor}". {suggestion(self.floor, floors)}')
        return {
            "wanted": setting.mask(self.rooms),
            "level": floors.index(self.floor.casefold()) if self.floor else NONE,
        }

    @staticmethod
    @compiled
    def measure(state: Record, _: int, given: Record) -> float:
        count = 0.0
        for room in range(state.counts.rooms):
            row = state.rooms[room]
            count += given.wanted[room] and row.alive and (given.level == NONE or row.floor == given.level)
        return count

    def curve(self, setting: Setting, room: int | None) -> Curve:
        return Curve.at_least(self.count, zero_at=self.count - 1)

    def explain(self, reading: Reading) -> str:
        where = f' on floor "{self.floor}"' if self.floor else ""
        return f"{reading.value:.0f} {' or '.join(self.rooms)} rooms{where}, needs {self.count}"


class _Never(RoomCriterion):
    """Something that should not be so of a room. The measure is 1 where it is."""

    remedies = WALLS | DOORS

    def curve(self, setting: Setting, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=1)


class EntranceNotPrivate(_Never):
    """The entrance opens on no private room."""

    rooms: Names = ("private",)

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        for k in range(state.rooms[room].door_count):
            if state.doors[state.rooms[room].doors[k]].entrance:
                return 1.0
        return 0.0

    def explain(self, reading: Reading) -> str:
        return "the entrance opens on it, and should not" if reading.value else "the entrance does not open on it"


class Enfilade(_Never):
    """No private room is the only way to another room. As a wish, its grade is the share of rooms that are not."""

    stage = ADJACENCY

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        return 1.0 if state.standings[room].enfilade else 0.0

    def explain(self, reading: Reading) -> str:
        return "it is private, yet the only way to another room" if reading.value else "it is not in enfilade"


class NotBehindPrivate(_Never):
    """A room can be got to from the entrance without crossing a private room."""

    stage = ADJACENCY

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        return 0.0 if state.standings[room].served else 1.0

    def explain(self, reading: Reading) -> str:
        return f"{'no' if reading.value else 'a'} way leads to it without crossing a private room"


class CanBeShut(_Never):
    """A room has no open boundary, and a leaf in every door."""

    rooms: Names = ("private",)

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        gaps = float(state.rooms[room].neighbour_count)
        for k in range(state.rooms[room].door_count):
            door = state.doors[state.rooms[room].doors[k]]
            gaps += door.leaf == BARE and door.link == NONE
        return gaps

    def explain(self, reading: Reading) -> str:
        return f"{reading.value:.0f} of the ways into it cannot be shut, and all should"


class NoDoorTo(_Never):
    """No door leads from a room straight into one of the rooms in `to`."""

    to: Names

    def constants(self, setting: Setting, room: int | None) -> Mapping[str, Any]:
        return {"shunned": setting.mask(self.to)}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, given: Record) -> float:
        count = 0.0
        for k in range(state.rooms[room].door_count):
            other = beyond(state.doors[state.rooms[room].doors[k]], room)
            count += other >= 0 and other != room and given.shunned[other]
        return count

    def explain(self, reading: Reading) -> str:
        return f"{reading.value:.0f} of its doors open on {' or '.join(self.to)}, and none should"


class SharedDoor(RoomCriterion):
    """A door or an open boundary joins a room to one of the rooms in `to`."""

    to: Names
    local = False
    remedies = WALLS | DOORS

    def constants(self, setting: Setting, room: int | None) -> Mapping[str, Any]:
        return {"wanted": setting.mask(self.to)}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, given: Record) -> float:
        """1 if joined. Otherwise at most 0, and lower the further the rooms are from sharing a wall."""
        row, shared = state.rooms[room], 0.0
        for k in range(row.door_count):
            other = beyond(state.doors[row.doors[k]], room)
            if other >= 0 and other != room and given.wanted[other]:
                return 1.0
        for k in range(row.side_count):
            other = face_of(state, row.sides[k] ^ 1)
            if other >= 0 and other != room and given.wanted[other]:
                if state.walls[row.sides[k] >> 1].open:
                    return 1.0
                shared += heading(state, row.sides[k])[2]
        return least(shared, _DOORWAY) - _DOORWAY - (0.0 if shared else _gap_to(state, room, given))

    def curve(self, setting: Setting, room: int | None) -> Curve:
        return Curve.at_least(1, zero_at=0)

    def explain(self, reading: Reading) -> str:
        others = " or ".join(self.to)
        return f"opens on {others}" if reading.value == 1 else f"has no door to {others}, and should"


@compiled
def _gap_to(state: Record, room: int, given: Record) -> float:
    row, nearest = state.rooms[room], FAR
    for k in range(state.counts.rooms):
        other = state.rooms[k]
        if given.wanted[k] and other.alive and k != room:
            across = most(most(other.west - row.east, row.west - other.east), 0.0)
            nearest = least(nearest, norm(across, most(most(other.south - row.north, row.south - other.north), 0.0)))
    return least(nearest, 20.0)
