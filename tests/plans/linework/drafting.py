"""One house as primitives, in the styles in which offices and plotters draw it."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, box
from shapely.affinity import rotate, scale, translate

from plans.importing.finishing import finish
from plans.importing.survey import Hints
from plans.linework.primitives import Primitive
from plans.linework.reading import read_line_work

ROOMS = {
    "Living room": box(0, 0, 5, 4.2),
    "Bedroom": box(0, 4.32, 5, 7.6),
    "Hall": box(5.12, 2.52, 9, 4.98),
    "Kitchen": box(5.12, 0, 9, 2.4),
    "Bathroom": box(5.12, 5.1, 9, 7.6),
}
AREAS = sorted(room.area for room in ROOMS.values())
# The hinge, the direction of the shut leaf and the side that it opens to. Each gap is 0.85 m wide.
DOORS = [((5, 2.8), 90, 1), ((1, 4.32), 0, 1), ((6, 2.4), 0, -1), ((6, 5.1), 0, 1), ((9, 3.2), 90, 1)]
LEAF = 0.85
WINDOWS = [(1.5, 3.3, 0), (6.5, 8, 0), (1.5, 3.3, 7.6)]  # from x, to x, at y


def line(*points, layer="0", **traits):
    return Primitive(LineString(points), layer, **traits)


def text(words, x, y, layer="0", height=0.2):
    return line((x, y), (x, y + height), layer=layer, text=words)


def sides(area, layer="0"):
    rings = shapely.get_parts(area.boundary)
    return [line(*ends, layer=layer) for ring in rings for ends in pairwise(ring.coords)]


def arc(centre, radius, start, end, layer="0", steps=12):
    angles = np.radians(np.linspace(start, end, steps + 1))
    return line(*(centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])), layer=layer)


def swing(hinge, shut, side, leaf=LEAF, layer="0"):
    curve = arc(hinge, leaf, shut, shut + 90 * side, layer)
    return [curve, line(hinge, curve.points[-1], layer=layer)]


def masonry(outer=0.3, gaps=()):
    solid = box(-outer, -outer, 9 + outer, 7.6 + outer).difference(shapely.union_all(list(ROOMS.values())))
    doors = [
        translate(rotate(box(0, -0.9 * (side > 0), LEAF, 0.9 * (side < 0)), shut, (0, 0)), *hinge)
        for hinge, shut, side in DOORS
    ]
    windows = [box(start, y, end, y + (outer if y else -outer)) for start, end, y in WINDOWS]
    return solid.difference(shapely.set_precision(shapely.union_all([*doors, *windows, *gaps]), 1e-6)).simplify(1e-6)


def walls(style="lines", outer=0.3, layer="0", gaps=()):
    solid = masonry(outer, gaps)
    if style == "outlines":
        return [Primitive(ring, layer) for ring in shapely.get_parts(solid.boundary)]
    if style == "fills":
        return [Primitive(part, layer) for part in solid.geoms]
    if style == "triangles":
        return [Primitive(part, layer) for part in shapely.constrained_delaunay_triangles(solid).geoms]
    if style == "open ends":
        return [each for each in sides(solid, layer) if round(each.shape.length, 3) not in (0.12, outer)]
    if style == "hatched":
        lines = shapely.MultiLineString([[(x, -1), (x + 10, 9)] for x in np.arange(-10, 11, 0.15)])
        return sides(solid, layer) + [Primitive(part, layer) for part in lines.intersection(solid).geoms if part.length]
    if style == "cavity":
        cavity = box(-0.2, -0.2, 9.2, 7.8).difference(box(-0.12, -0.12, 9.12, 7.72))
        return [Primitive(ring, layer) for ring in shapely.get_parts(solid.difference(cavity).boundary)]
    return sides(solid, layer)


def house(style="lines", outer=0.3, layers=("0", "0", "0"), has_arcs=True, has_names=True, gaps=()):
    wall_layer, door_layer, window_layer = layers
    drawn = walls(style, outer, wall_layer, gaps)
    if has_arcs:
        drawn += [part for door in DOORS for part in swing(*door, layer=door_layer)]
    for start, end, y in WINDOWS:
        for depth in (0, outer / 2, outer):
            drawn.append(line(*((x, y + (depth if y else -depth)) for x in (start, end)), layer=window_layer))
    if has_names:
        drawn += [text(name, *room.centroid.coords[0]) for name, room in ROOMS.items()]
    return drawn


def clutter(kind, layer="0"):
    """What else a sheet holds."""
    if kind == "furniture":
        bed = [box(2.6, 5.6, 4.2, 7.6), box(2.7, 7.15, 3.3, 7.5), box(3.5, 7.15, 4.1, 7.5), box(4.25, 7.2, 4.7, 7.6)]
        sofa = [box(1, 1, 3.1, 1.2), box(1, 1.2, 1.2, 1.9), box(2.9, 1.2, 3.1, 1.9), box(1.2, 1.2, 2.9, 1.85)]
        cupboards = [box(0, 5.6, 0.6, 7.6), box(0, 2.2, 0.4, 4.2), box(1.4, 2.6, 2.6, 3.3)]
        return [side for piece in bed + sofa + cupboards for side in sides(piece, layer)]
    if kind == "fixtures":
        bowl = scale(shapely.Point(8.45, 6.2).buffer(0.19), 1.35, 1).exterior
        bath = [box(5.12, 6.85, 6.82, 7.6).exterior, box(5.4, 7.1, 6.55, 7.35).buffer(0.18).exterior]
        shapes = [bowl, box(8.7, 5.98, 9, 6.42).exterior, *bath, box(5.12, 0, 9, 0.6).exterior]
        return [Primitive(LineString(shape), layer) for shape in shapes]
    if kind == "boards":
        return [line((0, y), (5, y), layer=layer) for y in np.arange(0.13, 4.2, 0.13)]
    if kind == "tiles":
        across = [line((5.12, y), (9, y), layer=layer) for y in np.arange(5.4, 7.6, 0.3)]
        return across + [line((x, 5.1), (x, 7.6), layer=layer) for x in np.arange(5.42, 9, 0.3)]
    if kind == "grid":
        across = [line((-2, y), (11, y), layer=layer) for y in (-0.15, 2.46, 4.26, 7.75)]
        return across + [line((x, -2), (x, 9.5), layer=layer) for x in (-0.15, 5.06, 9.15)]
    if kind == "dimensions":
        chains = [line((-0.45, y), (9.45, y), layer=layer) for y in (-0.9, -1.3)]
        ticks = [
            line((x - 0.07, y - 0.07), (x + 0.07, y + 0.07), layer=layer)
            for x in (-0.3, 0, 5, 5.12, 9, 9.3)
            for y in (-0.9, -1.3)
        ]
        return chains + ticks + [line((x, -0.45), (x, -1.45), layer=layer) for x in (-0.3, 0, 5, 5.12, 9, 9.3)]
    if kind == "section line":
        return [line((-1.5, 3.95), (10.5, 3.95), layer=layer), text("Section A", 11.2, 3.95)]
    if kind == "garden wall":
        return sides(box(-3, -4, 13, 11).difference(box(-2.8, -3.8, 12.8, 10.8)).difference(box(4, -5, 5, -3)), layer)
    if kind == "frame":
        return sides(box(-8, -9, 34, 20), layer) + sides(box(-7.5, -8.5, 33.5, 19.5), layer)
    if kind == "section":
        cut = box(14, 0, 23.6, 6).difference(
            shapely.union_all([box(x, y, x + 4.4, y + 2.6) for x in (14.3, 18.9) for y in (0.3, 3.1)])
        )
        return [*sides(cut, layer), text("Bedroom", 16, 4), text("Kitchen", 21, 1.5)]
    table = [line((14, y), (20, y), layer=layer) for y in np.arange(-7, -2.9, 0.5)]
    return table + [line((x, -7), (x, -3), layer=layer) for x in (14, 14.7, 18, 20)] + [text("Kitchen", 16, -4.3)]


CLUTTER = (
    "furniture",
    "fixtures",
    "boards",
    "tiles",
    "grid",
    "dimensions",
    "section line",
    "garden wall",
    "frame",
    "section",
    "table",
)


def in_pieces(primitives):
    """Break every stroke into its segments, as a plotter does."""
    strokes = [each for each in primitives if each.text is None and not each.is_filled]
    pieces = [
        replace(each, shape=LineString(ends)) for each in strokes for ends in pairwise(each.shape.segmentize(1).coords)
    ]
    return pieces[::2] + pieces[1::2] + [each for each in primitives if each not in strokes]


def moved(primitives, x=0.0, y=0.0, turn=0.0, factor=1.0):
    return [
        replace(each, shape=scale(translate(rotate(each.shape, turn, (0, 0)), x, y), factor, factor, origin=(0, 0)))
        for each in primitives
    ]


def read(primitives, declared="m", **hints):
    return finish(read_line_work(primitives, "plan", Hints(**hints), [], declared=declared))


def areas(floor):
    return sorted(room.outline.area for room in floor.rooms)
