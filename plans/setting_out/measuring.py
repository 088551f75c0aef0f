"""Chooses the dimensions that set out the works on one floor, in the order in which they are built."""

import math
from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely import MultiLineString
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import DrawnFloor
from plans.model.parts import Door, Fixture, Opening, Window
from plans.pictures.changes import NOISE, Changes
from plans.pictures.geometry import Frame, covered_by, grown, long_axis, polygons, without_gaps, without_slivers
from plans.pictures.masonry import OVERCUT, FloorSection, section_of
from plans.setting_out.datums import FLUSH, LEAST_GAP, Datum, Datums
from plans.setting_out.parts import Dimension, Item, Span
from plans.setting_out.rectangles import SHORTEST_RUN, Rectangle, bounding_rectangle, is_scrap, straight_runs

_CUT_MARGIN = 0.01  # m: a face this near to demolition is not trusted
_PROBE = 0.03  # m beyond the end of a cut, and beside it
_FULL = 0.9  # a fixture that fills this share of its bounding rectangle is set out as that rectangle


def set_out(before: DrawnFloor, after: DrawnFloor, changes: Changes) -> tuple[Item, ...]:
    """Each dimension starts from a face or a corner that stays, or from one that an earlier dimension places."""
    is_same_masonry = changes.built.is_empty and changes.taken_down.is_empty
    if is_same_masonry and not (changes.new_doors or changes.new_fixtures) and before.windows == after.windows:
        return ()
    old, new = section_of(before), section_of(after)
    doors = [fitted for door, fitted in zip(after.doors, new.doors, strict=True) if door in changes.new_doors]
    openings = covered_by(replace(door, depth=door.depth + OVERCUT) for door in doors)
    datums = _kept_datums(old, new, changes, openings)
    items = [*_cuts(changes.taken_down.difference(openings), datums)]
    for run in _new_walls(changes.built, doors, old, datums.solid):
        items.append(Item("wall", run.outline, _both_ways(run, datums)))
        datums = datums.with_masonry(run.outline.difference(openings), is_set_out=True)
    datums = datums.with_masonry(without_slivers(changes.built.difference(datums.solid), NOISE), is_set_out=False)
    items += [Item("door", door.outline, _between_jambs(door, datums)) for door in doors]
    items += [Item("window", each.outline, _between_jambs(each, datums)) for each in _new_windows(old, new)]
    datums = datums.with_faces(MultiLineString([jamb for door in doors for jamb in _jambs(door)]))
    for fixture in changes.new_fixtures:
        items += [Item("fixture", run.outline, _both_ways(run, datums)) for run in _fixture_runs(fixture)]
    return tuple(items)


def _solid(section: FloorSection) -> BaseGeometry:
    """A window is no way through for a tape, so it counts as wall."""
    return without_gaps(shapely.union_all([section.masonry, *section.shafts, covered_by(section.windows)]), FLUSH)


def _kept_datums(old: FloorSection, new: FloorSection, changes: Changes, openings: BaseGeometry) -> Datums:
    solid = _solid(old)
    gone = changes.taken_down.union(without_slivers(changes.built.intersection(solid), 2 * FLUSH))
    unmoved = _solid(new).boundary.buffer(FLUSH, quad_segs=1).union(grown(changes.built, FLUSH))
    faces = shapely.MultiPolygon(shapely.get_parts(solid)).boundary.intersection(unmoved)
    standing = without_slivers(solid.difference(gone).difference(openings), NOISE)
    return Datums(faces.difference(grown(gone, _CUT_MARGIN)), MultiLineString(), standing)


def _cuts(taken_down: BaseGeometry, datums: Datums) -> Iterator[Item]:
    """A wall that goes whole needs no dimension. One that goes in part needs to be told where to stop."""
    for run in straight_runs(taken_down):
        ys, ends = (0.0, run.depth), ((0.0, -_PROBE), (run.length, run.length + _PROBE))
        stops = [x for x, beyond in ends if run.length >= SHORTEST_RUN and _goes_on(run, beyond, datums.solid)]
        found = [(x, datums.best(run.frame, (x, x), ys)) for x in stops]
        if dimensions := tuple(_from_datum(run.frame, datum, x, ys) for x, datum in found if datum):
            yield Item("cut", run.outline, dimensions)


def _goes_on(run: Rectangle, x: float, solid: BaseGeometry) -> bool:
    ys = (-_PROBE, run.depth / 2, run.depth + _PROBE)
    return [solid.contains(shapely.Point(run.frame.drawing_point((x, y)))) for y in ys] == [False, True, False]


def _new_walls(built: BaseGeometry, doors: list[Door], old: FloorSection, standing: BaseGeometry) -> list[Rectangle]:
    """A new wall is set out whole, across the doors in it."""
    pieces = polygons(built.difference(grown(covered_by(old.doors), NOISE)))
    walls = shapely.MultiPolygon([piece for piece in pieces if not is_scrap(piece)])
    joined = [door for door in doors if built.dwithin(door.outline, _PROBE)]
    within = covered_by(door for door in joined if walls.intersects(_axis_of(door)) or _is_on(door, old.walked))
    runs = straight_runs(without_gaps(built.union(within), NOISE), standing)
    return [run for run in runs if run.length >= SHORTEST_RUN and not any(_packs(run, door) for door in doors)]


def _axis_of(door: Door) -> BaseGeometry:
    """A line through the middle of the door that runs a little way into each jamb."""
    return replace(door, width=door.width + 2 * _PROBE, depth=NOISE).outline


def _is_on(door: Door, floor: BaseGeometry) -> bool:
    return not without_slivers(door.outline.intersection(floor), NOISE).is_empty


def _packs(run: Rectangle, door: Door) -> bool:
    """Whether the run only fills a few centimetres up to the door's jamb, which is set out."""
    seen = bounding_rectangle(run.outline, door.angle)
    return seen.length < SHORTEST_RUN and seen.depth < door.depth + _PROBE and door.outline.dwithin(run.outline, NOISE)


def _new_windows(old: FloorSection, new: FloorSection) -> list[Window]:
    was = [window.outline for window in old.windows]
    return [each for each in new.windows if all(each.outline.hausdorff_distance(other) > NOISE for other in was)]


def _between_jambs(opening: Opening, datums: Datums) -> tuple[Dimension, ...]:
    box = bounding_rectangle(opening.outline, opening.angle)
    xs, ys = (0.0, box.length), (0.0, box.depth)
    return _chain(box.frame, xs, ys, datums.best(box.frame, xs, ys))


def _jambs(door: Door) -> list[list[tuple[float, float]]]:
    frame, x, y = Frame(door.centre, door.angle), door.width / 2, door.depth / 2
    return [[frame.drawing_point((side, -y)), frame.drawing_point((side, y))] for side in (-x, x)]


def _fixture_runs(fixture: Fixture) -> list[Rectangle]:
    """A bed is furniture, which no builder fixes."""
    if fixture.type == "bed" or not fixture.outline.area:
        return []
    angles = [long_axis(fixture.outline)] + ([] if fixture.facing is None else [fixture.facing])
    whole = min((bounding_rectangle(fixture.outline, angle) for angle in angles), key=lambda box: box.outline.area)
    if fixture.traits.rectangular or fixture.outline.area > _FULL * whole.outline.area:
        return [whole]
    return [run for run in straight_runs(fixture.outline) if run.length >= SHORTEST_RUN] or [whole]


def _both_ways(box: Rectangle, datums: Datums) -> tuple[Dimension, ...]:
    """Work that is square to a face that it is measured from takes its direction from that face."""
    across = Frame(box.frame.origin, box.frame.angle + 90)
    axes = [(box.frame, (0.0, box.length), (0.0, box.depth)), (across, (0.0, box.depth), (-box.length, 0.0))]
    chosen = [datums.best(*axis) for axis in axes]
    slopes = [abs(datum.slope) for datum in chosen if datum and datum.slope is not None]
    if min(slopes, default=math.inf) * max(box.length, box.depth) > FLUSH:
        return (*_corners(box, datums), _size(box.frame, *box.face, (0.0, 0.0)), *_chain(*axes[1], None))
    return tuple(each for axis, datum in zip(axes, chosen, strict=True) for each in _chain(*axis, datum))


def _corners(box: Rectangle, datums: Datums) -> Iterator[Dimension]:
    """Places each end of one face by two offsets, square to the nearest wall."""
    angle, point = datums.direction_near(box.outline), (0.0, 0.0)
    for x in box.face:
        for turn in (0, 90):
            frame = Frame(box.frame.drawing_point((x, 0)), angle + turn)
            if datum := datums.best(frame, point, point):
                yield replace(_from_datum(frame, datum, 0.0, point), gives="corner")


def _chain(frame: Frame, xs: Span, ys: Span, datum: Datum | None) -> tuple[Dimension, ...]:
    """From the datum to one face of the work, and from there to the other. Work that is flush needs only its size."""
    if datum is None:
        return (_size(frame, *xs, ys),)
    near, far = sorted(xs, key=lambda x: abs(x - datum.x))
    if abs(near - datum.x) <= FLUSH:
        start = _from_datum(frame, datum, far, ys)
        return (replace(start, length=abs(far - near), gives="size"),)
    if abs(near - datum.x) < LEAST_GAP:
        near, far = far, near
    return _from_datum(frame, datum, near, ys), _size(frame, near, far, ys)


def _size(frame: Frame, start: float, end: float, ys: Span) -> Dimension:
    return replace(_from_datum(frame, Datum(0.0, start, sum(ys) / 2, ys, None), end, ys), gives="size")


def _from_datum(frame: Frame, datum: Datum, x: float, ys: Span) -> Dimension:
    way = 1 if x > datum.x else -1

    def relative(span: Span) -> Span:
        low, high = sorted(way * (y - datum.y) for y in span)
        return low, high

    own = Frame(frame.drawing_point((datum.x, datum.y)), frame.angle + (0 if way > 0 else 180))
    return Dimension(own, abs(x - datum.x), relative(datum.span), relative(ys), "position")
