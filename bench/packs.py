"""How many of the real flats each rule pack's needs can be met in. Takes the packs' names."""

import statistics
import sys

import improver
from bench.subjects import FLATS

SECONDS = 4.0


def main(*packs: str) -> None:
    plans = [improver.read_plan(path) for path in FLATS or ["sample:flat"]]
    print("| Pack | Met as drawn | Met after works | Median price |\n" + "| --- " * 4 + "|")
    for pack in packs or ("france", "ada"):
        results = [improver.improve(plan, pack, seconds=SECONDS) for plan in plans]
        for plan, result in zip(plans, results, strict=True):
            if not result.needs_met:
                print(f"{plan.name}: {result.after.failures[0]}", file=sys.stderr)
        drawn, prices = sum(r.before.needs_met for r in results), [r.price for r in results if r.needs_met]
        print(
            f"| `{pack}` | {drawn} | {len(prices)} of {len(plans)} | {statistics.median(prices or [0]):,.0f} |",
            flush=True,
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
