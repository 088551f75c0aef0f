"""Rectangles with a corridor between each two, by either of the thesis's models (III.2)."""

import math
from collections.abc import Sequence
from itertools import combinations

from improver.cp_sat import Value
from improver.synthesis.boxes import gap, inset, relation
from improver.synthesis.brief import SIDES
from improver.synthesis.demands import Demand, has_entrance
from improver.synthesis.layout import Layout
from improver.synthesis.logic import All, Between, Condition, Either, equal, require, truth
from improver.synthesis.programme import USUAL_GRID, Programme, Space
from improver.synthesis.variables import FreeBox, FreeLayout, Shape, shapes_of
from plans.config.ranges import mm
from plans.errors import InputError

_MOST_SHAPES_TRIED = 50_000


def useful_share(layout: Layout) -> float:
    """As the thesis counts it: all the rooms of the brief, to the middles of their partitions."""
    return sum(box.area for box in layout.boxes.values()) / layout.outline.area


def _corridors(layout: Layout) -> Condition:
    """The thesis bars a room only from touching two opposite walls. One that nearly does cuts the home in two too."""
    width, parts = layout.programme.corridor, list[Condition]()
    for one, other in combinations(layout.boxes.values(), 2):
        parts.append(Either(Between(gap(one, side, other), width) for side in SIDES))
    for box in layout.boxes.values():
        on = {side: equal(inset(box, side, layout.outline), 0) for side in SIDES}
        off = {side: Between(inset(box, side, layout.outline), width) for side in SIDES}
        parts.append(Either([off["west"], off["east"], on["north"], on["south"]]))
        parts.append(Either([off["north"], off["south"], on["west"], on["east"]]))
    return All(parts)


def _flush(layout: Layout) -> Condition:
    insets = [inset(box, side, layout.outline) for box in layout.boxes.values() for side in SIDES]
    return All(Either([equal(each, 0), Between(each, layout.programme.corridor)]) for each in insets)


NO_SLIVERS = Demand("flush", "each room on each outer wall, or a corridor from it", _flush)


class Placing:
    """`objective` times `scale` is in m² or m."""

    CORRIDORS = Demand("corridor", "a corridor of the occupant's width between each two rooms", _corridors)

    def __init__(self, programme: Programme, demands: Sequence[Demand], tabled: bool = False) -> None:
        by_area, outline = programme.brief.model == "area", programme.outline
        unit = _unit(programme)
        shapes = {name: _shapes(programme, space) for name, space in programme.spaces.items() if tabled and by_area}
        self._free = free = FreeLayout(programme, unit, shapes)
        self.model, boxes = free.model, list(free.free.values())
        for demand in demands:
            require(self.model, demand.on(free))
        self._pack(boxes, programme.corridor // unit if self.CORRIDORS in demands else 0)
        for entrance in (each for each in programme.entrances if not each.room):
            landing, needed = FreeBox(self.model, outline, unit), programme.wall_for(entrance)
            require(self.model, has_entrance(landing, free, entrance, needed))
            require(self.model, All(Between(side, programme.corridor) for side in (landing.width, landing.depth)))
            self.model.add_no_overlap_2d(*([box.intervals[k] for box in (*boxes, landing)] for k in (0, 1)))
        self.objective = sum(box.cells if by_area else sum(box.sides) for box in boxes)
        self.scale = (unit / 1000) ** (1 + by_area)
        if tabled:
            free.keep_in_order(programme.alike())
            self.model.maximize(self.objective)

    def _pack(self, boxes: list[FreeBox], corridor: int) -> None:
        """Rooms that are each larger by a corridor do not overlap. That is said already, but this bounds the area."""
        model, outline, unit = self.model, self._free.outline, self._free.unit
        width, depth = outline.width // unit + corridor, outline.depth // unit + corridor
        spans = [
            [
                model.new_interval_var(box.starts[k], box.sides[k] + corridor, box.ends[k] + corridor, "")
                for box in boxes
            ]
            for k in (0, 1)
        ]
        model.add_no_overlap_2d(*spans)
        if self._free.programme.brief.model == "area" or any(s.entry.area.least for s in self._free.spaces):
            model.add(sum(box.cells + corridor * sum(box.sides) + corridor**2 for box in boxes) <= width * depth)

    def solved(self, value: Value) -> Layout:
        return self._free.solved(value)

    def rule_out(self, placed: Layout) -> None:
        """Later placements have two rooms that lie otherwise."""
        boxes, others = self._free.boxes, []
        for one, other in combinations(placed.boxes, 2):
            side = relation(placed.boxes[one], placed.boxes[other])
            others.append(~truth(self.model, Between(gap(boxes[one], side, boxes[other]), 0)))
        self.model.add_bool_or(others)


def _unit(programme: Programme) -> int:
    """The largest step, up to 10 cm, that the brief's lengths are made of. The solver is quicker with it."""
    lengths = [programme.brief.grid or 0, *(each.at or 0 for each in programme.entrances)]
    for entry in (space.entry for space in programme.spaces.values()):
        bounds = (bound for side in (entry.width, entry.depth) for bound in (side.least, side.most))
        lengths += [
            *(bound for bound in bounds if bound < math.inf),
            *(value for zone in entry.zones for value in zone),
        ]
    return math.gcd(100, programme.corridor, *programme.outline.corners, *map(mm, lengths))


def _shapes(programme: Programme, space: Space) -> list[Shape]:
    """Each side goes up by the grid from its least. It may also be its most, or span the outline."""
    step, outline = mm(programme.brief.grid or 0) or USUAL_GRID, programme.outline
    longest, lengths = max(outline.width, outline.depth), {outline.width, outline.depth}
    for side in (space.entry.width, space.entry.depth):
        most = min(mm(min(side.most, longest)), longest)
        lengths |= {*range(mm(side.least) or step, most, step), most}
    widths, depths = ([each for each in sorted(lengths) if 0 < each <= most] for most in (outline.width, outline.depth))
    if len(widths) * len(depths) > _MOST_SHAPES_TRIED:
        raise InputError(f'"{space.name}" has too many shapes on this grid. Give a coarser one, or greatest sizes.')
    return shapes_of(space, outline, widths, depths)
