"""The options that say how to read a plan, which `score`, `improve` and `convert` share."""

from collections import defaultdict
from typing import Annotated, Any

import typer

from improver.files import read_plan
from plans.draw import draw
from plans.errors import InputError
from plans.importing.entrances import candidates
from plans.plan import Plan


def _option(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel="Reading the plan")


Floors = Annotated[list[str] | None, _option("--floor", "NAME", "Keep this floor, by name or number. May be repeated.")]
Dwelling = Annotated[str | None, _option("--dwelling", "N", "Keep this dwelling, by its number or one of its rooms.")]
Entrance = Annotated[str | None, _option("--entrance", "ROOM|X,Y", "The front door, by its room or a point in metres.")]
RoomTypes = Annotated[list[str] | None, _option("--room", "NAME=TYPE", "Correct a room's type. May be repeated.")]
Units = Annotated[str | None, _option("--units", "UNIT", "A DXF's unit: m, cm, mm, in or ft.")]
Layers = Annotated[list[str] | None, _option("--layer", "ROLE=NAME", "A DXF layer's role. May be repeated.")]


def read(
    source: str,
    floors: Floors,
    dwelling: Dwelling,
    entrance: Entrance,
    rooms: RoomTypes,
    units: Units,
    layers: Layers,
    *,
    to_score: bool,
) -> Plan:
    """A plan `to_score` is one dwelling with an entrance."""
    patterns = defaultdict(list)
    for text in layers or []:
        role, name = _pair("--layer", text, text.partition("="), "walls=A-WALL")
        patterns[role].append(name)
    types = dict(_pair("--room", text, text.rpartition("="), '"Room 1=bedroom"') for text in rooms or [])
    plan = read_plan(
        source,
        floors=floors or (),
        dwelling=dwelling,
        one_dwelling=to_score,
        entrance=entrance,
        room_types=types,
        units=units,
        layers=patterns,
    )
    if to_score and not any(door.entrance for floor in plan.floors for door in floor.doors):
        marking = ', or mark it with "entrance": true' * source.lower().endswith("json")
        remedy = f"Name the front door with --entrance ROOM or --entrance X,Y{marking}."
        raise InputError(f"{source}: the plan has no entrance. {remedy} {candidates(draw(plan))}")
    return plan


def _pair(option: str, text: str, parts: tuple[str, str, str], example: str) -> tuple[str, str]:
    if not all(part.strip() for part in parts):
        raise InputError(f"{option} {text}: write two things with = between them, such as {example}.")
    return parts[0].strip(), parts[2].strip()
