"""The entries of a case file, and their limits."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, ConfigDict, Field

from criteria.profile import remedies_named
from improver.search.diversity import MAX_ALTERNATIVES
from plans.config.parameters import Amount, Parameters

VERSION = 1
KIND = "plan-improver case"
MAX_PROPOSALS = MAX_ALTERNATIVES + 4  # a search adds one for each other way round the stairs
MAX_REFUSALS = 200
MAX_LINES = 1000
MAX_NOTES = 2000
FARTHEST_TRACED = 1000  # m from the picture's corner

_Point = tuple[float, float]
_Traced = Annotated[float, Field(ge=-FARTHEST_TRACED, le=FARTHEST_TRACED)]
_Span = Annotated[float, Field(gt=0, le=FARTHEST_TRACED)]
_Plan = Annotated[dict[str, Any], Field(description="As in a plan file, but that a floor may have no walls yet.")]


class NoteEntry(Parameters):
    text: str
    doubt: bool = False
    place: _Point | None = None
    floor: str | None = None


_Notes = Annotated[tuple[NoteEntry, ...], Field(max_length=MAX_NOTES)]


class WorkEntry(Parameters):
    kind: str
    description: str
    rooms: tuple[str, ...]
    floor: str
    place: _Point
    quantity: Amount
    price: float
    details: dict[str, Any] = {}  # noqa: RUF012


class ProposalEntry(Parameters):
    plan: _Plan


class LineEntry(Parameters):
    kind: Literal["wall", "door", "window"]
    start: tuple[_Traced, _Traced]
    end: tuple[_Traced, _Traced]
    thickness: Annotated[float, Field(ge=0, le=3)] = 0.1


class UnderlayEntry(Parameters):
    image: Annotated[str, Field(description="A PNG or a JPEG, in base 64.")]
    width: _Span
    height: _Span
    scaled: bool = False
    open: bool = True
    lines: Annotated[tuple[LineEntry, ...], Field(max_length=MAX_LINES)] = ()
    notes: _Notes = ()


class CaseFile(Parameters):
    model_config = ConfigDict(title=KIND)
    kind: Literal["plan-improver case"]
    version: Annotated[int, Field(ge=1, le=VERSION)]
    home: _Plan | None = None
    home_notes: _Notes = ()
    profile: Annotated[str, Field(description="The text of a profile's TOML file, which names nothing but built-ins.")]
    profile_notes: _Notes = ()
    answers: dict[str, Any] | None = None
    without: Annotated[tuple[str, ...], AfterValidator(remedies_named)] = ()
    refused: Annotated[tuple[WorkEntry, ...], Field(max_length=MAX_REFUSALS)] = ()
    proposals: Annotated[tuple[ProposalEntry, ...], Field(max_length=MAX_PROPOSALS)] = ()
    kept: Annotated[int, Field(ge=0)] = 0
    underlay: UnderlayEntry | None = None


def case_schema() -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **CaseFile.model_json_schema()}
