"""`improver score`."""

import typer

import improver
from improver.cli import reading, terminal
from improver.cli.options import Json, Picture, PlanFile, ProfileName, check_outputs


def score(
    plan: PlanFile,
    profile: ProfileName = "standard",
    picture: Picture = None,
    json: Json = False,
    floor: reading.Floors = None,
    dwelling: reading.Dwelling = None,
    entrance: reading.Entrance = None,
    room: reading.RoomTypes = None,
    units: reading.Units = None,
    layer: reading.Layers = None,
) -> None:
    """Show where a plan fails a profile."""
    check_outputs([plan, profile], None, picture)
    wanted = improver.load_profile(profile)
    home = reading.read(plan, floor, dwelling, entrance, room, units, layer, to_score=True)
    verdict = improver.score(home, wanted)
    if picture:
        improver.write_picture(home, picture, verdict=verdict)
    terminal.show_notes(verdict.notes)
    if json:
        terminal.show_json(terminal.verdict_json(verdict))
    else:
        terminal.show_verdict(verdict)
    raise typer.Exit(0 if verdict.needs_met else 1)
