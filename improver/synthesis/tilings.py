"""The solver's model of rooms that do not overlap, on one grid."""

from collections.abc import Sequence
from typing import Any

from improver.synthesis.brief import SIDES
from improver.synthesis.demands import Demand, size_texts
from improver.synthesis.layout import Layout
from improver.synthesis.logic import require
from improver.synthesis.programme import Programme
from improver.synthesis.variables import FreeLayout, shapes_of

_MOST_SHAPES_TRIED = 5000


def taken(layout: Layout, floor: int) -> Any:
    return sum(layout.boxes[space.name].area for space in layout.programme.on(floor))


class Tilings:
    """The rooms' shapes are listed once, since the search for a conflict makes many models."""

    def __init__(self, programme: Programme, unit: int) -> None:
        self._programme, self.unit, outline = programme, unit, programme.outline
        widths, depths = (range(unit, side + 1, unit) for side in (outline.width, outline.depth))
        tabled = programme.spaces.values() if len(widths) * len(depths) <= _MOST_SHAPES_TRIED else ()
        self._shapes = [(space, shapes_of(space, outline, widths, depths)) for space in tabled]

    def model(self, demands: Sequence[Demand]) -> FreeLayout:
        """A room whose sizes are all among the demands also gets its list of shapes, which prunes far better."""
        programme, unit, outline = self._programme, self.unit, self._programme.outline
        asked = {demand.text for demand in demands}
        shapes = {space.name: own for space, own in self._shapes if asked.issuperset(size_texts(space.entry))}
        free = FreeLayout(programme, unit, shapes)
        model = free.model
        voids = [
            [
                model.new_fixed_size_interval_var(low // unit, (high - low) // unit, "")
                for low, high in map(void.span, SIDES[:2])
            ]
            for void in programme.voids
        ]
        for floor in range(len(programme.brief.floors)):
            boxes = [free.free[space.name] for space in programme.on(floor)]
            for void in voids or [[]]:  # one at a time, since voids may overlap
                model.add_no_overlap_2d(*([*(box.intervals[k] for box in boxes), *void[k : k + 1]] for k in (0, 1)))
            for k, across in enumerate((outline.depth // unit, outline.width // unit)):
                model.add_cumulative([box.intervals[k] for box in boxes], [box.sides[1 - k] for box in boxes], across)
            model.add(taken(free, floor) <= free.floor_area)
        for demand in demands:
            require(model, demand.on(free))
        return free
