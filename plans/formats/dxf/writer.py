"""Drawing to DXF, in the coordinates and the unit that it came in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf import document as styles
from plans.formats.dxf.annotations import TYPE_SIZE, draw_dimensions, draw_door_marks, draw_work_numbers
from plans.formats.dxf.document import DEMOLISHED, KEPT, NEW, FloorLayers, LayerStyle, document_bytes, new_document
from plans.formats.dxf.pen import Pen
from plans.formats.dxf.symbols import draw_door, draw_fixture, draw_window
from plans.geometry.faces import polygons_of
from plans.linework.primitives import made_valid
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import METRES_IN, Link, room_traits
from plans.pictures.changes import Changes, twin_of
from plans.pictures.geometry import Frame, arrow, covered_by, disc, grown, long_axis, without_slivers
from plans.pictures.masonry import FloorSection, section_of
from plans.pictures.openings import entrance_arrow, swept
from plans.setting_out.figures import door_mark
from plans.setting_out.measuring import set_out
from plans.setting_out.numbers import WorkNumber
from plans.setting_out.placing import Placer
from plans.setting_out.rebuilding import works_between

_TEXT_HEIGHT = 0.18  # m, which is 3.6 mm at 1:50
_MARGIN = 2.0  # m round the plan
_SPECK = 1e-10  # m²
_NORTH_DROP = 0.6  # m below the top of the plan
_NORTH_RADIUS = 0.4  # m
_NORTH_ARROWHEAD = 0.2  # m
_NORTH_LETTER_OFFSET = 0.58  # m
_NAME_RISE = 0.7  # in text heights above the middle of a room's label
_AREA_DROP = 0.8  # in text heights below the middle of a room's label
_AREA_TEXT_SCALE = 0.75
_OVERCUT = 0.02  # m added to an opening's depth, so that it cuts its wall cleanly
_SLIVER_WIDTH = 0.02  # m
_NEW_WORK_MARGIN = 0.002  # m
_SMALLEST_NEW_WORK = 1e-3  # m²
_LINK_TRAITS = ("type", "length", "back_length", "steps", "width", "stairlift")
_LINK_RADIUS = 0.15  # m
_LINK_TEXT_DROP = 0.28  # m
_LINK_TEXT_SCALE = 0.6
_MIN_FREE_SHARE = 0.2  # of a room; with less floor free, the label may cover fixtures
_CIRCLE_TOLERANCE = 0.02  # m
_CENTROID_CLEARANCE = 0.8  # of the largest clear radius, for a label to go at the centroid
_LABEL_REACH = 9  # m to each side
_LETTER_WIDTH = 0.85  # in text heights
_LINE_SPACING = 1.4  # in text heights
_TURNED_TEXT_GAIN = 1.5  # how much larger a label must become to be turned along its room


def write_dxf(
    drawing: Drawing, before: Drawing | None = None, numbers: Sequence[WorkNumber] = (), imperial: bool = False
) -> bytes:
    """With `before`, the works are shown and dimensioned: in feet and inches if asked, or if the drawing is in them."""
    imperial = imperial or drawing.cad_units in ("ft", "in")
    document = new_document(drawing)
    pen = Pen(document.modelspace(), 1 / METRES_IN[drawing.cad_units])
    shown = min(drawing.floors, key=lambda floor: abs(floor.elevation))
    left, low, right, high = shapely.total_bounds(
        [covered_by(parts) for f in drawing.floors for parts in (f.rooms, f.walls)]
    )
    for number, floor in enumerate(drawing.floors, 1):
        layers = FloorLayers(document, floor, number if len(drawing.floors) > 1 else None, floor is shown, bool(before))
        old = twin_of(floor, before, drawing) if before else None
        writer = _FloorWriter(pen, layers, floor, section_of(floor), works_between(old, floor) if old else Changes())
        labels = writer.rooms(imperial)
        writer.walls()
        writer.fittings()
        labels += writer.links(drawing.links)
        if old:
            writer.demolition(old)
            doors_below = sum(len(each.doors) for each in drawing.floors[: number - 1])
            writer.setting_out(old, labels, doors_below, numbers, imperial)
        if floor is shown and drawing.north is not None:
            _north_arrow(
                pen.on(layers(styles.SIGNS)), Frame((right + _MARGIN / 2, high - _NORTH_DROP), 90 - drawing.north)
            )
    corners = [(left - _MARGIN, low - _MARGIN), (right + _MARGIN, high + _MARGIN)]
    return document_bytes(document, [(x * pen.per_metre, y * pen.per_metre) for x, y in corners])


def _north_arrow(pen: Pen, frame: Frame) -> None:
    block = pen.block("NORTH", frame)
    block.line(frame.drawing_point((-_NORTH_RADIUS, 0)), frame.drawing_point((_NORTH_RADIUS, 0)), {"kind": "north"})
    block.symbol(
        frame.to_drawing(
            shapely.GeometryCollection(
                [disc((0, 0), _NORTH_RADIUS), arrow((0, 0), (_NORTH_RADIUS, 0), _NORTH_ARROWHEAD)]
            )
        )
    )
    block.text("N", frame.drawing_point((_NORTH_LETTER_OFFSET, 0)), _TEXT_HEIGHT, -90)


@dataclass(frozen=True)
class _FloorWriter:
    base: Pen
    layers: FloorLayers
    floor: DrawnFloor
    section: FloorSection
    changes: Changes

    def pen(self, style: LayerStyle, status: str | None = None) -> Pen:
        return self.base.on(self.layers(style, status))

    @property
    def _occupied(self) -> BaseGeometry:
        return shapely.union_all([covered_by(self.floor.fixtures), *map(swept, self.floor.doors)])

    def rooms(self, imperial: bool) -> list[BaseGeometry]:
        """Returns what the labels cover."""
        occupied, labels = self._occupied, []
        for number, room in enumerate(self.floor.rooms):
            traits = {"name": room.name, "type": room.type} | room_traits(room)
            self.pen(styles.ROOMS).outline(room.outline, {"kind": "room", "id": number} | traits)
            area = room.outline.area
            size = f"{area / METRES_IN['ft'] ** 2:.0f} sq ft" if imperial else f"{area:.1f} m²"
            frame, height = _label_placement(made_valid(room.outline), occupied, max(len(room.name), len(size)))
            names = self.pen(styles.NAMES)
            record = {"kind": "name", "room": room.name}
            names.text(room.name, frame.drawing_point((0, _NAME_RISE * height)), height, frame.angle, record)
            names.text(size, frame.drawing_point((0, -_AREA_DROP * height)), _AREA_TEXT_SCALE * height, frame.angle)
            labels.append(_covered(frame, max(len(room.name), len(size)), height, lines=2))
        for number, zone in enumerate(self.floor.zones):
            record = {"kind": "zone", "name": zone.name, "room": zone.room}
            self.pen(styles.ZONES).outline(zone.outline, {"id": number, **record})
        return labels

    def walls(self) -> None:
        """What an opening takes out of a wall is kept as a hidden lintel, so that the wall reads back whole."""
        openings = self.section.doors + self.section.windows
        cuts = covered_by(replace(opening, depth=opening.depth + _OVERCUT) for opening in openings)
        built = grown(self.changes.built, _NEW_WORK_MARGIN)
        implied = without_slivers(self.section.masonry.difference(covered_by(self.floor.walls)), _SLIVER_WIDTH)
        for part in polygons_of(implied):
            self.pen(styles.WALL_FILL, KEPT).symbol(part)
        for number, wall in enumerate(self.floor.walls):
            traits = {"id": number, "bearing": wall.bearing, "party": wall.party, "locked": wall.locked}
            traits |= {"column": wall.column}
            standing, lintels = _split(made_valid(wall.outline), cuts)
            for lintel in _pieces(lintels):
                self.pen(styles.HIDDEN).outline(lintel, {"kind": "lintel", **traits})
            is_touched = standing.intersection(self.changes.built).area > _SMALLEST_NEW_WORK
            for status, share in zip((KEPT, NEW), _split(standing, built if is_touched else Polygon()), strict=True):
                for piece in _pieces(share):
                    self.pen(styles.WALL_FILL, status).fill(piece)
                    outlines = self.pen(styles.COLUMNS if wall.column else styles.WALLS, status)
                    outlines.outline(piece, {"kind": "wall", **traits})

    def fittings(self) -> None:
        hidden = self.layers(styles.HIDDEN)
        for number, door in enumerate(self.floor.doors):
            draw_door(self.pen(styles.DOORS, NEW if door in self.changes.new_doors else KEPT), hidden, door, number)
            if door.entrance:
                self.pen(styles.SIGNS).symbol(entrance_arrow(door, self.section.walked).geometry)
        for window in self.floor.windows:
            draw_window(self.pen(styles.WINDOWS, KEPT), window)
        for number, fixture in enumerate(self.floor.fixtures):
            pen = self.pen(styles.FIXTURES, NEW if fixture in self.changes.new_fixtures else KEPT)
            draw_fixture(pen, hidden, fixture, number, self.section.walked)

    def links(self, links: tuple[Link, ...]) -> list[BaseGeometry]:
        """Returns what the labels cover."""
        labels = []
        for number, link in enumerate(links):
            ends = (
                ("from", link.from_floor, link.from_point, link.to_floor),
                ("to", link.to_floor, link.to_point, link.from_floor),
            )
            for end, floor, (x, y), other in ends:
                if floor == self.floor.name:
                    pen = self.pen(styles.LINKS).block(link.type.upper(), Frame((x, y), 0))
                    traits = {key: getattr(link, key) for key in _LINK_TRAITS}
                    pen.line((x, y), (x, y + _LINK_RADIUS), {"kind": "link", "id": number, "end": end} | traits)
                    pen.symbol(disc((x, y), _LINK_RADIUS))
                    words, at = f"{link.noun} to {other}", (x, y - _LINK_TEXT_DROP)
                    pen.text(words, at, _LINK_TEXT_SCALE * _TEXT_HEIGHT)
                    labels.append(_covered(Frame(at, 0), len(words), _LINK_TEXT_SCALE * _TEXT_HEIGHT, lines=1))
        return labels

    def demolition(self, old: DrawnFloor) -> None:
        for style in (styles.WALLS, styles.DOORS, styles.FIXTURES):
            for status in (KEPT, DEMOLISHED, NEW):
                self.layers(style, status)
        for part in polygons_of(self.changes.taken_down):
            self.pen(styles.WALL_FILL, DEMOLISHED).fill(part, hatched=True)
            self.pen(styles.WALLS, DEMOLISHED).symbol(part)
        for door in self.changes.old_doors:
            draw_door(self.pen(styles.DOORS, DEMOLISHED), None, door, 0)
        for fixture in self.changes.old_fixtures:
            draw_fixture(self.pen(styles.FIXTURES, DEMOLISHED), None, fixture, 0, covered_by(old.rooms))

    def setting_out(
        self,
        old: DrawnFloor,
        labels: list[BaseGeometry],
        doors_below: int,
        numbers: Sequence[WorkNumber],
        imperial: bool,
    ) -> None:
        placer = Placer(TYPE_SIZE, self.section, self._occupied.union(self.changes.taken_down), labels)
        draw_dimensions(self.base, self.layers, placer, set_out(old, self.floor, self.changes), imperial)
        marks = [(door_mark(index), door.centre) for index, door in enumerate(self.floor.doors, doors_below)]
        draw_door_marks(self.pen(styles.DOOR_MARKS), placer, marks)
        pinned = [(each.number, each.point(self.changes, "new")) for each in numbers if each.floor == self.floor.name]
        draw_work_numbers(self.pen(styles.WORK_NUMBERS), placer, pinned)


def _covered(frame: Frame, letters: int, height: float, lines: int) -> BaseGeometry:
    x, y = _LETTER_WIDTH * letters * height / 2, _LINE_SPACING * lines * height / 2
    return frame.to_drawing(shapely.box(-x, -y, x, y))


def _split(area: BaseGeometry, by: BaseGeometry) -> tuple[BaseGeometry, BaseGeometry]:
    """Return the part of `area` outside `by`, and the part inside."""
    return (area.difference(by), area.intersection(by)) if area.intersects(by) else (area, Polygon())


def _pieces(area: BaseGeometry) -> list[Polygon]:
    return [part for part in polygons_of(area) if part.area > _SPECK]


def _label_placement(room: BaseGeometry, occupied: BaseGeometry, letters: int) -> tuple[Frame, float]:
    """Return a frame in the middle of the clearest floor, and a text height at which the name fits there."""
    free = room.difference(occupied)
    radius = shapely.maximum_inscribed_circle(
        polygons_of(free if free.area > _MIN_FREE_SHARE * room.area else room)[0], _CIRCLE_TOLERANCE
    )
    centre = (
        room.centroid
        if free.contains(room.centroid.buffer(_CENTROID_CLEARANCE * radius.length))
        else shapely.get_point(radius, 0)
    )
    fits = []
    for angle in (0.0, 90 - (90 - long_axis(room)) % 180):
        frame = Frame((centre.x, centre.y), angle)
        across = frame.to_drawing(shapely.LineString([(-_LABEL_REACH, 0), (_LABEL_REACH, 0)])).intersection(
            room.boundary
        )
        half = _LABEL_REACH if across.is_empty else across.distance(centre)
        fits.append((frame, max(min(_TEXT_HEIGHT, 2 * half / (_LETTER_WIDTH * letters)), _TEXT_HEIGHT / 3)))
    (level, level_height), (turned, turned_height) = fits
    if turned_height > _TURNED_TEXT_GAIN * level_height:
        return turned, turned_height
    return level, level_height
