"""`improver improve`."""

import threading
from pathlib import Path
from typing import Annotated, Any

import typer

import improver
from criteria.profile import REMEDIES
from improver.api.profiles import with_prices
from improver.cli import advice, terminal
from improver.cli.options import (
    OUTPUT_HELP,
    Json,
    Picture,
    PlanFile,
    PriceList,
    ProfileName,
    check_outputs,
)
from improver.cli.plan_options import PlanOptions, with_plan_options
from improver.cli.report_options import (
    ReportOptions,
    with_report_options,
)
from improver.cli.result_output import result_json, show_result
from improver.search.diversity import MAX_ALTERNATIVES

SettingsFile = Annotated[Path | None, typer.Option("--settings", metavar="FILE", help="Such as a sweep's best.toml.")]
_WITHOUT_HELP = f"Rule out one of {', '.join(REMEDIES)}. May be repeated."


@with_plan_options
@with_report_options
def improve(
    plan: PlanFile,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="OUT", help=OUTPUT_HELP)],
    profile: ProfileName = None,
    method: Annotated[
        str | None, typer.Option(metavar="M", help="random, fihc, bihc or anneal (default). Commas chain.")
    ] = None,
    seconds: Annotated[
        float | None, typer.Option(metavar="S", help="How long to search. By default, until searches agree.")
    ] = None,
    moves: Annotated[
        int | None, typer.Option(metavar="N", help="Score this many moves instead, for a repeatable run.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Fixes the random draws.")] = 0,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Searches side by side: one a core by default.")
    ] = None,
    budget: Annotated[float | None, typer.Option(metavar="AMOUNT", help="The most that the works may cost.")] = None,
    alternatives: Annotated[int, typer.Option(metavar="K", help="Plans unlike one another: OUT, OUT-2...")] = 1,
    setting: Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A search setting.")] = None,
    settings_file: SettingsFile = None,
    picture: Picture = None,
    json: Json = False,
    prices: PriceList = None,
    without: Annotated[list[str] | None, typer.Option(metavar="REMEDY", help=_WITHOUT_HELP)] = None,
    *,
    reporting: ReportOptions,
    plan_options: PlanOptions,
) -> None:
    """Find a better plan. Ctrl-C ends the search and writes the best so far."""
    is_usual, profile = profile is None, advice.USUAL_PROFILE if profile is None else profile
    files = [
        (_numbered(output, k), picture and _numbered(picture, k)) for k in range(min(alternatives, MAX_ALTERNATIVES))
    ]
    for pair in files:
        check_outputs([plan, profile], *pair)
    reports = reporting.files([plan, profile], [file for pair in files for file in pair], works=True)
    person_profile, settings = with_prices(improver.load_profile(profile), prices), _settings(setting or [])
    home, stop = plan_options.home(plan), threading.Event()
    with terminal.progress_line() as show, terminal.ctrl_c_sets(stop, show) as listen:
        result = improver.improve(
            home,
            person_profile,
            method=method,
            seconds=seconds,
            moves=moves,
            seed=seed,
            workers=workers,
            budget=budget,
            alternatives=alternatives,
            settings=settings,
            settings_file=settings_file,
            progress=listen,
            stop=stop,
            without=without or (),
        )
        for proposal, (target, _) in zip(result.alternatives, files, strict=False):
            improver.write_plan(proposal.plan, target, before=home, works=proposal.works, imperial=reporting.imperial)
    for proposal, (_, sheet) in zip(result.alternatives, files, strict=False):
        if sheet:
            improver.write_comparison(home, proposal.plan, sheet, verdicts=(result.before, proposal.after))
    reporting.write(reports, home, person_profile, result)
    if len(result.alternatives) < alternatives:
        terminal.say(f"Note: only {len(result.alternatives)} of {alternatives} plans were found that differ in kind.")
    plan_options.show_notes(result.after.notes, home)
    if is_usual:
        advice.show_usual_profile(json)
    if json:
        terminal.show_json(result_json(result, files))
    else:
        show_result(result, files)
        terminal.show_list("The report is in", reports)
        advice.show_next_after_search(result)
    raise typer.Exit(0 if result.needs_met else 1)


def _numbered(path: Path, rank: int) -> Path:
    return path.with_stem(f"{path.stem}-{rank + 1}") if rank else path


def _settings(pairs: list[str]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for pair in pairs:
        name, equals, value = pair.lower().partition("=")
        if not equals:
            raise improver.InputError(f"--set {pair}: write a name and a value, such as levels=30.")
        settings[name.strip().replace("-", "_")] = value.strip()
    return settings
