"""What every criterion is."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from criteria.context import Context
from criteria.curve import Curve
from plans.config.parameters import Named, Names
from plans.kernel.tables import CLEARANCES, DOORS, FIXTURES, SHAPES, WALLS
from plans.model.fixture_types import FixtureType


@dataclass(frozen=True)
class Term:
    """A criterion as it applies to one room, or to the whole dwelling. `constants` join its parameters."""

    room: int | None
    curve: Curve
    constants: Mapping[str, Any] = field(default_factory=dict)
    label: str = ""


@dataclass(frozen=True)
class Measurement:
    """What a measure returned, with the `figure` and `detail` that it left in `state.place`."""

    value: float
    figure: float
    detail: float
    term: Term
    context: Context

    @property
    def setting(self) -> Context:
        """Another name for `context`."""
        return self.context


class Criterion(Named):
    """Its fields are its parameters. A subclass gives `measure`, `curve` and `explain`.

    `measure` is compiled, as `measure(state, room, parameters)`, or plain, as `measure(self, view, room_name)`.
    Infinity means that there is no way to measure it, and grades 0.
    """

    stage: ClassVar[int] = SHAPES
    local: ClassVar[bool] = True  # a room's figure depends on that room alone, so is kept while the room is untouched
    unit: ClassVar[float] = 1.0  # how much of the figure is as grave a miss as a metre of clearance
    remedies: ClassVar[int] = WALLS | DOORS | FIXTURES
    measured_in: ClassVar[str] = ""  # what a report writes after the figure
    is_a_lack: ClassVar[bool] = False  # the figure is what is missing, not what there is
    of_the_works: ClassVar[bool] = False  # it says nothing of a home while it holds, so a report then leaves it out
    measure: ClassVar[Any]

    def is_personal(self) -> bool:
        """Whether a household's members each need it judged for themselves."""
        return self.stage >= CLEARANCES

    def curve(self, setting: Context, room: int | None) -> Curve:
        raise NotImplementedError(f"{type(self).__name__} needs a curve")

    def constants(self, setting: Context, room: int | None) -> Mapping[str, Any]:
        """Numbers and fixed-length arrays for the measure, worked out once from the input."""
        return {}

    def explain(self, reading: Measurement) -> str:
        """The figure and its limit. The room's name is put before it."""
        return f"{self.name.replace('_', ' ')} {reading.value:.2f}"

    def terms(self, setting: Context) -> Iterable[Term]:
        return [Term(None, self.curve(setting, None), self.constants(setting, None))]

    def one_is_enough(self) -> bool:
        return False


class RoomCriterion(Criterion):
    """A criterion on each of some rooms, or with `any` on the best of them."""

    rooms: Names = ("indoor",)
    but: Names = ()
    preferring: FixtureType | None = None  # only those with this fixture, if any has one
    any: bool = False

    def subjects(self, setting: Context) -> list[int]:
        rooms = [room for room in setting.select(self.rooms) if room not in setting.select(self.but)]
        return [room for room in rooms if self.preferring in setting.fixtures_in(room)] or rooms

    def terms(self, setting: Context) -> Iterable[Term]:
        return [Term(room, self.curve(setting, room), self.constants(setting, room)) for room in self.subjects(setting)]

    def one_is_enough(self) -> bool:
        return self.any


class Lacking(RoomCriterion):
    """The measure is how much floor is lacking, in metres."""

    stage = CLEARANCES
    measured_in, is_a_lack = "m", True

    def curve(self, setting: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=0.6)
