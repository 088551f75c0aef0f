"""Cells: each room grown out to its wires, as directed sides with the room on their left."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import combinations

from plans.geometry.faces import Segment, midpoint
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.tracing.directions import is_parallel
from plans.tracing.pieces import SHALLOW, Piece, corner
from plans.tracing.tolerances import JUNCTION, NICK, NODING, NOISE
from plans.tracing.wires import Wire

PARALLEL_SINE = SHALLOW / 10  # lines that meet at a smaller angle have no reliable crossing point


@dataclass(frozen=True)
class Side:
    """One side of a cell. `thickness` is the masonry between the side and the room's face."""

    room: int
    start: Point
    end: Point
    thickness: float = 0.0
    on_wire: bool = False


def build_cells(rings: list[list[Piece]], wires: list[Wire]) -> list[Side]:
    _join_wires_end_to_end(rings, wires)
    _make_wires_concur(rings, wires)
    rings = _align_contour(rings)
    corners = [[corner(*pair) for pair in _consecutive_pairs(ring)] for ring in rings]
    _align_links(rings, corners)
    sides = []
    for ring, ends in zip(rings, corners, strict=True):
        for index, piece in enumerate(ring):
            (_, start), (end, next_start) = ends[index - 1], ends[index]
            sides.append(Side(piece.edge.room, start, end, piece.thickness, piece.on_wire))
            if end != next_start:
                sides.append(Side(piece.edge.room, end, next_start))
    return sides


def _consecutive_pairs(ring: list[Piece]) -> list[tuple[Piece, Piece]]:
    return list(zip(ring, ring[1:] + ring[:1], strict=True))


def _join_wires_end_to_end(rings: list[list[Piece]], wires: list[Wire]) -> None:
    """Two runs that are almost in line would pass each other, unless they shift within their thickness."""
    wire_of = {wire.line: wire for wire in wires}
    for before, after in (pair for ring in rings for pair in _consecutive_pairs(ring)):
        if before.on_wire and after.on_wire and abs(before.line.sine(after.line)) < SHALLOW:
            one, other = wire_of[before.line], wire_of[after.line]
            end, start = corner(before, after)
            if end == start:
                continue
            for point in (midpoint(end, start), end, start):
                if one.can_pass_through(point) and other.can_pass_through(point):
                    one.pin_to(point)
                    other.pin_to(point)
                    break


def _make_wires_concur(rings: list[list[Piece]], wires: list[Wire]) -> None:
    """Three walls that meet at odd angles enclose a small triangle, unless one shifts within its thickness."""
    wire_of = {wire.line: wire for wire in wires}
    meetings: dict[Line, dict[Line, Point]] = defaultdict(dict)
    for before, after in (pair for ring in rings for pair in _consecutive_pairs(ring)):
        if abs(before.line.sine(after.line)) > PARALLEL_SINE:
            meetings[before.line][after.line] = meetings[after.line][before.line] = before.end
    for wire in sorted(wires, key=lambda wire: wire.last - wire.first):
        for (one, here), (other, there) in combinations(meetings[wire.line].items(), 2):
            if math.dist(here, there) > JUNCTION or abs(one.sine(other)) < PARALLEL_SINE:
                continue
            point = one.meet(other)
            if math.dist(point, midpoint(here, there)) <= JUNCTION and wire.can_pass_through(point):
                for line in (wire.line, one, other):
                    if line in wire_of:
                        wire_of[line].pin_to(point)


def _align_contour(rings: list[list[Piece]]) -> list[list[Piece]]:
    """Puts the fixed faces on both sides of a partition's end on one line, so that the end can slide either way."""
    arriving: dict[Line, list[tuple[Piece, Piece]]] = defaultdict(list)
    leaving: dict[Line, list[tuple[Piece, Piece]]] = defaultdict(list)
    for ring in rings:
        for before, piece, after in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True):
            if not piece.on_wire and after.on_wire:
                arriving[after.line].append((piece, before))
            if not piece.on_wire and before.on_wire:
                leaving[before.line].append((piece, after))
    groups: dict[Piece, list[Piece]] = {}
    for line, pieces in arriving.items():
        for one, before in pieces:
            for other, after in leaving[line]:
                group = list(dict.fromkeys(groups.get(one, [one]) + groups.get(other, [other])))
                tolerance = NICK if min(before.length, after.length) > 2 * NICK else NOISE
                if math.dist(one.end, other.start) <= JUNCTION and _are_in_line(group, tolerance):
                    groups.update(dict.fromkeys(group, group))
    lines = {group[0]: _line_behind(group) for group in groups.values()}
    aligned = {piece: replace(piece, line=lines[group[0]]) for piece, group in groups.items()}
    return [[aligned.get(piece, piece) for piece in ring] for ring in rings]


def _are_in_line(pieces: list[Piece], tolerance: float) -> bool:
    line = max(pieces, key=lambda piece: piece.length).line
    offsets = [line.across(midpoint(piece.start, piece.end)) for piece in pieces]
    parallel = all(line.cosine(piece.line) > 0 and is_parallel(line, piece.start, piece.end) for piece in pieces)
    return parallel and max(offsets) - min(offsets) <= tolerance


def _line_behind(pieces: list[Piece]) -> Line:
    """The line parallel to the longest piece that runs through the piece farthest back from the room."""
    line = max(pieces, key=lambda piece: piece.length).line
    return Line(min((midpoint(piece.start, piece.end) for piece in pieces), key=line.across), line.direction)


def _align_links(rings: list[list[Piece]], corners: list[list[Segment]]) -> None:
    """A straight face may leave its wire anywhere, so the link is moved to the corner of the cell behind the face."""
    fixed_corners: dict[Line, list[Point]] = defaultdict(list)
    links = []
    for ring, ends in zip(rings, corners, strict=True):
        for index, (before, after) in enumerate(_consecutive_pairs(ring)):
            if before.edge is after.edge:
                links.append((ends, index, before, after))
            elif before.line is not after.line:
                end, next_start = ends[index]
                fixed_corners[before.line].append(end)
                fixed_corners[after.line].append(next_start)
    for ends, index, before, after in links:
        first, last = before.edge.line.along(before.start), before.edge.line.along(after.end)
        points = [point for piece in (before, after) if piece.on_wire for point in fixed_corners[piece.line]]
        points = [point for point in points if first + NODING < before.edge.line.along(point) < last - NODING]
        nearest = min(points, key=lambda point: math.dist(point, before.end), default=None)
        if nearest and math.dist(nearest, before.end) <= JUNCTION / 2:
            ends[index] = corner(replace(before, end=nearest), replace(after, start=nearest))
