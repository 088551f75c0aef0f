"""Give a window to each room that wants daylight and has an outer wall. Lengths are millimetres."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from improver.synthesis.boxes import MM_PER_M
from improver.synthesis.brief import Side
from improver.synthesis.building.storey import Face, Opening, Storey, in_metres
from improver.synthesis.room_limits import sides_in
from plans.model.parts import MAIN_TYPES, Point

_TYPES_WITH_WINDOWS = ("living", "bedroom", "room", "office", "kitchen", "bathroom", "wc", "other")
_MIN_PIER = 300  # the wall beside a window
_MIN_WIDTH, _MAX_WIDTH = 500, 3000
_HEIGHT = 1300
_GLAZING_RATIO = 1 / 6  # the area of a room's windows over that of its floor


class _Stretch(NamedTuple):
    """A stretch of outer wall that is free for a window."""

    length: float
    middle: Point
    facing: Side


def window_entries(storey: Storey, entrances: list[Opening]) -> list[dict[str, Any]]:
    """Return the windows as a plan file lists them."""
    faces = [face for face in storey.faces if face.type in _TYPES_WITH_WINDOWS]
    return [window for face in faces for window in _room_windows(storey, face, entrances)]


def lacks_daylight(storey: Storey, face: Face, entrances: list[Opening]) -> bool:
    """Return whether the face is a main room that needs daylight, and has no place for a window."""
    needs_daylight = storey.layout.programme.brief.daylight and face.type in MAIN_TYPES
    return needs_daylight and next(_free_stretches(storey, face, entrances), None) is None


def _room_windows(storey: Storey, face: Face, entrances: list[Opening]) -> list[dict[str, Any]]:
    """Use the longest free stretch of each façade that the brief asks for, or else the longest of all."""
    space = storey.layout.programme.spaces.get(face.name)
    facades = space.entry.facade if space else ()
    longest_first = sorted(_free_stretches(storey, face, entrances), reverse=True)
    on_facades = set()
    for facade in facades:
        if matching := [stretch for stretch in longest_first if stretch.facing in sides_in(facade)]:
            on_facades.add(matching[0])
    chosen = sorted(on_facades) or longest_first[:1]
    width = min(max(face.outline.area * _GLAZING_RATIO / _HEIGHT / max(len(chosen), 1), _MIN_WIDTH), _MAX_WIDTH)
    return [{"at": in_metres(each.middle), "width": round(min(width, each.length) / MM_PER_M, 1)} for each in chosen]


def _free_stretches(storey: Storey, face: Face, entrances: list[Opening]) -> Iterator[_Stretch]:
    for wall in storey.walls:
        if wall.left is not face or not wall.is_outer:
            continue
        jambs = sorted(jamb for entrance in entrances if entrance.wall is wall for jamb in entrance.jambs)
        ends = [0, *jambs, wall.length]
        for low, high in zip(ends[::2], ends[1::2], strict=True):
            if (length := high - low - 2 * _MIN_PIER) >= _MIN_WIDTH:
                yield _Stretch(length, wall.point_at((low + high) / 2), wall.facing)
