"""Move one partition by a given distance, as a person drags it."""

from operators.push import lay_run, push
from operators.slide import slide_wall
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.journal import begin, undo
from plans.kernel.layout.wires import face_of
from plans.kernel.records import call_for_flag
from plans.kernel.tables import STATE

_STRAIGHTEN = 1  # tells settling to dissolve the vertices left in straight walls


@compiled
def _drag_wall(state: Record, wall: int, distance: float, settle: int) -> bool:
    """Move a wall to its left: only the stretch between its two rooms if possible, and else the whole straight run.

    `settle` is the address of the function that settles a move.
    """
    side = 2 * wall + 1 if distance > 0 else 2 * wall  # the side of the room that gains
    if face_of(state, side) != face_of(state, side ^ 1):
        begin(state)
        lay_run(state, side, True)
        pushed = push(state, side, 0.0, state.scratch.run.half_width, abs(distance))
        if pushed and call_for_flag(settle, state, _STRAIGHTEN, 0):
            return True
        undo(state)
    begin(state)
    return slide_wall(state, 2 * wall, distance) and call_for_flag(settle, state, _STRAIGHTEN, 0)


drag_wall = Native(_drag_wall, bool, STATE, int, float, int)
