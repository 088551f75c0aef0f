"""What a builder or an architect would object to in new work. The figures are the project's own judgement."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from criteria.context import Context
from criteria.criterion import Measurement, RoomCriterion
from criteria.curve import Curve
from plans.config.parameters import Length
from plans.kernel.clear_width import clear_width
from plans.kernel.geometry import TOUCH, fmax, fmin, norm, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import is_cut_anew
from plans.kernel.layout.fixtures import is_worked_on
from plans.kernel.layout.wall_faces import PARALLEL
from plans.kernel.layout.wires import heading
from plans.kernel.records import as_box
from plans.kernel.tables import THINNEST, WALLS

SHORTEST_WALL_WORK = 0.1  # m
_SAME_AREA = 1e-5  # m²
_MOST_DIRECTIONS = 16
_ASKEW = 0.5  # degrees
_SQUARE = 1e-3  # the sine of an angle too small to report
_SHORTEST_GUIDE = 0.3  # m: a shorter wall of the input gives no direction
_LEAST_NEW = 0.01  # m: a wall with less new length counts as old
_LEAST_JOG = 0.005  # m: a shorter step is lost in the plaster
_PER_DEFECT = 0.05  # m added for each jog or sliver, so that removing one is worth more than shrinking it
_FACING = -0.9  # the cosine below which two edges face each other
_SHALLOWEST_NICHE, _DEEPEST_NICHE = 0.03, 0.3  # m: a niche may be half as deep as it is wide, within these bounds
_SHORTEST_SLIVER = 0.05  # m of new wall that may be thinner than a partition
_ROUNDING = 1e-6  # m


class SquareWalls(RoomCriterion):
    """Each new wall is parallel or square to a wall of the input."""

    unit, remedies = 45.0, WALLS
    measured_in = "°"
    of_the_works = True
    purpose = "so that the new walls{place} are square"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        lengths: dict[float, float] = {}
        for wall in (wall for floor in context.packed.plan.floors for wall in floor.walls):
            dx, dy = wall.end[0] - wall.start[0], wall.end[1] - wall.start[1]
            degrees = round(math.degrees(math.atan2(dy, dx)), 1) % 90
            lengths.setdefault(degrees, 0.0)
            if (length := math.hypot(dx, dy)) > _SHORTEST_GUIDE:
                lengths[degrees] += length
        by_length = sorted(filter(lengths.get, lengths), key=lambda degrees: -lengths[degrees])
        commonest = by_length[:_MOST_DIRECTIONS] or [0]
        directions = np.resize([context.packed.frame.direction(d) for d in commonest], (_MOST_DIRECTIONS, 2))
        return {"xs": directions[:, 0], "ys": directions[:, 1], "count": len(commonest)}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        worst = 0.0
        for k in range(state.rooms[room].side_count):
            side = state.rooms[room].sides[k]
            if state.walls[side >> 1].built + state.walls[side >> 1].shifted > _LEAST_NEW:
                ux, uy, _ = heading(state, side)
                askew = 1.0
                for n in range(params.count):
                    sin, cos = ux * params.ys[n] - uy * params.xs[n], ux * params.xs[n] + uy * params.ys[n]
                    askew = fmin(askew, fmin(abs(sin), abs(cos)))
                worst = fmax(worst, askew)
        return math.degrees(math.asin(worst)) if worst > _SQUARE else 0.0

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(_ASKEW, zero_at=10)

    def explain(self, measurement: Measurement) -> str:
        return f"a new wall is {measurement.value:.1f}° from parallel or square to the old ones, should be 0°"


class NoJogs(RoomCriterion):
    """New work leaves no step in a wall that is shorter than `shortest`."""

    shortest: Length = 0.4
    remedies = WALLS
    measured_in, is_a_lack = "m", True
    of_the_works = True
    purpose = "so that the walls of {room} run straight"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        edges, lack = state.outlines[room].edges, 0.0
        for k in range(state.rooms[room].edge_count):
            edge = edges[k]
            before, after = edges[edge.previous], edges[edge.next]
            if _LEAST_JOG < edge.length < params.shortest - TOUCH and (edge.new or before.new or after.new):
                is_step = before.ux * after.ux + before.uy * after.uy > PARALLEL
                if is_step and not (edge.open or before.open or after.open or state.walls[edge.side >> 1].fixed):
                    lack += _PER_DEFECT + fmin(edge.length, params.shortest - edge.length)
                    state.place.x, state.place.y = edge.x, edge.y
        return lack

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=0.3)

    def explain(self, measurement: Measurement) -> str:
        return f"new work leaves {'a' if measurement.value else 'no'} jog shorter than {self.shortest:.2f} m"


class NoSlivers(RoomCriterion):
    """No new wall faces another across less than `narrowest`, but for a shallow niche beside old masonry.

    Nor is a new wall itself a sliver, as it can be where a chip of old masonry was drawn out.
    """

    narrowest: Length = 0.6
    remedies = WALLS
    measured_in, is_a_lack = "m", True
    of_the_works = True
    purpose = "so that no sliver of floor is left{place}"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        edges, count = state.outlines[room].edges, state.rooms[room].edge_count
        lack = 0.0
        for i in range(count):
            edge = edges[i]
            if not edge.new:
                continue
            for j in range(count):
                other = edges[j]
                if edge.ux * other.ux + edge.uy * other.uy < _FACING and other.open == edge.open:
                    end, across = to_local(edge, other.x, other.y)
                    depth = fmin(end, edge.length) - fmax(end - other.length, 0.0)
                    allowed_depth = fmin(_DEEPEST_NICHE, fmax(across / 2, _SHALLOWEST_NICHE))
                    if 0 < across < params.narrowest - _ROUNDING and depth > allowed_depth:
                        lack += _PER_DEFECT + fmin(depth, fmin(across, params.narrowest - across))
                        state.place.x, state.place.y = other.x, other.y
        for k in range(state.rooms[room].side_count):
            wall = state.walls[state.rooms[room].sides[k] >> 1]
            if wall.built > _SHORTEST_SLIVER and wall.thickness[0] + wall.thickness[1] < THINNEST - _ROUNDING:
                lack += wall.built
        return lack

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=0.3)

    def explain(self, measurement: Measurement) -> str:
        sliver = f"sliver of wall, or of floor under {self.narrowest:.2f} m wide"
        return f"new work leaves {'a' if measurement.value else 'no'} {sliver}"


@compiled
def _share_of_a_side(wall: Record) -> float:
    return 0.5 if wall.faces[0] == wall.faces[1] else 1.0  # a room meets a stub twice


@compiled
def _length_kept(layout: Record, room: int) -> float:
    length = 0.0
    for k in range(layout.rooms[room].side_count):
        wall = layout.walls[layout.rooms[room].sides[k] >> 1]
        length += _share_of_a_side(wall) * wall.kept
    return length


@compiled
def _longest_wall_work(state: Record, room: int) -> float:
    """The length of wall that a room has had built or taken down, whichever is more."""
    row, built = state.rooms[room], 0.0
    for k in range(row.side_count):
        wall = state.walls[row.sides[k] >> 1]
        built += _share_of_a_side(wall) * (wall.built + wall.shifted)
    return fmax(built, abs(_length_kept(state.original, room) - _length_kept(state, room)))


@compiled
def _change_in(box: Record, original: Record) -> float:
    """How far a door or a fixture has moved, turned or changed in size."""
    resized = 2 * fmax(abs(box.half_width - original.half_width), abs(box.half_depth - original.half_depth))
    turned = abs(box.ux * original.uy - box.uy * original.ux)
    return fmax(fmax(resized, turned), norm(box.x - original.x, box.y - original.y))


@compiled
def _short_of(least: float, size: float) -> float:
    return least - size if TOUCH < size < least - _ROUNDING else 0.0


class NoSmallWorks(RoomCriterion):
    """No door or fixture is moved or resized by less than `change`, and no room is reshaped with less than `wall`."""

    change: Length = 0.05
    wall: Length = SHORTEST_WALL_WORK
    measured_in, is_a_lack = "m", True
    of_the_works = True
    purpose = "so that no work{place} is too small to build"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        row, lack = state.rooms[room], 0.0
        if abs(row.area - state.original.rooms[room].area) > _SAME_AREA:
            lack = _short_of(params.wall, _longest_wall_work(state, room))
        for k in range(row.door_count):
            door, original = state.doors[row.doors[k]], state.original.doors[row.doors[k]]
            if door.altered and original.alive and door.rooms[0] == room:
                widened = abs(clear_width(door) - clear_width(original)) if is_cut_anew(state, row.doors[k]) else 0.0
                lack += _short_of(params.change, fmax(widened, norm(door.x - original.x, door.y - original.y)))
        for k in range(row.fixture_count):
            fixture, original = state.fixtures[row.fixtures[k]], state.original.fixtures[row.fixtures[k]]
            if is_worked_on(fixture) and original.alive and fixture.level == original.level:
                lack += _short_of(params.change, _change_in(as_box(fixture), as_box(original)))
        return lack

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=0.3)

    def explain(self, measurement: Measurement) -> str:
        return f"{'a' if measurement.value else 'no'} work is too small to build"
