"""Find the sizes of least cost for a tiling (Leroy, part III)."""

from dataclasses import dataclass, replace

import numpy as np

from improver.synthesis.boxes import MM_PER_M, OPPOSITE, Box, is_horizontal
from improver.synthesis.brief import Side
from improver.synthesis.dual.sizing_lp import EXCESS_PENALTY, SizingProgram, Solution
from improver.synthesis.dual.tiling import Tiling
from improver.synthesis.layout import Layout
from improver.synthesis.room_limits import is_turnable

# The frontier of the smallest feasible outlines is first probed with these weights of width against depth.
_WIDTH_WEIGHTS = np.geomspace(1 / 4, 4, 5)
_MAX_STEPS = 12
_IMPROVEMENT_FACTOR = 1 - 1e-5  # A step counts only if it takes the cost below this share of what it was.
_NOISE_DECIMALS = 3  # Millimetres are rounded to these first, so that sides that should meet round alike.


@dataclass(frozen=True)
class _SizedTiling:
    """`turned` are the rooms whose limits on width and depth have changed places."""

    tiling: Tiling
    turned: frozenset[int]
    boxes: list[Box]
    outline: Box
    cost: float
    penalised_cost: float


def size_tiling(tiling: Tiling) -> Layout:
    """Size the tiling, turning each room and flipping each contact of no length where that lowers the cost."""
    best = _least_cost(tiling, frozenset())
    for room, space in enumerate(tiling.spaces):
        if is_turnable(space.entry):
            best = min(best, _least_cost(best.tiling, best.turned ^ {room}), key=lambda each: each.penalised_cost)
    for _ in range(_MAX_STEPS):
        trials = (_least_cost(flipped, best.turned) for flipped in _flipped_tilings(best))
        better = next(
            (each for each in trials if each.penalised_cost < _IMPROVEMENT_FACTOR * best.penalised_cost), None
        )
        if better is None:
            break
        best = better
    boxes = {space.name: box for space, box in zip(tiling.spaces, best.boxes, strict=True)}
    added = tuple(tiling.spaces[len(tiling.programme.spaces) :])
    return Layout(tiling.programme, best.outline, boxes, added=added, figures={"cost": round(best.cost, 3)})


def _flipped_tilings(sized: _SizedTiling) -> list[Tiling]:
    """Where four rooms meet at a point, either of the two lines through the point may be the unbroken one."""
    tilings = []
    for (a, b), side in sized.tiling.sides.items():
        (low, high), (other_low, other_high) = sized.boxes[a].span(side), sized.boxes[b].span(side)
        if high == other_low or low == other_high:
            onwards: Side = "east" if is_horizontal(side) else "north"
            sides = {**sized.tiling.sides, (a, b): onwards if high == other_low else OPPOSITE[onwards]}
            tilings.append(replace(sized.tiling, sides=sides))
    return tilings


def _least_cost(tiling: Tiling, turned: frozenset[int]) -> _SizedTiling:
    """Minimise the rooms' priced areas by successive linear programmes."""
    program = SizingProgram(tiling, turned)
    prices = np.array([space.price for space in tiling.spaces])
    widths = np.array([box.width for box in program.boxes])
    depths = np.array([box.depth for box in program.boxes])

    def cost(solution: Solution) -> float:
        return float(prices @ ((widths @ solution.values) * (depths @ solution.values)))

    def penalised_cost(solution: Solution) -> float:
        return cost(solution) + EXCESS_PENALTY * max(prices.max(), 1) * solution.excess

    def in_millimetres(box: Box, solution: Solution) -> Box:
        return Box(*(round(round(MM_PER_M * float(row @ solution.values), _NOISE_DECIMALS)) for row in box.corners))

    # With least sides alone, which is the paper's first case, one programme gives the least width and depth together.
    sides_interact = any(space.entry.area.least or space.entry.proportion for space in tiling.spaces)
    weights = _WIDTH_WEIGHTS if sides_interact else [1]
    outline = program.outline
    best = min((program.minimise(weight * outline.width + outline.depth) for weight in weights), key=penalised_cost)

    # With least areas, the third case, each step follows the frontier down the gradient of the cost.
    # With unequal prices, the second case, a step may also freeze the widths or the depths.
    frozen_choices: list[list[np.ndarray]] = [[]]
    if prices.min() < prices.max():
        frozen_choices += [list(widths), list(depths)]
    for _ in range(_MAX_STEPS):
        gradient = (prices * (depths @ best.values)) @ widths + (prices * (widths @ best.values)) @ depths
        step = min((program.minimise(gradient, best, frozen) for frozen in frozen_choices), key=penalised_cost)
        if penalised_cost(step) >= _IMPROVEMENT_FACTOR * penalised_cost(best):
            break
        best = step
    boxes = [in_millimetres(box, best) for box in program.boxes]
    return _SizedTiling(tiling, turned, boxes, in_millimetres(outline, best), cost(best), penalised_cost(best))
