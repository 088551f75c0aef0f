"""The walls, openings and spaces of one drawing, given which of its lines are walls."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from plans.importing.survey import FoundRoom, Label, SurveyFloor
from plans.importing.words import room_type
from plans.linework.doorways import doors_between_jambs, with_inner_doors
from plans.linework.enclosure import Spaces
from plans.linework.gaps import Masonry
from plans.linework.inlays import inlaid_openings
from plans.linework.labels import labels_of
from plans.linework.layer_words import RAILINGS
from plans.linework.layers import ANNOTATIONS, STRAY_TEXTS, UNKNOWN, ByRole
from plans.linework.openings import FoundOpenings, close_outer_gaps, openings_of
from plans.linework.primitives import hull_of
from plans.linework.rooms import layers_of_rooms, names_of_layers, outlines_of, outlines_of_printed_area
from plans.linework.strokes import straight_segments
from plans.linework.walls import cavities_of, columns_of, railings_of
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Window
from plans.pictures.geometry import covered_by, grown, without_gaps

_OUTER_WALL = 0.3  # m thick, assumed where only rooms are drawn
_BALCONY_REACH = 4.0  # m that a room may reach beyond the walls
_WALL_CRACK = 0.02  # m; a narrower gap between walls is closed
_ROOM_CRACK = 0.04  # m; rooms that are closer have no wall between them
_SMALLEST_ROOM, _LARGEST_ROOM = 1.0, 150.0  # m²
_FULL_ROOM = 6.0  # m²; a smaller room counts for less
_MIN_LARGEST_ROOM = 3.0  # m²; walls that enclose nothing larger are no home
_WALLED_SCORE = 0.8  # more for a room with walls all round it
_GAP_ONLY_SCORE, _SEALED_ROOM_SCORE, _WINDOW_SCORE = 0.7, 0.2, 0.1  # of that of a room with a door


@dataclass(frozen=True, eq=False)
class Structure:
    """`floor` has no fixtures yet. `shell` is its walls with their openings filled. It was read from `roles`."""

    floor: SurveyFloor
    shell: BaseGeometry
    spaces: Spaces
    roles: ByRole
    notes: list[str]
    is_native: bool = False
    walls: Sequence[DrawnWall] = ()  # as they were given, with their notes
    wall_notes: Sequence[str] = ()

    @property
    def has_a_room(self) -> bool:
        return bool(self.floor.rooms) or any(space.area > _MIN_LARGEST_ROOM for space in self.spaces.outlines)

    @property
    def swings(self) -> list[Door]:
        """The hinged doors that lead from one space to another, or outdoors."""
        return [door for door in self.floor.doors if door.leaf == "swing" and len(set(self.spaces.beside(door))) == 2]

    @property
    def named_spaces(self) -> set[int]:
        spaces = (self.spaces.at(label.point) for label in self.floor.labels if room_type(label.text))
        return {space for space in spaces if space is not None and space >= 0}

    @property
    def score(self) -> float:
        """How much like a home this is. Of two readings of one drawing, the one with the higher score is the better."""
        if not self.has_a_room:
            return 0.0
        weights = dict.fromkeys(self.spaces.entered(self.floor.doors), _GAP_ONLY_SCORE)
        weights |= dict.fromkeys(self.spaces.entered(door for door in self.floor.doors if door.leaf != "none"), 1.0)
        weights |= dict.fromkeys(range(len(self.floor.rooms)), 1.0)
        rooms = sum(
            min(space.area / _FULL_ROOM, 1) * weights.get(number, _SEALED_ROOM_SCORE)
            for number, space in enumerate(self.spaces.outlines)
            if _SMALLEST_ROOM <= space.area <= _LARGEST_ROOM or number < len(self.floor.rooms)
        )
        windows = sum(self.spaces.indoor_sides(window) == 1 for window in self.floor.windows)
        walls = grown(covered_by(self.floor.walls), _ROOM_CRACK)
        walled = sum(
            room.outline.boundary.intersection(walls).length / room.outline.length for room in self.floor.rooms
        )
        return (
            rooms
            + _WALLED_SCORE * (walled if self.floor.rooms else rooms)
            + len(self.swings)
            + len(self.named_spaces)
            + _WINDOW_SCORE * windows
        )


def structure_of(
    by_role: ByRole, given: Sequence[DrawnWall], base: SurveyFloor, wall_notes: Sequence[str]
) -> Structure:
    """Add what the primitives show to the `base` floor, which may already hold native parts."""
    roles, walls, notes = defaultdict(list, by_role), given, list(wall_notes)
    is_new = not base.rooms
    labels = _labels(roles, walls, base)
    columns = columns_of(roles["columns"])
    solid = without_gaps(covered_by([*base.walls, *walls]), _WALL_CRACK)
    columns = _with_embedded_as_walls(columns, Masonry(solid))
    walls = [*walls, *cavities_of(solid)] if is_new else walls
    if is_new and walls:
        jambs = shapely.STRtree(
            [solid, *(each.shape for role in ("doors", "windows", "openings") for each in roles[role])]
        )
        engaged = [each for each in columns if len(jambs.query(each.outline, "dwithin", _WALL_CRACK))]
        solid = without_gaps(covered_by([*walls, *engaged]), _WALL_CRACK)
    masonry = Masonry(solid)
    if is_new and not roles["rooms"]:
        roles["rooms"] = layers_of_rooms(
            roles[UNKNOWN] + roles[ANNOTATIONS], labels, masonry
        ) or outlines_of_printed_area(roles)
    outlines = outlines_of(roles["rooms"], labels, masonry)
    rooms = (*base.rooms, *(FoundRoom(name="", outline=outline) for outline in outlines))
    indoors = covered_by(rooms)
    if not walls and is_new:
        masonry = Masonry(grown(indoors, _OUTER_WALL).difference(without_gaps(indoors, _ROOM_CRACK)))
    found = FoundOpenings((*base.doors, *base.windows))
    railings = railings_of(roles[RAILINGS], masonry.solid)
    openings_of(roles, masonry, indoors, found, notes)
    built = masonry.solid.union(covered_by([*railings, *columns]))
    if not rooms:
        close_outer_gaps(built.union(covered_by(found.all)), labels, found, notes)
    shell = built.union(covered_by(found.all))
    spaces = Spaces(shell, [room.outline for room in rooms], labels)
    floor = replace(base, rooms=rooms, labels=tuple(labels), walls=(*base.walls, *walls, *railings, *columns))
    if is_new and walls:
        _add_uncut_openings(roles, masonry, spaces, floor, found, notes)
    floor = _with_openings(floor, found)
    return Structure(
        with_inner_doors(floor, spaces, notes) if is_new else floor,
        shell,
        spaces,
        roles,
        notes,
        not is_new,
        given,
        wall_notes,
    )


def _with_openings(floor: SurveyFloor, found: FoundOpenings) -> SurveyFloor:
    doors = tuple(each for each in found.all if isinstance(each, Door))
    return replace(floor, doors=doors, windows=tuple(each for each in found.all if isinstance(each, Window)))


def _add_uncut_openings(
    roles: ByRole, masonry: Masonry, spaces: Spaces, floor: SurveyFloor, found: FoundOpenings, notes: list[str]
) -> None:
    lines = [each for role in (UNKNOWN, "walls") for each in roles[role] if not each.is_dashed]
    segments = straight_segments(lines)
    if not (roles["windows"] or roles["openings"]):
        for opening in inlaid_openings(segments, masonry, spaces, found.all):
            found.add(opening)
    if not roles["doors"]:
        for door in doors_between_jambs(segments, masonry, spaces, _with_openings(floor, found), notes):
            found.add(door)


def _labels(roles: ByRole, walls: Sequence[DrawnWall], base: SurveyFloor) -> list[Label]:
    """Room names on a layer that is meant for something else count where no other layer has any."""
    built = (
        [wall.outline for wall in walls]
        + [room.outline for room in base.rooms]
        + [each.shape for each in roles["rooms"]]
    )
    extent = hull_of(built or [each.shape for each in roles[UNKNOWN] + roles[ANNOTATIONS]])
    extent = extent.buffer(0 if roles["rooms"] else _BALCONY_REACH)
    labels = labels_of(roles["labels"], extent)
    if not base.rooms and not any(room_type(label.text) for label in labels):
        labels += [label for label in labels_of(roles[STRAY_TEXTS], extent) if room_type(label.text)]
    return labels if any(room_type(label.text) for label in labels) else labels + names_of_layers(roles["rooms"])


def _with_embedded_as_walls(columns: list[DrawnWall], masonry: Masonry) -> list[DrawnWall]:
    """A column inside a wall is a bearing stretch of that wall."""
    return [replace(column, column=masonry.coverage_of(column.outline) < 0.5) for column in columns]
