"""Rectangles of free floor: to turn in, and at a door."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from criteria.builtin.reach import way_in
from criteria.context import Context, Size
from criteria.criterion import Lacking, Measurement
from plans.config.parameters import Length, Names, Parameters
from plans.kernel.geometry import FAR, fmax, fmin, from_local, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import hinge_and_side, swings_into
from plans.kernel.measures.access import NO_WAY, shortfall_to, space_shortfall
from plans.kernel.measures.adjacency import room_beyond
from plans.kernel.measures.free_floor import nudge_free, obstruction
from plans.kernel.records import as_box
from plans.kernel.tables import NONE, SWING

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
    def measure(state: Record, room: int, params: Record) -> float:
        box, place, bound = state.scratch.claim, state.place, space_shortfall(state, state.person, room)
        place.figure, place.detail = fmin(params.width, params.length), NO_WAY
        for k in range(state.rooms[room].edge_count):
            edge = state.outlines[room].edges[k]
            for n in range((2 if params.width == params.length else 4) if edge.length > _SHORTEST_GUIDE else 0):
                along, out = (params.length / 2, params.width / 2) if n & 2 else (params.width / 2, params.length / 2)
                x, y = from_local(edge, edge.length / 2 if n & 1 else along, out)
                set_box(box, x, y, edge.ux, edge.uy, along, out)
                lack = nudge_free(state, room, box, params.clear_of_swings)
                if lack + bound < place.figure + place.detail:
                    way = shortfall_to(state, state.person, room, box.x, box.y)
                    if lack + way < place.figure + place.detail:
                        place.x, place.y, place.figure, place.detail = box.x, box.y, lack, way
                if place.figure + place.detail <= bound:
                    return bound
        return place.figure + place.detail

    def explain(self, measurement: Measurement) -> str:
        size = f"a free {self.width:.2f} by {self.length:.2f} m"
        found = f"lacks {measurement.figure:.2f} m for {size}" if measurement.figure else f"has {size}"
        return f"{found}; {way_in(measurement.detail)}" if measurement.detail else found


class Approach(Parameters):
    """Free floor before a door: `depth` out from its wall, past its `latch` and `hinge` jambs, and `width` in all."""

    depth: Length
    latch: Length = 0
    hinge: Length = 0
    width: Length = 0


Approaches = Annotated[tuple[Approach, ...], Field(max_length=_MOST_APPROACHES)]


@compiled
def _lack_before_door(state: Record, room: int, door: Record, params: Record) -> float:
    """By the approach that lacks least. A door with no hinge has its latch on whichever side suits."""
    side, box, best = 0 if door.rooms[0] == room else 1, state.scratch.claim, FAR
    kind = _SLIDING if door.leaf != SWING else _PULL if swings_into(door) == room else _PUSH
    for n in range(params.counts[kind] * (1 if door.leaf == SWING or door.parks else 2)):
        k, hinge_end = kind * _MOST_APPROACHES + n % params.counts[kind], hinge_and_side(door)[0]
        hinge_end = -hinge_end if n >= params.counts[kind] else hinge_end
        spare = fmax(params.widths[k] - 2 * door.half_width - params.latches[k] - params.hinges[k], 0.0)
        for share in range(3 if spare > 0 else 1):
            latch, hinge = params.latches[k] + spare * share / 2, params.hinges[k] + spare * (2 - share) / 2
            out = (1 - 2 * side) * (door.face[side] + params.depths[k] / 2)
            x, y = from_local(as_box(door), hinge_end * (hinge - latch) / 2, out)
            set_box(box, x, y, door.ux, door.uy, door.half_width + (latch + hinge) / 2, params.depths[k] / 2)
            best = fmin(best, obstruction(state, room, box, NONE, False))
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

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        kinds, spare = (self.pull, self.push, self.sliding), (Approach(depth=0),) * _MOST_APPROACHES
        rows = [each for kind in kinds for each in (kind + spare)[:_MOST_APPROACHES]]
        columns = {"depths": "depth", "latches": "latch", "hinges": "hinge", "widths": "width"}
        return {name: np.array([getattr(row, key) for row in rows], float) for name, key in columns.items()} | {
            "counts": np.array([len(kind) for kind in kinds]),
            "inner": self.doors != "entrance",
            "entrance": self.doors != "inner",
            "spared": context.mask(self.but_to),
        }

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        total = worst = 0.0
        for k in range(state.rooms[room].door_count):
            door = state.doors[state.rooms[room].doors[k]]
            other = room_beyond(door, room)
            judged = params.entrance if door.entrance else params.inner and other >= 0 and not params.spared[other]
            lack = _lack_before_door(state, room, door, params) if judged and door.link == NONE else 0.0
            total += lack
            if lack > worst:
                worst, state.place.x, state.place.y = lack, door.x, door.y
        return total

    def explain(self, measurement: Measurement) -> str:
        doors = "entrance" if self.doors == "entrance" else "doors"
        return f"the space to manoeuvre at its {doors} lacks {measurement.value:.2f} m in all"
