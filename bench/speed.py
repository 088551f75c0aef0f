"""How fast the wheelchair search runs: on one core, against the checker, on two workers, and on a large floor."""

import resource
import sys
import time
from collections.abc import Sequence

import improver
from bench.subjects import FLATS, checker, wings
from improver import Plan

SECONDS = 2.0  # for each plan
CHECKS = 20
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def rates(plans: Sequence[Plan], workers: int, seconds: float = SECONDS) -> tuple[float, float]:
    """Moves scored a second, and moves graded in full a second."""
    runs = [improver.improve(plan, "wheelchair", seconds=seconds, workers=workers) for plan in plans]
    spent = sum(run.search_seconds for run in runs)
    return sum(run.scored_moves for run in runs) / spent, sum(run.graded_in_full for run in runs) / spent


def yardstick() -> float | None:
    """Plans that the checker judges a second, once they are loaded."""
    if not (check := checker()):
        return None
    drawings, began = [check.Drawing(path) for path in FLATS], time.perf_counter()
    for drawing in drawings * CHECKS:
        check.access_faults(drawing)
    return len(drawings) * CHECKS / (time.perf_counter() - began)


def main() -> None:
    plans = [improver.read_plan(path) for path in FLATS or ["sample:flat"]]
    improver.improve(plans[0], "wheelchair", moves=1)
    (one, in_full), checks = rates(plans, 1), yardstick()
    print(f"One core, {len(plans)} plans: {one:,.0f} scored moves a second, {in_full:,.0f} of them graded in full")
    if checks:
        print(f"The checker: {checks:,.0f} plans a second. Scored moves are {one / checks:.0f} times that")
    else:
        print("The real flats and their checker are not beside the project, so there is no yardstick")
    two, _ = rates(plans, 2)
    print(f"Two workers: {two:,.0f} scored moves a second, {two / one:.2f} times one")
    costs = {}
    for count in (1, 10):
        plan = wings(count)
        costs[count] = 1e6 / rates([plan], 1, 5 * SECONDS)[0]
        print(f"{len(plan.rooms)} rooms: {costs[count]:.1f} µs a move, {costs[count] / costs[1]:.2f} times the first")
    rates([wings(10)], 2)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * _RSS_UNIT / 1e6
    print(f"Peak memory of all this, with two workers on the large floor: {peak:.0f} MB")


if __name__ == "__main__":
    main()
