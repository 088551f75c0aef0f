"""`improver score`."""

import typer

import improver
from improver.api.profiles import with_prices
from improver.cli import terminal
from improver.cli.options import (
    Imperial,
    Json,
    Language,
    Picture,
    PlanFile,
    PriceList,
    ProfileName,
    Report,
    check_outputs,
    report_files,
)
from improver.cli.plan_options import PlanOptions, with_plan_options


@with_plan_options
def score(
    plan: PlanFile,
    profile: ProfileName = "standard",
    picture: Picture = None,
    report: Report = None,
    language: Language = "en",
    imperial: Imperial = False,
    json: Json = False,
    prices: PriceList = None,
    *,
    plan_options: PlanOptions,
) -> None:
    """Show where a plan fails a profile."""
    check_outputs([plan, profile], None, picture)
    reports = report_files([plan, profile], [picture], report, language, works=False)
    person_profile = with_prices(improver.load_profile(profile), prices)
    home = plan_options.home(plan)
    verdict = improver.score(home, person_profile)
    if picture:
        improver.write_picture(home, picture, verdict=verdict)
    for file in reports:
        improver.write_report(home, person_profile, file, language=language, imperial=imperial)
    plan_options.show_notes(verdict.notes, home)
    if json:
        terminal.show_json(terminal.verdict_json(verdict))
    else:
        terminal.show_verdict(verdict)
    raise typer.Exit(0 if verdict.needs_met else 1)
