"""Reading the wire walls: the lines between vertices, which have no thickness of their own."""

from plans.kernel.geometry import norm
from plans.kernel.jit import Record, compiled
from plans.kernel.tables import NONE

STRAIGHT = 1e-4  # how far a vertex may lie from the line through its neighbours
_BELOW_ANY_TURN = -3.0  # `next_side` rates turns from -2 to 2


@compiled
def origin(state: Record, side: int) -> int:
    """Find the vertex from which a side starts.

    Parameters:
        state: The State.
        side: The number of the side. Pass `side ^ 1` for the vertex at which it ends.

    Returns:
        The number of the vertex.
    """
    return state.walls[side >> 1].ends[side & 1]


@compiled
def face_of(state: Record, side: int) -> int:
    """Find the room on the left of a side.

    Parameters:
        state: The State.
        side: The number of the side. Pass `side ^ 1` for the room on its right.

    Returns:
        The number of the room, or a negative number where there is no room.
    """
    return state.walls[side >> 1].faces[side & 1]


@compiled
def thickness_of(state: Record, side: int) -> float:
    return state.walls[side >> 1].thickness[side & 1]


@compiled
def ends_of(state: Record, side: int) -> tuple[float, float, float, float]:
    start, end = state.vertices[origin(state, side)], state.vertices[origin(state, side ^ 1)]
    return start.x, start.y, end.x, end.y


@compiled
def heading(state: Record, side: int) -> tuple[float, float, float]:
    """Work out a side's direction and length.

    Parameters:
        state: The State.
        side: The number of the side.

    Returns:
        The x and y of its unit direction, and its length in metres.
    """
    ax, ay, bx, by = ends_of(state, side)
    length = norm(bx - ax, by - ay)
    return (bx - ax) / length, (by - ay) / length, length


@compiled
def next_side(state: Record, side: int) -> int:
    """The side that follows round the face on the left: the sharpest left turn."""
    vertex = state.vertices[origin(state, side ^ 1)]
    if vertex.degree <= 2:
        return vertex.sides[vertex.degree - 1] if vertex.sides[0] == side ^ 1 else vertex.sides[0]
    ax, ay, bx, by = ends_of(state, side)
    best, best_turn = NONE, _BELOW_ANY_TURN
    for k in range(vertex.degree):
        onward = vertex.sides[k]
        if onward != side ^ 1:
            end = state.vertices[origin(state, onward ^ 1)]
            ahead = (bx - ax) * (end.x - bx) + (by - ay) * (end.y - by)
            left = (bx - ax) * (end.y - by) - (by - ay) * (end.x - bx)
            turn = 1.0 - ahead / (abs(ahead) + abs(left))  # grows with the angle, and needs no arctangent
            turn = turn if left >= 0 else -turn
            if turn > best_turn:
                best, best_turn = onward, turn
    return best


@compiled
def straight_on(state: Record, side: int) -> int:
    """The side that carries this one on in a straight line, or NONE."""
    vertex = state.vertices[origin(state, side ^ 1)]
    ax, ay, bx, by = ends_of(state, side)
    for k in range(vertex.degree):
        end = state.vertices[origin(state, vertex.sides[k] ^ 1)]
        ahead = (bx - ax) * (end.x - bx) + (by - ay) * (end.y - by)
        left = (bx - ax) * (end.y - by) - (by - ay) * (end.x - bx)
        if ahead > 0 and abs(left) < STRAIGHT * norm(end.x - ax, end.y - ay):
            return vertex.sides[k]
    return NONE


@compiled
def side_between(state: Record, start: int, end: int) -> int:
    """The side that runs from one vertex to another, or NONE."""
    vertex = state.vertices[start]
    for k in range(vertex.degree):
        if origin(state, vertex.sides[k] ^ 1) == end:
            return vertex.sides[k]
    return NONE


@compiled
def is_pinned(state: Record, vertex: int) -> bool:
    """Tell whether a vertex has to stay where it is.

    Parameters:
        state: The State.
        vertex: The number of the vertex.

    Returns:
        Whether an outer, bearing, party or locked wall ends at the vertex.
    """
    row = state.vertices[vertex]
    for k in range(row.degree):
        if state.walls[row.sides[k] >> 1].fixed:
            return True
    return False
