"""Rooms' floor areas (Bouzoubaa 2017, IV.3.2.1.2 and IV.3.2.2.2)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from criteria.context import Context
from criteria.criterion import Measurement, RoomCriterion
from criteria.curve import Curve
from plans.config.parameters import Names, Share
from plans.kernel.jit import Record, compiled
from plans.kernel.tables import WALLS
from plans.model.parts import MAIN_TYPES

Area = Annotated[float, Field(gt=0)]
LEAST_MAIN_ROOM = 9.0  # m²
# The project's own judgement of the least area at which a room still does its job, in m².
REASONABLE_AREAS = dict.fromkeys(MAIN_TYPES, LEAST_MAIN_ROOM) | {"kitchen": 4.0, "bathroom": 3.0, "wc": 1.0}
_OTHER_REASONABLE_AREA = 1.0  # m², for a type that the table lacks
_TOO_SMALL = 0.8  # the share of its least area at which a room grades 0


class _Area(RoomCriterion):
    unit = 3.0  # moving a wall of ordinary length by a metre gains this much
    remedies = WALLS
    measured_in = "m²"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        return state.rooms[room].area

    def explain(self, measurement: Measurement) -> str:
        points = measurement.term.curve.points
        full = [figure for figure, grade in points if grade == 1]
        _, first_grade = points[0]
        bound = "at most" if first_grade == 1 else "at least"
        limit = f"{full[0]:.2f} to {full[1]:.2f}" if len(full) == 2 else f"{bound} {full[0]:.2f}"
        return f"area {measurement.value:.2f} m², should be {limit} m²"


class AreaAtLeast(_Area):
    """The area is at least `area`."""

    area: Area
    purpose = "so that {room} is large enough"

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least(self.area)


class MainRoom(AreaAtLeast):
    """One main room has 9 m², as French law asks of a dwelling."""

    rooms: Names = ("main",)
    any: bool = True
    area: Area = LEAST_MAIN_ROOM
    purpose = "so that one main room is large enough"


class AreaAtMost(_Area):
    """The area is at most `area`."""

    area: Area
    purpose = "so that {room} is not too large"

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(self.area)


class AreaBetween(_Area):
    """The area is from `least` to `most`."""

    least: Area
    most: Area
    purpose = "so that {room} is of the size asked for"

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.least > self.most:
            raise ValueError('"least" is above "most": swap them')
        return self

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.between(self.least, self.most)


def _reasonable_area(context: Context, room: int) -> float:
    return min(REASONABLE_AREAS.get(context.packed.rooms[room].type, _OTHER_REASONABLE_AREA), context.input_area(room))


def _rooms_on_same_floor(context: Context, room: int | None) -> list[int]:
    floors = context.packed.state["original"]["rooms"]["floor"]
    return [other for other in context.select(["indoor"]) if floors[other] == floors[room]]


class Largest(_Area):
    """As large as can be, up to `area`: by default what is left once its floor's other rooms have a reasonable area."""

    area: Area | None = None
    purpose = "so that {room} is as large as can be"

    def curve(self, context: Context, room: int | None) -> Curve:
        rooms = _rooms_on_same_floor(context, room)
        spare = sum(context.input_area(other) - _reasonable_area(context, other) for other in rooms if other != room)
        return Curve.at_least(self.area or context.input_area(room) + spare, zero_at=0.0)


class Smallest(_Area):
    """As small as can be, down to `area`: by default the reasonable area for its type."""

    area: Area | None = None
    purpose = "so that {room} is as small as can be"

    def curve(self, context: Context, room: int | None) -> Curve:
        least = self.area or _reasonable_area(context, room or 0)
        whole = sum(context.input_area(other) for other in _rooms_on_same_floor(context, room))
        if not least:
            return Curve.at_most(0, whole)
        return Curve(((_TOO_SMALL * least, 0.0), (least, 1.0), (max(whole, least), 0.0)))

    def explain(self, measurement: Measurement) -> str:
        return f"area {measurement.value:.2f} m², should be as small as is reasonable"


class KeepsSize(_Area):
    """A room keeps a `share` of the area that it had, and the reasonable area for its type if it had that."""

    share: Share = 0.75
    of_the_works = True
    purpose = "so that {room} stays large enough"

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least(max(self.share * context.input_area(room), _reasonable_area(context, room or 0)))
