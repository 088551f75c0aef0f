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

# Lengths are in metres.
OPEN_GAP = 0.04  # rooms nearer than this have no wall between them
THICKEST_PARTITION = 0.5
OUTER_WALL = 0.3  # the thickness of outer walls, where no window shows it
THINNEST_OUTER_WALL, THICKEST_OUTER_WALL = 0.15, 0.6  # a window's depth outside this range is not its wall's
LARGEST_SHAFT = 4.0  # m²; a larger void is a courtyard or a stairwell
SEAM = 0.01  # a narrower gap in masonry is closed
SLIVER = 0.004  # thinner masonry is dropped
SLIVER_AT_OPENING = 0.008  # the same, once the openings are cut
OVERCUT = 0.02  # an opening is cut this much deeper than its wall
SHORTEST_OPEN_BOUNDARY = 0.15
BACKING_DISTANCE = 0.05  # a room's face is bare if no wall, opening or balcony is this near

# Walls count as drawn if less than this share of the length is bare.
MOST_BARE_FACES = 0.02
MOST_BARE_CONTOUR = 0.2

PROBE_OFFSET = 0.4  # the outer probes of an opening are this share of its width from its centre

AnOpening = TypeVar("AnOpening", bound=Opening)


@dataclass(frozen=True)
class FloorSection:
    """The horizontal section through a floor that a plan shows.

    `walked` is the floor area. `masonry` is cut at the `doors` and `windows`, which are as deep as their walls.
    """

    walked: BaseGeometry
    masonry: BaseGeometry
    shafts: tuple[Polygon, ...]
    doors: tuple[Door, ...]
    windows: tuple[Window, ...]


def section_of(floor: DrawnFloor) -> FloorSection:
    walls = covered_by(floor.walls)
    walked = without_gaps(covered_by(floor.rooms), OPEN_GAP).difference(walls)
    solid = without_gaps(walls.union(_implied_walls(floor, walls).difference(walked)), SEAM)
    solid = without_slivers(solid, SLIVER)
    doors = tuple(_fitted_to_wall(door, solid) for door in floor.doors)
    windows = tuple(_fitted_to_wall(window, solid) for window in floor.windows)
    cuts = covered_by(replace(opening, depth=opening.depth + OVERCUT) for opening in doors + windows)
    built = without_gaps(shapely.union_all([walked, solid, cuts]), OPEN_GAP)
    voids = [Polygon(ring) for part in polygons(built) for ring in part.interiors]
    shafts = tuple(void for void in voids if void.area < LARGEST_SHAFT)
    return FloorSection(walked, without_slivers(solid.difference(cuts), SLIVER_AT_OPENING), shafts, doors, windows)


def open_boundaries(floor: DrawnFloor, section: FloorSection) -> BaseGeometry:
    """The lines along which two rooms meet with no wall."""
    outlines = [covered_by([room]) for room in floor.rooms]
    blocked = grown(section.masonry.union(covered_by(section.doors + section.windows)), SEAM)
    shared = [
        one.boundary.intersection(grown(other, OPEN_GAP)).difference(blocked)
        for index, one in enumerate(outlines)
        for other in outlines[:index]
        if one.dwithin(other, OPEN_GAP)
    ]
    lines = shapely.get_parts([shapely.line_merge(boundary) for boundary in shared] or Polygon())
    return shapely.MultiLineString([line for line in lines if line.length > SHORTEST_OPEN_BOUNDARY])


def _implied_walls(floor: DrawnFloor, walls: BaseGeometry) -> BaseGeometry:
    """Masonry between and around the rooms, where the drawing leaves their faces bare."""
    indoors = without_gaps(covered_by(room for room in floor.rooms if room.type != "balcony"), OPEN_GAP)
    if indoors.is_empty:
        return Polygon()
    balconies = covered_by(room for room in floor.rooms if room.type == "balcony")
    backed = grown(shapely.union_all([walls, balconies, covered_by(floor.doors + floor.windows)]), BACKING_DISTANCE)
    bare = indoors.boundary.difference(backed)
    if bare.length < MOST_BARE_FACES * indoors.length:
        return Polygon()
    body = without_gaps(indoors, THICKEST_PARTITION)
    if body.boundary.difference(backed).length < MOST_BARE_CONTOUR * body.length:
        return body
    depths = [window.depth for window in floor.windows if THINNEST_OUTER_WALL < window.depth < THICKEST_OUTER_WALL]
    return grown(body, median(depths or [OUTER_WALL]), mitre_limit=2)


def _fitted_to_wall(opening: AnOpening, solid: BaseGeometry) -> AnOpening:
    """Tools draw openings shallower or deeper than their wall, so the wall is probed. The thinnest of three counts."""
    frame = Frame(opening.centre, opening.angle)
    reach = opening.depth / 2 + OUTER_WALL
    spans = []
    for x in (-PROBE_OFFSET * opening.width, 0, PROBE_OFFSET * opening.width):
        probe = frame.to_drawing(LineString([(x, -reach), (x, reach)]))
        for part in shapely.get_parts(frame.to_local(solid.intersection(probe))):
            _, low, _, high = part.bounds
            if low < opening.depth / 4 and high > -opening.depth / 4 and high - low > OPEN_GAP:
                spans.append((high - low, (low + high) / 2))
    if not spans:
        return replace(opening, depth=max(opening.depth, OPEN_GAP))
    depth, offset = min(spans)
    return replace(opening, centre=frame.drawing_point((0, offset)), depth=depth)
