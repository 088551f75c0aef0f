"""Doors and windows, which are one kind of thing to Sweet Home 3D."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from xml.etree.ElementTree import Element

from shapely import LineString

from plans.formats.sh3d.archive import number
from plans.formats.sh3d.furniture import Piece
from plans.formats.sh3d.heights import HIGHEST_STEP, FloorHeights
from plans.formats.sh3d.traits import Traits, traits_of
from plans.importing.words import is_sliding
from plans.model.parts import DOOR_FRAME, Door, Opening, Window, read_door_traits, rectangle

_LOWEST_DOOR = 1.7  # m from its sill to its head
_HIGHEST_THRESHOLD = 0.6  # m
_LOWEST_THRESHOLD = 0.001  # m
_LEAF_THICKNESS = 0.04  # m that the open leaf takes from the doorway
_WIDEST_LEAF = 1.3  # m; a wider door has several panels
_LEAST_CLEAR = 0.02  # m
_WALL_REACH = 0.3  # m from an opening's faces to the floors that it joins
_ARC_STEP = math.radians(15)
_DOOR = "*door doors doorway porte portail *tur *tuer ture turen tor puerta porta portone *deur двер* 门 ドア 戸 扉"
_WINDOW = "window* glazing fenetre* vitrage *fenster verglasung ventana* finestr* janela* *raam окно 窗 窓"
_FRENCH = "french patio baie balcon* balkon* terras* portafinestra"
_FIXED = "fixed fixe fixes fest festverglas* festfeld festteil fij* fiss* fixo fixa vast vaste глух* 固定 はめ殺し"
_SIDELIGHT = "sidelight* side_light* side_panel* tierce seitenteil* zijlicht*"
_BARE = "frame opening arch archway cadre embrasure zarge durchgang marco cornice kozijn vao проем арка 门洞 開口"
_OVERHEAD = "garage* roll* sectional* overhead rolltor basculante ворота 卷帘 シャッター"
_FOLDING = "fold* bifold* accordion pliant* accordeon falt* plegable pieghevole soffietto vouw* складн* 折"
_PANELS = "double* two twin bypass by_pass doppel* zweiflug* doble doppia dupla dubbel* двойн* двуств* 双 引違 引き違"
_POCKET = "pocket barn galandage scomparsa"
_ENTRANCE = "front_door entrance entree haustur eingang* entrada ingresso voordeur входн* 入户 玄関"


def read_opening(piece: Piece, heights: FloorHeights) -> Door | Window:
    element, traits = piece.element, traits_of(piece.element)
    across, through = number(element, "wallWidth", 1), number(element, "wallThickness", 1)
    opening = Opening(
        centre=piece.at_fraction(
            number(element, "wallLeft", 0) + across / 2, number(element, "wallDistance", 0) + through / 2
        ),
        angle=piece.angle % 360,
        width=abs(across) * piece.size("width"),
        depth=abs(through) * piece.size("depth"),
    )
    head = piece.top - number(element, "wallTop", 0) * piece.size("height")
    height = number(element, "wallHeight", 1) * piece.size("height")
    across_the_wall = rectangle(opening.centre, opening.along, opening.width / 2, opening.depth + 2 * _WALL_REACH)
    sill = head - height - heights.at(across_the_wall)
    if traits.window if traits else not _is_a_door(piece, sill, height):
        return Window(**asdict(opening))
    stated: dict[str, object] = dict(traits) if traits else {"entrance": piece.mentions(_ENTRANCE)}
    if sill >= _LOWEST_THRESHOLD:
        stated["threshold"] = round(min(sill, _HIGHEST_THRESHOLD), 3)
    door = Door(**asdict(opening), **read_door_traits(stated.get, stated.get))
    return _as_stored(door, piece, traits) if traits else _with_leaf(door, piece)


def _is_a_door(piece: Piece, sill: float, height: float) -> bool:
    has_sash = piece.element.find("sash") is not None
    named_door = piece.is_a(_DOOR)
    if height < _LOWEST_DOOR:
        return False
    if sill > HIGHEST_STEP:
        return named_door and not piece.is_a(_WINDOW) and not piece.is_a(_FIXED) and sill <= _HIGHEST_THRESHOLD
    if piece.is_a(_FIXED):
        return (named_door and (has_sash or piece.mentions("panel* leaf part"))) or _slides(piece)
    return has_sash or named_door or _slides(piece) or piece.is_a(_FRENCH) or not piece.is_a(_WINDOW)


def _slides(piece: Piece) -> bool:
    return any(map(is_sliding, piece.names))


def _as_stored(door: Door, piece: Piece, traits: Traits) -> Door:
    """Read a door that this program wrote. It may have been made narrower since."""
    if door.stated_clear_width and door.stated_clear_width > door.width + _LOWEST_THRESHOLD:
        door = replace(door, stated_clear_width=None)
    if traits.leaf == "sliding":
        return replace(door, leaf="sliding", open_tip=piece.at(*traits.parked_tip) if traits.parked_tip else None)
    sash = _main_sash(piece)
    return door if sash is None else _hung(door, piece, sash)


def _main_sash(piece: Piece) -> Element | None:
    sashes = [sash for sash in piece.element.findall("sash") if number(sash, "width") > 0]
    return max(sashes, key=lambda sash: number(sash, "width"), default=None)


def _with_leaf(door: Door, piece: Piece) -> Door:
    """Only the main leaf counts as clear: a second one is bolted, and sliding panels cover each other."""
    sash = _main_sash(piece)
    leaf = _leaf_width(door, piece) if sash is None else number(sash, "width") * piece.size("width")
    if leaf - _LEAF_THICKNESS < door.clear_width:
        clear = min(max(leaf - _LEAF_THICKNESS, _LEAST_CLEAR), door.width)
        narrowed = replace(door, stated_clear_width=round(clear, 3))
    else:
        narrowed = door
    if _slides(piece):
        return replace(narrowed, leaf="sliding")
    if sash is not None:
        return _hung(narrowed, piece, sash)
    if piece.is_a(_OVERHEAD):
        return replace(door, leaf="sliding")
    if piece.mentions(_FOLDING):
        return replace(narrowed, leaf="sliding")
    if not is_hung_by_guess(piece):
        return door
    x, y = -door.width / 2, piece.size("depth") / 2
    return replace(narrowed, leaf="swing", hinge=piece.at(x, y), open_tip=piece.at(x, y + leaf))


def _leaf_width(door: Door, piece: Piece) -> float:
    """Guess how wide the leaf of a door with no sash is."""
    is_wide = door.width > _WIDEST_LEAF and not piece.mentions(_POCKET)
    is_glazed_slider = _slides(piece) and piece.is_a(f"{_WINDOW} {_FRENCH}")
    if is_wide or is_glazed_slider or piece.mentions(f"{_PANELS} {_FIXED} {_SIDELIGHT}"):
        return (door.width - DOOR_FRAME + _LEAF_THICKNESS) / 2
    return door.width


def is_hung_by_guess(piece: Piece) -> bool:
    """Tell whether a door has a leaf that swings, and no sash to say how."""
    if traits_of(piece.element) or _main_sash(piece) is not None:
        return False
    return not (_slides(piece) or piece.is_a(f"{_OVERHEAD} {_BARE}") or piece.mentions(_FOLDING))


def _hung(door: Door, piece: Piece, sash: Element) -> Door:
    x, y, leaf, start, end = _figures(piece, sash)
    # A leaf may be drawn ajar or folded right back. Halfway along its arc it is on the side that it opens to.
    front = -math.copysign(1, math.sin((start + end) / 2))
    return replace(door, leaf="swing", hinge=piece.at(x, y), open_tip=piece.at(x, y + front * leaf))


def _figures(piece: Piece, sash: Element) -> tuple[float, float, float, float, float]:
    """Return a sash's axis in its piece's frame, its width, and the angles that it turns between."""
    width = piece.size("width")
    x, y = (number(sash, "xAxis") - 0.5) * width, (number(sash, "yAxis") - 0.5) * piece.size("depth")
    return x, y, number(sash, "width") * width, number(sash, "startAngle"), number(sash, "endAngle")


def sash_lines(piece: Piece) -> Iterator[LineString]:
    """The sectors that the plan shows for a piece's sashes."""
    for sash in piece.element.findall("sash"):
        x, y, leaf, start, end = _figures(piece, sash)
        steps = math.ceil(min(abs(end - start), math.tau) / _ARC_STEP) or 1
        turns = (start + (end - start) * k / steps for k in range(steps + 1))
        arc = [piece.at(x + leaf * math.cos(turn), y - leaf * math.sin(turn)) for turn in turns]
        yield LineString([piece.at(x, y), *arc, piece.at(x, y)])
