"""Mend the real flats for a wheelchair, and have the independent checker try each result. Takes a method's name."""

import statistics
import sys
import tempfile
from pathlib import Path

import improver
from bench.subjects import FLATS, checker

SEEDS = range(3)
SECONDS = 10.0


def main(method: str = "anneal") -> None:
    if not (check := checker("check_living")):
        print("The real flats and their checker are not beside the project")
        return
    titles = "Seed", "Pass", "Needs met", "Met, yet unfit", "Met when scored again", "Median price", "Rejections"
    print(f"| {' | '.join(titles)} |\n" + "| --- " * len(titles) + "|")
    for seed in SEEDS:
        prices, passed, met, wrong, again, rejections = [], 0, 0, 0, 0, 0
        for path in FLATS:
            result = improver.improve(improver.read_plan(path), "wheelchair", method=method, seconds=SECONDS, seed=seed)
            with tempfile.TemporaryDirectory() as folder:
                improver.write_plan(result.plan, output := Path(folder, path.name))
                before, after = check.Drawing(path), check.Drawing(output)
                again += improver.score(improver.read_plan(output), "wheelchair").needs_met
            barriers = check.living_faults(after)
            if faults := barriers + check.signing_faults(before, after):
                print(f"{path.stem}, seed {seed}: {'; '.join(faults)}", file=sys.stderr)
            passed += not faults
            met += result.needs_met
            wrong += result.needs_met and bool(barriers)
            rejections += result.rejections
            prices.append(result.price)
        figures = f"{passed} of {len(FLATS)} | {met} | {wrong} | {again} | {statistics.median(prices):,.0f} EUR"
        print(f"| {seed} | {figures} | {rejections} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
