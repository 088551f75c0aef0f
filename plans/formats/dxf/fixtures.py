"""Sanitary fixtures and counters: by their block's or layer's name, or else by their size and their room."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon, box
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.formats.dxf.arcs import arcs_of
from plans.formats.dxf.layers import bare
from plans.formats.dxf.marks import Mark, Placement, breadth, clusters, holes_of, simplified
from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import fixture_type, room_type, says
from plans.model.fixture_types import FixtureType
from plans.model.parts import Fixture, RoomType
from plans.pictures.geometry import Frame, grown, long_axis, middle, without_gaps, without_slivers

MAX_FIXTURE_LINES = 30_000
_LARGEST_BLOCK = 2.6  # across; a larger one is a whole room or a whole plan
_DEEPEST_COUNTER = 0.95
_SLACK = 0.005
_SANITARY = "sanit* sanr plumb* pfix bath* bad"


@dataclass(frozen=True)
class _Body:
    outline: Polygon
    marks: Sequence[Mark]
    named: FixtureType | None = None


def fixtures_of(marks: Sequence[Mark], walls: BaseGeometry, labels: Sequence[Label], notes: list[str]) -> list[Fixture]:
    """`walls` have their doors and windows filled in."""
    if len(marks) > MAX_FIXTURE_LINES:
        raise InputError(f"its fixtures have more than {MAX_FIXTURE_LINES:,} lines. Give --layer ignore=NAME for them.")
    shapely.prepare(walls)
    bodies, loose = _blocks(marks)
    fixtures, guessed = [], 0
    for body in [*bodies, *_loose_bodies(loose)]:
        parts = polygons_of(without_slivers(body.outline.difference(walls), 0.05))
        told = body.named or _type_of_layer(body.marks[0].layer)
        if parts and (kind := told or _type_by_shape(parts[0], body.marks, walls, _room_seen(parts[0], walls, labels))):
            fixtures.append(Fixture(type=kind, outline=simplified(Polygon(parts[0].exterior), 0.01)))
            guessed += not told
    if guessed:
        notes.append("Fixtures that no block or layer names were told by their size and place.")
    return _without_doubles(_with_worktops(fixtures, loose, walls))


def _blocks(marks: Sequence[Mark]) -> tuple[list[_Body], list[Mark]]:
    """Each mark goes with the outermost of its blocks that is small enough to be one fixture."""
    members: dict[tuple[Placement, ...], list[Mark]] = defaultdict(list)
    for mark in marks:
        for depth in range(len(mark.blocks)):
            members[mark.blocks[: depth + 1]].append(mark)
    bodies, taken = [], set[Mark]()
    for blocks, group in sorted(members.items(), key=lambda each: len(each[0])):
        outline = _rectangle([mark.shape for mark in group])
        holds_several = len({fixture_type(bare(m.blocks[-1].name)) for m in group if m.blocks != blocks} - {None}) > 1
        if group[0] not in taken and outline.area > 0 and _sides(outline)[1] <= _LARGEST_BLOCK and not holds_several:
            names = (fixture_type(bare(block.name)) for block in (blocks[-1], *group[0].blocks[len(blocks) :]))
            bodies.append(_Body(outline, group, next(filter(None, names), None)))
            taken.update(group)
    return bodies, [mark for mark in marks if mark not in taken]


def _loose_bodies(marks: Sequence[Mark]) -> Iterator[_Body]:
    """Large closed outlines first, since a bath often touches the shower or the basin beside it."""
    large = [area for mark in marks if (area := mark.area) and area.area > 0.45]
    tree, taken = shapely.STRtree([mark.shape for mark in marks]), set[int]()
    ink = shapely.union_all([mark.line.buffer(_SLACK, quad_segs=1) for mark in marks])
    loops = [grown(hole, _SLACK) for hole in holes_of(ink) if hole.area > 0.7]
    claimed: BaseGeometry = Polygon()
    for area in sorted(large, key=lambda area: -area.area) + [part for loop in loops for part in polygons_of(loop)]:
        inside = [index for index in tree.query(grown(area, 0.03), "covers").tolist() if index not in taken]
        if inside and area.intersection(claimed).area < area.area / 2:
            taken.update(inside)
            claimed = claimed.union(area)
            is_boxy = area.area > 0.8 * _rectangle([area]).area or _sides(area)[0] <= _DEEPEST_COUNTER
            yield _Body(_rectangle([area]) if is_boxy else area, [marks[index] for index in inside])
    rest = [mark for index, mark in enumerate(marks) if index not in taken]
    hulls = [mark.area or mark.shape for mark in rest]
    for group in clusters(hulls, 0.02):
        outline = _rectangle([hulls[index] for index in group])
        is_drawn_round = outline.length < 1.3 * sum(rest[index].shape.length for index in group)
        if outline.area > 0.06 and is_drawn_round and _sides(outline)[0] <= 1.3:
            yield _Body(outline, [rest[index] for index in group])


def _rectangle(shapes: Sequence[BaseGeometry]) -> Polygon:
    """Square to its longest straight line where that costs little, since the least rectangle round an oval is askew."""
    hull = shapely.GeometryCollection(list(shapes)).convex_hull
    if not isinstance(hull, Polygon):
        return Polygon()
    frames = [Frame(middle(hull), angle) for angle in (0.0, long_axis(hull))]
    upright, least = (frame.to_drawing(box(*frame.to_local(hull).bounds)) for frame in frames)
    return polygons_of(upright if upright.area < 1.08 * least.area else least)[0]


def _sides(outline: Polygon) -> tuple[float, float]:
    left, low, right, high = Frame(middle(outline), long_axis(outline)).to_local(outline).bounds
    return high - low, right - left


def _type_of_layer(layer: str) -> FixtureType | None:
    return None if says(bare(layer), _SANITARY) else fixture_type(bare(layer))


def _room_seen(outline: Polygon, walls: BaseGeometry, labels: Sequence[Label]) -> RoomType | None:
    """What the nearest name in plain sight says."""
    eye = outline.representative_point()
    near = sorted(labels, key=lambda label: eye.distance(shapely.Point(label.point)))[:12]
    kinds = (room_type(label.text) for label in near if not walls.intersects(LineString([(eye.x, eye.y), label.point])))
    return next(filter(None, kinds), None)


def _type_by_shape(
    outline: Polygon, marks: Sequence[Mark], walls: BaseGeometry, room: RoomType | None
) -> FixtureType | None:
    short, long = _sides(outline)
    is_rounded = any(next(arcs_of(mark), None) or len(mark.points) > 12 for mark in marks)
    if short < 0.2 or breadth(outline) > 1.6:
        return None
    if room in ("kitchen", "living"):
        return "counter" if short >= 0.4 and breadth(outline) <= 1.3 else None
    if room not in (None, "bathroom", "wc"):
        return "other" if marks[0].blocks else None
    if 0.58 <= short <= 1.1 and 1.3 <= long <= 2.1 and (is_rounded or room):
        return "bathtub"
    if short >= 0.68 and long <= 1.6:
        return "shower"
    if long <= 0.85 and long > 1.2 * short and long >= 0.47 and _backs_on_short_side(outline, walls):
        return "toilet"
    return "basin" if short <= 0.68 and long <= 1.6 and (is_rounded or marks[0].blocks) else None


def _backs_on_short_side(outline: Polygon, walls: BaseGeometry) -> bool:
    frame = Frame(middle(outline), long_axis(outline))
    short, long = _sides(outline)
    end, side = (
        min(walls.distance(shapely.Point(frame.drawing_point((sign * x, sign * y)))) for sign in (1, -1))
        for x, y in ((long / 2, 0), (0, short / 2))
    )
    return not end > side + 0.03


def _with_worktops(fixtures: list[Fixture], loose: Sequence[Mark], walls: BaseGeometry) -> list[Fixture]:
    """A worktop is often only a line from wall to wall, with a sink and a hob on it."""
    counters = shapely.union_all([each.outline for each in fixtures if each.type == "counter"])
    if counters.is_empty:
        return fixtures
    ink = shapely.union_all([grown(walls, 0.02), *(mark.line.buffer(_SLACK, quad_segs=1) for mark in loose)])
    near = [hole for hole in holes_of(ink) if hole.intersection(counters).area > 0.02]
    tops = [grown(hole, 0.02) for hole in near if breadth(hole) <= _DEEPEST_COUNTER]
    whole = without_gaps(shapely.union_all([counters, *tops]), 0.06).difference(walls)
    outlines = [simplified(part, 0.025) for part in polygons_of(without_slivers(whole, 0.1))]
    others = [each for each in fixtures if each.type != "counter"]
    return others + [Fixture(type="counter", outline=_without_specks(outline)) for outline in outlines]


def _without_specks(outline: Polygon) -> Polygon:
    return Polygon(outline.exterior, [ring for ring in outline.interiors if Polygon(ring).area > 0.8])


def _without_doubles(fixtures: list[Fixture]) -> list[Fixture]:
    """A sink in a worktop, or a drain in a shower, is part of it."""
    tree = shapely.STRtree([each.outline for each in fixtures])

    def is_part(index: int, outline: Polygon) -> bool:
        larger = [k for k in tree.query(outline).tolist() if (tree.geometries[k].area, k) > (outline.area, index)]
        return any(outline.intersection(tree.geometries[k]).area > outline.area / 2 for k in larger)

    return [each for index, each in enumerate(fixtures) if not is_part(index, each.outline)]
