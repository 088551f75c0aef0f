"""Try each way in which walls are drawn, and propose the reading that looks most like a home."""

import math
from collections.abc import Iterator
from dataclasses import replace

from plans.model.parts import Door, Window
from plans.raster.gaps import NARROWEST_DOORWAY, WIDEST_DOORWAY, Gap
from plans.raster.picture import Picture
from plans.raster.readings import Reading, read_bars
from plans.raster.sheet import Sheet, prepare
from plans.raster.styles import WIDEST_PARTITION, wall_styles
from plans.raster.traced import TracedWall, Tracing

MOST_INK = 0.45  # the share of a sheet beyond which it is no drawing
BOLDER_BY = 1.4  # how much better a bolder reading must be
LEANING = (0.012, 0.2)  # the sines between which a wall is neither square nor meant to be oblique
MOST_LEANING = 0.1  # share of the length of wall
BEST_ACCURACY = 0.05  # metres
COARSEST_PIXEL = 0.035  # metres; beyond it a partition is no broader than a line

NOTHING_FOUND = "no walls were found in the picture; check the known length, or draw the walls over it"
TO_CHECK = "the walls are proposed from a picture; check them, and measure each door and narrow passage in the home"
NO_ROOM = "the walls that were found close no room; draw those that are missing"
SLANTED = "many walls are out of square; if the photo was taken at a slant, its lengths are wrong, so take it face on"
TOO_COARSE = "the picture is too coarse to show thin walls; use a sharper one, or crop it to the home"


def trace_picture(picture: Picture, metres_per_pixel: float) -> Tracing:
    sheet = prepare(picture, metres_per_pixel)
    best = Reading()
    for bars in wall_styles(sheet) if sheet.lines.mean() < MOST_INK else ():
        reading = read_bars(sheet, bars)
        if reading.merit > BOLDER_BY * best.merit:
            best = reading
        if best.is_convincing:
            break
    return _tracing(sheet, best)


def _tracing(sheet: Sheet, reading: Reading) -> Tracing:
    place = sheet.in_picture
    walls = tuple(TracedWall(place(wall.start), place(wall.end), round(wall.thickness, 3)) for wall in reading.walls)
    openings = [_opening(sheet, gap, reading) for gap in reading.gaps]
    return Tracing(
        walls=walls,
        doors=tuple(opening for opening in openings if isinstance(opening, Door)),
        windows=tuple(opening for opening in openings if isinstance(opening, Window)),
        angle=sheet.angle,
        accuracy=round(max(BEST_ACCURACY, 3 * sheet.blur), 3),
        notes=tuple(_notes(sheet, reading)),
    )


def _opening(sheet: Sheet, gap: Gap, reading: Reading) -> Door | Window:
    place = sheet.in_picture
    (x0, y0), (x1, y1) = place(gap.bar.start), place(gap.bar.end)
    centre, angle = place(gap.bar.middle), round(math.degrees(math.atan2(y1 - y0, x1 - x0)), 3) % 180
    width, depth = round(gap.bar.length, 3), round(gap.bar.thickness, 3)
    # Lines across a doorway indoors are a sill or a sliding leaf.
    fits_a_door = NARROWEST_DOORWAY <= width <= WIDEST_DOORWAY and depth <= WIDEST_PARTITION
    if gap.kind == "window" and not (fits_a_door and reading.is_indoors(gap)):
        return Window(centre=centre, angle=angle, width=width, depth=depth)
    door = Door(centre=centre, angle=angle, width=width, depth=depth)
    if gap.swing:
        return replace(door, leaf="swing", hinge=place(gap.swing.hinge), open_tip=place(gap.swing.open_tip))
    return door


def _notes(sheet: Sheet, reading: Reading) -> Iterator[str]:
    yield TO_CHECK if reading.walls else NOTHING_FOUND
    if reading.walls and not reading.rooms:
        yield NO_ROOM
    leaning = sum(wall.length for wall in reading.walls if LEANING[0] < min(abs(wall.along)) < LEANING[1])
    if leaning > MOST_LEANING * sum(wall.length for wall in reading.walls):
        yield SLANTED
    if sheet.blur > COARSEST_PIXEL:
        yield TOO_COARSE
