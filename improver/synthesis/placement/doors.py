"""One door for each room, chosen exactly (thesis, III.3.3)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from improver.cp_sat import Clock
from improver.synthesis.boxes import OUTWARDS, Box, is_level
from improver.synthesis.brief import SIDES, Entrance, Side
from improver.synthesis.layout import Doorway, Layout
from improver.synthesis.placement.routes import Routes, distances_between
from improver.synthesis.programme import DOOR_STUB
from plans.config.ranges import mm

_STEP = 500  # between the doors that are tried
_MOST_ON_A_SIDE = 7
_LEAST_SECONDS = 3


def with_doors(layout: Layout, routes: Routes, clock: Clock) -> Layout | None:
    """None if a room has no place for one. Lengths of routes that cannot be met are given up, and named."""
    programme = layout.programme
    options = [list(_of_room(layout, name)) for name in layout.boxes]
    options += [list(_of_entrance(layout, each)) for each in programme.entrances if not each.room]
    options = [[door for door in own if has_landing(layout, door)] for own in options]
    if not all(options):
        return None
    doors = [door for own in options for door in own]
    distances = distances_between(layout, doors)
    groups = np.split(np.arange(len(doors)), np.cumsum([len(own) for own in options])[:-1])
    seconds = max(clock.left, _LEAST_SECONDS)
    chosen = choose(groups, distances, routes, seconds) or choose(groups, distances, replace(routes, given=()), seconds)
    if chosen is None:
        return None
    unmet = routes.unmet(distances[np.ix_(chosen, chosen)])
    return replace(layout, doorways=tuple(doors[k] for k in chosen), unmet=tuple(unmet))


def choose(groups: Sequence[np.ndarray], distances: np.ndarray, routes: Routes, seconds: float) -> list[int] | None:
    """A variable for each door, and one for each pair of doors on a leg, which sum to the doors' own."""
    count, legs = len(distances), list(routes.frequencies)
    tables = [distances[np.ix_(groups[a], groups[b])] for a, b in legs]
    starts = np.cumsum([count, *(table.size for table in tables)])
    metres = np.concatenate([np.zeros(count), *(table.ravel() for table in tables)])
    passable, metres = np.isfinite(metres), np.nan_to_num(metres, posinf=0)
    weights = np.repeat([0, *routes.frequencies.values()], np.diff([0, *starts]))

    def row(columns: np.ndarray, values: float | list[float] = 1.0) -> sparse.csr_array:
        return sparse.csr_array((np.broadcast_to(values, len(columns)), columns, [0, len(columns)]), (1, len(metres)))

    sums = []
    for (a, b), table, start in zip(legs, tables, starts, strict=False):
        pairs = start + np.arange(table.size).reshape(table.shape)
        for door, own in (*zip(groups[a], pairs, strict=True), *zip(groups[b], pairs.T, strict=True)):
            sums.append(row(np.append(own, door), [*np.ones(len(own)), -1]))
    totals = [1] * len(groups) + [0] * len(sums)
    constraints = [LinearConstraint(sparse.vstack([*map(row, groups), *sums]), totals, totals)]
    for route in (each for each in routes.given if not each.length.is_free):
        times = np.repeat([0, *(route.legs.count(leg) for leg in legs)], np.diff([0, *starts]))
        constraints.append(LinearConstraint(times * metres, route.length.least, route.length.most))
    whole = np.arange(len(metres)) < count
    solved = milp(
        weights * metres,
        constraints=constraints,
        integrality=whole,
        bounds=(0, passable),
        options={"time_limit": seconds},
    )
    return None if solved.x is None else [int(group[solved.x[group].argmax()]) for group in groups]


def has_landing(layout: Layout, door: Doorway) -> bool:
    """The corridor before it is as wide as the door and its frame, and as deep as a corridor."""
    depth, half = layout.programme.corridor, door.width // 2 + DOOR_STUB
    owner = layout.outline if door.room is None else layout.boxes[door.room]
    wall = getattr(owner, door.side)
    near, far = sorted((wall, wall + OUTWARDS[door.side] * (-depth if door.room is None else depth)))
    low, high = door.along - half, door.along + half
    landing = Box(low, near, high, far) if is_level(door.side) else Box(near, low, far, high)
    inside = min(low, near) >= 0 and landing.east <= layout.outline.east and landing.north <= layout.outline.north
    return inside and not any(overlap(landing, box) for box in layout.boxes.values())


def overlap(one: Box, other: Box) -> bool:
    return one.west < other.east and other.west < one.east and one.south < other.north and other.south < one.north


def _along(box: Box, side: Side, margin: int, most: int) -> list[int]:
    low, high = box.span(side)[0] + margin, box.span(side)[1] - margin
    count = min(math.ceil((high - low) / _STEP) + 1, most) if high >= low else 0
    return [10 * round(place / 10) for place in np.linspace(low, high, count)]


def _of_room(layout: Layout, name: str) -> Iterator[Doorway]:
    programme, box = layout.programme, layout.boxes[name]
    for side in SIDES:
        margin = max(min(programme.from_corner(programme.door), box.length(side) // 2), programme.door // 2 + DOOR_STUB)
        for along in _along(box, side, margin, _MOST_ON_A_SIDE):
            yield Doorway(name, side, along, programme.door)


def _of_entrance(layout: Layout, entrance: Entrance) -> Iterator[Doorway]:
    """In the middle of each stretch of outer wall that the rooms leave."""
    width, outline = layout.programme.width_of(entrance), layout.outline
    for side in [entrance.side] if entrance.side else SIDES:
        taken = sorted(box.span(side) for box in layout.boxes.values() if getattr(box, side) == getattr(outline, side))
        ends = [0, *(end for span in taken for end in span), outline.length(side)]
        middles = [(low + high) // 2 for low, high in zip(ends[::2], ends[1::2], strict=True)]
        yield from (Doorway(None, side, at, width) for at in (middles if entrance.at is None else [mm(entrance.at)]))
