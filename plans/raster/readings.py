"""Assemble the bars of one style into walls and openings, and judge how much they look like a home."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely

from plans.raster.bars import Bar
from plans.raster.corners import close_corners
from plans.raster.gaps import Gap, find_gaps
from plans.raster.joining import groups, join, without_spurs
from plans.raster.sheet import Sheet

MAX_BARS = 700  # more come of a texture, or of many homes
LEAST_NETWORK = 3.0  # metres of masonry that hang together; less is furniture or lettering
LEAST_SHARE = 0.15  # of the largest network
LEAST_ROOM = 1.0  # m²
LEAST_GLAZED_ROOM = 3.0
USUAL_ROOM = 25.0  # a larger mean says that partitions were missed
LEAST_JAMB = 0.5  # metres
WALL_COST = 1.0  # metres of merit, so that many short walls count against a reading


@dataclass(frozen=True)
class Reading:
    walls: Sequence[Bar] = ()
    gaps: Sequence[Gap] = ()

    @cached_property
    def masonry(self) -> list[shapely.Polygon]:
        outlines = [wall.part(-wall.thickness / 2, wall.length + wall.thickness / 2).outline for wall in self.walls]
        return list(shapely.get_parts(shapely.union_all(outlines)))

    @cached_property
    def rooms(self) -> list[shapely.Polygon]:
        holes = [shapely.Polygon(ring) for part in self.masonry for ring in part.interiors]
        return [hole for hole in holes if hole.area >= LEAST_ROOM]

    def is_indoors(self, gap: Gap) -> bool:
        return any(shapely.Polygon(part.exterior).contains(_sides(gap)) for part in self.masonry)

    @property
    def is_convincing(self) -> bool:
        """Whether it shows a home with its partitions, so that bolder readings would only add furniture."""
        doors = sum(gap.kind != "window" for gap in self.gaps)
        return min(len(self.rooms), doors) >= 3 and sum(room.area for room in self.rooms) < USUAL_ROOM * len(self.rooms)

    @property
    def merit(self) -> float:
        return sum(room.length for room in self.rooms) + sum(wall.length - WALL_COST for wall in self.walls)


def read_bars(sheet: Sheet, bars: list[Bar]) -> Reading:
    bars = [bar for group in groups(bars) if _is_masonry(group) for bar in group]
    if not 0 < len(bars) <= MAX_BARS:
        return Reading()
    gaps = find_gaps(sheet, bars)
    reading = _assembled(bars, gaps)
    sound = [gap for gap in gaps if not _is_furniture(gap, reading)]
    if len(sound) < len(gaps):
        reading = _assembled(bars, sound)
    walls, openings = close_corners(sheet, reading.walls)
    gaps = [*reading.gaps, *openings]
    return Reading(without_spurs([*reading.walls, *walls], [gap.bar for gap in gaps]), gaps)


def _assembled(bars: list[Bar], gaps: list[Gap]) -> Reading:
    jambs, frames = {jamb for gap in gaps for jamb in gap.jambs}, {frame for gap in gaps for frame in gap.frames}
    masonry = [bar for bar in bars if (not bar.is_block or bar in jambs) and bar not in frames]
    networks = groups(masonry + [gap.bar for gap in gaps])
    # Beside a plan with its doors, what has no opening is the sheet's frame, a logo or the edge of a table.
    openings = {gap.bar for gap in gaps if gap.kind != "break"}
    if any(len(openings.intersection(network)) >= 3 for network in networks):
        networks = [network for network in networks if openings.intersection(network)]
    lengths = [sum(bar.length for bar in network if bar in masonry) for network in networks]
    least = max(LEAST_NETWORK, LEAST_SHARE * max(lengths, default=0))
    kept = [bar for network, length in zip(networks, lengths, strict=True) if length >= least for bar in network]
    walls = join(kept)
    return Reading(walls, [gap for gap in gaps if gap.bar in kept and gap.kind != "break"])


def _is_furniture(gap: Gap, reading: Reading) -> bool:
    """Whether lines that looked like a window stand indoors, with little to say that a wall is there."""
    if gap.kind != "window" or not reading.is_indoors(gap):
        return False
    beside = [room for room in reading.rooms if room.area >= LEAST_GLAZED_ROOM and room.intersects(_sides(gap))]
    return not gap.in_line or (len(beside) < 2 and any(jamb.length < LEAST_JAMB for jamb in gap.jambs))


def _sides(gap: Gap) -> shapely.MultiPoint:
    bar = gap.bar
    return shapely.MultiPoint([bar.middle + side * (bar.thickness / 2 + 0.1) * bar.across for side in (-1, 1)])


def _is_masonry(group: list[Bar]) -> bool:
    return any(bar.length > 0.5 or min(bar.length, bar.thickness) > 0.13 for bar in group)
