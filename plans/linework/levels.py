"""The levels of rooms, from marks such as "+0.15" and "FFL -150"."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely

from plans.importing.survey import FoundRoom
from plans.linework.primitives import Primitive
from plans.model.doubts import Doubt
from plans.model.parts import Point
from plans.model.validation import place

_PREFIX = r"(?:[fs]\.?f\.?l|\d?fl|lvl|level|el|niv(?:el|eau)?|n\.?p\.?t|okff?|ffb|q(?:uota)?|peil|ур\.?\s?пола|标高)"
_MARK = re.compile(rf"(?i)(?:({_PREFIX})\W{{0,2}}?\s*)?(\+/-|[-+±])?\s?(\d{{1,4}})(?:[.,](\d{{1,3}}))?\s?(mm|cm|m)?")
_METRES_IN = {"mm": 0.001, "cm": 0.01, "m": 1.0}
_MAX_LENGTH = 30  # characters
_HIGHEST_STEP = 1.5  # m between rooms of one floor; a mark that differs more is a ceiling's, or another floor's
_SAME_LEVEL = 0.004  # m

Mark = tuple[float, Point]


def level_marks(texts: Sequence[Primitive]) -> list[Mark]:
    """List the heights in metres. A bare number needs a sign, and a whole number is in millimetres."""
    marks = []
    for primitive in texts:
        for line in (primitive.text or "").splitlines():
            found = _MARK.fullmatch(unicodedata.normalize("NFKC", line[:_MAX_LENGTH]).replace("−", "-").strip(" ()▽▼"))
            if found and (found[2] or (found[1] and (found[4] or found[5]))):  # "Level 2" is a title
                _, sign, whole, fraction, unit = found.groups()
                size = float(f"{whole}.{fraction or 0}") * _METRES_IN[(unit or ("m" if fraction else "mm")).lower()]
                x, y = primitive.points[0].tolist()
                marks.append((-size if sign == "-" else size, (x, y)))
    return marks


def with_levels(rooms: Sequence[FoundRoom], marks: Sequence[Mark], notes: list[str]) -> list[FoundRoom]:
    """Give each room the level of its marks. Where those are heights above a datum, the largest room's is nought."""
    tree = shapely.STRtree([room.outline for room in rooms])
    by_room: dict[int, list[Mark]] = defaultdict(list)
    for mark in marks:
        for number in tree.query(shapely.Point(mark[1]), "intersects").tolist():
            by_room[number].append(mark)
    if not by_room:
        return list(rooms)
    largest = max(by_room, key=lambda number: rooms[number].outline.area)
    main = min(height for height, _ in by_room[largest])
    is_main_room = rooms[largest].outline.area >= max(room.outline.area for room in rooms)
    datum = main if is_main_room or abs(main) > _HIGHEST_STEP else 0.0
    levelled = list(rooms)
    for number, found in by_room.items():
        heights = [(height - datum, point) for height, point in found if abs(height - datum) <= _HIGHEST_STEP]
        if not heights:
            continue
        level, point = max(heights, key=lambda mark: abs(mark[0]))
        if abs(level) > _SAME_LEVEL:
            levelled[number] = replace(rooms[number], level=round(level, 3))
        if any(abs(height - level) > _SAME_LEVEL for height, _ in heights):
            text = f"The room at {place(point)} has marks of several levels, so it may hold a step"
            notes.append(
                Doubt(
                    f"{text}. All of it was put at {level:+.2f} m. Draw each level as a room, or give --level.", point
                )
            )
    if count := sum(room.level is not None for room in levelled):
        notes.append(f"Rooms whose levels were read from their marks: {count}.")
    return levelled
