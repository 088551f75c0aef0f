"""Where the rooms are, as numbers or as the solver's variables, and what that measures."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import shapely

from improver.synthesis.boxes import Box
from improver.synthesis.brief import Side
from improver.synthesis.programme import Programme, Space

MM_IN = {"corridors": 10**6, "walls": 1000, "lines": 1, "area": 10**6, "width": 1000, "depth": 1000}


@dataclass(frozen=True)
class Doorway:
    """In that side of a room, or with no room in that side of the outline."""

    room: str | None
    side: Side
    along: int
    width: int


@dataclass(frozen=True, eq=False)
class Layout:
    """`doorways` are empty unless the method chose them. `added` are rooms that the brief did not ask for."""

    programme: Programme
    outline: Box
    boxes: Mapping[str, Box]
    doorways: tuple[Doorway, ...] = ()
    added: tuple[Space, ...] = ()
    figures: Mapping[str, float] = field(default_factory=dict)
    unmet: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def spaces(self) -> list[Space]:
        return [*self.programme.spaces.values(), *self.added]

    @property
    def floor_area(self) -> int:
        voids = shapely.union_all([void.polygon for void in self.programme.voids])
        return round(self.outline.polygon.difference(voids).area)

    @property
    def corridors(self) -> Any:
        """With the floor that no room takes."""
        rooms = sum(self.boxes[each.name].area * len(each.floors) for each in self.spaces if each.type != "corridor")
        return self.floor_area * len(self.programme.brief.floors) - rooms

    @property
    def walls(self) -> Any:
        """Half of all perimeters, which is the length of all walls where the rooms fill the outline."""
        boxes = [self.boxes[space.name] for space in self.spaces for _ in space.floors]
        return sum(box.width + box.depth for box in [*boxes, *[self.outline] * len(self.programme.brief.floors)])

    @property
    def lines(self) -> Any:
        """That the walls lie on. The fewer, the better they keep to a grid."""
        boxes = [self.outline, *self.boxes.values()]
        return sum(len({end for box in boxes for end in box.span(side)}) for side in ("north", "east"))

    @property
    def weighted(self) -> Any:
        """The brief's sum, in thousand millionths."""
        weights = self.programme.brief.minimise.model_dump().items()
        return sum(
            round(1000 * weight) * 10**6 // MM_IN[name] * getattr(self, name) for name, weight in weights if weight
        )
