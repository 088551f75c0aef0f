"""A window for each room that wants daylight and has an outer wall."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from improver.synthesis.brief import Side
from improver.synthesis.building.storey import Face, Run, Storey, metres
from improver.synthesis.room_limits import sides_in
from plans.model.parts import MAIN_TYPES, Point

_LIT = ("living", "bedroom", "room", "office", "kitchen", "bathroom", "wc", "other")
_PIER = 300  # the least wall beside a window
_NARROWEST, _WIDEST = 500, 3000
_HEIGHT = 1300
_GLAZED = 1 / 6  # of the floor

Opening = tuple[Run, float, int]  # its wall, its place along it, and its width


class _Stretch(NamedTuple):
    length: float
    middle: Point
    facing: Side


def windows_of(storey: Storey, entrances: list[Opening]) -> list[dict[str, Any]]:
    return [window for face in storey.faces if face.type in _LIT for window in _windows(storey, face, entrances)]


def is_dark(storey: Storey, face: Face, entrances: list[Opening]) -> bool:
    """A main room that the brief wants lit, with no room for a window beside these entrances."""
    is_lit = storey.layout.programme.brief.daylight and face.type in MAIN_TYPES
    return is_lit and next(_stretches(storey, face, entrances), None) is None


def _windows(storey: Storey, face: Face, entrances: list[Opening]) -> list[dict[str, Any]]:
    """In the longest free stretch of each façade that the brief asks for, or else of all."""
    space, free = storey.layout.programme.spaces.get(face.name), sorted(_stretches(storey, face, entrances))[::-1]
    asked = ([each for each in free if each.facing in sides_in(entry)] for entry in space.entry.facade) if space else ()
    chosen = sorted({own[0] for own in asked if own}) or free[:1]
    width = min(max(face.outline.area * _GLAZED / _HEIGHT / max(len(chosen), 1), _NARROWEST), _WIDEST)
    return [{"at": metres(each.middle), "width": round(min(width, each.length) / 1000, 1)} for each in chosen]


def _stretches(storey: Storey, face: Face, entrances: list[Opening]) -> Iterator[_Stretch]:
    for run in (each for each in storey.runs if each.left is face and not each.right):
        jambs = sorted(at + way * width / 2 for own, at, width in entrances if own is run for way in (-1, 1))
        ends = [0, *jambs, run.length]
        for low, high in zip(ends[::2], ends[1::2], strict=True):
            if (length := high - low - 2 * _PIER) >= _NARROWEST:
                yield _Stretch(length, run.at((low + high) / 2), run.facing)
