"""A window for each room that wants daylight and has an outer wall."""

from typing import Any

from improver.synthesis.building.storey import Run, Storey, metres

_LIT = ("living", "bedroom", "room", "office", "kitchen", "bathroom", "wc", "other")
_PIER = 300  # the least wall beside a window
_NARROWEST, _WIDEST = 500, 3000
_HEIGHT = 1300
_GLAZED = 1 / 6  # of the floor


def windows_of(storey: Storey, entrances: list[tuple[Run, float, int]]) -> list[dict[str, Any]]:
    """In the middle of its longest free stretch."""
    windows = []
    for face in (each for each in storey.faces if each.type in _LIT):
        stretches = []
        for run in (each for each in storey.runs if each.left is face and not each.right):
            jambs = sorted(at + way * width / 2 for own, at, width in entrances if own is run for way in (-1, 1))
            ends = [0, *jambs, run.line.length]
            stretches += [
                (high - low, run.at((low + high) / 2)) for low, high in zip(ends[::2], ends[1::2], strict=True)
            ]
        length, middle = max(stretches, default=(0, (0, 0)))
        width = min(max(face.outline.area * _GLAZED / _HEIGHT, _NARROWEST), _WIDEST, length - 2 * _PIER)
        if width >= _NARROWEST:
            windows.append({"at": metres(middle), "width": round(width / 1000, 1)})
    return windows
