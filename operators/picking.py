"""Drawing a part of a room at random."""

from plans.kernel.jit import Record, compiled
from plans.kernel.random_numbers import below
from plans.kernel.tables import NONE


@compiled
def any_side(state: Record, room: int) -> int:
    """Draw one of the sides that bound a room.

    Parameters:
        state: The State.
        room: The number of the room.

    Returns:
        The number of a side that has the room on its left.
    """
    row = state.rooms[room]
    return row.sides[below(state, row.side_count)]


@compiled
def movable_side(state: Record, room: int) -> int:
    """Draw a side of one of a room's partitions or open boundaries.

    Parameters:
        state: The State.
        room: The number of the room.

    Returns:
        The number of a side that has the room on its left, or NONE if all the room's walls must stay.
    """
    row = state.rooms[room]
    chosen, seen = NONE, 0
    for k in range(row.side_count):
        if not state.walls[row.sides[k] >> 1].fixed:
            seen += 1
            if below(state, seen) == 0:  # reservoir sampling
                chosen = row.sides[k]
    return chosen


@compiled
def doorway_side(state: Record, room: int) -> int:
    """A side of a wall to another room in which a door may be cut, or NONE."""
    row = state.rooms[room]
    chosen, seen = NONE, 0
    for k in range(row.side_count):
        wall = state.walls[row.sides[k] >> 1]
        if wall.pierceable and not wall.open and wall.faces[0] != wall.faces[1]:
            seen += 1
            if below(state, seen) == 0:
                chosen = row.sides[k]
    return chosen


@compiled
def movable_door(state: Record, room: int) -> int:
    """Draw one of a room's doors, to be changed.

    Parameters:
        state: The State.
        room: The number of the room.

    Returns:
        The number of the door, or NONE if the room has no door or the door drawn must stay.
    """
    row = state.rooms[room]
    door = row.doors[below(state, row.door_count)] if row.door_count else NONE
    return NONE if door == NONE or state.doors[door].fixed else door


@compiled
def movable_fixture(state: Record, room: int) -> int:
    """Draw one of a room's fixtures, to be changed.

    Parameters:
        state: The State.
        room: The number of the room.

    Returns:
        The number of the fixture, or NONE if the room has no fixture or the fixture drawn must stay.
    """
    row = state.rooms[room]
    fixture = row.fixtures[below(state, row.fixture_count)] if row.fixture_count else NONE
    return NONE if fixture == NONE or state.fixtures[fixture].fixed else fixture
