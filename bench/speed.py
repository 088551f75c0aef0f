"""How fast the wheelchair search runs: on one core, against the checker, on two workers, and on a large floor."""

import os
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import improver
from bench.subjects import FLATS, checker, wings
from improver import Plan, Result

SECONDS = 2.0  # for each plan
CHECKS = 20
ROUTED = ("ageing", "limited-effort", "exercise")
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def rates(runs: Sequence[Result]) -> tuple[float, float]:
    """Moves scored a second, and moves graded in full a second."""
    spent = sum(run.search_seconds for run in runs)
    return sum(run.scored_moves for run in runs) / spent, sum(run.graded_in_full for run in runs) / spent


def search(plan: Plan, workers: int, seconds: float = SECONDS, profile: str = "wheelchair") -> Result:
    return improver.improve(plan, profile, seconds=seconds, workers=workers)


def rate_alone(plan: Plan) -> float:
    return rates([search(plan, 1)])[0]


def peak_memory(plan: Plan) -> float:
    """Of the whole command with two workers, in MB."""
    with tempfile.TemporaryDirectory() as folder:
        improver.write_plan(plan, source := f"{folder}/in.json")
        options = ["--profile", "wheelchair", "--workers", "2", "-o", f"{folder}/out.json"]
        command = subprocess.Popen(
            [sys.executable, "-m", "improver", "improve", source, *options], stdout=subprocess.DEVNULL
        )
        return os.wait4(command.pid, 0)[2].ru_maxrss * _RSS_UNIT / 1e6


def yardstick() -> float | None:
    """Plans that the checker judges a second, once they are loaded."""
    if not (check := checker()):
        return None
    drawings, began = [check.Drawing(path) for path in FLATS], time.perf_counter()
    for drawing in drawings * CHECKS:
        check.access_faults(drawing)
    return len(drawings) * CHECKS / (time.perf_counter() - began)


def slowest_score(plans: Sequence[Plan]) -> float:
    """The most seconds that `score` takes, with its planner."""
    return max(timeit.timeit(partial(improver.score, plan, "wheelchair"), number=1) for plan in plans)


def first_run() -> float:
    """The seconds that the command takes when nothing has been compiled yet."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "improver", "improve", "sample:flat", "--profile", "wheelchair"]
        options, began = ["--moves", "1", "-o", f"{folder}/out.json"], time.perf_counter()
        subprocess.run([*command, *options], env=os.environ | {"IMPROVER_CACHE": folder}, stdout=subprocess.DEVNULL)
        return time.perf_counter() - began


def main() -> None:
    peak = peak_memory(wings(10))  # first, since a child starts with its parent's peak
    plans = [improver.read_plan(path) for path in FLATS or ["sample:flat"]]
    improver.improve(plans[0], "wheelchair", moves=1)
    # In turn, so that a machine whose speed drifts treats both alike.
    with ProcessPoolExecutor(2) as pool:
        turns = [(search(plan, 1), search(plan, 2), sum(pool.map(rate_alone, [plan, plan]))) for plan in plans]
    alone, paired, apart = zip(*turns, strict=True)
    (one, in_full), checks = rates(alone), yardstick()
    print(f"One core, {len(plans)} plans: {one:,.0f} scored moves a second, {in_full:,.0f} of them graded in full")
    if checks:
        print(f"The checker: {checks:,.0f} plans a second. Scored moves are {one / checks:.0f} times that")
    else:
        print("The real flats and their checker are not beside the project, so there is no yardstick")
    two, _ = rates(paired)
    print(f"Two workers: {two:,.0f} scored moves a second, {two / one:.2f} times one")
    print(
        f"Two separate processes, which is all that this machine gives: {sum(apart) / len(apart) / one:.2f} times one"
    )
    for profile in ROUTED:
        rate, _ = rates([search(plan, 1, SECONDS / 2, profile) for plan in plans])
        print(f"{profile}, which has routes: {rate:,.0f} scored moves a second, {one / rate:.1f} times fewer")
    print(f"The slowest score: {slowest_score(plans):.2f} s. The first run of all: {first_run():.0f} s")
    costs = {}
    for count in (1, 10):
        plan = wings(count)
        costs[count] = 1e6 / rates([search(plan, 1, 5 * SECONDS)])[0]
        print(f"{len(plan.rooms)} rooms: {costs[count]:.1f} µs a move, {costs[count] / costs[1]:.2f} times the first")
    print(f"Peak memory of the command, with two workers on the large floor: {peak:.0f} MB")


if __name__ == "__main__":
    main()
