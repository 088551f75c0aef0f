"""The dimensions, door marks and work numbers of one floor."""

from collections.abc import Iterable, Sequence

from ezdxf.document import Drawing as Document
from ezdxf.entities.dimension import Dimension
from ezdxf.lldxf.const import BYLAYER

from plans.formats.dxf import document as styles
from plans.formats.dxf.document import FloorLayers
from plans.formats.dxf.pen import LETTERING, Pen
from plans.formats.dxf.records import attach
from plans.model.parts import METRES_IN, Point, rectangle
from plans.pictures.geometry import disc
from plans.setting_out.parts import Item
from plans.setting_out.placing import LETTER_WIDTH, PlacedDimension, PlacedTag, Placer

TYPE_SIZE = 0.11  # m, whose capitals are 1.6 mm high at 1:50 and 4 mm at 1:20
_CAPITALS = 0.72 * TYPE_SIZE  # a DXF gives the height of the capitals
_NUMBER_RADIUS = 1.1 * TYPE_SIZE
_STYLE = "SETTING_OUT"
_DECIMAL, _ARCHITECTURAL = 2, 4  # values of DIMLUNIT
_EIGHTHS = 3  # as a value of DIMDEC
_UNSTACKED_FRACTIONS = 2  # as a value of DIMFRAC
_NO_ZERO_FEET = 3  # as a value of DIMZIN
_TEXT_MOVES_FREELY = 2  # as a value of DIMTMOVE
_LAYERS = {
    "cut": styles.CUT_DIMENSIONS,
    "wall": styles.WALL_DIMENSIONS,
    "door": styles.OPENING_DIMENSIONS,
    "window": styles.OPENING_DIMENSIONS,
    "fixture": styles.FIXTURE_DIMENSIONS,
}


def draw_dimensions(pen: Pen, layers: FloorLayers, placer: Placer, items: Sequence[Item], imperial: bool) -> None:
    """Each dimension records the item that it sets out. Items are counted in the order in which they are built."""
    if items and _STYLE not in layers.document.dimstyles:
        _add_style(layers.document, pen.per_metre, imperial)
    placed = placer.dimensions((each for item in items for each in item.dimensions), imperial)
    for number, item in enumerate(items, 1):
        for each in item.dimensions:
            entity = _dimension(pen.on(layers(_LAYERS[item.kind])), placed[each])
            attach(entity, {"kind": "dimension", "of": item.kind, "id": number, "gives": each.gives})


def draw_door_marks(pen: Pen, placer: Placer, marks: Iterable[tuple[str, Point]]) -> None:
    for mark, point in marks:
        width, height = (LETTER_WIDTH * len(mark) + 0.6) * TYPE_SIZE, 1.4 * TYPE_SIZE
        tag = placer.tag(point, width, height)
        pen.symbol(rectangle(tag.at, (1, 0), width, height))
        _tag(pen, mark, tag)


def draw_work_numbers(pen: Pen, placer: Placer, numbers: Iterable[tuple[int, Point]]) -> None:
    for number, point in numbers:
        tag = placer.tag(point, 2 * _NUMBER_RADIUS, 2 * _NUMBER_RADIUS)
        pen.symbol(disc(tag.at, _NUMBER_RADIUS))
        _tag(pen, str(number), tag)


def _tag(pen: Pen, words: str, tag: PlacedTag) -> None:
    pen.text(words, tag.at, _CAPITALS)
    if not tag.leader.is_empty:
        pen.symbol(tag.leader)


def _add_style(document: Document, per_metre: float, imperial: bool) -> None:
    """A CAD program that draws a dimension afresh writes the same figure as the sheets have."""
    size = _CAPITALS * per_metre
    lines = {"dimtsz": size / 3, "dimasz": size / 2, "dimexo": 0.0, "dimexe": size / 3, "dimgap": size / 4}
    lines |= {"dimclrd": BYLAYER, "dimclre": BYLAYER}
    text = {"dimtxt": size, "dimtxsty": LETTERING, "dimtad": 0, "dimtih": 0, "dimtoh": 0, "dimtofl": 1}
    figures = {
        "dimlfac": 1 / per_metre / METRES_IN["in" if imperial else "mm"],
        "dimlunit": _ARCHITECTURAL if imperial else _DECIMAL,
        "dimdec": _EIGHTHS if imperial else 0,
        "dimfrac": _UNSTACKED_FRACTIONS,
        "dimzin": _NO_ZERO_FEET,
    }
    document.dimstyles.new(_STYLE, dxfattribs={**lines, **text, **figures, "dimtmove": _TEXT_MOVES_FREELY})


def _dimension(pen: Pen, placed: PlacedDimension) -> Dimension:
    start, end, base, text_at = pen.to_block_units([*placed.ends, placed.line[1], placed.text_at])
    drawn = pen.space.add_linear_dim(
        base, start, end, angle=placed.angle, text=placed.text, dimstyle=_STYLE, dxfattribs={"layer": pen.layer}
    )
    drawn.set_location(text_at, leader=False, relative=False)
    drawn.render()
    # ezdxf cannot write feet and inches, so it was given the figure. The entity goes on showing what it measures.
    drawn.dimension.dxf.text = "<>"
    return drawn.dimension
