"""What is solid on a floor and what is walked on, whether or not the drawing has its walls."""

from dataclasses import dataclass, replace
from statistics import median
from typing import TypeVar

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import DrawnFloor
from plans.model.parts import Door, Opening, Window
from plans.pictures.geometry import Frame, covered_by, grown, polygons, without_gaps, without_slivers

OPEN_GAP = 0.04  # rooms nearer than this have no wall between them
THICKEST_PARTITION = 0.5
OUTER_WALL = 0.3
LARGEST_SHAFT = 4.0  # m2; a larger void is a courtyard or a stairwell

AnOpening = TypeVar("AnOpening", bound=Opening)


@dataclass(frozen=True)
class Fabric:
    """`masonry` is cut at the doors and windows, which are as deep as the walls that they go through."""

    walked: BaseGeometry
    masonry: BaseGeometry
    shafts: tuple[Polygon, ...]
    doors: tuple[Door, ...]
    windows: tuple[Window, ...]


def fabric_of(floor: DrawnFloor) -> Fabric:
    walls = covered_by(floor.walls)
    walked = without_gaps(covered_by(floor.rooms), OPEN_GAP).difference(walls)
    solid = without_gaps(walls.union(_implied_walls(floor, walls).difference(walked)), 0.01)
    solid = without_slivers(solid, 0.004)
    doors = tuple(_through(door, solid) for door in floor.doors)
    windows = tuple(_through(window, solid) for window in floor.windows)
    cuts = covered_by(replace(opening, depth=opening.depth + 0.02) for opening in doors + windows)
    built = without_gaps(shapely.union_all([walked, solid, cuts]), OPEN_GAP)
    voids = [Polygon(ring) for part in polygons(built) for ring in part.interiors]
    shafts = tuple(void for void in voids if void.area < LARGEST_SHAFT)
    return Fabric(walked, without_slivers(solid.difference(cuts), 0.008), shafts, doors, windows)


def open_boundaries(floor: DrawnFloor, fabric: Fabric) -> BaseGeometry:
    """The lines along which two rooms meet with no wall."""
    outlines = [covered_by([room]) for room in floor.rooms]
    blocked = grown(fabric.masonry.union(covered_by(fabric.doors + fabric.windows)), 0.01)
    shared = [
        one.boundary.intersection(grown(other, OPEN_GAP)).difference(blocked)
        for index, one in enumerate(outlines)
        for other in outlines[:index]
        if one.dwithin(other, OPEN_GAP)
    ]
    lines = shapely.get_parts([shapely.line_merge(boundary) for boundary in shared] or Polygon())
    return shapely.MultiLineString([line for line in lines if line.length > 0.15])


def _implied_walls(floor: DrawnFloor, walls: BaseGeometry) -> BaseGeometry:
    """Masonry between and around the rooms, where the drawing leaves their faces bare."""
    indoors = without_gaps(covered_by(room for room in floor.rooms if room.type != "balcony"), OPEN_GAP)
    if indoors.is_empty:
        return Polygon()
    balconies = covered_by(room for room in floor.rooms if room.type == "balcony")
    backed = grown(shapely.union_all([walls, balconies, covered_by(floor.doors + floor.windows)]), 0.05)
    bare = indoors.boundary.difference(backed)
    if bare.length < 0.02 * indoors.length:
        return Polygon()
    body = without_gaps(indoors, THICKEST_PARTITION)
    if body.boundary.difference(backed).length < 0.2 * body.length:
        return body
    depths = [window.depth for window in floor.windows if 0.15 < window.depth < 0.6]
    return grown(body, median(depths or [OUTER_WALL]), mitre_limit=2)


def _through(opening: AnOpening, solid: BaseGeometry) -> AnOpening:
    """Tools draw openings shallower or deeper than their wall. Of three soundings, the thinnest counts."""
    frame, reach = Frame(opening.centre, opening.angle), opening.depth / 2 + OUTER_WALL
    spans = []
    for x in (-0.4 * opening.width, 0, 0.4 * opening.width):
        sounding = frame.to_drawing(LineString([(x, -reach), (x, reach)]))
        for part in shapely.get_parts(frame.to_local(solid.intersection(sounding))):
            _, low, _, high = part.bounds
            if low < opening.depth / 4 and high > -opening.depth / 4 and high - low > OPEN_GAP:
                spans.append((high - low, (low + high) / 2))
    if not spans:
        return replace(opening, depth=max(opening.depth, OPEN_GAP))
    depth, offset = min(spans)
    return replace(opening, centre=frame.drawing_point((0, offset)), depth=depth)
