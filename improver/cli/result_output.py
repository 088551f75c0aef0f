"""What `improver improve` prints."""

import dataclasses
from itertools import chain, repeat
from pathlib import Path
from typing import Any

from improver import Proposal, Result, Work
from improver.cli import terminal
from improver.strategies.choices import TITLES

Files = list[tuple[Path, Path | None]]  # of each alternative: the plan and the picture


def result_json(result: Result, files: Files) -> dict[str, Any]:
    before, names = terminal.verdict_json(result.before), [str(file) for file, _ in files]
    written = zip(result.alternatives, chain(names, repeat(None)), strict=False)
    return _proposal_json(result) | {
        "before": {key: before[key] for key in before if key != "notes"},
        "alternatives": [_proposal_json(each) | {"file": name} for each, name in written],
        "obstacles": [dataclasses.asdict(obstacle) for obstacle in result.obstacles],
        "impossible": [dataclasses.asdict(obstacle) for obstacle in result.impossible],
        "scored_moves": result.scored_moves,
        "graded_in_full": result.graded_in_full,
        "search_seconds": result.search_seconds,
        "stopped": result.stopped,
        "searches": result.searches,
        "agreeing": result.agreeing,
        "rejections": result.rejections,
        "operators": [dataclasses.asdict(tally) for tally in result.operators],
    }


def _proposal_json(proposal: Proposal) -> dict[str, Any]:
    works = [dataclasses.asdict(work) for work in proposal.works]
    return terminal.verdict_json(proposal.after) | {
        "price": proposal.price,
        "price_range": proposal.price_range,
        "currency": proposal.currency,
        "works": works,
        "distance": proposal.distance,
        "strategy": proposal.strategy,
    }


def show_result(result: Result, files: Files) -> None:
    terminal.show_list("Before, it failed on", result.before.failures)
    _show_works(result)
    terminal.show_verdict(result.after)
    terminal.show_list("In the way", result.obstacles)
    terminal.show_list("Not possible", result.impossible)
    if not (result.needs_met or result.obstacles or result.stopped or result.after.cannot_tell):
        terminal.show("No lock or budget was found to be in the way.")
    ending = "Stopped after" if result.stopped else "Scored"
    terminal.show(f"{ending} {result.scored_moves:,} moves in {result.search_seconds:.1f} s.")
    if result.needs_met and result.works and result.searches:
        terminal.show(_agreement(result))
    _show_files(*files[0])
    for number, other in enumerate(result.alternatives[1:], 2):
        how = (
            f"is {TITLES[other.strategy]}"
            if other.strategy != result.strategy
            else f"is {other.distance:.2f} from the first"
        )
        terminal.show(f"\nAlternative {number} scores {other.score:.3f}, and {how}.")
        terminal.show_list("Fails", other.after.failures)
        _show_works(other)
        if number <= len(files):
            _show_files(*files[number - 1])
        else:
            terminal.show(f"Give --alternatives {number} to have its plan written.")


def _agreement(result: Result) -> str:
    count = f"{result.agreeing} of {result.searches} independent searches came within 1% of this price."
    return count if result.agreeing > 1 else f"{count} A longer search may find a lower one."


def _show_works(proposal: Proposal) -> None:
    low, high = proposal.price_range
    total = f"{proposal.price:,.0f} {proposal.currency}".rstrip()
    spread = f" (from {low:,.0f} to {high:,.0f})" if low != high else ""
    strategy = f" for {TITLES[proposal.strategy]}" if proposal.strategy else ""
    terminal.show_list(f"Works{strategy}, {total} in all{spread}", map(_line, proposal.works))


def _line(work: Work) -> str:
    return f"{work.price:7,.0f}  {work}" + (f"\n{'':13}{work.purpose}" if work.purpose else "")


def _show_files(plan: Path, picture: Path | None) -> None:
    terminal.show(f"The plan is in {plan}")
    if picture:
        terminal.show(f"The before-and-after picture is in {picture}")
