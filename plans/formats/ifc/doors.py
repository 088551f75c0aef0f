"""Doors and doorways, with their clear widths and thresholds."""

import math
from collections import defaultdict
from dataclasses import asdict, replace
from statistics import median_low
from typing import Any, NamedTuple

import shapely

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.cuts import FRAME, SAME_SIZE, Cut, cut_of, locate_opening
from plans.formats.ifc.door_parts import DoorParts, door_parts
from plans.formats.ifc.door_properties import stated_door
from plans.formats.ifc.doorways import NARROWEST_PASSAGE, Doorway
from plans.formats.ifc.entities import Entity, enum_value, host_of
from plans.formats.ifc.kerbs import find_kerbs
from plans.formats.ifc.leaves import front_of, with_leaf, with_stored_leaf
from plans.formats.ifc.levels import FLUSH, HEADROOM, SAME_FLOOR, STEP, Level
from plans.formats.ifc.passages import passage_of
from plans.formats.ifc.properties import native_properties, number, stored_traits
from plans.formats.ifc.rectangles import is_a_niche
from plans.model.limits import HIGHEST_THRESHOLD
from plans.model.parts import Door, Opening, read_door_traits

_LOWEST_DOOR = 1.2  # m
_LEAST_CLEAR_WIDTH = 0.1  # m
_BESIDE_A_DOOR = 0.02  # m
_ROLLED_OVER = 0.02  # m
_SEVERAL_DOORS = 3


class _Sill(NamedTuple):
    """`rise` is from the floor to the foot of an opening, and `upstand` from there to the top of its threshold."""

    door: int  # its index on its floor
    rise: float
    upstand: float


class Doors:
    """Adds the doors to their floors. The thresholds come last, since each is judged beside the others.

    `sill_elements` gathers the elements that turn out to be thresholds.
    """

    def __init__(self, context: ReadContext) -> None:
        self._context = context
        self._sills: dict[Level, list[_Sill]] = defaultdict(list)
        self._kerbs = find_kerbs(context)
        self.sill_elements: set[Entity] = set()

    def add_door(self, element: Entity) -> None:
        context = self._context
        if not (cut := locate_opening(context, element)):
            return context.notes.add_shapeless("door")
        gap, body = cut
        level = context.levels.under(element, body)
        if stored := native_properties(element):
            return level.doors.append(self._native_door(element, gap, stored))
        if body.top - body.bottom < _LOWEST_DOOR or body.bottom > level.highest + SAME_FLOOR:
            return context.notes.add("door", "Skipped {} too low or too far off the floor to walk through.")
        if body.top - body.bottom < HEADROOM - FLUSH:
            sentence = "Read {} under 1.8 m high as a way through. If it is a hatch, delete it."
            context.notes.add_doubt("door", sentence, gap.outline, level.name)
        self._add_foreign(element, cut, level)

    def add_bare_opening(self, opening: Entity) -> None:
        context = self._context
        if not (cut := cut_of(context, opening)):
            # Some programs repeat an opening in the walls next to its own, which it does not touch.
            if not context.shapes.body(opening):
                context.notes.add_shapeless("opening")
            return None
        gap, body = cut
        level, wall = context.levels.under(opening, body), context.shapes.body(host_of(opening))
        if stored := native_properties(opening):
            return level.doors.append(_with_stored_traits(gap, stored))
        if _is_taken(gap, level):
            return None
        passable = gap.width >= NARROWEST_PASSAGE and context.levels.is_at_floor(level, body)
        if not passable or (wall and is_a_niche(gap, wall.footprint)):
            return context.notes.add("opening", "Skipped {} that one cannot walk through, such as niches and hatches.")
        self._append(level, Door(**asdict(gap)), body.bottom)

    def add_doorway(self, doorway: Doorway) -> None:
        if not _is_taken(doorway.gap, doorway.level):
            self._append(doorway.level, Door(**asdict(doorway.gap)), doorway.sill)

    def set_thresholds(self) -> None:
        """Where most doors stand the same height off the floor, the rooms were drawn from the slab under the screed."""
        for level, sills in self._sills.items():
            screed = median_low(sill.rise for sill in sills) if len(sills) >= _SEVERAL_DOORS else 0.0
            if screed:
                sentence = (
                    f"Most doors start {screed:.2f} m above the rooms on {{}}. That was taken for a floor covering. "
                    "If they have thresholds, give those with --threshold."
                )
                self._context.notes.add_doubt("floor", sentence, level.doors[sills[0].door].outline, level.name)
            for index, rise, upstand in sills:
                height = upstand + (rise - screed if rise - screed > FLUSH else 0.0)
                threshold = min(round(height, 3), HIGHEST_THRESHOLD) or None
                level.doors[index] = replace(level.doors[index], threshold=threshold)

    def doubt_other_kerbs(self) -> None:
        """A kerb that is too low to be an obstacle may still be more than a chair rolls over."""
        for level, kerbs in self._kerbs.items():
            for element, body in kerbs:
                is_in_a_room = any(room.outline.contains(body.footprint.centroid) for room in level.rooms)
                is_low = _ROLLED_OVER < body.top - level.floor_at(body.footprint) <= STEP
                if is_in_a_room and is_low and element not in self.sill_elements:
                    sentence = "Read {} up to 5 cm high as level floor. If it is in the way, draw a doorway over it."
                    self._context.notes.add_doubt("kerb", sentence, body.footprint, level.name)

    def _append(self, level: Level, door: Door, foot: float, upstand: float = 0.0) -> None:
        across = replace(door, width=door.width / 2, depth=door.depth + 2 * _BESIDE_A_DOOR).outline
        under = [kerb for kerb in self._kerbs[level] if kerb.body.footprint.intersects(across)]
        self.sill_elements |= {kerb.element for kerb in under}
        top = max([foot + upstand, *(kerb.body.top for kerb in under)])
        rise = top - upstand - level.floor_at(door.outline)
        self._sills[level].append(_Sill(len(level.doors), rise if rise > FLUSH else 0.0, upstand))
        level.doors.append(door)

    def _add_foreign(self, element: Entity, cut: Cut, level: Level) -> None:
        context, (gap, body) = self._context, cut
        front = front_of(context, element, gap)
        stated = stated_door(element, context.placements.scale)
        drawn = door_parts(context.shapes.solids(element), gap, front)
        overall = (element.OverallWidth or 0.0) * context.placements.scale
        overall = min(overall, gap.width) if overall > gap.width / 2 else gap.width
        passage = passage_of(element, gap.width, overall, stated, drawn.leaves)
        operation = enum_value(element, "OperationType")
        if passage.is_guessed:
            sentence = "Took the main leaf of {} for half the door. State its panels' widths, or a ClearWidth property."
            context.notes.add_doubt("door", sentence, gap.outline, level.name)
        if passage.slides and operation and "SLIDING" not in operation:
            context.notes.add("folding, rolling or revolving door", "Read {} as sliding.")
        if not (passage.slides or operation):
            context.notes.add("door", "Guessed the hinge side of {}, which the file does not give.")
        clear = None if passage.clear_width is None else max(round(passage.clear_width, 3), _LEAST_CLEAR_WIDTH)
        door = with_leaf(Door(**asdict(gap), stated_clear_width=clear and min(clear, gap.width)), front, passage)
        upstand = stated.threshold or _drawn_upstand(drawn, max(body.bottom, level.floor_at(gap.outline)))
        self._append(level, door, body.bottom, upstand)

    def _native_door(self, element: Entity, gap: Opening, stored: dict[str, Any]) -> Door:
        door, front = _with_stored_traits(gap, stored), front_of(self._context, element, gap)
        operation = enum_value(element, "OperationType")
        same_width = math.isclose(number(stored, "Width") or 0.0, gap.width, abs_tol=SAME_SIZE)
        if as_written := with_stored_leaf(door, front, operation, stored if same_width else {}):
            return as_written
        stated = stated_door(element, self._context.placements.scale)
        return with_leaf(door, front, passage_of(element, gap.width, gap.width, stated, []))


def _with_stored_traits(gap: Opening, stored: dict[str, Any]) -> Door:
    """A door that was narrowed in a CAD tool loses as much of its clear width."""
    door = Door(**asdict(gap), **stored_traits(stored, read_door_traits))
    if door.stated_clear_width is None:
        return door
    lost = (number(stored, "Width") or door.stated_clear_width) - gap.width
    clear = max(door.stated_clear_width - lost, _LEAST_CLEAR_WIDTH)
    return replace(door, stated_clear_width=clear) if lost > SAME_SIZE else door


def _drawn_upstand(drawn: DoorParts, foot: float) -> float:
    return drawn.sill - foot if drawn.sill is not None and drawn.sill - foot > FLUSH else 0.0


def _is_taken(gap: Opening, level: Level) -> bool:
    """Each leaf of a layered wall has an opening of its own, and only one of them is filled."""
    return any(each.outline.dwithin(shapely.Point(gap.centre), FRAME) for each in (*level.doors, *level.windows))
