"""Draw the elevation of a panelled façade, as a picture or a DXF."""

from typing import Literal

import shapely

from improver.facade.result import PanelLayout, Rectangle
from improver.facade.wall import Area, Wall
from plans.formats.dxf import pen as cad
from plans.formats.dxf.document import document_bytes, new_document
from plans.geometry.faces import polygons_of
from plans.model.drawing import Drawing
from plans.model.parts import Point
from plans.pictures import rendering
from plans.pictures.blocks import Block, line_of, stacked, with_margin
from plans.pictures.ink import BLUE, DARK, GREY, OCHRE, Ink, Pen, Shape, Text, moved
from plans.pictures.lettering import width_of

# Sizes in the picture are points.
_PAPER_WIDTH, _PAPER_HEIGHT = 900, 600
_PAPER_MARGIN = 24
_LINE_GAP = 10
_TITLE_SIZE, _FIGURES_SIZE, _KEY_SIZE, _LABEL_SIZE = 14, 10, 9, 8.0
_PANEL_FILL, _GLASS_FILL = "#f6f3ea", "#dcebfa"

_FULL_LABEL_SHARE = 0.9  # A label that is wider than this share of its panel is cut down to the panel's number.
_NUMBER_SHARE = 0.8  # The number takes at most this share of its panel.
_LABEL_ASPECT = 5  # A label is about this many times as wide as it is high.

_DXF_LAYER_COLOURS = {"A-ELEV-SUPP": 42, "A-ELEV-OPEN": 150, "A-ELEV-PANL": 7, "A-ELEV-IDEN": 7}
# Sizes in the DXF are the façade's width divided by these.
_DXF_LABEL_DIVISOR, _DXF_TITLE_DIVISOR, _DXF_TITLE_GAP_DIVISOR, _DXF_BORDER_DIVISOR = 80, 50, 30, 15


def elevation_picture(wall: Wall, layout: PanelLayout, proven: bool, format: Literal["svg", "png"]) -> bytes:
    scale = min(_PAPER_WIDTH / wall.width, _PAPER_HEIGHT / wall.height)
    whole = _box((0, 0, wall.width, wall.height))
    panels = shapely.GeometryCollection([_box(panel) for panel in layout.panels])
    inks: list[Ink] = [
        Shape(whole, Pen(fill=_PANEL_FILL)),
        Shape(shapely.union_all(_boxes(wall.support)).intersection(whole), Pen(line=OCHRE, width=0.3, hatched=True)),
        Shape(shapely.GeometryCollection(_boxes(wall.opening)), Pen(line=BLUE, fill=_GLASS_FILL)),
        Shape(panels, Pen(line=DARK, width=1.3)),
    ]
    figures = f"Panels: {len(layout.panels)}. Joints: {layout.joint_length:,.2f} m. Cost: {layout.cost:,.2f}."
    if not proven:
        figures += " Not proven the best."
    with rendering.house_style():
        inks += [_picture_label(wall, number, panel, scale) for number, panel in enumerate(layout.panels, 1)]
        blocks = [
            line_of(f"{wall.name}, {wall.width:g} x {wall.height:g} m", _TITLE_SIZE, bold=True),
            line_of(figures, _FIGURES_SIZE),
            Block(moved(inks, (0, 0), scale), scale * wall.width, scale * wall.height),
            line_of("Seen from outside. Panels are numbered in mounting order. Supports are hatched.", _KEY_SIZE, GREY),
        ]
        return rendering.render_image(with_margin(stacked(blocks, _LINE_GAP), _PAPER_MARGIN), format)


def elevation_dxf(wall: Wall, layout: PanelLayout) -> bytes:
    """Draw the elevation in metres."""
    document = new_document(Drawing(floors=(), name=wall.name))
    for name, colour in _DXF_LAYER_COLOURS.items():
        document.layers.add(name, color=colour)
    supports, openings, panels, labels = (cad.Pen(document.modelspace(), 1, name) for name in _DXF_LAYER_COLOURS)
    supports.symbol(shapely.GeometryCollection(_boxes(wall.support)))
    openings.symbol(shapely.GeometryCollection(_boxes(wall.opening)))
    for number, panel in enumerate(layout.panels, 1):
        _, _, width, height = panel
        panels.symbol(_box(panel))
        text = _label_text(number, panel)
        size = min(wall.width / _DXF_LABEL_DIVISOR, width / len(text), height / 2)
        labels.text(text, _label_position(wall, panel), size)
    title_position = (wall.width / 2, wall.height + wall.width / _DXF_TITLE_GAP_DIVISOR)
    labels.text(wall.name, title_position, wall.width / _DXF_TITLE_DIVISOR)
    border = wall.width / _DXF_BORDER_DIVISOR
    return document_bytes(document, [(-border, -border), (wall.width + border, wall.height + border)])


def _picture_label(wall: Wall, number: int, panel: Rectangle, scale: float) -> Text:
    _, _, width, height = panel
    text = _label_text(number, panel)
    if width_of(text, _LABEL_SIZE) >= _FULL_LABEL_SHARE * scale * width:
        text = str(number)
    size = min(_LABEL_SIZE, _NUMBER_SHARE * scale * min(width / len(str(number)), height))
    return Text(text, _label_position(wall, panel), size)


def _label_text(number: int, panel: Rectangle) -> str:
    _, _, width, height = panel
    return f"{number}: {width:g} x {height:g}"


def _label_position(wall: Wall, panel: Rectangle) -> Point:
    """Return the panel's centre or, if an opening is near the centre, the clearest place on the panel."""
    _, _, width, _ = panel
    whole = _box(panel)
    centre = whole.centroid
    openings = shapely.union_all(_boxes(wall.opening))
    free = whole.difference(openings)
    if openings.dwithin(centre, width / _LABEL_ASPECT) and free.area:
        squeezed = shapely.transform(free, lambda points: points / (_LABEL_ASPECT, 1))
        x, y = shapely.maximum_inscribed_circle(shapely.MultiPolygon(polygons_of(squeezed))).coords[0]
        return _LABEL_ASPECT * x, y
    return centre.x, centre.y


def _box(rectangle: Rectangle) -> shapely.Polygon:
    x, y, width, height = rectangle
    return shapely.box(x, y, x + width, y + height)


def _boxes(areas: tuple[Area, ...]) -> list[shapely.Polygon]:
    return [_box((area.x, area.y, area.width, area.height)) for area in areas]
