"""Arguments that several commands take."""

import os
from pathlib import Path
from typing import Annotated

import typer

from improver.files import check_writable
from improver.pictures import PICTURES
from plans.errors import InputError

PlanFile = Annotated[
    str, typer.Argument(metavar="PLAN", help="A .ifc, .dxf, .sh3d, .geojson or .json, or sample:NAME.")
]
WRITABLE = "A .dxf, .ifc, .sh3d, .geojson, .json, .pdf, .svg or .png file."
ProfileName = Annotated[str, typer.Option("--profile", metavar="P", help="standard, wheelchair, or a .toml file.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Picture = Annotated[Path | None, typer.Option(metavar="FILE", help="Also draw the findings, as .svg or .png.")]


def check_outputs(inputs: list[str], plan: Path | None, picture: Path | None = None) -> None:
    """Before any work: each output can be written, and replaces no input and no other output."""
    if plan:
        check_writable(plan)
    if picture:
        check_writable(picture, PICTURES)
    if plan and picture and plan.resolve() == picture.resolve():
        raise InputError(f"{plan}: the plan and the picture cannot be one file. Give them two names.")
    for output in filter(None, (plan, picture)):
        if output.exists() and any(os.path.exists(source) and output.samefile(source) for source in inputs):
            raise InputError(f"{output}: this would replace an input. Give the output another name.")
