"""Fixtures that no layer or block names, sought among the lines that stand in a bathroom or a kitchen."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from plans.importing.words import room_type
from plans.linework.arcs import arcs_of
from plans.linework.faces import faces_between
from plans.linework.fixtures import fixtures_of
from plans.linework.layer_words import FURNITURE
from plans.linework.layers import UNKNOWN
from plans.linework.primitives import Primitive, hull_of, inscribed_diameter, meeting, segments_of, simplified
from plans.linework.strokes import outside_patterns, straight_segments
from plans.linework.structure import Structure
from plans.linework.swings import is_leaf_arc, sector
from plans.model.doubts import Doubt
from plans.model.parts import Door, Fixture
from plans.model.validation import place
from plans.pictures.geometry import covered_by, grown, middle

_LARGEST_BATHROOM = 9.0  # m², where it has no name
_LARGEST_KITCHEN = 30.0  # m²; in a larger space the table and the sofa would pass for counters
_ON_A_FACE = 0.03  # m from a wall
_IN_THE_ROOM = 0.3  # the least share of a line that is clear of the walls
_SWING_MARGIN = 0.06  # m
_HINGE_REACH = 0.2  # m from the centre of an arc
_LEAF_MARGIN = 0.1  # m
_AT_A_WALL = 0.2  # m
_CURVE_POINTS = 8
_PARTS_APART = 0.06  # m, as of a bowl and its cistern
_SHALLOWEST_WORKTOP, _DEEPEST_WORKTOP = 0.4, 1.0  # m, which allows for the corner where one turns
_INTO_A_WALL = 0.35  # m that the lines of a fixture may run
_MAX_LINES = 3000  # in one room


def unnamed_fixtures(structure: Structure, known: Sequence[Fixture], notes: list[str]) -> list[Fixture]:
    lines = [each for role in (UNKNOWN, FURNITURE) for each in structure.roles[role] if not each.is_dashed]
    tree = shapely.STRtree([each.shape for each in lines])
    taken = covered_by(known)
    doors = structure.floor.doors
    found = []
    for space in structure.spaces.outlines:
        labels = [label for label in structure.floor.labels if shapely.contains_xy(space, *label.point)]
        kinds = {room_type(label.text) for label in labels} - {None}
        is_wet = bool(kinds) and kinds <= {"bathroom", "wc"}
        is_kitchen = kinds == {"kitchen"} and space.area < _LARGEST_KITCHEN
        may_be_wet = not kinds and space.area < _LARGEST_BATHROOM
        if not (is_wet or is_kitchen or may_be_wet) or space.intersects(grown(taken, -_ON_A_FACE)):
            continue
        inside = _standing_in([lines[k] for k in sorted(tree.query(space, "intersects"))][:_MAX_LINES], space, doors)
        fixtures = fixtures_of(inside, structure.shell, labels, [], _PARTS_APART)
        fixtures = [_checked(each, inside) for each in fixtures if structure.shell.dwithin(each.outline, _AT_A_WALL)]
        if is_kitchen:
            tops = _worktops(inside, space)
            covered = covered_by(tops)
            fixtures = tops + [
                each for each in fixtures if covered.intersection(each.outline).area < each.outline.area / 2
            ]
        if not may_be_wet or any(each.type in ("toilet", "bathtub") for each in fixtures):
            found += fixtures
    if found:
        point = middle(found[0].outline)
        text = f"No layer or block names {len(found)} of the fixtures, such as the {found[0].type} at {place(point)}."
        remedy = "They were told by their size and their room. Check them in a picture of the reading."
        notes.append(Doubt(f"{text} {remedy}", point))
    return found


def _worktops(lines: Sequence[Primitive], kitchen: Polygon) -> list[Fixture]:
    """A worktop may be no more than a line that cuts a strip off the room."""
    segments = straight_segments([each for each in lines if each.shape.length > _DEEPEST_WORKTOP and not each.area])
    faces = (Polygon(face.exterior) for face in faces_between(np.vstack([segments, segments_of([kitchen.boundary])])))
    return [
        Fixture(type="counter", outline=simplified(face, _ON_A_FACE / 3))
        for face in faces
        if _SHALLOWEST_WORKTOP < inscribed_diameter(face) < _DEEPEST_WORKTOP
        and face.area < kitchen.area / 2
        and kitchen.contains(face.representative_point())
        and face.dwithin(kitchen.exterior, _ON_A_FACE)
    ]


def _checked(fixture: Fixture, lines: Sequence[Primitive]) -> Fixture:
    """A plain box may be a washing machine or a cupboard. Only a curved bowl makes it a toilet or a basin."""
    points = shapely.get_num_coordinates([each.shape for each in meeting(lines, fixture.outline)])
    is_doubtful = fixture.type in ("toilet", "basin") and points.max(initial=0) < _CURVE_POINTS
    return replace(fixture, type="other") if is_doubtful else fixture


def _standing_in(lines: Sequence[Primitive], space: Polygon, doors: Sequence[Door]) -> list[Primitive]:
    """Leave out the room's own outline, its doors, its tiles and what only passes through it."""
    swings = [
        hull_of([door.outline, shapely.Point(door.open_tip).buffer(_LEAF_MARGIN)])
        for door in doors
        if door.open_tip and space.dwithin(door.outline, _AT_A_WALL)
    ]
    arcs = (arc for each in lines for arc in arcs_of(each) if is_leaf_arc(arc))
    swings += [
        sector(arc)
        for arc in arcs
        if any(door.hinge and math.dist(door.hinge, arc.centre) < _HINGE_REACH for door in doors)
    ]
    swept, reach, clear = (
        shapely.union_all(swings).buffer(_SWING_MARGIN),
        grown(space, _INTO_A_WALL),
        grown(space, -_ON_A_FACE),
    )
    shapely.prepare([swept, reach])
    return [
        each
        for each in outside_patterns(lines)
        if reach.covers(each.shape)
        and not swept.covers(each.shape)
        and each.line.intersection(clear).length > _IN_THE_ROOM * each.line.length
    ]
