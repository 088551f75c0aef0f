"""A plan just left for a worse one may not be gone back to at once, so that the worse one gets its chance."""

from plans.kernel.jit import Record, compiled
from plans.kernel.tables import TABU_LENGTH

_SAME_FINGERPRINT = 1e-7
_LEAST_RISE = 1e-9  # a move that raises the energy by more makes the plan before it tabu


@compiled
def _fingerprint(state: Record) -> float:
    """A number that is equal for equal plans, whatever moves led to them and however their walls are numbered.

    The factors are arbitrary. They only make it unlikely that two changes cancel out.
    """
    total = 0.0
    for k in range(state.counts.rooms):
        total += (k + 1.37) * state.rooms[k].area
    for k in range(state.counts.doors):
        row = state.doors[k]
        if row.alive:
            total += (k + 1.73) * (row.tip_x + 1.41 * row.tip_y + 3.1 * row.half_width + 7.0)
    for k in range(state.counts.fixtures):
        fixture = state.fixtures[k]
        if fixture.alive:
            total += (k + 2.24) * (fixture.x + 1.62 * fixture.y + (1.0 if fixture.level else 0.0))
    return total


@compiled
def is_tabu(state: Record, rise: float) -> bool:
    """Whether a move that would otherwise be kept leads to a tabu plan. If not, the caller must keep the move."""
    search = state.search
    if search.tabu_moves == 0:
        return False
    fingerprint, oldest = _fingerprint(state), 0
    for k in range(TABU_LENGTH):
        entry = search.tabu[k]
        if entry.until > search.moves and abs(entry.fingerprint - fingerprint) < _SAME_FINGERPRINT:
            return True
        if entry.until < search.tabu[oldest].until:
            oldest = k
    if rise > _LEAST_RISE:
        search.tabu[oldest].fingerprint = search.fingerprint
        search.tabu[oldest].until = search.moves + search.tabu_moves
    search.fingerprint = fingerprint
    return False
