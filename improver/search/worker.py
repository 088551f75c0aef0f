"""One worker's plan, and the batches of moves that the methods are made of."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from criteria.bed_placing import place_beds
from criteria.builtin.costs import price_of_works
from criteria.driving import NO_WAY_FOUND, drive, widest_chair
from criteria.evaluator import Evaluator
from criteria.grading import grade_move
from criteria.profile import Profile
from criteria.rank import Rank, sort_key
from improver.search.archive import Solution, added_to_archive, layout_of
from improver.search.diversity import set_earlier_plans
from improver.search.limit import SearchLimit
from improver.search.margins import raise_margins
from improver.search.moves import REPLAY, SAMPLE, WALK, run_moves
from improver.search.operator_set import WeightedOperator
from improver.search.settings import SearchSettings
from plans.driving.free_floor import narrow_entrances
from plans.kernel.jit import Record, address_of
from plans.kernel.layout.loading import settle_move
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan, copy_layout

STRICT = 1000.0  # a penalty at which no wish makes up for a millimetre of miss
BATCH = 512  # moves between looks at the clock, since no signal reaches compiled code
NEVER = 2**62  # a count of moves that is never reached
_MOST_TRIES = 20  # attempts at a valid move, for an operator that is nearly always refused
_FAIR_TRIAL = 100  # moves before an operator's record counts for much


class Worker:
    """One independent search, with its own State, random numbers and archive."""

    def __init__(
        self, plan: Plan, profile: Profile, operators: Sequence[WeightedOperator], settings: SearchSettings, seed: int
    ) -> None:
        self.packed, self.settings, self.operators = PackedPlan(plan), settings, operators
        self.evaluator = Evaluator(self.packed, profile)
        self.state, self.search = self.packed.state, self.packed.state["search"]
        self.rows = self.search["operators"][: len(operators)]
        self.stuck = False  # no operator finds a valid move
        self._parameters = [each.operator.as_record(each.operator.constants()) for each in operators]
        for row, each, parameters in zip(self.rows, operators, self._parameters, strict=True):
            row["apply"], row["parameters"], row["tries"] = each.apply.address, address_of(parameters), 1
            row["changes"], row["straightens"] = each.operator.changes, each.operator.straightens
        self.weights = np.array([each.weight or 1.0 for each in operators])
        self.rows["weight"] = self.weights = self.weights / self.weights.sum()
        self.search["operator_count"], self.search["steering"] = len(operators), settings.steering
        self.search["settle"], self.search["grade"] = settle_move.address, grade_move.address
        self.state["random"] = seed
        self.evaluator.grading["penalty"] = STRICT
        self._address = address_of(self.state)
        self._run(WALK, 0)  # compiles or loads the loop before any clock starts
        self.random = random.Random(seed)
        self.is_driven = widest_chair(profile) > 0
        self._is_shut_out = bool(narrow_entrances(plan, widest_chair(profile)))
        self.prices_reached: list[float] = []  # by each independent search
        self.best_price = math.inf  # of the first in the archive, for another thread to read
        self.swap: Callable[[Solution], Solution | None] = lambda _: None  # gives a best plan for another worker's
        self.rejections = 0  # plans that passed the quick measures, and in which the planner found a chair stopped
        self.input = self.confirmed()
        self._keep_as_best()
        self.archive = [self.input]  # of the search under way
        self.results: list[Solution] = []  # the best of each search so far
        self.fallbacks = [self.input]  # in case a result is not valid
        self.best_for_preview: Solution | None = None  # once set, it follows the best plan, for another thread to read

    @property
    def moves(self) -> int:
        return int(self.search["moves"])

    @property
    def best_rank(self) -> Rank:
        return min(self.archive[0].rank, self.rank_since_start, key=sort_key)

    @property
    def rank_since_start(self) -> Rank:
        """That of the best plan met since the last start."""
        return Rank(*self.search["best_rank"].tolist())

    @property
    def proven_rank(self) -> Rank:
        """The best rank so far, but for a claim that the needs are met which the planner has yet to confirm."""
        best = self.results[0].rank if self.results else self.best_rank
        if self.is_driven and best.needs_met and not self.results:
            best = self.archive[0].rank
        return best._replace(need_miss=best.need_miss + NO_WAY_FOUND) if self._is_shut_out else best

    @property
    def finished(self) -> bool:
        """Whether the search has a perfect score, has stagnated or cannot move."""
        idle = self.moves - self.search["last_best"]
        is_perfect = self.archive[0].rank.is_perfect or self.rank_since_start.is_perfect
        return self.stuck or is_perfect or idle >= (self.settings.stagnation or NEVER)

    def restore(self, layout: Record) -> None:
        self.evaluator.restore(layout)

    def start_from(self, solution: Solution) -> None:
        """Go to a solution, with nothing left over from the walk before."""
        self.restore(solution.layout)
        self.start_here()

    def start_here(self) -> None:
        self._keep_as_best()
        self.evaluator.grading["penalty"] = STRICT
        self.stuck = False
        self.search["last_gain"] = self.moves
        self.search["least_degradation"] = self.search["tabu_moves"] = 0

    def resume_from(self, layout: Record) -> None:
        """Search from an earlier solution. Works are still counted from the input."""
        self.restore(layout)
        place_beds(self.evaluator)  # the earlier search may have been for another profile
        self._keep_as_best()
        self.archive = [self.confirmed()]

    def start_alternative(self) -> None:
        """Start a search for a plan unlike the results so far. The profile must end with `Unlike`."""
        set_earlier_plans(self.evaluator.terms_bound[-1].parameters, [solution.changes for solution in self.results])
        self.restore(self.input.layout)
        self.archive = [Solution.of(self.state, self.evaluator.rank)]

    def start_method(self) -> None:
        self.start_from(self.archive[0])
        self.search["last_best"] = self.moves

    def best_since_start(self) -> Solution:
        """Go back to the best plan met since the last start. The planner has not seen it."""
        self.restore(self.state["best"])
        return Solution.of(self.state, self.evaluator.rank)

    def archive_best(self) -> Solution | None:
        """Add to the archive the best plan met since the last start. Returns it if the planner rejected it."""
        return self.archive_solution(self.best_since_start())

    def archive_solution(self, solution: Solution) -> Solution | None:
        """Add a solution to the archive. Returns it if the planner rejected it."""
        rejections = self.rejections
        # A plan that does not come first now never will, so the planner is spared.
        if sort_key(solution.rank) < sort_key(self.archive[0].rank):
            self.restore(solution.layout)
            solution = self.confirmed()
        self.archive = added_to_archive(self.archive, solution)
        if self.archive[0] is solution:
            self.best_price = self.price_of(solution)
        return solution if self.rejections > rejections else None

    def price_of(self, solution: Solution) -> float:
        """Infinity for a solution that does not meet the needs."""
        self.restore(solution.layout)
        return price_of_works(self.packed, self.evaluator.profile.prices) if solution.rank.needs_met else math.inf

    def note_price_of(self, solution: Solution) -> None:
        """Note what an independent search has come to. One for an alternative is after another price."""
        if not self.results:
            self.prices_reached.append(self.price_of(solution))

    def confirmed(self, learning: bool = True) -> Solution:
        """The plan as it is, ranked once the chairs have been driven through it. The search learns where they stop."""
        if not (self.is_driven and self.evaluator.rank.needs_met):
            return Solution.of(self.state, self.evaluator.rank)
        # Behind an entrance that is too narrow, the search still finds the works that would do once it is widened.
        drives = drive(self.evaluator, with_paths=False, any_entrance=self._is_shut_out)
        rank = self.evaluator.rank
        if learning and not rank.needs_met:
            self.rejections += 1
            raise_margins(self.evaluator, drives)
        self.evaluator.grade_afresh()
        return Solution.of(self.state, rank)

    def adapt_weights(self) -> None:
        """Give part of the weight to the operators in proportion to how often their moves have been gains."""
        success = self.weights * (self.rows["improved"] + 1) / (self.rows["valid"] + _FAIR_TRIAL)
        share = self.settings.adaptation
        self.rows["weight"] = (1 - share) * self.weights + share * success / success.sum()

    @contextmanager
    def only(self, name: str, slack: float) -> Iterator[bool]:
        """Draw one operator alone, and let it cost `slack`. Gives False if the search does not have it."""
        usual = self.rows["weight"].copy()
        chosen = np.array([each.operator.name == name for each in self.operators])
        if chosen.any():
            self.rows["weight"], self.search["slack"] = chosen / chosen.sum(), slack
        try:
            yield bool(chosen.any())
        finally:
            self.rows["weight"], self.search["slack"] = usual, 0.0

    @contextmanager
    def focused_on(self, rooms: Sequence[int]) -> Iterator[None]:
        """Aim moves at these rooms, and at any that fail. With no rooms, aim them as usual."""
        self.search["focus"][: len(rooms)], self.search["focus_count"] = rooms, len(rooms)
        try:
            yield
        finally:
            self.search["focus_count"] = 0

    def walk(
        self, limit: SearchLimit, temperature: float, moves: int = NEVER, accepted: int = NEVER, patience: int = NEVER
    ) -> int:
        """Make moves until a cap or the limit is reached, or `patience` moves bring no gain.

        Returns how many moves were accepted.
        """
        search = self.search
        accepted_before, last = int(search["accepted"]), self.moves + moves
        most_accepted = accepted_before + accepted
        search["temperature"], search["most_accepted"], search["patience"] = temperature, most_accepted, patience
        while search["accepted"] < most_accepted and self.moves - search["last_gain"] < patience:
            left = last - self.moves
            if left <= 0 or self.finished or not self._batch(WALK, limit.allows(min(BATCH, left))):
                break
        return int(search["accepted"]) - accepted_before

    def take_best_neighbour(self, limit: SearchLimit, neighbours: int) -> bool:
        """Move to the best of some neighbours. Returns False if none is better than the plan as it is."""
        self.search["best_energy"] = before = self.evaluator.energy
        self._sample_neighbours(limit, neighbours)
        if self.search["best_energy"] == before:
            return False
        self._run(REPLAY, 1)
        return True

    def calibrate(self, limit: SearchLimit) -> None:
        """Learn how often each operator is refused, and how much one move can cost (Bouzoubaa 2017, IV.5.3)."""
        self.search["best_energy"] = math.inf
        self._sample_neighbours(limit, self.settings.calibration)
        for row, each in zip(self.rows, self.operators, strict=True):
            if each.weight is None:
                row["tries"] = min(math.ceil((row["drawn"] + 1) / (row["valid"] + 1)), _MOST_TRIES)

    def _keep_as_best(self) -> None:
        copy_layout(self.state["best"], self.state)
        self.search["best_rank"] = self.evaluator.rank

    def _sample_neighbours(self, limit: SearchLimit, moves: int) -> None:
        last = self.moves + moves
        while not self.finished and self._batch(SAMPLE, limit.allows(min(BATCH, last - self.moves))):
            pass

    def _batch(self, mode: int, moves: int) -> bool:
        """Run one batch of moves. Returns whether any move was scored."""
        before = self.moves
        if moves > 0:
            self._run(mode, moves)
            self.stuck = self.moves == before
        if self.best_for_preview and not self.results:
            best = self.rank_since_start
            if sort_key(best) < sort_key(self.best_for_preview.rank):
                self.best_for_preview = Solution(best, self.best_for_preview.changes, layout_of(self.state["best"]))
        return self.moves > before

    def _run(self, mode: int, moves: int) -> None:
        run_moves(self._address, mode, moves)
        self.evaluator.raise_errors()
