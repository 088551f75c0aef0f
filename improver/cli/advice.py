"""The lines that tell someone at the terminal what was assumed, and what to try next."""

import shlex

from improver import Result, Verdict
from improver.cli import terminal

USUAL_PROFILE = "standard"
_COMPLETE_THE_PLAN = "add to the plan what it leaves out, as listed above. `improver serve` opens a page to draw it on"
_BY_OBSTACLE = {
    "budget": "raise the budget with --budget",
    "lock": "if a lock or a wall named above may give, change that in the plan",
    "stair": "see why each remedy for the stairs is not possible, above, then allow one or raise any --budget",
    "step": "check the heights of the step named above, and allow any remedy that --without rules out",
    "refusal": "allow the work that was refused",
    "time": "search for longer, such as with --seconds {seconds}",
}
_LONGER_SEARCH = 4  # times as long
_SHORTEST_ADVISED = 60  # s


def show_usual_profile(is_json: bool) -> None:
    """Says which profile stands in for one that was not given."""
    (terminal.say if is_json else terminal.show)(
        f'No --profile was given, so "{USUAL_PROFILE}" was used. It asks for a decent home, '
        "and allows for no disability. `improver profiles` lists the others, and `improver person` makes one."
    )


def show_next_after_score(verdict: Verdict, plan: str, profile: str) -> None:
    if verdict.failures:
        command = shlex.join(["improver", "improve", plan, "--profile", profile, "-o", "improved.json"])
        terminal.show(
            f"Next: find the least work that mends this. Add any options that you gave for the plan.\n  {command}"
        )
    elif not verdict.needs_met:
        terminal.show(f"Next: {_COMPLETE_THE_PLAN}.")


def show_next_after_search(result: Result) -> None:
    if result.needs_met:
        return
    steps = [_BY_OBSTACLE[kind] for kind in dict.fromkeys(each.kind for each in result.obstacles)]
    if result.after.failures and not steps:
        steps = [_BY_OBSTACLE["time"], "ask less in the profile"]
    advice = ["; or ".join(steps)] if steps else []
    if result.after.cannot_tell:
        advice.insert(0, _COMPLETE_THE_PLAN)
    seconds = max(_SHORTEST_ADVISED, round(_LONGER_SEARCH * result.search_seconds))
    terminal.show(f"Next: {'. Then '.join(advice).format(seconds=seconds)}.")
