"""Settings that users write and compiled code reads: the base of criteria and operators."""

import difflib
import inspect
import re
from collections.abc import Iterable, Mapping
from types import ModuleType
from typing import Annotated, Any, ClassVar, TypeVar, get_args

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from plans.errors import InputError

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, '"': 0.0254, "ft": 0.3048, "'": 0.3048}


def _metres(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("write a length, such as 0.9")
    if not isinstance(value, str):
        return value
    match = re.fullmatch(r"\s*(\d+(?:[.,]\d+)?)\s*(\S+)\s*", value)
    if not match or match[2].lower() not in _METRES:
        raise ValueError('write metres as a number, or a length such as "90 cm" or "32 in"')
    number, unit = match[1], match[2].lower()
    if unit in ("mm", "cm") and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", number):
        raise ValueError("its separator may mark thousands or decimals: leave it out, or write metres")
    return round(float(number.replace(",", ".")) * _METRES[unit], 9)


def _listed(value: object) -> object:
    return (value,) if isinstance(value, str) else value


def length(**bounds: Any) -> BeforeValidator:
    """Annotates a float as a length within bounds, which a file may also give as text with a unit."""
    return BeforeValidator(_metres, json_schema_input_type=Annotated[float, Field(**bounds)] | str)


Length = Annotated[float, Field(ge=0, le=10_000), length(ge=0, le=10_000)]
Share = Annotated[float, Field(ge=0, le=1)]
Amount = Annotated[float, Field(ge=0)]
Names = Annotated[tuple[str, ...], BeforeValidator(_listed, json_schema_input_type=str | list[str])]
Model = TypeVar("Model", bound=BaseModel)


class Parameters(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def as_record(self, constants: Mapping[str, Any] | None = None) -> np.void:
        """Pack the fields that are numbers or flags into a record, for compiled code to read.

        Parameters:
            constants: Further numbers and arrays to put in the record.
        """
        declared = {
            name: field.annotation(getattr(self, name))
            for name, field in type(self).model_fields.items()
            if field.annotation in (bool, int, float) and field.annotation is not None
        }
        # The field "unused" keeps a record from being empty.
        values = {name: np.asarray(value) for name, value in {**declared, **(constants or {}), "unused": 0}.items()}
        fields = [(name, value.dtype, value.shape) for name, value in sorted(values.items())]
        record = np.zeros(1, np.dtype(fields, align=True))[0]
        for name, value in values.items():
            record[name] = value
        return record


class Named(Parameters):
    """Profiles call it by `name`, which is its class's in snake case unless it sets one."""

    name: ClassVar[str]

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        cls.name = cls.__dict__.get("name") or re.sub(r"(?<=[a-z0-9])([A-Z])", r"_\1", cls.__name__).lower()


NamedType = TypeVar("NamedType", bound=Named)


def catalogue(base: type[NamedType], *families: ModuleType) -> dict[str, type[NamedType]]:
    """The public classes that some modules derive from a base, by name. Abstract classes are left out."""
    return {
        member.name: member
        for family in families
        for title, member in vars(family).items()
        if isinstance(member, type) and issubclass(member, base) and not inspect.isabstract(member)
        if member.__module__ == family.__name__ and not title.startswith("_")
    }


def checked(model: type[Model], values: Mapping[str, Any], place: str) -> Model:
    """A model from users' values, or an error that names the first wrong one."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        fault = error.errors()[0]
        # The last name in the fault's path is the key. What comes before the key is part of the place.
        *outer, last = fault["loc"] or [""]
        while outer and isinstance(last, int):
            last = outer.pop()
        place += "".join(f" {part + 1}" if isinstance(part, int) else f", {part}" for part in outer)
        key = str(last)
        if fault["type"] == "extra_forbidden":
            raise InputError(f'{place}: unknown setting "{key}". {suggestion(key, _keys(model, outer))}') from None
        if fault["type"] == "missing":
            raise InputError(f'{place}: "{key}" is missing. Add it.') from None
        cause = fault["msg"].removeprefix("Value error, ")
        subject = f'"{key}" cannot be {fault["input"]!r:.60}: ' if key else ""
        raise InputError(f"{place}: {subject}{cause[0].lower()}{cause[1:]}.") from None


def _keys(model: type[BaseModel], path: Iterable[str | int]) -> Iterable[str]:
    """The keys of the table that lies at a path in a model."""
    for name in (part for part in path if isinstance(part, str) and part in model.model_fields):
        kind = model.model_fields[name].annotation
        kinds = [each for each in (kind, *get_args(kind)) if isinstance(each, type) and issubclass(each, BaseModel)]
        model = kinds[0] if kinds else model
    return model.model_fields


def suggestion(word: str, known: Iterable[str]) -> str:
    names = sorted(known)
    nearest = difflib.get_close_matches(word.casefold(), names, n=1)
    return f'Did you mean "{nearest[0]}"?' if nearest else f"Choose from: {', '.join(names)}."
