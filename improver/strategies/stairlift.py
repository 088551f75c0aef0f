"""A stairlift on each stair that is in the way."""

import math
from dataclasses import replace

import shapely
from shapely import Polygon

from criteria.profile import Profile
from improver.strategies.preparation import NotPossible, Preparation, fitting, floor_named
from improver.strategies.site import Site
from plans.model.parts import Link, Point
from plans.packing.parts import steps_in

_STRAIGHT_WIDTH, _CURVED_WIDTH = 0.75, 0.85  # m
_GETTING_ON = 0.9  # m of clear floor across, at each end
_NEAR_THE_END = 0.5  # m from a link's end to the middle of that floor
_NEAR_THE_FOOT = 1.5  # m from a link's end to the stair that is drawn
_LEAST_GOING = 0.2  # m: a stair whose ends are nearer than this for each step must turn
_NARROWEST_FLIGHT = 0.45  # m
_WIDEST_FLIGHT = 1.5  # m: a wider rectangle holds two flights
_RECTANGULAR = 0.9  # the share of its bounding rectangle that a rectangular stair fills
_BALUSTRADE = 0.05  # m, of each of two flights that lie side by side
_CIRCLE_IN_A_CORNER = 1.172  # the circle that fits the corner of an L, in widths of its legs
_ROUNDING = 0.005  # m


def with_stairlifts(start: Preparation, profile: Profile, stairs: list[Link]) -> list[Preparation]:
    for person in profile.people:
        if not (person.occupant.rides_stairlifts or person.occupant.takes_any_stair):
            raise NotPossible("the occupant cannot use one. If they can, say `stairlift = true` in the profile")
    for link in stairs:
        start = with_stairlift(start, link)
    return [start]


def with_stairlift(preparation: Preparation, link: Link) -> Preparation:
    plan = preparation.plan
    if link.type != "stair":
        raise NotPossible(f"the {link.type} from {link.from_floor} to {link.to_floor} is no stair")
    ends = [(link.from_floor, link.from_point), (link.to_floor, link.to_point)]
    (low, foot), (high, head) = sorted(ends, key=lambda end: floor_named(plan, end[0]).elevation)
    below, above = Site(plan, low), Site(plan, high)
    steps = steps_in(link, above.floor.elevation - below.floor.elevation)
    width, is_straight = _measured(link, _flight_at(below, foot, head), steps)
    least, kind = (_STRAIGHT_WIDTH, "straight") if is_straight else (_CURVED_WIDTH, "curved")
    if width < least - _ROUNDING:
        raise NotPossible(f"the stair is {width:.2f} m wide, and a {kind} stairlift needs {least:.2f} m")
    for site, point in ((below, foot), (above, head)):
        if not _has_room_to_get_on(site, point):
            raise NotPossible(f"there is no clear floor {_GETTING_ON:.2f} m across at the stair on {site.floor.name}")
    source = "" if link.width else ", as measured off the plan"
    work = fitting(
        "stairlift" if is_straight else "curved_stairlift",
        f"fit a {kind} stairlift from {low} to {high}. The stair is {width:.2f} m wide{source}",
        {"stairlift" if is_straight else "curved_stairlift": 1.0},
        rooms=(below.room_nearest(foot), above.room_nearest(head)),
        floor=low,
        place=foot,
        purpose=f"so that the occupant can get between {low} and {high}",
        details={"width": round(width, 2)},
    )
    links = tuple(replace(each, stairlift=True) if each == link else each for each in plan.links)
    return preparation.then(replace(plan, links=links), work)


def _flight_at(site: Site, foot: Point, head: Point) -> Polygon | None:
    """A stair is drawn as a room of its own, or as something locked that stands in a room."""
    flights = [each.outline for each in site.floor.fixtures if each.type == "other" and each.locked]
    flights += [room.outline for room in site.floor.rooms if room.type == "stair"]
    near = [each for each in flights if each.dwithin(shapely.Point(foot), _NEAR_THE_FOOT)]
    # A railing or a radiator is locked too, and is too slim to be a flight.
    broad = [each for each in near if not each.buffer(-_NARROWEST_FLIGHT / 2).is_empty]
    way = shapely.LineString([foot, head])
    return min(broad, key=lambda each: (not each.intersects(way), each.distance(shapely.Point(foot))), default=None)


def _measured(link: Link, flight: Polygon | None, steps: int) -> tuple[float, bool]:
    """A stair's width, and whether it is straight."""
    is_long = math.dist(link.from_point, link.to_point) >= _LEAST_GOING * steps
    if flight is None:
        if link.width is None:
            raise NotPossible("the plan does not show how wide the stair is. Give that with --stair-width")
        return link.width, is_long
    bounds = shapely.oriented_envelope(flight)
    a, b, c = shapely.get_coordinates(bounds)[:3]
    across = min(math.dist(a, b), math.dist(b, c))
    if flight.area < _RECTANGULAR * bounds.area:
        return link.width or 2 * shapely.maximum_inscribed_circle(flight).length / _CIRCLE_IN_A_CORNER, False
    if is_long and across <= _WIDEST_FLIGHT:
        return link.width or across, True
    return link.width or (across / 2 - _BALUSTRADE if across > _WIDEST_FLIGHT else across), False


def _has_room_to_get_on(site: Site, end: Point) -> bool:
    rooms = shapely.union_all([room.outline.buffer(_ROUNDING, join_style="mitre") for room in site.floor.rooms])
    return rooms.difference(site.fixtures).buffer(-_GETTING_ON / 2).dwithin(shapely.Point(end), _NEAR_THE_END)
