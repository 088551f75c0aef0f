"""`improver score`."""

import typer

import improver
from improver.api.profiles import with_prices
from improver.cli import advice, terminal
from improver.cli.options import (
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


@with_plan_options
@with_report_options
def score(
    plan: PlanFile,
    profile: ProfileName = None,
    picture: Picture = None,
    json: Json = False,
    prices: PriceList = None,
    *,
    reporting: ReportOptions,
    plan_options: PlanOptions,
) -> None:
    """Show where a plan fails a profile."""
    is_usual, profile = profile is None, advice.USUAL_PROFILE if profile is None else profile
    check_outputs([plan, profile], None, picture)
    reports = reporting.files([plan, profile], [picture], works=False)
    person_profile = with_prices(improver.load_profile(profile), prices)
    home = plan_options.home(plan)
    verdict = improver.score(home, person_profile)
    if picture:
        improver.write_picture(home, picture, verdict=verdict)
    reporting.write(reports, home, person_profile)
    plan_options.show_notes(verdict.notes, home)
    if is_usual:
        advice.show_usual_profile(json)
    if json:
        terminal.show_json(terminal.verdict_json(verdict))
    else:
        terminal.show_verdict(verdict)
        advice.show_next_after_score(verdict, plan, profile)
    raise typer.Exit(0 if verdict.needs_met else 1)
