"""A floor's faces and masonry by shapely's overlay, where the kernel walks rings and offsets corners."""

import math

import shapely
from shapely import LineString, Point, Polygon


def wire(wall):
    return LineString([wall.start, wall.end])


def sides(floor):
    """Each wall from both ends: the line, with the face and the thickness on its left."""
    for wall in floor.walls:
        yield wire(wall), wall.left_face, 0.0 if wall.open else wall.left_thickness
        yield wire(wall).reverse(), wall.right_face, 0.0 if wall.open else wall.right_thickness


def labelled_faces(floor):
    """Each bounded face of the wires, with the labels that the walls around it give it."""
    faces = list(shapely.get_parts(shapely.polygonize([wire(wall) for wall in floor.walls])))
    labels = {}
    for line, label, _ in sides(floor):
        (ax, ay), (bx, by) = line.coords
        step = 1e-5 / line.length
        labels.setdefault(label, []).append(((ax + bx) / 2 - step * (by - ay), (ay + by) / 2 + step * (bx - ax)))
    return [
        (face, {label for label, points in labels.items() if shapely.contains_xy(face, points).any()}) for face in faces
    ]


def room_faces(floor):
    return {min(labels): face for face, labels in labelled_faces(floor) if min(labels) >= 0}


def masonry(floor, room):
    """The strips that a room's walls take from its face, cut square at their ends."""
    own = [(line, thickness) for line, face, thickness in sides(floor) if face == room and thickness > 0]
    return shapely.union_all([line.buffer(thickness, single_sided=True) for line, thickness in own])


def corners(floor, room):
    """Where square-ended strips do not tell the shape: around each vertex, as far as a mitre reaches."""
    own = [(line, thickness) for line, face, thickness in sides(floor) if face == room]
    reach = 2 * max(thickness for _, thickness in own) + 0.001
    return shapely.union_all([Point(line.coords[0]).buffer(reach) for line, _ in own])


def swing(door):
    """The quarter disc that a leaf sweeps: its disc, within the square on the open leaf and the door."""
    (x, y), (tip_x, tip_y) = door.hinge, door.open_tip
    dx, dy = tip_x - x, tip_y - y
    squares = [
        Polygon([(x, y), (tip_x, tip_y), (tip_x - s * dy, tip_y + s * dx), (x - s * dy, y + s * dx)]) for s in (1, -1)
    ]
    square = min(squares, key=lambda each: each.centroid.distance(Point(door.centre)))
    return square.intersection(Point(x, y).buffer(math.hypot(dx, dy), quad_segs=64))


def free_floor(floor, outlines):
    """The rooms, joined at open boundaries, less the fixtures that cannot be rolled over."""
    joined = shapely.union_all([outline.buffer(1e-5, join_style="mitre") for outline in outlines])
    return joined.difference(shapely.union_all([each.outline for each in floor.fixtures if not each.level_access]))


def named_faces(plan):
    return {floor.rooms[number].name: face for floor in plan.floors for number, face in room_faces(floor).items()}


def vertices(plan):
    return {point for floor in plan.floors for wall in floor.walls for point in (wall.start, wall.end)}
