"""Doors and windows from what each scan saw of them."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

import networkx as nx
import shapely
from shapely import LineString, Polygon

from plans.formats.roomplan.capture import Capture, Segment
from plans.formats.roomplan.fitting import OUTER_WALL, THICKEST_WALL
from plans.formats.roomplan.outlines import Space
from plans.formats.roomplan.remarks import Remarks
from plans.formats.roomplan.squaring import WIDEST_CRACK
from plans.geometry.lines import Line
from plans.model.parts import DOOR_FRAME, Door, Opening, Point, Window

_NARROWEST_DOOR = 0.5  # m
_NARROWEST_WINDOW = 0.2  # m
_LOWEST_DOOR = 1.5  # m from its sill to its head
_HIGHEST_SILL = 0.5  # m
_LOWEST_SILL = 0.02  # m; a lower one is noise
_WIDEST_LEAF = 1.2  # m; a wider door has two leaves, or slides past a fixed panel
_DEEPEST_CUPBOARD = 1.0  # m
_LARGEST_CUPBOARD = 3.0  # m²
_THICKEST_DOORWAY = 0.8  # m between two views of one door
_PARALLEL = 0.95  # a cosine
_TOUCHING = 0.01  # m
_INSIDE = 0.2  # m from a wall, where the floor along it is measured
_NARROWEST_PASSAGE = 0.5  # m


@dataclass(frozen=True)
class _View:
    """A door, an opening or a window as one scan saw it."""

    segment: Segment
    capture: Capture


@dataclass(frozen=True)
class _Side:
    """The room on one side of an opening, and how far its face is to the left of the opening's line."""

    space: Space
    offset: float


@dataclass(frozen=True, eq=False)
class _Way:
    """One opening. `line` runs along it from its middle, and `sides` are the rooms that it faces."""

    views: list[_View]
    line: Line
    width: float
    sides: list[_Side]

    @property
    def has_leaf(self) -> bool:
        return any(view.segment.kind == "door" for view in self.views)

    @property
    def depth(self) -> float:
        return abs(self.sides[0].offset - self.sides[1].offset) if len(self.sides) == 2 else OUTER_WALL

    def is_seen_from(self, space: Space) -> bool:
        is_open = space.open_sides.dwithin(shapely.Point(self.line.origin), THICKEST_WALL)
        return is_open or any(view.capture is space.capture for view in self.views)


def read_windows(captures: Sequence[Capture], spaces: Sequence[Space]) -> list[Window]:
    views = [view for view in _views(captures, "window") if view.segment.length >= _NARROWEST_WINDOW]
    ways = [_way(group, spaces) for group in _grouped(views)]
    return [Window(**asdict(_opening(way))) for way in ways if way.sides]


def read_doors(
    captures: Sequence[Capture],
    spaces: Sequence[Space],
    voids: Sequence[Polygon],
    levels: dict[Space, float],
    remarks: Remarks,
) -> list[Door]:
    """`voids` are what the rooms enclose and no scan entered. `levels` are those that the plan gives the rooms."""
    views = _views(captures, "door", "opening")
    passable = [view for view in views if _is_passable(view.segment)]
    remarks.note(
        "Left out as too narrow, too low or too high up to walk through: the openings at {}.",
        [view.segment.middle for view in views if view not in passable],
    )
    ways = [way for group in _grouped(passable) if (way := _way(group, spaces)).sides]
    ways = _confirmed(_without_cupboards(ways, spaces, voids, remarks), spaces, remarks)
    # Of the doors that could be the entrance, the first is taken. A front door is the widest that has one leaf.
    ways.sort(key=lambda way: (way.width > _WIDEST_LEAF, -way.width))
    outer = [way.line.origin for way in ways if len(way.sides) == 1]
    if len(outer) > 1:
        remarks.doubt(
            "The doors at {} lead outdoors, to cupboards or to rooms that were not scanned. "
            "Check that the right one is the entrance, or name it with --entrance.",
            outer,
        )
    remarks.doubt(
        "The scan is unsure of the doors at {}. Check that they are there.",
        [way.line.origin for way in ways if all(view.segment.is_unsure for view in way.views)],
    )
    return [_door(way, levels) for way in ways]


def _views(captures: Sequence[Capture], *kinds: str) -> list[_View]:
    return [_View(_on_its_wall(each, one), one) for one in captures for each in one.openings if each.kind in kinds]


def _on_its_wall(opening: Segment, capture: Capture) -> Segment:
    """Move an opening with its wall, which squaring may have turned."""
    middle = shapely.Point(opening.middle)
    parallel = (wall for wall in capture.walls if abs(wall.line.cosine(opening.line)) > _PARALLEL)
    wall = min(parallel, key=lambda wall: wall.shape.distance(middle), default=None)
    if wall is None or not wall.shape.dwithin(middle, WIDEST_CRACK):
        return opening
    along, half = wall.line.along(opening.middle), opening.length / 2
    return replace(opening, start=wall.line.at(along - half), end=wall.line.at(along + half))


def _is_passable(opening: Segment) -> bool:
    is_high_enough = opening.top - opening.bottom >= _LOWEST_DOOR
    return opening.length >= _NARROWEST_DOOR and is_high_enough and opening.bottom <= _HIGHEST_SILL


def _grouped(views: Sequence[_View]) -> list[list[_View]]:
    index = shapely.STRtree([view.segment.shape for view in views])
    graph: nx.Graph[int] = nx.empty_graph(len(views))
    for k, view in enumerate(views):
        near = index.query(view.segment.shape, "dwithin", _THICKEST_DOORWAY).tolist()
        graph.add_edges_from((k, other) for other in near if k < other and _are_one(view, views[other]))
    return [[views[k] for k in sorted(group)] for group in nx.connected_components(graph)]


def _span(line: Line, segment: Segment) -> tuple[float, float]:
    low, high = sorted((line.along(segment.start), line.along(segment.end)))
    return low, high


def _are_one(view: _View, other: _View) -> bool:
    one, two = view.segment, other.segment
    low, high = _span(one.line, two)
    reach = THICKEST_WALL if view.capture is other.capture else _THICKEST_DOORWAY
    return (
        abs(one.line.cosine(two.line)) > _PARALLEL
        and abs(one.line.across(two.middle)) < reach
        and min(high, one.length) - max(low, 0.0) > min(one.length, two.length) / 2
    )


def _way(views: list[_View], spaces: Sequence[Space]) -> _Way:
    """The narrowest view gives the width, and the stretch that all the views share gives the middle."""
    narrowest = min((view.segment for view in views), key=lambda segment: segment.length)
    lows, highs = zip(*(_span(narrowest.line, view.segment) for view in views), strict=True)
    offsets = [narrowest.line.across(view.segment.middle) for view in views]
    middle = narrowest.line.at((max(lows) + min(highs)) / 2, (min(offsets) + max(offsets)) / 2)
    line = Line(middle, narrowest.line.direction)
    sides = sorted(_sides(line, spaces, THICKEST_WALL), key=lambda side: abs(side.offset))
    return _Way(views, line, narrowest.length, sides)


def _sides(line: Line, spaces: Sequence[Space], reach: float) -> list[_Side]:
    """Find the nearest room on each side of a line's origin."""
    probe = LineString([line.at(0.0, -reach), line.at(0.0, reach)])
    nearest: dict[bool, _Side] = {}
    for space in (each for each in spaces if each.outline.intersects(probe)):
        for part in shapely.get_parts(space.outline.intersection(probe)):
            low, high = (bound(map(line.across, part.coords)) for bound in (min, max))
            is_left = low + high > 0
            side = _Side(space, low if is_left else high)
            if is_left not in nearest or abs(side.offset) < abs(nearest[is_left].offset):
                nearest[is_left] = side
    return list(nearest.values())


def _inwards(way: _Way, side: _Side) -> int:
    """Return 1 if a side's room is on the left of an opening, or else -1."""
    return 1 if shapely.contains_xy(side.space.outline, *way.line.at(0.0, side.offset + _TOUCHING)) else -1


def _without_cupboards(
    ways: Sequence[_Way], spaces: Sequence[Space], voids: Sequence[Polygon], remarks: Remarks
) -> list[_Way]:
    """Drop the doors that lead to no room and cannot lead outdoors either."""
    kept = []
    cupboards: list[Point] = []
    unscanned: list[Point] = []
    for way in ways:
        behind = shapely.Point(way.line.at(0.0, -_inwards(way, way.sides[0]) * THICKEST_WALL))
        void = next((each for each in voids if each.contains(behind)), None)
        if len(way.sides) == 2 or (void is None and len(_sides(way.line, spaces, _DEEPEST_CUPBOARD)) < 2):
            kept.append(way)
        else:
            (unscanned if void and void.area > _LARGEST_CUPBOARD else cupboards).append(way.line.origin)
    remarks.note("Left out as the doors of cupboards, which have another room close behind: {}.", cupboards)
    remarks.doubt("The room behind the doors at {} was not scanned, and is left out. Scan it too.", unscanned)
    return kept


def _confirmed(ways: Sequence[_Way], spaces: Sequence[Space], remarks: Remarks) -> list[_Way]:
    """A door that the room behind it saw as plain wall is kept only if nothing else joins the two rooms."""
    one_sided = [way for way in ways if len(way.sides) == 2 and not all(way.is_seen_from(s.space) for s in way.sides)]
    graph: nx.Graph[Space] = nx.empty_graph(spaces)
    graph.add_edges_from((way.sides[0].space, way.sides[-1].space) for way in ways if way not in one_sided)
    graph.add_edges_from(
        (one, other)
        for k, one in enumerate(spaces)
        for other in spaces[:k]
        if one.outline.dwithin(other.outline, _TOUCHING)
        and one.outline.boundary.intersection(other.outline.buffer(_TOUCHING)).length > _NARROWEST_PASSAGE
    )
    dropped = [way for way in one_sided if nx.has_path(graph, *(side.space for side in way.sides))]
    text = "The doors at {} were seen from one side only, and were %s. Scan the other side again, with the door shut."
    remarks.doubt(text % "left out", [way.line.origin for way in dropped])
    remarks.doubt(text % "kept as the only way through", [way.line.origin for way in one_sided if way not in dropped])
    return [way for way in ways if way not in dropped]


def _opening(way: _Way) -> Opening:
    side = way.sides[0]
    angle = math.degrees(math.atan2(way.line.direction[1], way.line.direction[0]))
    centre = way.line.at(0.0, side.offset - _inwards(way, side) * way.depth / 2)
    return Opening(centre=centre, angle=angle % 360, width=way.width, depth=way.depth)


def _door(way: _Way, levels: dict[Space, float]) -> Door:
    door = Door(**asdict(_opening(way)), threshold=_threshold(way, levels))
    if not way.has_leaf:
        return door
    leaf = way.width / 2 if way.width > _WIDEST_LEAF else way.width
    clear = round(leaf - DOOR_FRAME, 3) if leaf < way.width else None
    hinge, tip = _worst_hanging(way, min(leaf, _WIDEST_LEAF))
    return replace(door, leaf="swing", hinge=hinge, open_tip=tip, stated_clear_width=clear)


def _threshold(way: _Way, levels: dict[Space, float]) -> float | None:
    """Each view's sill counts from its own floor, since heights drift from one scan to the next."""
    highest = max(levels[side.space] for side in way.sides)
    sills = [
        view.capture.height + view.segment.bottom - side.space.height + levels[side.space] - highest
        for view in way.views
        for side in way.sides
        if side.space.capture is view.capture
    ]
    sill = max(sills, default=0.0)
    return round(min(sill, _HIGHEST_SILL), 3) if sill >= _LOWEST_SILL else None


def _worst_hanging(way: _Way, leaf: float) -> tuple[Point, Point]:
    """Hang a leaf where it is most in the way: in the smaller room, with its latch towards the nearer corner."""
    side = min(way.sides, key=lambda side: side.space.outline.area)
    inwards, outline = _inwards(way, side), side.space.outline
    inside = side.offset + inwards * _INSIDE

    def free_run(direction: int) -> float:
        ray = LineString([way.line.at(0.0, inside), way.line.at(direction * outline.length, inside)])
        return shapely.Point(ray.coords[0]).distance(ray.intersection(outline.boundary))

    jamb = max((-1, 1), key=free_run) * way.width / 2
    return way.line.at(jamb, side.offset), way.line.at(jamb, side.offset + inwards * leaf)
