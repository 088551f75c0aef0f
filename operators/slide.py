"""Slide a whole straight run of wall."""

from operators.operator import Operator
from operators.picking import movable_side
from plans.config.parameters import Length
from plans.kernel.geometry import TOUCH
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.edits import move_vertex, same_build_up
from plans.kernel.layout.wires import heading, origin, straight_on
from plans.kernel.random_numbers import either_sign, random_step
from plans.kernel.tables import MAX_ROOM_CORNERS, NONE

_CROSSING = 0.01  # the sine above which a wall crosses the run


@compiled
def _list_run(state: Record, side: int) -> int:
    """Put in scratch the sides of the straight run through a side. Returns how many, or 0 if it may not slide."""
    while straight_on(state, side ^ 1) != NONE and not state.walls[side >> 1].fixed:
        side = straight_on(state, side ^ 1) ^ 1
    count, solid = 0, 0.0  # `solid` is the length of masonry less that of open boundary
    while side != NONE:
        if state.walls[side >> 1].fixed or count == MAX_ROOM_CORNERS:
            return 0
        _, _, length = heading(state, side)
        solid += -length if state.walls[side >> 1].open else length
        state.scratch.sides[count] = side
        count += 1
        side = straight_on(state, side)
    return count if solid > 0 else 0  # to move what is mostly an open boundary only renames floor


@compiled
def _track(state: Record, vertex: int, ux: float, uy: float) -> tuple[float, float]:
    """How a vertex moves for each metre that the run moves to its left, along the wall that crosses there.

    The answer is (0, 0) if the vertex cannot move.
    """
    row, crossing = state.vertices[vertex], NONE
    dx, dy = -uy, ux
    pinned, count = False, 0
    for k in range(row.degree):
        wx, wy, _ = heading(state, row.sides[k])
        sin = ux * wy - uy * wx
        if abs(sin) > _CROSSING:
            pinned |= state.walls[row.sides[k] >> 1].fixed
            count += 1
            if crossing == NONE:
                crossing, dx, dy = row.sides[k], wx / sin, wy / sin
            elif straight_on(state, crossing ^ 1) != row.sides[k]:
                return 0.0, 0.0
            elif pinned and not same_build_up(state, crossing ^ 1, row.sides[k]):
                return 0.0, 0.0
    return (0.0, 0.0) if pinned and count < 2 else (dx, dy)


@compiled
def _overruns(state: Record, vertex: int, dx: float, dy: float) -> bool:
    """Whether a vertex would slide past the end of a wall that must stay."""
    row = state.vertices[vertex]
    for k in range(row.degree):
        wx, wy, length = heading(state, row.sides[k])
        if state.walls[row.sides[k] >> 1].fixed and dx * wx + dy * wy > length - TOUCH:
            return True
    return False


@compiled
def slide_wall(state: Record, side: int, distance: float) -> bool:
    """Move sideways the whole straight run of wall through a side. Its vertices slide on the walls that cross it.

    Parameters:
        state: The State.
        side: The number of any side in the run.
        distance: How far to move, in metres to the left of that side. A negative distance is to the right.

    Returns:
        Whether the run moved. It does not if it is mostly an open boundary, or if a wall that must stay holds it.
    """
    ux, uy, _ = heading(state, side)
    count = _list_run(state, side)
    if count == 0:
        return False
    run, tracks = state.scratch.sides, state.scratch.slopes
    for k in range(count + 1):
        vertex = origin(state, run[k] if k < count else run[k - 1] ^ 1)
        tracks[k].gx, tracks[k].gy = _track(state, vertex, ux, uy)
        stuck = tracks[k].gx == 0 and tracks[k].gy == 0
        if stuck or _overruns(state, vertex, distance * tracks[k].gx, distance * tracks[k].gy):
            return False
    for k in range(count + 1):
        vertex = origin(state, run[k] if k < count else run[k - 1] ^ 1)
        row = state.vertices[vertex]
        move_vertex(state, vertex, row.x + distance * tracks[k].gx, row.y + distance * tracks[k].gy)
    return True


class SlideWall(Operator):
    """Move a straight run of wall sideways by up to `reach`. Its ends slide on their walls, so no angle changes."""

    reach: Length = 1.5

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        side = movable_side(state, room)
        return side != NONE and slide_wall(state, side, either_sign(state) * random_step(state, params.reach))
