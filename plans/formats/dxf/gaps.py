"""Where walls stop and start again."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import box
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.marks import segments_of
from plans.formats.dxf.walls import THICKEST
from plans.geometry.faces import polygons_of, rings_of
from plans.model.parts import Opening, Point
from plans.pictures.geometry import Frame, direction

WIDEST = 5.5  # a double garage's door
_NARROWEST = 0.3
_THINNEST = 0.04
_FRAMES = (0.03, 0.08, 0.16, 0.3)  # how far a jamb may be from the end of a leaf or a pane
_ASTRAY = 0.15
_ASKEW = 8  # degrees

Span = tuple[float, float]


@dataclass(frozen=True)
class Gap:
    """From the end of a wall to another's end, or else to the face of a wall that runs across."""

    opening: Opening
    between_ends: bool


class Masonry:
    def __init__(self, solid: BaseGeometry) -> None:
        self.solid = solid
        self._parts = shapely.STRtree(polygons_of(solid))

    def gap_around(self, opening: Opening) -> Opening | None:
        """The gap that a door or a window stands in, from jamb to jamb."""
        frame, half = Frame(opening.centre, opening.angle), opening.width / 2
        local = self._seen_from(frame, box(-half - 0.4, -1.2, half + 0.4, 1.2))
        middle = _spans(local, -0.6 * half, 0.6 * half)
        for reach in _FRAMES:
            left, right = _spans(local, -half - reach, -0.6 * half), _spans(local, 0.6 * half, half + reach)
            shared = [(max(a, c), min(b, d)) for a, b in left for c, d in right]
            free = [(a, b) for a, b in shared if all(min(b, d) - max(a, c) < (b - a) / 2 for c, d in middle)]
            if span := _nearest(free, opening):
                low, high = span[0] + 0.01, span[1] - 0.01
                start = local.intersection(box(-half - reach, low, -0.6 * half, high)).bounds[2]
                end = local.intersection(box(0.6 * half, low, half + reach, high)).bounds[0]
                return _opening(frame, (start, end), span)
        return None

    def wall_around(self, opening: Opening) -> Opening | None:
        """The same opening through the wall that it is drawn on, where that was left uncut."""
        frame, half = Frame(opening.centre, opening.angle), opening.width / 2
        local = self._seen_from(frame, box(-half, -1.2, half, 1.2))
        span = _nearest(_spans(local, -0.3 * half, 0.3 * half), opening)
        found = span and _opening(frame, (-half, half), span)
        return found if found and self.share_of(found.outline) > 0.7 else None

    def squared(self, angle: float, near: Point) -> float:
        """The direction of the wall that nearly runs that way, since arcs often stop short of the wall."""
        around = shapely.Point(near).buffer(1.2, quad_segs=2)
        edges = segments_of(part.boundary.intersection(around) for part in self._near(around))
        steps = (edges[:, 1] - edges[:, 0]) @ np.array([1, 1j])
        turns = (np.degrees(np.angle(steps)) - angle + 90) % 180 - 90
        lengths = abs(steps) * (abs(turns) < _ASKEW)
        return angle + float(turns[lengths.argmax()]) if lengths.any() else angle

    def share_of(self, area: BaseGeometry) -> float:
        return sum(part.intersection(area).area for part in self._near(area)) / area.area

    def gaps(self) -> Iterator[Gap]:
        """Each is given from both of its ends, where it has two."""
        for frame, half in self._ends():
            ahead = self._seen_from(frame, box(0.02, -0.6 * half, WIDEST, 0.6 * half))
            if not ahead.is_empty and (width := ahead.bounds[0]) >= _NARROWEST:
                beyond = self._seen_from(frame, box(width + 0.01, -1.2, width + 0.03, 1.2))
                facing = [(a, b) for a, b in _spans(beyond, 0, 2 * WIDEST) if a < -0.5 * half and b > 0.5 * half]
                if facing:
                    is_end = facing[0][1] - facing[0][0] < 2 * half + _ASTRAY
                    yield Gap(_opening(frame, (0, width), (-half, half)), is_end)

    def _ends(self) -> Iterator[tuple[Frame, float]]:
        """Axes that look out of each end of a wall, and half its thickness."""
        for part in self._parts.geometries:
            for ring in rings_of(shapely.orient_polygons(part.simplify(0.005))):
                for index in range(len(ring)):
                    a, b, c, d = (ring[(index + step) % len(ring)] for step in range(4))
                    if _THINNEST <= math.dist(b, c) <= THICKEST and _is_square(a, b, c) and _is_square(b, c, d):
                        middle = (b[0] + c[0]) / 2, (b[1] + c[1]) / 2
                        yield Frame(middle, direction(b, c) - 90), math.dist(b, c) / 2

    def _near(self, area: BaseGeometry) -> list[BaseGeometry]:
        return list(self._parts.geometries[self._parts.query(area)])

    def _seen_from(self, frame: Frame, window: BaseGeometry) -> BaseGeometry:
        area = frame.to_drawing(window)
        pieces = [piece for part in self._near(area) for piece in polygons_of(part.intersection(area))]
        return shapely.make_valid(frame.to_local(shapely.MultiPolygon(pieces)), method="structure")


def _is_square(before: Point, corner: Point, after: Point) -> bool:
    return abs((direction(corner, after) - direction(before, corner)) % 360 - 90) < 10


def _spans(local: BaseGeometry, start: float, end: float) -> list[Span]:
    """What masonry covers of the y axis, between two values of x."""
    spans: list[Span] = []
    for low, high in sorted(part.bounds[1::2] for part in polygons_of(local.intersection(box(start, -9, end, 9)))):
        if spans and low <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(high, spans[-1][1])
        else:
            spans.append((low, high))
    return spans


def _nearest(spans: list[Span], opening: Opening) -> Span | None:
    near = [(a, b) for a, b in spans if _THINNEST <= b - a <= THICKEST and max(a, -b) < opening.depth / 2 + _ASTRAY]
    return min(near, key=lambda span: max(span[0], -span[1]), default=None)


def _opening(frame: Frame, along: Span, across: Span) -> Opening:
    centre = frame.drawing_point((sum(along) / 2, sum(across) / 2))
    return Opening(centre=centre, angle=frame.angle % 180, width=along[1] - along[0], depth=across[1] - across[0])
