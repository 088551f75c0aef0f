"""A window for each room that wants daylight and has an outer wall."""

from typing import Any

from improver.synthesis.building.storey import Face, Run, Storey, metres
from plans.parts import MAIN_TYPES

_LIT = ("living", "bedroom", "room", "office", "kitchen", "bathroom", "wc", "other")
_PIER = 300  # the least wall beside a window
_NARROWEST, _WIDEST = 500, 3000
_HEIGHT = 1300
_GLAZED = 1 / 6  # of the floor

Opening = tuple[Run, float, int]  # its wall, its place along it, and its width


def windows_of(storey: Storey, entrances: list[Opening]) -> list[dict[str, Any]]:
    return [window for face in storey.faces if face.type in _LIT and (window := _window(storey, face, entrances))]


def is_dark(storey: Storey, face: Face, entrances: list[Opening]) -> bool:
    """A main room that the brief wants lit, with no room for a window beside these entrances."""
    return storey.layout.programme.brief.daylight and face.type in MAIN_TYPES and not _window(storey, face, entrances)


def _window(storey: Storey, face: Face, entrances: list[Opening]) -> dict[str, Any] | None:
    """In the middle of its longest free stretch."""
    stretches = []
    for run in (each for each in storey.runs if each.left is face and not each.right):
        jambs = sorted(at + way * width / 2 for own, at, width in entrances if own is run for way in (-1, 1))
        ends = [0, *jambs, run.line.length]
        stretches += [(high - low, run.at((low + high) / 2)) for low, high in zip(ends[::2], ends[1::2], strict=True)]
    length, middle = max(stretches, default=(0, (0, 0)))
    width = min(max(face.outline.area * _GLAZED / _HEIGHT, _NARROWEST), _WIDEST, length - 2 * _PIER)
    return {"at": metres(middle), "width": round(width / 1000, 1)} if width >= _NARROWEST else None
