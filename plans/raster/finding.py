"""Try each way in which walls are drawn, and propose the reading that looks most like a home."""

import math
from dataclasses import dataclass

import shapely

from plans.model.parts import Door, Window
from plans.raster.bars import Bar, find_bars, through_junctions
from plans.raster.gaps import Gap, find_gaps
from plans.raster.joining import groups, join
from plans.raster.masks import wall_masks
from plans.raster.picture import Picture
from plans.raster.sheet import Mask, Sheet, prepare
from plans.raster.traced import TracedWall, Tracing

MAX_BARS = 1500  # more come of a texture, not of a plan
LEAST_NETWORK = 3.0  # metres of masonry that hang together; less is furniture or lettering
LEAST_ROOM = 1.0  # m²
BOLDER_BY = 1.5  # how much better a bolder reading must be


@dataclass(frozen=True)
class Reading:
    walls: list[Bar]
    gaps: list[Gap]
    rooms: list[shapely.Polygon]
    merit: float


def trace_picture(picture: Picture, metres_per_pixel: float) -> Tracing:
    sheet = prepare(picture, metres_per_pixel)
    best = Reading([], [], [], 0.0)
    for mask in wall_masks(sheet):
        reading = _read(sheet, mask)
        if reading.merit > BOLDER_BY * best.merit:
            best = reading
    return _tracing(sheet, best)


def _read(sheet: Sheet, mask: Mask) -> Reading:
    bars = find_bars(sheet, mask)
    if not 0 < len(bars) <= MAX_BARS:
        return Reading([], [], [], 0.0)
    bars = [bar if bar.is_block else through_junctions(sheet, mask, bar) for bar in bars]
    bars = [bar for group in groups(bars) if _is_masonry(group) for bar in group]
    gaps = find_gaps(sheet, bars)
    jambs = {jamb for gap in gaps for jamb in gap.jambs}
    masonry = [bar for bar in bars if not bar.is_block or bar in jambs]
    networks = groups(masonry + [gap.bar for gap in gaps])
    lengths = [sum(bar.length for bar in network if bar in masonry) for network in networks]
    least = max(LEAST_NETWORK, 0.15 * max(lengths, default=0))
    kept = [bar for network, length in zip(networks, lengths, strict=True) if length >= least for bar in network]
    walls = join(kept)
    rooms = _rooms(walls)
    merit = sum(room.length for room in rooms) + sum(wall.length - 1 for wall in walls)
    return Reading(walls, [gap for gap in gaps if gap.bar in kept], rooms, merit)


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
        if gap.kind == "window":
            windows.append(Window(centre=centre, angle=angle, width=width, depth=depth))
        else:
            doors.append(Door(centre=centre, angle=angle, width=width, depth=depth))
    return Tracing(walls, tuple(doors), tuple(windows), sheet.angle)
