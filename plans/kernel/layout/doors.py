"""Doors: the rooms that they join, and how they follow a wall that has moved."""

import math

from plans.kernel.clear_width import clear_width, like_for_like
from plans.kernel.geometry import (
    FAR,
    TOUCH,
    box_overlap,
    centimetres,
    clamp,
    edge_overlap,
    fmax,
    fmin,
    from_local,
    norm,
    set_box,
    to_local,
)
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import save_for_undo, set_add, touch
from plans.kernel.layout.outline import contains
from plans.kernel.layout.wall_faces import (
    FLUSH,
    PARALLEL,
    TRUE,
    clear_span,
    facing_length,
    facing_length_within,
    point_along,
)
from plans.kernel.layout.wires import ends_of, face_of, heading, thickness_of
from plans.kernel.records import as_box
from plans.kernel.tables import BARE, NONE, SLIDING, SWING
from plans.model.parts import DOOR_FRAME

JAMB = 0.05  # m of wall left beside a new opening, for its architrave
_LEAST_JAMB = 0.01  # m, where the door fills its wall, as at the end of a corridor
_OPPOSED = -0.5  # the cosine below which an edge faces a door
_OPENINGS_OVERLAP = 0.01  # m: two openings may overlap by this much
_RUN_HALF_DEPTH = 0.05  # m: the strip along a wall that a sliding leaf needs clear


@compiled
def edit_door(state: Record, door: int) -> Record:
    """A door's row, ready to be changed."""
    row = state.doors[door]
    if set_add(state.marks.doors, door):
        save_for_undo(state, row)
    if row.alive:
        touch(state, row.rooms[0])
        touch(state, row.rooms[1])
    return row


@compiled
def remove_door(state: Record, door: int) -> None:
    edit_door(state, door).alive = False
    state.marks.rewired = True


@compiled
def hinge_and_side(row: Record) -> tuple[float, float]:
    """At which end a leaf hangs or parks, and on which side it opens: each 1 or -1 in the door's own frame."""
    along, left = to_local(as_box(row), row.tip_x, row.tip_y)
    return 1.0 if along > 0 else -1.0, 1.0 if left > 0 else -1.0


@compiled
def hang(row: Record, leaf: int, end: float, side: float) -> None:
    """Give a door its leaf. `end` and `side` are as `hinge_and_side` returns them."""
    box = as_box(row)
    if row.clear_width > 2 * row.half_width - DOOR_FRAME:  # what was measured of the old leaf may not hold
        row.clear_width = 2 * row.half_width - DOOR_FRAME
    row.leaf, row.parks = leaf, leaf == SLIDING
    row.hinge_x, row.hinge_y = from_local(box, end * row.half_width, 0.0)
    if leaf == SLIDING:
        row.tip_x, row.tip_y = from_local(box, 3 * end * row.half_width, side * row.face[0 if side > 0 else 1])
    else:
        row.tip_x, row.tip_y = from_local(box, end * row.half_width, 2 * side * row.half_width)


@compiled
def renew_frame(row: Record) -> None:
    """A door that is cut anew gets a usual frame, whatever the old one took."""
    row.clear_width, row.clear_offset = math.nan, 0.0


@compiled
def seat_door(state: Record, door: int, side: int, along: float, width: float) -> bool:
    """Cut a door in a partition, as near to `along` as it fits. The caller hangs it."""
    wall = state.walls[side >> 1]
    if wall.open or not wall.pierceable or wall.faces[0] == wall.faces[1]:
        return False
    low, high = clear_span(state, side)
    jamb = fmin((high - low - width) / 2, JAMB)
    if jamb < _LEAST_JAMB:
        return False
    left, right = thickness_of(state, side), thickness_of(state, side ^ 1)
    # The jamb is a whole number of centimetres from the nearer corner.
    along = clamp(along, low + jamb + width / 2, high - jamb - width / 2)
    before, after = along - width / 2 - low, high - along - width / 2
    along += centimetres(before) - before if before < after else after - centimetres(after)
    x, y = point_along(state, side, along, (left - right) / 2)
    ux, uy, _ = heading(state, side)
    row = edit_door(state, door)
    set_box(as_box(row), x, y, ux, uy, width / 2, (left + right) / 2)
    row.floor = state.rooms[face_of(state, side)].floor
    row.askew = False
    renew_frame(row)
    for k in range(2):
        row.rooms[k] = face_of(state, side ^ k)
        row.face[k], row.cover[k] = row.half_depth, width - TOUCH
        touch(state, row.rooms[k])
    state.marks.rewired = True
    return True


@compiled
def copy_door(state: Record, door: int, model: Record) -> None:
    """Make a door like one of another layout."""
    row = edit_door(state, door)
    state.doors[door] = model
    state.marks.rewired = True
    if row.alive:
        touch(state, row.rooms[0])
        touch(state, row.rooms[1])


@compiled
def restore_door(state: Record, door: int) -> None:
    copy_door(state, door, state.original.doors[door])


@compiled
def _is_walled_in(state: Record, row: Record, k: int, room: int, old_walls_too: bool) -> bool:
    """Whether a wall stands right before side `k` of a door."""
    sign = 1.0 if k == 0 else -1.0
    for n in range(state.rooms[room].edge_count):
        edge = state.outlines[room].edges[n]
        if (edge.new or old_walls_too) and not edge.open and sign * (edge.ux * row.ux + edge.uy * row.uy) < _OPPOSED:
            _, left = to_local(edge, row.x, row.y)
            if left > 0 and edge_overlap(as_box(row), edge) > -JAMB:
                return True
    return False


@compiled
def _gives_on(state: Record, row: Record, k: int, room: int) -> bool:
    """Whether side `k` of a door lies in the face of a room's wall, with nothing built before it."""
    if not state.rooms[room].alive or state.rooms[room].floor != row.floor:
        return False
    sign = 1.0 if k == 0 else -1.0
    near, far = row.face[k] - FLUSH, row.face[k] + FLUSH
    covered, _ = facing_length_within(state, room, as_box(row), sign, near, far, PARALLEL if row.askew else TRUE)
    return covered >= row.cover[k] and not _is_walled_in(state, row, k, room, False)


@compiled
def _find_rooms(state: Record, door: int) -> bool:
    """Check that each side of a door still gives on a room, which may be another than before."""
    row, touched = state.doors[door], state.marks.touched
    first, second = row.rooms[0], row.rooms[1]
    for k in range(2):
        room, tried = row.rooms[k], 0
        in_doubt = room >= 0 and (state.marks.reshaped.holds[room] or state.marks.doors.holds[door])
        while in_doubt and not _gives_on(state, row, k, room):
            if tried == touched.count:
                return False
            room, tried = touched.items[tried], tried + 1
        if k == 0:
            first = room
        else:
            second = room
    if first != row.rooms[0] or second != row.rooms[1]:
        edit_door(state, door)
        row.rooms[0], row.rooms[1] = first, second
        state.marks.rewired = True
        if first == second:
            remove_door(state, door)
    return True


@compiled
def _nearest_seat(state: Record, row: Record) -> tuple[int, float]:
    """The side between a door's two rooms that has the nearest place for it, or NONE, and how far along that is."""
    room = state.rooms[row.rooms[0]]
    best, best_along, nearest = NONE, 0.0, FAR
    for k in range(room.side_count):
        side = room.sides[k]
        wall = state.walls[side >> 1]
        if face_of(state, side ^ 1) == row.rooms[1] and wall.pierceable and not wall.open:
            low, high = clear_span(state, side)
            reach = like_for_like(row) / 2 + _LEAST_JAMB
            x, y, _, _ = ends_of(state, side)
            ux, uy, _ = heading(state, side)
            along = clamp((row.x - x) * ux + (row.y - y) * uy, low + reach, high - reach)
            distance = norm(x + along * ux - row.x, y + along * uy - row.y)
            if high - low >= 2 * reach and distance < nearest:
                best, best_along, nearest = side, along, distance
    return best, best_along


@compiled
def host_side(state: Record, row: Record) -> tuple[int, float]:
    """The side that holds a door and runs in the door's direction, or NONE, and how far along the side the door is."""
    room = state.rooms[row.rooms[0]]
    for k in range(room.side_count):
        side = room.sides[k]
        if face_of(state, side ^ 1) == row.rooms[1]:
            ax, ay, bx, by = ends_of(state, side)
            (start, left), (end, _) = to_local(as_box(row), ax, ay), to_local(as_box(row), bx, by)
            if start < 0 < end and abs(left) <= row.half_depth + JAMB:
                return side, -start
    return NONE, 0.0


@compiled
def are_open_to(state: Record, room: int, other: int) -> bool:
    """Whether an open boundary joins two rooms."""
    row = state.rooms[room]
    for k in range(row.neighbour_count):
        if row.neighbours[k] == other:
            return True
    return False


@compiled
def _follow(state: Record, door: int) -> bool:
    """Put a door whose wall has gone back where it was in the input, or else on the nearest wall between its rooms."""
    row, original = state.doors[door], state.original.doors[door]
    if row.fixed or row.rooms[0] < 0 or row.rooms[1] < 0:
        return False
    if row.altered and original.alive and original.rooms[0] + original.rooms[1] == row.rooms[0] + row.rooms[1]:
        if _gives_on(state, original, 0, original.rooms[0]) and _gives_on(state, original, 1, original.rooms[1]):
            restore_door(state, door)
            return True
    if are_open_to(state, row.rooms[0], row.rooms[1]) or not state.rooms[row.rooms[0]].alive:
        remove_door(state, door)
        return True
    side, along = _nearest_seat(state, row)
    end, swing = hinge_and_side(row)
    if side == NONE or not seat_door(state, door, side, along, like_for_like(row)):
        return False
    hang(row, row.leaf, end, swing)
    return True


@compiled
def _holds_end(state: Record, row: Record, k: int, room: int) -> bool:
    """Whether end `k` of a link lies on a room's floor."""
    floor, x, y = (row.floor, row.x, row.y) if k == 0 else (row.far_floor, row.tip_x, row.tip_y)
    return state.rooms[room].alive and state.rooms[room].floor == floor and contains(state, room, x, y)


@compiled
def _find_ends(state: Record, link: int) -> bool:
    """Find the room in which each end of a link now lies. A link itself never moves."""
    row, touched = state.doors[link], state.marks.touched
    for k in range(2):
        room, tried = row.rooms[k], 0
        while not _holds_end(state, row, k, room):
            if tried == touched.count:
                return False
            room, tried = touched.items[tried], tried + 1
        if room != row.rooms[k]:
            edit_door(state, link).rooms[k] = room
            state.marks.rewired = True
    return True


@compiled
def attach_door(state: Record, door: int) -> bool:
    """Give a door or a link its rooms after a move. Returns False if it has no place left."""
    row = state.doors[door]
    if row.link != NONE:
        return _find_ends(state, door)
    return _find_rooms(state, door) or _follow(state, door)


@compiled
def is_cut_anew(state: Record, door: int) -> bool:
    """Whether a door's opening differs from the input's, or its frame does, and not only its leaf."""
    row, original = state.doors[door], state.original.doors[door]
    shift = abs(row.x - original.x) + abs(row.y - original.y) + abs(row.half_width - original.half_width)
    shift += abs(row.floor - original.floor) + fmax(clear_width(row) - clear_width(original), 0.0)
    return not original.alive or shift > TOUCH or abs(row.ux * original.uy - row.uy * original.ux) > TOUCH


@compiled
def is_altered(state: Record, door: int) -> bool:
    row, original = state.doors[door], state.original.doors[door]
    if not row.alive or row.leaf != original.leaf or is_cut_anew(state, door):
        return row.alive or original.alive
    return row.leaf != BARE and abs(row.tip_x - original.tip_x) + abs(row.tip_y - original.tip_y) > TOUCH


@compiled
def _meets_opening(state: Record, door: int, box: Record, room: int) -> bool:
    """Whether a box overlaps one of a room's windows, or one of its doors other than `door`."""
    row = state.rooms[room]
    for k in range(row.door_count):
        other = state.doors[row.doors[k]]
        if row.doors[k] != door and other.link == NONE and box_overlap(box, as_box(other)) > _OPENINGS_OVERLAP:
            return True
    for k in range(row.window_count):
        if box_overlap(box, as_box(state.windows[row.windows[k]])) > _OPENINGS_OVERLAP:
            return True
    return False


@compiled
def _cuts_locked_wall(state: Record, row: Record) -> bool:
    room = state.rooms[row.rooms[0]]
    for k in range(room.side_count):
        side = room.sides[k]
        if face_of(state, side ^ 1) == row.rooms[1] and not state.walls[side >> 1].pierceable:
            ax, ay, bx, by = ends_of(state, side)
            start, left = to_local(as_box(row), ax, ay)
            end, _ = to_local(as_box(row), bx, by)
            if abs(left) <= row.half_depth and start < row.half_width and end > -row.half_width:
                return True
    return False


@compiled
def _has_run(state: Record, door: int) -> bool:
    """Whether a sliding leaf has a clear stretch of wall to park along."""
    row, box = state.doors[door], state.scratch.box
    end, side = hinge_and_side(row)
    k = 0 if side > 0 else 1
    x, y = from_local(as_box(row), 2 * end * row.half_width, side * row.face[k])
    set_box(box, x, y, row.ux, row.uy, row.half_width, _RUN_HALF_DEPTH)
    room = state.rooms[row.rooms[k]]
    covered, _ = facing_length(state, row.rooms[k], box, side, -FLUSH, FLUSH)
    if covered < 2 * row.half_width - FLUSH:
        return False
    for f in range(room.fixture_count):
        if box_overlap(box, as_box(state.fixtures[room.fixtures[f]])) > FLUSH:
            return False
    return not _meets_opening(state, door, box, row.rooms[k])


@compiled
def note_bearing(state: Record, door: int) -> None:
    """Note whether an opening that is cut anew is in a wall that bears, or may. A wall can go back under a door."""
    row = state.doors[door]
    if is_cut_anew(state, door):
        side, _ = host_side(state, row)
        # With no host, the opening is in masonry that is no plain partition.
        bears = side == NONE or state.walls[side >> 1].fixed or state.walls[side >> 1].kept_thick > 0
        if bears != row.structural:
            save_for_undo(state, row)
            row.structural = bears


@compiled
def door_fits(state: Record, door: int) -> bool:
    """Whether an altered door can be built where it is. The rooms' lists must be up to date."""
    row, box = state.doors[door], state.scratch.box
    if is_cut_anew(state, door):
        set_box(box, row.x, row.y, row.ux, row.uy, row.half_width + JAMB, row.half_depth)
        for k in range(2):
            if _meets_opening(state, door, box, row.rooms[k]) or _is_walled_in(state, row, k, row.rooms[k], True):
                return False
        if _cuts_locked_wall(state, row):
            return False
    return not row.parks or _has_run(state, door)


@compiled
def swing_nearest(row: Record, x: float, y: float) -> tuple[float, float]:
    """The point nearest to (x, y) in the quarter disc that a leaf sweeps."""
    # From the hinge, a is the open leaf and b is the shut leaf.
    ax, ay = row.tip_x - row.hinge_x, row.tip_y - row.hinge_y
    bx, by = (-ay, ax) if ax * (row.y - row.hinge_y) > ay * (row.x - row.hinge_x) else (ay, -ax)
    dx, dy = x - row.hinge_x, y - row.hinge_y
    square = ax * ax + ay * ay
    a, b = clamp((dx * ax + dy * ay) / square, 0.0, FAR), clamp((dx * bx + dy * by) / square, 0.0, FAR)
    scale = 1.0 / clamp(norm(a, b), 1.0, FAR)
    return row.hinge_x + scale * (a * ax + b * bx), row.hinge_y + scale * (a * ay + b * by)


@compiled
def swings_into(row: Record) -> int:
    """The room that a door's leaf sweeps, or NONE."""
    if row.leaf != SWING or row.link != NONE:
        return NONE
    _, side = hinge_and_side(row)
    return row.rooms[0 if side > 0 else 1]
