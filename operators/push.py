"""Push a wall, or part of one, into the rooms beyond it. Doors and fixtures follow on settling."""

from collections.abc import Mapping
from typing import Any, ClassVar

from operators.claim import claim
from operators.operator import Operator
from operators.picking import movable_fixture, movable_side
from plans.config.parameters import Length, Share
from plans.kernel.fixture_traits import is_plumbed, needs_wall
from plans.kernel.geometry import (
    FAR,
    centimetres,
    edge_overlap,
    fmax,
    fmin,
    from_local,
    norm,
    segments_cross,
    set_box,
    to_local,
)
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import set_add, set_clear
from plans.kernel.layout.fixtures import edit_fixture, mark_as_seated
from plans.kernel.layout.outline import contains
from plans.kernel.layout.wall_faces import setting_out
from plans.kernel.layout.wires import ends_of, face_of, straight_on, thickness_of
from plans.kernel.random_numbers import below, between, chance, random_step
from plans.kernel.tables import NONE

FREELY, TO_A_LINE, BACK, TO_THE_GRID, OPEN_FLOOR, RECESS = range(6)  # the aims of a push

_OVERSHOOT = 0.5  # what is left of a room beside the rectangle goes with it, if it is narrower than this
_OVERSHOOT_PROBE = 0.9  # the share of that width in which a wall is sought
_IN_LINE = 0.0012  # m: walls this close are already in line
_PARALLEL = 2e-4  # m: the most by which the two ends of a parallel wall differ in depth
_LEAST_OVERLAP = 0.01  # m of the run that an old wall must lie opposite
_MOST_ASIDE = 0.05  # m past the end of the run at which a wall still gives a line
_LEAST_NEW = 0.01  # m: a wall with less new length counts as old
_GRID = 0.01  # m
_LEAST_FIRST_PUSH = 0.02  # m: the lower bound of the draw for an old wall
_SHORTEST_PART = 0.3  # m of a run that are pushed alone
_SHORTEST_SPAN = 0.01  # m
_PROBE_INSET, _PROBE_DEPTH = 0.15, 0.25  # m: the rooms that give are sought in a narrower and deeper rectangle
_LEAST_RECESS = 0.4  # m: a shallower one would be a jog
_MOST_SPARE = 1.0  # m by which a recess is wider than its fixture needs
_LENGTHWISE = 0.7  # the cosine above which a fixture lies along the run

_LINE_CHANCE = 0.2  # that a free push goes to the line of another wall
_FROM_END_CHANCE = 0.8  # that a part starts at an end of its run
_GIVE_CHANCE = 0.4  # that the chosen room gives floor and does not take it
_ONE_NEIGHBOUR_CHANCE = 0.3  # that the run stops where the room beyond it changes
_ONWARD_CHANCE = 0.3  # that the wall which carries the run on moves too
_ISLAND_CHANCE = 0.6  # that islands move with an open boundary


@compiled
def _run_end(state: Record, side: int, back: int, same_beyond: bool) -> int:
    """The last side of a room's straight run through a side: ahead if `back` is 0, and behind if it is 1."""
    is_open = state.walls[side >> 1].open
    while True:
        onward = straight_on(state, side ^ back)
        if onward == NONE:
            return side
        onward ^= back
        if state.walls[onward >> 1].fixed or state.walls[onward >> 1].open != is_open:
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
    x, y, _, _ = ends_of(state, first)
    _, _, end_x, end_y = ends_of(state, last)
    length = norm(end_x - x, end_y - y)
    set_box(state.scratch.run, x, y, (end_x - x) / length, (end_y - y) / length, length, 0.0)
    return last


@compiled
def _depth_of_line(run: Record, ax: float, ay: float, bx: float, by: float, reach: float, aside: float) -> float:
    """How far beyond the run a parallel wall lies, or 0 if it is askew, out of reach or too far to one side."""
    (start, left), (end, end_left) = to_local(run, ax, ay), to_local(run, bx, by)
    near = fmax(start, end) > -aside and fmin(start, end) < run.half_width + aside
    return -left if near and abs(left - end_left) < _PARALLEL and _IN_LINE < -left <= reach else 0.0


@compiled
def _depth_to_old_wall(state: Record, floor: int, reach: float) -> float:
    """The depth that brings the run onto a wall of the input, drawn from those in reach, or 0."""
    depth, seen = 0.0, 0
    for k in range(state.old_wall_count):
        old = state.old_walls[k]
        end_x, end_y = from_local(old, old.length, 0.0)
        found = _depth_of_line(state.scratch.run, old.x, old.y, end_x, end_y, reach, -_LEAST_OVERLAP)
        if found and old.floor == floor:
            seen += 1
            if below(state, seen) == 0:
                depth = found
    return depth


@compiled
def _depth_to_a_line(state: Record, side: int, reach: float) -> float:
    """The depth that brings the run into line with another wall of its two rooms, drawn from those in reach, or 0."""
    depth, seen = 0.0, 0
    for n in range(2):
        row = state.rooms[face_of(state, side ^ n)]
        for k in range(row.side_count):
            ax, ay, bx, by = ends_of(state, row.sides[k])
            found = _depth_of_line(state.scratch.run, ax, ay, bx, by, reach, _MOST_ASIDE)
            if found:
                seen += 1
                if below(state, seen) == 0:
                    depth = found
    return depth


@compiled
def _choose_depth(state: Record, side: int, params: Record) -> float:
    """How far to push, or 0 if the aim cannot be met."""
    wall = state.walls[side >> 1]
    is_new = wall.built + wall.shifted > _LEAST_NEW
    if params.aim == TO_THE_GRID:
        room, _, clear = setting_out(state, side >> 1)
        over = clear % _GRID
        depth = _GRID - over if room == face_of(state, side) else over
        return depth if clear < FAR and _IN_LINE < over < _GRID - _IN_LINE else 0.0
    if params.aim == BACK:
        return _depth_to_old_wall(state, state.rooms[wall.faces[0]].floor, params.reach) if is_new else 0.0
    if params.aim == TO_A_LINE or chance(state) < _LINE_CHANCE:
        return _depth_to_a_line(state, side, params.reach)
    if is_new:
        return random_step(state, params.reach)
    return int(100 * between(state, _LEAST_FIRST_PUSH, params.reach) * chance(state) ** 0.5) / 100


@compiled
def _choose_span(state: Record, params: Record) -> tuple[float, float]:
    """Where the push starts and ends along the run: all of it, or a part, which may reach past the run's end."""
    length = state.scratch.run.half_width
    if chance(state) >= params.part:
        return 0.0, length
    width = int(100 * between(state, _SHORTEST_PART, length + params.beyond)) / 100
    start = 0.0
    if chance(state) >= _FROM_END_CHANCE:
        start = int(100 * between(state, -params.beyond, length - _SHORTEST_PART)) / 100
    return (start, start + width) if below(state, 2) else (length - start - width, length - start)


@compiled
def _lay_claim(state: Record, start: float, end: float, near: float, far: float) -> None:
    run = state.scratch.run
    x, y = from_local(run, (start + end) / 2, -(near + far) / 2)
    set_box(state.scratch.claim, x, y, run.ux, run.uy, (end - start) / 2, (far - near) / 2)


@compiled
def _find_givers(state: Record, taker: int) -> None:
    """Put in `scratch.rooms` the rooms that have floor in the rectangle and may give it."""
    box, givers = state.scratch.claim, state.scratch.rooms
    reach = box.half_width + box.half_depth
    set_clear(givers)
    for room in range(state.counts.rooms):
        row = state.rooms[room]
        near = row.west - reach < box.x < row.east + reach and row.south - reach < box.y < row.north + reach
        if near and row.alive and not row.locked and room != taker and row.floor == state.rooms[taker].floor:
            inside = contains(state, room, box.x, box.y)
            if not inside:
                for k in range(row.edge_count):
                    inside |= edge_overlap(box, state.outlines[room].edges[k]) > 0
            if inside:
                set_add(givers, room)


@compiled
def _overshoot(state: Record, at: float, direction: float, depth: float) -> float:
    """How much to widen the rectangle so as to leave no sliver between its far corner and a wall just beside it."""
    givers = state.scratch.rooms
    x, y = from_local(state.scratch.run, at - direction * _OVERSHOOT_PROBE * _OVERSHOOT, -depth)
    end_x, end_y = from_local(state.scratch.run, at + direction * _OVERSHOOT_PROBE * _OVERSHOOT, -depth)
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
    taker = face_of(state, side)
    inset = fmin(_PROBE_INSET, (end - start) / 3)
    _lay_claim(state, start + inset, end - inset, 0.0, fmax(depth, _PROBE_DEPTH))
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
        lengthwise = abs(fixture.ux * run.ux + fixture.uy * run.uy) > _LENGTHWISE
        gap = abs(left) - (fixture.half_depth if lengthwise else fixture.half_width)
        free = not needs_wall(fixture) and not fixture.fixed and not (fixture.backed and lengthwise)
        if free and 0 < along < run.half_width and gap < _OVERSHOOT:
            edit_fixture(state, row.fixtures[k])
            fixture.x, fixture.y = fixture.x + depth * run.uy, fixture.y - depth * run.ux


@compiled
def _recess(state: Record, side: int) -> bool:
    """Push out one end of a side's run, and stand one of its room's plumbed fixtures against the new wall."""
    fixture = movable_fixture(state, face_of(state, side))
    if fixture == NONE or not is_plumbed(state.fixtures[fixture]):
        return False
    row, run = edit_fixture(state, fixture), state.scratch.run
    if row.level and below(state, 2):  # a level shower may lie either way round
        row.half_width, row.half_depth = row.half_depth, row.half_width
    lay_run(state, side, False)
    inset = row.half_width + state.partition
    width = centimetres(2 * inset + between(state, 0.0, _MOST_SPARE) * chance(state))
    start = 0.0 if below(state, 2) else run.half_width - width
    depth = centimetres(_LEAST_RECESS + between(state, 0.0, row.half_depth))
    along = start + between(state, inset, width - inset)
    row.x, row.y = from_local(run, along, thickness_of(state, side) + row.half_depth - depth)
    row.ux, row.uy = run.ux, run.uy
    mark_as_seated(row)
    return push(state, side, start, start + width, depth)


@compiled
def _push_at_random(state: Record, room: int, params: Record) -> bool:
    side = movable_side(state, room)
    if side == NONE or face_of(state, side ^ 1) == room:
        return False
    if params.aim != BACK and state.walls[side >> 1].open != (params.aim == OPEN_FLOOR):
        return False
    if params.aim == RECESS:
        return _recess(state, side)
    if chance(state) < _GIVE_CHANCE:
        side ^= 1
    same_beyond = params.aim != TO_THE_GRID and chance(state) < _ONE_NEIGHBOUR_CHANCE
    last = lay_run(state, side, same_beyond)
    depth = _choose_depth(state, side, params)
    start, end = _choose_span(state, params)
    if depth < _IN_LINE or end - start < _SHORTEST_SPAN:
        return False
    # The wall may carry straight on between other rooms, and then it may move there too.
    onward = NONE
    if end == state.scratch.run.half_width and chance(state) < _ONWARD_CHANCE:
        onward = straight_on(state, last)
    if onward != NONE and (state.walls[onward >> 1].fixed or state.walls[onward >> 1].open):
        onward = NONE
    if state.walls[side >> 1].open and chance(state) < _ISLAND_CHANCE:
        _carry_islands(state, face_of(state, side), depth)
        _carry_islands(state, face_of(state, side ^ 1), depth)
    for _ in range(2):  # the run, and then the wall that carries it on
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


class RecessFixture(_Push):
    """Push out one end of a partition, and stand a toilet, a basin, a shower or a bath in the recess."""

    aim = RECESS
