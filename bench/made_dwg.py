"""A small DWG to test and fuzz with, since this program writes none."""

import tempfile
from pathlib import Path

import ezdwg
from shapely import box

_MILLIMETRES = 4  # as $INSUNITS


def two_rooms() -> ezdwg.Drawing:
    """A kitchen and a bedroom, with a front door and a door between them."""
    drawing = ezdwg.new()
    drawing.header["insunits"] = _MILLIMETRES
    drawing.layers.update({"A-WALL": {}, "A-DOOR": {}})
    space = drawing.modelspace()
    walls = box(-300, -300, 7300, 4300)
    for void in (
        box(0, 0, 3000, 4000),
        box(3100, 0, 7000, 4000),
        box(3000, 1000, 3100, 1900),
        box(1000, -300, 1900, 0),
    ):
        walls = walls.difference(void)
    for part in getattr(walls, "geoms", [walls]):
        space.add_lwpolyline(part.exterior.coords[:-1], closed=True, layer="A-WALL")
    door = drawing.blocks.new("door")
    door.add_arc((0, 0), 900, 0, 90)
    door.add_line((0, 0), (0, 900))
    space.add_blockref("door", (1000, 0, 0), layer="A-DOOR")
    space.add_blockref("door", (3100, 1900, 0), rotation=270, layer="A-DOOR")
    space.add_text("Küche", (1000, 2500, 0), height=200)
    space.add_mtext("Bedroom", (4500, 3000, 0), char_height=200)
    return drawing


def dwg_bytes(drawing: ezdwg.Drawing) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        drawing.save(file := Path(folder, "plan.dwg"))
        return file.read_bytes()
