"""One storey to a floor of a Survey."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import shapely
from shapely import LineString, Polygon

from plans.formats.sh3d.archive import Models, point
from plans.formats.sh3d.furniture import PIECE_TAGS, Piece
from plans.formats.sh3d.heights import HIGHEST_STEP, FloorHeights
from plans.formats.sh3d.levels import Storey, height_of
from plans.formats.sh3d.openings import is_hung_by_guess, read_opening, sash_lines
from plans.formats.sh3d.pieces import Furnishing, is_platform, may_be_a_sill, stair_of
from plans.formats.sh3d.rooms import has_floor, outline_of, read_rooms, uncovered, with_platforms
from plans.formats.sh3d.traits import Traits, traits_of
from plans.formats.sh3d.walls import cavities, read_walls
from plans.importing.survey import FoundStair, Label, SurveyFloor
from plans.importing.words import room_type
from plans.model.doubts import Doubt
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Fixture, Point, Window, Zone
from plans.model.validation import place

_STAIR_TOLERANCE = 0.5  # m in height
_LOWEST_FLIGHT = 1.5  # m; a lower stair is a few steps
_DOORWAY_REACH = 0.05  # m from a door to its sill


class FloorReader:
    """Reads one storey. `elevations` are those of all the storeys, which its stairs may lead to."""

    def __init__(self, storey: Storey, elevations: Sequence[float], models: Models, notes: list[str]) -> None:
        self._storey, self._elevations, self._models, self._notes = storey, elevations, models, notes
        pieces = (Piece(element, rise) for element, rise in storey.tagged(*PIECE_TAGS))
        self._pieces = [piece for piece in pieces if piece.sides[0] > 0]
        self._rooms = storey.tagged("room")
        self._masonry = read_walls([element for element, _ in storey.tagged("wall")])
        floors = [(outline_of(element), rise) for element, rise in self._rooms if has_floor(element)]
        drawn = FloorHeights(floors)
        self._platforms = [
            piece
            for piece in self._pieces
            if not (piece.is_opening or traits_of(piece.element))
            and is_platform(piece)
            and drawn.touching(shapely.Point(piece.centre))
        ]
        self._heights = FloorHeights(floors + [(piece.outline, piece.top) for piece in self._platforms])

    def read(self) -> tuple[SurveyFloor, list[FoundStair]]:
        storey = self._storey
        doors, windows = self._openings()
        furnishing = Furnishing()
        for piece in self._pieces:
            if not (piece.is_opening or piece in self._platforms or self._lay_as_sill(piece, doors)):
                furnishing.add(piece, self._heights, self._models)
        if furnishing.loose:
            self._notes.append(f"Skipped loose furniture on {storey.name}: {furnishing.loose} in all.")
        stairs = self._stairs(furnishing)
        walls, kerbs = self._walls()
        rooms = read_rooms(self._rooms, walls, doors)
        if lost := len(self._rooms) - len(rooms):
            self._notes.append(
                f"Skipped {lost} of the rooms on {storey.name} as a lawn, a rug or a ceiling. Name any that is a room."
            )
        walls += kerbs + furnishing.walls
        if not all(map(traits_of, self._masonry)):
            walls += cavities(walls, [*doors, *windows])
        rooms = with_platforms(rooms, self._platforms)
        labels = [Label(each.findtext("text", ""), point(each)) for each, _ in storey.tagged("label")]
        zones = (traits_of(storey.level) or Traits()).zones
        floor = SurveyFloor(
            name=storey.name,
            elevation=storey.elevation,
            rooms=tuple(uncovered(rooms)),
            labels=tuple(label for label in labels if room_type(label.text)),
            walls=tuple(walls),
            doors=tuple(doors),
            windows=tuple(windows),
            fixtures=tuple(furnishing.fixtures),
            zones=tuple(Zone(name=zone.name, room=zone.room, outline=Polygon(zone.corners)) for zone in zones),
            line_work=shapely.MultiLineString([line for line in self._lines() if not line.is_empty]),
        )
        return floor, stairs

    def _doubt(self, text: str, places: Sequence[Point]) -> None:
        """Raise one doubt for all the places, if there are any. The text has `{}` where they are to be named."""
        is_lived_on = any(piece.is_opening for piece in self._pieces)
        if places and is_lived_on:
            more = f" and {len(places) - 1} more" if len(places) > 1 else ""
            self._notes.append(Doubt(text.format(place(places[0]) + more), places[0], self._storey.name))

    def _openings(self) -> tuple[list[Door], list[Window]]:
        found = [(piece, read_opening(piece, self._heights)) for piece in self._pieces if piece.is_opening]
        self._doubt(
            "The file does not say how the door at {} opens, so it swings to its front. If it slides, name it so.",
            [each.centre for piece, each in found if isinstance(each, Door) and is_hung_by_guess(piece)],
        )
        doors = [each for _, each in found if isinstance(each, Door)]
        return doors, [each for _, each in found if isinstance(each, Window)]

    def _lay_as_sill(self, piece: Piece, doors: list[Door]) -> bool:
        """If a piece is a sill in a doorway, give its height to that door."""
        floor = self._heights.at(piece.outline)
        if traits_of(piece.element) or not may_be_a_sill(piece, floor):
            return False
        for k, door in enumerate(doors):
            if piece.outline.dwithin(shapely.Point(door.centre), door.depth / 2 + _DOORWAY_REACH):
                doors[k] = replace(door, threshold=round(max(door.threshold or 0.0, piece.top - floor), 3))
                return True
        return False

    def _walls(self) -> tuple[list[DrawnWall], list[DrawnWall]]:
        """Return the walls that stand in a chair's way: those that are higher than a step, and those that are not."""
        walls: list[DrawnWall] = []
        kerbs: list[DrawnWall] = []
        for element, rise in self._storey.tagged("wall"):
            wall, top = self._masonry.get(element), rise + height_of(element, self._storey.wall_height)
            if wall and self._heights.blocks(wall.outline, rise, top):
                (walls if top > self._heights.at(wall.outline) + HIGHEST_STEP else kerbs).append(wall)
        high = shapely.union_all([wall.outline for wall in walls])
        middles = (kerb.outline.point_on_surface() for kerb in kerbs)
        self._doubt(
            "The wall at {} is as low as a step, and was read as a barrier. If it is a step, draw it as a level.",
            [(each.x, each.y) for each in middles if self._heights.touching(each) and not high.intersects(each)],
        )
        return walls, kerbs

    def _stairs(self, furnishing: Furnishing) -> list[FoundStair]:
        """End each stair at the next floor that it reaches, since the height of its model includes the handrail.

        A flight that reaches none is still in the way.
        """
        stairs, steps = [], []
        for piece in furnishing.stairs:
            stair = stair_of(piece, self._storey.elevation)
            low, high = stair.bottom + _STAIR_TOLERANCE, stair.top + _STAIR_TOLERANCE
            if reached := [each for each in self._elevations if max(low, self._storey.elevation) < each < high]:
                stairs.append(replace(stair, top=min(reached)))
            elif piece.size("height") >= _LOWEST_FLIGHT:
                stairs.append(stair)
                furnishing.fixtures.append(Fixture(type="other", outline=piece.outline, locked=True))
            elif not self._heights.has_steps:
                steps.append(piece.centre)
                if self._heights.touching(shapely.Point(piece.centre)):
                    furnishing.fixtures.append(Fixture(type="other", outline=piece.outline, locked=True))
        self._doubt("There are steps at {}, but no change of level is drawn. Give --entrance-step or --level.", steps)
        return stairs

    def _lines(self) -> Iterable[LineString]:
        yield from (LineString(wall.outline.exterior) for wall in self._masonry.values())
        for piece in self._pieces:
            yield LineString(piece.outline.exterior)
            yield from sash_lines(piece)
        for element in (each for each, _ in self._storey.contents if each.tag in ("room", "polyline")):
            points = [point(each) for each in element.findall("point")]
            if len(points) > 1:
                is_closed = element.tag == "room" or element.get("closedPath") == "true"
                yield LineString([*points, points[0]] if is_closed else points)
