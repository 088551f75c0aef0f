"""Lets several commands share a group of options, which is written once as a dataclass."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import fields
from typing import Any


def with_group(argument: str, command: Callable[..., None]) -> Callable[..., None]:
    """The command's `argument` becomes one option for each field of its class."""
    kind = inspect.signature(command).parameters[argument].annotation

    @functools.wraps(command)
    def with_options(**given: Any) -> None:
        group = kind(**{field.name: given.pop(field.name) for field in fields(kind)})
        command(**{argument: group}, **given)

    own = [each for each in inspect.signature(command).parameters.values() if each.name != argument]
    options = [each.replace(kind=each.KEYWORD_ONLY) for each in inspect.signature(kind).parameters.values()]
    with_options.__annotations__ = {each.name: each.annotation for each in (*own, *options)}
    vars(with_options)["__signature__"] = inspect.Signature([*own, *options])
    return with_options
