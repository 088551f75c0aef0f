"""What each of the builder's drawings shows of a floor: as it is, what comes out, what goes in, and each refit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import shapely
from shapely.geometry.base import BaseGeometry

from improver.report.builder.doors import ScheduledDoor
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import Point
from plans.pictures.changes import twin_of
from plans.pictures.geometry import Frame, covered_by, grown, polygons
from plans.pictures.masonry import section_of
from plans.pictures.openings import swept
from plans.pictures.turning import seen_in
from plans.pictures.working_plan import View
from plans.setting_out.measuring import set_out
from plans.setting_out.numbers import WorkNumber
from plans.setting_out.parts import Item
from plans.setting_out.rebuilding import works_between

_WALLS_SHOWN = 0.25  # m round a room
_SURROUNDINGS = 0.8  # m round work that is shown without the whole of its room
_BESIDE = 0.25  # m from a room to the works and the doors that belong to it


@dataclass(frozen=True)
class Refit:
    """The new fixtures of one room, or of none if they stand outdoors. `extents` are what to show, the best first."""

    room: str | None
    outline: BaseGeometry
    items: tuple[Item, ...]
    extents: tuple[BaseGeometry, ...]


class FloorViews:
    """The views of one floor, in the axes of the paper. The dimensions are chosen before the turn, as a DXF's are."""

    def __init__(
        self,
        floor: DrawnFloor,
        drawings: tuple[Drawing, Drawing],
        numbers: Sequence[WorkNumber],
        doors: Sequence[ScheduledDoor],
        axes: Frame,
    ) -> None:
        old = twin_of(floor, *drawings) or floor
        changes = works_between(old, floor)
        self._old, self._new, self._changes = seen_in(axes, old), seen_in(axes, floor), seen_in(axes, changes)
        self._items = [item.seen_in(axes) for item in set_out(old, floor, changes)]
        self._walls = [item for item in self._items if item.kind not in ("cut", "fixture")]  # with their openings
        self._numbers = [seen_in(axes, each) for each in numbers if each.floor == floor.name]
        here = [each for each in doors if each.floor.name in (old.name, floor.name)]
        self._old_marks = [(each.mark, axes.local_point(each.old.centre)) for each in here if each.old]
        self._new_marks = [(each.mark, axes.local_point(each.new.centre)) for each in here if each.new]

    @property
    def extent(self) -> BaseGeometry:
        """The box that holds the floor, before the works and after."""
        floors = self._old, self._new
        parts = [covered_by([*each.rooms, *each.fixtures]) for each in floors]
        parts += [section_of(self._new).masonry, *(swept(door) for each in floors for door in each.doors)]
        return shapely.GeometryCollection(parts).envelope

    def as_it_is(self, window: BaseGeometry) -> View:
        numbers = self._pinned(self._numbers, "old")
        return View(floor=self._old, window=window, numbers=numbers, door_marks=self._old_marks)

    def what_comes_out(self, window: BaseGeometry) -> View | None:
        numbers = self._pinned([each for each in self._numbers if each.old], "old")
        cuts = [item for item in self._items if item.kind == "cut"]
        view = replace(self.as_it_is(window), taken_out=self._changes, items=cuts, numbers=numbers)
        return view if numbers or self._changes.taken_down.area else None

    def what_goes_in(self, window: BaseGeometry) -> View | None:
        return replace(self._finished(window), items=self._walls) if self._numbers or self._items else None

    def wall_extents(self) -> list[BaseGeometry]:
        """A box round each group of new walls and openings, with all that their dimensions start from."""
        boxes = [shapely.GeometryCollection([item.outline, _reach_of(item)]).envelope for item in self._walls]
        return [group.envelope for group in polygons(shapely.union_all([grown(box, _SURROUNDINGS) for box in boxes]))]

    def walls_within(self, window: BaseGeometry) -> View:
        return self._part(window, window, [item for item in self._walls if window.contains(_reach_of(item))])

    def refits(self) -> Iterator[Refit]:
        by_room: dict[int | None, list[Item]] = {}
        for item in (each for each in self._items if each.kind == "fixture"):
            shares = [room.outline.intersection(item.outline).area for room in self._new.rooms]
            is_indoors = max(shares, default=0) > item.outline.area / 4
            by_room.setdefault(shares.index(max(shares)) if is_indoors else None, []).append(item)
        for index, items in by_room.items():
            fixtures = grown(covered_by(items), _SURROUNDINGS)
            room = None if index is None else self._new.rooms[index]
            outline = room.outline if room else fixtures
            whole = grown(outline.union(covered_by(items)), _WALLS_SHOWN)
            shown = shapely.GeometryCollection([whole, *map(_reach_of, self._walls_round(outline))]), whole, fixtures
            extents = tuple(shapely.GeometryCollection([each, *map(_reach_of, items)]).envelope for each in shown)
            yield Refit(room.name if room else None, outline, tuple(items), extents)

    def refitted(self, refit: Refit, window: BaseGeometry) -> View:
        """The room's new walls and doors are dimensioned again, where the view holds all that they start from."""
        walls = [item for item in self._walls_round(refit.outline) if window.contains(_reach_of(item))]
        return self._part(window, grown(refit.outline, _BESIDE).intersection(window), [*refit.items, *walls])

    def _part(self, window: BaseGeometry, near: BaseGeometry, items: Sequence[Item]) -> View:
        view = self._finished(window)
        return replace(
            view,
            items=items,
            numbers=[each for each in view.numbers if near.contains(shapely.Point(each[1]))],
            door_marks=[each for each in view.door_marks if near.contains(shapely.Point(each[1]))],
        )

    def _walls_round(self, room: BaseGeometry) -> list[Item]:
        return [each for each in self._walls if room.dwithin(each.outline, _BESIDE)]

    def _finished(self, window: BaseGeometry) -> View:
        numbers = self._pinned([each for each in self._numbers if each.new], "new")
        return View(floor=self._new, window=window, put_in=self._changes, numbers=numbers, door_marks=self._new_marks)

    def _pinned(self, numbers: Sequence[WorkNumber], stage: Literal["old", "new"]) -> list[tuple[int, Point]]:
        return [(each.number, each.point(self._changes, stage)) for each in numbers]


def _reach_of(item: Item) -> BaseGeometry:
    return shapely.MultiPoint([end for each in item.dimensions for end in each.ends()])
