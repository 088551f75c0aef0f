"""The Plan that a State now holds. What no move has altered is the input's own object."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.kernel.geometry import TOUCH
from plans.kernel.jit import Record
from plans.kernel.tables import NONE, SWING
from plans.model.fixture_types import FIXTURE_TYPES
from plans.model.parts import LEAVES, Door, Fixture, Point, door_traits, read_door_traits, rectangle
from plans.model.plan import Floor, Plan, Wall
from plans.packing.packed import PackedPlan

_UNMOVED = 1e-7  # m of rounding, in comparing a wall's new length with its old
_CUT_PLAY = 0.003  # m by which a cut is made larger, so that it leaves no hair of the outline
_CHIP = 0.01  # m²: a smaller piece of a counter goes with the cut


def unpack(packed: PackedPlan) -> Plan:
    floors = tuple(_floor(packed, level, floor) for level, floor in enumerate(packed.plan.floors))
    return replace(packed.plan, floors=floors)


def _floor(packed: PackedPlan, level: int, floor: Floor) -> Floor:
    rows = packed.state["rooms"]
    rooms = [k for k in range(len(packed.rooms)) if rows[k]["alive"] and rows[k]["floor"] == level]
    return replace(
        floor,
        rooms=tuple(packed.rooms[room] for room in rooms),
        walls=tuple(_walls(packed, level, {room: k for k, room in enumerate(rooms)})),
        doors=tuple(_doors(packed, level)),
        fixtures=tuple(_fixtures(packed, level)),
    )


def _walls(packed: PackedPlan, level: int, faces: dict[int, int]) -> Iterator[Wall]:
    state, sources = packed.state, [wall for floor in packed.plan.floors for wall in floor.walls]
    # A vertex that has not moved gets back its coordinates as they were read, free of rounding.
    exact = {packed.frame.inward(point): point for wall in sources for point in (wall.start, wall.end)}
    gaps = [
        wall for wall in packed.plan.floors[level].walls if wall.open and wall.left_thickness + wall.right_thickness
    ]

    def point(vertex: Record) -> Point:
        inner = float(vertex["x"]), float(vertex["y"])
        return exact.get(inner) or packed.frame.outward(*inner)

    for row in state["walls"][: state["counts"]["walls"]]:
        start, end = state["vertices"][row["ends"]]
        if row["alive"] and start["floor"] == level:
            left, right = (faces.get(face, face) for face in row["faces"].tolist())
            is_mostly_old = row["source"] != NONE and row["built"] <= row["kept"] + _UNMOVED
            source = sources[row["source"]] if is_mostly_old else None
            wall = Wall(
                start=point(start),
                end=point(end),
                left_face=left,
                right_face=right,
                left_thickness=round(float(row["thickness"][0]), 8),
                right_thickness=round(float(row["thickness"][1]), 8),
                open=bool(row["open"] or row["step"]),
                bearing=source.bearing if source else False,
                party=source.party if source else False,
                locked=source.locked if source else False,
            )
            yield _with_drawn_gap(wall, gaps) if wall.open else wall


def _with_drawn_gap(wall: Wall, gaps: list[Wall]) -> Wall:
    """The kernel gives an open boundary no thickness. One that has not moved gets back the gap it was drawn with."""
    wire = LineString([wall.start, wall.end])
    for old in gaps:
        if LineString([old.start, old.end]).buffer(TOUCH).intersection(wire).length > wire.length / 2:
            forward = np.dot(np.subtract(old.end, old.start), np.subtract(wall.end, wall.start)) > 0
            left, right = old.left_thickness, old.right_thickness
            if not forward:
                left, right = right, left
            return replace(wall, left_thickness=left, right_thickness=right)
    return wall


def _doors(packed: PackedPlan, level: int) -> Iterator[Door]:
    for number, row in enumerate(packed.state["doors"][: packed.state["counts"]["doors"]]):
        if row["alive"] and row["link"] == NONE and row["floor"] == level and number not in packed.steps:
            yield door_now(packed, number)


def door_now(packed: PackedPlan, number: int) -> Door:
    row, frame = packed.state["doors"][number], packed.frame
    if not row["altered"]:
        return packed.doors[number]
    traits = door_traits(packed.doors[number]) if number < len(packed.doors) else {}
    traits["clear_width"] = float(row["clear_width"]) if row["clear_width"] > 0 else None
    return Door(
        centre=frame.outward(row["x"], row["y"]),
        angle=frame.degrees(row["ux"], row["uy"]),
        width=round(2 * float(row["half_width"]), 8),
        depth=round(2 * float(row["half_depth"]), 8),
        leaf=LEAVES[row["leaf"]],
        hinge=frame.outward(row["hinge_x"], row["hinge_y"]) if row["leaf"] == SWING else None,
        open_tip=frame.outward(row["tip_x"], row["tip_y"]) if row["leaf"] == SWING or row["parks"] else None,
        **read_door_traits(traits.get, traits.get),
    )


def _fixtures(packed: PackedPlan, level: int) -> Iterator[Fixture]:
    """A fixture is on the floor that its room is on now. New fixtures come after the input's."""
    state, table = packed.state, packed.state["fixtures"]
    for home, fixture, rows in packed.fixtures:
        level_now = state["rooms"][table[rows[0]]["room"]]["floor"] if rows else home
        if level_now == level:
            yield from _what_is_left(packed, fixture, rows)
    for number in range(sum(len(rows) for _, _, rows in packed.fixtures), state["counts"]["fixtures"]):
        if table[number]["alive"] and state["rooms"][table[number]["room"]]["floor"] == level:
            yield fixture_in_row(packed, number)


def _what_is_left(packed: PackedPlan, fixture: Fixture, rows: range) -> list[Fixture]:
    """One of the input's fixtures as it is now. An L or a U that has been trimmed may have come apart."""
    table, original = packed.state["fixtures"], packed.state["original"]["fixtures"]
    altered = [number for number in rows if table[number]["altered"]]
    if not altered:
        return [fixture]
    if len(rows) == 1:
        return [fixture_in_row(packed, number) for number in rows if table[number]["alive"]]
    outline: BaseGeometry = fixture.outline
    for number in altered:
        cut = _outline_of(packed, original[number]).buffer(_CUT_PLAY, join_style="mitre")
        kept = [_outline_of(packed, table[k]) for k in rows if table[k]["alive"]]
        outline = outline.difference(cut.difference(shapely.union_all(kept).buffer(TOUCH, join_style="mitre")))
    return [replace(fixture, outline=part) for part in polygons_of(outline.simplify(TOUCH)) if part.area > _CHIP]


def fixture_in_row(packed: PackedPlan, number: int) -> Fixture:
    row = packed.state["fixtures"][number]
    return Fixture(
        type=FIXTURE_TYPES[row["type"]],
        outline=_outline_of(packed, row),
        facing=packed.frame.degrees(-row["uy"], row["ux"]),
        level_access=bool(row["level"]),
    )


def _outline_of(packed: PackedPlan, row: Record) -> Polygon:
    frame = packed.frame
    centre, ahead = frame.outward(row["x"], row["y"]), frame.outward(row["x"] + row["ux"], row["y"] + row["uy"])
    along = ahead[0] - centre[0], ahead[1] - centre[1]
    return rectangle(centre, along, 2 * float(row["half_width"]), 2 * float(row["half_depth"]))
