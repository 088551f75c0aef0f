"""Balconies, which a thin line bounds where rooms have walls."""

from itertools import compress

import numpy as np
import shapely
from shapely import Polygon

from plans.geometry.faces import polygons_of
from plans.importing.words import has_keyword
from plans.linework.enclosure import OUTDOORS
from plans.linework.faces import faces_between
from plans.linework.layers import UNKNOWN
from plans.linework.primitives import meeting, segments_of, shapes_of, simplified
from plans.linework.strokes import TOUCHING, straight_segments, without_patterns
from plans.linework.structure import Structure
from plans.pictures.geometry import grown

_WORDS = "balcon* balkon* loggia varanda sacada балкон* лоджи* 阳台 陽台 バルコニー ベランダ"
_SMALLEST, _LARGEST = 1.0, 40.0  # m²
_REACH = 6.0  # m from a balcony's name to its farthest edge
_DOOR_REACH = 0.1  # m


def balconies_of(structure: Structure, is_ground: bool) -> list[Polygon]:
    """Find the floor round each balcony's name, since its door would otherwise pass for a way out of the home."""
    floor, spaces = structure.floor, structure.spaces
    outer_doors = [door.outline for door in floor.doors if OUTDOORS in spaces.beside(door)]
    found: list[Polygon] = []
    for label in floor.labels:
        point = shapely.Point(label.point)
        if (
            has_keyword(label.text, _WORDS)
            and spaces.at(label.point) == OUTDOORS
            and not any(point.within(each) for each in found)
        ):
            outline = _face_at(point, structure)
            if outline and shapely.dwithin(outline, outer_doors, _DOOR_REACH).any():
                found.append(outline)
    has_another_way_out = any(not shapely.dwithin(door, found, _DOOR_REACH).any() for door in outer_doors)
    return found if has_another_way_out or not is_ground else []


def _face_at(point: shapely.Point, structure: Structure) -> Polygon | None:
    lines = meeting([each for each in structure.roles[UNKNOWN] if not each.is_dashed], point.buffer(_REACH))
    indoors = shapely.union_all(structure.spaces.outlines)
    shapely.prepare(indoors)
    lines = list(compress(lines, ~shapely.covers(indoors, shapes_of(lines))))
    segments = without_patterns(straight_segments(lines))
    edges = np.vstack([segments, segments_of([structure.shell.boundary])])
    face = next((face for face in faces_between(edges) if face.contains(point)), None)
    if face is None or not _SMALLEST < face.area < _LARGEST:
        return None
    # The leaf of an open door leaves a slit.
    whole = grown(grown(Polygon(face.exterior), _DOOR_REACH), -_DOOR_REACH).difference(structure.shell)
    return simplified(polygons_of(whole)[0], TOUCHING / 3)
