"""A plan's mobility and adjacency graphs, for users."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING, Any

from criteria.evaluator import Evaluator
from criteria.profile import Profile
from improver.api.scoring import ProfileLike, as_profile, check_dwelling
from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.kernel.geometry import FAR
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.measures import distances
from plans.kernel.measures import mobility_graph as ways
from plans.kernel.measures.sight import in_sight, list_pinch_points, set_viewpoint
from plans.kernel.tables import NONE, ROUTES, STATE
from plans.model.parts import LINK_TYPES
from plans.model.plan import Plan
from plans.model.validation import validate
from plans.packing.packed import PackedPlan

if TYPE_CHECKING:
    import networkx as nx

_KINDS = {ways.DOOR_POINT: "door", ways.CORNER_POINT: "corner", ways.START_POINT: "start"}


@compiled
def _are_joined(state: Record, number: int, one: int, other: int) -> bool:
    space, points, seen = state.spaces[number], ways.ways_of(state, number).points, state.scratch.viewpoints
    list_pinch_points(state, space)
    set_viewpoint(state, space, seen[one], points[one].x, points[one].y)
    set_viewpoint(state, space, seen[other], points[other].x, points[other].y)
    fits = ways.can_stand(state, space, one) and ways.can_stand(state, space, other)
    return fits and (one == other or in_sight(state, space, seen[one], seen[other]))


are_joined = Native(_are_joined, bool, STATE, int, int, int)
crossing_length = Native(distances.crossing_length, float, STATE, int)
distance_between = Native(distances.room_distance, float, STATE, int, int)


def _routed(plan: Plan, profile: ProfileLike, person: str | None) -> Evaluator:
    check_dwelling(plan)
    people = {each.name.casefold(): each for each in as_profile(profile).people}
    if person is not None and person.casefold() not in people:
        raise InputError(f'The profile has no person "{person}". {suggestion(person, people)}')
    chosen = people[person.casefold()] if person is not None else next(iter(people.values()))
    evaluator = Evaluator(PackedPlan(plan), Profile(requirements=(), occupant=chosen.occupant), up_to=ROUTES)
    evaluator.packed.state["person"] = 0
    return evaluator


def mobility_graph(plan: Plan, profile: ProfileLike = "standard", *, person: str | None = None) -> "nx.Graph[int]":
    """Build the graph of where an occupant can go straight from point to point.

    Parameters:
        plan: One dwelling, with an entrance.
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        person: The name of one member of a household. The default is the first.

    Returns:
        A networkx graph. A node has a `kind` (door, corner or start), a `room`, a `floor` and a `position`. An edge has
        a `length`, which counts the person's efforts. A link that counts for more one way also has `length_from`, by
        the node that one starts at.

    Raises:
        InputError: The plan is invalid, or the profile has no such person.
    """
    import networkx as nx

    packed = _routed(plan, profile, person).packed
    state, graph, landings = packed.state, nx.empty_graph(0), dict[int, int]()
    for number in sorted({int(state["standings"][room]["space"]) for room in range(len(plan.rooms))}):
        head, points = state["spaces"][number]["head"], state["ways"][number]["points"]
        standing = [k for k in range(state["ways"][number]["count"]) if are_joined(state, number, k, k)]
        nodes = {k: node for node, k in enumerate(standing, len(graph))}
        graph.add_nodes_from((node, _describe(packed, points[k])) for k, node in nodes.items())
        landings |= {int(head["landings"][k]): node for k, node in nodes.items() if k < head["landing_count"]}
        for a, b in combinations(standing, 2):
            if are_joined(state, number, b, a):
                turns = sum(points[[a, b]]["kind"] == ways.CORNER_POINT) * state["bodies"][0]["turn_effort"] / 4
                graph.add_edge(nodes[a], nodes[b], length=math.dist(*points[[a, b]][["x", "y"]].tolist()) + turns)
    for door in range(state["counts"]["doors"]):
        if (length := crossing_length(state, 2 * door)) < FAR:
            start, end = landings[2 * door], landings[2 * door + 1]
            graph.add_edge(start, end, length=length)
            if (back := crossing_length(state, 2 * door + 1)) != length:
                graph.edges[start, end]["length_from"] = {start: length, end: back}
    return graph


def _describe(packed: PackedPlan, point: Record) -> dict[str, Any]:
    floor = packed.plan.floors[packed.state["rooms"][point["room"]]["floor"]]
    position = packed.frame.outward(point["x"], point["y"])
    return {
        "kind": _KINDS[point["kind"]],
        "room": packed.rooms[point["room"]].name,
        "floor": floor.name,
        "position": position,
    }


def room_distance(
    plan: Plan, start: str, end: str, profile: ProfileLike = "standard", *, person: str | None = None
) -> float:
    """Measure how far an occupant goes from one room to another.

    Parameters:
        plan: One dwelling, with an entrance.
        start: A room's name.
        end: Another room's name.
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        person: The name of one member of a household. The default is the first.

    Returns:
        The longest of the shortest paths between the two rooms' start points, in metres. Infinity means that there is
        no way.

    Raises:
        InputError: The plan is invalid or has no such room, or the profile has no such person.
    """
    numbers = {room.name.casefold(): number for number, room in enumerate(plan.rooms)}
    for name in (start, end):
        if name.casefold() not in numbers:
            raise InputError(f'The plan has no room "{name}". Its rooms are {", ".join(r.name for r in plan.rooms)}.')
    evaluator = _routed(plan, profile, person)
    length = distance_between(evaluator.packed.state, numbers[start.casefold()], numbers[end.casefold()])
    return length if length < FAR else math.inf


def adjacency_graph(plan: Plan) -> "nx.Graph[str]":
    """Build the graph of which room leads to which.

    Parameters:
        plan: Any valid plan.

    Returns:
        A networkx graph of rooms by name, with their `type`, `floor`, `area` and whether an `entrance` opens on them.
        An edge says `via` what they are joined: door, open, stair, ramp or lift.

    Raises:
        InputError: The plan is invalid.

    Example:
        >>> improver.adjacency_graph(improver.read_plan("sample:flat")).edges["hall", "bathroom"]["via"]
        'door'
    """
    import networkx as nx

    validate(plan)
    packed, graph = PackedPlan(plan), nx.empty_graph(0)
    for room, row in zip(plan.rooms, packed.state["rooms"], strict=False):
        entrance = bool(packed.state["doors"]["entrance"][row["doors"][: row["door_count"]]].any())
        floor = plan.floors[row["floor"]].name
        graph.add_node(room.name, type=room.type, floor=floor, area=float(row["area"]), entrance=entrance)
    for one, other, via in _joins(packed):
        graph.add_edge(plan.rooms[one].name, plan.rooms[other].name, via=via)
    return graph


def _joins(packed: PackedPlan) -> Iterator[tuple[int, int, str]]:
    for door in packed.state["doors"][: packed.state["counts"]["doors"]]:
        one, other = door["rooms"].tolist()
        if min(one, other) >= 0 and one != other:
            yield one, other, "door" if door["link"] == NONE else LINK_TYPES[door["link"]]
    for room, row in enumerate(packed.state["rooms"][: len(packed.plan.rooms)]):
        for other in row["neighbours"][: row["neighbour_count"]].tolist():
            yield room, other, "open"
