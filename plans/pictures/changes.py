"""The works that turn one floor into another."""

import math
from dataclasses import dataclass, field

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import Door, Fixture, Point
from plans.pictures.geometry import Frame, covered_by, grown, without_gaps, without_slivers
from plans.pictures.masonry import section_of

NOISE = 0.012  # m: tracing and rounding move a face by less than this
LEAST_MOVE = 0.004  # m: a door or a fixture that moves less has not changed
LEAST_LEAF_MOVE = 0.15  # m: the same for the tip of an open leaf
SAME_WALL_SINE = 0.1  # doors within about 6 degrees lie along the same wall
SAME_FACING_COSINE = 0.9  # fixtures within about 26 degrees face the same way
WIDEST_CORE = 0.25  # m: the most masonry that a moved partition can share with its old self
CORE_MARGIN = 0.001  # m: a core overlaps the new masonry by this much, so that no seam shows


@dataclass(frozen=True)
class Changes:
    taken_down: BaseGeometry = field(default_factory=Polygon)
    built: BaseGeometry = field(default_factory=Polygon)
    new_doors: tuple[Door, ...] = ()
    new_fixtures: tuple[Fixture, ...] = ()
    old_doors: tuple[Door, ...] = ()
    old_fixtures: tuple[Fixture, ...] = ()


def twin_of(floor: DrawnFloor, before: Drawing, after: Drawing) -> DrawnFloor | None:
    """What a floor of `after` was. Floors are paired by name, unless each drawing has only one."""
    is_single = len(before.floors) == len(after.floors) == 1
    return next((old for old in before.floors if is_single or old.name == floor.name), None)


def changes_between(before: DrawnFloor, after: DrawnFloor, noise: float = NOISE) -> Changes:
    """Compares each version's masonry with the other's floor area, so it does not matter how the walls are drawn."""
    old, new = section_of(before), section_of(after)
    old_solid, new_solid = (shapely.union_all([section.masonry, *section.shafts]) for section in (old, new))
    new_doors = tuple(door for door in after.doors if not any(_same_door(door, d) for d in before.doors))
    old_doors = tuple(door for door in before.doors if _is_gone(door, after))
    gone = [fitted for door, fitted in zip(before.doors, old.doors, strict=True) if door in old_doors]
    made = [fitted for door, fitted in zip(after.doors, new.doors, strict=True) if door in new_doors]
    taken_down = without_slivers(old_solid.intersection(new.walked.union(covered_by(made))), noise)
    built = without_slivers(new_solid.intersection(old.walked.union(covered_by(gone))), noise)
    return Changes(
        taken_down=taken_down,
        built=built.union(_rebuilt(taken_down, built).intersection(new_solid)),
        new_doors=new_doors,
        old_doors=old_doors,
        new_fixtures=_missing_from(before.fixtures, after.fixtures),
        old_fixtures=_missing_from(after.fixtures, before.fixtures),
    )


def _rebuilt(taken_down: BaseGeometry, built: BaseGeometry) -> BaseGeometry:
    """A partition that moves by less than its thickness is built anew. Returns the core that old and new share."""
    between = without_gaps(taken_down.union(built), WIDEST_CORE)
    alone = without_gaps(taken_down, WIDEST_CORE).union(without_gaps(built, WIDEST_CORE))
    return grown(without_slivers(between.difference(alone), 2 * CORE_MARGIN), CORE_MARGIN)


def _is_gone(door: Door, after: DrawnFloor) -> bool:
    return not any(_same_door(door, other) for other in after.doors)


def _same_door(one: Door, other: Door) -> bool:
    """Doors are compared along the wall, since tools differ in how deep they draw an opening."""
    along, through = Frame(one.centre, one.angle).local_point(other.centre)
    return (
        one.leaf == other.leaf
        and abs(along) + abs(one.width - other.width) / 2 < LEAST_MOVE
        and abs(through) < abs(one.depth - other.depth) / 2 + LEAST_MOVE
        and abs(math.sin(math.radians(one.angle - other.angle))) < SAME_WALL_SINE
        and _near(one.open_tip, other.open_tip)
    )


def _near(one: Point | None, other: Point | None) -> bool:
    return one is None or other is None or math.dist(one, other) < LEAST_LEAF_MOVE


def _missing_from(known: tuple[Fixture, ...], fixtures: tuple[Fixture, ...]) -> tuple[Fixture, ...]:
    return tuple(fixture for fixture in fixtures if not any(_same_fixture(fixture, other) for other in known))


def _same_fixture(one: Fixture, other: Fixture) -> bool:
    turned = (
        one.facing is not None
        and other.facing is not None
        and math.cos(math.radians(one.facing - other.facing)) < SAME_FACING_COSINE
    )
    alike = (one.type, one.level_access) == (other.type, other.level_access)
    return alike and not turned and one.outline.hausdorff_distance(other.outline) < LEAST_MOVE
