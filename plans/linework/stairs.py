"""Stairs, steps and lifts, which are drawn but seldom named."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundStair, Label, SurveyFloor
from plans.importing.words import room_type
from plans.linework.enclosure import OUTDOORS, Spaces
from plans.linework.layer_words import LIFTS
from plans.linework.layers import UNKNOWN, ByRole
from plans.linework.patterns import runs_of
from plans.linework.primitives import Primitive, clusters, hull_of, simplified
from plans.linework.strokes import straight_segments
from plans.linework.symbols import envelope
from plans.model.doubts import Doubt
from plans.model.parts import RISER, Door, Fixture, Point
from plans.model.validation import place
from plans.pictures.geometry import covered_by, middle, without_gaps

_DEEPEST_TREAD = 0.35  # m
_MAX_LINES = 5000
_NAMING_SHARE = 0.15  # of a space's area
_SMALLEST_OBSTACLE = 0.25  # m²
_OUTLINE_TOLERANCE = 0.02  # m
_SMALLEST_FLIGHT = 0.8  # m²
_FEWEST_RISERS_INDOORS = 4  # three lines in a room are as likely a piece of furniture
_MOST_RISERS = 20  # in one flight
_FEWEST_IN_A_STAIR = 6  # risers; fewer are steps within one floor
_LANDING = 1.3  # m between two flights of one stair
_IN_A_WALL = 0.3  # the share of a run of lines, such as a window's, that lies in masonry
_TILED = 0.3  # the share of a run that another crosses
_DOORSTEP_REACH = 2.0  # m from a door
_BEFORE_THE_STAIR = 0.4  # m
_STAIR_OFFSET = 1.0  # m between the flights of one stair on two floors


@dataclass(frozen=True)
class Flight:
    """`risers` is None where a layer names a stair whose treads could not be counted."""

    outline: Polygon
    risers: int | None
    is_named: bool

    @property
    def is_a_stair(self) -> bool:
        return self.risers is None or self.risers >= _FEWEST_IN_A_STAIR


def flights_of(roles: ByRole, shell: BaseGeometry) -> list[Flight]:
    """Find what the layers of stairs hold, and runs of treads on other layers."""
    treads = _treads(roles["stairs"], shell)
    named = []
    for extent in _extents(roles["stairs"]):
        risers = sum(count for outline, count in treads if outline.intersects(extent))
        named.append(Flight(extent, risers or None, is_named=True))
    known = covered_by(named)
    found = [each for each in _treads(roles[UNKNOWN], shell) if not known.contains(each[0].centroid)]
    flights = []
    for group in clusters([outline for outline, _ in found], _DEEPEST_TREAD):
        outline = _with_landings([found[index][0] for index in group])
        flights.append(Flight(outline, sum(found[index][1] for index in group), is_named=False))
    return named + flights


def _with_landings(runs: Sequence[Polygon]) -> Polygon:
    """A landing lies where two runs of treads would meet if they went on."""
    landings = [one.intersection(other) for one, other in combinations(map(_lengthened, runs), 2)]
    whole = polygons_of(without_gaps(shapely.union_all([*runs, *landings]), 2 * _DEEPEST_TREAD))
    return whole[0] if len(whole) == 1 else polygons_of(hull_of(runs))[0]


def _lengthened(run: Polygon) -> Polygon:
    box = envelope([run])
    return replace(box, width=box.width + 2 * _LANDING).outline


def _treads(primitives: Sequence[Primitive], shell: BaseGeometry) -> list[tuple[Polygon, int]]:
    """List the outline and the number of lines of each run of treads. Tiles are told by the run that crosses them."""
    segments = straight_segments([each for each in primitives if not each.is_filled])
    runs = runs_of(segments)
    hulls = [shapely.MultiPoint(segments[run.lines].reshape(-1, 2)).convex_hull for run in runs]
    tree = shapely.STRtree(hulls)

    def is_crossed(number: int) -> bool:
        others = (
            k
            for k in tree.query(hulls[number]).tolist()
            if k != number and abs(runs[k].pitch / runs[number].pitch - 1) < _TILED
        )
        return any(
            hulls[k].intersection(hulls[number]).area > _TILED * hulls[number].area
            and _are_across(segments, runs[k].lines[0], runs[number].lines[0])
            for k in others
        )

    return [
        (hull, len(run.lines))
        for number, (run, hull) in enumerate(zip(runs, hulls, strict=True))
        if run.is_like_treads
        and len(run.lines) <= _MOST_RISERS
        and isinstance(hull, Polygon)
        and shell.intersection(hull).area < _IN_A_WALL * hull.area
        and not is_crossed(number)
    ]


def _are_across(segments: np.ndarray, one: int, other: int) -> bool:
    steps = segments[[one, other], 1] - segments[[one, other], 0]
    return bool(abs(steps[0] @ steps[1]) < np.prod(np.hypot(*steps.T)) / 2)


def stairs_and_lifts(
    flights: Sequence[Flight], roles: ByRole, spaces: Sequence[Polygon], labels: Sequence[Label], notes: list[str]
) -> tuple[list[Label], list[Fixture]]:
    """Return a label for each space that a stair or a lift fills, and an obstacle for each that is in a room."""
    names, obstacles = [], []
    lifts = [Flight(extent, None, is_named=True) for extent in _extents(roles[LIFTS])]
    indoor = [flight for flight in flights if flight.is_named or (flight.risers or 0) >= _FEWEST_RISERS_INDOORS]
    for flight in (*indoor, *lifts):
        space = max(spaces, key=lambda space: space.intersection(flight.outline).area, default=None)
        parts = polygons_of(space.intersection(flight.outline)) if space else []
        if not space or not parts or parts[0].area < _SMALLEST_OBSTACLE:
            continue
        part, point = parts[0], middle(parts[0].representative_point())
        kinds = {room_type(each.text) for each in labels if shapely.contains_xy(space, *each.point)} - {None}
        share = _NAMING_SHARE if flight.is_named else 3 * _NAMING_SHARE
        if not kinds and flight.is_a_stair and part.area > share * space.area:
            names.append(Label("lift" if flight in lifts else "stair", point))
        elif "stair" not in kinds:
            obstacles.append(
                Fixture(type="other", outline=simplified(Polygon(part.exterior), _OUTLINE_TOLERANCE), locked=True)
            )
            if not flight.is_a_stair:
                text = f"The {flight.risers} lines at {place(point)} look like steps, and were read as an obstacle"
                notes.append(Doubt(f"{text}. If they are none, delete them.", point))
    return names, obstacles


def with_doorsteps(floor: SurveyFloor, flights: Sequence[Flight], spaces: Spaces, notes: list[str]) -> SurveyFloor:
    """Steps just outside a door tell how far its floor is above the ground."""
    outside = [each for each in flights if each.risers and spaces.at(middle(each.outline)) == OUTDOORS]

    def with_step(door: Door) -> Door:
        near = [each for each in outside if each.outline.dwithin(door.outline, _DOORSTEP_REACH) and not each.is_a_stair]
        if not near or door.step is not None or OUTDOORS not in spaces.beside(door):
            return door
        risers = max(each.risers or 0 for each in near)
        step = round(risers * RISER, 2)
        text = f"{risers} steps are drawn outside the door at {place(door.centre)}, and were taken to rise {step} m"
        notes.append(Doubt(f"{text}. Measure them, and give --entrance-step.", door.centre))
        return replace(door, step=step)

    return replace(floor, doors=tuple(map(with_step, floor.doors)))


def stair_between(
    lower: SurveyFloor, below: Sequence[Polygon], upper: SurveyFloor, above: Sequence[Polygon]
) -> FoundStair | None:
    """Link two floors by the flight that both show, or else by the lower one's largest."""
    shared = [flight for flight in below if shapely.dwithin(flight, list(above), _STAIR_OFFSET).any()]
    flight = max(shared or below or above, key=lambda flight: flight.area, default=None)
    if flight is None:
        return None
    box = envelope([flight])
    (x, y), (ux, uy), reach = box.centre, box.along, box.width / 2 + _BEFORE_THE_STAIR
    walls = covered_by(lower.walls)
    ends: list[Point] = [(x + sign * reach * ux, y + sign * reach * uy) for sign in (1, -1)]
    foot, head = sorted(ends, key=lambda end: -walls.distance(shapely.Point(end)))
    return FoundStair(foot=foot, head=head, bottom=lower.elevation, top=upper.elevation, outline=flight)


def _extents(primitives: Sequence[Primitive]) -> Iterator[Polygon]:
    shapes = [primitive.shape for primitive in primitives[:_MAX_LINES]]
    for group in clusters(shapes, _DEEPEST_TREAD):
        hull = hull_of(shapes[index] for index in group)
        if isinstance(hull, Polygon) and hull.area > _SMALLEST_FLIGHT / 2:
            yield hull
