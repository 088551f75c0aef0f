"""Lower the thresholds, bridge the steps and widen the entrance, as far as the needs call for."""

import math
from dataclasses import replace
from typing import Any

from criteria.barriers import describe
from criteria.builtin.heights import EntranceWidth, Thresholds
from criteria.driving import widest_chair
from criteria.profile import Profile
from criteria.task import occupants_of
from improver.strategies.needs import Barriers
from improver.strategies.preparation import NotPossible, Preparation, fitting, floor_named, with_floor
from improver.strategies.ramps import Bridge, Step, cheapest_bridge
from improver.strategies.site import Site
from plans.driving.free_floor import ENTRANCE_PLAY
from plans.geometry.door_edits import moved_door, with_usual_frame
from plans.geometry.steps import lower_side
from plans.kernel.measures.crossing import heights_at
from plans.kernel.measures.obstacles import TOLERANCE
from plans.model.parts import DOOR_FRAME, Door
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan

_GET_IN = "so that the occupant can get into the home"
_ROUNDING = 1e-4  # m


def least_entrance(profile: Profile) -> float:
    """The narrowest entrance that will do, clear of its frame. It is 0 if nothing is asked."""
    rules = [each.criterion for each in profile.requirements if each.role != "wish" and not each.or_no_worse]
    chair = widest_chair(profile)
    stated = [each.clear - TOLERANCE for each in rules if isinstance(each, EntranceWidth)]
    return max([chair + ENTRANCE_PLAY - _ROUNDING if chair else 0.0, *stated])


def with_level_access(preparation: Preparation, profile: Profile) -> Preparation:
    """What cannot be mended is left as it is, with the reason among the `refusals`."""
    barriers = Barriers(preparation.plan, profile)
    needed = barriers.needed(barriers.doors)
    doors = barriers.packed.doors
    usable = [k for k, door in enumerate(doors) if door.entrance and (k in needed or k not in barriers.barred)]
    narrow = []
    if usable and all(doors[k].clear_width < least_entrance(profile) for k in usable):
        narrow = [max(usable, key=lambda k: doors[k].clear_width)]
    for number in dict.fromkeys((*narrow, *needed)):
        doorway = Doorway(preparation, profile, barriers.packed, number)
        try:
            if number in narrow:
                doorway.widen(_wanted_width(profile))
            if number in needed:
                doorway.level()
            preparation = replace(doorway.preparation, remedies=preparation.remedies | doorway.remedies)
        except NotPossible as reason:
            preparation = replace(preparation, refusals=(*preparation.refusals, f"{doorway.name}: {reason}"))
    return preparation


def _wanted_width(profile: Profile) -> float:
    """An opening that is made anew suits each person's hands as well as their chair."""
    clear = max(least_entrance(profile) + TOLERANCE, *(each.door for each in occupants_of(profile)[0]))
    return math.ceil(round(100 * (clear + DOOR_FRAME), 6)) / 100


class Doorway:
    """The works on one door, each of which brings `preparation` up to date."""

    def __init__(self, preparation: Preparation, profile: Profile, packed: PackedPlan, number: int) -> None:
        self.preparation, self._profile, self._door = preparation, profile, packed.doors[number]
        self._row, self._is_open = packed.state["doors"][number], number in packed.steps
        self._rise, self._sill = heights_at(packed.state, number)
        self._floor = packed.plan.floors[self._row["floor"]].name
        self._rooms = [packed.rooms[room] if room >= 0 else None for room in self._row["rooms"].tolist()]
        self.remedies: set[str] = set()
        self._site = self._door.centre
        narrow = f"the entrance, which is {self._door.clear_width:.2f} m clear"
        self.name = describe(packed, number) if self._rise or self._sill else narrow

    def widen(self, width: float) -> None:
        door = self._door
        self._check_allowed("entrance" if door.entrance else "ramp", "widening it")
        if door.width >= width:  # a thick lining or a fixed panel is what narrows it
            self.fit(with_usual_frame(door, width), width)
        elif wider := moved_door(floor_named(self._plan, self._floor), door, 0.0, width):
            self.fit(with_usual_frame(wider, width) if door.stated_clear_width else wider, width)
        else:
            raise NotPossible(f"its wall has no room for an opening of {width:.2f} m")

    def fit(self, wider: Door, width: float) -> None:
        """Put in a door of this width, in the same opening or a wider one."""
        door, was = self._door, self._door.width
        item, noun = ("entrance", "entrance door") if door.entrance else ("door", "door")
        if was >= width:
            text = f"replace the {noun}, which is only {door.clear_width:.2f} m clear: {width:.2f} m wide"
            plan = self._with_door(wider)
            self._add("door_replaced", text, {item: 1.0}, plan, {"was": was, "width": width, "leaf": door.leaf})
            return
        has_lintel = bool(door.entrance or self._row["structural"])
        amounts = {item: 1.0, "lintel": float(has_lintel)}
        text = f"widen the {item} from {was:.2f} m to {width:.2f} m"
        text += ", under a new lintel (the wall bears, or may)" if has_lintel else ""
        details = {"was": was, "width": width, "leaf": door.leaf, "lintel": has_lintel}
        self._add("door_widened", text, amounts, self._with_door(wider), details)

    def level(self) -> None:
        people = occupants_of(self._profile)[0]
        rules = [each.criterion.most for each in self._profile.requirements if isinstance(each.criterion, Thresholds)]
        limit = min(*(each.highest_upstand for each in people), *rules, math.inf) + _ROUNDING
        if self._sill > limit or (self._sill and self._rise <= limit):
            self._check_allowed("threshold", "lowering it")
            self.lower_threshold(0.0)
        if self._rise > limit and (rules or not all(each.takes_any_stair for each in people)):
            self._bridge(max(each.door for each in people))

    def lower_threshold(self, to: float | None) -> None:
        text = f"take out the threshold of {self._sill:.2f} m, and make the floor level"
        lowered = self._with_door(replace(self._door, threshold=to))
        self._add("threshold_lowered", text, {"threshold": 1.0}, lowered, {"height": self._sill})

    @property
    def _plan(self) -> Plan:
        return self.preparation.plan

    def _bridge(self, clear: float) -> None:
        if self._row["ramp"]["width"]:
            raise NotPossible("the ramp that is there will not do. Take it out of the plan to have another laid out")
        # The search leaves a door alone once a ramp serves it.
        if not (self._door.entrance or self._is_open) and self._door.clear_width < clear - TOLERANCE:
            self.widen(_wanted_width(self._profile))
        refused = [each.kind for each in self.preparation.refused if each.is_at(self._floor, self._door.centre)]
        without = (*self._profile.without, *(kind for kind in refused if kind in ("ramp", "step_lift")))
        self.lay(cheapest_bridge(self.step(), replace(self._profile, without=without)))

    def step(self) -> Step:
        if not (side := lower_side(*self._rooms)):
            raise NotPossible("the plan does not say which of its rooms is lower. Give that room a `level`")
        site, lower = Site(self._plan, self._floor), self._rooms[0 if side > 0 else 1]
        return Step(site, self._door, side, lower and lower.name, self._rise, self._is_open)

    def lay(self, bridge: Bridge) -> None:
        floor = floor_named(self._plan, self._floor)
        plan = with_floor(self._plan, replace(floor, fixtures=(*floor.fixtures, *bridge.fixtures)))
        self.remedies.add(bridge.kind)
        along, out = bridge.extent
        details = {"height": self._rise, "run": round(bridge.run, 2), "width": bridge.width, "along": along, "out": out}
        self._add(bridge.kind, self._words(bridge, None in self._rooms), bridge.amounts, plan, details)

    def _words(self, bridge: Bridge, outdoors: bool) -> str:
        what = f"fit a step lift for the step of {self._rise:.2f} m"
        if bridge.kind == "ramp":
            what = f"build a ramp for the step of {self._rise:.2f} m: {bridge.shape}, {bridge.run:.2f} m long"
            what += f" at 1 in {bridge.run / self._rise:.0f} and {bridge.width:.2f} m wide"
        along, out = bridge.extent
        taken = f"{along:.2f} m along the wall by {out:.2f} m of {'level ground' if outdoors else 'floor'}"
        return f"{what}. With its landings it takes {taken}"

    def _check_allowed(self, remedy: str, doing: str) -> None:
        if remedy in self._profile.without:
            raise NotPossible(f"{doing} is ruled out")
        if self._door.locked:
            raise NotPossible("the door is locked")
        self.remedies.add(remedy)

    def _with_door(self, door: Door) -> Plan:
        floor = floor_named(self._plan, self._floor)
        doors = tuple(door if each == self._door else each for each in floor.doors)
        self._door = door
        return with_floor(self._plan, replace(floor, doors=doors))

    def _add(self, kind: str, text: str, amounts: dict[str, float], plan: Plan, details: dict[str, Any]) -> None:
        rooms = tuple(room.name for room in self._rooms if room)
        purpose = _GET_IN if self._door.entrance else f"so that the occupant can pass between {' and '.join(rooms)}"
        about = {"rooms": rooms, "floor": self._floor, "place": self._door.centre, "details": details}
        work = fitting(kind, text, amounts, purpose=purpose, site=(self._site,), **about)
        self.preparation = self.preparation.then(plan, work)
