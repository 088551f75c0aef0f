"""Every topology of a brief, and the best dimensions of each: ARCHiPLAN (B. Medjdoub, PhD thesis, 1996)."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from improver.cp_sat import Clock, Value
from improver.synthesis.boxes import gap, relation
from improver.synthesis.brief import SIDES, Side
from improver.synthesis.conflicts import areas_in_conflict, conflict
from improver.synthesis.demands import Demand
from improver.synthesis.finds import Finds
from improver.synthesis.grids import grids_of
from improver.synthesis.layout import Layout
from improver.synthesis.logic import Between, truth
from improver.synthesis.programme import Programme
from improver.synthesis.tilings import Tilings, taken
from improver.synthesis.variables import FreeLayout

Topology = tuple[Side, ...]


def enumerate_topologies(programme: Programme, demands: Sequence[Demand], clock: Clock) -> Finds:
    """All placements are listed if time allows. If not, topologies are found, sized and ruled out one by one."""
    demands = [*demands, *cover_demands(programme)]
    groups, grids, ruled_out = programme.alike(), grids_of(programme), list[Tilings]()
    if culprits := _areas_in_conflict(programme):
        return Finds(proven=True, counted_all=True, conflict=culprits)
    for unit in grids:
        tilings = Tilings(programme, unit)
        free = tilings.model(demands)
        free.keep_in_order(groups)
        first, proven = _first(tilings, free, demands, clock.share(0.7) if ruled_out else clock)
        if first or not proven:
            break
        ruled_out.append(tilings)
    if not first:
        return _no_plan(programme, ruled_out, demands, clock) if ruled_out else Finds()
    programme.notes += [
        f"No plan fits a grid of {each.unit / 1000:g} m, so {unit / 1000:g} m is used." for each in ruled_out
    ]
    best, placements = _Best(programme, groups), set()

    def take(value: Value) -> bool:
        placements.add(hash(tuple((layout := free.solved(value)).boxes.values())))
        best.offer(layout)
        return True

    best.offer(first)
    counted_all = clock.share(0.3).list_all(free.model, take).proven
    proven = counted_all or _one_by_one(free, take, clock)
    labellings = math.prod(math.factorial(len(group)) for group in groups)
    layouts = best.in_order()
    seen = max(len(placements), len(layouts))
    counts: dict[str, Any] = {"topologies": len(layouts), "placements": seen, "labellings": labellings}
    return Finds(layouts=layouts, proven=proven, counted_all=counted_all, objective=layouts[0].weighted / 1e9, **counts)


def _first(tilings: Tilings, free: FreeLayout, demands: Sequence[Demand], clock: Clock) -> tuple[Layout | None, bool]:
    """A layout, or whether there is proven to be none. A hard tiling is found sooner by covering more and more."""
    programme, floors = free.programme, len(free.programme.brief.floors)
    outcome = clock.share(0.03).solve(free.model, easy=True)
    if not (outcome.found or outcome.proven):
        outcome = clock.share(0.2 if programme.brief.cover else 1).solve(free.model)
    if outcome.found or outcome.proven or not programme.brief.cover:
        return free.solved(outcome.value) if outcome.found else None, outcome.proven
    loose = tilings.model([demand for demand in demands if demand.kind != "cover"])
    covered = sum(loose.free[name].cells * len(space.floors) for name, space in programme.spaces.items())
    loose.model.maximize(covered)
    outcome = clock.solve(loose.model)
    is_full = outcome.found and outcome.value(covered) * free.unit**2 == floors * free.floor_area
    return loose.solved(outcome.value) if is_full else None, outcome.proven


def _areas_in_conflict(programme: Programme) -> list[str]:
    area, floors = Layout(programme, programme.outline, {}).floor_area / 10**6, programme.brief.floors
    names = [f'the floor "{name}"' for name in floors] if len(floors) > 1 else ["the outline"]
    least = area * programme.brief.cover
    return [text for k, name in enumerate(names) for text in areas_in_conflict(programme.on(k), least, area, name)]


def _no_plan(programme: Programme, tried: Sequence[Tilings], demands: Sequence[Demand], clock: Clock) -> Finds:
    unit, finer = tried[0].unit, f", and none fits {tried[-1].unit / 1000:g} m either" * (len(tried) > 1)
    programme.notes.append(f"The conflict is on a grid of {unit / 1000:g} m{finer}. A finer grid may allow a plan.")
    culprits = conflict(demands, lambda some: tried[0].model(some).model, clock, programme.notes)
    return Finds(proven=True, counted_all=True, conflict=culprits)


def cover_demands(programme: Programme) -> Iterator[Demand]:
    def filled(floor: int) -> Demand:
        text = "the rooms fill the outline" + f" of {programme.brief.floors[floor]}" * (len(programme.brief.floors) > 1)
        return Demand("cover", text, lambda layout: Between(taken(layout, floor), layout.floor_area))

    return map(filled, range(len(programme.brief.floors) * programme.brief.cover))


def pairs_of(programme: Programme) -> list[tuple[str, str]]:
    return [(a.name, b.name) for a, b in combinations(programme.spaces.values(), 2) if set(a.floors) & set(b.floors)]


class _Best:
    """The best layout of each topology."""

    def __init__(self, programme: Programme, groups: Sequence[Sequence[str]]) -> None:
        self._pairs, self._groups, self._programme = pairs_of(programme), groups, programme
        self._kept: dict[Topology, tuple[Any, Layout]] = {}

    def offer(self, layout: Layout) -> None:
        layout = self._renamed(layout)
        topology = tuple(relation(layout.boxes[one], layout.boxes[other]) for one, other in self._pairs)
        rank = layout.weighted, layout.walls, tuple(layout.boxes.values())
        if topology not in self._kept or rank < self._kept[topology][0]:
            self._kept[topology] = rank, layout

    def in_order(self) -> list[Layout]:
        return [layout for _, layout in sorted(self._kept.values(), key=lambda kept: kept[0])]

    def _renamed(self, layout: Layout) -> Layout:
        """Interchangeable rooms are named by the topology alone. No two have as many rooms to each side of them."""
        boxes, spaces = dict(layout.boxes), self._programme.spaces
        for group in self._groups:
            floor = [boxes[space.name] for space in self._programme.on(spaces[group[0]].floors[0])]
            seen = {
                box: Counter(relation(box, b) for b in floor if b is not box) for box in map(boxes.__getitem__, group)
            }
            boxes |= zip(group, sorted(seen, key=lambda box: [seen[box][side] for side in SIDES]), strict=True)
        return replace(layout, boxes=boxes)


def _one_by_one(free: FreeLayout, take: Any, clock: Clock) -> bool:
    """The first is the best of all, as far as a third of the time can tell."""
    model, objective, proven = free.model, free.weighted, True
    apart = {
        (a, b): {side: truth(model, Between(gap(free.boxes[a], side, free.boxes[b]), 0)) for side in SIDES}
        for a, b in pairs_of(free.programme)
    }
    for sides in apart.values():
        model.add_bool_or(sides.values())
    (sized := model.clone()).minimize(objective)
    found = clock.share(0.3).solve(sized)
    while found.found or (found := clock.solve(model)).found:
        take(found.value)
        boxes, same = free.solved(found.value).boxes, []
        for (a, b), sides in apart.items():
            side = relation(boxes[a], boxes[b])
            same += [sides[side], *[~sides["north"], ~sides["south"]] * (side in ("east", "west"))]
        (sized := model.clone()).minimize(objective)
        sized.add_bool_and(same)
        if (best := clock.solve(sized, easy=True)).found:
            take(best.value)
        proven &= best.proven
        model.add_bool_or([~literal for literal in same])
        found = clock.share(0.1).solve(model, easy=True)
    return proven and found.proven
