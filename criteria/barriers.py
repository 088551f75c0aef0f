"""The steps, sills and stairs that stop an occupant, and what a verdict assumes where a plan gives no heights."""

import math
from collections.abc import Iterator

from criteria.builtin.heights import Thresholds
from criteria.context import Context
from criteria.evaluator import Evaluator
from plans.driving.free_floor import listed
from plans.kernel.jit import Record
from plans.kernel.measures.crossing import HIGHEST_STEP_LIFT, LONGEST_RUN, barred_doors, heights_at
from plans.kernel.tables import NONE
from plans.model.parts import LINK_TYPES
from plans.model.plan import OUTSIDE
from plans.packing.packed import PackedPlan


def barrier_before(context: Context, room: int) -> int | None:
    """The first door or link that the occupant cannot cross, on the way to a room that has the fewest such."""
    state = context.packed.state
    if not (barred := barred_doors(state, state["bodies"][context.body])):
        return None
    import networkx as nx

    ways: nx.Graph[int] = nx.Graph()
    ways.add_nodes_from((OUTSIDE, room))
    doors = state["doors"][: state["counts"]["doors"]]
    # Of two ways between the same rooms the later is kept, so those that can be crossed come last.
    for number in sorted(range(len(doors)), key=lambda number: number not in barred):
        one, other = doors[number]["rooms"].tolist()
        ends = [(OUTSIDE, one), (OUTSIDE, other)] if doors[number]["entrance"] else []
        if doors[number]["alive"]:
            ends += [(one, other)] if min(one, other) >= 0 else []
            ways.add_edges_from(ends, door=number, weight=int(number in barred))
    for number, row in enumerate(state["rooms"][: state["counts"]["rooms"]]):
        if row["alive"]:
            ways.add_edges_from(((number, other) for other in listed(row, "neighbour")), weight=0)
    if not nx.has_path(ways, OUTSIDE, room):
        return None
    path = [ways.edges[pair] for pair in nx.utils.pairwise(nx.dijkstra_path(ways, OUTSIDE, room))]
    return next((edge["door"] for edge in path if edge["weight"]), None)


def describe(packed: PackedPlan, door: int) -> str:
    """Such as "the step of 0.45 m at the entrance"."""
    row = packed.state["doors"][door]
    if row["link"] != NONE:
        start, end = (packed.plan.floors[row[end]].name for end in ("floor", "far_floor"))
        return f"the {LINK_TYPES[row['link']]} from {start} to {end}"
    rise, sill = heights_at(packed.state, door)
    step = f"the step of {rise:.2f} m" if rise else ""
    if rise and row["ramp"]["run"]:
        step += f", whose ramp is {_ramp_words(row['ramp'], rise)},"
    elif rise > HIGHEST_STEP_LIFT and row["ramp"]["has_lift"]:
        step += f", of which a step lift serves at most {HIGHEST_STEP_LIFT:.2f} m,"
    what = f"{step} with a threshold of {sill:.2f} m" if step and sill else step or f"the threshold of {sill:.2f} m"
    names = [packed.rooms[room].name for room in row["rooms"].tolist() if room >= 0]
    return f"{what} at the entrance" if row["entrance"] else f"{what} between {' and '.join(names)}"


def _ramp_words(ramp: Record, rise: float) -> str:
    words = f"{ramp['width']:.2f} m wide at 1 in {ramp['run'] / rise:.0f}"
    if ramp["landing"] == 0:
        return f"{words} with no landing at the door"
    if ramp["landing"] < math.inf:
        words += f" with a landing of {ramp['landing']:.2f} m"
    return f"{words} and runs {ramp['longest_run']:.2f} m without one" if ramp["longest_run"] > LONGEST_RUN else words


def assumptions(evaluator: Evaluator) -> Iterator[str]:
    """Notes on the heights that were taken to be 0, and on the rooms that were not asked of someone."""
    plan, people = evaluator.packed.plan, [context.occupant for context in evaluator.contexts]
    takes_any_stair = all(each.takes_any_stair for each in people)
    if not takes_any_stair and (left := [room.name for room in plan.rooms if room.for_others]):
        yield f"These rooms are left to others, and not asked of someone who cannot take stairs: {', '.join(left)}."
    has_a_limit = any(isinstance(each.criterion, Thresholds) for each in evaluator.profile.requirements)
    if takes_any_stair and not has_a_limit and all(each.upstand is None for each in people):
        return
    doors = [door for floor in plan.floors for door in floor.doors]
    unknown = {
        "the floors are level": any(door.threshold is None for door in doors),
        "the entrance is level": any(door.entrance and door.step is None for door in doors),
    }
    if taken := [words for words, is_unknown in unknown.items() if is_unknown]:
        yield f"Where the plan gives no height, it was assumed that {' and '.join(taken)}. Give any step or threshold."
