"""What an architect would rather avoid, though a builder charges no more for it. The points are the project's own."""

from collections.abc import Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Criterion, Measurement
from criteria.curve import Curve
from plans.kernel.geometry import clamp, fmax, norm, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import are_open_to, swings_into
from plans.kernel.layout.fixtures import depth_in_walls
from plans.kernel.tables import CORRIDOR, SHOWER, SLIDING

# A point is meant to weigh about as much as a unit of money.
_CORNER, _OPEN_CORNER = 450, 150
_SQUARE_METRE, _MAIN_SQUARE_METRE = 120, 250
_NIB = 600
_DOOR_METRE, _WIDTH_METRE, _FIXTURE_METRE = 40, 100, 20
_OTHER_ROOMS, _SWINGS_OUT, _SLIDES = 150, 60, 30
_IDLE_DOOR = 1000
_SHOWER_ADRIFT = 300
_NIB_LENGTH = _BESIDE_A_SHOWER = 0.4  # m


@compiled
def _corner_points(state: Record, room: int) -> float:
    """For each corner of new work that juts into a room."""
    edges, points = state.outlines[room].edges, 0.0
    for k in range(state.rooms[room].edge_count):
        edge, after = edges[k], edges[edges[k].next]
        if edge.new and after.new and edge.ux * after.uy - edge.uy * after.ux < -0.1:
            points += _OPEN_CORNER if edge.open or after.open else _CORNER
    return points


@compiled
def _is_nib(state: Record, wall: Record) -> bool:
    """A short piece of new wall that no other carries on from."""
    for end in range(2 if 0.02 < wall.built < _NIB_LENGTH else 0):
        vertex, solid = state.vertices[wall.ends[end]], 0
        for k in range(vertex.degree):
            solid += not state.walls[vertex.sides[k] >> 1].open
        if solid == 1:
            return True
    return False


@compiled
def _is_idle(state: Record, door: Record) -> bool:
    """Whether one can now walk round it."""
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
    points = _DOOR_METRE * norm(row.x - original.x, row.y - original.y) + _WIDTH_METRE * abs(
        row.half_width - original.half_width
    )
    points += _SLIDES * (row.leaf == SLIDING and original.leaf != SLIDING)
    same = row.rooms[0] + row.rooms[1] == original.rooms[0] + original.rooms[1]
    into = swings_into(row)
    outwards = into >= 0 and into != swings_into(original) and state.rooms[into].type == CORRIDOR
    return points + _OTHER_ROOMS * (not same) + _SWINGS_OUT * outwards


@compiled
def _fixture_points(state: Record, fixture: int) -> float:
    row, original, box = state.fixtures[fixture], state.original.fixtures[fixture], state.scratch.box
    points = _FIXTURE_METRE * norm(row.x - original.x, row.y - original.y)
    if row.type == SHOWER and points > 0:
        set_box(box, row.x, row.y, row.ux, row.uy, row.half_width + _BESIDE_A_SHOWER, row.half_depth - 0.02)
        points += _SHOWER_ADRIFT * clamp(1 - depth_in_walls(state, row.room, box) / _BESIDE_A_SHOWER, 0.0, 1.0)
    return points


class Upheaval(Criterion):
    """Of plans that cost about the same, prefer the plainest. The grade is 0 at `most` points.

    New corners and nibs count, as do floor lost and parts moved far, a shower out of its corner, and doors that come
    to swing into a corridor, to slide, to join other rooms or to stand beside a gap.
    """

    most: float = 100_000
    of_the_works = True

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"main": context.mask(["main"])}

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        points = 0.0
        for k in range(state.counts.rooms):
            row, original = state.rooms[k], state.original.rooms[k]
            points += _corner_points(state, k) if abs(row.area - original.area) > 1e-6 else 0.0
            points += (_MAIN_SQUARE_METRE if params.main[k] else _SQUARE_METRE) * fmax(original.area - row.area, 0.0)
        for k in range(state.counts.walls):
            points += _NIB * _is_nib(state, state.walls[k])
        for k in range(state.counts.doors):
            points += _door_points(state, k) if state.doors[k].altered else 0.0
            points += _IDLE_DOOR * _is_idle(state, state.doors[k])
        for k in range(state.counts.fixtures):
            points += _fixture_points(state, k) if state.fixtures[k].altered else 0.0
        return int(100 * points + 0.5) / 100

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=self.most)

    def explain(self, measurement: Measurement) -> str:
        return f"upheaval {measurement.value:.0f} points, the fewer the better"
