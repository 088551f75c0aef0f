"""Read off a changed plan what no search's moves make: works on steps and stairs, and works that have no price."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import shapely

from criteria.profile import Profile
from improver.renovation.matching import (
    Matching,
    door_rooms,
    named_like,
    same_door,
    same_fixture,
    same_opening,
    same_point,
)
from improver.renovation.unpriced import unpriced, windows_changed
from improver.strategies.level_access import Doorway
from improver.strategies.lift import lift_fitting
from improver.strategies.one_floor import on_one_floor
from improver.strategies.preparation import Fitting, NotPossible, Preparation, floor_named, with_floor
from improver.strategies.ramps import Bridge, Step, bridge_of, face_distance
from improver.strategies.site import Site
from improver.strategies.stairlift import with_stairlift
from plans.editing.subdivision import outlines_of
from plans.geometry.faces import polygons_of
from plans.geometry.lines import Line
from plans.geometry.ramps import ramp_at
from plans.kernel.geometry import TOUCH
from plans.kernel.measures.crossing import heights_at
from plans.model.parts import DOOR_FRAME, Door, Fixture, Link
from plans.model.plan import Floor, Plan
from plans.packing.packed import PackedPlan
from plans.pictures.geometry import middle

_JOINED = 0.01  # m: pieces of one ramp are twice this close
_BY_ITS_CABIN = 2.0  # m from where one waits for a lift


class Groundwork:
    """`preparation` is the home with those works, and with the changed plan's floors, names, types and heights.

    Its walls, inner doors and fixtures are still the home's. `objections` say why a work cannot be built as drawn.
    """

    def __init__(self, home: Plan, changed: Plan, profile: Profile) -> None:
        self._changed, self._profile = changed, profile
        self.objections: list[str] = []
        self.preparation = Preparation(home, named_like(home, changed))
        self._match_floors()
        self._live_on_one_floor()
        self._copy_rooms()
        self._fit_links()
        self._fit_doors()
        self._copy_the_rest()

    @property
    def _plan(self) -> Plan:
        return self.preparation.plan

    def _then(self, plan: Plan, *fittings: Fitting, remedy: str = "") -> None:
        self.preparation = self.preparation.then(plan, *fittings)
        if remedy:
            remedies = self.preparation.remedies | {remedy}
            self.preparation = replace(self.preparation, strategy=remedy, remedies=remedies)

    def _floors(self) -> list[tuple[Floor, Floor]]:
        return list(zip(self._plan.floors, self._changed.floors, strict=True))

    def _match_floors(self) -> None:
        old, new = ({floor.name: floor for floor in plan.floors} for plan in (self._plan, self._changed))
        odd = [floor for name, floor in (old | new).items() if (name in old) != (name in new) and floor.rooms]
        works = [unpriced("floor", floor, floor.walls[0].start) for floor in odd]
        links = tuple(link for link in self._plan.links if link.from_floor in new and link.to_floor in new)
        floors = tuple(old.get(name, floor) for name, floor in new.items())
        self._then(replace(self._changed, floors=floors, links=links), *works)

    def _live_on_one_floor(self) -> None:
        """A plan that leaves rooms to others came by that strategy. Its steps are retraced."""
        was = {room.name: room.for_others for room in self._plan.rooms}
        if not any(room.for_others and was.get(room.name) is False for room in self._changed.rooms):
            return
        with suppress(NotPossible, StopIteration):
            fit, variant = max(
                ((self._fit_of(each), each) for each in on_one_floor(self.preparation, self._profile, [])),
                key=lambda pair: pair[0],
            )
            if fit:
                self.preparation = variant
                self._then(named_like(variant.plan, self._changed), remedy="one_floor")

    def _fit_of(self, variant: Preparation) -> float:
        """How much floor the rooms that a variant makes share with such rooms of the changed plan, multiplied."""
        fit = 1.0
        for work in (each.work for each in variant.fittings if each.work.kind.endswith("room_made")):
            made, floor = Site(variant.plan, work.floor).rooms[work.rooms[0]], Site(self._changed, work.floor).floor
            fit *= sum(room.outline.intersection(made.outline).area for room in floor.rooms if room.type == made.type)
        return fit

    def _copy_rooms(self) -> None:
        """A new name, type or lock is no work."""
        now = {room.name: room for room in self._changed.rooms}
        for floor, after in self._floors():
            raised = zip(floor.rooms, outlines_of(floor), strict=True)
            places = [middle(at) for r, at in raised if _differ(r.level, now.get(r.name, r).level)]
            places += [after.walls[0].start] if after.walls and _differ(floor.elevation, after.elevation) else []
            rooms = tuple(now.get(room.name, room) for room in floor.rooms)
            zones = tuple(zone for zone in after.zones if zone.room in [room.name for room in rooms])
            copied = replace(floor, rooms=rooms, zones=zones, elevation=after.elevation)
            self._then(with_floor(self._plan, copied), *(unpriced("height", after, place) for place in places))

    def _fit_links(self) -> None:
        for link in self._changed.links:
            old = next((each for each in self._plan.links if _same_link(each, link)), None)
            floor = floor_named(self._changed, link.from_floor)
            if old is None and link.type == "lift":
                self._fit_lift(link)
            elif old is None or (old.stairlift and not link.stairlift):
                self._then(self._plan, unpriced("stair", floor, link.from_point))
            elif link.stairlift and not old.stairlift:
                try:
                    self.preparation = with_stairlift(self.preparation, old)
                    self._then(self._plan, remedy="stairlift")
                except NotPossible as reason:
                    self.objections.append(f"The stairlift may not fit: {reason}. Have the stair surveyed.")
                    self._then(self._plan, unpriced("stair", floor, link.from_point))
        for old in self._plan.links:
            is_moved = any(
                (old.from_floor, old.to_floor, old.type) == (k.from_floor, k.to_floor, k.type)
                for k in self._changed.links
            )
            if not any(_same_link(old, link) for link in self._changed.links):
                if not (is_moved and len(self._plan.links) == len(self._changed.links)):
                    self._then(self._plan, unpriced("stair", floor_named(self._plan, old.from_floor), old.from_point))

    def _fit_lift(self, link: Link) -> None:
        plan, stand, shafts = self._plan, shapely.Point(link.from_point), []
        for name in (link.from_floor, link.to_floor):
            floor = floor_named(plan, name)
            found = [
                each
                for each in _missing(floor_named(self._changed, name).fixtures, floor.fixtures)
                if each.type == "lift"
            ]
            shafts += (near := [each for each in found if each.outline.dwithin(stand, _BY_ITS_CABIN)][:1])
            plan = with_floor(plan, replace(floor, fixtures=(*floor.fixtures, *near)))
        if len(shafts) < 2 or not link.width:
            self.objections.append("The new lift has no cabin. Draw one on each of its floors, as a fixture.")
            self._then(self._plan, unpriced("stair", floor_named(self._changed, link.from_floor), link.from_point))
            return
        place, size = middle(shafts[0].outline), (link.width, round(shafts[0].outline.area / link.width, 4))
        rooms = tuple(Site(self._plan, name).room_nearest(place) for name in (link.from_floor, link.to_floor))
        self._then(replace(plan, links=(*plan.links, link)), lift_fitting(link, rooms, place, size), remedy="lift")

    def _fit_doors(self) -> None:
        home, changed = PackedPlan(replace(self._plan, links=())), PackedPlan(self._changed)
        origins = Matching(home, changed).doors
        heights = [0.0 if old is None else sum(heights_at(home.state, old)) for old in origins]
        for new, old in sorted(enumerate(origins), key=lambda pair: heights[pair[0]]):  # as a search lists them
            door, after = changed.doors[new], self._changed.floors[changed.state["doors"][new]["floor"]]
            if old is not None:
                self._fit_door(home, old, door, after)
            elif None in door_rooms(changed, new):
                self._swap_door(after.name, None, door, unpriced("outer_door", after, door.centre))
            elif new in changed.steps:
                self._fit_step(home, door, after)
        for old, door in enumerate(home.doors):
            if old not in origins and None in door_rooms(home, old):
                floor = home.plan.floors[home.state["doors"][old]["floor"]]
                self._swap_door(floor.name, door, None, unpriced("outer_door", floor, door.centre))

    def _fit_step(self, home: PackedPlan, doorway: Door, after: Floor) -> None:
        """A ramp narrows the doorway that stands for a step in an open boundary."""
        for old in home.steps:
            is_here = home.plan.floors[home.state["doors"][old]["floor"]].name == after.name
            if is_here and math.dist(home.doors[old].centre, doorway.centre) < home.doors[old].width / 2:
                self._fit_door(home, old, home.doors[old], after)

    def _fit_door(self, home: PackedPlan, number: int, door: Door, after: Floor) -> None:
        old, doorway = home.doors[number], Doorway(self.preparation, self._profile, home, number)
        bridge = (
            self._bridge_at(doorway, door, after)
            if old.step or old.threshold or any(r.level for r in after.rooms)
            else None
        )
        is_outer, works = None in door_rooms(home, number) or old.entrance, []
        is_in_place = math.dist(old.centre, door.centre) <= abs(door.width - old.width) / 2 + 25 * TOUCH
        now = old
        if (is_outer or bridge) and is_in_place and door.clear_width > old.clear_width + TOUCH:
            width = round(
                door.width if door.width > old.width + TOUCH else min(door.clear_width + DOOR_FRAME, old.width), 6
            )
            doorway.fit(now := replace(door, threshold=old.threshold), width)
            doorway.remedies |= {"entrance"} if old.entrance else set()
        elif is_outer and not same_opening(old, door):
            works.append(unpriced("outer_door", after, door.centre))
        if (old.threshold or 0.0) > (door.threshold or 0.0) + TOUCH:
            doorway.lower_threshold(door.threshold)
            now, doorway.remedies = replace(now, threshold=door.threshold), doorway.remedies | {"threshold"}
        if _differ(now.threshold, door.threshold) or _differ(old.step, door.step):
            works.append(unpriced("height", after, door.centre))
        if bridge:
            doorway.lay(bridge)
        self.preparation = replace(doorway.preparation, remedies=self.preparation.remedies | doorway.remedies)
        traits: dict[str, Any] = {name: getattr(door, name) for name in ("entrance", "threshold", "step")}
        is_done = (same_door(now, door) and abs(now.depth - door.depth) <= TOUCH) or (
            is_outer and not same_opening(now, door)
        )
        self._swap_door(after.name, now, door if is_done else replace(now, **traits), *works)

    def _bridge_at(self, doorway: Doorway, door: Door, after: Floor) -> Bridge | None:
        """The new ramp or step lift that serves a door."""
        new = [
            each
            for each in _missing(after.fixtures, floor_named(self._plan, after.name).fixtures)
            if each.traits.bridges_a_step
        ]
        with suppress(NotPossible):
            for way in polygons_of(shapely.union_all([each.outline.buffer(_JOINED) for each in new])):
                pieces, step = (
                    tuple(each for each in new if way.intersects(each.outline)),
                    replace(doorway.step(), door=door),
                )
                narrowed = replace(door, stated_clear_width=min(door.clear_width, 0.5)) if step.is_open else door
                if step.rise and (ramp := ramp_at(narrowed, step.side, pieces)) and (ramp.run or ramp.has_lift):
                    return _bridge(step, pieces, round(ramp.width, 4), "step_lift" if ramp.has_lift else "ramp")
        return None

    def _swap_door(self, name: str, old: Door | None, new: Door | None, *works: Fitting) -> None:
        floor = floor_named(self._plan, name)
        doors = [new if each == old else each for each in floor.doors] if old else [*floor.doors, new]
        self._then(with_floor(self._plan, replace(floor, doors=tuple(filter(None, doors)))), *works)

    def _copy_the_rest(self) -> None:
        """Windows, and what is left of ramps, cabins and flights. A fixture that stays takes its new traits."""
        has_stair_work = any(each.work.details.get("part") == "stair" for each in self.preparation.fittings)

        def is_structure(fixture: Fixture) -> bool:
            is_a_flight = has_stair_work and fixture.type == "other" and fixture.locked
            return fixture.traits.bridges_a_step or fixture.type == "lift" or is_a_flight

        for floor, after in self._floors():
            places = {"window": windows_changed(floor, after), "bridge": [], "stair": []}
            gone, come = _missing(floor.fixtures, after.fixtures), _missing(after.fixtures, floor.fixtures)
            for each in filter(is_structure, (*gone, *come)):
                if each.traits.bridges_a_step or not has_stair_work:
                    places["bridge" if each.traits.bridges_a_step else "stair"][:] = [middle(each.outline)]
            kept = [each for each in floor.fixtures if not (is_structure(each) and each in gone)]
            kept = [next((new for new in after.fixtures if same_fixture(old, new)), old) for old in kept]
            copied = replace(floor, windows=after.windows, fixtures=(*kept, *filter(is_structure, come)))
            self._then(
                with_floor(self._plan, copied), *(unpriced(part, after, at) for part in places for at in places[part])
            )


def _bridge(step: Step, pieces: tuple[Fixture, ...], width: float, kind: str) -> Bridge:
    line = Line(step.door.centre, step.door.along)
    corners = [(x, y) for x, y in shapely.get_coordinates([each.outline for each in pieces])]
    along, out = [*map(line.along, corners)], [step.side * line.across(each) for each in corners]
    turns = {round(math.cos(math.radians(each.facing - step.door.angle))) for each in pieces if each.facing is not None}
    shape = "folded" if turns >= {1, -1} else "along the wall" if turns - {0} else "straight"
    return bridge_of(
        kind, shape, pieces, width, (round(max(along) - min(along), 4), round(max(out) - face_distance(step), 4))
    )


def _missing(fixtures: Sequence[Fixture], others: Sequence[Fixture]) -> list[Fixture]:
    return [each for each in fixtures if not any(same_fixture(each, other) for other in others)]


def _differ(one: float | None, other: float | None) -> bool:
    return abs((one or 0.0) - (other or 0.0)) > TOUCH


def _same_link(one: Link, other: Link) -> bool:
    is_in_place = same_point(one.from_point, other.from_point) and same_point(one.to_point, other.to_point)
    alike = [(each.type, each.from_floor, each.to_floor, each.steps) for each in (one, other)]
    return is_in_place and alike[0] == alike[1] and not _differ(one.width, other.width)
