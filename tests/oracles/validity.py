"""What must hold of any plan that moves have made from another, by shapely."""

from itertools import combinations

import shapely
from shapely import LineString

from plans.formats.geojson import read_geojson, write_geojson
from plans.formats.plan_json import read_plan_json, write_plan_json
from plans.model.plan import OUTSIDE, SOLID
from plans.model.validation import validate
from plans.packing.outlines import room_outlines
from plans.tracing import trace
from plans.tracing.draw import draw
from tests.oracles.floors import labelled_faces, wire

SLIVER = 1e-4  # m²
PLAY = 0.005  # how far from flush a part may be, in metres


class Survey:
    """A floor with its rooms' outlines by name."""

    def __init__(self, floor):
        self.floor = floor
        self.outlines = dict(zip((room.name for room in floor.rooms), room_outlines(floor), strict=True))
        self.area = shapely.union_all([each.buffer(1e-6, join_style="mitre") for each in self.outlines.values()])
        self.faces = labelled_faces(floor)

    def room_under(self, shape):
        return max(self.outlines, key=lambda name: self.outlines[name].intersection(shape).area)


def check_renovation(before, after, refitted=False):
    validate(after)
    assert after.links == before.links
    may_go = ("corridor", "wc") if refitted else ("corridor",)
    was, now = ({room for room in plan.rooms if room.type not in may_go or room.locked} for plan in (before, after))
    assert was == now, "the rooms changed"
    old_types, new_types = ([each.type for floor in plan.floors for each in floor.fixtures] for plan in (before, after))
    placed = new_types.count("bed") - old_types.count("bed")
    assert placed in (0, 1) and (refitted or len(new_types) == len(old_types) + placed), "fixtures are lost"
    for old, new in zip(before.floors, after.floors, strict=True):
        surveys = Survey(old), Survey(new)
        for check in (_walls_tile_the_floor, _outlines, _rooms, _fixed_walls, _doors, _windows, _new_fixtures):
            check(*surveys)
        if not refitted:
            _fixtures(*surveys)
    _reads_back(after)


def _walls_tile_the_floor(old, new):
    assert shapely.MultiLineString([wire(wall) for wall in new.floor.walls]).is_simple, "walls cross"
    assert all(len(labels) == 1 for _, labels in new.faces), "a face has two labels"
    rooms = sorted(min(labels) for _, labels in new.faces if min(labels) >= 0)
    assert rooms == list(range(len(new.floor.rooms))), "rooms and faces do not pair off"
    was, now = (shapely.union_all([face for face, labels in each.faces if min(labels) >= 0]) for each in (old, new))
    assert was.symmetric_difference(now).area < SLIVER, "the contour changed"


def _outlines(old, new):
    for name, outline in new.outlines.items():
        assert outline.is_valid and outline.area > 0, f"{name} has no proper outline"
    for (one, first), (other, second) in combinations(new.outlines.items(), 2):
        assert first.intersection(second).area < SLIVER, f"{one} overlaps {other}"


def _rooms(old, new):
    assert new.floor.zones == old.floor.zones
    for room in old.floor.rooms:
        if room.locked:
            change = old.outlines[room.name].symmetric_difference(new.outlines[room.name]).area
            assert change < SLIVER, f"{room.name} is locked, and changed"


_FIXED = {
    "outer": lambda wall: OUTSIDE in (wall.left_face, wall.right_face),
    "solid": lambda wall: SOLID in (wall.left_face, wall.right_face),
    "bearing": lambda wall: wall.bearing,
    "party": lambda wall: wall.party,
    "locked": lambda wall: wall.locked,
}


def _body(wall):
    left = wire(wall).buffer(wall.left_thickness + 0.01, single_sided=True)
    return [left, wire(wall).reverse().buffer(wall.right_thickness + 0.01, single_sided=True)]


def _fixed_walls(old, new):
    for kind, is_one in _FIXED.items():
        bodies = ([half for wall in each.floor.walls if is_one(wall) for half in _body(wall)] for each in (old, new))
        was, now = (shapely.union_all(halves, grid_size=1e-6) for halves in bodies)
        assert was.symmetric_difference(now).area < 10 * SLIVER, f"{kind} walls changed"


def _beside(opening, offset):
    (x, y), (ux, uy), half = opening.centre, opening.along, opening.width / 2
    return LineString([(x + s * half * ux - offset * uy, y + s * half * uy + offset * ux) for s in (-1, 1)])


def _frontage(survey, opening, sign, beyond=2 * PLAY):
    """The longest stretch of an opening that one room faces."""
    line = _beside(opening, sign * (opening.depth / 2 + beyond))
    return max(line.intersection(outline).length for outline in survey.outlines.values())


def _doors(old, new):
    for door in old.floor.doors:
        assert door in new.floor.doors or not (door.locked or door.entrance), f"the door at {door.centre} must stay"
    assert sum(door.entrance for door in new.floor.doors) == sum(door.entrance for door in old.floor.doors)
    for door in new.floor.doors:
        kept = [was for was in old.floor.doors if was.outline.hausdorff_distance(door.outline) < 1e-6]
        on_floor = door.outline.intersection(new.area).area - (door.outline.intersection(old.area).area if kept else 0)
        drawn_loosely = any(
            was.outline.intersects(door.outline) and was.outline.intersection(old.area).area > SLIVER
            for was in old.floor.doors
        )
        assert on_floor < 2 * PLAY * door.width or drawn_loosely, f"the door at {door.centre} is out of its wall"
        for sign in (1, -1):
            due = _frontage(old, door, sign) if kept or drawn_loosely else door.width
            assert _frontage(new, door, sign) > due - 0.05, f"a wall runs into the door at {door.centre}"
    for one, other in combinations(new.floor.doors, 2):
        if one not in old.floor.doors or other not in old.floor.doors:
            assert one.outline.intersection(other.outline).area < 0.002, f"two doors overlap at {one.centre}"


def _windows(old, new):
    assert new.floor.windows == old.floor.windows, "the windows changed"
    for window in old.floor.windows:
        for sign in (1, -1):
            kept = _frontage(new, window, sign) > _frontage(old, window, sign) - 0.05
            assert kept, f"a wall runs into the window at {window.centre}"


def _new_fixtures(old, new):
    assert all(each in new.floor.fixtures for each in old.floor.fixtures if each.locked), "a locked fixture changed"
    known = shapely.union_all([each.outline for each in old.floor.fixtures])
    for each in (each for each in new.floor.fixtures if each not in old.floor.fixtures):
        sunk = each.outline.difference(new.area).difference(known.difference(old.area)).area
        assert sunk < 2 * PLAY * each.outline.length, f"the {each.type} stands in a wall"
        for other in (other for other in new.floor.fixtures if other is not each):
            assert each.outline.intersection(other.outline).area < 0.01, f"the {each.type} stands on the {other.type}"


def _fixtures(old, new):
    if len({frozenset(room.name for room in each.floor.rooms if room.type != "corridor") for each in (old, new)}) > 1:
        for each in new.floor.fixtures:  # rooms have come from another floor with theirs, so there are no pairs
            assert each.outline.difference(new.area).area < PLAY * each.outline.length or each in old.floor.fixtures
        return
    pairs = list(zip(old.floor.fixtures, new.floor.fixtures, strict=False))  # a placed bed comes last
    for was, now in pairs:
        name = f"the {was.type} at {was.outline.centroid}"
        assert now == was or not was.locked, f"{name} is locked, and moved"
        sunk = now.outline.difference(new.area).area - was.outline.difference(old.area).area
        assert sunk < PLAY * now.outline.length, f"{name} stands in a wall"
        if was.outline.intersects(old.area):
            home = new.outlines[old.room_under(was.outline)]
            assert home.intersection(now.outline).area > 0, f"{name} left its room"
    for (was, now), (other_was, other) in combinations(pairs, 2):
        stacked = now.outline.intersection(other.outline).area - was.outline.intersection(other_was.outline).area
        assert stacked < 0.01, f"the {now.type} stands on the {other.type}"


def _reads_back(plan):
    copy = read_plan_json(write_plan_json(plan), "the copy")
    assert copy.rooms == plan.rooms
    for floor, twin in zip(plan.floors, copy.floors, strict=True):
        assert (len(twin.doors), len(twin.fixtures)) == (len(floor.doors), len(floor.fixtures))
        for room, one, other in zip(floor.rooms, room_outlines(floor), room_outlines(twin), strict=True):
            assert one.symmetric_difference(other).area < 0.005, f"{room.name} reads back in another shape"


def check_drawing(plan):
    """Drawn, written as GeoJSON and traced again, it has the same rooms to within a centimetre along their walls."""
    copy = trace(read_geojson(write_geojson(draw(plan)), "the drawing"))
    for floor, twin in zip(plan.floors, copy.floors, strict=True):
        assert (len(twin.doors), len(twin.fixtures)) == (len(floor.doors), len(floor.fixtures))
        was, now = Survey(floor).outlines, Survey(twin).outlines
        assert was.keys() == now.keys(), "the drawing has other rooms"
        for name, outline in was.items():
            assert outline.symmetric_difference(now[name]).area < 0.01 * outline.length, f"{name} is traced askew"
