"""A builder with a tape: rebuilds the new work from a DXF's dimensions, and compares it with the plan.

Of a dimension it takes the figure that is shown, the way that it points, and the face that it starts from. Each start
must be on the old home, on a part that the file keeps, or on work that is already rebuilt.
"""

import io
import math
import re
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

import ezdxf
import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from plans.formats.dxf.records import record_of
from plans.model.parts import METRES_IN
from plans.pictures.geometry import covered_by, grown, polygons, without_slivers
from plans.pictures.masonry import section_of

TOLERANCE = 0.01
ON_A_FACE = 0.006
SCRAP = 0.2  # m across: what is made good at a junction


class Tape(NamedTuple):
    item: tuple[float, str]
    gives: str
    start: np.ndarray
    way: np.ndarray
    length: float
    end: np.ndarray  # tells only which of two sides is meant


def shown_length(text):
    if text.isdigit():
        return int(text) / 1000
    feet, inches = re.fullmatch(r"(?:(\d+)'-)?([\d /]+)\"", text).groups()
    return float(12 * int(feet or 0) + sum(map(Fraction, inches.split()))) * 0.0254


def _on_floor(document, query, floor):
    entities = document.modelspace().query(query)
    return [each for each in entities if record_of(document.layers.get(each.dxf.layer)).text("floor") == floor]


def tapes(document, floor, unit=1.0):
    for entity in _on_floor(document, "DIMENSION", floor):
        record, (text,) = record_of(entity), entity.get_geometry_block().query("MTEXT")
        start, end = (unit * np.array(point.vec2) for point in (entity.dxf.defpoint2, entity.dxf.defpoint3))
        way = np.array([math.cos(math.radians(entity.dxf.angle)), math.sin(math.radians(entity.dxf.angle))])
        item, way = (record.number("id"), record.text("of")), way * np.sign(way @ (end - start))
        yield Tape(item, record.text("gives"), start, way, shown_length(text.plain_text()), end)


def _left_of(way):
    return np.array([-way[1], way[0]])


class Site:
    def __init__(self, faces):
        self.faces = []
        self.add(faces)

    def add(self, lines):
        for line in shapely.get_parts(shapely.get_parts(lines)):
            corners = shapely.get_coordinates(line.simplify(0.001))
            self.faces += [LineString(pair) for pair in pairwise(corners) if math.dist(*pair)]

    def hook(self, tape):
        """The point of a face that the tape starts from."""
        faces = shapely.MultiLineString(self.faces)
        if not faces.dwithin(Point(tape.start), ON_A_FACE):
            raise LookupError(f"{tape} starts from nothing")
        return shapely.get_coordinates(shapely.shortest_line(faces, Point(tape.start)))[0]

    def square_to(self, way, faces):
        """The direction nearest to `way` that is along one of the faces or square to it."""
        alongs = [np.diff(face.coords, axis=0)[0] / face.length for face in faces]
        ways = [sign * each for along in alongs for each in (along, _left_of(along)) for sign in (1, -1)]
        if not ways:
            raise LookupError("no face gives the direction")
        return max(ways, key=lambda each: each @ way)

    def faces_at(self, points, within, longer_than):
        near = shapely.MultiPoint(points)
        return [face for face in self.faces if face.length > longer_than and face.dwithin(near, within)]

    def extent(self, chain, way):
        """Where the work begins and ends along `way`."""
        at = self.hook(chain[0]) @ way
        for tape in chain:
            began, at = at, at + np.sign(tape.way @ way) * tape.length
        return began, at

    def rectangle(self, own):
        if own[0].gives == "corner":
            return self.askew(own)
        along = self.square_to(own[0].way, self.faces_at([tape.start for tape in own], ON_A_FACE, 0.2))
        across = _left_of(along)
        xs, ys = (self.extent([each for each in own if abs(each.way @ way) > 0.9], way) for way in (along, across))
        return shapely.MultiPoint([x * along + y * across for x in xs for y in ys]).convex_hull

    def askew(self, own):
        *offsets, _, depth = own
        ends = []
        for pair in (offsets[:2], offsets[2:]):
            ways = [self.square_to(each.way, self.faces_at([each.start], 5, 0.2)) for each in pair]
            ends.append(np.linalg.solve(ways, [self.extent([t], way)[1] for t, way in zip(pair, ways, strict=True)]))
        along = (ends[1] - ends[0]) / math.dist(*ends)
        across = _left_of(along) * np.sign(_left_of(along) @ depth.way) * depth.length
        return Polygon([ends[0], ends[1], ends[1] + across, ends[0] + across])

    def doorway(self, own):
        """The line between the jambs, on the face of the wall that the size is drawn beside."""
        size = own[-1]
        jambs = [size.start, size.end]
        walls = [f for f in self.faces_at(jambs, 1.5, 0.02) if abs(self.square_to(size.way, [f]) @ size.way) > 0.999]
        walls = [f for f in walls if abs(np.diff(f.coords, axis=0)[0] @ size.way) > 0.9 * f.length]
        feet = [(shapely.get_coordinates(shapely.shortest_line(f, LineString(jambs)))[0], f) for f in walls]
        if not feet:
            raise LookupError("the door is in no wall")
        foot, wall = min(feet, key=lambda pair: abs((pair[0] - size.end) @ _left_of(size.way)))
        along = self.square_to(size.way, [wall])
        across = _left_of(along)
        return LineString([x * along + (foot @ across) * across for x in self.extent(own, along)])


def rebuilt(document, old, floor, unit):
    """Yields the kind and the shape of each item, or the error that stopped it."""
    section = section_of(old)
    solid = grown(
        grown(shapely.union_all([section.masonry, *section.shafts, covered_by(section.windows)]), 0.002), -0.002
    )
    outlines = _on_floor(document, 'LWPOLYLINE[layer ? ".*A-(WALL|COLS).*-KEPT"]', floor)
    kept = [Polygon(unit * np.array(list(each.vertices()))).buffer(0) for each in outlines if len(each) > 2]
    kept = shapely.union_all([*kept, *section.shafts, covered_by(section.windows)]).intersection(solid)
    site = Site(solid.boundary.intersection(kept.buffer(ON_A_FACE)))
    for (_, kind), group in groupby(tapes(document, floor, unit), key=lambda tape: tape.item):
        own = list(group)
        try:
            shape = site.doorway(own) if kind in ("door", "window", "cut") else site.rectangle(own)
        except LookupError as error:
            yield "lost", error
            continue
        yield kind, shape
        if kind == "wall":
            site.add(shape.boundary)
        if kind == "door":
            through = _left_of(own[-1].way) * 0.6
            site.add(shapely.MultiLineString([[jamb - through, jamb + through] for jamb in np.array(shape.coords)]))


def checked(data, before, after):
    """Yields, for each new wall, door and fixture of the plan, its kind, its middle and whether it was rebuilt."""
    document = ezdxf.read(io.StringIO(data.decode()))
    for old, new in zip(before.floors, after.floors, strict=True):
        made = list(rebuilt(document, old, new.name, METRES_IN[after.cad_units]))
        walls, doors, fixtures = ([s for kind, s in made if kind == wanted] for wanted in ("wall", "door", "fixture"))
        was, now = section_of(old), section_of(new)
        solid = grown(shapely.union_all([now.masonry, *now.shafts, covered_by(now.doors + now.windows)]), TOLERANCE)
        true_walls = grown(shapely.union_all([wall for wall in walls if solid.contains(wall)] or Polygon()), TOLERANCE)
        for part in polygons(without_slivers(now.masonry.difference(was.masonry), 1.2 * TOLERANCE)):
            if 2 * shapely.minimum_bounding_radius(part) > SCRAP and not _packs_a_jamb(part, now.doors):
                rest = polygons(part.difference(true_walls))
                yield "wall", part.centroid, all(_is_a_wedge(each) or _packs_a_jamb(each, now.doors) for each in rest)
        yield from (("stray wall", wall.centroid, False) for wall in walls if not solid.contains(wall))
        for door in now.doors:
            if not any(door.outline.hausdorff_distance(other.outline) < TOLERANCE / 2 for other in was.doors):
                a, b, c, d = door.outline.exterior.coords[:4]
                faces = LineString([a, b]), LineString([c, d])
                found = any(face.hausdorff_distance(line) <= TOLERANCE for face in faces for line in doors)
                yield "door", door.outline.centroid, found
        for outline in (each.outline for each in new.fixtures if each.type != "bed"):
            if not any(outline.hausdorff_distance(other.outline) < TOLERANCE / 2 for other in old.fixtures):
                own = [each for each in fixtures if each.intersection(outline).area > 0.8 * each.area]
                whole = grown(grown(shapely.union_all(own or Polygon()), TOLERANCE), -TOLERANCE)
                yield "fixture", outline.centroid, bool(own) and whole.hausdorff_distance(outline) <= TOLERANCE


def _is_a_wedge(masonry):
    """What is left to fill where a square end meets an oblique wall."""
    is_small = 2 * shapely.minimum_bounding_radius(masonry) < SCRAP
    return is_small and masonry.area < 0.65 * shapely.oriented_envelope(masonry).area


def _packs_a_jamb(masonry, doors):
    """A few centimetres of filling, up to a door that is itself set out."""
    corners = shapely.get_coordinates(masonry)
    return any(door.outline.dwithin(masonry, TOLERANCE) and np.ptp(corners @ door.along) < 0.15 for door in doors)
