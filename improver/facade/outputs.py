"""The files of a façade."""

from dataclasses import replace
from pathlib import Path

from improver.facade.elevation import elevation_dxf, elevation_picture
from improver.facade.result import Facade, PanelLayout
from improver.facade.wall import Wall
from plans.config.ranges import mm
from plans.formats.atomic import write_atomically
from plans.formats.spreadsheet import csv_bytes

MOST_DRAWN = 20
SUFFIXES = (".svg", ".dxf", ".csv")


def write_facade(wall: Wall, facade: Facade, folder: Path, stem: str) -> Facade:
    """With the files of each layout."""
    layouts = list(facade.layouts)
    for rank, layout in enumerate(layouts[:MOST_DRAWN]):
        name = f"{stem}-layout-{rank + 1}" if rank else stem
        files = tuple(folder / f"{name}{suffix}" for suffix in SUFFIXES)
        picture = elevation_picture(wall, layout, facade.proven, "svg")
        for file, data in zip(files, (picture, elevation_dxf(wall, layout), _schedule(wall, layout)), strict=True):
            write_atomically(file, data)
        layouts[rank] = replace(layout, files=files)
    return replace(facade, layouts=tuple(layouts))


def _schedule(wall: Wall, layout: PanelLayout) -> bytes:
    """Each panel comes after those that it stands on. Openings are placed from their panel's lower left corner."""
    rows: list[list[object]] = [["panel", "x", "y", "width", "height", "area", "openings"]]
    openings = wall.openings
    for number, (x, y, width, height) in enumerate(layout.panels, 1):
        inside = (
            f"{name}: {each.width:g} x {each.height:g} at {round(each.x - x, 3):g}, {round(each.y - y, 3):g}"
            for name, each in openings.items()
            if mm(x) <= mm(each.x) < mm(x + width) and mm(y) <= mm(each.y) < mm(y + height)
        )
        rows.append([number, x, y, width, height, round(width * height, 4), "; ".join(inside)])
    return csv_bytes(rows)
