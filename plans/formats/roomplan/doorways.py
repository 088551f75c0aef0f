"""Doors and windows from what each scan saw of them."""

import math
from collections.abc import Sequence
from dataclasses import asdict, replace

import networkx as nx
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.roomplan.capture import Capture, Segment
from plans.formats.roomplan.fitting import THICKEST_WALL
from plans.formats.roomplan.hanging import worst_hanging
from plans.formats.roomplan.outlines import Space
from plans.formats.roomplan.remarks import Remarks
from plans.formats.roomplan.views import Way, grouped, inwards_to, rooms_across, views_of, way_of
from plans.model.parts import DOOR_FRAME, Door, Fixture, Opening, Point, Window

_NARROWEST_DOOR = 0.5  # m
_NARROWEST_WINDOW = 0.2  # m
_LOWEST_DOOR = 1.5  # m from its sill to its head
_HIGHEST_SILL = 0.5  # m
_LOWEST_SILL = 0.02  # m; a lower one is noise
_WIDEST_LEAF = 1.2  # m; a wider door has two leaves, or slides past a fixed panel
_DEEPEST_CUPBOARD = 1.0  # m
_LARGEST_CUPBOARD = 3.0  # m²
_TOUCHING = 0.01  # m
_NARROWEST_PASSAGE = 0.5  # m


def read_windows(captures: Sequence[Capture], spaces: Sequence[Space]) -> list[Window]:
    views = [view for view in views_of(captures, "window") if view.segment.length >= _NARROWEST_WINDOW]
    ways = [way_of(group, spaces) for group in grouped(views)]
    return [Window(**asdict(_opening(way))) for way in ways if way.sides]


def read_doors(
    captures: Sequence[Capture],
    spaces: Sequence[Space],
    voids: Sequence[Polygon],
    fixtures: Sequence[Fixture],
    levels: dict[Space, float],
    remarks: Remarks,
) -> list[Door]:
    """`voids` are what the rooms enclose and no scan entered. `levels` are those that the plan gives the rooms."""
    views = views_of(captures, "door", "opening")
    passable = [view for view in views if _is_passable(view.segment)]
    remarks.note(
        "Left out as too narrow, too low or too high up to walk through: the openings at {}.",
        [view.segment.middle for view in views if view not in passable],
    )
    ways = [way for group in grouped(passable) if (way := way_of(group, spaces)).sides]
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
    obstacles = shapely.union_all([each.outline for each in fixtures])
    return [_door(way, levels, obstacles) for way in ways]


def _is_passable(opening: Segment) -> bool:
    is_high_enough = opening.top - opening.bottom >= _LOWEST_DOOR
    return opening.length >= _NARROWEST_DOOR and is_high_enough and opening.bottom <= _HIGHEST_SILL


def _without_cupboards(
    ways: Sequence[Way], spaces: Sequence[Space], voids: Sequence[Polygon], remarks: Remarks
) -> list[Way]:
    """Drop the doors that lead to no room and cannot lead outdoors either."""
    kept = []
    cupboards: list[Point] = []
    unscanned: list[Point] = []
    for way in ways:
        behind = shapely.Point(way.line.at(0.0, -inwards_to(way, way.sides[0]) * THICKEST_WALL))
        void = next((each for each in voids if each.contains(behind)), None)
        if len(way.sides) == 2 or (void is None and len(rooms_across(way.line, spaces, _DEEPEST_CUPBOARD)) < 2):
            kept.append(way)
        else:
            (unscanned if void and void.area > _LARGEST_CUPBOARD else cupboards).append(way.line.origin)
    remarks.note("Left out as the doors of cupboards, which have another room close behind: {}.", cupboards)
    remarks.doubt("The room behind the doors at {} was not scanned, and is left out. Scan it too.", unscanned)
    return kept


def _confirmed(ways: Sequence[Way], spaces: Sequence[Space], remarks: Remarks) -> list[Way]:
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


def _opening(way: Way) -> Opening:
    side = way.sides[0]
    angle = math.degrees(math.atan2(way.line.direction[1], way.line.direction[0]))
    centre = way.line.at(0.0, side.offset - inwards_to(way, side) * way.depth / 2)
    return Opening(centre=centre, angle=angle % 360, width=way.width, depth=way.depth)


def _door(way: Way, levels: dict[Space, float], obstacles: BaseGeometry) -> Door:
    door = Door(**asdict(_opening(way)), threshold=_threshold(way, levels))
    if not way.has_leaf:
        return door
    leaf = way.width / 2 if way.width > _WIDEST_LEAF else way.width
    clear = round(leaf - DOOR_FRAME, 3) if leaf < way.width else None
    hinge, tip = worst_hanging(way, min(leaf, _WIDEST_LEAF), obstacles)
    return replace(door, leaf="swing", hinge=hinge, open_tip=tip, stated_clear_width=clear)


def _threshold(way: Way, levels: dict[Space, float]) -> float | None:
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
