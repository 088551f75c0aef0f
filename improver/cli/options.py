"""Arguments that several commands take."""

import os
from pathlib import Path
from typing import Annotated

import typer

from criteria.prices import COUNTRIES
from improver.api.files import check_writable
from improver.api.pictures import PICTURES
from plans.errors import InputError
from plans.formats.registry import READABLE, WRITABLE

PlanFile = Annotated[
    str, typer.Argument(metavar="PLAN", help=f"A {', '.join(READABLE)} file, a folder of scans, or sample:NAME.")
]
OUTPUT_HELP = f"A {', '.join(WRITABLE)} file."
ProfileName = Annotated[
    str | None,
    typer.Option(
        "--profile", metavar="P", help="A built-in name or a .toml file. Commas join several.", show_default="standard"
    ),
]
PriceList = Annotated[
    str | None,
    typer.Option(metavar="COUNTRY", help=f"The price list, in place of the profile's: {', '.join(COUNTRIES)}."),
]
Folder = Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Fixes the random draws.")]
TimeLimit = Annotated[float, typer.Option(metavar="S", help="The time limit. Ctrl-C too ends it with the best so far.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Picture = Annotated[Path | None, typer.Option(metavar="FILE", help="Also draw the findings, as .svg or .png.")]


def check_outputs(inputs: list[str], plan: Path | None, picture: Path | None = None) -> None:
    """Before any work: each output can be written, and replaces no input and no other output."""
    if plan:
        check_writable(plan)
    if picture:
        check_writable(picture, PICTURES)
    if plan and picture and os.path.realpath(plan) == os.path.realpath(picture):
        raise InputError(f"{plan}: the plan and the picture cannot be one file. Give them two names.")
    for output in filter(None, (plan, picture)):
        if os.path.exists(output) and any(os.path.exists(source) and output.samefile(source) for source in inputs):
            raise InputError(f"{output}: this would replace an input. Give the output another name.")
