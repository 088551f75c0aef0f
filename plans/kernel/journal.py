"""Undo. Whatever a move overwrites is first copied to a journal, so taking it back needs no knowledge of the move."""

from plans.kernel.jit import Record, compiled
from plans.kernel.records import address, copy_bytes, size
from plans.kernel.tables import JOURNAL_BYTES

_WORD_BYTES = 8
_TRAILER = 2  # words after each saved block: where it came from, and its size


@compiled
def save_bytes_for_undo(state: Record, start: int, count: int) -> None:
    end = state.journal_size + (count + _WORD_BYTES - 1) // _WORD_BYTES
    if _WORD_BYTES * (end + _TRAILER) > JOURNAL_BYTES:
        state.marks.refused = True
        return
    copy_bytes(address(state.journal) + _WORD_BYTES * state.journal_size, start, count)
    state.journal[end] = start
    state.journal[end + 1] = count
    state.journal_size = end + _TRAILER


@compiled
def save_for_undo(state: Record, record: Record) -> None:
    """Call this before changing a record."""
    save_bytes_for_undo(state, address(record), size(record))


@compiled
def overwrite(state: Record, target: Record, source: Record, count: int) -> None:
    """Copy the first rows of one table over another's."""
    save_bytes_for_undo(state, address(target), count * size(target))
    copy_bytes(address(target), address(source), count * size(target))


@compiled
def undo(state: Record) -> None:
    """Take back everything since `begin`."""
    set_clear(state.marks.circled)
    while state.journal_size > 0:
        trailer = state.journal_size - _TRAILER
        start, count = state.journal[trailer], state.journal[trailer + 1]
        state.journal_size = trailer - (count + _WORD_BYTES - 1) // _WORD_BYTES
        copy_bytes(start, address(state.journal) + _WORD_BYTES * state.journal_size, count)


@compiled
def set_add(members: Record, item: int) -> bool:
    """Add an item to a set. Returns False if the set already held it."""
    if members.holds[item]:
        return False
    members.holds[item] = True
    members.items[members.count] = item
    members.count += 1
    return True


@compiled
def set_clear(members: Record) -> None:
    while members.count > 0:
        members.count -= 1
        members.holds[members.items[members.count]] = False


@compiled
def begin(state: Record) -> None:
    """Start a move. What came before it can no longer be undone."""
    marks = state.marks
    set_clear(marks.walls)
    set_clear(marks.reshaped)
    set_clear(marks.touched)
    set_clear(marks.refurnished)
    set_clear(marks.doors)
    set_clear(marks.fixtures)
    set_clear(marks.measured)
    set_clear(marks.circled)
    marks.rewired = marks.refused = False
    state.journal_size = 0
    save_for_undo(state, state.counts)


@compiled
def touch(state: Record, room: int) -> None:
    """Mark a room as changed, so that it is measured again."""
    if room >= 0 and set_add(state.marks.touched, room):
        save_for_undo(state, state.rooms[room])


@compiled
def reshape(state: Record, room: int) -> None:
    """Mark a room's walls as changed, so that its outline is found again."""
    if room >= 0 and set_add(state.marks.reshaped, room):
        touch(state, room)
