"""Place the rooms, choose their doors, and give them the unused corridor (Y. Bouzoubaa, PhD thesis, 2017, III)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from improver.cp_sat import Clock
from improver.synthesis.conflicts import conflict
from improver.synthesis.demands import Demand
from improver.synthesis.finds import Finds
from improver.synthesis.layout import Layout
from improver.synthesis.placement.doors import with_doors
from improver.synthesis.placement.growth import grown
from improver.synthesis.placement.rooms import NO_SLIVERS, Placing, useful_share
from improver.synthesis.placement.routes import routes_of
from improver.synthesis.programme import Programme

_TRIES = 4  # placements, for each plan that is asked for


def place(programme: Programme, demands: Sequence[Demand], wanted: int, clock: Clock) -> Finds:
    """Placements that are alike in area end differently, so several are carried through while there is time."""
    routes, asked = routes_of(programme), [*demands, Placing.CORRIDORS]
    for tried in ([*asked, NO_SLIVERS], asked):  # the brief does not ask for that rule, so it gives way
        placing = Placing(programme, tried, tabled=True)
        best = clock.share(0.7).solve(placing.model)
        if best.found or not best.proven:
            break
    if not best.found and not best.proven:
        best = clock.solve(placing.model)
    if not best.found:
        if not best.proven:
            return Finds()
        culprits = conflict(asked, lambda some: Placing(programme, some).model, clock, programme.notes)
        return Finds(proven=True, conflict=culprits)
    found, layouts, tries = best, list[Layout](), 0
    while found.found:
        placed = placing.solved(found.value)
        if layout := with_doors(replace(placed, figures={"useful_placed": useful_share(placed)}), routes, clock):
            layouts.append(grown(layout, routes, clock))
        if (tries := tries + 1) >= _TRIES * wanted and any(not layout.unmet for layout in layouts):
            break
        placing.rule_out(placed)
        found = replace(clock.share(0.25), seed=clock.seed + tries).solve(placing.model)
    layouts.sort(key=lambda layout: (len(layout.unmet), -layout.figures["useful"]))
    objective, bound = best.value(placing.objective) * placing.scale, best.bound * placing.scale
    counts: dict[str, Any] = {"topologies": len(layouts), "placements": len(layouts)}
    return Finds(layouts=layouts, proven=best.proven, objective=objective, bound=bound, **counts)
