"""A façade for each straight outer wall of a plan, from its openings, floor heights and slab edges."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from improver.facade.fronts import Front, fronts_of
from improver.facade.view import SLAB, View, span_in
from improver.facade.wall import PanelRules, Wall
from plans.config.ranges import mm
from plans.errors import InputError
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.elevations import Elevations, Upright

FLOOR_HEIGHT = 2.7
SILL, HEAD = 0.9, 2.15
_BURIED = -2.0


def derive(
    drawing: Drawing, measured: Elevations | None, rules: PanelRules, floor_height: float | None
) -> tuple[list[Wall], list[str]]:
    """With notes on what was assumed and left out. `floor_height` is the top floor's."""
    floors = sorted(drawing.floors, key=lambda floor: floor.elevation)
    floors = [floor for floor in floors if floor.elevation > _BURIED] or floors
    levels = _levels(floors, floor_height)
    elevations = measured or _usual_elevations(floors, levels)
    notes = [] if measured else [_assumptions(levels)]
    notes += ["The plan has no north, so the top of the page stands for it."] * (drawing.north is None)
    notes += [f'"{each.name}" is left out, as under the ground.' for each in drawing.floors if each not in floors]
    walls, skipped, seen = [], Counter[str](), Counter[str]()
    kept = []
    for front in sorted(fronts_of(floors), key=lambda front: (front.facing(drawing.north), -front.line.length)):
        if front.party or mm(front.line.length) < mm(rules.width.least):
            skipped["party walls" if front.party else "walls shorter than the narrowest panel"] += 1
            continue
        kept.append(front)
        seen[side := front.facing(drawing.north)] += 1
        own = levels[front.floors[0] : front.floors[-1] + 2]
        view = View(f"{side} {seen[side]}".removesuffix(" 1"), front, own, elevations, notes)
        walls += view.walls(rules, under_the_roof=floor_height is None and own[-1] == levels[-1])
    notes += [f"Left out, as {what}: {count}." for what, count in skipped.items()]
    notes += _windows_left_out(floors, kept)
    if not any(wall.party for floor in floors for wall in floor.walls) and (blind := _without_windows(walls)):
        notes.append(f"No party wall is marked, so these count as outer walls though they have no window: {blind}.")
    if not walls:
        raise InputError("the plan has no outer wall that a panel fits on. Check its units, and the panels' sizes.")
    return walls, notes


def _windows_left_out(floors: Sequence[DrawnFloor], fronts: Sequence[Front]) -> Iterator[str]:
    for number, floor in enumerate(floors):
        own = [front for front in fronts if number in front.floors]
        lost = [each.outline.centroid for each in floor.windows if not any(span_in(f, each.outline) for f in own)]
        if places := ", ".join(f"({point.x:.2f}, {point.y:.2f})" for point in lost):
            yield f'These windows of "{floor.name}" are on no façade: {places}.'


def _without_windows(walls: Sequence[Wall]) -> str:
    return ", ".join(wall.name for wall in walls if all(each.name == "door" for each in wall.opening))


def _levels(floors: Sequence[DrawnFloor], top_height: float | None) -> list[float]:
    """Of each floor, and of the top. Floors that the file gives one elevation are put one over another."""
    levels = [floors[0].elevation]
    for lower, upper in pairwise(floors):
        rise = upper.elevation - lower.elevation
        levels.append(levels[-1] + (rise if rise > SLAB else FLOOR_HEIGHT))
    return [*levels, levels[-1] + (top_height or max(levels[-1] - levels[-2:][0], FLOOR_HEIGHT))]


def _assumptions(levels: list[float]) -> str:
    return (
        f"Heights are assumed: sills {SILL:g} m, heads {HEAD:g} m, slabs {SLAB:g} m thick, and a top floor of "
        f"{levels[-1] - levels[-2]:.4g} m. Correct them in the .toml files, and run those."
    )


def _usual_elevations(floors: Sequence[DrawnFloor], levels: list[float]) -> Elevations:
    openings = [
        Upright(noun, each.outline, level + sill, level + HEAD)
        for floor, level in zip(floors, levels, strict=False)
        for noun, sill, own in (("window", SILL, floor.windows), ("door", 0, floor.doors))
        for each in own
    ]
    return Elevations(openings, ())
