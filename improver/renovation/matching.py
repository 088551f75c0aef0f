"""Which room, door or fixture of a changed plan is which of the home's."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
from shapely import Polygon

from plans.editing.subdivision import outlines_of
from plans.kernel.geometry import TOUCH
from plans.model.parts import Door, Fixture, Opening, Point
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan

_SAME_ROOM = 0.5  # the share of all their floor that two rooms have in common
_OTHER_ROOMS = 5.0  # m of distance that it counts for if a door or a fixture has gone to other rooms
_NO_MATCH = 1e6
_OUTLINE_PLAY = 0.005  # m
_FOR_WASHING = {"shower", "bathtub"}


def floor_names(home: Plan, changed: Plan) -> dict[str, str]:
    """The name in the changed plan of each floor that it still has. A renamed floor is known by its number."""
    old, new = ([floor.name for floor in plan.floors] for plan in (home, changed))
    renamed = {a: b for a, b in zip(old, new, strict=False) if a not in new and b not in old}
    return {name: name for name in old if name in new} | renamed


def room_names(home: Plan, changed: Plan) -> dict[str, str]:
    """The same for the rooms. A renamed room is known by its floor."""
    floors, names = floor_names(home, changed), {}
    old, new = ({room.name for room in plan.rooms} for plan in (home, changed))
    for floor in home.floors:
        for other in (each for each in changed.floors if each.name == floors.get(floor.name)):
            after = [(room, outline) for room, outline in zip(other.rooms, outlines_of(other), strict=True)]
            for room, outline in zip(floor.rooms, outlines_of(floor), strict=True):
                for twin, shape in after:
                    is_free = room.name not in new and twin.name not in old
                    if is_free and outline.intersection(shape).area > _SAME_ROOM * outline.union(shape).area:
                        names[room.name] = twin.name
    return {name: name for name in old & new} | names


def renamed(plan: Plan, floors: Mapping[str, str], rooms: Mapping[str, str]) -> Plan:
    return replace(
        plan,
        floors=tuple(
            replace(
                floor,
                name=floors.get(floor.name, floor.name),
                rooms=tuple(replace(room, name=rooms.get(room.name, room.name)) for room in floor.rooms),
                zones=tuple(replace(zone, room=rooms.get(zone.room, zone.room)) for zone in floor.zones),
            )
            for floor in plan.floors
        ),
        links=tuple(
            replace(k, from_floor=floors.get(k.from_floor, k.from_floor), to_floor=floors.get(k.to_floor, k.to_floor))
            for k in plan.links
        ),
    )


def named_like(plan: Plan, model: Plan) -> Plan:
    return renamed(plan, floor_names(plan, model), room_names(plan, model))


def same_point(one: Point | None, other: Point | None) -> bool:
    return one == other or (one is not None and other is not None and math.dist(one, other) <= TOUCH)


def same_shape(one: Polygon, other: Polygon) -> bool:
    return one == other or one.hausdorff_distance(other) <= TOUCH


def same_opening(old: Opening, new: Opening) -> bool:
    is_turned = abs(math.sin(math.radians(old.angle - new.angle))) > TOUCH
    return same_point(old.centre, new.centre) and abs(old.width - new.width) <= TOUCH and not is_turned


def same_door(old: Door, new: Door) -> bool:
    """Whether it takes no work to get from one to the other."""
    is_hung_alike = old.leaf == new.leaf and (old.leaf == "none" or same_point(old.open_tip, new.open_tip))
    return same_opening(old, new) and is_hung_alike and new.clear_width <= old.clear_width + TOUCH


def same_fixture(old: Fixture, new: Fixture) -> bool:
    return (old.type, old.level_access) == (new.type, new.level_access) and same_shape(old.outline, new.outline)


class Matching:
    """`doors` and `fixtures` have, for each of the changed plan's, the number of the home's that it was, or None.

    Both plans must give the same names to the same floors and rooms. Numbers are those of their `PackedPlan`s.
    """

    def __init__(self, home: PackedPlan, changed: PackedPlan) -> None:
        self.home, self.changed = home, changed
        old_floors, new_floors = ([_door_floor(each, k) for k in range(len(each.doors))] for each in (home, changed))
        self.doors = _origins(
            old_floors,
            new_floors,
            lambda old, new: same_opening(home.doors[old], changed.doors[new]),
            self._door_cost,
        )
        old_floors, new_floors = ([each.plan.floors[k].name for k, _, _ in each.fixtures] for each in (home, changed))
        self.fixtures = _origins(
            old_floors,
            new_floors,
            lambda old, new: same_fixture(home.fixtures[old][1], changed.fixtures[new][1]) or self.is_piece(old, new),
            self._fixture_cost,
        )

    def is_piece(self, old: int, new: int) -> bool:
        """Whether a fixture is what is left of an L or a U."""
        (_, whole, rows), (_, piece, _) = self.home.fixtures[old], self.changed.fixtures[new]
        is_cut = len(rows) > 1 and whole.type == piece.type == "counter" and not same_fixture(whole, piece)
        return is_cut and whole.outline.buffer(_OUTLINE_PLAY).covers(piece.outline)

    def _door_cost(self, old: int, new: int) -> float:
        was, now = door_rooms(self.home, old), door_rooms(self.changed, new)
        if old in self.home.steps or new in self.changed.steps or (None in was) != (None in now):
            return _NO_MATCH
        distance = math.dist(self.home.doors[old].centre, self.changed.doors[new].centre)
        is_in_place = distance < self.home.doors[old].width
        return distance + _OTHER_ROOMS * len(now - was) if was & now or is_in_place else _NO_MATCH

    def _fixture_cost(self, old: int, new: int) -> float:
        (_, was, old_rows), (_, now, new_rows) = self.home.fixtures[old], self.changed.fixtures[new]
        if (
            len(old_rows) != len(new_rows)
            or not old_rows
            or (was.type != now.type and {was.type, now.type} != _FOR_WASHING)
        ):
            return _NO_MATCH
        old_room = self.home.rooms[self.home.state["original"]["fixtures"][old_rows[0]]["room"]]
        new_room = self.changed.rooms[self.changed.state["fixtures"][new_rows[0]]["room"]]
        unlike = (old_room.name != new_room.name) + (was.type != now.type)
        return was.outline.centroid.distance(now.outline.centroid) + _OTHER_ROOMS * unlike


def door_rooms(packed: PackedPlan, door: int) -> set[str | None]:
    """The names of the rooms on a door's two sides. None is the outside."""
    return {packed.rooms[k].name if k >= 0 else None for k in packed.state["original"]["doors"][door]["rooms"].tolist()}


def _door_floor(packed: PackedPlan, door: int) -> str:
    return packed.plan.floors[packed.state["original"]["doors"][door]["floor"]].name


def _origins(
    old_floors: Sequence[str],
    new_floors: Sequence[str],
    is_in_place: Callable[[int, int], bool],
    cost: Callable[[int, int], float],
) -> list[int | None]:
    """Pair the parts that are in place, and then the others as cheaply as can be.

    A search and an edit both keep parts in their order and put new ones last. Where that order still holds, it tells a
    part that has moved from one that has gone while another has come.
    """
    from scipy.optimize import linear_sum_assignment

    origins: list[int | None] = [
        next((k for k, name in enumerate(old_floors) if name == floor and is_in_place(k, new)), None)
        for new, floor in enumerate(new_floors)
    ]
    anchors = [(new, old) for new, old in enumerate(origins) if old is not None]
    is_in_order = [old for _, old in anchors] == sorted(old for _, old in anchors)

    def price(old: int, new: int) -> float:
        is_out_of_order = any((old < k) != (new < n) for n, k in anchors if new_floors[n] == new_floors[new])
        if old_floors[old] != new_floors[new]:
            return cost(old, new) + _OTHER_ROOMS
        return _NO_MATCH if is_in_order and is_out_of_order else cost(old, new)

    olds = [k for k in range(len(old_floors)) if k not in origins]
    news = [k for k, old in enumerate(origins) if old is None]
    prices = np.array([[min(price(old, new), _NO_MATCH) for old in olds] for new in news]).reshape(len(news), len(olds))
    for row, column in zip(*linear_sum_assignment(prices), strict=True):
        if prices[row, column] < _NO_MATCH:
            origins[news[row]] = olds[column]
    for new in news if is_in_order else ():
        is_last = not any(n > new and new_floors[n] == new_floors[new] for n, _ in anchors)
        earlier = [origins[n] for n in range(new) if new_floors[n] == new_floors[new]]
        if is_last and any(old is None or old > (origins[new] or 0) for old in earlier):
            origins[new] = None  # it comes after one that is new, or that it came before
    return origins
