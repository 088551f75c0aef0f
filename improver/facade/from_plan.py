"""Derive a façade for each straight outer wall of a plan, from its openings, floor heights and slab edges."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from improver.facade.outer_walls import OuterWall, find_outer_walls
from improver.facade.wall import PanelRules, Wall
from improver.facade.wall_view import SLAB_THICKNESS, WallView, span_in
from plans.config.ranges import mm
from plans.errors import InputError
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.elevations import Elevations, Upright

# These heights, in metres, are assumed where the plan gives none.
FLOOR_HEIGHT = 2.7
SILL_HEIGHT = 0.9
HEAD_HEIGHT = 2.15
_BASEMENT_ELEVATION = -2.0  # A floor at or below this elevation, in metres, is under the ground.


def derive_walls(
    drawing: Drawing, measured: Elevations | None, rules: PanelRules, top_floor_height: float | None
) -> tuple[list[Wall], list[str]]:
    """Return the façades, and notes on what was assumed and left out."""
    floors = sorted(drawing.floors, key=lambda floor: floor.elevation)
    floors = [floor for floor in floors if floor.elevation > _BASEMENT_ELEVATION] or floors
    levels = _levels(floors, top_floor_height)
    elevations = measured or _assumed_elevations(floors, levels)
    notes = [] if measured else [_assumed_heights_note(levels)]
    if drawing.north is None:
        notes.append("The plan has no north, so the top of the page stands for it.")
    notes += [f'"{floor.name}" is left out, as under the ground.' for floor in drawing.floors if floor not in floors]

    kept, skipped = _walls_to_panel(floors, drawing.north, rules)
    walls = []
    count_by_side = Counter[str]()
    for outer in kept:
        side = outer.facing(drawing.north)
        count_by_side[side] += 1
        name = f"{side} {count_by_side[side]}".removesuffix(" 1")
        wall_levels = levels[outer.floors[0] : outer.floors[-1] + 2]
        top_from_model = top_floor_height is None and wall_levels[-1] == levels[-1]
        if wall := WallView(name, outer, wall_levels, elevations, notes).as_wall(rules, top_from_model):
            walls.append(wall)

    notes += [f"Left out, as {reason}: {count}." for reason, count in skipped.items()]
    notes += _windows_left_out(floors, kept)
    marks_party_walls = any(wall.party for floor in floors for wall in floor.walls)
    if not marks_party_walls and (blind := _blind_wall_names(walls)):
        notes.append(f"No party wall is marked, so these count as outer walls though they have no window: {blind}.")
    if not walls:
        raise InputError("the plan has no outer wall that a panel fits on. Check its units, and the panels' sizes.")
    return walls, notes


def _walls_to_panel(
    floors: Sequence[DrawnFloor], north: float | None, rules: PanelRules
) -> tuple[list[OuterWall], Counter[str]]:
    """Return the outer walls that take panels, and how many others were skipped for each reason."""
    kept = []
    skipped = Counter[str]()
    for outer in sorted(find_outer_walls(floors), key=lambda outer: (outer.facing(north), -outer.line.length)):
        if outer.party:
            skipped["party walls"] += 1
        elif mm(outer.line.length) < mm(rules.width.least):
            skipped["walls shorter than the narrowest panel"] += 1
        else:
            kept.append(outer)
    return kept, skipped


def _windows_left_out(floors: Sequence[DrawnFloor], outer_walls: Sequence[OuterWall]) -> Iterator[str]:
    for number, floor in enumerate(floors):
        on_floor = [outer for outer in outer_walls if number in outer.floors]
        centres = [
            window.outline.centroid
            for window in floor.windows
            if not any(span_in(outer, window.outline) for outer in on_floor)
        ]
        if places := ", ".join(f"({point.x:.2f}, {point.y:.2f})" for point in centres):
            yield f'These windows of "{floor.name}" are on no façade: {places}.'


def _blind_wall_names(walls: Sequence[Wall]) -> str:
    return ", ".join(wall.name for wall in walls if all(opening.name == "door" for opening in wall.opening))


def _levels(floors: Sequence[DrawnFloor], top_floor_height: float | None) -> list[float]:
    """Return the level of each floor and then of the top. Floors that the file gives one elevation are stacked."""
    levels = [floors[0].elevation]
    for lower, upper in pairwise(floors):
        rise = upper.elevation - lower.elevation
        levels.append(levels[-1] + (rise if rise > SLAB_THICKNESS else FLOOR_HEIGHT))
    height_below = levels[-1] - levels[-2] if len(levels) > 1 else 0
    return [*levels, levels[-1] + (top_floor_height or max(height_below, FLOOR_HEIGHT))]


def _assumed_heights_note(levels: list[float]) -> str:
    return (
        f"Heights are assumed: sills {SILL_HEIGHT:g} m, heads {HEAD_HEIGHT:g} m, slabs {SLAB_THICKNESS:g} m thick, "
        f"and a top floor of {levels[-1] - levels[-2]:.4g} m. Correct them in the .toml files, and run those."
    )


def _assumed_elevations(floors: Sequence[DrawnFloor], levels: list[float]) -> Elevations:
    openings = []
    for floor, level in zip(floors, levels, strict=False):
        head = level + HEAD_HEIGHT
        openings += [Upright("window", window.outline, level + SILL_HEIGHT, head) for window in floor.windows]
        openings += [Upright("door", door.outline, level, head) for door in floor.doors]
    return Elevations(openings, ())
