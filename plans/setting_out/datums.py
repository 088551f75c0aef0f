"""The faces and corners that a tape can start from, and the choice of one for each dimension."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Point
from plans.pictures.geometry import Frame, direction, grown
from plans.setting_out.parts import Span, clamped

# Lengths are in metres.
FLUSH = 0.003  # faces nearer than this are in line
LEAST_GAP = 0.05  # a smaller gap is awkward to measure, so the tape goes on to the far face
_GRAZE = 0.006  # a tape may cut masonry by this much
_SHORTEST_FACE = 0.03
_LONG_FACE = 0.25  # a shorter face, such as a jamb, shows no direction
_MOST_SLOPE = math.tan(math.radians(1.5))  # of a face that is square to the tape
_MOST_DRIFT = 0.001  # how far a sloping face may stray over the span that a dimension may start from

# What each drawback is worth, in metres of tape.
_SIDESTEP_COST = 4.0  # for each metre that the datum lies to one side of the work
_NEW_WORK_COST = 0.5
_SHORT_FACE_COST = 0.4
_CORNER_COST = 1.5
_ALONGSIDE_COST = 0.8  # for a datum that is level with the work, and not before or behind it


class Datum(NamedTuple):
    """A place to measure from, in the axes of the work. `slope` is a long face's, and None for anything else."""

    cost: float
    x: float
    y: float
    span: Span
    slope: float | None


@dataclass(frozen=True)
class Datums:
    """`kept` and `new` are the lines of the faces. `solid` is the masonry that stands, which no tape can cross."""

    kept: BaseGeometry
    new: BaseGeometry
    solid: BaseGeometry

    def with_masonry(self, masonry: BaseGeometry, is_set_out: bool) -> "Datums":
        """The datums once more masonry is built. It hides some faces, and brings its own if it is set out."""
        hidden = grown(masonry, FLUSH / 3)
        new = self.new.difference(hidden)
        if is_set_out and not masonry.is_empty:
            new = new.union(masonry.boundary.difference(grown(self.solid, FLUSH / 3)))
        return Datums(self.kept.difference(hidden), new, self.solid.union(grown(masonry, FLUSH / 10)))

    def with_faces(self, faces: MultiLineString) -> "Datums":
        return Datums(self.kept, self.new.union(faces), self.solid)

    def direction_near(self, area: BaseGeometry) -> float:
        """The direction of the nearest long face."""
        faces = [LineString(ends) for ends in _segments(self.kept) if math.dist(*ends) > _LONG_FACE]
        return direction(*min(faces, key=area.distance).coords) if faces else 0.0

    def best(self, frame: Frame, xs: Span, ys: Span) -> Datum | None:
        """The handiest datum for measuring along x to the box that `xs` and `ys` span, which may be a point."""
        work = shapely.box(xs[0] - _GRAZE, ys[0] - _GRAZE, xs[1] + _GRAZE, ys[1] + _GRAZE)
        blocking = grown(frame.to_local(self.solid), -_GRAZE).difference(work)
        shapely.prepare(blocking)
        found = sorted(self._candidates(frame, xs, ys), key=lambda datum: (round(datum.cost, 4), datum.x))
        if xs[0] == xs[1]:
            found = [datum for datum in found if abs(datum.x - xs[0]) >= LEAST_GAP]
        for datum in found:
            tape = LineString([(datum.x, datum.y), (clamped(datum.x, xs), clamped(datum.y, ys))])
            if not blocking.intersects(tape):
                return datum
        return next(iter(found), None)

    def _candidates(self, frame: Frame, xs: Span, ys: Span) -> Iterator[Datum]:
        def cost(x: float, y: float) -> float:
            is_alongside = xs[0] + LEAST_GAP < x < xs[1] - LEAST_GAP
            tape = min(abs(x - xs[0]), abs(x - xs[1])) + _SIDESTEP_COST * abs(y - clamped(y, ys))
            return tape + (_ALONGSIDE_COST if is_alongside else 0.0)

        corners = shapely.get_parts(shapely.extract_unique_points(frame.to_local(self.solid.simplify(FLUSH))))
        for lines, extra in ((frame.to_local(self.kept), 0.0), (frame.to_local(self.new), _NEW_WORK_COST)):
            for start, end in _segments(lines):
                (x0, y0), (x1, y1) = sorted((start, end), key=lambda point: point[1])
                if y1 - y0 < _SHORTEST_FACE or abs(slope := (x1 - x0) / (y1 - y0)) > _MOST_SLOPE:
                    continue
                is_long, play = y1 - y0 > _LONG_FACE, _MOST_DRIFT / abs(slope) if slope else math.inf
                low, high = (clamped(y, (y0, y1)) for y in ys)
                for rank, y in enumerate(((low + high) / 2, low, high)):
                    x, span = x0 + slope * (y - y0), (max(y0, y - play), min(y1, y + play))
                    drawbacks = extra + rank * FLUSH + (0.0 if is_long else _SHORT_FACE_COST)
                    yield Datum(cost(x, y) + drawbacks, x, y, span, slope if is_long else None)
            for x, y in shapely.get_coordinates(corners[shapely.dwithin(corners, lines, FLUSH)]).tolist():
                yield Datum(cost(x, y) + extra + _CORNER_COST, x, y, (y, y), None)


def _segments(lines: BaseGeometry) -> Iterator[tuple[Point, Point]]:
    strands = [part for part in shapely.get_parts(shapely.get_parts(lines)) if part.length]
    for line in shapely.get_parts(shapely.line_merge(MultiLineString(strands)).simplify(_MOST_DRIFT)):
        yield from pairwise((x, y) for x, y in shapely.get_coordinates(line).tolist())
