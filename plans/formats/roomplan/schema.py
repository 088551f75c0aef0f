"""The JSON that Swift writes for a scan. What iOS 17 added is optional, and what is not needed is ignored."""

import math
from typing import Annotated, Any

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from plans.errors import InputError

MAX_ELEMENTS = 1000  # of one kind in one home
MAX_CORNERS = 500  # of one surface
MAX_DISTANCE = 1000.0  # m from the origin
_MAX_WRAPPERS = 3  # objects or lists that an app may put round its scans
_MAX_SKEW = 0.05  # of a transform's axes from unit length and right angles


def _case(value: Any) -> Any:
    """Swift writes the case of an enumeration as the one key of an object."""
    name = next(iter(value), "") if isinstance(value, dict) else value
    return name.lower() if isinstance(name, str) else name


def _flat(value: Any) -> Any:
    is_nested = isinstance(value, list) and all(isinstance(column, list) for column in value)
    return [number for column in value for number in column] if is_nested else value


def _radians(value: Any) -> Any:
    """A Measurement has a value and a unit, whose coefficient turns it into degrees."""
    if not isinstance(value, dict):
        return value
    try:
        unit = value.get("unit", {})
        coefficient = unit.get("converter", {}).get("coefficient") or (1 if unit.get("symbol") == "°" else None)
        return math.radians(value["value"] * coefficient) if coefficient else value["value"]
    except (AttributeError, KeyError, TypeError):
        raise ValueError("it should be an angle") from None


Number = Annotated[float, Field(ge=-MAX_DISTANCE, le=MAX_DISTANCE)]
Size = Annotated[float, Field(ge=0, le=MAX_DISTANCE)]
Case = Annotated[str, BeforeValidator(_case)]
Angle = Annotated[Number, BeforeValidator(_radians)]


class _Model(BaseModel):
    model_config = ConfigDict(frozen=True, alias_generator=lambda name: name.replace("_", ""))

    @model_validator(mode="before")
    @classmethod
    def _with_plain_keys(cls, members: Any) -> Any:
        if not isinstance(members, dict):
            return members
        return {key.lower().replace("_", ""): value for key, value in members.items() if value is not None}


class Curve(_Model):
    """An arc in its surface's own x and z."""

    radius: Size
    start_angle: Angle
    end_angle: Angle
    center: tuple[Number, Number] = (0.0, 0.0)


class Element(_Model):
    """A surface or an object: a box about the origin of its own frame, whose y is up and whose z is its front."""

    dimensions: tuple[Size, Size, Size]
    transform: Annotated[list[Number], BeforeValidator(_flat), Field(min_length=16, max_length=16)]
    category: Case = ""
    confidence: Case = "high"
    story: int | None = None
    curve: Curve | None = None
    polygon_corners: Annotated[list[tuple[Number, Number, Number]], Field(max_length=MAX_CORNERS)] = []

    @model_validator(mode="after")
    def _is_rigid(self) -> "Element":
        axes = self.matrix[:3, :3]
        if np.abs(axes.T @ axes - np.eye(3)).max() > _MAX_SKEW or np.abs(self.matrix[3, :3]).max() > _MAX_SKEW:
            raise ValueError("its transform should turn and move it, and be written column by column")
        return self

    @property
    def matrix(self) -> np.ndarray:
        return np.array(self.transform).reshape(4, 4).T

    @property
    def bottom(self) -> float:
        return float(self.matrix[1, 3]) - self.dimensions[1] / 2

    @property
    def top(self) -> float:
        return self.bottom + self.dimensions[1]


class Section(_Model):
    center: tuple[Number, Number, Number]
    label: Case = ""
    story: int | None = None


Elements = Annotated[list[Element], Field(max_length=MAX_ELEMENTS)]


class Scan(_Model):
    """A `CapturedRoom`, or a `CapturedStructure`, which holds its rooms and also their elements merged."""

    walls: Elements = []
    doors: Elements = []
    openings: Elements = []
    windows: Elements = []
    floors: Elements = []
    objects: Elements = []
    sections: Annotated[list[Section], Field(max_length=MAX_ELEMENTS)] = []
    rooms: Annotated[list["Scan"], Field(max_length=MAX_ELEMENTS)] = []
    story: int = 0


def scans_in(document: Any, source: str) -> list[Scan]:
    """List the scans in a document, which is one scan or an app's own list or object round some."""
    try:
        return [Scan.model_validate(each) for each in _unwrapped(document, _MAX_WRAPPERS)]
    except ValidationError as error:
        fault = error.errors()[0]
        path = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in fault["loc"]).lstrip(".")
        reason = fault["msg"].removeprefix("Value error, ")
        raise InputError(f"{source}, {path}: {reason[0].lower()}{reason[1:]}. Export the scan again.") from None


def _unwrapped(value: Any, depth: int) -> list[Any]:
    if isinstance(value, dict):
        if any(key.lower() == "walls" for key in value):
            return [value]
        value = list(value.values())
    if not isinstance(value, list) or depth == 0:
        return []
    return [scan for member in value for scan in _unwrapped(member, depth - 1)]
