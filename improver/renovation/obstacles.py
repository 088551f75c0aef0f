"""Which stair, lock or budget stands between a plan and its occupant's needs, found by doing without it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

import shapely
from shapely import LineString

from criteria.driving import widest_chair
from criteria.evaluator import Evaluator
from criteria.occupant import MOST_STEPS, Occupant
from criteria.profile import Profile
from criteria.rank import NOISE, sort_key
from improver.renovation.refusals import Refusal
from improver.search.result import Obstacle, Proposal, Result
from plans.driving.free_floor import ENTRANCE_PLAY, narrow_entrances
from plans.model.parts import Door, Fixture, Link, Point
from plans.model.plan import Floor, Plan, Room, Wall
from plans.packing.packed import PackedPlan
from plans.packing.parts import steps_in
from plans.packing.walls import bears
from plans.tracing.draw import draw

Search = Callable[[Plan, float | None], Result]
Part = TypeVar("Part", Room, Door, Fixture)
_NEAR = 0.002  # the play in comparing two plans, in m or m²


def find_obstacles(plan: Plan, budget: float | None, search: Search) -> tuple[Obstacle, ...]:
    """Lifts the budget, then the locks, then both, until `search` meets the needs. Empty if it never does."""
    free = replace(plan, floors=tuple(map(_unlocked, plan.floors)))
    has_budget, has_locks = budget is not None, free != plan
    trials: list[tuple[Plan, float | None]] = []
    if has_budget:
        trials.append((plan, None))
    if has_locks:
        trials.append((free, budget))
    if has_budget and has_locks:
        trials.append((free, None))
    for trial_plan, trial_budget in trials:
        found = search(trial_plan, trial_budget)
        if found.needs_met:
            obstacles = [*_locks_broken(plan, found.plan)]
            if budget is not None and found.price > budget:
                text = f"the budget of {budget:,.0f}: the cheapest plan found that meets the needs costs"
                obstacles.append(Obstacle(kind="budget", description=f"{text} {found.price:,.0f}"))
            if obstacles:
                return tuple(obstacles)
            return (Obstacle(kind="time", description="the time allowed: a further search met the needs"),)
    return ()


def refusals_in_the_way(refused: Sequence[Refusal], result: Result, free: Sequence[Proposal]) -> tuple[Obstacle, ...]:
    """The refusals that the best of some proposals goes against, if it misses the needs by less than the result."""
    better = [each for each in free if each.after.rank.miss < result.after.rank.miss - NOISE]
    for proposal in sorted(better, key=lambda each: sort_key(each.after.rank)):
        if broken := [each for each in refused if any(map(each.covers, proposal.works))]:
            return tuple(
                Obstacle(
                    kind="refusal", description=f"the refusal of this work: {each}", floor=each.floor, place=each.place
                )
                for each in broken
            )
    return ()


def entrances_in_the_way(plan: Plan, profile: Profile) -> tuple[Obstacle, ...]:
    """The entrances, if someone's chair fits none of them. The search leaves an entrance as it is."""
    width = widest_chair(profile)
    text = f"the entrance, which is {{:.2f}} m clear and must be widened to {width + ENTRANCE_PLAY:.2f} m or more"
    return tuple(
        _lock(text.format(door.clear_width), floor, door.centre) for floor, door in narrow_entrances(plan, width)
    )


def stairs_in_the_way(result: Result, profile: Profile) -> tuple[Obstacle, ...]:
    """Each flight that someone cannot take, and with which they would miss their own rules and needs by less."""
    needed = {link for person in range(len(profile.people)) for link in _flights_needed(result.plan, profile, person)}
    return tuple(
        Obstacle(
            kind="stair",
            description=f"the {link.type} from {link.from_floor} to {link.to_floor}",
            floor=link.from_floor,
            place=link.from_point,
        )
        for link in result.plan.links
        if link in needed
    )


def floors_cut_off(result: Result) -> tuple[Obstacle, ...]:
    """The floors that have a failure, and to which the plan shows no way from an entrance."""
    import networkx as nx

    plan = result.plan
    ways = nx.Graph([(link.from_floor, link.to_floor) for link in plan.links])
    ways.add_nodes_from(floor.name for floor in plan.floors)
    entered = [floor.name for floor in plan.floors if any(door.entrance for door in floor.doors)]
    served = {name for start in entered for name in nx.node_connected_component(ways, start)}
    cut_off = {each.floor for each in result.after.failures if each.floor and each.floor not in served}
    text = "the plan shows no stair to {}, so there is none to adapt: add a link, or choose a --floor"
    return tuple(Obstacle(kind="stair", description=text.format(name), floor=name) for name in sorted(cut_off))


def _flights_needed(plan: Plan, profile: Profile, person: int) -> list[Link]:
    """The flights that a person cannot take but needs.

    One flight alone may lead nowhere, so the person is given them all, and each that does not help is taken away.
    """
    occupant = profile.people[person].occupant
    if not occupant.takes_any_stair and any(room.for_others for room in plan.rooms):
        return []
    barred = [link for link in plan.links if not _can_take(occupant, link, plan)]
    if not barred:
        return []
    own = (each for each in profile.requirements if each.person == person and each.criterion.is_personal())
    climber = replace(
        profile,
        requirements=tuple(replace(each, person=0) for each in own if each.role != "wish"),
        occupant=occupant.model_copy(update={"stairs": True, "most_steps": MOST_STEPS}),
        members=(),
    )

    def miss_with(flights: list[Link]) -> tuple[float, ...]:
        links = tuple(link for link in plan.links if link in flights or link not in barred)
        return sort_key(Evaluator(PackedPlan(replace(plan, links=links)), climber).rank)

    needed, least = barred, miss_with(barred)
    for flight in reversed(barred):
        fewer = [link for link in needed if link != flight]
        if miss_with(fewer) <= least:
            needed = fewer
    return needed


def _can_take(occupant: Occupant, link: Link, plan: Plan) -> bool:
    heights = {floor.name: floor.elevation for floor in plan.floors}
    steps = steps_in(link, heights[link.to_floor] - heights[link.from_floor])
    if link.stairlift and occupant.rides_stairlifts:
        return True
    return (occupant.stairs or link.type != "stair") and steps <= occupant.most_steps


def _is_held(wall: Wall) -> bool:
    """An inner wall that stays only because of what the plan says, or does not say, of it."""
    return min(wall.left_face, wall.right_face) >= 0 and not wall.party and (wall.locked or bears(wall))


def _unlocked(floor: Floor) -> Floor:
    def freed(parts: tuple[Part, ...]) -> tuple[Part, ...]:
        return tuple(replace(part, locked=False) for part in parts)

    walls = tuple(replace(wall, locked=False, bearing=False) if _is_held(wall) else wall for wall in floor.walls)
    return replace(
        floor, walls=walls, rooms=freed(floor.rooms), doors=freed(floor.doors), fixtures=freed(floor.fixtures)
    )


def _locks_broken(plan: Plan, changed: Plan) -> Iterator[Obstacle]:
    """The locks and held walls of a plan that a changed plan does not respect."""
    floors = zip(plan.floors, changed.floors, draw(plan).floors, draw(changed).floors, strict=True)
    for floor, after, drawn_before, drawn_after in floors:
        doors = [door for door in floor.doors if replace(door, locked=False) not in after.doors]
        fixtures = [each for each in floor.fixtures if replace(each, locked=False) not in after.fixtures]
        old_doors = [replace(door, locked=False) for door in floor.doors]
        new_doors = [door.outline for door in after.doors if door not in old_doors]
        work = shapely.union_all([*new_doors, *(door.outline for door in doors), *(f.outline for f in fixtures)])
        outlines = {room.name: room.outline for room in drawn_after.rooms}
        for room in (room for room in drawn_before.rooms if room.locked):
            moved = room.outline.symmetric_difference(outlines.get(room.name, shapely.Polygon())).area > _NEAR
            if moved or room.outline.dwithin(work, _NEAR):
                yield _lock(f'the lock on "{room.name}"', floor, room.outline.point_on_surface().coords[0][:2])
        yield from _walls_in_the_way(floor, after, shapely.union_all(new_doors))
        for door in (door for door in doors if door.locked):
            yield _lock("the locked door", floor, door.centre)
        for fixture in (fixture for fixture in fixtures if fixture.locked):
            yield _lock(f"the locked {fixture.type}", floor, fixture.outline.centroid.coords[0][:2])


def _walls_in_the_way(floor: Floor, after: Floor, new_doors: shapely.Geometry) -> Iterator[Obstacle]:
    standing = shapely.union_all([LineString([w.start, w.end]) for w in after.walls if not w.open]).buffer(_NEAR)
    named = set()
    for wall in filter(_is_held, floor.walls):
        wire = LineString([wall.start, wall.end])
        if not wall.open and (not standing.covers(wire) or (wall.locked and wire.intersects(new_doors))):
            kind = "locked" if wall.locked else "bearing" if wall.bearing else "very thick"
            rooms = " and ".join(f'"{floor.rooms[face].name}"' for face in sorted({wall.left_face, wall.right_face}))
            if (kind, rooms) not in named:
                named.add((kind, rooms))
                yield _lock(f"the {kind} wall of {rooms}", floor, wire.centroid.coords[0][:2])


def _lock(what: str, floor: Floor, place: tuple[float, ...]) -> Obstacle:
    at: Point = place[0], place[1]
    return Obstacle(kind="lock", description=f"{what}, at ({at[0]:.2f}, {at[1]:.2f})", floor=floor.name, place=at)
