"""What stands under the plans: scale bar, north arrow, legend and the list of marks."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence

from shapely import LineString, Polygon, box

from plans.pictures.annotations import BADGE, badge
from plans.pictures.blocks import Block, beside, line_of, stacked
from plans.pictures.geometry import Frame, disc
from plans.pictures.ink import DARK, GREY, WHITE, Ink, Pen, Shape, Text
from plans.pictures.lettering import printable
from plans.pictures.overlay import Mark

MOST_MARKS_LISTED = 60


def scale_bar(scale: float) -> Block:
    """Five steps of a round length. `scale` is in points a metre."""
    power = 10 ** math.floor(math.log10(41 / scale))
    step = max(factor * power for factor in (1, 2, 5) if factor * power * scale <= 41)
    inks: list[Ink] = []
    for index in range(6):
        left = 3 + index * step * scale
        if index < 5:
            inks.append(
                Shape(box(left, 12, left + step * scale, 16), Pen(line=DARK, fill=WHITE if index % 2 else DARK))
            )
        inks.append(Text(f"{index * step:g}" + (" m" if index == 5 else ""), (left, 5), 7, GREY))
    return Block(inks, 5 * step * scale + 18, 17)


def north_arrow(north: float | None) -> Block:
    if north is None:
        return Block()
    frame = Frame((24, 24), -north)
    halves = [
        Shape(frame.to_drawing(Polygon([(0, 13), (side * 6, -10), (0, -6)])), Pen(line=DARK, fill=fill))
        for side, fill in ((-1, DARK), (1, WHITE))
    ]
    letter = Text("N", frame.drawing_point((0, 20)), 8, bold=True)
    return Block([Shape(disc(frame.origin, 13), Pen(line=GREY, width=0.5)), *halves, letter], 48, 48)


def legend(inks: Iterable[Ink], words: Mapping[str, str] | None = None) -> list[Block]:
    """An entry for each pen with a meaning that left a trace."""
    pens = {ink.pen: ink.geometry for ink in inks if isinstance(ink, Shape) and ink.pen.meaning and ink.geometry.length}
    entries = []
    for pen, geometry in pens.items():
        swatch = box(0, 0, 18, 9) if geometry.area else LineString([(0, 4.5), (18, 4.5)])
        meaning = (words or {}).get(pen.meaning, pen.meaning)
        entries.append(beside([Block([Shape(swatch, pen)], 18, 9), line_of(meaning, 8)], 5, centred=True))
    return entries


def mark_list(marks: Sequence[Mark], floor: str, width: float) -> Block:
    numbered = [(number, mark) for number, mark in enumerate(marks, 1) if mark.floor == floor]
    entries = []
    for number, mark in numbered[:MOST_MARKS_LISTED]:
        lines = textwrap.wrap(printable(mark.label, 400), min(max(int(width / 5) - 4, 30), 120))
        sign = Block(badge(number, (BADGE, BADGE), 1), 2 * BADGE, 2 * BADGE)
        entries.append(beside([sign, stacked([line_of(line, 8) for line in lines], 1)], 5, centred=True))
    if unlisted := len(numbered[MOST_MARKS_LISTED:]):
        entries.append(line_of(f"and {unlisted} more", 8, GREY))
    return stacked(entries, 3)
