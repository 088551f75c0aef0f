"""The façades of a file: those that it describes, or those of the plan that it holds."""

import os
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

from improver.api.files import SAMPLE, read_elevations, read_plan
from improver.facade.deriving import derive
from improver.facade.obstacles import edge_distances
from improver.facade.wall import PanelRules, Wall, assumed_rules, read_wall
from plans.config.parameters import checked
from plans.errors import InputError
from plans.formats.text import read_bytes
from plans.model.plan import Plan
from plans.tracing.draw import draw

_SAMPLE = f"{SAMPLE}facade"


def is_described(source: str) -> bool:
    return source.casefold() == _SAMPLE or Path(source).suffix.lower() == ".toml"


def walls_of(
    source: str | os.PathLike[str] | Plan,
    panel: Mapping[str, Any],
    floor_height: float | None,
    reading: Mapping[str, Any],
) -> tuple[list[Wall], list[str]]:
    name = "" if isinstance(source, Plan) else os.fspath(source)
    if not is_described(name):
        rules, plan = (
            checked(PanelRules, panel, "panel"),
            source if isinstance(source, Plan) else read_plan(name, **reading),
        )
        try:
            walls, notes = derive(draw(plan), read_elevations(name), rules, floor_height)
        except InputError as error:
            raise InputError(f"{name or plan.name}: {error}") from None
        return walls, [*assumed_rules(rules), *notes]
    if floor_height is not None or any(reading.values()):
        raise InputError(f"{name}: this is a façade and no plan. Leave out the options that are for plans.")
    sample = files("improver.facade") / "sample.toml"
    wall, said = read_wall(sample.read_bytes() if name.casefold() == _SAMPLE else read_bytes(name), name, panel)
    edges = [
        key for key, each in wall.openings.items() if wall.panel.margin and 0 in edge_distances(wall, each).values()
    ]
    waived = [f"No margin is kept where an opening touches the façade's edge: {', '.join(edges[:10])}."] * bool(edges)
    return [wall if wall.name else wall.model_copy(update={"name": Path(name).stem})], [*said, *waived]
