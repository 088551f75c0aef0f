"""The width of the widest way between two points of an open space, exactly.

Join the obstacles across their gaps, narrowest first (Kruskal). A gap that joins two obstacles already joined closes a
loop, which no body wider than that gap can cross. A point is known by the set of loops around it, and the way between
two points is as wide as the first loop that is around one and not the other.
"""

from plans.kernel.geometry import crosses_ray
from plans.kernel.jit import Record, compiled
from plans.kernel.records import lowest_bit
from plans.kernel.tables import LOOP_WORDS, MAX_GAPS, MAX_LOOPS

_LEVEL = 1e-12  # m: a fence that rises by less runs due east or west
_WORD_BITS = 64


@compiled
def _clear(loops: Record) -> None:
    for k in range(LOOP_WORDS):
        loops.words[k] = 0


@compiled
def _is_clear(loops: Record) -> bool:
    held = 0
    for k in range(LOOP_WORDS):
        held |= loops.words[k]
    return held == 0


@compiled
def _toggle(loops: Record, others: Record) -> None:
    for k in range(LOOP_WORDS):
        loops.words[k] ^= others.words[k]


@compiled
def _sort_gaps(scratch: Record) -> None:
    for k in range(scratch.gap_count):
        width, place = scratch.gaps[k].width, k
        while place > 0 and scratch.gaps[scratch.order[place - 1]].width > width:
            scratch.order[place] = scratch.order[place - 1]
            place -= 1
        scratch.order[place] = k


@compiled
def _root(nodes: Record, node: int) -> int:
    while nodes[node].parent != node:
        nodes[node].parent = nodes[nodes[node].parent].parent
        node = nodes[node].parent
    return node


@compiled
def _close_loops(scratch: Record) -> None:
    """Build the spanning tree of the pieces, and number the loop that each gap outside the tree closes."""
    nodes, space = scratch.nodes, scratch.space
    loop_count = 0
    for k in range(space.head.piece_count):
        nodes[k].parent, nodes[k].degree, nodes[k].gaps = k, 0, 0
        _clear(nodes[k].loops)
    for k in range(scratch.gap_count):
        index = scratch.order[k]
        gap = scratch.gaps[index]
        _clear(gap.loops)
        one, other = _root(nodes, gap.one), _root(nodes, gap.other)
        if one != other:
            nodes[one].parent = other
            nodes[gap.one].degree += 1
            nodes[gap.other].degree += 1
            nodes[gap.one].gaps ^= index  # at a leaf of the tree, this is its one gap
            nodes[gap.other].gaps ^= index
        elif loop_count < MAX_LOOPS:
            gap.loops.words[loop_count // _WORD_BITS] = 1 << (loop_count % _WORD_BITS)
            _toggle(nodes[gap.one].loops, gap.loops)
            _toggle(nodes[gap.other].loops, gap.loops)
            space.widths[loop_count] = gap.width
            loop_count += 1
        elif gap.width < space.head.known_width:
            space.head.known_width = gap.width
    space.head.loop_count = loop_count


@compiled
def _trace_loops(scratch: Record) -> None:
    """Tell each gap of the tree which loops run through it, by peeling off the leaves."""
    nodes = scratch.nodes
    for start in range(scratch.space.head.piece_count):
        leaf = start
        while nodes[leaf].degree == 1:
            gap = scratch.gaps[nodes[leaf].gaps]
            stem = gap.one + gap.other - leaf
            gap.loops = nodes[leaf].loops
            _toggle(nodes[stem].loops, gap.loops)
            nodes[stem].gaps ^= nodes[leaf].gaps
            nodes[stem].degree -= 1
            nodes[leaf].degree = 0
            leaf = stem


@compiled
def _add_fence(state: Record, gap: Record, x0: float, y0: float, x1: float, y1: float, width: float) -> None:
    space = state.scratch.space
    if width == 0 and (abs(y0 - y1) < _LEVEL or _is_clear(gap.loops)):
        return  # a ray that runs east never crosses this fence, or learns nothing if it does
    if space.head.fence_count == MAX_GAPS:
        state.marks.refused = True
        return
    fence = space.fences[space.head.fence_count]
    fence.x0, fence.y0, fence.x1, fence.y1 = x0, y0, x1, y1
    fence.width, fence.loops = width, gap.loops
    space.head.fence_count += 1


@compiled
def find_loops(state: Record, widest: float) -> None:
    """Turn the gaps in scratch into the scratch space's fences: the lines along which its loops run."""
    scratch = state.scratch
    space = scratch.space
    space.head.known_width, space.head.fence_count = widest, 0
    _sort_gaps(scratch)
    _close_loops(scratch)
    _trace_loops(scratch)
    for k in range(scratch.gap_count):
        gap = scratch.gaps[k]
        one, other = space.pieces[gap.one], space.pieces[gap.other]
        _add_fence(state, gap, one.x, one.y, gap.x0, gap.y0, 0.0)
        _add_fence(state, gap, gap.x0, gap.y0, gap.x1, gap.y1, gap.width)
        _add_fence(state, gap, gap.x1, gap.y1, other.x, other.y, 0.0)


@compiled
def loops_around(space: Record, x: float, y: float, loops: Record) -> None:
    """Put in `loops` the loops around a point. One word nearly always holds them all."""
    _clear(loops)
    for word in range((space.head.loop_count + _WORD_BITS - 1) // _WORD_BITS):
        around = 0
        for k in range(space.head.fence_count):
            fence = space.fences[k]
            # For speed, a mask stands for the branch, which would be mispredicted.
            around ^= fence.loops.words[word] & -int(crosses_ray(x, y, fence.x0, fence.y0, fence.x1, fence.y1))
        loops.words[word] = around


@compiled
def width_between(space: Record, loops: Record, others: Record) -> float:
    """The width of the widest way between two points, given the loops around each."""
    for k in range(LOOP_WORDS):
        differing = loops.words[k] ^ others.words[k]
        if differing:
            return space.widths[_WORD_BITS * k + lowest_bit(differing)]
    return space.head.known_width
