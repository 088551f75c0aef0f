"""The options that say how to read a plan, which several commands share."""

import functools
import inspect
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Annotated, Any

import typer

from improver.api.files import read_plan
from plans.errors import InputError
from plans.importing.entrances import candidates
from plans.model.plan import Plan
from plans.tracing.draw import draw


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Reading the plan")


@dataclass(frozen=True)
class PlanOptions:
    floor: Annotated[list[str] | None, _option("NAME", "Keep this floor, by name or number. May be repeated.")] = None
    dwelling: Annotated[str | None, _option("N", "Keep this dwelling, by its number or one of its rooms.")] = None
    entrance: Annotated[str | None, _option("ROOM|X,Y", "The front door, by its room or a point in metres.")] = None
    room: Annotated[list[str] | None, _option("NAME=TYPE", "Correct a room's type. May be repeated.")] = None
    units: Annotated[str | None, _option("UNIT", "A DXF's unit: m, cm, mm, in or ft.")] = None
    layer: Annotated[list[str] | None, _option("ROLE=NAME", "A DXF layer's role. May be repeated.")] = None

    @property
    def arguments(self) -> dict[str, Any]:
        """The keyword arguments for `read_plan`."""
        layers = defaultdict(list)
        for text in self.layer or []:
            role, name = _pair("--layer", text, text.partition("="), "walls=A-WALL")
            layers[role].append(name)
        types = dict(_pair("--room", text, text.rpartition("="), '"Room 1=bedroom"') for text in self.room or [])
        given = {"dwelling": self.dwelling, "entrance": self.entrance, "units": self.units}
        return given | {"floors": self.floor or (), "room_types": types, "layers": layers}

    def home(self, source: str) -> Plan:
        """One dwelling with an entrance, which is what can be scored."""
        plan = read_plan(source, one_dwelling=True, **self.arguments)
        if not any(door.entrance for floor in plan.floors for door in floor.doors):
            marking = ', or mark it with "entrance": true' if source.lower().endswith("json") else ""
            remedy = f"Name the front door with --entrance ROOM or --entrance X,Y{marking}."
            raise InputError(f"{source}: the plan has no entrance. {remedy} {candidates(draw(plan))}")
        return plan


def with_plan_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command's argument `plan_options` becomes one option for each field of `PlanOptions`."""

    @functools.wraps(command)
    def with_options(**given: Any) -> None:
        plan_options = PlanOptions(**{field.name: given.pop(field.name) for field in fields(PlanOptions)})
        command(plan_options=plan_options, **given)

    own = [each for each in inspect.signature(command).parameters.values() if each.name != "plan_options"]
    options = [*own, *inspect.signature(PlanOptions).parameters.values()]
    with_options.__annotations__ = {each.name: each.annotation for each in options}
    vars(with_options)["__signature__"] = inspect.Signature(options)
    return with_options


def _pair(option: str, text: str, parts: tuple[str, str, str], example: str) -> tuple[str, str]:
    if not all(part.strip() for part in parts):
        raise InputError(f"{option} {text}: write two things with = between them, such as {example}.")
    return parts[0].strip(), parts[2].strip()
