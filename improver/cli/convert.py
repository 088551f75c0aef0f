"""`improver convert`."""

from pathlib import Path
from typing import Annotated

import typer

import improver
from improver.cli.options import OUTPUT_HELP, PlanFile, check_outputs
from improver.cli.plan_options import PlanOptions, with_plan_options


@with_plan_options
def convert(
    plan: PlanFile,
    output: Annotated[Path, typer.Argument(metavar="OUT", help=OUTPUT_HELP)],
    mobility: Annotated[str | None, typer.Option(metavar="P", help="Draw this profile's mobility graph.")] = None,
    *,
    plan_options: PlanOptions,
) -> None:
    """Write a plan in another format, or as a picture."""
    check_outputs([plan], None if mobility else output, output if mobility else None)
    home = plan_options.read(plan)
    if mobility:
        improver.write_picture(home, output, mobility=mobility)
    else:
        improver.write_plan(home, output)
    plan_options.show_notes(home.notes, home)
