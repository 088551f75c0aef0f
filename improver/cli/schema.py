"""`improver schema`."""

import json
import pkgutil
from typing import Annotated

import typer

from plans.config.parameters import suggestion
from plans.errors import InputError

# By name, so that only the one that is asked for is loaded.
SCHEMAS = {
    "plan": "plans.formats.plan_json:plan_schema",
    "profile": "criteria.profile_reader:profile_schema",
    "brief": "improver.synthesis.brief:brief_schema",
    "facade": "improver.facade.wall:facade_schema",
    "sweep": "improver.sweep.definition:sweep_schema",
    "case": "improver.case.schema:case_schema",
    "settings": "improver.search.recipe:recipe_schema",
}


def schema(kind: Annotated[str, typer.Argument(metavar="|".join(SCHEMAS))]) -> None:
    """Print the JSON Schema of one of the project's files."""
    if kind.casefold() not in SCHEMAS:
        raise InputError(f'There is no schema "{kind}". {suggestion(kind, SCHEMAS)}')
    print(json.dumps(pkgutil.resolve_name(SCHEMAS[kind.casefold()])(), indent=1))
