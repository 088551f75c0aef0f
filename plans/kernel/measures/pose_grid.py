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
def _within_slab(low: float, high: float, ax: float, ay: float, reach: float, y: float) -> tuple[float, float]:
    """Narrow a range of x to where the point (x, y) lies within `reach` of 0 along the axis (ax, ay)."""
    if abs(ax) < 1e-9:
        return (low, high) if abs(ay * y) < reach else (FAR, -FAR)
    middle, half = -ay * y / ax, reach / abs(ax)
    return fmax(low, middle - half), fmin(high, middle + half)


@compiled
def _block_heading(grid: Record, cells: Record, segment: Record, heading: int) -> None:
    """Mark where the rectangle, at one heading, meets a segment. Three separating axes bound each row of that."""
    cos, sin = math.cos(math.pi * heading / HEADINGS), math.sin(math.pi * heading / HEADINGS)
    x, y = (segment.x0 + segment.x1) / 2, (segment.y0 + segment.y1) / 2
    dx, dy = segment.x1 - x, segment.y1 - y
    along, across = abs(dx * cos + dy * sin), abs(dy * cos - dx * sin)
    normal_reach = grid.half_length * across + grid.half_width * along
    height = abs(dy) + grid.half_length * abs(sin) + grid.half_width * abs(cos)
    bit = _ONE_BIT << np.uint64(heading)
    for row in range(int(fmax((y - height) / CELL + 1, 0.0)), int(fmin((y + height) / CELL + 1, float(grid.rows)))):
        rise = row * CELL - y
        low, high = _within_slab(-x, (grid.columns - 0.5) * CELL - x, cos, sin, grid.half_length + along, rise)
        low, high = _within_slab(low, high, -sin, cos, grid.half_width + across, rise)
        low, high = _within_slab(low, high, -dy, dx, normal_reach, rise)
        if low < high:
            for column in range(int((x + low) / CELL + 0.999999), int((x + high) / CELL) + 1):
                cells[row * grid.columns + column].blocked |= bit


@compiled
def _block(grid: Record, cells: Record, segments: Record) -> None:
    for k in range(grid.segment_count):
        for heading in range(HEADINGS):
            _block_heading(grid, cells.items, segments.items[k], heading)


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
