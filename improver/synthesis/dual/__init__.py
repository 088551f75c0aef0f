"""From ranked adjacencies to a tiling of least cost (P. Leroy, Cahiers du BURO 23, 1975)."""

import random
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from improver.solving import Clock
from improver.synthesis.boxes import relation
from improver.synthesis.demands import Demand
from improver.synthesis.dual.graph import Wish, planar_choice, wishes_of
from improver.synthesis.dual.sizing import sized
from improver.synthesis.dual.tiling import tiling_of
from improver.synthesis.dual.triangulation import Triangulation
from improver.synthesis.finds import Finds
from improver.synthesis.layout import Layout
from improver.synthesis.logic import holds
from improver.synthesis.programme import Programme
from improver.synthesis.topologies import pairs_of

_TRIES = 4  # for each plan that is asked for
_MOST_TRIES = 200


def dualise(programme: Programme, demands: Sequence[Demand], wanted: int, clock: Clock) -> Finds:
    """The wishes seldom fix the whole graph, so it is completed in several ways, and the best tilings are kept."""
    if culprits := _areas_in_conflict(programme):
        return Finds(proven=True, conflict=culprits)
    needs = [demand for demand in demands if demand.kind != "adjacent"]
    wishes, chance = wishes_of(programme), random.Random(clock.seed)
    found: dict[object, tuple[Any, Layout]] = {}
    for attempt in range(_MOST_TRIES):
        rank, layout = _attempt(programme, wishes, needs, chance, sparing=attempt % 2 == 0)
        topology = tuple(relation(layout.boxes[a], layout.boxes[b]) for a, b in pairs_of(programme))
        found[topology] = min(found.get(topology, (rank, layout)), (rank, layout), key=lambda pair: pair[0])
        is_met = any(not each.unmet for _, each in found.values())
        if not clock.left or (is_met and attempt + 1 >= _TRIES * wanted):
            break
    layouts = [layout for _, layout in sorted(found.values(), key=lambda pair: pair[0])]
    return Finds(
        layouts=layouts, topologies=len(layouts), placements=len(layouts), objective=layouts[0].figures["cost"]
    )


def _attempt(
    programme: Programme, wishes: list[Wish], needs: Sequence[Demand], chance: random.Random, sparing: bool
) -> tuple[Any, Layout]:
    graph, kept = planar_choice(programme, wishes, chance)
    triangulation = Triangulation(graph, kept, chance, sparing)
    added, notes = triangulation.mend(programme)
    layout = sized(tiling_of(programme, triangulation, added, chance))
    met = [wish in triangulation.wishes for wish in wishes]
    notes += [f"Given up, since the graph would not be planar: {wish.text}." for wish in wishes if wish not in kept]
    unmet = tuple(demand.text for demand in needs if not holds(demand.on(layout), roughly=True))
    figures = {**layout.figures, "wishes_met": sum(met), "wishes": len(met)}
    rank = (
        len(unmet),
        [not each for each in met],
        len(added),
        bool(triangulation.unasked()),
        figures["cost"],
        layout.walls,
    )
    return rank, replace(layout, unmet=unmet, notes=tuple(notes), figures=figures)


def _areas_in_conflict(programme: Programme) -> list[str]:
    outline = programme.brief.outline
    entries = [space.entry for space in programme.spaces.values()]
    least = sum(max(entry.area.least, entry.width.least * entry.depth.least) for entry in entries)
    if least > (most := outline.width.most * outline.depth.most) * 1.001:
        return [f"the outline has at most {most:g} m²", f"the rooms' least sizes come to {least:g} m²"]
    most = sum(min(entry.area.most, entry.width.most * entry.depth.most) for entry in entries)
    if most < (least := outline.width.least * outline.depth.least) * 0.999:
        return [f"the outline has at least {least:g} m²", f"the rooms' greatest sizes come to {most:g} m²"]
    return []
