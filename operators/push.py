"""Push a wall, or part of one, into the rooms beyond it. Doors and fixtures follow on settling."""

from collections.abc import Mapping
from typing import Any, ClassVar

from operators.claim import claim
from operators.operator import Operator
from operators.picking import movable_side
from plans.config.parameters import Length, Share
from plans.kernel.fixture_traits import needs_wall
from plans.kernel.geometry import FAR, edge_overlap, fmax, fmin, from_local, norm, segments_cross, set_box, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import set_add, set_clear
from plans.kernel.layout.fixtures import edit_fixture
from plans.kernel.layout.outline import contains
from plans.kernel.layout.wall_faces import setting_out
from plans.kernel.layout.wires import ends_of, face_of, straight_on
from plans.kernel.random_numbers import below, between, chance, random_step
from plans.kernel.tables import NONE

FREELY, TO_A_LINE, BACK, TO_THE_GRID, OPEN_FLOOR = range(5)
_OVERSHOOT = 0.5  # what is left of a room beside the rectangle goes with it, if it is narrower than this
_IN_LINE = 0.0012


@compiled
def _run_end(state: Record, side: int, back: int, same_beyond: bool) -> int:
    """The last side of the straight run of wall that a room has in common with this one, ahead or `back`."""
    is_open = state.walls[side >> 1].open
    while True:
        onward = straight_on(state, side ^ back)
        onward = onward ^ back if onward != NONE else NONE
        if onward == NONE or state.walls[onward >> 1].fixed or state.walls[onward >> 1].open != is_open:
            return side
        if face_of(state, onward) != face_of(state, side) or face_of(state, onward ^ 1) == face_of(state, side):
            return side
        if same_beyond and face_of(state, onward ^ 1) != face_of(state, side ^ 1):
            return side
        side = onward


@compiled
def lay_run(state: Record, side: int, same_beyond: bool) -> int:
    """Put the run in `scratch.run`, as a line from its start with its length as `half_width`. Returns its last side."""
    first, last = _run_end(state, side, 1, same_beyond), _run_end(state, side, 0, same_beyond)
    (x, y, _, _), (_, _, end_x, end_y) = ends_of(state, first), ends_of(state, last)
    length = norm(end_x - x, end_y - y)
    set_box(state.scratch.run, x, y, (end_x - x) / length, (end_y - y) / length, length, 0.0)
    return last


@compiled
def _depth_of_line(run: Record, ax: float, ay: float, bx: float, by: float, reach: float, aside: float) -> float:
    """How far beyond the run a parallel wall lies, or 0 if it is askew, out of reach or too far to one side."""
    (start, left), (end, end_left) = to_local(run, ax, ay), to_local(run, bx, by)
    near = fmax(start, end) > -aside and fmin(start, end) < run.half_width + aside
    return -left if near and abs(left - end_left) < 2e-4 and _IN_LINE < -left <= reach else 0.0


@compiled
def _depth_to_old_wall(state: Record, floor: int, reach: float) -> float:
    depth, seen = 0.0, 0
    for k in range(state.old_wall_count):
        old = state.old_walls[k]
        end_x, end_y = from_local(old, old.length, 0.0)
        found = _depth_of_line(state.scratch.run, old.x, old.y, end_x, end_y, reach, -0.01)
        if found and old.floor == floor:
            seen += 1
            depth = found if below(state, seen) == 0 else depth
    return depth


@compiled
def _depth_to_a_line(state: Record, side: int, reach: float) -> float:
    """To come into line with some other wall of the two rooms."""
    depth, seen = 0.0, 0
    for n in range(2):
        row = state.rooms[face_of(state, side ^ n)]
        for k in range(row.side_count):
            ax, ay, bx, by = ends_of(state, row.sides[k])
            found = _depth_of_line(state.scratch.run, ax, ay, bx, by, reach, 0.05)
            if found:
                seen += 1
                depth = found if below(state, seen) == 0 else depth
    return depth


@compiled
def _choose_depth(state: Record, side: int, params: Record) -> float:
    wall = state.walls[side >> 1]
    is_new = wall.built + wall.shifted > 0.01
    if params.aim == TO_THE_GRID:
        room, _, clear = setting_out(state, side >> 1)
        over = clear % 0.01
        depth = 0.01 - over if room == face_of(state, side) else over
        return depth if clear < FAR and _IN_LINE < over < 0.01 - _IN_LINE else 0.0
    if params.aim == BACK:
        return _depth_to_old_wall(state, state.rooms[wall.faces[0]].floor, params.reach) if is_new else 0.0
    if params.aim == TO_A_LINE or chance(state) < 0.2:
        return _depth_to_a_line(state, side, params.reach)
    if is_new:
        return random_step(state, params.reach)
    return int(100 * between(state, 0.02, params.reach) * chance(state) ** 0.5) / 100


@compiled
def _choose_span(state: Record, params: Record) -> tuple[float, float]:
    """The whole run, or one end of it. It may reach past the run's other end."""
    length = state.scratch.run.half_width
    if chance(state) >= params.part:
        return 0.0, length
    width = int(100 * between(state, 0.3, length + params.beyond)) / 100
    start = 0.0 if chance(state) < 0.8 else int(100 * between(state, -params.beyond, length - 0.3)) / 100
    return (start, start + width) if below(state, 2) else (length - start - width, length - start)


@compiled
def _lay_claim(state: Record, start: float, end: float, near: float, far: float) -> None:
    run = state.scratch.run
    x, y = from_local(run, (start + end) / 2, -(near + far) / 2)
    set_box(state.scratch.claim, x, y, run.ux, run.uy, (end - start) / 2, (far - near) / 2)


@compiled
def _find_givers(state: Record, taker: int) -> None:
    """The rooms with floor in the rectangle."""
    box, givers = state.scratch.claim, state.scratch.rooms
    reach = box.half_width + box.half_depth
    set_clear(givers)
    for room in range(state.counts.rooms):
        row = state.rooms[room]
        near = row.west - reach < box.x < row.east + reach and row.south - reach < box.y < row.north + reach
        if near and row.alive and not row.locked and room != taker and row.floor == state.rooms[taker].floor:
            inside = contains(state, room, box.x, box.y)
            for k in range(0 if inside else row.edge_count):
                inside |= edge_overlap(box, state.outlines[room].edges[k]) > 0
            if inside:
                set_add(givers, room)


@compiled
def _overshoot(state: Record, at: float, way: float, depth: float) -> float:
    """Reach on to a wall that is just beside the rectangle's far corner, so as to leave no sliver."""
    givers = state.scratch.rooms
    x, y = from_local(state.scratch.run, at - way * 0.9 * _OVERSHOOT, -depth)
    end_x, end_y = from_local(state.scratch.run, at + way * 0.9 * _OVERSHOOT, -depth)
    for n in range(givers.count):
        row = state.rooms[givers.items[n]]
        for k in range(row.side_count):
            beyond = face_of(state, row.sides[k] ^ 1)
            ax, ay, bx, by = ends_of(state, row.sides[k])
            if (beyond < 0 or not givers.holds[beyond]) and segments_cross(x, y, end_x, end_y, ax, ay, bx, by):
                return _OVERSHOOT
    return 0.0


@compiled
def push(state: Record, side: int, start: float, end: float, depth: float) -> bool:
    """The room on the left of a side takes the floor beyond part of `scratch.run`."""
    taker, inset = face_of(state, side), fmin(0.15, (end - start) / 3)
    _lay_claim(state, start + inset, end - inset, 0.0, fmax(depth, 0.25))
    _find_givers(state, taker)
    start, end = start - _overshoot(state, start, -1.0, depth), end + _overshoot(state, end, 1.0, depth)
    _lay_claim(state, start, end, 0.0, depth)
    return claim(state, taker, side)


@compiled
def _carry_islands(state: Record, room: int, depth: float) -> None:
    """An island or a peninsula along an open boundary marks it, and moves with it."""
    row, run = state.rooms[room], state.scratch.run
    for k in range(row.fixture_count):
        fixture = state.fixtures[row.fixtures[k]]
        along, left = to_local(run, fixture.x, fixture.y)
        lengthwise = abs(fixture.ux * run.ux + fixture.uy * run.uy) > 0.7
        gap = abs(left) - (fixture.half_depth if lengthwise else fixture.half_width)
        free = not needs_wall(fixture) and not fixture.fixed and not (fixture.backed and lengthwise)
        if free and 0 < along < run.half_width and gap < _OVERSHOOT:
            edit_fixture(state, row.fixtures[k])
            fixture.x, fixture.y = fixture.x + depth * run.uy, fixture.y - depth * run.ux


@compiled
def _push_at_random(state: Record, room: int, params: Record) -> bool:
    side = movable_side(state, room)
    if side == NONE or face_of(state, side ^ 1) == room:
        return False
    if params.aim != BACK and state.walls[side >> 1].open != (params.aim == OPEN_FLOOR):
        return False
    side ^= chance(state) < 0.4
    last = lay_run(state, side, params.aim != TO_THE_GRID and chance(state) < 0.3)
    depth = _choose_depth(state, side, params)
    start, end = _choose_span(state, params)
    if depth < _IN_LINE or end - start < 0.01:
        return False
    # The wall may carry straight on between other rooms, and then it may move there too.
    onward = straight_on(state, last) if end == state.scratch.run.half_width and chance(state) < 0.3 else NONE
    if onward != NONE and (state.walls[onward >> 1].fixed or state.walls[onward >> 1].open):
        onward = NONE
    if state.walls[side >> 1].open and chance(state) < 0.6:
        _carry_islands(state, face_of(state, side), depth)
        _carry_islands(state, face_of(state, side ^ 1), depth)
    for _ in range(2):
        if not push(state, side, start, end, depth):
            return False
        if onward == NONE or not state.walls[onward >> 1].alive or face_of(state, onward) == face_of(state, onward ^ 1):
            break
        side, onward = onward, NONE
        lay_run(state, side, False)
        start, end = 0.0, state.scratch.run.half_width
    return True


class _Push(Operator):
    """`part` is how often only part of the wall moves, and `beyond` how far that part may reach past the wall's end."""

    reach: Length = 1.6
    part: Share = 0
    beyond: Length = 0
    aim: ClassVar[int] = FREELY
    apply = staticmethod(_push_at_random)

    def constants(self) -> Mapping[str, Any]:
        return {"aim": self.aim}


class PushWall(_Push):
    """Move a partition, or a part of it, by up to `reach`. The walls at its ends are lengthened or cut to suit."""

    part: Share = 0.3


class TakeRectangle(_Push):
    """A room takes a rectangle from its neighbours, across whatever junctions lie in it."""

    reach: Length = 2.2
    part: Share = 1
    beyond: Length = 1.5


class MoveBoundary(_Push):
    """Move an open boundary by up to `reach`, so that an open kitchen gains floor. An island along it may go too."""

    aim = OPEN_FLOOR


class StraightenWall(_Push):
    """Bring a partition into line with a wall that is within `reach` of its line."""

    reach: Length = 0.4
    aim = TO_A_LINE


class PutBackWall(_Push):
    """Move a new partition or open boundary onto the line of one that stood in the input."""

    reach: Length = 3.0
    aim = BACK


class RoundWall(_Push):
    """Move a new partition by under 10 mm, so that it is set out at a whole number of centimetres from an old face."""

    aim = TO_THE_GRID
