"""Sanitary fixtures and counters: by their block's or layer's name, or else by their size and their room."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon, box
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import fixture_type, has_keyword, room_type
from plans.linework.arcs import arcs_of
from plans.linework.layers import without_xref_prefix
from plans.linework.primitives import Insertion, Primitive, clusters, holes_of, inscribed_diameter, simplified
from plans.model.fixture_types import FixtureType
from plans.model.parts import Fixture, RoomType
from plans.pictures.geometry import Frame, grown, long_axis, middle, without_gaps, without_slivers

MAX_FIXTURE_LINES = 30_000
_LARGEST_BLOCK = 2.6  # m across; a larger block is a whole room or a whole plan
_DEEPEST_COUNTER = 0.95  # m
_SNAP = 0.005  # m; lines that miss each other by twice this still meet
_SANITARY = "sanit* sanr plumb* pfix bath* bad"
_SLIVER_WIDTH = 0.05  # m
_OUTLINE_TOLERANCE = 0.01  # m
_LARGE_OUTLINE = 0.45  # m²
_LARGE_LOOP = 0.7  # m², enclosed by separate lines
_OUTLINE_MARGIN = 0.03  # m that a symbol's lines may stand out from its outline
_BOXY_SHARE = 0.8  # of the bounding rectangle
_TOUCHING = 0.02  # m
_MAX_PERIMETER_RATIO = 1.3  # of a symbol's bounding rectangle to the length of its lines
_SMALLEST_SYMBOL = 0.06  # m²
_DEEPEST_SYMBOL = 1.3  # m
_UPRIGHT_AREA_RATIO = 1.08  # how much larger than the tightest rectangle an upright one may be
_LABELS_TRIED = 12
_MAX_ANGULAR_POINTS = 12  # a line with more points is taken for a curve
_WALL_DISTANCE_TOLERANCE = 0.03  # m
_WORKTOP_MARGIN = 0.02  # m
_MIN_WORKTOP_OVERLAP = 0.02  # m², with a sink or a hob
_WORKTOP_JOINT = 0.06  # m; a narrower gap between worktops is closed
_WORKTOP_TOLERANCE = 0.025  # m
_NARROWEST_WORKTOP = 0.1  # m
_SMALLEST_HOLE = 0.8  # m²


@dataclass(frozen=True, kw_only=True)
class _SizeRange:
    """Limits on the short and the long side of a fixture, in metres."""

    min_short: float = 0.0
    max_short: float = math.inf
    min_long: float = 0.0
    max_long: float = math.inf

    def fits(self, short: float, long: float) -> bool:
        return self.min_short <= short <= self.max_short and self.min_long <= long <= self.max_long


# These sizes give a type to a symbol that has no name.
_BATHTUB = _SizeRange(min_short=0.58, max_short=1.1, min_long=1.3, max_long=2.1)
_SHOWER = _SizeRange(min_short=0.68, max_long=1.6)
_TOILET = _SizeRange(min_long=0.47, max_long=0.85)
_BASIN = _SizeRange(max_short=0.68, max_long=1.6)
_TOILET_ASPECT = 1.2  # the least ratio of length to width
_NARROWEST_FIXTURE, _BROADEST_FIXTURE = 0.2, 1.6  # m
_NARROWEST_COUNTER, _BROADEST_COUNTER = 0.4, 1.3  # m


@dataclass(frozen=True)
class _Symbol:
    outline: Polygon
    primitives: Sequence[Primitive]
    named_type: FixtureType | None = None


def fixtures_of(
    primitives: Sequence[Primitive],
    walls: BaseGeometry,
    labels: Sequence[Label],
    notes: list[str],
    apart: float = _TOUCHING,
) -> list[Fixture]:
    """`walls` have their doors and windows filled in. Loose lines no more than `apart` are of one symbol."""
    if len(primitives) > MAX_FIXTURE_LINES:
        raise InputError(f"its fixtures have more than {MAX_FIXTURE_LINES:,} lines. Give --layer ignore=NAME for them.")
    shapely.prepare(walls)
    symbols, loose = _block_symbols(primitives)
    fixtures = []
    any_guessed = False
    for symbol in [*symbols, *_loose_symbols(loose, apart)]:
        parts = polygons_of(without_slivers(symbol.outline.difference(walls), _SLIVER_WIDTH))
        if not parts:
            continue
        outline = parts[0]
        named_type = symbol.named_type or _type_of_layer(symbol.primitives[0].layer)
        kind = named_type or _type_by_shape(
            outline, symbol.primitives, walls, _visible_room_type(outline, walls, labels)
        )
        if kind:
            fixtures.append(Fixture(type=kind, outline=simplified(Polygon(outline.exterior), _OUTLINE_TOLERANCE)))
            if not named_type:
                any_guessed = True
    if any_guessed:
        notes.append("Fixtures that no block or layer names were told by their size and place.")
    return _without_nested(_with_worktops(fixtures, loose, walls))


def _block_symbols(primitives: Sequence[Primitive]) -> tuple[list[_Symbol], list[Primitive]]:
    """Give each primitive to its outermost block that can be one fixture, and also return those left loose."""
    members: dict[tuple[Insertion, ...], list[Primitive]] = defaultdict(list)
    for primitive in primitives:
        for depth in range(len(primitive.blocks)):
            members[primitive.blocks[: depth + 1]].append(primitive)
    symbols, taken = [], set[Primitive]()
    for blocks, group in sorted(members.items(), key=lambda each: len(each[0])):
        outline = _bounding_rectangle([primitive.shape for primitive in group])
        holds_several = (
            len({fixture_type(without_xref_prefix(m.blocks[-1].name)) for m in group if m.blocks != blocks} - {None})
            > 1
        )
        fits_one_fixture = outline.area > 0 and _sides(outline)[1] <= _LARGEST_BLOCK
        if group[0] not in taken and fits_one_fixture and not holds_several:
            names = (
                fixture_type(without_xref_prefix(block.name)) for block in (blocks[-1], *group[0].blocks[len(blocks) :])
            )
            symbols.append(_Symbol(outline, group, next(filter(None, names), None)))
            taken.update(group)
    return symbols, [primitive for primitive in primitives if primitive not in taken]


def _loose_symbols(primitives: Sequence[Primitive], apart: float) -> Iterator[_Symbol]:
    """Take large closed outlines first, since a bath often touches the shower or the basin beside it."""
    large = [area for primitive in primitives if (area := primitive.area) and area.area > _LARGE_OUTLINE]
    tree, taken = shapely.STRtree([primitive.shape for primitive in primitives]), set[int]()
    strokes = shapely.union_all([primitive.line.buffer(_SNAP, quad_segs=1) for primitive in primitives])
    loops = [grown(hole, _SNAP) for hole in holes_of(strokes) if hole.area > _LARGE_LOOP]
    claimed: BaseGeometry = Polygon()
    for area in sorted(large, key=lambda area: -area.area) + [part for loop in loops for part in polygons_of(loop)]:
        inside = [index for index in tree.query(grown(area, _OUTLINE_MARGIN), "covers").tolist() if index not in taken]
        if inside and area.intersection(claimed).area < area.area / 2:
            taken.update(inside)
            claimed = claimed.union(area)
            is_boxy = area.area > _BOXY_SHARE * _bounding_rectangle([area]).area or _sides(area)[0] <= _DEEPEST_COUNTER
            yield _Symbol(_bounding_rectangle([area]) if is_boxy else area, [primitives[index] for index in inside])
    rest = [primitive for index, primitive in enumerate(primitives) if index not in taken]
    hulls = [primitive.area or primitive.shape for primitive in rest]
    for group in clusters(hulls, apart):
        outline = _bounding_rectangle([hulls[index] for index in group])
        is_outlined = outline.length < _MAX_PERIMETER_RATIO * sum(rest[index].shape.length for index in group)
        if outline.area > _SMALLEST_SYMBOL and is_outlined and _sides(outline)[0] <= _DEEPEST_SYMBOL:
            yield _Symbol(outline, [rest[index] for index in group])


def _bounding_rectangle(shapes: Sequence[BaseGeometry]) -> Polygon:
    """Keep to the drawing's axes where that costs little, since the tightest rectangle round an oval is askew."""
    hull = shapely.GeometryCollection(list(shapes)).convex_hull
    if not isinstance(hull, Polygon):
        return Polygon()
    frames = [Frame(middle(hull), angle) for angle in (0.0, long_axis(hull))]
    upright, tightest = (frame.to_drawing(box(*frame.to_local(hull).bounds)) for frame in frames)
    return polygons_of(upright if upright.area < _UPRIGHT_AREA_RATIO * tightest.area else tightest)[0]


def _sides(outline: Polygon) -> tuple[float, float]:
    """Return the lengths of the short side and the long side."""
    left, low, right, high = Frame(middle(outline), long_axis(outline)).to_local(outline).bounds
    return high - low, right - left


def _type_of_layer(layer: str) -> FixtureType | None:
    return None if has_keyword(without_xref_prefix(layer), _SANITARY) else fixture_type(without_xref_prefix(layer))


def _visible_room_type(outline: Polygon, walls: BaseGeometry, labels: Sequence[Label]) -> RoomType | None:
    """Return the room type of the nearest label that no wall hides from the outline."""
    viewpoint = outline.representative_point()
    near = sorted(labels, key=lambda label: viewpoint.distance(shapely.Point(label.point)))[:_LABELS_TRIED]
    kinds = (
        room_type(label.text)
        for label in near
        if not walls.intersects(LineString([(viewpoint.x, viewpoint.y), label.point]))
    )
    return next(filter(None, kinds), None)


def _type_by_shape(
    outline: Polygon, primitives: Sequence[Primitive], walls: BaseGeometry, room: RoomType | None
) -> FixtureType | None:
    short, long = _sides(outline)
    is_rounded = any(
        next(arcs_of(primitive), None) or len(primitive.points) > _MAX_ANGULAR_POINTS for primitive in primitives
    )
    is_block = bool(primitives[0].blocks)
    if short < _NARROWEST_FIXTURE or inscribed_diameter(outline) > _BROADEST_FIXTURE:
        return None
    if room in ("kitchen", "living"):
        return "counter" if short >= _NARROWEST_COUNTER and inscribed_diameter(outline) <= _BROADEST_COUNTER else None
    if room not in (None, "bathroom", "wc"):
        return "other" if is_block else None
    if _BATHTUB.fits(short, long) and (is_rounded or room):
        return "bathtub"
    if _SHOWER.fits(short, long):
        return "shower"
    if _TOILET.fits(short, long) and long > _TOILET_ASPECT * short and _backs_on_short_side(outline, walls):
        return "toilet"
    return "basin" if _BASIN.fits(short, long) and (is_rounded or is_block) else None


def _backs_on_short_side(outline: Polygon, walls: BaseGeometry) -> bool:
    frame = Frame(middle(outline), long_axis(outline))
    short, long = _sides(outline)
    end, side = (
        min(walls.distance(shapely.Point(frame.drawing_point((sign * x, sign * y)))) for sign in (1, -1))
        for x, y in ((long / 2, 0), (0, short / 2))
    )
    return not end > side + _WALL_DISTANCE_TOLERANCE


def _with_worktops(fixtures: list[Fixture], loose: Sequence[Primitive], walls: BaseGeometry) -> list[Fixture]:
    """A worktop is often only a line from wall to wall, with a sink and a hob on it."""
    counters = shapely.union_all([each.outline for each in fixtures if each.type == "counter"])
    if counters.is_empty:
        return fixtures
    strokes = shapely.union_all(
        [grown(walls, _WORKTOP_MARGIN), *(primitive.line.buffer(_SNAP, quad_segs=1) for primitive in loose)]
    )
    near = [hole for hole in holes_of(strokes) if hole.intersection(counters).area > _MIN_WORKTOP_OVERLAP]
    tops = [grown(hole, _WORKTOP_MARGIN) for hole in near if inscribed_diameter(hole) <= _DEEPEST_COUNTER]
    whole = without_gaps(shapely.union_all([counters, *tops]), _WORKTOP_JOINT).difference(walls)
    outlines = [
        simplified(part, _WORKTOP_TOLERANCE) for part in polygons_of(without_slivers(whole, _NARROWEST_WORKTOP))
    ]
    others = [each for each in fixtures if each.type != "counter"]
    return others + [Fixture(type="counter", outline=_without_small_holes(outline)) for outline in outlines]


def _without_small_holes(outline: Polygon) -> Polygon:
    return Polygon(outline.exterior, [ring for ring in outline.interiors if Polygon(ring).area > _SMALLEST_HOLE])


def _without_nested(fixtures: list[Fixture]) -> list[Fixture]:
    """Drop a fixture that lies mostly in a larger one, as a sink in a worktop or a drain in a shower does."""
    tree = shapely.STRtree([each.outline for each in fixtures])

    def is_part(index: int, outline: Polygon) -> bool:
        larger = [k for k in tree.query(outline).tolist() if (tree.geometries[k].area, k) > (outline.area, index)]
        return any(outline.intersection(tree.geometries[k]).area > outline.area / 2 for k in larger)

    return [each for index, each in enumerate(fixtures) if not is_part(index, each.outline)]
