"""The works that turn one floor into another."""

import math
from dataclasses import dataclass, field

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import DrawnFloor
from plans.model.parts import Door, Fixture, Point
from plans.pictures.geometry import Frame, covered_by, grown, without_gaps, without_slivers
from plans.pictures.masonry import fabric_of

NOISE = 0.012  # tracing and rounding move a face by less than this
MOVED = 0.004
LEAF_MOVED = 0.15


@dataclass(frozen=True)
class Changes:
    taken_down: BaseGeometry = field(default_factory=Polygon)
    built: BaseGeometry = field(default_factory=Polygon)
    new_doors: tuple[Door, ...] = ()
    new_fixtures: tuple[Fixture, ...] = ()
    old_fixtures: tuple[Fixture, ...] = ()


def changes_between(before: DrawnFloor, after: DrawnFloor) -> Changes:
    """Masonry is compared with the other side's floor, so it does not matter how either drawing has its walls."""
    old, new = fabric_of(before), fabric_of(after)
    old_solid, new_solid = (shapely.union_all([fabric.masonry, *fabric.shafts]) for fabric in (old, new))
    new_doors = tuple(door for door in after.doors if not any(_same_door(door, d) for d in before.doors))
    gone = [fitted for door, fitted in zip(before.doors, old.doors, strict=True) if _is_gone(door, after)]
    made = [fitted for door, fitted in zip(after.doors, new.doors, strict=True) if door in new_doors]
    taken_down = without_slivers(old_solid.intersection(new.walked.union(covered_by(made))), NOISE)
    built = without_slivers(new_solid.intersection(old.walked.union(covered_by(gone))), NOISE)
    return Changes(
        taken_down=taken_down,
        built=built.union(_rebuilt(taken_down, built).intersection(new_solid)),
        new_doors=new_doors,
        new_fixtures=_missing_from(before.fixtures, after.fixtures),
        old_fixtures=_missing_from(after.fixtures, before.fixtures),
    )


def _rebuilt(taken_down: BaseGeometry, built: BaseGeometry) -> BaseGeometry:
    """A partition that moves by less than its thickness is still built anew, with the core that the two share."""
    between = without_gaps(taken_down.union(built), 0.25)
    alone = without_gaps(taken_down, 0.25).union(without_gaps(built, 0.25))
    return grown(without_slivers(between.difference(alone), 0.002), 0.001)


def _is_gone(door: Door, after: DrawnFloor) -> bool:
    return not any(_same_door(door, other) for other in after.doors)


def _same_door(one: Door, other: Door) -> bool:
    """Judged along the wall: how deep an opening is drawn differs from tool to tool."""
    along, through = Frame(one.centre, one.angle).local_point(other.centre)
    return (
        one.leaf == other.leaf
        and abs(along) + abs(one.width - other.width) / 2 < MOVED
        and abs(through) < abs(one.depth - other.depth) / 2 + MOVED
        and abs(math.sin(math.radians(one.angle - other.angle))) < 0.1
        and _near(one.open_tip, other.open_tip)
    )


def _near(one: Point | None, other: Point | None) -> bool:
    return one is None or other is None or math.dist(one, other) < LEAF_MOVED


def _missing_from(these: tuple[Fixture, ...], those: tuple[Fixture, ...]) -> tuple[Fixture, ...]:
    return tuple(fixture for fixture in those if not any(_same_fixture(fixture, other) for other in these))


def _same_fixture(one: Fixture, other: Fixture) -> bool:
    turned = (
        one.facing is not None and other.facing is not None and math.cos(math.radians(one.facing - other.facing)) < 0.9
    )
    alike = (one.type, one.level_access) == (other.type, other.level_access)
    return alike and not turned and one.outline.hausdorff_distance(other.outline) < MOVED
