"""Evidence of a page's scale, and the unit of figures that are printed without one."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.formats.pdf.figures import HOME_SCALES
from plans.importing.words import room_type
from plans.linework.arcs import arcs_of
from plans.linework.primitives import Array, Primitive

MM_PER_METRE = 1000
DOOR_LEAVES = (0.6, 1.05)  # m
_QUARTER_TURN = (75, 105)  # degrees
_SMALLEST_SWING = 1.5  # mm
_MIN_ARC_POINTS = 4
_MAX_SEARCHED = 5000  # curves
_ENOUGH_DOORS = 3
_HOME_LENGTHS = (2.0, 10.0, 120.0)  # m: the least, the usual and the most for the longest length on a plan


@dataclass(frozen=True)
class Evidence:
    """A scale of 1 to `scale`. `source` names what gives it, and `doubt` says why even that is not sure."""

    scale: float
    source: str
    doubt: str = ""

    def __str__(self) -> str:
        return f"{ratio(self.scale)} by {self.source}"

    def agrees_with(self, scale: float, tolerance: float) -> bool:
        return abs(self.scale / scale - 1) <= tolerance


def ratio(scale: float) -> str:
    return f"1:{round(scale, 1):g}"


def texts_of(primitives: Iterable[Primitive]) -> list[Primitive]:
    return [primitive for primitive in primitives if primitive.text]


def room_names(primitives: Iterable[Primitive]) -> list[BaseGeometry]:
    """The places of the texts that name rooms."""
    return [shapely.Point(text.points[0]) for text in texts_of(primitives) if room_type(text.text or "")]


def swing_radii(primitives: Iterable[Primitive]) -> Array:
    """The radii of the quarter circles, most of which are the swings of doors."""
    curves = [
        each
        for each in primitives
        if each.shape.length > _SMALLEST_SWING and shapely.get_num_points(each.shape) >= _MIN_ARC_POINTS
    ]
    arcs = (arc for curve in curves[:_MAX_SEARCHED] for arc in arcs_of(curve))
    least, most = _QUARTER_TURN
    return np.array([arc.radius for arc in arcs if least < arc.sweep < most and arc.radius > _SMALLEST_SWING])


def likeliest_scale(scales: Sequence[float], longest: float, radii: Array) -> float | None:
    """Choose among the scales that each unit would give, by the doors and by the longest length in mm of paper."""
    least, usual, most = _HOME_LENGTHS

    def misfit(scale: float) -> tuple[int, float]:
        leaves = radii * scale / MM_PER_METRE
        doors = int(((leaves >= DOOR_LEAVES[0]) & (leaves <= DOOR_LEAVES[1])).sum())
        return -min(doors, _ENOUGH_DOORS), abs(math.log(longest * scale / MM_PER_METRE / usual))

    possible = [
        scale
        for scale in scales
        if HOME_SCALES[0] <= scale <= HOME_SCALES[1] and least <= longest * scale / MM_PER_METRE <= most
    ]
    return min(possible, key=misfit, default=None)
