"""A layout whose sides are the solver's variables."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from improver.cp_sat import Value
from improver.synthesis.boxes import Box
from improver.synthesis.layout import Layout
from improver.synthesis.logic import Either, equal, holds, truth
from improver.synthesis.programme import Programme, Space
from improver.synthesis.room_limits import sizes

Shape = tuple[int, int]


class FreeBox(Box):
    """Anywhere in the outline, on a grid of `unit` millimetres. `shapes` are the only widths and depths, if given."""

    def __init__(self, model: cp_model.CpModel, outline: Box, unit: int, shapes: Sequence[Shape] = ()) -> None:
        self._model, self._unit, self._most = model, unit, (outline.width // unit, outline.depth // unit)
        self.starts, self.sides, self.ends = (
            [model.new_int_var(least, most, "") for most in self._most] for least in (0, 1, 1)
        )
        self.intervals = [model.new_interval_var(self.starts[k], self.sides[k], self.ends[k], "") for k in (0, 1)]
        super().__init__(*(unit * variable for variable in (*self.starts, *self.ends)))
        self._shapes = [(w // unit, d // unit, (w // unit) * (d // unit)) for w, d in shapes]
        if shapes:
            model.add_allowed_assignments([*self.sides, self.cells], self._shapes)

    @property
    def width(self) -> Any:
        return self._unit * self.sides[0]

    @property
    def depth(self) -> Any:
        return self._unit * self.sides[1]

    @property
    def area(self) -> Any:
        return self._unit**2 * self.cells

    @cached_property
    def cells(self) -> Any:
        cells = self._model.new_int_var(1, self._most[0] * self._most[1], "")
        if not self._shapes:
            self._model.add_multiplication_equality(cells, self.sides)
        return cells

    def solved(self, value: Value) -> Box:
        return Box(*(self._unit * value(variable) for variable in (*self.starts, *self.ends)))


class FreeLayout(Layout):
    def __init__(self, programme: Programme, unit: int, shapes: dict[str, list[Shape]]) -> None:
        self.model, self.unit, outline = cp_model.CpModel(), unit, programme.outline
        self.free = {name: FreeBox(self.model, outline, unit, shapes.get(name, ())) for name in programme.spaces}
        super().__init__(programme, outline, self.free)

    @cached_property
    def lines(self) -> Any:
        inner = [
            Either(equal(end, line) for box in self.free.values() for end in box.span(side))
            for side in ("north", "east")
            for line in range(self.unit, self.outline.length(side), self.unit)
        ]
        return 4 + sum(truth(self.model, used) for used in inner)

    def keep_in_order(self, groups: Iterable[Sequence[str]]) -> None:
        """Interchangeable rooms go from west to east, and then from south to north."""
        rows = self.outline.depth // self.unit
        for group in groups:
            places = [rows * self.free[name].starts[0] + self.free[name].starts[1] for name in group]
            for one, other in pairwise(places):
                self.model.add(one < other)

    def solved(self, value: Value) -> Layout:
        return Layout(self.programme, self.outline, {name: box.solved(value) for name, box in self.free.items()})


def shapes_of(space: Space, outline: Box, widths: Iterable[int], depths: Sequence[int]) -> list[Shape]:
    """Those that its sizes allow."""
    conditions = [condition for _, _, condition in sizes(space.entry)]
    pairs = ((width, depth) for width in widths for depth in depths)
    return [pair for pair in pairs if all(holds(each(Box(0, 0, *pair), outline)) for each in conditions)]
