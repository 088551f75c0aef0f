"""Fixtures from the objects that a scan recognised. Loose furniture is left out."""

import math
from collections import Counter
from collections.abc import Sequence

from plans.formats.roomplan.capture import Thing
from plans.formats.roomplan.outlines import Space
from plans.formats.roomplan.remarks import Remarks
from plans.importing.words import room_type
from plans.model.fixture_types import FixtureType
from plans.model.parts import Fixture, Point

_TYPES: dict[str, FixtureType] = {
    "toilet": "toilet",
    "sink": "basin",
    "bathtub": "bathtub",
    "bed": "bed",
    "fireplace": "other",
    "washerdryer": "other",
}
_APPLIANCES = ("stove", "oven", "dishwasher", "refrigerator")
_OVERHEAD = 1.1  # m; what starts higher is above the worktops, and in nobody's way
_LOWEST_WORKTOP, _HIGHEST_WORKTOP = 0.75, 1.1  # m
_TALL = 1.8  # m; storage that reaches this high is taken to be built in
_LONG = 1.5  # m; so is a run of storage this long
_AGAINST = 0.1  # m from a wall or from another unit
_NESTED = 0.5  # the share of a thing's footprint that lies on another's


def read_fixtures(things: Sequence[Thing], spaces: Sequence[Space], remarks: Remarks) -> list[Fixture]:
    homes = {thing: max(spaces, key=lambda space: space.outline.intersection(thing.outline).area) for thing in things}
    fixtures: list[Fixture] = []
    loose: Counter[str] = Counter()
    for space in spaces:
        inside = [each for each in things if homes[each] is space and each.category != "stairs"]
        types = _types([each for each in inside if each.bottom <= _OVERHEAD], space)
        loose.update(each.category or "unknown" for each in inside if each not in types and each.bottom <= _OVERHEAD)
        fixtures += _without_nested([_fixture(thing, kind) for thing, kind in types.items()])
        if room_type(space.name) == "bathroom" and "bathtub" not in types.values():
            remarks.doubt(
                "A scan cannot see showers, and the bathroom at {} has no bath. If it has a shower, draw that in.",
                [middle_of(space)],
            )
    if loose:
        kinds = ", ".join(f"{category[:20]} ({count})" for category, count in loose.most_common())
        remarks.notes.append(f"Left out the loose furniture on {remarks.floor}: {kinds}.")
    return fixtures


def middle_of(space: Space) -> Point:
    point = space.outline.point_on_surface()
    return point.x, point.y


def _types(things: Sequence[Thing], space: Space) -> dict[Thing, FixtureType]:
    """Type what is fixed in one room."""
    sure = [each for each in things if each.category in _APPLIANCES and not each.is_unsure]
    is_kitchen = room_type(space.name) == "kitchen" or any(each.category == "stove" for each in sure) or len(sure) > 1
    types = {each: _TYPES[each.category] for each in things if each.category in _TYPES}
    sinks = [each for each in things if each.category == "sink"]
    for each in things:
        is_worktop = each.category == "storage" and _LOWEST_WORKTOP <= each.top <= _HIGHEST_WORKTOP
        holds_a_sink = each.category in ("storage", "table") and any(_lies_on(sink, each) for sink in sinks)
        if each.category in _APPLIANCES:
            types[each] = "counter" if is_kitchen else "other"
        elif is_kitchen and (is_worktop or holds_a_sink or each in sinks):
            types[each] = "counter"
        elif holds_a_sink:
            types[each] = "basin"
    storage = [each for each in things if each.category == "storage" and each not in types]
    by_a_wall = [each for each in storage if each.outline.dwithin(space.outline.boundary, _AGAINST)]
    types |= {each: "other" for each in by_a_wall if each.top >= _TALL or _length(each) >= _LONG}
    units = [each.outline for each, kind in types.items() if kind in ("counter", "other")]
    return types | {each: "other" for each in storage if any(each.outline.dwithin(unit, _AGAINST) for unit in units)}


def _length(thing: Thing) -> float:
    corners = thing.outline.exterior.coords
    return max(math.dist(corners[0], corners[1]), math.dist(corners[1], corners[2]))


def _lies_on(thing: Thing | Fixture, other: Thing | Fixture) -> bool:
    return thing.outline.intersection(other.outline).area > _NESTED * thing.outline.area


def _fixture(thing: Thing, kind: FixtureType) -> Fixture:
    return Fixture(type=kind, outline=thing.outline, facing=thing.front % 360)


def _without_nested(fixtures: Sequence[Fixture]) -> list[Fixture]:
    """A sink and its cabinet are one fixture, and so is a thing that two scans saw."""
    kept: list[Fixture] = []
    for fixture in sorted(fixtures, key=lambda each: (each.type == "other", -each.outline.area)):
        if not any(fixture.type in (other.type, "other") and _lies_on(fixture, other) for other in kept):
            kept.append(fixture)
    return kept
