"""The one numbering of a proposal's works, which every drawing and schedule shares: their order, from 1."""

import math
from collections.abc import Sequence

import shapely

from improver.renovation.works import Work
from plans.model.parts import Link
from plans.setting_out.numbers import WorkNumber

_ONLY_TAKEN_OUT = ("door_removed", "fixture_removed", "counter_shortened", "room_merged")
_ONLY_PUT_IN = ("ramp", "step_lift")  # their site is the door that they serve, which stays
_BETWEEN_FLOORS = ("lift", "stairlift", "curved_stairlift")


def work_numbers(works: Sequence[Work], links: Sequence[Link]) -> list[WorkNumber]:
    """A lift or a stairlift has its number on both of its floors."""
    numbers = []
    for number, work in enumerate(works, 1):
        place = shapely.Point(work.place)
        site = shapely.Point(work.site[0]) if work.site and work.kind not in _ONLY_PUT_IN else None
        if work.kind == "wall_down":
            lengths = shapely.MultiLineString(list(zip(work.site[::2], work.site[1::2], strict=False)))
            numbers.append(WorkNumber(number, work.floor, place if lengths.is_empty else lengths, None, masonry=True))
        elif work.kind in _ONLY_TAKEN_OUT:
            numbers.append(WorkNumber(number, work.floor, site or place, None))
        else:
            numbers.append(WorkNumber(number, work.floor, site, place, masonry=work.kind == "wall_built"))
        if work.kind in _BETWEEN_FLOORS:
            numbers += _on_the_other_floor(number, work, links)
    return numbers


def _on_the_other_floor(number: int, work: Work, links: Sequence[Link]) -> list[WorkNumber]:
    ends = [((each.from_floor, each.from_point), (each.to_floor, each.to_point)) for each in links]
    ways = [(here, there) for pair in ends for here, there in (pair, pair[::-1]) if here[0] == work.floor]
    nearest = sorted(ways, key=lambda way: math.dist(way[0][1], work.place))[:1]
    return [
        WorkNumber(number, floor, None, shapely.Point(work.place if work.kind == "lift" else point))
        for _, (floor, point) in nearest
    ]
