"""What stands under the plans: scale bar, north arrow, legend and the list of marks."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence

from shapely import LineString, Polygon, box

from plans.model.parts import METRES_IN
from plans.pictures.annotations import BADGE_RADIUS, badge
from plans.pictures.blocks import Block, beside, line_of, stacked
from plans.pictures.geometry import Frame, disc
from plans.pictures.ink import DARK, GREY, WHITE, Ink, Pen, Shape, Text
from plans.pictures.lettering import printable
from plans.pictures.overlay import Mark

MOST_MARKS_LISTED = 60
LONGEST_MARK_LABEL = 400  # characters
SHORTEST_WRAP, LONGEST_WRAP = 30, 120  # characters in a line of a mark's label
CHARACTER_WIDTH = 5  # points, roughly
BADGE_COLUMNS = 4  # the characters' worth of a line that its badge takes
SCALE_BAR_STEPS = 5
LONGEST_STEP = 41  # points


def scale_bar(scale: float, feet: str | None = None) -> Block:
    """Draws a bar whose steps have a round length. `scale` is in points a metre. `feet` is the word for that unit."""
    scale *= METRES_IN["ft"] if feet else 1
    power = 10 ** math.floor(math.log10(LONGEST_STEP / scale))
    step = max(factor * power for factor in (1, 2, 5) if factor * power * scale <= LONGEST_STEP)
    inks: list[Ink] = []
    for index in range(SCALE_BAR_STEPS + 1):
        left = 3 + index * step * scale
        label = f"{index * step:g}"
        if index < SCALE_BAR_STEPS:
            pen = Pen(line=DARK, fill=WHITE if index % 2 else DARK)
            inks.append(Shape(box(left, 12, left + step * scale, 16), pen))
        else:
            label += f" {feet or 'm'}"
        inks.append(Text(label, (left, 5), 7, GREY))
    return Block(inks, SCALE_BAR_STEPS * step * scale + 18, 17)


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
    """Makes an entry for each pen that has a meaning and drew something. `words` translate the meanings."""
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
        columns = min(max(int(width / CHARACTER_WIDTH) - BADGE_COLUMNS, SHORTEST_WRAP), LONGEST_WRAP)
        lines = textwrap.wrap(printable(mark.label, LONGEST_MARK_LABEL), columns)
        sign = Block(badge(number, (BADGE_RADIUS, BADGE_RADIUS), 1), 2 * BADGE_RADIUS, 2 * BADGE_RADIUS)
        entries.append(beside([sign, stacked([line_of(line, 8) for line in lines], 1)], 5, centred=True))
    if unlisted := len(numbered[MOST_MARKS_LISTED:]):
        entries.append(line_of(f"and {unlisted} more", 8, GREY))
    return stacked(entries, 3)
