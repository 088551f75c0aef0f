"""A stair between two floors: a link, and a flight that takes up floor at each end."""

import math
from dataclasses import replace

import shapely
from shapely import LineString

from plans.editing.fixtures import tidy
from plans.editing.subdivision import outlines_of, rounded
from plans.errors import InputError
from plans.geometry.faces import polygons_of
from plans.geometry.lines import line_through
from plans.model.parts import RISER, Fixture, Link, Point
from plans.model.plan import Floor, Plan

STANDING_OFF = 0.5  # m from the end of a flight to where one stands
USUAL_WIDTH = 0.9  # m
_SHORTEST_FLIGHT = 0.3  # m
_GOING = 0.28  # m
_SLIVER = 0.05  # m²


def with_length(link: Link, plan: Plan) -> Link:
    """A link as long as its ends and its steps make it."""
    heights = {floor.name: floor.elevation for floor in plan.floors}
    rise = abs(heights[link.to_floor] - heights[link.from_floor])
    steps = (link.steps or round(rise / RISER)) if link.type == "stair" else 0
    run = max(math.dist(link.from_point, link.to_point), _GOING * steps)
    return replace(link, length=round(math.hypot(run, rise), 2))


def standing_places(foot: Point, head: Point) -> tuple[Point, Point]:
    """Where one stands before the first step of a straight flight, and beyond the last."""
    if math.dist(foot, head) < _SHORTEST_FLIGHT:
        raise InputError("The flight has no length. Give its first step and its last.")
    return rounded(line_through(foot, head).at(-STANDING_OFF)), rounded(line_through(head, foot).at(-STANDING_OFF))


def with_flight(plan: Plan, link: Link) -> Plan:
    """Draw a straight flight between a link's ends, on both its floors. A room that is only a stair needs none."""
    line, span = line_through(link.from_point, link.to_point), math.dist(link.from_point, link.to_point)
    flight = LineString([line.at(STANDING_OFF), line.at(span - STANDING_OFF)])
    outline = flight.buffer((link.width or USUAL_WIDTH) / 2, cap_style="flat")

    def drawn(floor: Floor) -> Floor:
        rooms = [each for room, each in zip(floor.rooms, outlines_of(floor), strict=True) if room.type != "stair"]
        parts = [part for room in rooms for part in polygons_of(room.intersection(outline)) if part.area > _SLIVER]
        flights = (Fixture(type="other", outline=tidy(part), locked=True) for part in parts)
        return replace(floor, fixtures=(*floor.fixtures, *flights))

    return replace(plan, floors=tuple(drawn(f) if f.name in _floors_of(link) else f for f in plan.floors))


def without_flight(plan: Plan, link: Link) -> Plan:
    """Take out the flight that `with_flight` drew. One of any other shape is a fixture like the rest, and stays."""
    if link.type != "stair" or math.dist(link.from_point, link.to_point) < 2 * STANDING_OFF + _SHORTEST_FLIGHT / 2:
        return plan
    way = LineString([link.from_point, link.to_point]).buffer(
        (link.width or USUAL_WIDTH) / 2 + _SLIVER, cap_style="flat"
    )
    shapely.prepare(way)

    def cleared(floor: Floor) -> Floor:
        kept = (
            each for each in floor.fixtures if not (each.type == "other" and each.locked and way.covers(each.outline))
        )
        return replace(floor, fixtures=tuple(kept))

    return replace(plan, floors=tuple(cleared(f) if f.name in _floors_of(link) else f for f in plan.floors))


def with_link_changed(plan: Plan, link: Link, changed: Link) -> Plan:
    """The link's flight, if it has one, is drawn anew."""
    bare = without_flight(plan, link)
    if (changed.from_point, changed.to_point) != (link.from_point, link.to_point):
        changed = with_length(changed, plan)
    result = replace(bare, links=tuple(changed if each is link else each for each in plan.links))
    if bare == plan:
        return result
    if math.dist(changed.from_point, changed.to_point) < 2 * STANDING_OFF + _SHORTEST_FLIGHT:
        raise InputError("The flight has no length. Give its first step and its last.")
    return with_flight(result, changed)


def _floors_of(link: Link) -> tuple[str, str]:
    return link.from_floor, link.to_floor
