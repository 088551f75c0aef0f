"""What a criterion may know before the search starts: the input plan and its occupant."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from criteria.occupant import Occupant
from criteria.prices import Prices
from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.model.fixture_types import FIXTURE_TYPES, FixtureType
from plans.model.limits import MAX_ROOMS
from plans.model.parts import MAIN_TYPES, ROOM_TYPES
from plans.model.plan import Room
from plans.packing.packed import PackedPlan

GROUPS = ("all", "indoor", "main", "private", "used")


@dataclass(frozen=True)
class Context:
    """The context is what a criterion may know before the search starts: the input plan and its occupant.

    Rooms go by number, through the floors in order.

    Attributes:
        packed: The input in the kernel's tables. Its `plan` is the input Plan, and its `rooms` are the rooms by number.
        occupant: The person whom the criterion is judged for.
        prices: The profile's prices.
        notes: The assumptions made so far.
        body: The occupant's number among the State's `bodies`.
        bed: Which of the household's beds is the occupant's, from 1.
    """

    packed: PackedPlan
    occupant: Occupant
    prices: Prices
    notes: list[str] = field(default_factory=list)
    body: int = 0
    bed: int = 1

    def name_of(self, room: int) -> str:
        """Give a room's name.

        Parameters:
            room: The room's number.
        """
        return self.packed.rooms[room].name

    def input_area(self, room: int | None) -> float:
        """Give a room's area in the input, in m².

        Parameters:
            room: The room's number.
        """
        return float(self.packed.state["original"]["rooms"][room]["area"])

    def fixtures_in(self, room: int) -> set[str]:
        """Give the types of the fixtures that a room has in the input.

        Parameters:
            room: The room's number.
        """
        row, fixtures = self.packed.state["original"]["rooms"][room], self.packed.state["original"]["fixtures"]
        return {FIXTURE_TYPES[kind] for kind in fixtures["type"][row["fixtures"][: row["fixture_count"]]]}

    def shows(self, kind: FixtureType, rooms: Iterable[int]) -> bool:
        """Say whether one of some rooms has a fixture of a type, in the plan as it is now.

        Parameters:
            kind: The fixture's type.
            rooms: The rooms' numbers.
        """
        rows = self.packed.state["fixtures"][: self.packed.state["counts"]["fixtures"]]
        return bool(np.isin(rows["room"][rows["alive"] & (rows["type"] == FIXTURE_TYPES.index(kind))], [*rooms]).any())

    def select(self, words: Iterable[str]) -> list[int]:
        """Give the numbers of the rooms that go by some words.

        Parameters:
            words: Names, types or groups of rooms, in any letter case.

        Raises:
            InputError: A word is none of those.
        """
        known = {*GROUPS, *ROOM_TYPES, *(room.name.casefold() for room in self.packed.plan.rooms)}
        wanted = {word.casefold() for word in words}
        if (unknown := min(wanted - known, default=None)) is not None:
            raise InputError(f'the plan has no room "{unknown}". {suggestion(unknown, known)}')
        if "used" in wanted:
            used = self.select(word for word in self.occupant.rooms if word.casefold() != "used")
            used = [room for room in used if self.occupant.cooks or self.packed.rooms[room].type != "kitchen"]
            return sorted({*self.asked_of_occupant(used), *self.select(wanted - {"used"})})
        # A cupboard that its file calls "Room" is not of that type. Only a lone word falls back on such a name.
        names, rooms = wanted - {*GROUPS, *ROOM_TYPES}, list(enumerate(self.packed.rooms))
        chosen = [k for k, room in rooms if wanted & _words_for(room) or room.name.casefold() in names]
        return chosen or [k for k, room in rooms if {room.name.casefold()} == wanted]

    def asked_of_occupant(self, rooms: Iterable[int]) -> list[int]:
        """Leave out the rooms that are for others, unless the occupant takes any stair.

        Parameters:
            rooms: The rooms' numbers.
        """
        return [room for room in rooms if self.occupant.takes_any_stair or not self.packed.rooms[room].for_others]

    def mask(self, words: Iterable[str]) -> np.ndarray:
        """Give what `select` does as a flag for each room, for a compiled measure.

        Parameters:
            words: Names, types or groups of rooms.
        """
        return np.isin(np.arange(MAX_ROOMS), self.select(words))

    def note(self, text: str) -> None:
        """Tell the user of an assumption, once.

        Parameters:
            text: A whole sentence.
        """
        if text not in self.notes:
            self.notes.append(text)


def _words_for(room: Room) -> set[str]:
    groups = {
        "all": True,
        "indoor": room.type != "balcony",
        "main": room.type in MAIN_TYPES,
        "private": room.is_private,
    }
    return {room.type, *(group for group, holds in groups.items() if holds)}
