"""Drawing a part of a room at random."""

from plans.kernel.jit import Record, compiled
from plans.kernel.random_numbers import below
from plans.kernel.tables import NONE


@compiled
def any_side(state: Record, room: int) -> int:
    row = state.rooms[room]
    return row.sides[below(state, row.side_count)]


@compiled
def movable_side(state: Record, room: int) -> int:
    """A side of a partition or an open boundary, or NONE if the room has none."""
    row, chosen, seen = state.rooms[room], NONE, 0
    for k in range(row.side_count):
        if not state.walls[row.sides[k] >> 1].fixed:
            seen += 1
            chosen = row.sides[k] if below(state, seen) == 0 else chosen
    return chosen


@compiled
def doorway_side(state: Record, room: int) -> int:
    """A side of a wall to another room in which a door may be cut, or NONE."""
    row, chosen, seen = state.rooms[room], NONE, 0
    for k in range(row.side_count):
        wall = state.walls[row.sides[k] >> 1]
        if wall.pierceable and not wall.open and wall.faces[0] != wall.faces[1]:
            seen += 1
            chosen = row.sides[k] if below(state, seen) == 0 else chosen
    return chosen


@compiled
def movable_door(state: Record, room: int) -> int:
    row = state.rooms[room]
    door = row.doors[below(state, row.door_count)] if row.door_count else NONE
    return NONE if door == NONE or state.doors[door].fixed else door


@compiled
def movable_fixture(state: Record, room: int) -> int:
    row = state.rooms[room]
    fixture = row.fixtures[below(state, row.fixture_count)] if row.fixture_count else NONE
    return NONE if fixture == NONE or state.fixtures[fixture].fixed else fixture
