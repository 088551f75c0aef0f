"""From ranked adjacencies to a tiling of least cost (P. Leroy, Cahiers du BURO 23, 1975)."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle
from typing import Any

from improver.cp_sat import Clock
from improver.synthesis.boxes import relation
from improver.synthesis.conflicts import areas_in_conflict
from improver.synthesis.demands import Demand
from improver.synthesis.dual.graph import planar_choice, wishes_of
from improver.synthesis.dual.sizing import sized
from improver.synthesis.dual.tiling import tiling_of
from improver.synthesis.dual.triangulation import Triangulation
from improver.synthesis.finds import Finds
from improver.synthesis.layout import Layout
from improver.synthesis.logic import All, holds
from improver.synthesis.programme import Programme
from improver.synthesis.room_limits import within
from improver.synthesis.topologies import pairs_of

_TRIES = 4  # for each plan that is asked for
_MORE_TRIES = 400  # while none meets the brief
_TILINGS = 3  # of each graph


def dualise(programme: Programme, demands: Sequence[Demand], wanted: int, clock: Clock) -> Finds:
    """The wishes seldom fix the whole graph, so it is completed in several ways, and the best tilings are kept."""
    width, depth = programme.brief.outline.width, programme.brief.outline.depth
    if culprits := areas_in_conflict(programme.on(0), width.least * depth.least, width.most * depth.most):
        return Finds(proven=True, conflict=culprits)
    needs = [*(demand for demand in demands if demand.kind != "adjacent"), _outline(programme)]
    found: dict[object, tuple[Any, Layout]] = {}
    for tries, (rank, layout) in enumerate(_attempts(programme, needs, random.Random(clock.seed)), 1):
        topology = tuple(relation(layout.boxes[a], layout.boxes[b]) for a, b in pairs_of(programme))
        found[topology] = min(found.get(topology, (rank, layout)), (rank, layout), key=lambda pair: pair[0])
        is_met = any(not each.unmet for _, each in found.values())
        if not clock.left or tries >= _TRIES * wanted + _MORE_TRIES * (not is_met):
            break
    layouts = [layout for _, layout in sorted(found.values(), key=lambda pair: pair[0])]
    layouts = [layout for layout in layouts if not layout.unmet] or layouts
    if layouts[0].unmet:
        programme.notes.append("No tiling that was tried meets the brief. Let the outline vary, or use topologies.")
    count = len(layouts)
    return Finds(layouts=layouts, topologies=count, placements=count, objective=layouts[0].figures["cost"])


def _attempts(programme: Programme, needs: Sequence[Demand], chance: random.Random) -> Iterator[tuple[Any, Layout]]:
    """Each with its rank."""
    wishes = wishes_of(programme)
    for sparing in cycle((True, False)):
        graph, kept = planar_choice(programme, wishes, chance)
        triangulation = Triangulation(graph, kept, chance, sparing)
        added, notes = triangulation.mend(programme)
        notes += [f"Given up, since the graph would not be planar: {wish.text}." for wish in wishes if wish not in kept]
        lost = [wish not in triangulation.wishes for wish in wishes]
        tilings = [tiling_of(programme, triangulation, added, chance) for _ in range(_TILINGS)]
        for layout in map(sized, {frozenset(each.sides.items()): each for each in tilings}.values()):
            unmet = tuple(demand.text for demand in needs if not holds(demand.on(layout), roughly=True))
            figures = {**layout.figures, "wishes_met": lost.count(False), "wishes": len(lost)}
            rank = len(unmet), lost, len(added), bool(triangulation.unasked()), figures["cost"], layout.walls
            yield rank, replace(layout, unmet=unmet, notes=tuple(notes), figures=figures)


def _outline(programme: Programme) -> Demand:
    width, depth = programme.brief.outline.width, programme.brief.outline.depth
    return Demand(
        "outline",
        f"the outline: {width} m wide and {depth} m deep",
        lambda layout: All([within(layout.outline.width, width), within(layout.outline.depth, depth)]),
    )
