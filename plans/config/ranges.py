"""Ranges and boxes as users write them in a brief or a façade."""

import math
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, model_validator

from plans.config.parameters import Length, Parameters
from plans.formats.text import fold_keys


def _plain(value: Any) -> Any:
    return " ".join(value.lower().split()) if isinstance(value, str) else value


AnyCase = BeforeValidator(_plain)
Name = Annotated[
    str, Field(min_length=1, max_length=100), BeforeValidator(lambda v: v.strip() if type(v) is str else v)
]
Number = Annotated[float, Field(ge=0, le=1e6, strict=True)]


class Table(Parameters):
    """Its keys may be in any case."""

    @model_validator(mode="before")
    @classmethod
    def _folded(cls, value: Any) -> Any:
        return fold_keys(value) if isinstance(value, dict) else value


def _any_form(schema: dict[str, Any]) -> None:
    """Widen a Range's JSON Schema to all three forms in which it may be written."""
    bound, table = schema["properties"]["least"], dict(schema)
    schema.clear()
    schema["anyOf"] = [bound, {"type": "array", "items": bound, "minItems": 2, "maxItems": 2}, table]


class Range(Table):
    """A number, [least, most], or a table with either."""

    model_config = ConfigDict(json_schema_extra=_any_form)

    least: Number = 0
    most: Number = math.inf

    @model_validator(mode="before")
    @classmethod
    def _from_any_form(cls, value: Any) -> Any:
        if isinstance(value, dict | Range):
            return value
        ends = value if isinstance(value, list | tuple) else (value, value)
        if len(ends) != 2:
            raise ValueError("write a number, [least, most] or { least = 3 }")
        return {"least": ends[0], "most": ends[1]}

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.least > self.most:
            raise ValueError("its least is more than its most")
        return self

    @property
    def is_free(self) -> bool:
        return (self.least, self.most) == (0, math.inf)

    def __str__(self) -> str:
        if self.least == self.most:
            return f"{self.least:g}"
        if self.least and self.most < math.inf:
            return f"{self.least:g} to {self.most:g}"
        return f"at most {self.most:g}" if self.most < math.inf else f"at least {self.least:g}"


class Lengths(Range):
    """A length, [least, most], or a table with either."""

    least: Length = 0
    most: Length = math.inf


def _with_area(box: tuple[float, ...]) -> tuple[float, ...]:
    west, south, east, north = box
    if mm(east) <= mm(west) or mm(north) <= mm(south):
        raise ValueError("write its lower left and upper right corners, as [x, y, x, y]")
    return box


Corners = Annotated[tuple[Length, Length, Length, Length], AfterValidator(_with_area)]


def mm(metres: float) -> int:
    return round(1000 * metres)


def as_list(value: Any) -> Any:
    """One table stands for a list of one."""
    return [value] if isinstance(value, dict) else value
