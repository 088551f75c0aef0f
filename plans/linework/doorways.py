"""Doors that must be there, since a room would otherwise have no way in."""

from collections.abc import Iterator
from dataclasses import replace

import networkx as nx
import numpy as np
import shapely

from plans.importing.survey import SurveyFloor
from plans.linework.enclosure import OUTDOORS, Spaces
from plans.linework.gaps import Masonry
from plans.linework.primitives import Array, as_complex, lines_between
from plans.model.doubts import Doubt
from plans.model.parts import Door, Opening
from plans.model.validation import place
from plans.pictures.geometry import grown

_NARROWEST_DOOR, _WIDEST_DOOR = 0.6, 1.3  # m
_WIDEST_FRONT_DOOR = 1.9  # m
_USUAL_DOOR = 0.85  # m
_SMALLEST_ROOM = 2.0  # m²; a smaller space with no door is a shaft
_SHORTEST_JAMB, _LONGEST_JAMB = 0.06, 0.9  # m
_ON_A_FACE = 0.02  # m
_PARALLEL = 0.1  # the sine of the angle between two jambs
_MAX_JAMBS = 2000


def doors_between_jambs(
    segments: Array, masonry: Masonry, spaces: Spaces, floor: SurveyFloor, notes: list[str]
) -> list[Door]:
    """A doorway with a line along each face looks like wall. Its jambs tell it, where a room has no other door."""
    reached: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    for door in floor.doors:
        reached.union(*(space for space in spaces.beside(door) if space != OUTDOORS))
    rooms = {number for number, outline in enumerate(spaces.outlines) if outline.area >= _SMALLEST_ROOM}
    if len({reached[room] for room in rooms}) < 2:
        return []
    doors = []
    taken = shapely.STRtree([each.outline for each in (*floor.doors, *floor.windows)])
    for bay in sorted(_bays(segments, masonry), key=lambda bay: abs(bay.width - _USUAL_DOOR)):
        sides = set(spaces.beside(bay)) & rooms
        if len({reached[side] for side in sides}) == 2 and not len(
            taken.query(shapely.Point(bay.centre), "intersects")
        ):
            reached.union(*sides)
            doors.append(Door(**vars(bay)))
            text = f"The two lines across the wall at {place(bay.centre)} were taken for the jambs of a door"
            notes.append(Doubt(f"{text}, since the room has no other. If they are not, draw its door.", bay.centre))
    return doors


def _bays(segments: Array, masonry: Masonry) -> Iterator[Opening]:
    """Yield the stretches of wall, as wide as a door, between two lines that cross it."""
    ends = as_complex(segments)
    lengths = abs(ends[:, 1] - ends[:, 0])
    core = grown(masonry.solid, -_ON_A_FACE)
    shapely.prepare(core)
    is_jamb = (
        (lengths > _SHORTEST_JAMB) & (lengths < _LONGEST_JAMB) & shapely.contains_xy(core, *segments.mean(axis=1).T)
    )
    is_jamb &= ~shapely.contains_xy(core, segments[..., 0], segments[..., 1]).any(axis=1)
    ends = ends[is_jamb][:_MAX_JAMBS]
    middles, across = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
    lines = lines_between(ends[:, 0], ends[:, 1])
    for one, other in shapely.STRtree(lines).query(lines, "dwithin", _WIDEST_DOOR).T.tolist():
        step = middles[other] - middles[one]
        is_facing = abs(np.sin(np.angle(across[one] / across[other]))) < _PARALLEL
        if (
            one < other
            and is_facing
            and abs(step) >= _NARROWEST_DOOR
            and abs(np.cos(np.angle(step / across[one]))) < _PARALLEL
        ):
            centre = middles[one] + step / 2
            drawn = Opening(
                centre=(centre.real, centre.imag),
                angle=float(np.angle(step, deg=True)) % 180,
                width=float(abs(step)),
                depth=float(abs(across[one])),
            )
            if bay := masonry.wall_around(drawn):
                yield bay


def with_inner_doors(floor: SurveyFloor, spaces: Spaces, notes: list[str]) -> SurveyFloor:
    """What looks like a window between two rooms is a door if one of them has no other."""
    for window in floor.windows:
        sides = set(spaces.beside(window)) - {OUTDOORS}
        if len(sides) == 2 and _NARROWEST_DOOR <= window.width <= _WIDEST_DOOR:
            sealed = sides - spaces.entered(floor.doors)
            if any(spaces.outlines[space].area >= _SMALLEST_ROOM for space in sealed):
                text = f"The opening at {place(window.centre)} was taken for a door, since its room has no other"
                notes.append(Doubt(f"{text}. If it is a window, draw the room's door.", window.centre))
                floor = _as_a_door(window, floor)
    return floor


def _as_a_door(window: Opening, floor: SurveyFloor) -> SurveyFloor:
    windows = tuple(other for other in floor.windows if other is not window)
    return replace(floor, doors=(*floor.doors, Door(**vars(window))), windows=windows)


def with_front_door(floor: SurveyFloor, spaces: Spaces, notes: list[str]) -> SurveyFloor:
    """Where doors have no arcs, one in an outer wall looks like a window. Take the likeliest if no door leads out."""
    if any(door.leaf == "swing" or OUTDOORS in spaces.beside(door) for door in floor.doors):
        return floor
    outer = [each for each in floor.windows if spaces.indoor_sides(each) == 1]
    fitting = [each for each in outer if _NARROWEST_DOOR <= each.width <= _WIDEST_FRONT_DOOR]
    chosen = min(fitting, key=lambda each: abs(each.width - _USUAL_DOOR), default=None)
    if chosen is None:
        return floor
    text = f"No door leads outdoors, so the opening at {place(chosen.centre)} was taken for the front door"
    notes.append(Doubt(f"{text}. If it is a window, draw the front door with its swing.", chosen.centre))
    return _as_a_door(chosen, floor)
