"""Rectangles of free floor: to turn in, and at a door."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from criteria.builtin.reach import way_in
from criteria.context import Context
from criteria.criterion import Lacking, Measurement
from criteria.occupant import Size
from plans.config.parameters import Length, Names, Parameters
from plans.kernel.geometry import FAR, fmax, fmin, from_local, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import hinge_and_side, swings_into
from plans.kernel.measures.access import NO_WAY, shortfall_to, space_shortfall
from plans.kernel.measures.adjacency import room_beyond
from plans.kernel.measures.free_floor import nudge_free, obstruction
from plans.kernel.records import as_box
from plans.kernel.tables import DOORS, NONE, SWING

_SHORTEST_GUIDE = 0.45  # a shorter wall gives no direction to a rectangle
_MOST_APPROACHES = 4
_PULL, _PUSH, _SLIDING = range(3)


class FreeRectangle(Lacking):
    """The occupant gets to a free rectangle of `width` by `length`, square to a wall, with its centre in the room."""

    width: Size
    length: Size
    clear_of_swings: bool = True
    purpose = "so that the occupant can get into {room} and turn there"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        """`state.place` gets the floor lacking as its figure, and the shortfall of the way there as its detail."""
        box, place = state.scratch.claim, state.place
        bound = space_shortfall(state, state.person, room)
        place.figure, place.detail = fmin(params.width, params.length), NO_WAY
        orientations = 1 if params.width == params.length else 2
        for k in range(state.rooms[room].edge_count):
            edge = state.outlines[room].edges[k]
            if edge.length <= _SHORTEST_GUIDE:
                continue
            for turned in range(orientations):
                along, out = (params.length / 2, params.width / 2) if turned else (params.width / 2, params.length / 2)
                for middle in (along, edge.length / 2):  # in the corner, then in the middle of the wall
                    x, y = from_local(edge, middle, out)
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
    """The floor lacking for the best approach to a door. A door with no hinge has its latch on whichever side suits."""
    side, sign = (0, 1.0) if door.rooms[0] == room else (1, -1.0)
    kind = _SLIDING
    if door.leaf == SWING:
        kind = _PULL if swings_into(door) == room else _PUSH
    hinge_end, _ = hinge_and_side(door)
    ends_to_try = 1 if door.leaf == SWING or door.parks else 2
    first = kind * _MOST_APPROACHES
    box, best = state.scratch.claim, FAR
    for _ in range(ends_to_try):
        for k in range(first, first + params.counts[kind]):
            # Width beyond what the jambs need goes to the hinge side, then to both sides, then to the latch side.
            spare = fmax(params.widths[k] - 2 * door.half_width - params.latches[k] - params.hinges[k], 0.0)
            for share in (0.0, 0.5, 1.0):
                latch, hinge = params.latches[k] + spare * share, params.hinges[k] + spare * (1 - share)
                out = sign * (door.face[side] + params.depths[k] / 2)
                x, y = from_local(as_box(door), hinge_end * (hinge - latch) / 2, out)
                set_box(box, x, y, door.ux, door.uy, door.half_width + (latch + hinge) / 2, params.depths[k] / 2)
                best = fmin(best, obstruction(state, room, box, NONE, False))
                if best == 0:
                    return 0.0
                if spare == 0:
                    break
        hinge_end = -hinge_end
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
    purpose = "so that there is room to open the doors{place}"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        kinds = self.pull, self.push, self.sliding
        padding = (Approach(depth=0),) * _MOST_APPROACHES
        rows = [each for kind in kinds for each in (kind + padding)[:_MOST_APPROACHES]]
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
            counts = params.entrance if door.entrance else (params.inner and other >= 0 and not params.spared[other])
            lack = _lack_before_door(state, room, door, params) if counts and door.link == NONE else 0.0
            total += lack
            if lack > worst:
                worst = lack
                state.place.x, state.place.y = door.x, door.y
        return total

    def explain(self, measurement: Measurement) -> str:
        doors = "entrance" if self.doors == "entrance" else "doors"
        return f"the space to manoeuvre at its {doors} lacks {measurement.value:.2f} m in all"


class DoorHandles(DoorSpace):
    """Each inner door that swings has floor beside its latch, from which a seated person reaches the handle.

    This is the distance from a door to the corner (Bouzoubaa 2017, IV.3.2.1.5), with the nibs of England's M4(3).
    """

    pull: Approaches = (Approach(depth=0.9, latch=0.3),)
    push: Approaches = (Approach(depth=0.9, latch=0.2),)
    doors: Literal["inner", "entrance", "all"] = "inner"
    remedies = DOORS
    purpose = "so that the occupant can reach the door handles{place}"

    def explain(self, measurement: Measurement) -> str:
        return f"the floor beside its door handles lacks {measurement.value:.2f} m in all"
