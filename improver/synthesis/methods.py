"""Run one method on a brief, and make plans of what it finds."""

from collections.abc import Sequence

from improver.cp_sat import Clock
from improver.synthesis.boxes import relation
from improver.synthesis.building import as_plan
from improver.synthesis.demands import Demand, demands_of, filter_of, measure
from improver.synthesis.finds import Finds
from improver.synthesis.layout import MM_IN, Layout
from improver.synthesis.logic import holds
from improver.synthesis.programme import Programme
from improver.synthesis.result import Scheme, Synthesis
from improver.synthesis.topologies import enumerate_topologies, pairs_of
from plans.errors import InputError

_USUAL_COUNT = {"topologies": 100, "placement": 3, "dual": 3}
# What a method does not seek. A plan may meet it all the same, so each is checked.
_UNSOUGHT = {
    "topologies": (),
    "placement": ("adjacent", "where"),
    "dual": ("distance", "position", "ratio", "either", "away", "zone", "where"),
}


def run(programme: Programme, where: Sequence[str], sort: str | None, count: int | None, clock: Clock) -> Synthesis:
    method, count = programme.method, count or _USUAL_COUNT[programme.method]
    demands = [*demands_of(programme), *(filter_of(programme, text) for text in where)]
    sort_by = measure(programme, sort.removeprefix("-"))[0] if sort else None
    routes = _unsought_routes(programme)
    unsought = [demand for demand in demands if demand.kind in _UNSOUGHT[method]]
    finds = _find(programme, demands if method == "dual" else [d for d in demands if d not in unsought], count, clock)
    layouts = list(finds.layouts)
    if sort and sort_by:
        layouts.sort(key=lambda layout: sum(sort_by(layout)), reverse=sort.startswith("-"))
    name = f"{programme.brief.name}, plan" if programme.brief.name else "Plan"
    schemes = [_scheme(layout, f"{name} {k}", unsought, routes) for k, layout in enumerate(layouts[:count], 1)]
    return Synthesis(
        method=method,
        schemes=tuple(schemes),
        proven=finds.proven,
        topologies=finds.topologies,
        placements=finds.placements,
        labelled_placements=finds.placements * finds.labellings,
        counted_all=finds.counted_all,
        objective=finds.objective,
        bound=finds.bound,
        conflict=tuple(finds.conflict),
        not_honoured=(*(demand.text for demand in unsought), *routes),
        notes=tuple(programme.notes),
    )


def _find(programme: Programme, demands: list[Demand], count: int, clock: Clock) -> Finds:
    """The other two methods load scipy."""
    if programme.method == "topologies":
        return enumerate_topologies(programme, demands, clock)
    has_voids = programme.voids or (programme.method == "placement" and any(s.type == "void" for s in programme.on(0)))
    if len(programme.brief.floors) > 1 or has_voids:
        what = "voids" if has_voids else "several floors"
        raise InputError(f"{programme.method} cannot honour {what}. Use --method topologies.")
    if programme.method == "placement":
        from improver.synthesis.placement import place

        return place(programme, demands, count, clock)
    from improver.synthesis.dual import dualise

    return dualise(programme, demands, count, clock)


def _unsought_routes(programme: Programme) -> dict[str, bool]:
    """Each with whether it has a length, which then counts as unmet."""
    routes = programme.brief.route
    stops = [", ".join(map(programme.one, route.rooms)) for route in routes]
    if programme.method == "placement":
        return {}
    return {f"the route {words}": not route.length.is_free for route, words in zip(routes, stops, strict=True)}


def _scheme(layout: Layout, name: str, unsought: list[Demand], routes: dict[str, bool]) -> Scheme:
    plan, lacks = as_plan(layout, name)
    broken = [demand.text for demand in unsought if not holds(demand.on(layout), roughly=True)]
    measures = {key: getattr(layout, key) / MM_IN[key] for key in ("corridors", "walls", "lines")}
    boxes = layout.boxes
    return Scheme(
        plan=plan,
        rooms={key: (b.west / 1000, b.south / 1000, b.width / 1000, b.depth / 1000) for key, b in boxes.items()},
        relations={(a, b): relation(boxes[a], boxes[b]) for a, b in pairs_of(layout.programme)},
        figures={key: round(value, 4) for key, value in {**layout.figures, **measures}.items()},
        unmet=tuple(dict.fromkeys((*layout.unmet, *broken, *(text for text in routes if routes[text]), *lacks))),
    )
