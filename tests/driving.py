"""Drive a plan with one operator at a time, and look inside its State."""

import math

import numpy as np
import pytest

from improver.search.moves import SAMPLE, WALK, run_moves
from improver.search.operator_set import WeightedOperator
from improver.search.settings import SearchSettings
from improver.search.worker import NEVER, Worker
from operators.catalogue import OPERATORS
from plans.kernel.tables import STATE
from plans.packing.unpack import unpack
from tests.builders import asking, every_criterion, profile

_TRANSIENT = {"scratch", "marks", "journal", "journal_size", "search", "random", "place", "docks", "person"}
_REFITTING = {"refit_bathroom", "remove_fixture", "trim_counter", "merge_wc"}
_ONE_A_ROOM = {"outlines", "spaces", "ways"}
_ARGUMENTS_OF_GRADING = {"limit", "complete"}


class Driver:
    def __init__(self, plan, seed=0, wanted=None, **parameters):
        """`parameters` are those of an operator, by its name."""
        operators = [WeightedOperator(kind(**parameters.get(name, {})), 1.0) for name, kind in OPERATORS.items()]
        self.input = plan
        self.refitted = False  # fixtures may have come and gone, so they no longer pair off with the input's
        self.worker = Worker(plan, wanted or every_criterion(plan), operators, SearchSettings(), seed)
        self.state, self.search, self.evaluator = self.worker.state, self.worker.search, self.worker.evaluator

    @property
    def plan(self):
        return unpack(self.worker.packed)

    def take(self, operator, moves=1):
        """Keep every valid move. Returns how many there were."""
        self.search["temperature"], self.search["most_accepted"], self.search["patience"] = math.inf, NEVER, NEVER
        taken = self._run(operator, WALK, moves)
        self.refitted |= bool(taken) and operator in _REFITTING
        return taken

    def try_and_undo(self, operator, moves, limit=math.inf):
        self.search["best_energy"] = limit
        return self._run(operator, SAMPLE, moves)

    def _run(self, operator, mode, moves):
        before = self.worker.moves
        self.worker.rows["weight"] = [name == operator for name in OPERATORS]
        run_moves(self.state, mode, moves)
        return self.worker.moves - before

    def figures(self, criterion):
        """What the State holds for one criterion, by room."""
        rooms, terms = self.worker.packed.rooms, self.evaluator.grading["terms"]
        own = [
            (k, each.term)
            for k, each in enumerate(self.evaluator.terms_bound)
            if each.requirement.criterion.name == criterion
        ]
        return {None if term.room is None else rooms[term.room].name: float(terms[k]["value"]) for k, term in own}

    def snapshot(self):
        """The bytes of all that a move must leave as it found it."""
        rooms, grading = self.state["counts"]["rooms"], self.state["grading"]
        parts = {name: self.state[name] for name in set(STATE.names) - _TRANSIENT - {"grading"}}
        parts |= {name: parts[name][:rooms] for name in _ONE_A_ROOM}
        parts |= {f"grading.{name}": grading[name] for name in set(grading.dtype.names) - _ARGUMENTS_OF_GRADING}
        return {name: bytes(np.asarray(part).reshape(-1).view(np.uint8)) for name, part in parts.items()}

    def check_undo(self, operator, moves):
        """Both when grading runs to its end, and when it is cut short."""
        before = self.snapshot()
        self.try_and_undo(operator, moves)
        self.try_and_undo(operator, moves, self.evaluator.energy)
        after = self.snapshot()
        changed = [name for name in before if before[name] != after[name]]
        assert not changed, f"undoing {operator} left changes in {changed}"

    def check_grades(self):
        terms, plan = self.evaluator.grading["terms"][: len(self.evaluator.terms_bound)], self.plan
        values, rank = terms["value"].copy(), self.evaluator.rank
        fresh = self.evaluator.grade_afresh()
        for k in np.flatnonzero(~np.isclose(values, terms["value"], rtol=0, atol=1e-6)):
            wired = self.evaluator.terms_bound[k]
            room = "the plan" if wired.term.room is None else self.worker.packed.rooms[wired.term.room].name
            name = wired.requirement.criterion.name
            raise AssertionError(f"{name} of {room} was kept as {values[k]}, and is {terms['value'][k]}")
        assert rank == pytest.approx(fresh, abs=1e-6)
        assert self.plan == plan, "settling afresh changed a settled plan"


def outcomes(plan, operator, count=20, first=None, **parameters):
    """Plans that are one valid move from this one, or from where a move of operator `first` led. None if it refuses."""
    driver = Driver(plan, wanted=profile(asking("area_at_least", "wish", area=9999)), **{operator: parameters})
    plans = []
    for _ in range(count):
        driver.worker.restore(driver.state["original"])
        assert first is None or driver.take(first)
        if driver.take(operator):
            plans.append(driver.plan)
        elif first is None:
            break
    return plans
