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
    """The least widths that a person needs. By default they are an ordinary person's."""

    passage: Size = 0.6
    door: Size = 0.55  # clear of the frame and the open leaf
    turning: Size = 0.6
    stairs: bool = True
    most_steps: Annotated[int, Field(ge=0, le=MOST_STEPS)] = MOST_STEPS  # in one link
    up: Amount = 1  # what a metre up a stair or a ramp counts for in a route
    down: Amount = 1
    # Each effort is the length of level floor that it is worth.
    door_effort: Length = 0
    turn_effort: Length = 0  # a quarter turn round a corner
    step_up: Length = 0
    step_down: Length = 0
    slope_up: Length = 0  # a metre of height by a ramp
    slope_down: Length = 0

    @property
    def counts_effort(self) -> bool:
        efforts = self.door_effort, self.turn_effort, self.step_up, self.step_down, self.slope_up, self.slope_down
        return any(efforts) or (self.up, self.down) != (1, 1)


class Prices(Parameters):
    """Each is a metre or a piece, in any one currency."""

    wall_down: Amount = 150
    wall_built: Amount = 150
    door: Amount = 800
    fixture: Amount = 1200
    bed: Amount = 50
    pipe: Amount = 100  # for each metre that a toilet, basin, shower or bath moves
    boundary: Amount = 100  # for making good the floor where an open boundary comes to lie
    thick_wall_down: Amount = 300  # where the plan does not say whether it bears
    lintel: Amount = 300  # more for an opening cut or widened in a wall that bears, or may


@dataclass(frozen=True)
class Context:
    packed: PackedPlan
    occupant: Occupant
    prices: Prices
    notes: list[str] = field(default_factory=list)
    body: int = 0  # the occupant's number in the State

    def name_of(self, room: int) -> str:
        return self.packed.rooms[room].name

    def input_area(self, room: int | None) -> float:
        return float(self.packed.state["original"]["rooms"][room]["area"])

    def fixtures_in(self, room: int) -> set[str]:
        row, fixtures = self.packed.state["original"]["rooms"][room], self.packed.state["original"]["fixtures"]
        return {FIXTURE_TYPES[kind] for kind in fixtures["type"][row["fixtures"][: row["fixture_count"]]]}

    def select(self, words: Iterable[str]) -> list[int]:
        """The rooms that go by any of these names, types or groups, in any letter case."""
        known = {*GROUPS, *ROOM_TYPES, *(room.name.casefold() for room in self.packed.plan.rooms)}
        wanted = {word.casefold() for word in words}
        for word in sorted(wanted - known):
            raise InputError(f'the plan has no room "{word}". {suggestion(word, known)}')
        # A cupboard that its file calls "Room" is not of that type. Only a lone word falls back on such a name.
        names, rooms = wanted - {*GROUPS, *ROOM_TYPES}, list(enumerate(self.packed.rooms))
        chosen = [k for k, room in rooms if wanted & _words_for(room) or room.name.casefold() in names]
        return chosen or [k for k, room in rooms if {room.name.casefold()} == wanted]

    def mask(self, words: Iterable[str]) -> np.ndarray:
        """`select` as a flag for each room, for a compiled measure."""
        return np.isin(np.arange(MAX_ROOMS), self.select(words))

    def note(self, text: str) -> None:
        """Tell the user of an assumption."""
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
