"""Move one partition by a given distance, as a person drags it."""

from operators.push import lay_run, push
from operators.slide import slide_wall
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.journal import begin, undo
from plans.kernel.layout.wires import face_of
from plans.kernel.records import call_for_flag
from plans.kernel.tables import STATE


@compiled
def _drag_wall(state: Record, wall: int, distance: float, settle: int) -> bool:
    """To its left. The stretch between its two rooms moves alone if it can, and else the whole straight run."""
    side = 2 * wall + (distance > 0)  # of the room that gains
    if face_of(state, side) != face_of(state, side ^ 1):
        begin(state)
        lay_run(state, side, True)
        if push(state, side, 0.0, state.scratch.run.half_width, abs(distance)) and call_for_flag(settle, state, 1, 0):
            return True
        undo(state)
    begin(state)
    return slide_wall(state, 2 * wall, distance) and call_for_flag(settle, state, 1, 0)


drag_wall = Native(_drag_wall, bool, STATE, int, float, int)
