"""Unused corridor goes to the rooms, by priority (thesis, III.4).

The thesis keeps each door's wall and each path where it is. Here any wall may move, so long as every door is still
reached, the routes keep their lengths, and no sliver or shut-off corridor is made.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from improver.cp_sat import Clock
from improver.synthesis.boxes import Box, gap, inset
from improver.synthesis.brief import SIDES, Side
from improver.synthesis.demands import demands_of
from improver.synthesis.layout import Layout
from improver.synthesis.logic import holds
from improver.synthesis.placement.doors import has_landing, overlap
from improver.synthesis.placement.rooms import useful_share
from improver.synthesis.placement.routes import Routes, distances_between
from improver.synthesis.room_limits import in_proportion, sizes

_STEP = 50
_DETOUR = 1.15  # how much longer all travel may become
_LONGEST = 2.5  # times its width, for a room that states no proportion
_MOST_ROUNDS = 12
_SPECK = 100  # mm²


def grown(layout: Layout, routes: Routes, clock: Clock) -> Layout:
    """In rounds of ever longer steps, so that the first room does not take all."""
    growth, spaces = _Growth(layout, routes), layout.programme.spaces
    order = sorted((name for name in spaces if spaces[name].entry.priority), key=lambda n: -spaces[n].entry.priority)
    for number in range(_MOST_ROUNDS):
        reach = layout.programme.corridor * (1 + number)
        moved = [growth.push(name, side, reach) for name in order for side in SIDES if not clock.stop.is_set()]
        if not any(moved) and number:
            break
    layout = growth.layout
    distances = distances_between(layout, layout.doorways)
    lengths = {f"route {k}": metres for k, metres in enumerate(routes.lengths(distances), 1)}
    figures = {**layout.figures, "useful": useful_share(layout), "travel": float(routes.travel(distances)), **lengths}
    return replace(layout, figures=figures, unmet=tuple(routes.unmet(distances)))


class _Growth:
    def __init__(self, layout: Layout, routes: Routes) -> None:
        self.layout, self._routes, programme = layout, routes, layout.programme
        self._ceilings = not programme.brief.overgrow
        self._demands = [each for each in demands_of(programme, ceilings=self._ceilings) if holds(each.on(layout))]
        self._most_travel = _DETOUR * routes.travel(distances_between(layout, layout.doorways)) + 1
        self._wasted = min(_out_of_reach(layout), layout.outline.area)

    def push(self, name: str, side: Side, reach: int) -> bool:
        box = self.layout.boxes[name]
        for distance in sorted(set(self._distances(name, side, reach)), reverse=True):
            trial = replace(self.layout, boxes={**self.layout.boxes, name: box.pushed(side, distance)})
            if self._is_sound(trial):
                self.layout, self._wasted = trial, min(self._wasted, _out_of_reach(trial))
                return True
        return False

    def _distances(self, name: str, side: Side, reach: int) -> Iterator[int]:
        """As far as its size allows, up to another wall, in line with one, or a corridor short of one."""
        layout, box = self.layout, self.layout.boxes[name]
        others, to_outline = (
            [each for key, each in layout.boxes.items() if key != name],
            inset(box, side, layout.outline),
        )
        reach = min(reach, to_outline, *(gap(box, side, b) for b in others if overlap(box.pushed(side, reach), b)))
        walls = [to_outline, *(gap(box, side, each) for each in others)]
        stops = [*walls, *(wall - layout.programme.corridor for wall in walls), *(inset(box, side, b) for b in others)]
        yield from (d for d in stops if 0 < d <= reach and self._fits(name, box.pushed(side, d)))
        yield from _first(d for d in range(reach // _STEP * _STEP, 0, -_STEP) if self._fits(name, box.pushed(side, d)))

    def _fits(self, name: str, box: Box) -> bool:
        entry, was = self.layout.programme.spaces[name].entry, self.layout.boxes[name]
        longest = entry.proportion or max(_LONGEST, was.width / was.depth, was.depth / was.width)
        own = (condition(box, self.layout.outline) for _, _, condition in sizes(entry, self._ceilings))
        return holds(in_proportion(box, longest)) and all(map(holds, own))

    def _is_sound(self, layout: Layout) -> bool:
        if not all(has_landing(layout, door) for door in layout.doorways):
            return False
        if _out_of_reach(layout) > self._wasted + _SPECK:
            return False
        if not all(holds(demand.on(layout)) for demand in self._demands):
            return False
        distances = distances_between(layout, layout.doorways)
        if not np.isfinite(distances).all() or self._routes.travel(distances) > self._most_travel:
            return False
        return set(self._routes.unmet(distances)) <= set(layout.unmet)


def _first(distances: Iterator[int]) -> list[int]:
    return [distance for distance in [next(distances, 0)] if distance]


def _out_of_reach(layout: Layout) -> float:
    """The area of corridor that is too narrow to walk, or infinity if what can be walked is not in one piece."""
    half = layout.programme.corridor / 2 - 1
    left = layout.outline.polygon.difference(shapely.union_all([box.polygon for box in layout.boxes.values()]))
    middle = left.buffer(-half, join_style="mitre")
    return left.area - middle.buffer(half, join_style="mitre").area if middle.geom_type == "Polygon" else math.inf
