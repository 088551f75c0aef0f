"""A panelled façade, drawn as a picture or a DXF."""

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

_PAPER = 900, 600  # points
_PANEL, _GLASS = "#f6f3ea", "#dcebfa"
_LAYERS = {"A-ELEV-SUPP": 42, "A-ELEV-OPEN": 150, "A-ELEV-PANL": 7, "A-ELEV-IDEN": 7}


def elevation_picture(wall: Wall, layout: PanelLayout, proven: bool, format: Literal["svg", "png"]) -> bytes:
    scale = min(_PAPER[0] / wall.width, _PAPER[1] / wall.height)
    panels, whole = (
        shapely.GeometryCollection([_box(each) for each in layout.panels]),
        _box((0, 0, wall.width, wall.height)),
    )
    inks: list[Ink] = [
        Shape(whole, Pen(fill=_PANEL)),
        Shape(shapely.union_all(_boxes(wall.support)).intersection(whole), Pen(line=OCHRE, width=0.3, hatched=True)),
        Shape(shapely.GeometryCollection(_boxes(wall.opening)), Pen(line=BLUE, fill=_GLASS)),
        Shape(panels, Pen(line=DARK, width=1.3)),
    ]
    with rendering.house_style():
        for number, panel in enumerate(layout.panels, 1):
            words, place = _label(number, panel), _label_place(wall, panel)
            words = words if width_of(words, 8) < 0.9 * scale * panel[2] else str(number)
            inks.append(Text(words, place, min(8.0, 0.8 * scale * min(panel[2] / len(str(number)), panel[3]))))
        figures = f"Panels: {len(layout.panels)}. Joints: {layout.joint_length:,.2f} m. Cost: {layout.cost:,.2f}."
        blocks = [
            line_of(f"{wall.name}, {wall.width:g} x {wall.height:g} m", 14, bold=True),
            line_of(figures + " Not proven the best." * (not proven), 10),
            Block(moved(inks, (0, 0), scale), scale * wall.width, scale * wall.height),
            line_of("Seen from outside. Panels are numbered in mounting order. Supports are hatched.", 9, GREY),
        ]
        return rendering.render_image(with_margin(stacked(blocks, 10), 24), format)


def elevation_dxf(wall: Wall, layout: PanelLayout) -> bytes:
    """In metres."""
    document = new_document(Drawing(floors=(), name=wall.name))
    for name, colour in _LAYERS.items():
        document.layers.add(name, color=colour)
    supports, openings, panels, labels = (cad.Pen(document.modelspace(), 1, name) for name in _LAYERS)
    for pen, boxes in ((supports, _boxes(wall.support)), (openings, _boxes(wall.opening))):
        pen.symbol(shapely.GeometryCollection(boxes))
    for number, panel in enumerate(layout.panels, 1):
        panels.symbol(_box(panel))
        words = _label(number, panel)
        labels.text(words, _label_place(wall, panel), min(wall.width / 80, panel[2] / len(words), panel[3] / 2))
    labels.text(wall.name, (wall.width / 2, wall.height + wall.width / 30), wall.width / 50)
    border = wall.width / 15
    return document_bytes(document, [(-border, -border), (wall.width + border, wall.height + border)])


def _label(number: int, panel: Rectangle) -> str:
    return f"{number}: {panel[2]:g} x {panel[3]:g}"


def _label_place(wall: Wall, panel: Rectangle) -> Point:
    """Its middle, or clear of its openings if one is there."""
    whole, openings = _box(panel), shapely.union_all(_boxes(wall.opening))
    place, free = whole.centroid, whole.difference(openings)
    if openings.dwithin(place, panel[2] / 5) and free.area:
        stretched = shapely.transform(free, lambda points: points / (5, 1))  # a label is wider than it is high
        x, y = shapely.maximum_inscribed_circle(shapely.MultiPolygon(polygons_of(stretched))).coords[0]
        return 5 * x, y
    return place.x, place.y


def _box(rectangle: Rectangle) -> shapely.Polygon:
    x, y, width, height = rectangle
    return shapely.box(x, y, x + width, y + height)


def _boxes(areas: tuple[Area, ...]) -> list[shapely.Polygon]:
    return [_box((each.x, each.y, each.width, each.height)) for each in areas]
