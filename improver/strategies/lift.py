"""A through-floor lift in place of each stair that is in the way."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from criteria.profile import Profile
from criteria.task import occupants_of
from improver.strategies.needs import Barriers
from improver.strategies.preparation import Fitting, NotPossible, Preparation, fitting, floor_named, with_floor
from improver.strategies.site import PLAY, Site
from plans.geometry.faces import polygons_of, rings_of
from plans.geometry.lines import line_through
from plans.model.parts import MAIN_TYPES, Fixture, Link, Point, rectangle

_CABIN = 1.0, 1.5  # m: the least width and length
_ROUND_THE_CHAIR = 0.25  # m by which a cabin is wider and longer than the chair
_LEAST_APPROACH = 1.5  # m: the side of the clear square before the cabin's door
_HOSTS = (*MAIN_TYPES, "corridor", "kitchen", "storage")
_STEP = 0.2  # m between the places tried along a wall
_AGAINST = 0.12  # m: a side of the cabin this near a wall is against it
_BEFORE_A_WINDOW = 0.4  # m
_CHAIR_RADIUS = 0.35  # m
_APART = 1.0  # m between two places that count as different
_PLACES_IN_A_ROOM, _PLACES_JUDGED, _PLACES_SEARCHED = 3, 10, 2
# What a drawback of a place counts for, in metres of width that the plan lacks.
_IN_A_PRIVATE_ROOM, _AT_A_WINDOW, _STANDING_FREE, _BEHIND_A_LEAF = 0.3, 2.0, 0.6, 0.8


class Cabin(NamedTuple):
    """A place for a lift. Its door faces `ahead`, and the chair turns about `stand` on both floors."""

    outline: Polygon
    ahead: Point
    stand: Point
    rooms: tuple[str, str]
    drawbacks: float = 0.0


def with_lifts(start: Preparation, profile: Profile, stairs: list[Link]) -> list[Preparation]:
    """The few best choices. Where there are several stairs, those choices differ in the last lift alone."""
    choices = [start]
    for link in stairs:
        choices = _choices(choices[0], profile, link)
    return choices


def _choices(start: Preparation, profile: Profile, link: Link) -> list[Preparation]:
    people = occupants_of(profile)[0]
    width = max(_CABIN[0], *(each.width + _ROUND_THE_CHAIR for each in people))
    length = max(_CABIN[1], *(each.length + _ROUND_THE_CHAIR for each in people))
    approach = max(_LEAST_APPROACH, *(each.turning for each in people))
    floors = sorted((link.from_floor, link.to_floor), key=lambda name: floor_named(start.plan, name).elevation)
    below, above = (Site(start.plan, name) for name in floors)
    cabins = sorted(_cabins(below, above, (width, length, approach)), key=lambda cabin: cabin.drawbacks)
    if not cabins:
        sizes = f"{width:.2f} by {length:.2f} m, with {approach:.2f} m square before it"
        raise NotPossible(f"no patch of {sizes}, is free on both {floors[0]} and {floors[1]}")
    before, judged = Barriers(start.plan, profile), []
    for cabin in cabins[:_PLACES_JUDGED]:
        choice = _with_lift(start, below, above, cabin, (width, length))
        after = Barriers(choice.plan, profile)
        if after.is_no_worse_than(before):
            others = [each for each in after.links if each != len(after.packed.doors) + start.plan.links.index(link)]
            judged.append((after.miss_without([*after.doors, *others]) + cabin.drawbacks, choice))
    if not judged:
        raise NotPossible("wherever it fits, it would block a fixture, a door or a way on foot")
    return [choice for _, choice in sorted(judged, key=lambda pair: pair[0])[:_PLACES_SEARCHED]]


def _cabins(below: Site, above: Site, sizes: tuple[float, float, float]) -> Iterator[Cabin]:
    """The best few places for each pair of rooms that lie one above the other."""
    kept_clear = shapely.union_all([below.kept_clear(), above.kept_clear()]).buffer(-PLAY)
    hosts = (
        [room.name for room in site.floor.rooms if room.type in _HOSTS and not room.locked] for site in (below, above)
    )
    for lower, upper in product(*hosts):
        shared = below.free_floor(lower).intersection(above.free_floor(upper))
        places = [each for area in polygons_of(shared) for each in _places_in(area, kept_clear, sizes, (lower, upper))]
        places = [cabin._replace(drawbacks=_drawbacks(cabin, below, above)) for cabin in places]
        chosen: list[Cabin] = []
        for cabin in sorted(places, key=lambda cabin: cabin.drawbacks):
            if len(chosen) < _PLACES_IN_A_ROOM and all(math.dist(cabin.stand, each.stand) >= _APART for each in chosen):
                chosen.append(cabin)
        yield from chosen


def _places_in(
    area: Polygon, kept_clear: BaseGeometry, sizes: tuple[float, float, float], rooms: tuple[str, str]
) -> Iterator[Cabin]:
    """Cabins with a long side or the back along an edge of the area."""
    width, length, approach = sizes
    room = area.buffer(PLAY, join_style="mitre")
    for ring in (
        rings_of(shapely.orient_polygons(polygons_of(area.simplify(PLAY))[0])) if area.area > approach**2 else ()
    ):
        for start, end in pairwise([*ring, ring[0]]):
            edge, span = line_through(start, end), math.dist(start, end)
            (ux, uy), side_play = edge.direction, (approach - width) / 2
            for ahead, along, out in (
                ((ux, uy), length, width),
                ((-ux, -uy), length, width),
                ((-uy, ux), width, length),
            ):
                spare = span - along + PLAY
                for place in np.linspace(0, spare - PLAY, math.ceil(spare / _STEP) + 1) if spare > 0 else ():
                    x, y = edge.at(float(place) + along / 2, out / 2)
                    outline = rectangle((x, y), ahead, length, width)
                    if room.covers(outline) and not outline.intersects(kept_clear):
                        front = line_through((x, y), (x + ahead[0], y + ahead[1]))
                        stands = [front.at((length + approach) / 2, shift) for shift in (0, side_play, -side_play)]
                        free = [each for each in stands if room.covers(rectangle(each, ahead, approach, approach))]
                        yield from (Cabin(outline, ahead, stand, rooms) for stand in free[:1])


def _drawbacks(cabin: Cabin, below: Site, above: Site) -> float:
    """A lift belongs in a corner, away from the windows and the doors, and in rooms that everyone uses."""
    total = 0.0
    for site, name in zip((below, above), cabin.rooms, strict=True):
        room, rim = site.rooms[name], cabin.outline.exterior
        against = rim.difference(room.outline.buffer(-_AGAINST, join_style="mitre")).length / rim.length
        total += _STANDING_FREE * max(1 - 2 * against, 0.0)
        total += _IN_A_PRIVATE_ROOM * (room.type not in ("living", "corridor"))
        total += _BEHIND_A_LEAF * site.swings.dwithin(shapely.Point(cabin.stand), _CHAIR_RADIUS)
        for window in site.floor.windows:
            before = rectangle(window.centre, window.along, window.width, window.depth + 2 * _BEFORE_A_WINDOW)
            total += _AT_A_WINDOW * cabin.outline.intersection(before).area / (window.width * _BEFORE_A_WINDOW)
    return round(total, 2)


def _with_lift(start: Preparation, below: Site, above: Site, cabin: Cabin, size: tuple[float, float]) -> Preparation:
    plan, low, high = start.plan, below.floor.name, above.floor.name
    facing = math.degrees(math.atan2(cabin.ahead[1], cabin.ahead[0])) % 360
    shaft = Fixture(type="lift", outline=cabin.outline, facing=facing, locked=True)
    for floor in (floor_named(plan, low), floor_named(plan, high)):
        plan = with_floor(plan, replace(floor, fixtures=(*floor.fixtures, shaft)))
    rise = above.floor.elevation - below.floor.elevation
    link = Link(
        type="lift",
        from_floor=low,
        to_floor=high,
        from_point=cabin.stand,
        to_point=cabin.stand,
        length=rise,
        width=size[0],
    )
    work = lift_fitting(link, cabin.rooms, cabin.outline.centroid.coords[0][:2], size)
    return start.then(replace(plan, links=(*plan.links, link)), work)


def lift_fitting(link: Link, rooms: tuple[str, ...], place: tuple[float, ...], size: tuple[float, float]) -> Fitting:
    low, high = link.from_floor, link.to_floor
    return fitting(
        "lift",
        f"fit a through-floor lift of {size[0]:.2f} by {size[1]:.2f} m. Have the joists and pipes there surveyed",
        {"lift": 1.0},
        rooms=rooms,
        floor=low,
        place=place,
        purpose=f"so that the occupant can get between {low} and {high}",
        details={"width": size[0], "depth": size[1]},
    )
