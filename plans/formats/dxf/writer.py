"""Drawing to DXF, in the coordinates and the unit that it came in."""

from dataclasses import dataclass, replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf import document as styles
from plans.formats.dxf.document import DEMOLISHED, KEPT, NEW, Layers, Style, document_bytes, new_document
from plans.formats.dxf.marks import valid
from plans.formats.dxf.pen import Pen
from plans.formats.dxf.symbols import draw_door, draw_fixture, draw_window
from plans.geometry.faces import polygons_of
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import METRES_IN, Link, Unit
from plans.pictures.changes import Changes, changes_between
from plans.pictures.geometry import Frame, arrow, covered_by, disc, grown, long_axis, without_slivers
from plans.pictures.masonry import Fabric, fabric_of
from plans.pictures.openings import entrance_arrow, swept

_LETTERS = 0.18  # metres high: 3.6 mm at 1:50
_MARGIN = 2.0
_SPECK = 1e-10  # m²


def write_dxf(drawing: Drawing, before: Drawing | None = None) -> bytes:
    document = new_document(drawing)
    pen = Pen(document.modelspace(), 1 / METRES_IN[drawing.cad_units])
    shown = min(drawing.floors, key=lambda floor: abs(floor.elevation))
    left, low, right, high = shapely.total_bounds(
        [covered_by(parts) for f in drawing.floors for parts in (f.rooms, f.walls)]
    )
    for number, floor in enumerate(drawing.floors, 1):
        layers = Layers(document, floor, number if len(drawing.floors) > 1 else None, floor is shown, bool(before))
        old = _twin(floor, drawing, before)
        sheet = _Sheet(pen, layers, floor, fabric_of(floor), changes_between(old, floor) if old else Changes())
        sheet.rooms(drawing.cad_units)
        sheet.walls()
        sheet.fittings()
        sheet.links(drawing.links)
        if old:
            sheet.demolition(old)
        if floor is shown and drawing.north is not None:
            _north_arrow(pen.on(layers(styles.SIGNS)), Frame((right + _MARGIN / 2, high - 0.6), 90 - drawing.north))
    corners = [
        ((x + m) * pen.per_metre, (y + m) * pen.per_metre)
        for x, y, m in ((left, low, -_MARGIN), (right, high, _MARGIN))
    ]
    return document_bytes(document, corners)


def _twin(floor: DrawnFloor, drawing: Drawing, before: Drawing | None) -> DrawnFloor | None:
    olds = before.floors if before else ()
    return next((old for old in olds if old.name == floor.name or len(olds) == len(drawing.floors) == 1), None)


def _north_arrow(pen: Pen, frame: Frame) -> None:
    block = pen.block("NORTH", frame)
    block.line(frame.drawing_point((-0.4, 0)), frame.drawing_point((0.4, 0)), {"kind": "north"})
    block.symbol(frame.to_drawing(shapely.GeometryCollection([disc((0, 0), 0.4), arrow((0, 0), (0.4, 0), 0.2)])))
    block.text("N", frame.drawing_point((0.58, 0)), _LETTERS, -90)


@dataclass(frozen=True)
class _Sheet:
    base: Pen
    layers: Layers
    floor: DrawnFloor
    fabric: Fabric
    changes: Changes

    def pen(self, style: Style, status: str | None = None) -> Pen:
        return self.base.on(self.layers(style, status))

    def rooms(self, unit: Unit) -> None:
        busy = shapely.union_all([covered_by(self.floor.fixtures), *map(swept, self.floor.doors)])
        for number, room in enumerate(self.floor.rooms):
            traits = {"name": room.name, "type": room.type, "private": room.private, "locked": room.locked}
            self.pen(styles.ROOMS).outline(room.outline, {"kind": "room", "id": number} | traits)
            area = room.outline.area
            size = f"{area / METRES_IN['ft'] ** 2:.0f} sq ft" if unit in ("ft", "in") else f"{area:.1f} m²"
            frame, height = _lettering_place(valid(room.outline), busy, max(len(room.name), len(size)))
            names, about = self.pen(styles.NAMES), {"kind": "name", "room": room.name}
            names.text(room.name, frame.drawing_point((0, 0.7 * height)), height, frame.angle, about)
            names.text(size, frame.drawing_point((0, -0.8 * height)), 0.75 * height, frame.angle)
        for number, zone in enumerate(self.floor.zones):
            about = {"kind": "zone", "name": zone.name, "room": zone.room}
            self.pen(styles.ZONES).outline(zone.outline, {"id": number, **about})

    def walls(self) -> None:
        """What an opening takes out of a wall is kept as a hidden lintel, so that the wall reads back whole."""
        openings = self.fabric.doors + self.fabric.windows
        cuts = covered_by(replace(opening, depth=opening.depth + 0.02) for opening in openings)
        built = grown(self.changes.built, 0.002)
        implied = without_slivers(self.fabric.masonry.difference(covered_by(self.floor.walls)), 0.02)
        for part in polygons_of(implied):
            self.pen(styles.POCHE, KEPT).symbol(part)
        for number, wall in enumerate(self.floor.walls):
            traits = {"id": number, "bearing": wall.bearing, "party": wall.party, "locked": wall.locked}
            traits |= {"column": wall.column}
            standing, lintels = _split(valid(wall.outline), cuts)
            for lintel in _pieces(lintels):
                self.pen(styles.HIDDEN).outline(lintel, {"kind": "lintel", **traits})
            is_touched = standing.intersection(self.changes.built).area > 1e-3
            for status, share in zip((KEPT, NEW), _split(standing, built if is_touched else Polygon()), strict=True):
                for piece in _pieces(share):
                    self.pen(styles.POCHE, status).fill(piece)
                    outlines = self.pen(styles.COLUMNS if wall.column else styles.WALLS, status)
                    outlines.outline(piece, {"kind": "wall", **traits})

    def fittings(self) -> None:
        hidden = self.layers(styles.HIDDEN)
        for number, door in enumerate(self.floor.doors):
            draw_door(self.pen(styles.DOORS, NEW if door in self.changes.new_doors else KEPT), hidden, door, number)
            if door.entrance:
                self.pen(styles.SIGNS).symbol(entrance_arrow(door, self.fabric.walked).geometry)
        for window in self.floor.windows:
            draw_window(self.pen(styles.WINDOWS, KEPT), window)
        for number, fixture in enumerate(self.floor.fixtures):
            pen = self.pen(styles.FIXTURES, NEW if fixture in self.changes.new_fixtures else KEPT)
            draw_fixture(pen, hidden, fixture, number, self.fabric.walked)

    def links(self, links: tuple[Link, ...]) -> None:
        for number, link in enumerate(links):
            ends = (
                ("from", link.from_floor, link.from_point, link.to_floor),
                ("to", link.to_floor, link.to_point, link.from_floor),
            )
            for end, floor, (x, y), other in ends:
                if floor == self.floor.name:
                    pen = self.pen(styles.LINKS).block(link.type.upper(), Frame((x, y), 0))
                    traits = {key: getattr(link, key) for key in ("type", "length", "back_length", "steps")}
                    pen.line((x, y), (x, y + 0.15), {"kind": "link", "id": number, "end": end} | traits)
                    pen.symbol(disc((x, y), 0.15))
                    pen.text(f"{link.type} to {other}", (x, y - 0.28), 0.6 * _LETTERS)

    def demolition(self, old: DrawnFloor) -> None:
        for style in (styles.WALLS, styles.DOORS, styles.FIXTURES):
            for status in (KEPT, DEMOLISHED, NEW):
                self.layers(style, status)
        for part in polygons_of(self.changes.taken_down):
            self.pen(styles.POCHE, DEMOLISHED).fill(part, hatched=True)
            self.pen(styles.WALLS, DEMOLISHED).symbol(part)
        for door in changes_between(self.floor, old).new_doors:
            draw_door(self.pen(styles.DOORS, DEMOLISHED), None, door, 0)
        for fixture in self.changes.old_fixtures:
            draw_fixture(self.pen(styles.FIXTURES, DEMOLISHED), None, fixture, 0, covered_by(old.rooms))


def _split(area: BaseGeometry, by: BaseGeometry) -> tuple[BaseGeometry, BaseGeometry]:
    """What is outside, and what is inside."""
    return (area.difference(by), area.intersection(by)) if area.intersects(by) else (area, Polygon())


def _pieces(area: BaseGeometry) -> list[Polygon]:
    return [part for part in polygons_of(area) if part.area > _SPECK]


def _lettering_place(room: BaseGeometry, busy: BaseGeometry, letters: int) -> tuple[Frame, float]:
    """The middle of the freest floor, and a height of letter at which the name fits there."""
    free = room.difference(busy)
    radius = shapely.maximum_inscribed_circle(polygons_of(free if free.area > 0.2 * room.area else room)[0], 0.02)
    centre = room.centroid if free.contains(room.centroid.buffer(0.8 * radius.length)) else shapely.get_point(radius, 0)
    fits = []
    for angle in (0.0, 90 - (90 - long_axis(room)) % 180):
        frame = Frame((centre.x, centre.y), angle)
        across = frame.to_drawing(shapely.LineString([(-9, 0), (9, 0)])).intersection(room.boundary)
        half = 9.0 if across.is_empty else across.distance(centre)
        fits.append((frame, max(min(_LETTERS, 2 * half / (0.85 * letters)), _LETTERS / 3)))
    return fits[1] if fits[1][1] > 1.5 * fits[0][1] else fits[0]
