"""A work that the user will not have, told by its place so that it outlasts corrections to the plan."""

import math
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from pydantic import Field

from improver.renovation.works import Work
from plans.config.parameters import Parameters, checked
from plans.errors import InputError
from plans.geometry.faces import Segment
from plans.geometry.lines import line_through
from plans.model.limits import MAX_WALLS
from plans.model.parts import Point

MOST_REFUSALS = 64
NEAR = 0.5  # m by which a correction may have moved a door or a fixture
_BESIDE = 0.3  # m: the same for a wall
_SHARED = 0.02  # m of their length that two walls must have in common
_Coordinate = Annotated[float, Field(ge=-1e8, le=1e8)]
# What a refusal of each kind of work protects or forbids. Any other kind stands for itself.
_SUBJECTS = {
    "new_wall": ("wall_built", "boundary"),
    "door": tuple(
        f"door_{each}" for each in ("closed", "moved", "widened", "narrowed", "rehung", "replaced", "removed")
    ),
    "fixture": (
        "fixture_moved",
        "fixture_renewed",
        "fixture_replaced",
        "fixture_removed",
        "counter_shortened",
        "counter_refitted",
    ),
    "new_fixture": ("fixture_added", "shower_added"),
    "room": ("room_merged", "room_moved"),
    "stairlift": ("stairlift", "curved_stairlift"),
}
_OTHER_KINDS = ("wall_down", "door_added", "threshold_lowered", "ramp", "step_lift", "lift")
_SUBJECT_OF = {kind: subject for subject, kinds in _SUBJECTS.items() for kind in kinds}
_SUBJECT_OF |= {kind: kind for kind in (*_OTHER_KINDS, "bedroom_made", "shower_room_made", "unpriced")}


class Refusal(Parameters):
    """A refusal is a work that a search must not make. `Refusal.of(work)` makes one.

    Attributes:
        kind: The work's kind.
        description: The work in words.
        floor: The name of its floor.
        rooms: The names of its rooms.
        place: Where on the plan it was.
        site: Where the thing that it alters is in the home, as in `Work`.
        fixture: The type of that thing, if it is a fixture.
    """

    kind: str
    description: str = ""
    floor: str
    rooms: tuple[str, ...] = ()
    place: tuple[_Coordinate, _Coordinate]
    site: Annotated[tuple[tuple[_Coordinate, _Coordinate], ...], Field(max_length=2 * MAX_WALLS)] = ()
    fixture: str = ""

    @classmethod
    def of(cls, source: "Work | Refusal | Mapping[str, Any]") -> "Refusal":
        """Make a refusal of a work, or read one from its JSON.

        Parameters:
            source: A `Work`, or what `as_json` gave.

        Raises:
            InputError: The source is neither.
        """
        if isinstance(source, Work):
            rooms = source.rooms
            if source.kind == "room_merged":  # the room that takes the other in is not the one to keep
                rooms = tuple(name for name in rooms if name != source.details.get("room"))
            shared = {name: getattr(source, name) for name in ("kind", "description", "floor", "place", "site")}
            source = shared | {"rooms": rooms, "fixture": source.details.get("fixture", "")}
        if not isinstance(source, Refusal | Mapping):
            raise InputError("Only a work can be refused. Take one from a proposal's works.")
        refusal = source if isinstance(source, Refusal) else checked(cls, source, "the refusal")
        if refusal.kind not in _SUBJECT_OF:
            raise InputError(f'There is no kind of work "{refusal.kind}" to refuse. Take one from a proposal\'s works.')
        return refusal

    def as_json(self) -> dict[str, Any]:
        """Give the refusal as plain data, for `json.dumps`."""
        return self.model_dump(mode="json")

    @property
    def subject(self) -> str:
        """What is protected or forbidden, such as "door" for any work on one door."""
        return _SUBJECT_OF[self.kind]

    def covers(self, work: Work) -> bool:
        """Say whether a work goes against the refusal.

        Parameters:
            work: The work.
        """
        other = Refusal.of(work)
        if other.subject != self.subject or self.kind == "unpriced":
            return False
        if self.subject == "lift":
            return True
        is_alike = self.fixture == other.fixture
        if self.subject == "wall_down":
            return self._shares_floor(other) and any(map(self.is_along, segments(other.site)))
        if self.site or self.subject in ("door", "stairlift"):
            return is_alike and self._shares_floor(other) and self._is_near((*other.site, other.place)[0])
        return is_alike and ({*self.rooms} == {*other.rooms} or self.is_at(other.floor, other.place))

    def is_at(self, floor: str, point: Point) -> bool:
        """Say whether the refusal is of a work at a point.

        Parameters:
            floor: The name of the point's floor.
            point: The point.
        """
        return floor == self.floor and self._is_near(point)

    def is_along(self, wall: Segment) -> bool:
        """Say whether a length of wall is one of those at the `site`.

        Parameters:
            wall: Its two ends.
        """
        for start, end in segments(self.site):
            line = line_through(start, end)
            low, high = sorted(map(line.along, wall))
            shared = min(high, math.dist(start, end)) - max(low, 0.0)
            if shared >= min(_SHARED, math.dist(*wall) / 2) and all(abs(line.across(p)) <= _BESIDE for p in wall):
                if abs(line.sine(line_through(*wall))) < _BESIDE:
                    return True
        return False

    def _shares_floor(self, other: "Refusal") -> bool:
        return self.floor == other.floor or bool({*self.rooms} & {*other.rooms})

    def _is_near(self, point: Point) -> bool:
        return math.dist((*self.site, self.place)[0], point) <= NEAR

    def __str__(self) -> str:
        return f"{' / '.join(self.rooms)}: {self.description}"


def segments(points: tuple[Point, ...]) -> list[Segment]:
    return [(start, end) for start, end in zip(points[::2], points[1::2], strict=False) if start != end]


def refusals_from(sources: Iterable[Work | Refusal | Mapping[str, Any]]) -> tuple[Refusal, ...]:
    if isinstance(sources, Work | Refusal | Mapping):
        sources = [sources]
    refusals = tuple(dict.fromkeys(map(Refusal.of, sources)))
    if len(refusals) > MOST_REFUSALS:
        raise InputError(f"There are {len(refusals)} refusals, and the limit is {MOST_REFUSALS}. Lock a room instead.")
    return refusals
