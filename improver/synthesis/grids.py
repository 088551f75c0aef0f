"""The step that the walls of a topology lie on, in millimetres."""

import math

from improver.synthesis.programme import USUAL_GRID, Programme
from plans.config.ranges import mm
from plans.errors import InputError

MAX_GRID_LINES = 1000  # along a side
_FINE_GRID = 100
_STEPS = (50, 100, 250, 500)


def grids_of(programme: Programme) -> list[int]:
    """The brief's own; or the usual one, and then a finer one for a brief that does not fit it."""
    lengths = [length for box in (programme.outline, *programme.voids) for length in box.corners]
    ranges = [bounds for space in programme.spaces.values() for bounds in (space.entry.width, space.entry.depth)]
    sizes = [*lengths, *(mm(bounds.most) for bounds in ranges if bounds.least == bounds.most)]
    finest = max(lengths) / MAX_GRID_LINES
    if given := mm(programme.brief.grid or 0):
        if given < finest:
            raise InputError(
                f"a grid of {given / 1000:g} m has over {MAX_GRID_LINES} lines a side. Give a coarser one."
            )
        _check_on(lengths, given, f"is not on the grid of {given / 1000:g} m")
        return [given]
    if (usual := math.gcd(USUAL_GRID, *sizes)) < finest:
        step = next(step for step in _STEPS if step >= finest)
        _check_on(sizes, step, f"needs a grid of over {MAX_GRID_LINES} lines a side")
    fine = math.gcd(_FINE_GRID, usual)
    return [usual, fine] if finest <= fine < usual else [usual]


def _check_on(lengths: list[int], step: int, fault: str) -> None:
    for length in (each for each in lengths if each % step):
        raise InputError(f"{length / 1000:g} m {fault}. Round it to {max(length // step, 1) * step / 1000:g} m.")
