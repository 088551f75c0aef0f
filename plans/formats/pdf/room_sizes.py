"""Printed room sizes and areas, held against the rooms that were read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.formats.pdf.evidence import texts_of
from plans.formats.pdf.figures import BARE_UNITS, area_in, size_in
from plans.linework.primitives import Primitive
from plans.model.drawing import DrawnFloor

_LARGEST_ROOM = 4.5  # m: the usual side of a home's largest room
_SAME_SHAPE = 1.2  # how far the proportions of a room may be from those printed
_AGREEMENT = 0.1
_CAUTIOUS_PERCENTILE = 25  # printed sizes overstate more often than they understate


@dataclass(frozen=True)
class Overstatement:
    """How many times larger the printed sizes are than the rooms: as a rule, and at a cautious estimate."""

    usual: float
    cautious: float
    rooms: int


def has_sizes(primitives: Sequence[Primitive]) -> bool:
    return any(size_in(text.text or "") or area_in(text.text or "") for text in texts_of(primitives))


def sides_of(shape: BaseGeometry) -> list[float]:
    """The width and the length of the smallest rectangle round a shape."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))
    return sorted(np.hypot(*np.diff(corners[:3], axis=0).T).tolist())


def overstatement(floor: DrawnFloor, texts: Sequence[Primitive]) -> Overstatement | None:
    """Compare each room with the one size printed in it. Give None unless most of them agree. All is in metres."""
    tree = shapely.STRtree([shapely.Point(text.points[0]) for text in texts])
    printed = [
        (room.outline, [texts[index].text or "" for index in tree.query(room.outline, "contains")])
        for room in floor.rooms
    ]
    sizes = [size for _, words in printed for size in map(size_in, words) if size]
    largest = max((math.sqrt(a.amount * b.amount) for a, b in sizes if not a.unit), default=_LARGEST_ROOM)
    bare_unit = min(BARE_UNITS, key=lambda unit: abs(math.log(largest * unit / _LARGEST_ROOM)))
    ratios = [ratio for outline, words in printed if (ratio := _ratio(outline, words, bare_unit))]
    agreeing = [ratio for ratio in ratios if abs(ratio / median(ratios) - 1) <= _AGREEMENT]
    if 2 * len(agreeing) <= len(ratios):
        return None
    return Overstatement(median(agreeing), float(np.percentile(agreeing, _CAUTIOUS_PERCENTILE)), len(agreeing))


def _ratio(outline: BaseGeometry, words: Sequence[str], bare_unit: float) -> float | None:
    areas = [area for area in map(area_in, words) if area]
    if areas and max(areas) < (1 + _AGREEMENT) * min(areas):  # it may be given in two units
        return math.sqrt(min(areas) / outline.area)
    ratios = []
    for size in filter(None, map(size_in, words)):
        stated = sorted(side.amount * (side.unit or bare_unit) for side in size)
        least, most = sorted(np.divide(stated, sides_of(outline)).tolist())
        if most < _SAME_SHAPE * least:
            ratios.append(least)
    return min(ratios) if ratios and max(ratios) < (1 + _AGREEMENT) * min(ratios) else None
