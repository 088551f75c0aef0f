"""Find the cheapest ramp or step lift that fits before a door."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from shapely import Polygon

from criteria.builtin.heights import Ramps
from criteria.profile import Profile
from criteria.task import occupants_of
from improver.strategies.preparation import NotPossible
from improver.strategies.ramp_layouts import Layout, Sizes, ramp_layouts, step_lift_layouts
from improver.strategies.site import PLAY, Site, overlaps
from plans.geometry.faces import polygons_of
from plans.geometry.lines import Line
from plans.kernel.measures.crossing import HIGHEST_STEP_LIFT, HIGHEST_WEDGE
from plans.model.parts import Door, Fixture, rectangle

_SPARE = 0.1  # m more than the way's width or the chair's length
_DEEPEST_REVEAL = 0.5  # m from a door to the face of its wall
_GARDEN_TAKEN = 0.2  # the metres of ramp that are worth building, to reach a metre less far from the house
_SLIDE = 0.25  # m between the places tried along an open boundary


class Bridge(NamedTuple):
    """A ramp or a step lift in its place, with what it takes of a price list's items."""

    kind: str
    shape: str
    fixtures: tuple[Fixture, ...]
    amounts: dict[str, float]
    run: float
    width: float
    extent: tuple[float, float]  # along the wall, and away from it


@dataclass(frozen=True)
class Step:
    """A step at a door. `side` is 1 if the ramp goes on the door's left, and `room` is None if that is outdoors."""

    site: Site
    door: Door
    side: int
    room: str | None
    rise: float
    is_open: bool = False  # the door stands for an open boundary


def cheapest_bridge(step: Step, profile: Profile) -> Bridge:
    """Raises NotPossible if none fits or all are ruled out."""
    slope, sizes = _sizes_for(step, profile)
    run, outdoors = math.ceil(round(100 * step.rise / slope, 6)) / 100, step.room is None
    with_a_top = sizes._replace(top=sizes.top or (0.0 if step.door.leaf == "none" else sizes.landing))
    options = {"ramp": ramp_layouts(run, sizes, outdoors), "step_lift": step_lift_layouts(with_a_top, outdoors)}
    bridges, reasons = [], []
    for kind, layouts in options.items():
        noun = kind.replace("_", " ")
        if kind in profile.without:
            reasons.append(f"a {noun} is ruled out")
        elif kind == "step_lift" and not HIGHEST_WEDGE < step.rise <= HIGHEST_STEP_LIFT:
            reasons.append(f"a step lift serves a rise of {HIGHEST_WEDGE:.2f} to {HIGHEST_STEP_LIFT:.2f} m")
        else:
            bridges += [bridge for layout in layouts for bridge in _placed(step, kind, layout, sizes)]
            size = f" of {run:.2f} m with its landings" if kind == "ramp" else ""
            reasons.append(f"a {noun}{size} does not fit {'outside' if outdoors else f'in {step.room}'}")
    if not bridges:
        raise NotPossible(", and ".join(reasons))

    def cost(bridge: Bridge) -> int:
        price = sum(getattr(profile.prices, item) * amount for item, amount in bridge.amounts.items())
        corners = shapely.points(shapely.get_coordinates([each.outline for each in bridge.fixtures]))
        return round(price + _GARDEN_TAKEN * profile.prices.ramp * shapely.distance(corners, step.site.building).max())

    return min(bridges, key=cost)


def _sizes_for(step: Step, profile: Profile) -> tuple[float, Sizes]:
    """The steepest slope and the least sizes that suit every rule and every person."""
    rules = [each.criterion for each in profile.requirements if isinstance(each.criterion, Ramps)]
    people = occupants_of(profile)[0]
    limits = rules or [Ramps(slope=max(each.slope for each in people))]
    landing = max(*(each.landing for each in limits), *(each.length + _SPARE for each in people))
    has_a_top = step.door.leaf != "none" and bool(rules or step.rise > HIGHEST_WEDGE)
    tip = step.door.open_tip if step.door.leaf == "swing" else None
    swings_over = tip is not None and step.side * Line(step.door.centre, step.door.along).across(tip) > 0
    doorway = 0.0 if step.is_open else step.door.width
    sizes = Sizes(
        width=max(doorway, *(each.width for each in limits), *(each.passage + _SPARE for each in people)),
        landing=landing,
        turning=max(landing, doorway, *(each.turning for each in people)),
        top=landing + (step.door.width if swings_over else 0.0) if has_a_top else 0.0,
        longest_run=min(each.longest_run for each in limits),
    )
    return min(*(each.slope for each in limits), *(each.slope for each in people)), sizes


def _placed(step: Step, kind: str, layout: Layout, sizes: Sizes) -> Iterator[Bridge]:
    """The layout at the first place where it fits, if there is one."""
    spare = (step.door.width - sizes.width) / 2 if step.is_open else 0.0
    shifts = [spare, -spare, *(_SLIDE * k for k in range(-int(spare / _SLIDE), int(spare / _SLIDE) + 1))]
    for shift in dict.fromkeys(shifts if spare >= 0 else ()):
        fixtures = _fixtures(step, layout, shift)
        if _fits(step, fixtures):
            xs, ys = ([piece.corners[k] for piece in layout.pieces for k in pair] for pair in ((0, 2), (1, 3)))
            yield bridge_of(kind, layout.shape, fixtures, sizes.width, (max(xs) - min(xs), max(ys)))
            return


def bridge_of(
    kind: str, shape: str, fixtures: tuple[Fixture, ...], width: float, extent: tuple[float, float]
) -> Bridge:
    raised = [each for each in fixtures if each.type != "step_lift" and not each.level_access]
    # Rounding twice gives a ramp the same price once its plan has been saved to six decimals.
    amounts = {"ramp": round(round(sum(each.outline.area for each in raised) / width, 4), 2)}
    amounts |= {"step_lift": 1.0} if kind == "step_lift" else {}
    run = sum(each.outline.area for each in fixtures if each.type == "ramp") / width
    return Bridge(kind, shape, fixtures, amounts, run, width, extent)


def _fixtures(step: Step, layout: Layout, shift: float) -> tuple[Fixture, ...]:
    door, face = step.door, face_distance(step)
    line = Line(door.centre, door.along)
    fixtures: list[Fixture] = []
    for piece in layout.pieces:
        x0, y0, x1, y1 = piece.corners
        corners = [line.at(shift + x, step.side * (face + y)) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
        outline = shapely.orient_polygons(Polygon(corners))
        if not fixtures and face > door.depth / 2 + PLAY:  # the top reaches into the reveal
            reveal = [line.at(x * door.width / 2, step.side * y) for x, y in _reveal(door.depth / 2, face + PLAY)]
            outline = polygons_of(outline.union(Polygon(reveal)))[0]
        facing = (door.angle + step.side * piece.heading) % 360
        fixtures.append(
            Fixture(type=piece.type, outline=outline, facing=facing, level_access=piece.is_flush, locked=True)
        )
    return tuple(fixtures)


def _reveal(near: float, far: float) -> list[tuple[int, float]]:
    return [(-1, near), (1, near), (1, far), (-1, far)]


def face_distance(step: Step) -> float:
    """How far the face of the wall is from the door's middle. A door may be drawn thinner than its wall."""
    door, line = step.door, Line(step.door.centre, step.door.along)
    across = shapely.LineString([door.centre, line.at(0, step.side * (door.depth / 2 + _DEEPEST_REVEAL))])
    free = across.intersection(step.site.rooms[step.room].outline) if step.room else across - step.site.building
    return max(free.distance(shapely.Point(door.centre)), door.depth / 2) if not free.is_empty else door.depth / 2


def _fits(step: Step, fixtures: tuple[Fixture, ...]) -> bool:
    site, door = step.site, step.door
    whole = shapely.union_all([each.outline for each in fixtures]).difference(_doorway(step))
    raised = shapely.union_all([each.outline for each in fixtures if not each.level_access])
    if overlaps(whole, site.fixtures) or overlaps(raised, site.kept_clear(but=door)):
        return False
    if step.room is None:
        return not overlaps(whole, site.building)
    return site.rooms[step.room].outline.buffer(PLAY, join_style="mitre").covers(whole)


def _doorway(step: Step) -> Polygon:
    door = step.door
    return rectangle(door.centre, door.along, door.width + 2 * PLAY, 2 * face_distance(step))
