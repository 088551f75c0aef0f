"""Every place and heading that a rectangle can be driven to, on a grid.

A rectangle is the same when turned round, so 64 headings share half a turn, and a cell's headings fit in one word. A
chair that turns on the spot can shunt along any path that a free rectangle can follow. So a step of the flood moves by
one cell at one heading, or turns by one heading in one cell.
"""

import math

import numpy as np

from plans.kernel.geometry import FAR, fmax, fmin
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.records import count_bits, lowest_bit
from plans.kernel.tables import INT, NONE, REAL, record

CELL = 0.02  # m
HEADINGS = 64
MAX_CELLS = 1 << 25  # of one floor, which is about 13,000 m²
MAX_SEGMENTS = 1 << 16
_PER_METRE = 1 / CELL
_WORD_SHIFT = 6  # 64 is 2 to this power
_NORTHWARD = 1e-9  # an axis that has less of x runs due north
_BUCKETS = 16  # more than the dearest step costs
_NO_BITS, _ONE_BIT, _ALL_BITS = np.uint64(0), np.uint64(1), np.uint64(2**64 - 1)

# Positions are measured from the centre of cell 0. A cell's number is `row * columns + column`.
GRID = record(
    columns=INT,
    rows=INT,
    half_width=REAL,
    half_length=REAL,
    segment_count=INT,
    node_count=INT,
    node_capacity=INT,
    flooded=INT,  # nodes before this one have been spread from
    buckets=(INT, _BUCKETS),  # the last node put in each, by its cost
)
SEGMENT = record(x0=REAL, y0=REAL, x1=REAL, y1=REAL)
CELL_BITS = record(blocked=np.uint64, reached=np.uint64)
# A run of neighbouring headings in one cell, which the rectangle can turn through on the spot.
NODE = record(headings=np.uint64, cell=INT, parent=INT, next_in_bucket=INT)
# The caller allocates these tables at the sizes that it needs.
_SEGMENTS, _CELLS, _NODES = (
    record(items=(row, most)) for row, most in ((SEGMENT, MAX_SEGMENTS), (CELL_BITS, MAX_CELLS), (NODE, 2 * MAX_CELLS))
)


@compiled
def _slab(ax: float, ay: float, reach: float) -> tuple[float, float]:
    """The points within `reach` of 0 along an axis: how far their middle moves in x for each unit of y, and half their
    width in x. An axis that runs due north bounds y alone, which the caller sees to.
    """
    return (-ay / ax, reach / abs(ax)) if abs(ax) > _NORTHWARD else (0.0, FAR)


@compiled
def _block_span(cells: Record, heading: int, first: int, last: int) -> None:
    """Mark a heading in a run of cells, in the transposed form that `_block` explains."""
    for word in range(first >> _WORD_SHIFT, (last >> _WORD_SHIFT) + 1):
        start = word << _WORD_SHIFT
        below = _ALL_BITS << np.uint64(first - start if first > start else 0)
        above = _ALL_BITS >> np.uint64(start + HEADINGS - 1 - last if last < start + HEADINGS else 0)
        cells[start + heading].blocked |= below & above


@compiled
def _block_heading(grid: Record, cells: Record, segment: Record, heading: int) -> None:
    """Mark where the rectangle, at one heading, meets a segment. Three separating axes bound each row of that."""
    cos, sin = math.cos(math.pi * heading / HEADINGS), math.sin(math.pi * heading / HEADINGS)
    x, y = (segment.x0 + segment.x1) / 2, (segment.y0 + segment.y1) / 2
    dx, dy = segment.x1 - x, segment.y1 - y
    along, across = abs(dx * cos + dy * sin), abs(dy * cos - dx * sin)
    height = abs(dy) + grid.half_length * abs(sin) + grid.half_width * abs(cos)
    length_slope, length_half = _slab(cos, sin, grid.half_length + along)
    width_slope, width_half = _slab(-sin, cos, grid.half_width + across)
    normal_slope, normal_half = _slab(-dy, dx, grid.half_length * across + grid.half_width * along)
    for row in range(int(fmax((y - height) / CELL + 1, 0.0)), int(fmin((y + height) / CELL + 1, float(grid.rows)))):
        rise = row * CELL - y
        by_length, by_width, by_normal = length_slope * rise, width_slope * rise, normal_slope * rise
        low = fmax(fmax(by_length - length_half, by_width - width_half), fmax(by_normal - normal_half, -x))
        high = fmin(fmin(by_length + length_half, by_width + width_half), by_normal + normal_half)
        high = fmin(high, (grid.columns - 0.5) * CELL - x)
        first, last = int((x + low) * _PER_METRE + 0.999999), int((x + high) * _PER_METRE)
        if low < high and first <= last and abs(rise) < height:
            _block_span(cells, heading, row * grid.columns + first, row * grid.columns + last)


@compiled
def _transpose(cells: Record, start: int) -> None:
    """Transpose the square of bits that 64 cells hold, by swapping ever smaller blocks of it."""
    size, mask = HEADINGS // 2, _ALL_BITS >> np.uint64(HEADINGS // 2)
    while size:
        for k in range(HEADINGS):
            if not k & size:
                one, other = cells[start + k], cells[start + k + size]
                swapped = ((one.blocked >> np.uint64(size)) ^ other.blocked) & mask
                one.blocked ^= swapped << np.uint64(size)
                other.blocked ^= swapped
        size >>= 1
        mask ^= mask << np.uint64(size)


@compiled
def _block(grid: Record, cells: Record, segments: Record) -> None:
    """Mark the blocked headings of every cell. The table must hold a whole number of groups of 64 cells.

    At first each word of a group holds one heading of all its cells, so that a run of cells is marked at a stroke.
    """
    for k in range(grid.segment_count):
        for heading in range(HEADINGS):
            _block_heading(grid, cells.items, segments.items[k], heading)
    for start in range(0, grid.rows * grid.columns, HEADINGS):
        _transpose(cells.items, start)


@compiled
def _rotated(bits: np.uint64, places: int) -> np.uint64:
    return (bits << np.uint64(places & 63)) | (bits >> np.uint64(-places & 63))


@compiled
def _run_meeting(free: np.uint64, wanted: np.uint64) -> np.uint64:
    """A whole run of free headings, round the circle, that holds one of the wanted ones."""
    if free == _ALL_BITS:
        return free
    shift = lowest_bit(np.int64(~free))  # turned so that bit 0 is blocked, no run wraps round
    rest, wanted = _rotated(free, -shift), _rotated(wanted, -shift)
    while True:
        lowest = rest & (~rest + _ONE_BIT)
        run = rest & ~(rest + lowest)
        if run & wanted:
            return _rotated(run, shift)
        rest ^= run


@compiled
def _enter(grid: Record, cells: Record, nodes: Record, cell: int, headings: np.uint64, parent: int, cost: int) -> None:
    """Add a node for each new run that the rectangle comes into. A tight one costs more, which centres the paths."""
    bits = cells[cell]
    new = headings & ~bits.blocked & ~bits.reached
    while new != _NO_BITS and grid.node_count < grid.node_capacity:
        run = _run_meeting(~bits.blocked, new)
        bits.reached |= run
        new &= ~run
        bucket = (cost + 1 + (HEADINGS - count_bits(run)) // 5) % _BUCKETS
        node = nodes[grid.node_count]
        node.headings, node.cell, node.parent, node.next_in_bucket = run, cell, parent, grid.buckets[bucket]
        grid.buckets[bucket] = grid.node_count
        grid.node_count += 1


@compiled
def _flood(grid: Record, cell_table: Record, node_table: Record, start: int) -> None:
    """Spread from a cell, cheapest node first. The segments enclose the floor, so the flood stays on the grid."""
    cells, nodes, cost = cell_table.items, node_table.items, 0
    for bucket in range(_BUCKETS):
        grid.buckets[bucket] = NONE
    _enter(grid, cells, nodes, start, _ALL_BITS, NONE, cost)
    while grid.flooded < grid.node_count:
        number = grid.buckets[cost % _BUCKETS]
        if number == NONE:
            cost += 1
            continue
        node = nodes[number]
        grid.buckets[cost % _BUCKETS] = node.next_in_bucket
        grid.flooded += 1
        for step in (1, -1, grid.columns, -grid.columns):
            _enter(grid, cells, nodes, node.cell + step, node.headings, number, cost)


block = Native(_block, None, GRID, _CELLS, _SEGMENTS)
flood = Native(_flood, None, GRID, _CELLS, _NODES, int)
