"""Apply the compiled edits to chosen vertices and walls, named by their coordinates."""

import math

from operators import slide, vertices
from plans.kernel import journal
from plans.kernel.jit import Native
from plans.kernel.layout.loading import settle_move
from plans.kernel.tables import STATE
from plans.packing.packed import PackedPlan
from plans.packing.unpack import unpack

_BEGIN, _UNDO = Native(journal.begin, None, STATE), Native(journal.undo, None, STATE)
_CREATE = Native(vertices.create_vertex, bool, STATE, int, float)
_DELETE = Native(vertices.delete_vertex, bool, STATE, int)
_MERGE = Native(vertices.merge_vertices, bool, STATE, int, int)
_SPLIT = Native(vertices.split_vertex, bool, STATE, int, int, float, float)
_SLIDE = Native(slide.slide_wall, bool, STATE, int, float)


class Editor:
    """Each edit is one move. It returns False, and leaves the plan as it was, if it is refused or does not settle."""

    def __init__(self, plan):
        self.input, self.packed = plan, PackedPlan(plan)
        self.state = self.packed.state

    @property
    def plan(self):
        return unpack(self.packed)

    def create_vertex(self, point):
        for side, start, end in self._sides():
            on_it = math.dist(start, point) + math.dist(point, end) - math.dist(start, end) < 1e-9
            if on_it and self.state["walls"][side >> 1]["faces"][side & 1] >= 0:
                return self._move(_CREATE, side, math.dist(start, point))
        raise LookupError(f"no wall passes {point}")

    def delete_vertex(self, point):
        return self._move(_DELETE, self._vertex(point))

    def merge_vertices(self, moved, kept):
        return self._move(_MERGE, self._vertex(moved), self._vertex(kept))

    def split_vertex(self, point, first, last, new):
        """The walls to `first` and to `last` are doubled. Those clockwise between them go to the `new` point."""
        return self._move(_SPLIT, self._side(point, first), self._side(point, last), *self.packed.frame.inward(new))

    def slide_wall(self, start, end, leftwards):
        return self._move(_SLIDE, self._side(start, end), leftwards)

    def _move(self, edit, *arguments):
        _BEGIN(self.state)
        valid = edit(self.state, *arguments) and settle_move(self.state, 0, 0)
        if not valid:
            _UNDO(self.state)
        return valid

    def _sides(self):
        for number, row in enumerate(self.state["walls"][: self.state["counts"]["walls"]]):
            if row["alive"]:
                start, end = (self.packed.frame.outward(v["x"], v["y"]) for v in self.state["vertices"][row["ends"]])
                yield 2 * number, start, end
                yield 2 * number + 1, end, start

    def _side(self, start, end):
        (side,) = (side for side, a, b in self._sides() if math.dist(a, start) + math.dist(b, end) < 1e-6)
        return side

    def _vertex(self, point):
        side = next(side for side, start, _ in self._sides() if math.dist(start, point) < 1e-6)
        return int(self.state["walls"][side >> 1]["ends"][side & 1])
