"""What an architect would rather avoid, though a builder charges no more for it. The points are the project's own."""

from collections.abc import Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Criterion, Measurement
from criteria.curve import Curve
from plans.kernel.geometry import clamp, fmax, norm, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import are_open_to, swings_into
from plans.kernel.layout.fixtures import depth_in_walls, is_worked_on
from plans.kernel.tables import CORRIDOR, COUNTER, SHOWER, SLIDING

# A point is meant to weigh about as much as a unit of money.
_CORNER, _OPEN_CORNER = 450, 150  # for a new corner that juts into a room
_SQUARE_METRE, _MAIN_SQUARE_METRE = 120, 250  # for floor that a room loses
_NIB = 600
_DOOR_METRE, _FIXTURE_METRE = 40, 20  # for each metre moved
_WIDTH_METRE = 100  # for each metre by which a door's half width changes
_OTHER_ROOMS = 150  # for a door that is added or removed, or that joins other rooms
_SWINGS_OUT = 60  # for a door that comes to swing into a corridor
_SLIDES = 30  # for a door that comes to slide
_IDLE_DOOR = 1000
_WORKTOP = 800  # for each square metre that a counter loses
_SHOWER_ADDED = 500  # for a shower that takes the place of nothing
_SHOWER_ADRIFT = 300  # for a moved shower with no wall beside it

_SHORTEST_NIB, _NIB_LENGTH = 0.02, 0.4  # m
_BESIDE_A_SHOWER = 0.4  # m: how far to the side a wall is sought
_OFF_BACK_WALL = 0.02  # m: keeps that search clear of the wall behind the shower
_JUTTING = -0.1  # the sine of a bend below which a corner juts
_SAME_AREA = 1e-6  # m²


@compiled
def _corner_points(state: Record, room: int) -> float:
    """The points for the corners of new work that jut into a room."""
    edges, points = state.outlines[room].edges, 0.0
    for k in range(state.rooms[room].edge_count):
        edge, after = edges[k], edges[edges[k].next]
        if edge.new and after.new and edge.ux * after.uy - edge.uy * after.ux < _JUTTING:
            points += _OPEN_CORNER if edge.open or after.open else _CORNER
    return points


@compiled
def _is_nib(state: Record, wall: Record) -> bool:
    """Whether a wall is a short piece of new work that no other wall carries on from."""
    if not _SHORTEST_NIB < wall.built < _NIB_LENGTH:
        return False
    for end in range(2):
        vertex = state.vertices[wall.ends[end]]
        solid_walls = 0
        for k in range(vertex.degree):
            if not state.walls[vertex.sides[k] >> 1].open:
                solid_walls += 1
        if solid_walls == 1:
            return True
    return False


@compiled
def _is_idle(state: Record, door: Record) -> bool:
    """Whether a new open boundary lets one walk round a door."""
    room, other = door.rooms[0], door.rooms[1]
    if not door.alive or room < 0 or other < 0 or not are_open_to(state, room, other):
        return False
    original = state.original.rooms[room]
    for k in range(original.neighbour_count):
        if original.neighbours[k] == other:
            return False
    return True


@compiled
def _door_points(state: Record, door: int) -> float:
    row, original = state.doors[door], state.original.doors[door]
    if not row.alive or not original.alive:
        return _OTHER_ROOMS
    points = _DOOR_METRE * norm(row.x - original.x, row.y - original.y)
    points += _WIDTH_METRE * abs(row.half_width - original.half_width)
    if row.leaf == SLIDING and original.leaf != SLIDING:
        points += _SLIDES
    if row.rooms[0] + row.rooms[1] != original.rooms[0] + original.rooms[1]:
        points += _OTHER_ROOMS
    into = swings_into(row)
    if into >= 0 and into != swings_into(original) and state.rooms[into].type == CORRIDOR:
        points += _SWINGS_OUT
    return points


@compiled
def gap_to_side_wall(state: Record, row: Record) -> float:
    """How far it is from a fixture to a wall beside it, up to 0.4 m."""
    box = state.scratch.box
    set_box(box, row.x, row.y, row.ux, row.uy, row.half_width + _BESIDE_A_SHOWER, row.half_depth - _OFF_BACK_WALL)
    return clamp(_BESIDE_A_SHOWER - depth_in_walls(state, row.room, box), 0.0, _BESIDE_A_SHOWER)


@compiled
def _fixture_points(state: Record, fixture: int) -> float:
    row, original = state.fixtures[fixture], state.original.fixtures[fixture]
    points = _FIXTURE_METRE * (norm(row.x - original.x, row.y - original.y) if original.alive else 1.0)
    if row.type == COUNTER:
        points += _WORKTOP * 4 * (original.half_width * original.half_depth - row.half_width * row.half_depth)
    if row.type == SHOWER and not original.alive:
        points += _SHOWER_ADDED
    if row.type == SHOWER and points > 0:
        points += _SHOWER_ADRIFT * gap_to_side_wall(state, row) / _BESIDE_A_SHOWER
    return points


class Upheaval(Criterion):
    """Of plans that cost about the same, prefer the plainest. The grade is 0 at `most` points.

    New corners and nibs count, as do floor lost and parts moved far, a shower out of its corner, and doors that come
    to swing into a corridor, to slide, to join other rooms or to stand beside a gap.
    """

    most: float = 100_000
    of_the_works = True
    purpose = "so that the layout stays plain"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"main": context.mask(["main"])}

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        points = 0.0
        for k in range(state.counts.rooms):
            row, original = state.rooms[k], state.original.rooms[k]
            if abs(row.area - original.area) > _SAME_AREA:
                points += _corner_points(state, k)
            points += (_MAIN_SQUARE_METRE if params.main[k] else _SQUARE_METRE) * fmax(original.area - row.area, 0.0)
        for k in range(state.counts.walls):
            if _is_nib(state, state.walls[k]):
                points += _NIB
        for k in range(state.counts.doors):
            if state.doors[k].altered:
                points += _door_points(state, k)
            if _is_idle(state, state.doors[k]):
                points += _IDLE_DOOR
        for k in range(state.counts.fixtures):
            if state.fixtures[k].alive and is_worked_on(state.fixtures[k]):
                points += _fixture_points(state, k)
        return int(100 * points + 0.5) / 100

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=self.most)

    def explain(self, measurement: Measurement) -> str:
        return f"upheaval {measurement.value:.0f} points, the fewer the better"
