"""Finds a clear place on the drawing for each dimension's line and figure, and for each tag."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Point
from plans.pictures.geometry import covered_by, grown, without_gaps
from plans.pictures.masonry import FloorSection
from plans.pictures.openings import entrance_arrow
from plans.setting_out.figures import figure
from plans.setting_out.parts import Dimension, clamped

# These lengths are in type sizes.
LETTER_WIDTH = 0.66
_TEXT_HEIGHT = 1.05
_TEXT_RISE = 0.7  # from a dimension's line to the middle of its figure
_TEXT_GAP = 0.5  # between a figure and a tick
_LANE_STEP = 0.5
_LANE_REACH = 9.0  # how far beside the work a dimension may be drawn
_CLEARANCE = 0.8  # kept on each side of a dimension's line
_TAG_RINGS = np.arange(0, 14, 0.5)
_TAG_DIRECTIONS = np.radians(np.arange(0, 360, 22.5))

_MOST_LANES = 70
_END_SHARE = 0.08  # of a line, at each end, that may run into an oblique wall
_GRAZE = 0.005  # m
_THICKEST_WALL = 0.45  # m: a size below this, in masonry, is a thickness, which must cross its wall
_UPRIGHT = 80.0  # degrees: text reads from the bottom or from the right of the sheet

# What each fault of a place costs.
_TEXT_ON_TEXT = 1000.0
_TEXT_ON_MASONRY = 100.0
_LINE_ON_TEXT = 40.0
_LINE_IN_MASONRY = 25.0
_BESIDE_MASONRY = 7.0
_ON_A_SYMBOL = 2.5
_CROWDING = 1.5  # for each type size of other lines beside a line
_MOST_CROWDING = 20.0
_DETOUR = 0.5  # for each type size that an extension line or a leader runs, or that a figure is off its line
_BELOW_ITS_LINE = 0.4
_OUT_OF_CHAIN = 2.0


@dataclass(frozen=True)
class PlacedDimension:
    """`ends` are the points measured, and `line` is the dimension line. `angle` is the figure's, in degrees."""

    ends: tuple[Point, Point]
    line: tuple[Point, Point]
    text: str
    text_at: Point
    angle: float
    strokes: BaseGeometry  # the line, run on under its figure, and the extension lines


@dataclass(frozen=True)
class PlacedTag:
    at: Point
    leader: LineString  # empty where the tag is on or beside its point


def _kept_clear(section: FloorSection) -> BaseGeometry:
    """The walls with their openings, and the arrows at the entrances: what no figure should be written on."""
    arrows = [entrance_arrow(door, section.walked).geometry for door in section.doors if door.entrance]
    return shapely.union_all([section.masonry, covered_by(section.windows + section.doors), *arrows])


class Placer:
    """Places one thing after another, each clear of those before it. `size` is that of the type, in metres."""

    def __init__(
        self, size: float, section: FloorSection, symbols: BaseGeometry, texts: Iterable[BaseGeometry] = ()
    ) -> None:
        self._size, self._masonry, self._symbols = (
            size,
            grown(without_gaps(_kept_clear(section), _GRAZE), -_GRAZE),
            symbols,
        )
        self._texts = list(texts)
        self._lines: list[LineString] = []
        self._placed: list[PlacedDimension] = []

    def dimensions(self, dimensions: Iterable[Dimension], imperial: bool) -> dict[Dimension, PlacedDimension]:
        """Short dimensions have the least choice, so they are placed first."""
        ordered = sorted(dict.fromkeys(dimensions), key=lambda each: round(each.length, 3))
        return {each: self._dimension(each, figure(each.length, imperial)) for each in ordered}

    def tag(self, point: Point, width: float, height: float) -> PlacedTag:
        """Places a level box of this size, in metres, as near to the point as it is clear."""
        rings, turns = (each.ravel() for each in np.meshgrid(_TAG_RINGS, _TAG_DIRECTIONS))
        xs, ys = point[0] + self._size * rings * np.cos(turns), point[1] + self._size * rings * np.sin(turns)
        boxes = shapely.box(xs - width / 2, ys - height / 2, xs + width / 2, ys + height / 2)
        leaders = _lines(point[0], point[1], xs, ys)
        texts = shapely.union_all(self._texts)
        costs = _text_costs(boxes, texts, self._masonry, MultiLineString(self._lines), self._symbols)
        costs += 3 * _DETOUR * rings + _LINE_ON_TEXT * _meets(texts, leaders)
        best = int(np.argmin(costs))
        self._texts.append(boxes[best])
        if boxes[best].dwithin(shapely.Point(point), _TEXT_GAP * self._size):
            return PlacedTag((xs[best], ys[best]), LineString())
        self._lines.append(leader := leaders[best].difference(boxes[best].centroid.buffer(min(width, height) / 2)))
        return PlacedTag((xs[best], ys[best]), leader)

    def _dimension(self, dimension: Dimension, text: str) -> PlacedDimension:
        frame, length, size = dimension.frame, dimension.length, self._size
        drawn = shapely.union_all(self._texts), self._masonry, MultiLineString(self._lines), self._symbols
        texts, masonry, lines, symbols = map(frame.to_local, drawn)
        lanes, lane_costs = self._lanes(dimension, texts, masonry, lines, symbols)
        angle = (frame.angle + _UPRIGHT) % 180 - _UPRIGHT
        up = round(math.cos(math.radians(angle - frame.angle)))
        half_width, half_height = (LETTER_WIDTH * len(text) + _TEXT_GAP / 2) * size / 2, _TEXT_HEIGHT * size / 2
        places, place_costs = self._places_along(length, half_width)
        lane, place, side = (each.ravel() for each in np.indices((len(lanes), len(places), 2)))
        xs, ys = places[place], lanes[lane] + up * (1 - 2 * side) * _TEXT_RISE * size
        boxes = shapely.box(xs - half_width, ys - half_height, xs + half_width, ys + half_height)
        runs = _lines(np.minimum(xs, 0), lanes[lane], np.maximum(xs, length), lanes[lane])
        costs = lane_costs[lane] + place_costs[place] + _BELOW_ITS_LINE * side + _LINE_ON_TEXT * _meets(texts, runs)
        best = int(np.argmin(np.round(costs + _text_costs(boxes, texts, masonry, lines, symbols), 3)))
        y = float(lanes[lane[best]])
        start, end = clamped(y, dimension.start_span), clamped(y, dimension.end_span)
        parts = runs[best], LineString([(0, start), (0, y)]), LineString([(length, end), (length, y)])
        strokes = frame.to_drawing(MultiLineString([part for part in parts if part.length]))
        self._texts.append(frame.to_drawing(boxes[best]))
        self._lines += shapely.get_parts(strokes).tolist()
        line = frame.drawing_point((0, y)), frame.drawing_point((length, y))
        text_at = frame.drawing_point((xs[best], ys[best]))
        self._placed.append(PlacedDimension(dimension.ends(y), line, text, text_at, angle, strokes))
        return self._placed[-1]

    def _lanes(
        self,
        dimension: Dimension,
        texts: BaseGeometry,
        masonry: BaseGeometry,
        lines: BaseGeometry,
        symbols: BaseGeometry,
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The values of y at which the line may be drawn, and what each costs."""
        length, size, chained = dimension.length, self._size, self._chained_lanes(dimension)
        low = min(dimension.end_span[0], 0) - _LANE_REACH * size
        high = max(dimension.end_span[1], 0) + _LANE_REACH * size
        lanes = np.append(np.arange(low, high, max(_LANE_STEP * size, (high - low) / _MOST_LANES)), [0, *chained])
        inset = max(min(size, length) / 4, _END_SHARE * length)
        tapes = _lines(inset, lanes, length - inset, lanes)
        bands = shapely.envelope(_lines(inset, lanes - _CLEARANCE * size, length - inset, lanes + _CLEARANCE * size))
        costs = _ON_A_SYMBOL * _meets(symbols, bands) + _OUT_OF_CHAIN * ~np.isin(lanes, chained)
        costs += np.minimum(_CROWDING * shapely.length(shapely.intersection(bands, lines)) / size, _MOST_CROWDING)
        costs += _DETOUR / 10 * np.abs(lanes - sum(dimension.end_span) / 2) / size
        is_in_wall = masonry.contains(shapely.Point(length / 2, sum(dimension.end_span) / 2))
        if not (dimension.gives == "size" and length < _THICKEST_WALL and is_in_wall):
            costs += _LINE_IN_MASONRY * _meets(masonry, tapes) + _BESIDE_MASONRY * _meets(masonry, bands)
            costs += _ON_A_SYMBOL * _meets(masonry, _lines(0, lanes, length, lanes))
        for x, span in ((0, dimension.start_span), (length, dimension.end_span)):
            extensions = _lines(x, np.clip(lanes, *span), x, lanes)
            costs += _DETOUR * shapely.length(extensions) / size + _LINE_ON_TEXT * _meets(texts, extensions)
            costs += _BESIDE_MASONRY * _meets(masonry, extensions)
        return lanes, costs

    def _chained_lanes(self, dimension: Dimension) -> list[float]:
        """The lanes in which the line would carry on from one that is already drawn."""
        lanes = []
        for other in self._placed:
            (left, y), (right, other_y) = sorted(dimension.frame.to_local(LineString(other.line)).coords)
            if abs(y - other_y) < _GRAZE and min(abs(right), abs(left - dimension.length)) < _GRAZE:
                lanes.append(y)
        return lanes

    def _places_along(self, length: float, half_width: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Where the middle of the figure may be: between the ticks if it fits, or else beyond one."""
        play = length / 2 - half_width - _TEXT_GAP * self._size / 4
        within = length / 2 + play * np.array([0, -0.4, 0.4, -0.8, 0.8]) if play > 0 else np.empty(0)
        beyond = half_width + self._size * (_TEXT_GAP + np.array([0, 1.5, 3, 5]))
        outside_costs = np.tile(2 * _DETOUR * beyond / self._size + _ON_A_SYMBOL, 2)
        costs = np.append(np.abs(within - length / 2) / length, outside_costs)
        return np.concatenate([within, -beyond, length + beyond]), costs


def _text_costs(
    boxes: NDArray[np.object_], texts: BaseGeometry, masonry: BaseGeometry, lines: BaseGeometry, symbols: BaseGeometry
) -> NDArray[np.float64]:
    faults = (_TEXT_ON_TEXT, texts), (_TEXT_ON_MASONRY, masonry), (_LINE_ON_TEXT, lines), (_ON_A_SYMBOL, symbols)
    return np.sum([cost * _meets(drawn, boxes) for cost, drawn in faults], axis=0)


def _meets(drawn: BaseGeometry, candidates: NDArray[np.object_]) -> NDArray[np.bool_]:
    shapely.prepare(drawn)
    return shapely.intersects(drawn, candidates)


def _lines(*coordinates: float | NDArray[np.float64]) -> NDArray[np.object_]:
    """Straight lines from arrays of x0, y0, x1 and y1."""
    return np.asarray(shapely.linestrings(np.stack(np.broadcast_arrays(*coordinates), axis=-1).reshape(-1, 2, 2)))
