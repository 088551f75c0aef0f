"""The contact sheet: every plan small, with the rooms that lie otherwise than in the one before it tinted."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Literal

import shapely

from improver.synthesis.result import Scheme, Synthesis
from plans.model.plan import Floor
from plans.packing.outlines import room_outlines
from plans.pictures import rendering
from plans.pictures.blocks import Block, beside, flowed, line_of, stacked, with_margin
from plans.pictures.geometry import middle
from plans.pictures.ink import BLUE, DARK, GREY, RED, WHITE, Ink, Pen, Shape, Text, moved
from plans.pictures.lettering import printable, width_of

_MOST_SHOWN = 100
_FLOOR, _CORRIDOR, _MOVED = "#fbfaf6", "#e6e3dc", "#ffe9a8"
_UNITS = {"corridors": " m²", "walls": " m"}


def contact_sheet(synthesis: Synthesis, title: str, format: Literal["svg", "png"]) -> bytes:
    schemes = synthesis.schemes[:_MOST_SHOWN]
    side = 170 if len(schemes) > 6 else 330
    corners = shapely.MultiPoint([wall.start for scheme in schemes for wall in scheme.plan.floors[0].walls])
    scale = side / max(corners.bounds[2:])
    cards = [_card(k, scheme, schemes[k - 2] if k > 1 else scheme, scale) for k, scheme in enumerate(schemes, 1)]
    across = max(3, math.ceil(math.sqrt(len(cards) / len(schemes[0].plan.floors))))
    status = "" if synthesis.proven else "Not proven the best. "
    with rendering.house_style():
        key = line_of(f"{status}North is up. Yellow rooms lie otherwise than in the plan before.", 9, GREY)
        grid = flowed(cards, across * (max(card.width for card in cards) + 18), 18, 18)
        return rendering.render_image(with_margin(stacked([line_of(title, 14, bold=True), key, grid], 12), 24), format)


def _card(number: int, scheme: Scheme, before: Scheme, scale: float) -> Block:
    shown = [key for key in ("useful", "cost", "corridors", "walls") if key in scheme.figures][:2]
    figures = (
        f"{key} {scheme.figures[key]:{'.1%' if key == 'useful' else '.4g'}}{_UNITS.get(key, '')}" for key in shown
    )
    caption = line_of(f"{number}: {', '.join(figures)}", 8)
    more = f", and {len(scheme.unmet) - 1} more" * (len(scheme.unmet) > 1)
    warning = line_of(f"Unmet: {scheme.unmet[0][:36]}{more}" if scheme.unmet else "", 7, RED)
    changed = _fewest_rooms(scheme.differences(before))
    return stacked([beside([_floor(floor, changed, scale) for floor in scheme.plan.floors], 6), caption, warning], 4)


def _fewest_rooms(pairs: Sequence[tuple[str, str]]) -> set[str]:
    """That account for all the pairs, more or less."""
    rooms = set[str]()
    while pairs := [pair for pair in pairs if not rooms.intersection(pair)]:
        rooms.add(Counter(name for pair in pairs for name in pair).most_common(1)[0][0])
    return rooms


def _floor(floor: Floor, changed: set[str], scale: float) -> Block:
    outlines = [outline or shapely.Polygon() for outline in room_outlines(floor)]
    tints: dict[str, list[shapely.Polygon]] = {}
    labels: list[Ink] = []
    for room, outline in zip(floor.rooms, outlines, strict=True):
        tint = _MOVED if room.name in changed else _CORRIDOR if room.type in ("corridor", "stair") else _FLOOR
        tints.setdefault(tint, []).append(outline)
        if room.type != "corridor":
            (west, south, east, north), name = outline.bounds, printable(room.name, 18)
            upright = north - south > 1.5 * (east - west)
            size = min(7.0, 0.9 * scale * (north - south if upright else east - west) / max(width_of(name, 1), 1))
            labels.append(Text(name, middle(outline), size, angle=90 * upright))
    walls = shapely.MultiLineString([(wall.start, wall.end) for wall in floor.walls if not wall.open])
    band = walls.buffer(2 / scale, join_style="mitre")
    doors, windows = (
        [each.outline.buffer(1 / scale, 1) & band for each in own] for own in (floor.doors, floor.windows)
    )
    entrances = [shape for shape, door in zip(doors, floor.doors, strict=True) if door.entrance]
    inks: list[Ink] = [Shape(shapely.GeometryCollection(own), Pen(fill=tint)) for tint, own in tints.items()]
    inks.append(Shape(walls, Pen(line=DARK, width=1.1)))
    for shapes, colour in ((doors, WHITE), (entrances, RED), (windows, BLUE)):
        inks.append(Shape(shapely.GeometryCollection(shapes), Pen(fill=colour)))
    return Block(moved([*inks, *labels], (0, 0), scale), *(scale * side for side in walls.bounds[2:]))
