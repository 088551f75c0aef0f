"""All that a program can lean on, a line for each thing. `python -m tests.promises.surface` prints the new lines."""

import dataclasses
import inspect
import sys
from pathlib import Path
from pkgutil import resolve_name

import typer

import improver
from criteria.catalogue import CRITERIA
from improver.cli import app
from improver.cli.schema import SCHEMAS
from improver.web.routes import create_app
from operators.catalogue import OPERATORS
from plans.kernel.tables import STATE
from plans.model.fixture_types import FIXTURE_TYPES
from plans.model.parts import LEAVES, LINK_TYPES, ROOM_TYPES

RELEASED = Path(__file__).with_name("released.txt")
# What docs/extending.md offers to compiled plug-ins.
_STATE_FIELDS = ("counts", "vertices", "walls", "rooms", "doors", "windows", "fixtures", "outlines", "standings")
_STATE_FIELDS += ("bodies", "body_count", "person", "place", "original")


def released():
    return set(RELEASED.read_text("utf-8").splitlines())


def surface():
    return {*python(), *commands(), *routes(), *files(), *names(), *state()}


def python():
    public = {name: getattr(improver, name) for name in improver.__all__}
    public |= {f"kernel.{name}": getattr(improver.kernel, name) for name in improver.kernel.__all__}
    for name, thing in public.items():
        yield f"python {name}"
        if inspect.isclass(thing):
            yield from _members(name, thing)
        elif callable(thing):
            yield from _parameters(name, getattr(thing, "py_func", thing))


def _members(name, kind):
    if dataclasses.is_dataclass(kind):
        yield from _parameters(name, kind)
    own = [
        base for base in kind.__mro__ if base.__module__.split(".")[0] in ("plans", "criteria", "operators", "improver")
    ]
    members = {member for base in own for member in vars(base)} | set(getattr(kind, "model_fields", ()))
    for member in members:
        if not member.startswith(("_", "model_")):
            yield f"python {name}.{member}"
            if inspect.isroutine(method := getattr(kind, member, None)):
                yield from _parameters(f"{name}.{member}", method)


def _parameters(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.name != "self" and not each.name.startswith("_"):
            where = "*" if each.kind is each.KEYWORD_ONLY else place
            yield f"python {name}({where}: {each.name}{'' if each.default is each.empty else '='})"


def state():
    for name in _STATE_FIELDS:
        yield from _fields(f"state {name}", STATE[name], nested=name != "original")
    for family, kinds in {"room": ROOM_TYPES, "fixture": FIXTURE_TYPES, "leaf": LEAVES, "link": LINK_TYPES}.items():
        yield from (f"state {family} {number} = {kind}" for number, kind in enumerate(kinds))


def _fields(path, dtype, nested=True):
    yield path
    for name in dtype.base.names or ():
        yield from _fields(f"{path}.{name}", dtype.base[name]) if nested else [f"{path}.{name}"]


def commands():
    yield from (f"command {flag}" for each in typer.main.get_command(app).params for flag in each.opts)
    for name, command in typer.main.get_command(app).commands.items():
        yield f"command {name}"
        for parameter in command.params:
            for flag in (*parameter.opts, *parameter.secondary_opts):
                yield f"command {name} {flag}{' required' * parameter.required}"


def routes():
    described = create_app(0).openapi()
    for path, methods in described["paths"].items():
        for method, route in methods.items():
            yield (name := f"route {method.upper()} {path}")
            yield from (f"{name} ?{parameter['name']}" for parameter in route.get("parameters", ()))
            if body := route.get("requestBody"):
                yield from _keys(f"{name} ", body["content"]["application/json"]["schema"], described)


def files():
    for kind, function in SCHEMAS.items():
        schema = resolve_name(function)()
        yield from _keys(f"file {kind} ", schema, schema)


def _keys(path, schema, root, within=()):
    """Each key of a JSON Schema, and each word that it offers."""
    if not isinstance(schema, dict):
        return
    if (reference := schema.get("$ref")) and reference not in within:
        target = root
        for step in reference.split("/")[1:]:
            target = target[step]
        yield from _keys(path, target, root, (*within, reference))
    for key, inner in schema.get("properties", {}).items():
        yield f"{path}.{key}"
        yield from _keys(f"{path}.{key}", inner, root, within)
    yield from (f"{path} = {word}" for word in schema.get("enum", ()))
    choices = [*schema.get("anyOf", ()), *schema.get("oneOf", ()), *schema.get("allOf", ())]
    for inner in (*choices, schema.get("items"), schema.get("additionalProperties")):
        yield from _keys(path, inner, root, within)


def names():
    for family, catalogue in {"criterion": CRITERIA, "operator": OPERATORS}.items():
        for name, kind in catalogue.items():
            yield f"{family} {name}"
            yield from (f"{family} {name} .{field}" for field in kind.model_fields)
    yield from (f"profile {name}" for name in improver.profile_names())
    yield from (f"sample {name}" for name in improver.sample_names())


if __name__ == "__main__":
    sys.stdout.writelines(f"{line}\n" for line in sorted(surface() - released()))
