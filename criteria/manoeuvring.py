"""Rectangles of free floor: to turn in, and at a door."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from criteria.criterion import Lacking, Reading
from criteria.reach import way_in
from criteria.setting import Setting, Size
from plans.kernel.access import NO_WAY, shortfall_to, space_shortfall
from plans.kernel.adjacency import beyond
from plans.kernel.doors import hanging, swings_into
from plans.kernel.free_floor import lack_of, nudge_free
from plans.kernel.geometry import FAR, least, most, placed, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.records import as_box
from plans.kernel.tables import NONE, SWING
from plans.parameters import Length, Names, Parameters

_SHORTEST_GUIDE = 0.45  # a shorter wall gives no direction to a rectangle
_MOST_APPROACHES = 4
_PULL, _PUSH, _SLIDING = range(3)


class FreeRectangle(Lacking):
    """The occupant gets to a free rectangle of `width` by `length`, square to a wall, with its centre in the room."""

    width: Size
    length: Size
    clear_of_swings: bool = True

    @staticmethod
    @compiled
    def measure(state: Record, room: int, given: Record) -> float:
        box, place, bound = state.scratch.claim, state.place, space_shortfall(state, state.person, room)
        place.figure, place.detail = least(given.width, given.length), NO_WAY
        for k in range(state.rooms[room].edge_count):
            edge = state.outlines[room].edges[k]
            for n in range((2 if given.width == given.length else 4) if edge.length > _SHORTEST_GUIDE else 0):
                along, out = (given.length / 2, given.width / 2) if n & 2 else (given.width / 2, given.length / 2)
                x, y = placed(edge, edge.length / 2 if n & 1 else along, out)
                set_box(box, x, y, edge.ux, edge.uy, along, out)
                lack = nudge_free(state, room, box, given.clear_of_swings)
                if lack + bound < place.figure + place.detail:
                    way = shortfall_to(state, state.person, room, box.x, box.y)
                    if lack + way < place.figure + place.detail:
                        place.x, place.y, place.figure, place.detail = box.x, box.y, lack, way
                if place.figure + place.detail <= bound:
                    return bound
        return place.figure + place.detail

    def explain(self, reading: Reading) -> str:
        size = f"a free {self.width:.2f} by {self.length:.2f} m"
        found = f"lacks {reading.figure:.2f} m for {size}" if reading.figure else f"has {size}"
        return f"{found}; {way_in(reading.detail)}" if reading.detail else found


class Approach(Parameters):
    """Free floor before a door: `depth` out from its wall, past its `latch` and `hinge` jambs, and `width` in all."""

    depth: Length
    latch: Length = 0
    hinge: Length = 0
    width: Length = 0


Approaches = Annotated[tuple[Approach, ...], Field(max_length=_MOST_APPROACHES)]


@compiled
def _lack_before_door(state: Record, room: int, door: Record, given: Record) -> float:
    """By the approach that lacks least. A door with no hinge has its latch on whichever side suits."""
    side, box, best = 0 if door.rooms[0] == room else 1, state.scratch.claim, FAR
    kind = _SLIDING if door.leaf != SWING else _PULL if swings_into(door) == room else _PUSH
    for n in range(given.counts[kind] * (1 if door.leaf == SWING or door.parks else 2)):
        k, hinge_end = kind * _MOST_APPROACHES + n % given.counts[kind], hanging(door)[0]
        hinge_end = -hinge_end if n >= given.counts[kind] else hinge_end
        spare = most(given.widths[k] - 2 * door.half_width - given.latches[k] - given.hinges[k], 0.0)
        for share in range(3 if spare > 0 else 1):
            latch, hinge = given.latches[k] + spare * share / 2, given.hinges[k] + spare * (2 - share) / 2
            out = (1 - 2 * side) * (door.face[side] + given.depths[k] / 2)
            x, y = placed(as_box(door), hinge_end * (hinge - latch) / 2, out)
            set_box(box, x, y, door.ux, door.uy, door.half_width + (latch + hinge) / 2, given.depths[k] / 2)
            best = least(best, lack_of(state, room, box, NONE, False))
            if best == 0:
                return 0.0
    return best if best < FAR else 0.0


class DoorSpace(Lacking):
    """On the room's side of each door there is floor for one of the approaches that its leaf allows.

    `pull` is for a leaf that opens into the room, `push` for one that opens away, and `sliding` for any other.
    """

    pull: Approaches = ()
    push: Approaches = ()
    sliding: Approaches = ()
    doors: Literal["inner", "entrance", "all"] = "all"
    but_to: Names = ()

    def constants(self, setting: Setting, room: int | None) -> Mapping[str, Any]:
        kinds, spare = (self.pull, self.push, self.sliding), (Approach(depth=0),) * _MOST_APPROACHES
        rows = [each for kind in kinds for each in (kind + spare)[:_MOST_APPROACHES]]
        columns = {"depths": "depth", "latches": "latch", "hinges": "hinge", "widths": "width"}
        return {name: np.array([getattr(row, key) for row in rows], float) for name, key in columns.items()} | {
            "counts": np.array([len(kind) for kind in kinds]),
            "inner": self.doors != "entrance",
            "entrance": self.doors != "inner",
            "spared": setting.mask(self.but_to),
        }

    @staticmethod
    @compiled
    def measure(state: Record, room: int, given: Record) -> float:
        total = worst = 0.0
        for k in range(state.rooms[room].door_count):
            door = state.doors[state.rooms[room].doors[k]]
            other = beyond(door, room)
            judged = given.entrance if door.entrance else given.inner and other >= 0 and not given.spared[other]
            lack = _lack_before_door(state, room, door, given) if judged and door.link == NONE else 0.0
            total += lack
            if lack > worst:
                worst, state.place.x, state.place.y = lack, door.x, door.y
        return total

    def explain(self, reading: Reading) -> str:
        doors = "entrance" if self.doors == "entrance" else "doors"
        return f"the space to manoeuvre at its {doors} lacks {reading.value:.2f} m in all"
