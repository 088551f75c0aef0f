"""Match the views that the scans had of each door and window, and find the rooms on its two sides."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import networkx as nx
import shapely
from shapely import LineString

from plans.formats.roomplan.capture import Capture, Segment
from plans.formats.roomplan.fitting import OUTER_WALL, THICKEST_WALL
from plans.formats.roomplan.outlines import Space
from plans.formats.roomplan.squaring import WIDEST_CRACK
from plans.geometry.lines import Line

_THICKEST_DOORWAY = 0.8  # m between two views of one door
_PARALLEL = 0.95  # a cosine
_TOUCHING = 0.01  # m


@dataclass(frozen=True)
class View:
    """A door, an opening or a window as one scan saw it."""

    segment: Segment
    capture: Capture


@dataclass(frozen=True)
class Side:
    """The room on one side of an opening, and how far its face is to the left of the opening's line."""

    space: Space
    offset: float


@dataclass(frozen=True, eq=False)
class Way:
    """One opening. `line` runs along it from its middle, and `sides` are the rooms that it faces."""

    views: list[View]
    line: Line
    width: float
    sides: list[Side]

    @property
    def has_leaf(self) -> bool:
        return any(view.segment.kind == "door" for view in self.views)

    @property
    def depth(self) -> float:
        return abs(self.sides[0].offset - self.sides[1].offset) if len(self.sides) == 2 else OUTER_WALL

    def is_seen_from(self, space: Space) -> bool:
        is_open = space.open_sides.dwithin(shapely.Point(self.line.origin), THICKEST_WALL)
        return is_open or any(view.capture is space.capture for view in self.views)


def views_of(captures: Sequence[Capture], *kinds: str) -> list[View]:
    return [View(_on_its_wall(each, one), one) for one in captures for each in one.openings if each.kind in kinds]


def _on_its_wall(opening: Segment, capture: Capture) -> Segment:
    """Move an opening with its wall, which squaring may have turned."""
    middle = shapely.Point(opening.middle)
    parallel = (wall for wall in capture.walls if abs(wall.line.cosine(opening.line)) > _PARALLEL)
    wall = min(parallel, key=lambda wall: wall.shape.distance(middle), default=None)
    if wall is None or not wall.shape.dwithin(middle, WIDEST_CRACK):
        return opening
    along, half = wall.line.along(opening.middle), opening.length / 2
    return replace(opening, start=wall.line.at(along - half), end=wall.line.at(along + half))


def grouped(views: Sequence[View]) -> list[list[View]]:
    index = shapely.STRtree([view.segment.shape for view in views])
    graph: nx.Graph[int] = nx.empty_graph(len(views))
    for k, view in enumerate(views):
        near = index.query(view.segment.shape, "dwithin", _THICKEST_DOORWAY).tolist()
        graph.add_edges_from((k, other) for other in near if k < other and _are_one(view, views[other]))
    return [[views[k] for k in sorted(group)] for group in nx.connected_components(graph)]


def _span(line: Line, segment: Segment) -> tuple[float, float]:
    low, high = sorted((line.along(segment.start), line.along(segment.end)))
    return low, high


def _are_one(view: View, other: View) -> bool:
    one, two = view.segment, other.segment
    low, high = _span(one.line, two)
    reach = THICKEST_WALL if view.capture is other.capture else _THICKEST_DOORWAY
    return (
        abs(one.line.cosine(two.line)) > _PARALLEL
        and abs(one.line.across(two.middle)) < reach
        and min(high, one.length) - max(low, 0.0) > min(one.length, two.length) / 2
    )


def way_of(views: list[View], spaces: Sequence[Space]) -> Way:
    """The narrowest view gives the width, and the stretch that all the views share gives the middle."""
    narrowest = min((view.segment for view in views), key=lambda segment: segment.length)
    lows, highs = zip(*(_span(narrowest.line, view.segment) for view in views), strict=True)
    offsets = [narrowest.line.across(view.segment.middle) for view in views]
    middle = narrowest.line.at((max(lows) + min(highs)) / 2, (min(offsets) + max(offsets)) / 2)
    line = Line(middle, narrowest.line.direction)
    sides = sorted(rooms_across(line, spaces, THICKEST_WALL), key=lambda side: abs(side.offset))
    return Way(views, line, narrowest.length, sides)


def rooms_across(line: Line, spaces: Sequence[Space], reach: float) -> list[Side]:
    """Find the nearest room on each side of a line's origin."""
    probe = LineString([line.at(0.0, -reach), line.at(0.0, reach)])
    nearest: dict[bool, Side] = {}
    for space in (each for each in spaces if each.outline.intersects(probe)):
        for part in shapely.get_parts(space.outline.intersection(probe)):
            low, high = (bound(map(line.across, part.coords)) for bound in (min, max))
            is_left = low + high > 0
            side = Side(space, low if is_left else high)
            if is_left not in nearest or abs(side.offset) < abs(nearest[is_left].offset):
                nearest[is_left] = side
    return list(nearest.values())


def inwards_to(way: Way, side: Side) -> int:
    """Return 1 if a side's room is on the left of an opening, or else -1."""
    return 1 if shapely.contains_xy(side.space.outline, *way.line.at(0.0, side.offset + _TOUCHING)) else -1
