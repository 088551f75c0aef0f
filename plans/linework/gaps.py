"""Where walls stop and start again."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product

import numpy as np
import shapely
from shapely import box
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of, rings_of
from plans.linework.primitives import as_complex, made_valid, segments_of, simplified
from plans.linework.tiles import Tiled
from plans.linework.walls import THICKEST_WALL
from plans.model.parts import Opening, Point
from plans.pictures.geometry import Frame, direction

WIDEST_OPENING = 5.5  # m, a double garage's door
_WIDEST_DOOR_SET, _WIDEST_DOOR_SET_AT_A_CORNER = 3.2, 2.0  # m, with its sidelights
_NARROWEST_GAP = 0.3  # m
_THINNEST_WALL = 0.04  # m
_JAMB_REACHES = (0.03, 0.08, 0.16, 0.3)  # m that a jamb may be from the end of a leaf or a pane
_MAX_OFFSET = 0.15  # m, across a wall
_MAX_SKEW = 8  # degrees
_SEARCH_ACROSS = 1.2  # m to each side of an opening
_SEARCH_ALONG = 0.4  # m beyond each end of an opening
_CORE = 0.6  # the middle share of a gap, clear of its edges
_INSET = 0.01  # m, to keep a probe off a face
_UNCUT_CORE = 0.3  # the middle share of an opening, where an uncut wall is measured
_UNCUT_COVERAGE = 0.7  # the share of an opening that an uncut wall fills
_PROBE_START = 0.02  # m from the end of a wall
_PROBE_DEPTH = 0.03  # m into the far side of a gap
_OUTLINE_TOLERANCE = 0.005  # m
_RIGHT_ANGLE_TOLERANCE = 10  # degrees
_FAR = 9  # m, beyond any search window

Span = tuple[float, float]


@dataclass(frozen=True)
class Gap:
    """A gap runs from the end of a wall to another wall's end, or else to the face of a wall that runs across."""

    opening: Opening
    between_ends: bool


class Masonry:
    """The solid area of a floor's walls, indexed for finding the gaps in it."""

    def __init__(self, solid: BaseGeometry) -> None:
        self.solid = solid
        self._tiles = Tiled(solid)

    def gap_around(self, opening: Opening) -> Opening | None:
        """The gap that a door or a window stands in, from jamb to jamb."""
        frame, half = Frame(opening.centre, opening.angle), opening.width / 2
        local = self._clipped_to_local(
            frame, box(-half - _SEARCH_ALONG, -_SEARCH_ACROSS, half + _SEARCH_ALONG, _SEARCH_ACROSS)
        )
        middle = _spans(local, -_CORE * half, _CORE * half)
        on_left = cache(lambda reach: _spans(local, -half - reach, -_CORE * half))
        on_right = cache(lambda reach: _spans(local, _CORE * half, half + reach))
        for before, after in sorted(product(_JAMB_REACHES, repeat=2), key=sum):
            left, right = on_left(before), on_right(after)
            shared = [(max(a, c), min(b, d)) for a, b in left for c, d in right]
            free = [span for span in shared if _is_mostly_clear(span, middle)]
            if span := _nearest(free, opening):
                low, high = span[0] + _INSET, span[1] - _INSET
                _, _, start, _ = local.intersection(box(-half - before, low, -_CORE * half, high)).bounds
                end, _, _, _ = local.intersection(box(_CORE * half, low, half + after, high)).bounds
                return _opening(frame, (start, end), span)
        return None

    def wall_around(self, opening: Opening) -> Opening | None:
        """Fit an opening to the wall that it is drawn on, where that wall was left uncut."""
        frame, half = Frame(opening.centre, opening.angle), opening.width / 2
        local = self._clipped_to_local(frame, box(-half, -_SEARCH_ACROSS, half, _SEARCH_ACROSS))
        span = _nearest(_spans(local, -_UNCUT_CORE * half, _UNCUT_CORE * half), opening)
        found = span and _opening(frame, (-half, half), span)
        return found if found and self.coverage_of(found.outline) > _UNCUT_COVERAGE else None

    def aligned_angle(self, angle: float, near: Point) -> float | None:
        """Snap an angle to a nearby wall that runs nearly that way, since arcs often stop short of the wall."""
        around = shapely.Point(near).buffer(_SEARCH_ACROSS, quad_segs=2)
        edges = segments_of(part.boundary.intersection(around) for part in polygons_of(self._tiles.around(around)))
        steps = (edges[:, 1] - edges[:, 0]) @ np.array([1, 1j])
        turns = (np.degrees(np.angle(steps)) - angle + 90) % 180 - 90
        lengths = np.where(abs(turns) < _MAX_SKEW, abs(steps), 0.0)
        return angle + float(turns[lengths.argmax()]) if lengths.any() else None

    def coverage_of(self, area: BaseGeometry) -> float:
        """Return the share of an area that masonry covers."""
        return self._tiles.around(area).intersection(area).area / area.area

    def wider_gap_around(self, opening: Opening) -> Opening | None:
        """The gap that a door fills only a part of, beside its sidelights."""
        near = (
            self.gaps[k] for k in sorted(self._gap_tree.query(shapely.Point(opening.centre), "dwithin", _MAX_OFFSET))
        )
        for gap in near:
            widest = _WIDEST_DOOR_SET if gap.between_ends else _WIDEST_DOOR_SET_AT_A_CORNER
            skew = abs((gap.opening.angle - opening.angle + 90) % 180 - 90)
            if skew < _MAX_SKEW and opening.width < gap.opening.width <= widest:
                return gap.opening
        return None

    @cached_property
    def gaps(self) -> list[Gap]:
        """Every gap, the likeliest opening first. One between two wall ends is listed twice, once from each end."""
        return sorted(self._gaps(), key=lambda gap: (not gap.between_ends, gap.opening.width))

    @cached_property
    def _gap_tree(self) -> shapely.STRtree:
        return shapely.STRtree([gap.opening.outline for gap in self.gaps])

    def _gaps(self) -> Iterator[Gap]:
        for frame, half in self._wall_ends():
            ahead = self._clipped_to_local(frame, box(_PROBE_START, -_CORE * half, WIDEST_OPENING, _CORE * half))
            if not ahead.is_empty and (width := ahead.bounds[0]) >= _NARROWEST_GAP:
                beyond = self._clipped_to_local(
                    frame, box(width + _INSET, -_SEARCH_ACROSS, width + _PROBE_DEPTH, _SEARCH_ACROSS)
                )
                facing = [
                    (a, b) for a, b in _spans(beyond, 0, 2 * WIDEST_OPENING) if a < -0.5 * half and b > 0.5 * half
                ]
                if facing:
                    low, high = facing[0]
                    is_end = high - low < 2 * half + _MAX_OFFSET
                    yield Gap(_opening(frame, (0, width), (-half, half)), is_end)

    def _wall_ends(self) -> Iterator[tuple[Frame, float]]:
        """Yield a frame that looks out of each end of a wall, with half the wall's thickness."""
        for part in polygons_of(self.solid):
            for ring in rings_of(shapely.orient_polygons(simplified(part, _OUTLINE_TOLERANCE))):
                for index in range(len(ring)):
                    a, b, c, d = (ring[(index + step) % len(ring)] for step in range(4))
                    if (
                        _THINNEST_WALL <= math.dist(b, c) <= THICKEST_WALL
                        and _is_right_angle(a, b, c)
                        and _is_right_angle(b, c, d)
                    ):
                        middle = (b[0] + c[0]) / 2, (b[1] + c[1]) / 2
                        yield Frame(middle, direction(b, c) - 90), math.dist(b, c) / 2

    def _clipped_to_local(self, frame: Frame, window: BaseGeometry) -> BaseGeometry:
        origin, turn = complex(*frame.origin), cmath.rect(1, math.radians(frame.angle))
        area = shapely.transform(window, lambda xy: (as_complex(xy) * turn + origin)[:, None].view(float))
        pieces = shapely.get_parts(self._tiles.around(area).intersection(area))
        near = shapely.MultiPolygon(list(pieces[shapely.area(pieces) > 0]))
        local = shapely.transform(near, lambda xy: ((as_complex(xy) - origin) / turn)[:, None].view(float))
        return made_valid(local)


def _is_right_angle(before: Point, corner: Point, after: Point) -> bool:
    return abs((direction(corner, after) - direction(before, corner)) % 360 - 90) < _RIGHT_ANGLE_TOLERANCE


def _spans(local: BaseGeometry, start: float, end: float) -> list[Span]:
    """Return the intervals of y that masonry covers between two values of x."""
    spans: list[Span] = []
    if local.is_empty:
        return spans
    parts = shapely.get_parts(local.intersection(box(start, -_FAR, end, _FAR)))
    for low, high in sorted(map(tuple, shapely.bounds(parts[shapely.area(parts) > 0])[:, 1::2].tolist())):
        if spans and low <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(high, spans[-1][1])
        else:
            spans.append((low, high))
    return spans


def _is_mostly_clear(span: Span, obstacles: list[Span]) -> bool:
    low, high = span
    return all(min(high, end) - max(low, start) < (high - low) / 2 for start, end in obstacles)


def _nearest(spans: list[Span], opening: Opening) -> Span | None:
    near = [
        (a, b)
        for a, b in spans
        if _THINNEST_WALL <= b - a <= THICKEST_WALL and max(a, -b) < opening.depth / 2 + _MAX_OFFSET
    ]
    return min(near, key=lambda span: max(span[0], -span[1]), default=None)


def _opening(frame: Frame, along: Span, across: Span) -> Opening:
    centre = frame.drawing_point((sum(along) / 2, sum(across) / 2))
    return Opening(centre=centre, angle=frame.angle % 180, width=along[1] - along[0], depth=across[1] - across[0])
