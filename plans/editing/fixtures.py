"""Fixtures at their usual sizes, and standing one against a wall."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely
from shapely import LineString, Polygon, affinity

from plans.editing.fit import Fit
from plans.editing.snapping import heading, unit
from plans.editing.subdivision import axis, both_ways, length, rounded
from plans.errors import InputError
from plans.geometry.faces import rings_of
from plans.geometry.lines import Line, line_through
from plans.model.fixture_types import FixtureType
from plans.model.parts import Fixture, Point, rectangle
from plans.model.plan import Floor, Wall
from plans.packing.boxes import bounding_box

_AGAINST = 0.05  # m: a fixture this near a wall stands against it
_BACKED = 0.2  # m of a wall that a fixture must stand along, to go with it
_FACING_AWAY = 0.9  # the cosine above which a fixture has its back to a wall


@dataclass(frozen=True)
class PaletteItem:
    """A palette item is a fixture at its usual size.

    Attributes:
        name: What `add_fixture` takes, such as "double bed".
        type: The type of the fixture.
        width: Its size along the wall behind it, in metres.
        depth: Its size out from that wall.
        level_access: Whether it can be rolled over.
    """

    name: str
    type: FixtureType
    width: float
    depth: float
    level_access: bool = False


PALETTE = (
    PaletteItem("toilet", "toilet", 0.38, 0.65),
    PaletteItem("basin", "basin", 0.55, 0.42),
    PaletteItem("hand basin", "basin", 0.4, 0.25),
    PaletteItem("shower", "shower", 0.9, 0.9),
    PaletteItem("level shower", "shower", 1.2, 0.9, level_access=True),
    PaletteItem("bathtub", "bathtub", 1.7, 0.7),
    PaletteItem("counter", "counter", 1.8, 0.6),
    PaletteItem("single bed", "bed", 0.9, 2.0),
    PaletteItem("double bed", "bed", 1.4, 2.0),
    PaletteItem("wardrobe", "other", 1.2, 0.6),
    PaletteItem("washing machine", "other", 0.6, 0.6),
    PaletteItem("table", "other", 1.2, 0.8),
    PaletteItem("sofa", "other", 2.0, 0.9),
)


def tidy(outline: Polygon) -> Polygon:
    shell, *holes = ([rounded(point) for point in ring] for ring in rings_of(outline))
    return Polygon(shell, holes)


def moved_fixture(fixture: Fixture, by: Point) -> Fixture:
    return replace(fixture, outline=tidy(affinity.translate(fixture.outline, *by)))


def turned_fixture(fixture: Fixture, degrees: float) -> Fixture:
    facing = None if fixture.facing is None else round(fixture.facing + degrees, 6) % 360
    return replace(fixture, outline=tidy(affinity.rotate(fixture.outline, degrees, "centroid")), facing=facing)


def standing(fixture: Fixture, centre: Point, facing: float, width: float, depth: float) -> Fixture:
    outline = tidy(rectangle(centre, unit(facing - 90), width, depth))
    return replace(fixture, outline=outline, facing=round(facing, 6) % 360)


def pose(fixture: Fixture, fit: Fit) -> tuple[Point, float, float, float]:
    """A fixture's middle, the way that it faces, its width and its depth. Unless it says, it faces away from a wall."""
    box = bounding_box(fixture.outline)

    def misfit(quarters: int) -> tuple[float, bool]:
        turned = box.turned(quarters)
        if fixture.facing is not None:
            return -math.cos(math.radians(turned.angle + 90 - fixture.facing)), False
        gap = fit.area.boundary.distance(shapely.Point(turned.point(0, -turned.depth / 2)))
        return max(gap, _AGAINST), (turned.depth > turned.width) != fixture.traits.backs_on_short_side

    box = box.turned(min(range(4), key=misfit))
    return box.centre, box.angle + 90, box.width, box.depth


def is_a_rectangle(outline: Polygon) -> bool:
    return outline.area > (1 - _AGAINST) * shapely.oriented_envelope(outline).area


def backs_on(fixture: Fixture, walls: Sequence[Wall]) -> bool:
    """Whether a fixture has its back to one of some walls. One that faces no known way need only stand against it."""
    for wall in both_ways(wall for wall in walls if not wall.open):
        line = axis(wall)
        face = LineString([line.at(0, wall.left_thickness), line.at(length(wall), wall.left_thickness)])
        is_turned_away = fixture.facing is None or line.sine(Line(line.origin, unit(fixture.facing))) > _FACING_AWAY
        if is_turned_away and face.intersection(fixture.outline.buffer(_AGAINST)).length >= _BACKED:
            return True
    return False


def stood(floor: Floor, fixture: Fixture, snap: float, *, may_turn: bool, instead_of: Fixture | None = None) -> Fixture:
    """The fixture against a wall within reach, or else where it is. One that needs a wall reaches farther for it."""
    fit = Fit(floor)
    places = [*_against_walls(fit, fixture, snap, may_turn)] if snap else []
    for each in (*places, *_nudged(fit, fixture, snap)):
        if fit.has_room_for(each, instead_of):
            return each
    if instead_of and fit.fixture_misfit(fixture, instead_of) <= fit.fixture_misfit(instead_of):
        return fixture
    raise InputError("The fixture does not fit there: it would stand in a wall, on another or outside the rooms.")


def _faces(fit: Fit) -> Iterator[tuple[Line, float]]:
    """Each straight face of wall, with the floor on its left, and its length."""
    for part in shapely.get_parts(shapely.orient_polygons(fit.bare_area)):
        for ring in rings_of(part):
            yield from ((line_through(a, b), math.dist(a, b)) for a, b in pairwise([*ring, ring[0]]))


def _against_walls(fit: Fit, fixture: Fixture, snap: float, may_turn: bool) -> Iterator[Fixture]:
    """The places with its back to a wall, the nearest first. It goes into a corner or beside another within reach."""
    if not is_a_rectangle(fixture.outline) or fixture.traits.bridges_a_step:
        return
    centre, facing, width, depth = pose(fixture, fit)
    reach, places = depth / 2 + (max(snap, depth / 2) if fixture.traits.needs_wall else snap), []
    for face, span in _faces(fit):
        along, out = face.along(centre), face.across(centre)
        is_behind = face.sine(Line(centre, unit(facing))) > _FACING_AWAY
        if -snap <= out <= reach and -snap <= along <= span + snap and (may_turn or is_behind):
            beside = [each.outline for each in fit.floor.fixtures if each.outline.dwithin(fixture.outline, width)]
            stops = [0.0, span, *(face.along((x, y)) for x, y in shapely.get_coordinates(beside))]
            for at in (along, *(stop + side * width / 2 for stop in stops for side in (1, -1))):
                slide = abs(at - along)
                if width / 2 - _AGAINST <= at <= span - width / 2 + _AGAINST and slide <= width / 2 + snap:
                    is_snug = at != along and slide <= snap
                    order = round(max(out, 0.0), 2), not is_behind, not is_snug, slide
                    places.append((order, face.at(at, depth / 2), heading(face.direction) + 90))
    for _, middle, angle in sorted(places):
        yield standing(fixture, middle, angle, width, depth)


def _nudged(fit: Fit, fixture: Fixture, snap: float) -> Iterator[Fixture]:
    """The fixture as it is, then pushed out of the walls that it is a little way into."""
    yield fixture
    for face, span in _faces(fit):
        sunk = -min(face.across((x, y)) for x, y in shapely.get_coordinates(fixture.outline))
        if 0 < sunk <= snap and LineString([face.origin, face.at(span)]).intersects(fixture.outline):
            fixture = moved_fixture(fixture, Line((0.0, 0.0), face.direction).at(0, sunk))
            yield fixture
