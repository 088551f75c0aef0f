"""Work on the whole State at once: loading it, and keeping and restoring a layout."""

from plans.kernel.geometry import TOUCH, clamp
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.journal import begin, reshape, set_add
from plans.kernel.layout.fixtures import BACKING, depth_in_walls, is_backed
from plans.kernel.layout.outline import contains
from plans.kernel.layout.settle import settle
from plans.kernel.layout.wall_faces import FLUSH, TRUE, facing_length, facing_length_within
from plans.kernel.records import address, as_box, copy_bytes, size
from plans.kernel.tables import NO_PARAMETERS, NONE, STATE

REACH = 0.15  # how far from an opening or a fixture's back the face of a wall may have been drawn


@compiled
def _copy_rows(target: Record, source: Record, count: int) -> None:
    copy_bytes(address(target), address(source), count * size(target))


@compiled
def copy_layout(target: Record, source: Record) -> None:
    counts = source.counts
    target.counts = counts
    _copy_rows(target.vertices, source.vertices, counts.vertices)
    _copy_rows(target.walls, source.walls, counts.walls)
    _copy_rows(target.rooms, source.rooms, counts.rooms)
    _copy_rows(target.doors, source.doors, counts.doors)
    _copy_rows(target.windows, source.windows, counts.windows)
    _copy_rows(target.fixtures, source.fixtures, counts.fixtures)


@compiled
def _mark_everything(state: Record) -> None:
    begin(state)
    state.marks.rewired = True
    for wall in range(state.counts.walls):
        set_add(state.marks.walls, wall)
    for room in range(state.counts.rooms):
        reshape(state, room)
    for door in range(state.counts.doors):
        set_add(state.marks.doors, door)


@compiled
def _record_input_tolerances(state: Record) -> None:
    """Record how loosely the input's doors, windows and fixtures fit their walls, so that they may stay as loose."""
    for k in range(state.counts.doors):
        door = state.doors[k]
        for side in range(2):
            room, box = door.rooms[side], as_box(door)
            if room < 0 or door.link != NONE:
                continue
            sign = 1.0 if side == 0 else -1.0
            covered, face = facing_length(state, room, box, sign, -REACH, door.half_depth + REACH)
            flush, _ = facing_length(state, room, box, sign, face - FLUSH, face + FLUSH)
            flush_and_true, _ = facing_length_within(state, room, box, sign, face - FLUSH, face + FLUSH, TRUE)
            door.face[side] = face if covered > 0 else door.half_depth
            door.cover[side] = flush - TOUCH
            door.askew |= flush_and_true < door.cover[side]
            door.fixed |= covered == 0
    for k in range(state.counts.windows):
        window = state.windows[k]
        reach = window.half_depth
        window.cover, window.face = facing_length(state, window.room, as_box(window), 1.0, -reach, reach)
    for k in range(state.counts.fixtures):
        row = state.fixtures[k]
        covered, offset = facing_length(state, row.room, as_box(row), 1.0, -row.half_depth - REACH, 0.0)
        row.sunk = depth_in_walls(state, row.room, as_box(row))
        row.astray = not contains(state, row.room, row.x, row.y)
        row.fixed |= row.astray
        row.gap = clamp(-offset - row.half_depth, 0.0, REACH) + FLUSH
        row.backed = covered >= BACKING * 2 * row.half_width and is_backed(state, row)


mark_everything = Native(_mark_everything, None, STATE)
record_input_tolerances = Native(_record_input_tolerances, None, STATE)
settle_move = Native(settle, bool, STATE, int, NO_PARAMETERS)
