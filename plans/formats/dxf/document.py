"""A new document, and the layers of each floor."""

import io
import re
from dataclasses import dataclass

import ezdxf
from ezdxf import zoom
from ezdxf.document import Drawing as Document

from plans.formats.dxf.layers import UNKNOWN
from plans.formats.dxf.pen import DASHED, LETTERING
from plans.formats.dxf.records import APPLICATION, attach
from plans.formats.dxf.units import HEADER_CODES
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import METRES_IN, Point

KEPT, DEMOLISHED, NEW = "KEPT", "DEMO", "NEW"
_RED, _GREEN, _BLUE, _INK, _GREY, _OCHRE = 1, 94, 150, 7, 8, 42


@dataclass(frozen=True)
class Style:
    """`role` is how to read what a user adds to the layer. `weight` is in hundredths of a millimetre."""

    name: str
    role: str
    colour: int
    weight: int = 18


WALLS = Style("A-WALL", "walls", _INK, 35)
COLUMNS = Style("A-COLS", "columns", _INK, 35)
POCHE = Style("A-WALL-PATT", "walls", _GREY, 9)
DOORS = Style("A-DOOR", "doors", _INK)
WINDOWS = Style("A-GLAZ", "windows", _BLUE)
FIXTURES = Style("A-FLOR-FIXT", "fixtures", _GREY)
LINKS = Style("A-FLOR-STRS", "stairs", _INK)
ROOMS = Style("A-AREA", "rooms", _GREEN, 9)
NAMES = Style("A-AREA-IDEN", "labels", _INK)
ZONES = Style("A-AREA-ZONE", UNKNOWN, _BLUE, 9)
SIGNS = Style("A-ANNO-SYMB", UNKNOWN, _INK)
HIDDEN = Style("A-ANNO-NPLT", UNKNOWN, _GREY, 9)


def new_document(drawing: Drawing) -> Document:
    document = ezdxf.new("R2010", units=HEADER_CODES[drawing.cad_units])
    document.appids.add(APPLICATION)
    document.styles.add(LETTERING, font="arial.ttf")
    dash = 0.08 / METRES_IN[drawing.cad_units]
    document.linetypes.add(DASHED, pattern=[1.5 * dash, dash, -dash / 2], description="Dashed __ __ __")
    attach(document.layers.get("0"), {"version": 1, "name": drawing.name[:1000], "units": drawing.cad_units})
    return document


def document_bytes(document: Document, corners: list[Point]) -> bytes:
    """It opens on what lies between the two corners."""
    document.modelspace().reset_extents(*((x, y, 0) for x, y in corners))
    zoom.window(document.modelspace(), *corners)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode("utf-8", "replace")


@dataclass(frozen=True)
class Layers:
    """Made as they are first used. Floors lie one over another, so only one is `shown`."""

    document: Document
    floor: DrawnFloor
    number: int | None  # where there are several floors
    shown: bool
    has_works: bool

    def __call__(self, style: Style, status: str | None = None) -> str:
        status = status if self.has_works else None
        tag = re.sub(r"[^\w]+", "_", self.floor.name)[:30].strip("_")
        name = "-".join(filter(None, [f"{self.number}_{tag}" if self.number else None, style.name, status]))
        if name not in self.document.layers:
            colour = {NEW: _RED, DEMOLISHED: _OCHRE}.get(status or KEPT, style.colour)
            pattern = DASHED if status == DEMOLISHED or style == ZONES else "Continuous"
            layer = self.document.layers.add(
                name, color=colour, linetype=pattern, lineweight=style.weight, plot=style not in (HIDDEN, ROOMS)
            )
            role = "ignore" if status == DEMOLISHED else style.role
            attach(layer, {"floor": self.floor.name, "elevation": self.floor.elevation, "role": role})
            if style == HIDDEN or not self.shown:
                layer.off()
        return name
