"""How each command's help looks."""

from typing import Any

from typer.core import TyperCommand, TyperGroup

EXAMPLES = {
    "person": "improver person -o mother.toml",
    "score": "improver score sample:flat --profile wheelchair",
    "improve": "improver improve sample:flat --profile wheelchair -o mended.dxf",
    "sweep": "improver sweep sweep.toml -o results",
    "convert": "improver convert sample:flat flat.pdf",
    "serve": "improver serve --port 8000",
    "synthesize": "improver synthesize sample:cottage -o plans",
    "facade": "improver facade sample:facade -o panels",
    "profiles": "improver profiles wheelchair",
    "criteria": "improver criteria turning_circle",
    "starter": "improver starter mine.toml",
    "schema": "improver schema profile",
}


class _PlainFlags:
    """A flag takes no value, so its help shows no type."""

    def get_params(self, context: Any) -> Any:
        parameters = super().get_params(context)  # type: ignore[misc]
        for parameter in parameters:
            if getattr(parameter, "is_flag", False):
                parameter.metavar = ""
        return parameters


class Command(_PlainFlags, TyperCommand):
    pass


class Group(_PlainFlags, TyperGroup):
    pass
