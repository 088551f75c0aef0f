"""Finds a floor's walls. Wherever an attempt goes wrong, the next one leaves more of the masonry solid."""

import math
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of, rings_of
from plans.model.doubts import Doubt
from plans.model.parts import Point
from plans.model.plan import Floor, Room, Wall
from plans.tracing.assembly import assemble
from plans.tracing.cells import Side, build_cells
from plans.tracing.cleaning import opened, simplified
from plans.tracing.edges import edge_rings
from plans.tracing.junctions import resolve_junctions
from plans.tracing.pieces import cut_into_pieces
from plans.tracing.strips import cut_around, find_strips
from plans.tracing.tolerances import NODING, NOISE
from plans.tracing.verifying import find_deviations
from plans.tracing.wires import find_wires

FIRST_PATCH_RADIUS = 0.1  # m
MOST_ATTEMPTS = 7
POST_RADII = (0.025, 0.05)  # m: the posts that are tried in turn where room outlines are tangled
ROUGH_NODING = 0.006  # m: the noding tolerance of the last resort


@dataclass(frozen=True)
class TracingInput:
    """One floor's cleaned rooms, its drawn walls and its columns."""

    rooms: tuple[Room, ...]
    outlines: list[Polygon]
    masonry: BaseGeometry
    columns: list[Polygon]


@dataclass(eq=False)
class _Patch:
    """A place that was traced wrongly, where the masonry is to stay solid."""

    centre: Point
    radius: float = FIRST_PATCH_RADIUS


def find_walls(source: TracingInput, notes: list[str]) -> list[Wall]:
    """Returns the floor's walls, each with a room on its left. Any compromise is added to `notes`."""
    outlines = source.outlines
    post_centres: list[Point] = []
    walls, faults = _trace_with_patches(source, outlines)
    # Solid masonry cannot mend a tangle between rooms that touch. A small post in its place can.
    for radius in POST_RADII:
        if faults:
            post_centres += faults
            outlines = _without_posts(outlines, faults, radius)
            walls, faults = _trace_with_patches(source, outlines)
    if faults:
        return _walls_on_faces(source, notes)
    spots = dict.fromkeys(f"({x:.1f}, {y:.1f})" for x, y in post_centres)
    notes += [f"Room outlines are tangled near {spot}, so a few centimetres there were made solid." for spot in spots]
    return walls


def _trace_with_patches(source: TracingInput, outlines: list[Polygon]) -> tuple[list[Wall], list[Point]]:
    """Returns the walls of the last attempt, and the faults that remain in them."""
    rings = edge_rings(outlines)
    strips = find_strips([edge for ring in rings for edge in ring], outlines, source.masonry)
    patches: list[_Patch] = []
    for _ in range(MOST_ATTEMPTS):
        obstacles = source.columns + [_disc(patch.centre, patch.radius) for patch in patches]
        wires = find_wires([part for strip in strips for part in cut_around(strip, obstacles)])
        pieces = [resolve_junctions(ring, obstacles) for ring in cut_into_pieces(rings, wires)]
        walls, faults = assemble(build_cells(pieces, wires), NODING)
        faults = faults or find_deviations(Floor(rooms=source.rooms, walls=tuple(walls)), outlines)
        if not faults:
            break
        _patch_over(faults, patches)
    return walls, faults


def _patch_over(faults: list[Point], patches: list[_Patch]) -> None:
    """Puts a patch on each new fault. A fault that comes back beside a patch doubles the patch's radius."""
    handled: list[_Patch] = []
    for fault in faults:
        near = [patch for patch in patches if math.dist(patch.centre, fault) <= 2 * patch.radius]
        if not near:
            patches.append(_Patch(fault))
            handled.append(patches[-1])
        elif not any(patch in handled for patch in near):
            near[0].radius *= 2
            handled.append(near[0])


def _disc(centre: Point, radius: float) -> Polygon:
    return shapely.Point(centre).buffer(radius, quad_segs=2)


def _without_posts(outlines: list[Polygon], spots: list[Point], radius: float) -> list[Polygon]:
    posts = shapely.union_all([_disc(spot, radius) for spot in spots])
    return [
        _largest_part(outline.difference(posts), outline) if outline.intersects(posts) else outline
        for outline in outlines
    ]


def _largest_part(area: BaseGeometry, fallback: Polygon) -> Polygon:
    parts = polygons_of(opened(area, 4 * NOISE))
    return shapely.orient_polygons(simplified(parts[0])) if parts else fallback


def _walls_on_faces(source: TracingInput, notes: list[str]) -> list[Wall]:
    """The last resort: every wall lies on a room's face. If need be, rooms that touch are moved slightly apart."""
    first_room = source.rooms[0].name
    notes.append(f"The partitions around {first_room} could not be traced, so none on that floor can move.")
    walls, faults = assemble(_sides_of(source.outlines), ROUGH_NODING)
    if faults or find_deviations(Floor(rooms=source.rooms, walls=tuple(walls)), source.outlines):
        closed = f"Rooms that touch on the floor of {first_room} were read as closed to each other."
        notes.append(Doubt(f"{closed} Redraw their common edges."))
        parted = [
            _largest_part(outline.buffer(-ROUGH_NODING, join_style="mitre"), outline) for outline in source.outlines
        ]
        walls, _ = assemble(_sides_of(parted), NODING)
    return walls


def _sides_of(outlines: list[Polygon]) -> list[Side]:
    rings = [(room, ring) for room, outline in enumerate(outlines) for ring in rings_of(outline)]
    return [Side(room, start, end) for room, ring in rings for start, end in pairwise(ring + ring[:1])]
