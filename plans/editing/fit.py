"""How badly doors, windows and fixtures fit the walls. Drawings are loose, so an edit need only make none worse."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

import shapely
from shapely import LineString

from plans.editing.subdivision import outlines_of
from plans.errors import InputError
from plans.geometry.lines import Line
from plans.model.parts import Door, Fixture, Opening
from plans.model.plan import Floor
from plans.model.validation import place

Part = TypeVar("Part")
PLAY = 0.005  # m
_BEFORE_AN_OPENING = 0.02, 0.15  # m from its face at which floor is sought: the second is for one drawn too thin
_SEAM = 0.001  # m: rooms this close have no wall between them
_SUNK = 0.002  # m² of a fixture that may lie in a wall or in another


class Fit:
    """Measures parts against one floor."""

    def __init__(self, floor: Floor) -> None:
        self.floor, self.outlines = floor, outlines_of(floor)
        self.area = shapely.union_all([each.buffer(_SEAM, join_style="mitre") for each in self.outlines])
        self.bare_area = self.area.buffer(-_SEAM, join_style="mitre").simplify(_SEAM / 10)
        self._core = self.area.buffer(-PLAY, join_style="mitre")

    def opening_misfit(self, opening: Opening, instead_of: Opening | None = None) -> float:
        """The metres of its width that a wall stands before, or that lie on the floor or in another opening."""
        line, half = Line(opening.centre, opening.along), opening.width / 2

        def stroke(across: float) -> LineString:
            return LineString([line.at(-half, across), line.at(half, across)])

        faced = []
        for side in (1, -1):
            widths = (stroke(side * (opening.depth / 2 + out)).intersection(self.area) for out in _BEFORE_AN_OPENING)
            faced.append(next((each.length for each in widths if each.length), 0.0))
        if not any(faced):
            return opening.width
        openings = (*self.floor.doors, *self.floor.windows)
        others = [each.outline for each in openings if each is not opening and each is not instead_of]
        blocked = float(shapely.length(shapely.intersection([*others, self._core], stroke(0.0))).sum())
        return blocked + sum(opening.width - width for width in faced if width)

    def fixture_misfit(self, fixture: Fixture, instead_of: Fixture | None = None) -> float:
        """The square metres of it that are off the floor or on another fixture. A ramp may stand outdoors."""
        others = [each.outline for each in self.floor.fixtures if each is not fixture and each is not instead_of]
        taken = float(shapely.area(shapely.intersection(others, fixture.outline)).sum()) if others else 0.0
        off = fixture.outline.difference(self.area).area
        return taken + (0.0 if fixture.traits.bridges_a_step and off > fixture.outline.area / 2 else off)

    def has_room_for(self, fixture: Fixture, instead_of: Fixture | None = None) -> bool:
        return self.fixture_misfit(fixture, instead_of) <= _SUNK / 10


def check_fit(before: Floor, after: Floor) -> None:
    """Raises InputError if a part fits worse than it did."""
    old, new = Fit(before), Fit(after)
    openings = *_with_forerunners(before.doors, after.doors), *_with_forerunners(before.windows, after.windows)
    for was, opening in openings:
        if new.opening_misfit(opening) > PLAY + (old.opening_misfit(was) if was else 0.0):
            at = place(opening.centre)
            if isinstance(opening, Door):
                raise InputError(f"The door at {at} would no longer fit its wall. Move or remove it first.")
            raise InputError(f"The window at {at} would no longer fit its wall. Move or remove it first.")
    for stood, fixture in _with_forerunners(before.fixtures, after.fixtures):
        if new.fixture_misfit(fixture) > _SUNK + (old.fixture_misfit(stood) if stood else 0.0):
            at = place(fixture.outline.centroid.coords[0][:2])  # type: ignore[arg-type]
            raise InputError(f"The fixture at {at} would stand in a wall or on another. Move or remove it first.")


def _with_forerunners(before: Sequence[Part], after: Sequence[Part]) -> Iterator[tuple[Part | None, Part]]:
    """Each part, with what it was. An edit changes parts in place, or else adds or removes some."""
    if len(before) == len(after):
        return zip(before, after, strict=True)
    return ((part if part in before else None, part) for part in after)
