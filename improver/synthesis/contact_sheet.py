"""Draw the contact sheet: a thumbnail of each plan, tinting the rooms that moved since the plan before."""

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

_MAX_SHOWN = 100
_MAX_LARGE_THUMBNAILS = 6
_MIN_COLUMNS = 3
_CAPTION_FIGURES = 2
_MAX_WARNING_LENGTH, _MAX_NAME_LENGTH = 36, 18  # characters
_ROOM_FILL, _CORRIDOR_FILL, _MOVED_FILL = "#fbfaf6", "#e6e3dc", "#ffe9a8"
_UNITS = {"corridors": " m²", "walls": " m"}
_TALL_ROOM_RATIO = 1.5  # A room that is this many times as deep as it is wide has its name turned.
_NAME_SHARE = 0.9  # A name takes at most this share of its room's length.

# Sizes are points.
_SMALL_THUMBNAIL, _LARGE_THUMBNAIL = 170, 330
_PAPER_MARGIN, _CARD_GAP, _HEADING_GAP, _FLOOR_GAP, _CAPTION_GAP = 24, 18, 12, 6, 4
_TITLE_SIZE, _KEY_SIZE, _CAPTION_SIZE, _WARNING_SIZE, _NAME_SIZE = 14, 9, 8, 7, 7.0
_OPENING_HALF_THICKNESS = 2


def contact_sheet(synthesis: Synthesis, title: str, format: Literal["svg", "png"]) -> bytes:
    schemes = synthesis.schemes[:_MAX_SHOWN]
    thumbnail = _SMALL_THUMBNAIL if len(schemes) > _MAX_LARGE_THUMBNAILS else _LARGE_THUMBNAIL
    corners = shapely.MultiPoint([wall.start for scheme in schemes for wall in scheme.plan.floors[0].walls])
    _, _, width, depth = corners.bounds
    scale = thumbnail / max(width, depth)
    cards = [_card(k + 1, scheme, schemes[max(k - 1, 0)], scale) for k, scheme in enumerate(schemes)]
    columns = max(_MIN_COLUMNS, math.ceil(math.sqrt(len(cards) / len(schemes[0].plan.floors))))
    status = "" if synthesis.proven else "Not proven the best. "
    with rendering.house_style():
        key = line_of(f"{status}North is up. Yellow rooms lie otherwise than in the plan before.", _KEY_SIZE, GREY)
        grid = flowed(cards, columns * (max(card.width for card in cards) + _CARD_GAP), _CARD_GAP, _CARD_GAP)
        sheet = stacked([line_of(title, _TITLE_SIZE, bold=True), key, grid], _HEADING_GAP)
        return rendering.render_image(with_margin(sheet, _PAPER_MARGIN), format)


def _card(number: int, scheme: Scheme, previous: Scheme, scale: float) -> Block:
    shown = [key for key in ("useful", "cost", "corridors", "walls") if key in scheme.figures][:_CAPTION_FIGURES]
    figures = ", ".join(_figure_text(key, scheme.figures[key]) for key in shown)
    caption = line_of(f"{number}: {figures}", _CAPTION_SIZE)
    warning = line_of(_warning_text(scheme.unmet), _WARNING_SIZE, RED)
    moved_rooms = _rooms_covering(scheme.differences(previous))
    floors = beside([_thumbnail(floor, moved_rooms, scale) for floor in scheme.plan.floors], _FLOOR_GAP)
    return stacked([floors, caption, warning], _CAPTION_GAP)


def _figure_text(key: str, value: float) -> str:
    return f"{key} {value:.1%}" if key == "useful" else f"{key} {value:.4g}{_UNITS.get(key, '')}"


def _warning_text(unmet: Sequence[str]) -> str:
    if not unmet:
        return ""
    more = f", and {len(unmet) - 1} more" if len(unmet) > 1 else ""
    return f"Unmet: {unmet[0][:_MAX_WARNING_LENGTH]}{more}"


def _rooms_covering(pairs: Sequence[tuple[str, str]]) -> set[str]:
    """Return a few rooms that include one of each pair, by greedy vertex cover."""
    rooms = set[str]()
    while pairs := [pair for pair in pairs if not rooms.intersection(pair)]:
        counts = Counter(name for pair in pairs for name in pair)
        rooms.add(max(counts, key=counts.__getitem__))
    return rooms


def _thumbnail(floor: Floor, moved_rooms: set[str], scale: float) -> Block:
    outlines = [outline or shapely.Polygon() for outline in room_outlines(floor)]
    outlines_by_fill: dict[str, list[shapely.Polygon]] = {}
    labels: list[Ink] = []
    for room, outline in zip(floor.rooms, outlines, strict=True):
        fill = _CORRIDOR_FILL if room.type in ("corridor", "stair") else _ROOM_FILL
        outlines_by_fill.setdefault(_MOVED_FILL if room.name in moved_rooms else fill, []).append(outline)
        if room.type != "corridor":
            labels.append(_room_label(room.name, outline, scale))
    walls = shapely.MultiLineString([(wall.start, wall.end) for wall in floor.walls if not wall.open])
    band = walls.buffer(_OPENING_HALF_THICKNESS / scale, join_style="mitre")
    doors, windows = (
        [opening.outline.buffer(1 / scale, quad_segs=1) & band for opening in openings]
        for openings in (floor.doors, floor.windows)
    )
    entrances = [shape for shape, door in zip(doors, floor.doors, strict=True) if door.entrance]
    inks: list[Ink] = [
        Shape(shapely.GeometryCollection(shapes), Pen(fill=fill)) for fill, shapes in outlines_by_fill.items()
    ]
    inks.append(Shape(walls, Pen(line=DARK, width=1.1)))
    for shapes, colour in ((doors, WHITE), (entrances, RED), (windows, BLUE)):
        inks.append(Shape(shapely.GeometryCollection(shapes), Pen(fill=colour)))
    _, _, width, depth = walls.bounds
    return Block(moved([*inks, *labels], (0, 0), scale), scale * width, scale * depth)


def _room_label(name: str, outline: shapely.Polygon, scale: float) -> Text:
    west, south, east, north = outline.bounds
    text = printable(name, _MAX_NAME_LENGTH)
    is_tall = north - south > _TALL_ROOM_RATIO * (east - west)
    length = north - south if is_tall else east - west
    size = min(_NAME_SIZE, _NAME_SHARE * scale * length / max(width_of(text, 1), 1))
    return Text(text, middle(outline), size, angle=90 if is_tall else 0)
