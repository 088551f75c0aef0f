"""`improver convert`."""

from pathlib import Path
from typing import Annotated

import typer

import improver
from improver.cli import reading, terminal
from improver.cli.options import WRITABLE, PlanFile, check_outputs


def convert(
    plan: PlanFile,
    output: Annotated[Path, typer.Argument(metavar="OUT", help=WRITABLE)],
    mobility: Annotated[str | None, typer.Option(metavar="P", help="Draw this profile's mobility graph.")] = None,
    floor: reading.Floors = None,
    dwelling: reading.Dwelling = None,
    entrance: reading.Entrance = None,
    room: reading.RoomTypes = None,
    units: reading.Units = None,
    layer: reading.Layers = None,
) -> None:
    """Write a plan in another format, or as a picture."""
    check_outputs([plan], None if mobility else output, output if mobility else None)
    home = reading.read(plan, floor, dwelling, entrance, room, units, layer, to_score=False)
    if mobility:
        improver.write_picture(home, output, mobility=mobility)
    else:
        improver.write_plan(home, output)
    terminal.show_notes(home.notes)
