"""A plan just left for a worse one may not be gone back to at once, so that the worse one gets its chance."""

from plans.kernel.jit import Record, compiled
from plans.kernel.tables import TABU_LENGTH


@compiled
def _fingerprint(state: Record) -> float:
    """Equal for equal plans, whatever moves led to them and however their walls are numbered."""
    total = 0.0
    for k in range(state.counts.rooms):
        total += (k + 1.37) * state.rooms[k].area
    for k in range(state.counts.doors):
        row = state.doors[k]
        total += (k + 1.73) * (row.tip_x + 1.41 * row.tip_y + 3.1 * row.half_width + 7.0) if row.alive else 0.0
    for k in range(state.counts.fixtures):
        total += (k + 2.24) * (state.fixtures[k].x + 1.62 * state.fixtures[k].y + state.fixtures[k].level)
    return total


@compiled
def is_tabu(state: Record, rise: float) -> bool:
    """Ask this of a move that would otherwise be kept, with its rise in energy. If the answer is no, keep it."""
    search = state.search
    if search.tabu_moves == 0:
        return False
    fingerprint, oldest = _fingerprint(state), 0
    for k in range(TABU_LENGTH):
        entry = search.tabu[k]
        if entry.until > search.moves and abs(entry.fingerprint - fingerprint) < 1e-7:
            return True
        oldest = k if entry.until < search.tabu[oldest].until else oldest
    if rise > 1e-9:
        search.tabu[oldest].fingerprint, search.tabu[oldest].until = (
            search.fingerprint,
            search.moves + search.tabu_moves,
        )
    search.fingerprint = fingerprint
    return False
