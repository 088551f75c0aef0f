"""What stands in a structure's rooms: fixtures, stairs, steps and levels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.importing.openings import snap_openings
from plans.importing.spaces import complete_rooms
from plans.importing.survey import FoundRoom, SurveyFloor
from plans.linework.balconies import balconies_of
from plans.linework.doorways import with_front_door
from plans.linework.fixtures import fixtures_of
from plans.linework.gaps import Masonry
from plans.linework.layer_words import RAILINGS
from plans.linework.layers import STRAY_TEXTS, layer_list
from plans.linework.levels import level_marks, with_levels
from plans.linework.primitives import holes_of
from plans.linework.stairs import flights_of, stairs_and_lifts, with_doorsteps
from plans.linework.structure import Structure
from plans.linework.unnamed_fixtures import unnamed_fixtures
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Opening, Window
from plans.pictures.geometry import Frame, covered_by, middle, without_gaps

Part = TypeVar("Part", Door, Window)
_DEEP_REVEAL = 0.45  # m
_REPORTED_ROLES = ("rooms", "walls", "columns", RAILINGS, "doors", "windows", "openings", "fixtures")
_SMALLEST_SEALED_ROOM = 4.0  # m²; a smaller space with no door is a shaft
_LARGEST_NICHE = 0.6  # m²
_WALLED = 0.8  # the share of an opening that is in a wall which was left uncut
_CLAD = 0.05  # the share of an opening that one uncut layer of its wall fills, at least
_CRACK = 0.04  # m


@dataclass(frozen=True)
class Furnished:
    floor: SurveyFloor
    flights: Sequence[Polygon]
    notes: list[str]


def furnished(structure: Structure, is_ground: bool) -> Furnished:
    roles, floor, spaces, notes = structure.roles, structure.floor, structure.spaces, list(structure.notes)
    used = [f"{role}: {layer_list(each.layer for each in roles[role])}" for role in _REPORTED_ROLES if roles[role]]
    if used:
        notes.append(f"Layers read as {'; '.join(used)}. Correct them with --layer ROLE=NAME.")
    if is_ground and not roles["windows"]:
        floor = with_front_door(floor, spaces, notes)
    flights = flights_of(roles, structure.shell)
    names, obstacles = stairs_and_lifts(flights, roles, spaces.outlines, floor.labels, notes)
    drawn = [each for each in roles["fixtures"] if each.blocks or not each.is_dashed]
    fixtures = fixtures_of(drawn, structure.shell, floor.labels, notes)
    if not structure.is_native:
        fixtures += unnamed_fixtures(structure, [*fixtures, *obstacles], notes)
    floor = replace(floor, labels=(*floor.labels, *names), fixtures=(*floor.fixtures, *fixtures, *obstacles))
    if is_ground:
        floor = with_doorsteps(floor, flights, spaces, notes)
    if not structure.is_native:
        floor = _with_rooms(_with_walls_made_whole(floor, structure.shell), structure, is_ground, notes)
    return Furnished(floor, [flight.outline for flight in flights if flight.is_a_stair], notes)


def _with_walls_made_whole(floor: SurveyFloor, shell: BaseGeometry) -> SurveyFloor:
    """Carry the walls on through their openings, and fill the niches that the rooms' outlines pass by."""
    if not floor.walls:
        return floor
    masonry = Masonry(covered_by(floor.walls))
    shapely.prepare(masonry.solid)
    indoors = covered_by(floor.rooms)
    drawn = {*floor.doors, *floor.windows}
    floor = replace(
        floor,
        doors=tuple(_behind_its_reveal(door, indoors) for door in floor.doors),
        windows=tuple(_behind_its_reveal(window, indoors) for window in floor.windows),
    )
    lintels = [
        each.outline for each in (*floor.doors, *floor.windows) if each not in drawn or _needs_a_lintel(each, masonry)
    ]
    pockets = holes_of(without_gaps(shell.union(indoors), _CRACK)) if floor.rooms else []
    doors = covered_by(floor.doors)
    niches = [
        pocket
        for pocket in pockets
        if pocket.area < _LARGEST_NICHE
        and not doors.dwithin(pocket, _CRACK)
        and not any(shapely.contains_xy(pocket, *label.point) for label in floor.labels)
    ]
    return replace(floor, walls=(*floor.walls, *(DrawnWall(outline=outline) for outline in lintels + niches)))


def _behind_its_reveal(opening: Part, rooms: BaseGeometry) -> Part:
    """In a thick wall, a room's outline runs into the reveal as far as the frame. That floor stays the room's."""
    if opening.depth < _DEEP_REVEAL:
        return opening
    frame = Frame(opening.centre, opening.angle)
    across = frame.to_drawing(shapely.LineString([(0, -opening.depth / 2), (0, opening.depth / 2)]))
    rest = across.difference(rooms)
    if not (isinstance(rest, shapely.LineString) and _CRACK < rest.length < _WALLED * opening.depth):
        return opening
    return replace(opening, centre=middle(rest), depth=rest.length)


def _needs_a_lintel(opening: Opening, masonry: Masonry) -> bool:
    """An opening would be fitted to the cladding that runs past it, or to the cross walls at both its jambs."""
    frame, x, y = Frame(opening.centre, opening.angle), opening.width / 2 + _CRACK, opening.depth / 2 + _CRACK
    beside = [[frame.drawing_point((along, across)) for across in (y, -y)] for along in (x, -x)]
    has_cross_walls = all(shapely.contains_xy(masonry.solid, points).any() for points in beside)
    coverage = masonry.coverage_of(opening.outline)
    return coverage < _WALLED and (coverage > _CLAD or bool(has_cross_walls))


def _with_rooms(floor: SurveyFloor, structure: Structure, is_ground: bool, notes: list[str]) -> SurveyFloor:
    """Make rooms of the spaces here only if there is more to say of them than their walls do."""
    spaces = structure.spaces
    known = spaces.entered(floor.doors) | structure.named_spaces
    sealed = [
        outline
        for number, outline in enumerate(spaces.outlines)
        if not floor.rooms and number not in known and outline.area >= _SMALLEST_SEALED_ROOM
    ]
    extra = [FoundRoom(name="", outline=outline) for outline in (*sealed, *balconies_of(structure, is_ground))]
    marks = level_marks(structure.roles["labels"] + structure.roles[STRAY_TEXTS])
    if not (extra or marks):
        return floor
    rooms, _ = complete_rooms(snap_openings(replace(floor, rooms=(*floor.rooms, *extra))), Polygon(), notes)
    return replace(floor, rooms=tuple(with_levels([room for room, _ in rooms], marks, notes)))
