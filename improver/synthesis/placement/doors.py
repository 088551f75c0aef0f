"""Choose one door for each room exactly, for the shortest routes (thesis, III.3.3). Lengths are millimetres."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from improver.cp_sat import Deadline
from improver.synthesis.boxes import OUTWARDS, Box, is_horizontal, overlap
from improver.synthesis.brief import SIDES, Entrance, Side
from improver.synthesis.layout import Doorway, Layout
from improver.synthesis.placement.routes import Routes, distances_between
from improver.synthesis.programme import MIN_WALL_BESIDE_DOOR
from plans.config.ranges import mm

_CANDIDATE_SPACING = 500
_MAX_CANDIDATES_PER_SIDE = 7
_POSITION_STEP = 10  # Candidates are rounded to this.
_MIN_SECONDS = 3  # The choice gets this long even after the deadline, since a layout without doors is of no use.


def with_doors(layout: Layout, routes: Routes, deadline: Deadline) -> Layout | None:
    """Return None if a room has no place for a door. Route lengths that cannot be met are given up, and named."""
    groups = [list(_room_candidates(layout, name)) for name in layout.boxes]
    groups += [list(_entrance_candidates(layout, each)) for each in layout.programme.entrances if not each.room]
    groups = [[door for door in group if has_landing(layout, door)] for group in groups]
    if not all(groups):
        return None
    doors = [door for group in groups for door in group]
    distances = distances_between(layout, doors)
    indices = np.split(np.arange(len(doors)), np.cumsum([len(group) for group in groups])[:-1])
    seconds = max(deadline.seconds_left, _MIN_SECONDS)
    chosen = choose_doors(indices, distances, routes, seconds)
    if chosen is None:
        chosen = choose_doors(indices, distances, replace(routes, given=()), seconds)
    if chosen is None:
        return None
    unmet = routes.unmet(distances[np.ix_(chosen, chosen)])
    return replace(layout, doorways=tuple(doors[k] for k in chosen), unmet=tuple(unmet))


def choose_doors(
    groups: Sequence[np.ndarray], distances: np.ndarray, routes: Routes, seconds: float
) -> list[int] | None:
    """Return the index of one door from each group, or None if the mixed-integer programme finds no choice.

    There is a binary variable for each door, followed by a block for each leg with a variable for each pair of doors.
    """
    door_count = len(distances)
    legs = list(routes.frequencies)
    tables = [distances[np.ix_(groups[a], groups[b])] for a, b in legs]
    block_sizes = [door_count, *(table.size for table in tables)]
    lengths = np.concatenate([np.zeros(door_count), *(table.ravel() for table in tables)])
    is_passable = np.isfinite(lengths)
    lengths = np.nan_to_num(lengths, posinf=0)

    def row(columns: np.ndarray, values: float | list[float] = 1.0) -> sparse.csr_array:
        return sparse.csr_array((np.broadcast_to(values, len(columns)), columns, [0, len(columns)]), (1, len(lengths)))

    def weighted_lengths(leg_weights: Sequence[float]) -> np.ndarray:
        return np.repeat([0, *leg_weights], block_sizes) * lengths

    one_door_rows = [row(group) for group in groups]
    linking_rows = []  # On each leg, the pairs that use a door sum to that door's own variable.
    for (a, b), table, start in zip(legs, tables, np.cumsum(block_sizes), strict=False):
        pairs = start + np.arange(table.size).reshape(table.shape)
        for door, its_pairs in (*zip(groups[a], pairs, strict=True), *zip(groups[b], pairs.T, strict=True)):
            linking_rows.append(row(np.append(its_pairs, door), [*np.ones(len(its_pairs)), -1]))
    totals = [1] * len(one_door_rows) + [0] * len(linking_rows)
    constraints = [LinearConstraint(sparse.vstack([*one_door_rows, *linking_rows]), totals, totals)]
    for route in routes.given:
        if not route.length.is_free:
            route_length = weighted_lengths([route.legs.count(leg) for leg in legs])
            constraints.append(LinearConstraint(route_length, route.length.least, route.length.most))
    result = milp(
        weighted_lengths(list(routes.frequencies.values())),
        constraints=constraints,
        integrality=np.arange(len(lengths)) < door_count,
        bounds=(0, is_passable),
        options={"time_limit": seconds},
    )
    return None if result.x is None else [int(group[result.x[group].argmax()]) for group in groups]


def has_landing(layout: Layout, door: Doorway) -> bool:
    """Return whether the floor in front of the door is clear, as wide as its frame and as deep as a corridor."""
    depth = layout.programme.corridor_width
    half_width = door.width // 2 + MIN_WALL_BESIDE_DOOR
    if door.room is None:  # The landing of an entrance lies inwards from the outline.
        wall, reach = getattr(layout.outline, door.side), -depth
    else:
        wall, reach = getattr(layout.boxes[door.room], door.side), depth
    near, far = sorted((wall, wall + OUTWARDS[door.side] * reach))
    low, high = door.along - half_width, door.along + half_width
    landing = Box(low, near, high, far) if is_horizontal(door.side) else Box(near, low, far, high)
    is_inside = min(low, near) >= 0 and landing.east <= layout.outline.east and landing.north <= layout.outline.north
    return is_inside and not any(overlap(landing, box) for box in layout.boxes.values())


def _positions_along(box: Box, side: Side, margin: int) -> list[int]:
    start, end = box.span(side)
    low, high = start + margin, end - margin
    if high < low:
        return []
    count = min(math.ceil((high - low) / _CANDIDATE_SPACING) + 1, _MAX_CANDIDATES_PER_SIDE)
    return [_POSITION_STEP * round(position / _POSITION_STEP) for position in np.linspace(low, high, count)]


def _room_candidates(layout: Layout, name: str) -> Iterator[Doorway]:
    box = layout.boxes[name]
    width = layout.programme.door_width
    for side in SIDES:
        margin = max(min(layout.programme.door_offset(width), box.length(side) // 2), width // 2 + MIN_WALL_BESIDE_DOOR)
        for along in _positions_along(box, side, margin):
            yield Doorway(name, side, along, width)


def _entrance_candidates(layout: Layout, entrance: Entrance) -> Iterator[Doorway]:
    """Yield the place that the brief gives, or else the middle of each stretch of outer wall that the rooms leave."""
    width = layout.programme.entrance_width(entrance)
    outline = layout.outline
    for side in [entrance.side] if entrance.side else SIDES:
        if entrance.at is not None:
            yield Doorway(None, side, mm(entrance.at), width)
            continue
        taken = sorted(box.span(side) for box in layout.boxes.values() if getattr(box, side) == getattr(outline, side))
        ends = [0, *(end for span in taken for end in span), outline.length(side)]
        for low, high in zip(ends[::2], ends[1::2], strict=True):
            yield Doorway(None, side, (low + high) // 2, width)
