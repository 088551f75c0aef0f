"""Where names go: level and large if they fit, else turned, broken or smaller, and clear of all that is drawn."""

import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Point
from plans.pictures.geometry import Frame, long_axis, middle
from plans.pictures.ink import DARK, GREY, Text
from plans.pictures.lettering import LEADING, printable, width_of

SIZES = (9.0, 8.0, 7.0, 6.0, 5.0)
PADDING = 2.0  # points
GRID = 41  # places tried along each side of a room


@dataclass(frozen=True)
class Label:
    texts: tuple[Text, ...]
    outline: BaseGeometry


@dataclass(frozen=True)
class _Setting:
    """One way to set a label: its lines, each with its size and colour, and their direction."""

    lines: tuple[tuple[str, float, str], ...]
    angle: float

    def half_size(self, scale: float) -> Point:
        width = max(width_of(words, size) for words, size, _ in self.lines)
        height = LEADING * sum(size for _, size, _ in self.lines)
        return (width / 2 + PADDING) / scale, (height + PADDING) / 2 / scale

    def at(self, centre: Point, scale: float) -> Label:
        frame, (x, y) = Frame(centre, self.angle), self.half_size(scale)
        texts, top = [], y - PADDING / 2 / scale
        for words, size, colour in self.lines:
            height = LEADING * size / scale
            texts.append(Text(words, frame.drawing_point((0, top - height / 2)), size, colour, self.angle))
            top -= height
        return Label(tuple(texts), frame.to_drawing(shapely.box(-x, -y, x, y)))


def room_label(name: str, room: BaseGeometry, obstacles: Sequence[BaseGeometry], scale: float) -> Label:
    """`obstacles` are given up one by one, the last first, when nothing fits. `scale` is in points a metre."""
    settings = list(_settings(printable(name, 60), f"{room.area:.1f} m²", long_axis(room)))
    for count in range(len(obstacles), -1, -1):
        free = room.difference(shapely.union_all(obstacles[:count])) if count else room
        if free.area == 0:
            continue
        heart = _heart(free)
        for setting in settings:
            if centre := _nearest_fit(setting, free, heart, scale):
                return setting.at(centre, scale)
    return settings[-1].at(_heart(room), scale)


def note_label(words: str, near: Point, free: BaseGeometry, colour: str, scale: float) -> Label:
    """A line of small type as near to a point as it fits."""
    setting = _Setting(((printable(words, 40), 6.5, colour),), 0.0)
    around = free.intersection(shapely.Point(near).buffer(1.6))
    centre = _nearest_fit(setting, around, near, scale) if around.area else None
    return setting.at(centre or (near[0], near[1] - 13 / scale), scale)


def _settings(name: str, area: str, axis: float) -> Iterator[_Setting]:
    """From the best to the worst."""
    along, across = (_upright(angle) for angle in (axis, axis + 90))
    flattest, steepest = sorted((along, across), key=abs)
    whole = (name,)
    # A number stays with its word: alone on a line it would read as part of the area.
    tied = re.sub(r" (?=\d)", "\N{NO-BREAK SPACE}", name)
    halves = textwrap.wrap(tied, max(len(name) // 2 + 2, 8), break_long_words=False)
    broken = tuple(map(printable, halves))
    narrow = tuple(textwrap.wrap(name, 12, max_lines=3, placeholder="…"))
    steps = [(size, angle) for size in SIZES[:3] for angle in (0.0, flattest)]
    steps += [(7.0, steepest)] + [(size, angle) for size in SIZES[3:] for angle in (0.0, flattest, steepest)]
    ways = [(lines, size, angle) for size, angle in steps for lines in (whole, broken)]
    for lines, size, angle in dict.fromkeys(ways):
        yield _Setting((*((line, size, DARK) for line in lines), (area, max(size - 1.5, SIZES[-1]), GREY)), angle)
    for angle in (flattest, steepest, along):
        yield _Setting((*((line, SIZES[-1], DARK) for line in narrow), (area, SIZES[-1], GREY)), angle)


def _upright(angle: float) -> float:
    """Text reads from the bottom or the right of the sheet, and is not tilted for a degree or two."""
    angle = (angle + 87) % 180 - 87
    return 0.0 if abs(angle) < 3 else 90.0 if angle > 87 else angle


def _heart(free: BaseGeometry) -> Point:
    """The middle of the widest part. The largest circle alone would sit anywhere along an oblong room."""
    centre, rim = shapely.get_coordinates(shapely.maximum_inscribed_circle(free, 0.02 * free.area**0.5)).tolist()
    core = max(shapely.get_parts(free.buffer(-0.75 * math.dist(centre, rim))), key=lambda part: part.area, default=free)
    return middle(core) if core.contains(core.centroid) else (centre[0], centre[1])


def _nearest_fit(setting: _Setting, free: BaseGeometry, wanted: Point, scale: float) -> Point | None:
    frame, (half_x, half_y) = Frame(wanted, setting.angle), setting.half_size(scale)
    local = frame.to_local(free)
    left, bottom, right, top = local.bounds
    if right - left < 2 * half_x or top - bottom < 2 * half_y:
        return None
    columns = np.append(np.linspace(left + half_x, right - half_x, GRID), 0)
    rows = np.append(np.linspace(bottom + half_y, top - half_y, GRID), 0)
    xs, ys = (axis.ravel() for axis in np.meshgrid(columns, rows))
    shapely.prepare(local)
    fits = shapely.contains(local, shapely.box(xs - half_x, ys - half_y, xs + half_x, ys + half_y))
    best = np.argmin(np.where(fits, np.hypot(xs, ys), np.inf))
    return frame.drawing_point((xs[best], ys[best])) if fits[best] else None
