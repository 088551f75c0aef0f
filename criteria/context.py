"""What a criterion may know before the search starts: the input plan and its occupant."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
from pydantic import Field

from plans.config.parameters import Amount, Length, Parameters, length, suggestion
from plans.errors import InputError
from plans.model.fixture_types import FIXTURE_TYPES
from plans.model.limits import MAX_ROOMS
from plans.model.parts import MAIN_TYPES, ROOM_TYPES
from plans.model.plan import Room
from plans.packing.packed import PackedPlan

Size = Annotated[float, Field(gt=0.1, le=3), length(gt=0.1, le=3)]
MOST_STEPS = 1000
GROUPS = ("all", "indoor", "main", "private")


class Occupant(Parameters):
    """An occupant is a person's least widths and their efforts. By default these are an ordinary person's.

    Each effort is the length of level floor that it is worth.

    Attributes:
        passage: The narrowest way that the person gets through, in metres.
        door: The narrowest door, clear of the frame and the open leaf.
        turning: The diameter of the circle that they turn in.
        stairs: Whether they can take stairs.
        most_steps: The most steps that they can take in one link.
        up: What a metre up a stair or a ramp counts for in a route.
        down: The same on the way down.
        door_effort: The effort of a door with a leaf.
        turn_effort: The effort of a quarter turn round a corner.
        step_up: The effort of a step up.
        step_down: The effort of a step down.
        slope_up: The effort of a metre of height up a ramp.
        slope_down: The same on the way down.
    """

    passage: Size = 0.6
    door: Size = 0.55
    turning: Size = 0.6
    stairs: bool = True
    most_steps: Annotated[int, Field(ge=0, le=MOST_STEPS)] = MOST_STEPS
    up: Amount = 1
    down: Amount = 1
    door_effort: Length = 0
    turn_effort: Length = 0
    step_up: Length = 0
    step_down: Length = 0
    slope_up: Length = 0
    slope_down: Length = 0

    @property
    def counts_effort(self) -> bool:
        """Whether a route's length is anything other than plain metres."""
        efforts = self.door_effort, self.turn_effort, self.step_up, self.step_down, self.slope_up, self.slope_down
        return any(efforts) or (self.up, self.down) != (1, 1)


class Prices(Parameters):
    """Prices say what each kind of work costs, in any one currency.

    Attributes:
        wall_down: A metre of partition taken down.
        wall_built: A metre of partition built.
        door: A door added, walled up, moved, resized or rehung.
        fixture: A fixture moved or replaced.
        bed: A bed moved.
        pipe: More, for each metre that a plumbed fixture moves.
        boundary: A metre of floor made good where an open boundary comes to lie.
        thick_wall_down: A metre of thick wall taken down, where the plan does not say whether it bears.
        lintel: More, for an opening cut or widened in a wall that bears, or may.
    """

    wall_down: Amount = 150
    wall_built: Amount = 150
    door: Amount = 800
    fixture: Amount = 1200
    bed: Amount = 50
    pipe: Amount = 100
    boundary: Amount = 100
    thick_wall_down: Amount = 300
    lintel: Amount = 300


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
    """

    packed: PackedPlan
    occupant: Occupant
    prices: Prices
    notes: list[str] = field(default_factory=list)
    body: int = 0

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
        # A cupboard that its file calls "Room" is not of that type. Only a lone word falls back on such a name.
        names, rooms = wanted - {*GROUPS, *ROOM_TYPES}, list(enumerate(self.packed.rooms))
        chosen = [k for k, room in rooms if wanted & _words_for(room) or room.name.casefold() in names]
        return chosen or [k for k, room in rooms if {room.name.casefold()} == wanted]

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
