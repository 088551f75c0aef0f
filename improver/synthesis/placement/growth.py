"""Give the unused corridor to the rooms, by priority (thesis, III.4). Lengths are millimetres.

The thesis keeps each door's wall and each path where it is. Here any wall may move, so long as every door is still
reached, the routes keep their lengths, and no sliver or shut-off corridor is made.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from improver.cp_sat import Deadline
from improver.synthesis.boxes import Box, gap, inset, overlap
from improver.synthesis.brief import SIDES, Side
from improver.synthesis.conditions import holds
from improver.synthesis.constraints import constraints_of
from improver.synthesis.layout import Layout
from improver.synthesis.placement.doors import has_landing
from improver.synthesis.placement.model import useful_share
from improver.synthesis.placement.routes import Routes, distances_between
from improver.synthesis.room_limits import in_proportion, size_limits

_PUSH_STEP = 50
# The total travel may grow by this factor, and by this many metres more.
_MAX_DETOUR_FACTOR, _DETOUR_ALLOWANCE = 1.15, 1
_DEFAULT_PROPORTION = 2.5  # This limits the long side over the short, in a room that states no proportion.
_MAX_ROUNDS = 12
_AREA_TOLERANCE = 100  # square millimetres


def grow_rooms(layout: Layout, routes: Routes, deadline: Deadline) -> Layout:
    """Push the walls out in rounds of ever longer steps, so that the first room does not take all the corridor."""
    programme = layout.programme
    grower = _RoomGrower(layout, routes)
    growing = [space for space in programme.spaces.values() if space.entry.priority]
    growing.sort(key=lambda space: -space.entry.priority)
    for round_number in range(1, _MAX_ROUNDS + 1):
        reach = programme.corridor_width * round_number
        moved = False
        for space in growing:
            for side in SIDES:
                if not deadline.stop.is_set():
                    moved |= grower.push(space.name, side, reach)
        if not moved and round_number > 1:
            break
    layout = grower.layout
    distances = distances_between(layout, layout.doorways)
    lengths = {f"route {k}": metres for k, metres in enumerate(routes.lengths(distances), 1)}
    figures = {**layout.figures, "useful": useful_share(layout), "travel": float(routes.travel(distances)), **lengths}
    return replace(layout, figures=figures, unmet=tuple(routes.unmet(distances)))


class _RoomGrower:
    """Moves one wall at a time, keeping all the constraints that the layout met at the start."""

    def __init__(self, layout: Layout, routes: Routes) -> None:
        self.layout = layout
        self._routes = routes
        self._with_maxima = not layout.programme.brief.overgrow
        constraints = constraints_of(layout.programme, with_maxima=self._with_maxima)
        self._constraints = [constraint for constraint in constraints if holds(constraint.condition(layout))]
        travel = routes.travel(distances_between(layout, layout.doorways))
        self._max_travel = _MAX_DETOUR_FACTOR * travel + _DETOUR_ALLOWANCE
        self._wasted_area = min(_unwalkable_area(layout), layout.outline.area)

    def push(self, name: str, side: Side, reach: int) -> bool:
        """Move one side of a room outwards as far as is valid, up to `reach`. Return whether the side moved."""
        box = self.layout.boxes[name]
        for distance in sorted(set(self._candidate_distances(name, side, reach)), reverse=True):
            trial = replace(self.layout, boxes={**self.layout.boxes, name: box.pushed(side, distance)})
            if self._is_valid(trial):
                self.layout = trial
                self._wasted_area = min(self._wasted_area, _unwalkable_area(trial))
                return True
        return False

    def _candidate_distances(self, name: str, side: Side, reach: int) -> Iterator[int]:
        """A side may stop at another wall, a corridor short of one, in line with one, or where its room is largest."""
        layout = self.layout
        box = layout.boxes[name]
        others = [other for other_name, other in layout.boxes.items() if other_name != name]
        to_outline = inset(box, side, layout.outline)
        in_the_way = [other for other in others if overlap(box.pushed(side, reach), other)]
        reach = min(reach, to_outline, *(gap(box, side, other) for other in in_the_way))
        at_walls = [to_outline, *(gap(box, side, other) for other in others)]
        short_of_walls = [distance - layout.programme.corridor_width for distance in at_walls]
        in_line = [inset(box, side, other) for other in others]
        for distance in (*at_walls, *short_of_walls, *in_line):
            if 0 < distance <= reach and self._keeps_size_limits(name, box.pushed(side, distance)):
                yield distance
        for distance in range(reach // _PUSH_STEP * _PUSH_STEP, 0, -_PUSH_STEP):
            if self._keeps_size_limits(name, box.pushed(side, distance)):
                yield distance
                break

    def _keeps_size_limits(self, name: str, box: Box) -> bool:
        entry = self.layout.programme.spaces[name].entry
        before = self.layout.boxes[name]
        proportion = entry.proportion or max(
            _DEFAULT_PROPORTION, before.width / before.depth, before.depth / before.width
        )
        conditions = (limit.condition(box, self.layout.outline) for limit in size_limits(entry, self._with_maxima))
        return holds(in_proportion(box, proportion)) and all(map(holds, conditions))

    def _is_valid(self, layout: Layout) -> bool:
        if not all(has_landing(layout, door) for door in layout.doorways):
            return False
        if _unwalkable_area(layout) > self._wasted_area + _AREA_TOLERANCE:
            return False
        if not all(holds(constraint.condition(layout)) for constraint in self._constraints):
            return False
        distances = distances_between(layout, layout.doorways)
        if not np.isfinite(distances).all() or self._routes.travel(distances) > self._max_travel:
            return False
        return set(self._routes.unmet(distances)) <= set(layout.unmet)


def _unwalkable_area(layout: Layout) -> float:
    """Return the area of corridor that is too narrow to walk, or infinity if the rest is not in one piece."""
    radius = layout.programme.corridor_width / 2 - 1  # The millimetre keeps a corridor of exactly the least width.
    corridor = layout.outline.polygon.difference(shapely.union_all([box.polygon for box in layout.boxes.values()]))
    core = corridor.buffer(-radius, join_style="mitre")
    if core.geom_type != "Polygon":
        return math.inf
    return corridor.area - core.buffer(radius, join_style="mitre").area
