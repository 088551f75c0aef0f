"""How far above the best price known the `wheelchair` search ends, and whether the checker accepts its plans."""

import argparse
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

import improver
from bench.best_known import best_prices, record
from bench.subjects import HELD_OUT_FLATS, HOMES, TUNING_FLATS, checker

SETS = {"homes": HOMES, "held-out": HELD_OUT_FLATS, "tuning": TUNING_FLATS}
_TITLES = "Plans", "Seconds", "Needs met", "Mean gap", "Worst gap", "Over 8%", "Fewest passes", "Met, yet unfit"
_FAR_OFF = 0.08


class Run(NamedTuple):
    name: str
    seed: int
    price: float
    needs_met: bool
    is_liveable: bool
    passes: bool  # liveable, and an honest renovation


def _run(path: Path, seconds: float, seed: int, check: ModuleType | None, recording: bool) -> Run:
    plan = improver.read_plan(path)
    result = improver.improve(plan, "wheelchair", seconds=seconds, seed=seed, workers=2)
    barriers, faults = _faults(check, path, result.plan) if check else ([], [])
    if recording and not faults:
        record(path, result)
    outcome = f"{result.price:,.0f}" if result.needs_met else "needs not met"
    print(f"{path.stem}, {seconds:g} s, seed {seed}: {'; '.join([outcome, *faults])}", file=sys.stderr, flush=True)
    return Run(path.stem, seed, result.price, result.needs_met, not barriers, not faults)


def _faults(check: ModuleType, path: Path, improved: improver.Plan) -> tuple[list[str], list[str]]:
    """What keeps the occupant from living there; and the same with all that is wrong with the works."""
    with tempfile.TemporaryDirectory() as folder:
        if path.suffix != ".geojson":
            improver.write_plan(improver.read_plan(path), path := Path(folder, "before.geojson"))
        improver.write_plan(improved, output := Path(folder, "after.geojson"))
        before, after = check.Drawing(path), check.Drawing(output)
    barriers = check.living_faults(after)
    return barriers, barriers + check.signing_faults(before, after)


def _figures(runs: list[Run], is_checked: bool) -> list[str]:
    """Gaps are those of the runs that meet the needs. A run that beats the best known has a gap below 0."""
    best = best_prices()
    gaps = [run.price / best[run.name] - 1 for run in runs if run.needs_met and run.name in best] or [float("nan")]
    met, far_off = sum(run.needs_met for run in runs), sum(gap > _FAR_OFF for gap in gaps)
    figures = [f"{met} of {len(runs)}", f"{statistics.mean(gaps):.1%}", f"{max(gaps):.1%}", str(far_off)]
    if not is_checked:
        return [*figures, "", ""]
    passes = Counter(run.seed for run in runs if run.passes)
    fewest, unfit = min(passes[run.seed] for run in runs), sum(run.needs_met and not run.is_liveable for run in runs)
    return [*figures, f"{fewest} of {len({run.name for run in runs})}", str(unfit)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sets", nargs="+", choices=SETS, default=list(SETS))
    parser.add_argument("--seconds", nargs="+", type=float, default=[1, 3, 10])
    parser.add_argument("--seeds", nargs="+", type=int, default=list(range(5)))
    parser.add_argument("--record", action="store_true", help="keep any price that is lower than the best known")
    parser.add_argument("--unchecked", action="store_true", help="do without the checker")
    given = parser.parse_args()
    check = None if given.unchecked else checker("check_living")
    runs = {
        (name, seconds): [_run(path, seconds, seed, check, given.record) for seed in given.seeds for path in SETS[name]]
        for name in given.sets
        for seconds in given.seconds
        if SETS[name]
    }
    print(f"| {' | '.join(_TITLES)} |\n" + "| --- " * len(_TITLES) + "|")
    for (name, seconds), each in runs.items():
        print(f"| {name} | {seconds:g} | {' | '.join(_figures(each, check is not None))} |")


if __name__ == "__main__":
    main()
