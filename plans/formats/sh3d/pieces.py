"""Fixtures, stairs, platforms and what else is built in, which are all pieces of furniture to Sweet Home 3D."""

from dataclasses import dataclass, field

import shapely
from shapely import Polygon

from plans.formats.sh3d.archive import Models
from plans.formats.sh3d.furniture import Piece
from plans.formats.sh3d.heights import FLUSH, HEAD_HEIGHT, HIGHEST_STEP, FloorHeights
from plans.formats.sh3d.showers import is_flush
from plans.formats.sh3d.traits import Traits, traits_of
from plans.importing.survey import FoundStair
from plans.importing.words import fixture_type, has_keyword, is_accessory, normalised
from plans.model.drawing import DrawnWall
from plans.model.fixture_types import FixtureType
from plans.model.parts import Fixture

_OVERHEAD = 1.1  # m; a fixture that starts higher is above the worktops, and in nobody's way
_HIGHEST_PLATFORM = 0.6  # m
_NARROWEST_PLATFORM = 0.6  # m
_THICKEST_WALL = 0.4  # m
# The least that a fixture's shorter side, its longer side and the height of its top can be, in metres.
_SMALLEST: dict[FixtureType, tuple[float, float, float]] = {
    "toilet": (0.25, 0.35, 0.2),
    "shower": (0.5, 0.6, -1.0),
    "bathtub": (0.5, 0.9, 0.2),
    "bed": (0.5, 1.0, 0.1),
    "counter": (0.1, 0.25, 0.5),
}
_SMALLEST_OTHER = (0.1, 0.25, 0.1)
_STAIRS = "stair* steps escalier* marches *treppe* stufen escalera* scala escada* trap лестни* 楼梯 階段"
_WINDING = "spiral* colimacon helico* wendel* spindel* caracol chiocciola spiltrap винтов* 旋转 螺旋"
_COLUMNS = (
    "column pillar colonne poteau pilier saule stutze columna pilar colonna pilastro coluna kolom zuil колонна 柱"
)
_RAILINGS = (
    "railing* handrail* guardrail* balustrad* banister* fence* parapet* garde_corps rambarde main_courante cloture "
    "barriere *gelander brustung zaun barandilla baranda valla ringhiera corrimano guarda_corpo corrimao leuning hek "
    "перила огражд* забор 栏杆 护栏 手すり 柵"
)
_BEAMS = "beam* lintel poutre* linteau *balken unterzug viga trave balk балка 梁"
_WALLS = (
    "wall walls partition* divider chimney duct shaft mur muret cloison* conduit gaine wand trennwand mauer "
    "schornstein schacht pared muro murete tabique parete muretto tramezzo parede divisoria muur schoorsteen стена "
    "перегородк* 墙 隔断 壁 間仕切"
)
_BUILT_IN = (
    "built_in builtin fitted radiator* boiler water_heater shower_screen shower_glass placard* encastr* radiateur* "
    "chaudiere chauffe_eau paroi pare_douche einbau* heizkorper duschwand duschabtrennung empotrad* radiador* caldera "
    "mampara termosifone calorifero caldaia embutid* resguardo inbouw* douchewand douchescherm встроен* радиатор* "
    "暖气 淋浴屏 造り付け 造作"
)
_PLATFORMS = (
    "platform podium dais step raised_floor estrade marche podest stufe tarima escalon plataforma pedana gradino "
    "estrado degrau verhoging подиум ступен* 地台 小上がり"
)
_SILLS = "threshold sill doorstep seuil *schwelle umbral soglia soleira drempel dorpel порог 门槛 敷居"
_SHAPES = (
    "box cube block cylinder boite cylindre kiste kasten quader wurfel zylinder caja cilindro scatola caixa doos куб"
)


@dataclass
class Furnishing:
    """What the furniture of one storey turns out to be."""

    fixtures: list[Fixture] = field(default_factory=list)
    walls: list[DrawnWall] = field(default_factory=list)
    stairs: list[Piece] = field(default_factory=list)
    loose: int = 0

    def add(self, piece: Piece, heights: FloorHeights, models: Models) -> None:
        traits, floor = traits_of(piece.element), heights.at(shapely.Point(piece.centre))
        if traits and traits.fixture:
            self.fixtures.append(_stored_fixture(piece, traits, traits.fixture))
        elif _is_a_stair(piece):
            self.stairs.append(piece)
        elif kind := _fixture_type(piece, floor):
            flush = kind == "shower" and is_flush(piece, floor, models)
            facing = (piece.angle - 90) % 360
            self.fixtures.append(Fixture(type=kind, outline=piece.outline, facing=facing, level_access=flush))
        elif not heights.blocks(shapely.Point(piece.centre), piece.bottom, piece.top):
            self.loose += 1
        elif _is_masonry(piece, floor):
            self.walls.append(DrawnWall(outline=piece.outline, column=piece.is_a(_COLUMNS)))
        elif piece.bottom < floor + _OVERHEAD and _is_built_in(piece):
            self.fixtures.append(Fixture(type="other", outline=piece.outline))
        else:
            self.loose += 1


def _stored_fixture(piece: Piece, traits: Traits, kind: FixtureType) -> Fixture:
    outline = Polygon([piece.at(*corner) for corner in traits.corners]) if traits.corners else piece.outline
    facing = round(piece.angle - 90, 4) % 360 if traits.faces_front else None
    return Fixture(type=kind, outline=outline, facing=facing, level_access=traits.level_access, locked=traits.locked)


def _fixture_type(piece: Piece, floor: float) -> FixtureType | None:
    name, catalogue_name = piece.names
    kind = fixture_type(catalogue_name) or (None if is_accessory(catalogue_name) else fixture_type(name))
    if kind is None or piece.bottom > floor + _OVERHEAD:
        return None
    sizes = (*piece.sides, piece.top - floor)
    return kind if all(a >= b for a, b in zip(sizes, _SMALLEST.get(kind, _SMALLEST_OTHER), strict=True)) else None


def _is_a_stair(piece: Piece) -> bool:
    named = piece.is_a(_STAIRS) and not piece.is_a(_RAILINGS) and not is_accessory(piece.names[0])
    return (named or bool(piece.element.get("staircaseCutOutShape"))) and piece.size("height") > FLUSH


def _is_a_bare_shape(piece: Piece) -> bool:
    """Tell whether a piece is a box or a cylinder whose name does not say what it stands for."""
    name = normalised(piece.names[0])
    return " " not in name and has_keyword(name, _SHAPES)


def _is_masonry(piece: Piece, floor: float) -> bool:
    if piece.is_a(f"{_RAILINGS} {_BEAMS}") and piece.element.tag != "light":
        return True
    if piece.bottom > floor + HIGHEST_STEP or any(map(is_accessory, piece.names)):
        return False
    is_thin_and_tall = piece.sides[0] <= _THICKEST_WALL and piece.top >= floor + HEAD_HEIGHT
    return piece.is_a(f"{_COLUMNS} {_WALLS}") or (is_thin_and_tall and _is_a_bare_shape(piece))


def _is_built_in(piece: Piece) -> bool:
    """A piece that its author made immovable is part of the base plan."""
    named = piece.is_a(f"{_BUILT_IN} {_PLATFORMS} {_SILLS}")
    return named or _is_a_bare_shape(piece) or piece.element.get("movable") == "false"


def is_platform(piece: Piece) -> bool:
    """Tell whether a piece is a raised floor."""
    fits = FLUSH < piece.top <= _HIGHEST_PLATFORM and piece.sides[0] >= _NARROWEST_PLATFORM
    is_a_step = piece.top <= HIGHEST_STEP and _is_a_bare_shape(piece)
    return fits and (is_a_step or piece.is_a(_PLATFORMS)) and not any(map(fixture_type, piece.names))


def may_be_a_sill(piece: Piece, floor: float) -> bool:
    """Tell whether a piece would be a threshold if it lay in a doorway."""
    return floor < piece.top <= floor + HIGHEST_STEP and (
        piece.is_a(f"{_SILLS} {_PLATFORMS}") or _is_a_bare_shape(piece)
    )


def stair_of(piece: Piece, elevation: float) -> FoundStair:
    """A model does not say which way it rises, but the catalogue's stairs rise from the front."""
    foot, head = piece.at_fraction(0.5, 1), piece.at_fraction(0.5, 1 if piece.mentions(_WINDING) else 0)
    bottom, top = elevation + piece.bottom, elevation + piece.top
    return FoundStair(foot=foot, head=head, bottom=bottom, top=top, outline=piece.outline)
