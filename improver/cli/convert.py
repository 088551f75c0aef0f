"""`improver convert` and `improver schema`."""

import json
from pathlib import Path
from typing import Annotated, Literal

import typer

import improver
from criteria.profile_file import profile_schema
from improver.cli import terminal
from improver.cli.options import PlanFile, check_outputs
from plans.formats.plan_json import plan_schema


def convert(
    plan: PlanFile,
    output: Annotated[Path, typer.Argument(metavar="OUT", help="A .json, .geojson, .svg or .png file.")],
    mobility: Annotated[str | None, typer.Option(metavar="P", help="Draw this profile's mobility graph.")] = None,
) -> None:
    """Write a plan in another format, or as a picture."""
    check_outputs([plan], None if mobility else output, output if mobility else None)
    dwelling = improver.read_plan(plan)
    if mobility:
        improver.write_picture(dwelling, output, mobility=mobility)
    else:
        improver.write_plan(dwelling, output)
    terminal.show_notes(dwelling.notes)


def schema(kind: Annotated[Literal["plan", "profile"], typer.Argument(case_sensitive=False)]) -> None:
    """Print the JSON Schema of a plan or of a profile."""
    print(json.dumps(plan_schema() if kind == "plan" else profile_schema(), indent=1))
