"""Where to try the next move: near a criterion that fails, or near work that might be saved."""

from plans.kernel.jit import Record, compiled
from plans.kernel.layout.fixtures import is_worked_on
from plans.kernel.layout.wires import face_of
from plans.kernel.random_numbers import below, chance
from plans.kernel.tables import MAX_ROOMS, NONE

ANY_PART = -1  # every bit of WALLS, DOORS and FIXTURES
_SAME_AREA = 1e-6  # m²
_FAILING_CHANCE = 0.5  # of aiming at a failing room, where there are also works to aim at
_NEIGHBOUR_CHANCE = 0.3  # of aiming at a neighbour of that room instead


@compiled
def _has_works(state: Record, room: int) -> bool:
    row, original = state.rooms[room], state.original.rooms[room]
    worked = abs(row.area - original.area) > _SAME_AREA or row.door_count != original.door_count
    for k in range(original.fixture_count):
        worked |= not state.fixtures[original.fixtures[k]].alive
    for k in range(row.door_count):
        worked |= state.doors[row.doors[k]].altered
    for k in range(row.fixture_count):
        worked |= is_worked_on(state.fixtures[row.fixtures[k]])
    return worked and row.alive


@compiled
def list_targets(state: Record) -> None:
    """List what `choose_target` draws from. Call it whenever the plan has changed."""
    search, grading = state.search, state.grading
    search.failing_count = search.worked_count = 0
    if search.steering == 0:
        return
    for c in range(grading.criterion_count):
        criterion = grading.criteria[c]
        if criterion.rank.rule_miss + criterion.rank.need_miss > 0:
            for k in range(criterion.first, criterion.first + criterion.count):
                term = grading.terms[k]
                if term.miss > 0 and term.room != NONE and search.failing_count < MAX_ROOMS:
                    search.failing[search.failing_count] = k
                    search.failing_count += 1
    for room in range(0 if search.focus_count else state.counts.rooms):
        if _has_works(state, room):
            search.worked[search.worked_count] = room
            search.worked_count += 1


@compiled
def _room_or_neighbour(state: Record, room: int) -> int:
    row = state.rooms[room]
    neighbour = face_of(state, row.sides[below(state, row.side_count)] ^ 1)
    return neighbour if neighbour >= 0 and chance(state) < _NEIGHBOUR_CHANCE else room


@compiled
def choose_target(state: Record) -> tuple[int, int]:
    """A room, and the parts of it that are worth changing."""
    search, remedies = state.search, ANY_PART
    if search.focus_count:
        room = search.focus[below(state, search.focus_count)]
        if search.failing_count and chance(state) < search.steering * _FAILING_CHANCE:
            term = state.grading.terms[search.failing[below(state, search.failing_count)]]
            room, remedies = term.room, state.grading.criteria[term.criterion].remedies
        if state.rooms[room].alive:
            return _room_or_neighbour(state, room), remedies
    if chance(state) >= search.steering or search.failing_count + search.worked_count == 0:
        room = below(state, state.counts.rooms)
        while not state.rooms[room].alive:
            room = below(state, state.counts.rooms)
        return room, remedies
    if search.failing_count and (search.worked_count == 0 or chance(state) < _FAILING_CHANCE):
        term = state.grading.terms[search.failing[below(state, search.failing_count)]]
        room, remedies = term.room, state.grading.criteria[term.criterion].remedies
    else:
        room = search.worked[below(state, search.worked_count)]
    return _room_or_neighbour(state, room), remedies
