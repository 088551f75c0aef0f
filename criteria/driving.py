"""Drive each occupant's chair to what the criteria found for it. The planner has the last word on a need."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import shapely

from criteria.builtin.cooking import ReachCounters
from criteria.builtin.manoeuvring import FreeRectangle
from criteria.builtin.reach import Reached, TurningCircle
from criteria.evaluator import Evaluator
from criteria.profile import Profile
from criteria.task import Task, occupants_of
from plans.driving.free_floor import box_outline, room_outline
from plans.driving.planner import Legs, Planner, Stop, Trips
from plans.driving.reach import Goal, Pose
from plans.driving.worktop import share_in_reach
from plans.kernel.geometry import FAR
from plans.kernel.jit import Record
from plans.kernel.measures.docking import MISSING, PLAY

NO_WAY_FOUND = 0.3  # m: what a way is taken to lack where not even a much smaller chair finds one
_AT_A_CIRCLE = 0.1  # m from the centre of a turning space
_IN_A_DOCK = 0.45 * PLAY  # m that a chair may stand off the centre of its dock


@dataclass(frozen=True)
class Drive:
    """One try at one term: the path so far as it goes, and what stops the chair if it does not arrive."""

    legs: Legs
    arrives: bool
    stop: Stop | None = None
    wanted: Pose | None = None  # where the chair would have to stand, if it does not arrive
    share: float | None = None  # of the worktop that is in reach
    lack: float = 0.0  # what the planner finds lacking although the term's own measure found nothing


def drive(evaluator: Evaluator, *, with_paths: bool, any_entrance: bool = False) -> dict[int, Drive]:
    """Try each term that its measure passes, and fail those where the chair is stopped. Returns the tries by term.

    `with_paths` also tries the tasks that have failed already, to learn where, and keeps the path to each task.
    `any_entrance` takes an entrance that is too narrow to have been widened.
    """
    state = evaluator.packed.state
    planner_for = cache(lambda body: Planner(state, state["bodies"][body], any_entrance=any_entrance))
    drives: dict[int, Drive] = {}
    unreached: dict[int, Trips] = defaultdict(dict)  # by body, and then by term
    for index, body in _driven_terms(evaluator):
        criterion, passes = evaluator.terms_bound[index].requirement.criterion, _passes(evaluator, index)
        if isinstance(criterion, ReachCounters):
            share = share_in_reach(planner_for(body), state, criterion.arm)
            drives[index] = Drive([], share >= criterion.share, share=share, lack=max(criterion.share - share, 0.0))
        elif passes:
            with_path = with_paths and isinstance(criterion, Task)
            drives[index] = _confirm(evaluator, index, planner_for(body), with_path, unreached[body])
        elif with_paths and isinstance(criterion, Task):
            drives[index] = _locate_failure(evaluator, index, planner_for(body), unreached[body])
    for body, trips in unreached.items():
        planner_for(body).forget_paths()
        for index, stop in planner_for(body).stops_before(trips).items():
            drives[index] = replace(drives[index], legs=stop.legs, stop=stop, lack=drives[index].lack and stop.lack)
    evaluator.block({index: each.lack for index, each in drives.items() if each.lack})
    return drives


def widest_chair(profile: Profile) -> float:
    return max(occupant.width for occupant in occupants_of(profile)[0])


def _driven_terms(evaluator: Evaluator) -> Iterator[tuple[int, int]]:
    """Each term that asks a driven body to get somewhere, with that body. A pack's rules say only what they say."""
    for requirement, row, span in evaluator.groups():
        criterion = requirement.criterion
        is_a_place = isinstance(criterion, TurningCircle | FreeRectangle | Reached) and criterion.is_personal()
        is_asked = isinstance(criterion, Task | ReachCounters) or (is_a_place and requirement.role == "need")
        if is_asked and evaluator.contexts[requirement.person].occupant.width:
            alive = (k for k in span if evaluator.grading["terms"][k]["value"] > -FAR)
            yield from ((k, int(row["person"])) for k in alive if evaluator.terms_bound[k].term.room is not None)


def _passes(evaluator: Evaluator, index: int) -> bool:
    return bool(evaluator.grading["terms"][index]["loss"] == 0)


def _goals(evaluator: Evaluator, index: int) -> tuple[int, list[Goal]]:
    """The floor, and the poses of which any would do. This measures the term again, so `state.place` is then its."""
    state, criterion = evaluator.packed.state, evaluator.terms_bound[index].requirement.criterion
    room = int(evaluator.grading["terms"][index]["room"])
    state["docks"]["recording"] = True
    evaluator.read(index)
    state["docks"]["recording"] = False
    if isinstance(criterion, Task):
        goals = [_goal_in(dock) for dock in state["docks"]["free"][: state["docks"]["count"]]]
    elif isinstance(criterion, Reached):
        goals = [Goal(room_outline(state, room))]
    else:
        goals = [Goal(shapely.Point(state["place"]["x"], state["place"]["y"]).buffer(_AT_A_CIRCLE))]
    return int(state["rooms"][room]["floor"]), goals


def _goal_in(dock: Record) -> Goal:
    middle = np.array(dock)
    middle["half_width"] = middle["half_depth"] = _IN_A_DOCK
    return Goal(box_outline(middle), _pose_in(dock).heading)


def _pose_in(dock: Record) -> Pose:
    return Pose(float(dock["x"]), float(dock["y"]), math.atan2(dock["uy"], dock["ux"]))


def _confirm(evaluator: Evaluator, index: int, planner: Planner, with_path: bool, unreached: Trips) -> Drive:
    """A trip that fails is added to `unreached`, for its stop to be found later."""
    floor, goals = _goals(evaluator, index)
    for goal in goals:
        if planner.reaches(floor, goal):
            return Drive(planner.path_to(floor, goal) if with_path else [], arrives=True)
    unreached[index] = floor, goals
    wanted = _pose_in(evaluator.packed.state["docks"]["best"]) if with_path else None
    return Drive([], False, None, wanted, lack=NO_WAY_FOUND)


def _locate_failure(evaluator: Evaluator, index: int, planner: Planner, unreached: Trips) -> Drive:
    """Drive towards a task that its measure fails: to a dock if one is free, and otherwise into its room."""
    state = evaluator.packed.state
    floor, goals = _goals(evaluator, index)
    if state["place"]["cause"] == MISSING:
        return Drive([], arrives=False)
    wanted = _pose_in(state["docks"]["best"])
    goals = goals or [Goal(room_outline(state, int(evaluator.grading["terms"][index]["room"])))]
    if not (legs := planner.first_path(floor, goals)):
        unreached[index] = floor, goals
    stop = planner.narrow_door_on(legs)
    return Drive(stop.legs if stop else legs, False, stop, wanted)
