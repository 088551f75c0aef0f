"""A room's rings of wire walls, and whether they still bound one face.

If every room that a move changed has consistent labels, one anticlockwise ring, holes inside it and no walls that
meet but at their ends, then the rooms still tile the floor: the outer contour is fixed, so they cannot overlap.
"""

from plans.kernel.geometry import TOUCH, crosses_ray, norm, segment_distance, segments_meet
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.edits import add_corridor, set_face
from plans.kernel.layout.wires import ends_of, face_of, next_side, origin
from plans.kernel.tables import CORRIDOR, MAX_ROOM_CORNERS, NONE

SHORTEST_WALL = 0.0009
BROKEN = -1
_NEW_PLAY = 0.0015  # a file's reader would take new walls that are nearer than this for one
_NO_AREA = 1e-9  # a free-standing wall is a ring with no area


@compiled
def _gather(state: Record, room: int) -> int:
    """List a room's sides in scratch: its unedited sides, and the edited sides that face it. Returns their count."""
    row, edited, found = state.rooms[room], state.marks.walls, state.scratch.sides
    count = 0
    for k in range(row.side_count):
        if not edited.holds[row.sides[k] >> 1]:
            found[count] = row.sides[k]
            count += 1
    for k in range(edited.count):
        wall = edited.items[k]
        for end in range(2):
            if state.walls[wall].faces[end] == room and state.walls[wall].alive:
                if count == MAX_ROOM_CORNERS:
                    return BROKEN
                found[count] = 2 * wall + end
                count += 1
    return count


@compiled
def _lowest_unvisited(scratch: Record, count: int) -> int:
    """A ring starts at its lowest side, so that an outline does not depend on the moves that led to it."""
    lowest = NONE
    for k in range(count):
        side = scratch.sides[k]
        if not scratch.visited[side] and (lowest == NONE or side < lowest):
            lowest = side
    return lowest


@compiled
def _walk(state: Record, room: int, count: int) -> int:
    """Order the gathered sides ring by ring. Returns how many rings there are."""
    row, scratch = state.rooms[room], state.scratch
    for k in range(count):
        scratch.visited[scratch.sides[k]] = False
    rings = row.side_count = 0
    while row.side_count < count:
        first = side = _lowest_unvisited(scratch, count)
        if first == NONE:
            return BROKEN
        while side != NONE and face_of(state, side) == room and not scratch.visited[side] and row.side_count < count:
            scratch.visited[side] = True
            row.sides[row.side_count] = side
            row.side_count += 1
            side = next_side(state, side)
        if side != first:
            return BROKEN
        scratch.ring_ends[rings] = row.side_count
        rings += 1
    return rings


@compiled
def ring_span(state: Record, ring: int) -> tuple[int, int]:
    """Where a ring of the room last walked starts and ends among its sides."""
    start = state.scratch.ring_ends[ring - 1] if ring > 0 else 0
    return start, state.scratch.ring_ends[ring]


@compiled
def _ring_area(state: Record, row: Record, ring: int) -> float:
    start, end = ring_span(state, ring)
    twice_area = 0.0
    for k in range(start, end):
        ax, ay, bx, by = ends_of(state, row.sides[k])
        twice_area += ax * by - bx * ay
    return twice_area / 2


@compiled
def _ring_holds(state: Record, row: Record, ring: int, other: int) -> bool:
    """Whether ring `other` lies inside a ring."""
    start, end = ring_span(state, ring)
    other_start, _ = ring_span(state, other)
    point = state.vertices[origin(state, row.sides[other_start])]
    inside = False
    for k in range(start, end):
        ax, ay, bx, by = ends_of(state, row.sides[k])
        inside ^= crosses_ray(point.x, point.y, ax, ay, bx, by)
    return inside


@compiled
def _walls_clash(state: Record, side: int, other: int) -> bool:
    a, b, c, d = origin(state, side), origin(state, side ^ 1), origin(state, other), origin(state, other ^ 1)
    ax, ay, bx, by = ends_of(state, side)
    cx, cy, dx, dy = ends_of(state, other)
    one, two = state.walls[side >> 1], state.walls[other >> 1]
    play = _NEW_PLAY if one.built + one.shifted + two.built + two.shifted > 2 * _NEW_PLAY else TOUCH
    if a != c and a != d and b != c and b != d:
        return segments_meet(ax, ay, bx, by, cx, cy, dx, dy, play)
    # The walls share an end, so they clash only if the free end of one lies on the other.
    x, y = (bx, by) if a == c or a == d else (ax, ay)
    if segment_distance(x, y, cx, cy, dx, dy) < play:
        return True
    x, y = (dx, dy) if a == c or b == c else (cx, cy)
    return segment_distance(x, y, ax, ay, bx, by) < play


@compiled
def _is_simple(state: Record, row: Record) -> bool:
    """Whether each edited wall of a room has some length, and meets the room's other walls only at their ends."""
    edited = state.marks.walls
    for i in range(row.side_count):
        side = row.sides[i]
        if edited.holds[side >> 1]:
            ax, ay, bx, by = ends_of(state, side)
            if not norm(bx - ax, by - ay) >= SHORTEST_WALL:
                return False
            for j in range(row.side_count):
                other = row.sides[j]
                seen = j < i and edited.holds[other >> 1]
                if not seen and other >> 1 != side >> 1 and _walls_clash(state, side, other):
                    return False
    return True


@compiled
def _cut_off(state: Record, row: Record, ring: int) -> bool:
    """Make one ring of a corridor a corridor of its own. Returns False for any other room, or if none is spare."""
    corridor = add_corridor(state, row.floor) if row.type == CORRIDOR else NONE
    if corridor != NONE:
        start, end = ring_span(state, ring)
        for k in range(start, end):
            set_face(state, row.sides[k], corridor)
    return corridor != NONE


@compiled
def _outer_and_spare(state: Record, row: Record, rings: int) -> tuple[int, int]:
    """The largest anticlockwise ring, and another if there is one."""
    outer, spare, largest = NONE, NONE, _NO_AREA
    for ring in range(rings):
        area = _ring_area(state, row, ring)
        if area > largest:
            outer, spare, largest = ring, outer, area
        elif area > _NO_AREA:
            spare = ring
    return outer, spare


@compiled
def find_rings(state: Record, room: int) -> int:
    """Rebuild a room's list of sides. Returns its number of rings, or BROKEN. A corridor cut in two becomes two."""
    row = state.rooms[room]
    while True:
        count = _gather(state, room)
        rings = _walk(state, room, count) if count >= 0 else BROKEN
        if rings <= 0:
            return rings
        outer, spare = _outer_and_spare(state, row, rings)
        if outer == NONE or not _is_simple(state, row):
            return BROKEN
        if spare == NONE:
            break
        if not _cut_off(state, row, spare):
            return BROKEN
    for hole in range(rings):
        for ring in range(rings):
            if hole != outer and ring != hole and _ring_holds(state, row, ring, hole) != (ring == outer):
                return BROKEN
    return rings
