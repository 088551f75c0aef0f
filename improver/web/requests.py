"""What the page may ask for."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

MAX_SECONDS = 600
MAX_ALTERNATIVES = 6
Index = Annotated[int, Field(ge=0)]
Amount = Annotated[float, Field(ge=0)]


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True)


class NameRequest(_Request):
    name: str


class ReadRequest(_Request):
    """The options of `read_plan`."""

    floors: tuple[str, ...] = ()
    dwelling: str | None = None
    units: str | None = None
    page: int | None = None
    region: str | None = None
    scale: str | None = None
    length: str | None = None


class EditRequest(_Request):
    """One change to one part. `revision` identifies the view from which `floor` and `index` were read."""

    revision: int
    floor: Index
    kind: Literal["room", "wall", "door", "fixture"]
    index: Index
    name: Annotated[str, Field(max_length=200)] | None = None
    type: str | None = None
    locked: bool | None = None
    bearing: bool | None = None
    entrance: bool | None = None
    width: float | None = None
    distance: float | None = None
    clear_width: float | None = None
    threshold: float | None = None
    step: float | None = None
    level: float | None = None


class Sizes(_Request):
    passage: float
    door: float
    turning: float
    stairs: bool


class AdjustRequest(_Request):
    """The sizes of each person, and the weight of each wish, in the order of the view."""

    revision: int
    people: tuple[Sizes, ...]
    weights: tuple[Amount, ...]
    budget: Amount | None


class SearchRequest(_Request):
    method: str = "anneal"
    seconds: Annotated[float, Field(gt=0, le=MAX_SECONDS)] = 10
    alternatives: Annotated[int, Field(ge=1, le=MAX_ALTERNATIVES)] = 1
    without: tuple[str, ...] = ()


class KeepRequest(_Request):
    revision: int
    index: Index
