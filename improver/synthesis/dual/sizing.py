"""The sizes of least cost for a tiling (Leroy, part III)."""

from dataclasses import dataclass, replace

import numpy as np

from improver.synthesis.boxes import OPPOSITE, Box, is_level
from improver.synthesis.brief import Side
from improver.synthesis.dual.linear import EXCESS, Linear, Sizes
from improver.synthesis.dual.tiling import Tiling
from improver.synthesis.layout import Layout
from improver.synthesis.room_limits import is_turnable

_SLOPES = np.geomspace(1 / 4, 4, 5)  # at which the south-west edge of the feasible outlines is first sought
_MOST_STEPS = 12
_GAIN = 1 - 1e-5


@dataclass(frozen=True)
class _Sized:
    tiling: Tiling
    turned: frozenset[int]
    boxes: list[Box]
    outline: Box
    cost: float
    penalised: float


def sized(tiling: Tiling) -> Layout:
    """Each contact of no length is flipped, and each room turned, if that lowers the cost."""
    best = _least_cost(tiling, frozenset())
    for room in (k for k, space in enumerate(tiling.spaces) if is_turnable(space.entry)):
        best = min(best, _least_cost(best.tiling, best.turned ^ {room}), key=lambda each: each.penalised)
    for _ in range(_MOST_STEPS):
        trials = (_least_cost(flipped, best.turned) for flipped in _flips(best))
        if not (better := next((each for each in trials if each.penalised < _GAIN * best.penalised), None)):
            break
        best = better
    boxes = {space.name: box for space, box in zip(tiling.spaces, best.boxes, strict=True)}
    added = tuple(tiling.spaces[len(tiling.programme.spaces) :])
    return Layout(tiling.programme, best.outline, boxes, added=added, figures={"cost": round(best.cost, 3)})


def _flips(sized: _Sized) -> list[Tiling]:
    """Where four rooms meet, the line through the point may as well be the other one."""
    tilings = []
    for (a, b), side in sized.tiling.sides.items():
        (low, high), (other_low, other_high) = sized.boxes[a].span(side), sized.boxes[b].span(side)
        if high == other_low or low == other_high:
            onwards: Side = "east" if is_level(side) else "north"
            sides = {**sized.tiling.sides, (a, b): onwards if high == other_low else OPPOSITE[onwards]}
            tilings.append(replace(sized.tiling, sides=sides))
    return tilings


def _least_cost(tiling: Tiling, turned: frozenset[int]) -> _Sized:
    linear, prices = Linear(tiling, turned), np.array([space.price for space in tiling.spaces])
    widths, depths = (np.array([getattr(box, side) for box in linear.boxes]) for side in ("width", "depth"))

    def cost(sizes: Sizes) -> float:
        return float(prices @ ((widths @ sizes.values) * (depths @ sizes.values)))

    def penalised(sizes: Sizes) -> float:
        return cost(sizes) + EXCESS * max(prices.max(), 1) * sizes.excess

    # With least sides alone, one programme gives the least width and depth together: the first case.
    coupled = any(space.entry.area.least or space.entry.proportion for space in tiling.spaces)
    outline = linear.outline
    best = min(
        (linear.least(slope * outline.width + outline.depth) for slope in (_SLOPES if coupled else [1])), key=penalised
    )
    for _ in range(_MOST_STEPS):
        slope = (prices * (depths @ best.values)) @ widths + (prices * (widths @ best.values)) @ depths
        # The third case follows that edge down the slope of the cost. The second fixes each way in turn.
        kept = [None, *([list(widths), list(depths)] if np.ptp(prices) else [])]
        step = min((linear.least(slope, best, keeping) for keeping in kept), key=penalised)
        if penalised(step) >= _GAIN * penalised(best):
            break
        best = step
    boxes = [
        Box(*(round(round(1000 * float(row @ best.values), 3)) for row in box.corners))
        for box in (*linear.boxes, outline)
    ]
    return _Sized(tiling, turned, boxes[:-1], boxes[-1], cost(best), penalised(best))
