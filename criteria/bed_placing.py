"""Place the beds that a plan does not draw, where the profile ranks them best."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from criteria.builtin.sleeping import GoToBed
from criteria.context import Context
from criteria.grading import grade_move
from criteria.profile import Profile
from criteria.rank import Rank, sort_key
from plans.kernel.geometry import from_local
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.journal import begin, undo
from plans.kernel.layout.fixtures import put_in_room, remove_fixture, seat_fixture
from plans.kernel.layout.loading import settle_move
from plans.kernel.tables import STATE

if TYPE_CHECKING:
    from criteria.evaluator import Evaluator

_STEP = 0.2  # m between the places tried along a wall
_MOST_STEPS = 20  # a longer wall is tried in longer steps


@compiled
def _stand(state: Record, bed: int, room: int, edge_number: int, along: float) -> bool:
    """Start a move that stands the bed with its head to one edge of a room."""
    begin(state)
    row, edge = state.fixtures[bed], state.outlines[room].edges[edge_number]
    put_in_room(state, bed, room)
    row.ux, row.uy = edge.ux, edge.uy
    x, y = from_local(edge, along, row.half_depth)
    return seat_fixture(state, bed, x, y)


@compiled
def _take_back(state: Record) -> None:
    undo(state)


@compiled
def _take_out(state: Record, bed: int) -> None:
    begin(state)
    remove_fixture(state, bed)


take_out = Native(_take_out, None, STATE, int)
stand = Native(_stand, bool, STATE, int, int, int, float)
take_back = Native(_take_back, None, STATE)


def with_beds_numbered(contexts: list[Context], profile: Profile) -> list[Context]:
    """Each person who goes to bed has a bed of their own, but two who ask for a double share one."""
    sleepers = sorted({each.person for each in profile.requirements if isinstance(each.criterion, GoToBed)})
    numbered, count, half_empty = list(contexts), 0, None
    for person in sleepers:
        is_double = contexts[person].occupant.bed == "double"
        if is_double and half_empty:
            bed, half_empty = half_empty, None
        else:
            bed = count = count + 1
            half_empty = bed if is_double else half_empty
        numbered[person] = replace(contexts[person], bed=bed)
    if len(sleepers) > count:
        contexts[0].note("Two people who each ask for a double bed were taken to share one, and one side of it.")
    return numbered


def place_beds(evaluator: "Evaluator") -> None:
    """Give the plan each bed that someone lacks. A bed stays out of the plan if every place makes things worse."""
    wanted: dict[int, tuple[tuple[float, float], list[int]]] = {}
    for requirement, _, _ in evaluator.groups():
        task, context = requirement.criterion, evaluator.contexts[requirement.person]
        if isinstance(task, GoToBed) and (size := task.bed_to_place(context)):
            wanted.setdefault(context.bed, (size, task.subjects(context)))
    for owner, (size, rooms) in wanted.items():
        _place_bed(evaluator, owner, *size, rooms)


def _place_bed(evaluator: "Evaluator", owner: int, width: float, length: float, rooms: list[int]) -> None:
    bed, state, context = evaluator.packed.furniture_row("bed", owner), evaluator.packed.state, evaluator.context
    context.note(f"The plan draws no bed that would do, so one of {width:.2f} by {length:.2f} m was placed.")
    if any("bed" in context.fixtures_in(room) for room in rooms):
        context.note("The beds that the plan draws were left in place. Take out any that the placed bed replaces.")
    row = state["fixtures"][bed]
    if row["alive"] and (row["half_width"], row["half_depth"]) == (width / 2, length / 2):
        return
    take_out(state, bed)
    row["half_width"], row["half_depth"] = width / 2, length / 2
    evaluator.grade_afresh()
    ranks: dict[tuple[int, int, float] | None, Rank] = {None: evaluator.rank}
    for place in list(_places(state, rooms, width)):
        if stand(state, bed, *place) and settle_move(state, 0, 0) and grade_move(state, 0, 0):
            ranks[place] = evaluator.rank
        take_back(state)
    if best := min(ranks, key=lambda place: sort_key(ranks[place])):
        stand(state, bed, *best)
        settle_move(state, 0, 0)
    evaluator.grade_afresh()


def _places(state: Record, rooms: list[int], width: float) -> Iterator[tuple[int, int, float]]:
    """Places along each wall, the largest room first: of two places that rank the same, the first is taken."""
    for room in sorted(rooms, key=lambda room: -state["rooms"][room]["area"]):
        for number, edge in enumerate(state["outlines"][room]["edges"][: state["rooms"][room]["edge_count"]]):
            spare = float(edge["length"]) - width
            if spare >= 0 and not edge["open"]:
                steps = min(math.ceil(spare / _STEP), _MOST_STEPS) or 1
                yield from ((room, number, width / 2 + spare * step / steps) for step in range(steps + 1))
