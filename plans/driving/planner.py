"""Whether a chair gets from outside the entrance to a pose, by which path, and if not where it is stopped."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.driving.free_floor import clear_width, doorway, free_floor, indoor_rooms
from plans.driving.reach import FloorReach, Goal, Pose
from plans.kernel.jit import Record
from plans.kernel.measures.crossing import barred_doors
from plans.kernel.measures.door_turns import HANDS
from plans.kernel.tables import NONE
from plans.model.parts import rectangle

_AT_A_LINK = 0.4  # m from the end of a link, within which the chair can take it
_SHRINKINGS = (0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.3)  # m off the width and the length, to learn what a way lacks
_NARROWEST = 0.25  # m: no chair is shrunk below this

Legs = list[tuple[int, list[Pose]]]  # a path, floor by floor
Trips = dict[int, tuple[int, list[Goal]]]  # by any key: a floor, and some goals there of which any would do


class Stop(NamedTuple):
    """Where a chair is stopped: its path that far, about how much the way lacks, and the door there or NONE."""

    legs: Legs
    lack: float
    place: tuple[float, float]
    door: int


class Planner:
    """Drives a rectangle through the plan in a State, indoors only. The State must not change while it is in use."""

    def __init__(self, state: Record, body: Record, shrinking: float = 0.0, *, any_entrance: bool = False) -> None:
        self._state, self._body, self._any_entrance = state, body, any_entrance
        self.width, self.length = (max(float(body[size]) - shrinking, _NARROWEST) for size in ("width", "length"))
        self._floors: dict[int, FloorReach | None] = {}
        # For each link taken: the floor and the patch that it leads to, and the floor and the place where it starts.
        self._arrivals: list[tuple[int, BaseGeometry, int, Goal]] = []
        doors = state["doors"][: state["counts"]["doors"]]
        self._barred = barred_doors(state, body)
        self._links = [door for k, door in enumerate(doors) if door["link"] != NONE and k not in self._barred]
        for floor in sorted(set(doors["floor"][doors["entrance"]].tolist())):
            self.on_floor(floor)
        self._follow_links()

    def on_floor(self, floor: int) -> FloorReach | None:
        """None for a floor that has no indoor room."""
        if floor not in self._floors:
            link_rooms = {room for link in self._links for room in link["rooms"].tolist()}
            self._floors[floor] = None
            if rooms := indoor_rooms(self._state, floor, link_rooms):
                free = free_floor(self._state, floor, rooms, self.width, self._any_entrance, self._barred)
                self._floors[floor] = reach = FloorReach(free.area, self.width, self.length)
                for start in free.starts:
                    reach.start_in(start)
        return self._floors[floor]

    def reaches(self, floor: int, goal: Goal) -> bool:
        reach = self.on_floor(floor)
        return reach is not None and reach.reaches(goal)

    def path_to(self, floor: int, goal: Goal) -> Legs:
        """Empty if the chair does not get there."""
        reach = self.on_floor(floor)
        poses = reach.path_to(goal) if reach else []
        if not poses:
            return []
        for arrival_floor, patch, from_floor, link_end in self._arrivals:
            if arrival_floor == floor and shapely.contains_xy(patch, poses[0].x, poses[0].y):
                return [*self.path_to(from_floor, link_end), (floor, poses)]
        return [(floor, poses)]

    def forget_paths(self) -> None:
        """Free most of the memory, once only stops remain to be found."""
        for reach in filter(None, self._floors.values()):
            reach.forget_paths()

    def stops_before(self, trips: Trips) -> dict[int, Stop]:
        """Where the chair is stopped on each of some trips whose goals it does not reach.

        A smaller chair shows the way, and a trip is left out if even the smallest finds none. All the trips are taken
        together, so that only one smaller chair's grid is in memory at a time.
        """
        stops: dict[int, Stop] = {}
        for shrinking in _SHRINKINGS:
            if waiting := {key: trip for key, trip in trips.items() if key not in stops}:
                stops |= self._stops_shown_by(shrinking, waiting)
        return stops

    def _stops_shown_by(self, shrinking: float, trips: Trips) -> dict[int, Stop]:
        smaller = Planner(self._state, self._body, shrinking, any_entrance=self._any_entrance)
        paths = {key: smaller.first_path(floor, goals) for key, (floor, goals) in trips.items()}
        return {key: self._first_pinch(legs, shrinking) for key, legs in paths.items() if legs}

    def first_path(self, floor: int, goals: list[Goal]) -> Legs:
        """To the first of some goals that the chair gets to."""
        return next(filter(None, (self.path_to(floor, goal) for goal in goals)), [])

    def narrow_door_on(self, legs: Legs) -> Stop | None:
        """The first inner door on a path that the chair fits, but that is narrower than its user needs."""
        for leg, (floor, poses) in enumerate(legs):
            crossings = []
            for number, door in self._doors_on(floor):
                lack = float(self._body["door"]) - clear_width(door)
                inside = np.flatnonzero(shapely.contains_xy(doorway(door), *np.array(poses)[:, :2].T))
                if lack > 0.005 and not door["entrance"] and len(inside):
                    crossings.append((int(inside[0]), lack, (float(door["x"]), float(door["y"])), number))
            if crossings:
                step, lack, place, number = min(crossings)
                return Stop([*legs[:leg], (floor, poses[: step + 1])], lack, place, number)
        return None

    def _follow_links(self) -> None:
        waiting = [(link, side) for link in self._links for side in (0, 1)]
        while taken := [k for k, (link, side) in enumerate(waiting) if self._is_at(link, side)]:
            link, side = waiting.pop(taken[0])
            (from_floor, start), (floor, end) = _link_end(link, side), _link_end(link, 1 - side)
            reach = self.on_floor(floor)
            if reach and not reach.reaches(Goal(end)):
                self._arrivals.append((floor, end, from_floor, Goal(start)))
                reach.start_in(end)

    def _is_at(self, link: Record, side: int) -> bool:
        floor, patch = _link_end(link, side)
        return floor in self._floors and self.reaches(floor, Goal(patch))

    def _doors_on(self, floor: int) -> list[tuple[int, Record]]:
        doors = enumerate(self._state["doors"][: self._state["counts"]["doors"]])
        return [(k, door) for k, door in doors if door["alive"] and door["link"] == NONE and door["floor"] == floor]

    def _first_pinch(self, legs: Legs, lack: float) -> Stop:
        """Follow a smaller chair's path to the last place that the real one gets near."""
        leg, step = len(legs) - 1, len(legs[-1][1]) - 1
        for number, (floor, poses) in enumerate(legs):
            reach = self.on_floor(floor)
            if reach and (lost := reach.first_lost(poses)) is not None:
                leg, step = number, lost
                break
        floor, poses = legs[leg]
        chair, reach = footprint(poses[step], self.width, self.length), self.on_floor(floor)
        clash = chair.difference(reach.floor, grid_size=1e-6) if reach else chair
        place = (chair if clash.is_empty else max(shapely.get_parts(clash), key=shapely.area)).centroid
        doors = [(doorway(door).distance(chair), k, door) for k, door in self._doors_on(floor)]
        distance, door_number, door = min(doors, key=lambda each: each[:2], default=(1.0, NONE, None))
        if door is None or distance > HANDS:
            return Stop([*legs[:leg], (floor, poses[: step + 1])], lack, (place.x, place.y), NONE)
        if not door["entrance"] and clear_width(door) < self.width + HANDS:
            lack = float(self._body["door"]) - clear_width(door)
        return Stop([*legs[:leg], (floor, poses[: step + 1])], lack, (float(door["x"]), float(door["y"])), door_number)


def footprint(pose: Pose, width: float, length: float) -> Polygon:
    return rectangle((pose.x, pose.y), (np.cos(pose.heading), np.sin(pose.heading)), length, width)


def _link_end(link: Record, side: int) -> tuple[int, BaseGeometry]:
    floor, x, y = (link["far_floor"], link["tip_x"], link["tip_y"]) if side else (link["floor"], link["x"], link["y"])
    return int(floor), shapely.Point(x, y).buffer(_AT_A_LINK)
