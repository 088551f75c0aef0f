"""Mend the real flats for `wheelchair-circles`, and have the checker judge and price each result.

Takes a method's name, and then how many seeds to run.
"""

import json
import sys
import tempfile
from pathlib import Path

import improver
from bench.subjects import FLATS, SHARED, checker

SECONDS = 10.0


def main(method: str = "anneal", seeds: str = "3") -> None:
    if not (check := checker()):
        print("The real flats and their checker are not beside the project")
        return
    baseline = json.loads((SHARED / "real-plans/baseline.json").read_text())
    print("| Seed | Pass | Needs met | Met, yet inaccessible | Price | Baseline | Ratio |\n" + "| --- " * 7 + "|")
    for seed in range(int(seeds)):
        prices, met, wrong = {}, 0, 0
        for path in FLATS:
            result = improver.improve(
                improver.read_plan(path), "wheelchair-circles", method=method, seconds=SECONDS, seed=seed
            )
            with tempfile.TemporaryDirectory() as folder:
                improver.write_plan(result.plan, output := Path(folder, path.name))
                before, after = check.Drawing(path), check.Drawing(output)
            barriers = check.access_faults(after)
            met, wrong = met + result.needs_met, wrong + (result.needs_met and bool(barriers))
            if faults := barriers + check.renovation_faults(before, after):
                print(f"{path.stem}, seed {seed}: {'; '.join(faults)}", file=sys.stderr)
            else:
                prices[path.stem] = check.price(before, after)
        both = [name for name in prices if baseline[name]]
        ours, theirs = sum(prices[name] for name in both), sum(baseline[name] for name in both)
        figures = f"{len(prices)} of {len(FLATS)} | {met} | {wrong} | {ours:,.0f} | {theirs:,.0f} | {ours / theirs:.2f}"
        print(f"| {seed} | {figures} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
