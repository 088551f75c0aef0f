"""Try each way in which walls are drawn, and propose the reading that looks most like a home."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from plans.model.parts import Door, Window
from plans.raster.bars import Bar
from plans.raster.gaps import NARROWEST_DOORWAY, WIDEST_DOORWAY, Gap, find_gaps
from plans.raster.joining import groups, join
from plans.raster.picture import Picture
from plans.raster.sheet import Sheet, prepare
from plans.raster.styles import WIDEST_PARTITION, wall_styles
from plans.raster.traced import TracedWall, Tracing

MAX_BARS = 700  # more come of a texture, or of many homes
LEAST_NETWORK = 3.0  # metres of masonry that hang together; less is furniture or lettering
LEAST_SHARE = 0.15  # of the largest network
LEAST_ROOM = 1.0  # m²
WALL_COST = 1.0  # metres of merit, so that many short walls count against a reading
BOLDER_BY = 1.4  # how much better a bolder reading must be
COARSEST_PIXEL = 0.035  # metres; beyond it a partition is no broader than a line

NOTHING_FOUND = "no walls were found in the picture; check the known length, or draw the walls over it"
TO_CHECK = "the walls are proposed from a picture; check them, and measure each door and narrow passage in the home"
NO_ROOM = "the walls that were found close no room; draw those that are missing"
TOO_COARSE = "the picture is too coarse to show thin walls; use a sharper one, or crop it to the home"


@dataclass(frozen=True)
class Reading:
    walls: Sequence[Bar] = ()
    gaps: Sequence[Gap] = ()
    rooms: Sequence[shapely.Polygon] = ()

    @property
    def merit(self) -> float:
        return sum(room.length for room in self.rooms) + sum(wall.length - WALL_COST for wall in self.walls)


def trace_picture(picture: Picture, metres_per_pixel: float) -> Tracing:
    sheet = prepare(picture, metres_per_pixel)
    best = Reading()
    for bars in wall_styles(sheet):
        reading = _read(sheet, bars)
        if reading.merit > BOLDER_BY * best.merit:
            best = reading
    return _tracing(sheet, best)


def _read(sheet: Sheet, bars: list[Bar]) -> Reading:
    bars = [bar for group in groups(bars) if _is_masonry(group) for bar in group]
    if not 0 < len(bars) <= MAX_BARS:
        return Reading()
    gaps = find_gaps(sheet, bars)
    reading = _assembled(bars, gaps)
    # Lines from the end of a wall to the face of another, with no outside on either hand, are furniture.
    sound = [gap for gap in gaps if gap.kind != "window" or gap.in_line or not _is_indoors(gap, reading)]
    return reading if len(sound) == len(gaps) else _assembled(bars, sound)


def _assembled(bars: list[Bar], gaps: list[Gap]) -> Reading:
    jambs, frames = {jamb for gap in gaps for jamb in gap.jambs}, {frame for gap in gaps for frame in gap.frames}
    masonry = [bar for bar in bars if (not bar.is_block or bar in jambs) and bar not in frames]
    networks = groups(masonry + [gap.bar for gap in gaps])
    lengths = [sum(bar.length for bar in network if bar in masonry) for network in networks]
    least = max(LEAST_NETWORK, LEAST_SHARE * max(lengths, default=0))
    kept = [bar for network, length in zip(networks, lengths, strict=True) if length >= least for bar in network]
    walls = join(kept)
    return Reading(walls, [gap for gap in gaps if gap.bar in kept and gap.kind != "break"], _rooms(walls))


def _is_indoors(gap: Gap, reading: Reading) -> bool:
    bar = gap.bar
    sides = [shapely.Point(bar.middle + side * (bar.thickness / 2 + 0.2) * bar.across) for side in (-1, 1)]
    return all(shapely.contains(reading.rooms, side).any() for side in sides)


def _is_masonry(group: list[Bar]) -> bool:
    return any(bar.length > 0.5 or min(bar.length, bar.thickness) > 0.13 for bar in group)


def _rooms(walls: list[Bar]) -> list[shapely.Polygon]:
    masonry = shapely.union_all([wall.part(-0.02, wall.length + 0.02).outline for wall in walls])
    holes = [shapely.Polygon(ring) for part in shapely.get_parts(masonry) for ring in part.interiors]
    return [hole for hole in holes if hole.area >= LEAST_ROOM]


def _tracing(sheet: Sheet, reading: Reading) -> Tracing:
    place = sheet.in_picture
    walls = tuple(TracedWall(place(wall.start), place(wall.end), round(wall.thickness, 3)) for wall in reading.walls)
    doors, windows = [], []
    for gap in reading.gaps:
        (x0, y0), (x1, y1) = place(gap.bar.start), place(gap.bar.end)
        centre, angle = place(gap.bar.middle), round(math.degrees(math.atan2(y1 - y0, x1 - x0)) % 180, 3)
        width, depth = round(gap.bar.length, 3), round(gap.bar.thickness, 3)
        fits_a_door = NARROWEST_DOORWAY <= width <= WIDEST_DOORWAY and depth <= WIDEST_PARTITION
        if gap.kind == "window" and not (fits_a_door and _is_indoors(gap, reading)):
            windows.append(Window(centre=centre, angle=angle, width=width, depth=depth))
            continue
        door = Door(centre=centre, angle=angle, width=width, depth=depth)
        if gap.swing:
            door = replace(door, leaf="swing", hinge=place(gap.swing.hinge), open_tip=place(gap.swing.open_tip))
        doors.append(door)
    notes = [TO_CHECK if walls else NOTHING_FOUND]
    if walls and not reading.rooms:
        notes.append(NO_ROOM)
    if sheet.blur > COARSEST_PIXEL:
        notes.append(TOO_COARSE)
    return Tracing(walls, tuple(doors), tuple(windows), sheet.angle, tuple(notes))
