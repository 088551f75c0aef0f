"""`improver score`."""

import typer

import improver
from improver.cli import terminal
from improver.cli.options import Json, Picture, PlanFile, ProfileName, check_outputs, read_dwelling


def score(plan: PlanFile, profile: ProfileName = "standard", picture: Picture = None, json: Json = False) -> None:
    """Show where a plan fails a profile."""
    check_outputs([plan, profile], None, picture)
    wanted = improver.load_profile(profile)
    dwelling = read_dwelling(plan)
    verdict = improver.score(dwelling, wanted)
    if picture:
        improver.write_picture(dwelling, picture, verdict=verdict)
    terminal.show_notes(verdict.notes)
    if json:
        terminal.show_json(terminal.verdict_json(verdict))
    else:
        terminal.show_verdict(verdict)
    raise typer.Exit(0 if verdict.needs_met else 1)
