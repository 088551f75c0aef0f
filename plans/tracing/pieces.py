"""Pieces: lengths of a room's face, each carried by one line, and the corners where their lines join."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

from plans.geometry.faces import Segment, midpoint
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.tracing.edges import Edge
from plans.tracing.tolerances import JUNCTION, NICK, NODING, NOISE
from plans.tracing.wires import Wire

SHALLOW = 0.2  # the sine of a bend below which an outline steps to a new thickness instead of mitring
LEAST_SINE = 1e-6  # lines that are nearer to parallel than this are not intersected


@dataclass(frozen=True)
class Piece:
    """A length of an edge, and the line that carries its wall. A piece on no wire is fixed to the room's face."""

    edge: Edge
    start: Point
    end: Point
    line: Line
    on_wire: bool = False

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def sense(self) -> float:
        """1 if the piece runs the way its line does, else -1."""
        return math.copysign(1.0, self.line.cosine(self.edge.line))

    @property
    def thickness(self) -> float:
        """The distance from the line to the face; negative if the line is in the room."""
        return self.sense * self.line.across(midpoint(self.start, self.end))

    def on(self, line: Line) -> "Piece":
        return replace(self, line=line, on_wire=True)

    def fixed(self) -> "Piece":
        return replace(self, line=self.edge.line, on_wire=False)


def cut_into_pieces(rings: list[list[Edge]], wires: list[Wire]) -> list[list[Piece]]:
    claims: dict[Edge, list[tuple[Segment, Line]]] = defaultdict(list)
    for wire in wires:
        for strip in wire.strips:
            for edge, face in zip((strip.near, strip.far), strip.faces, strict=True):
                claims[edge].append((face, wire.line))
    return [[piece for edge in ring for piece in _pieces_of(edge, claims[edge])] for ring in rings]


def joined(pieces: list[Piece]) -> list[Piece]:
    """Merges consecutive pieces that share both an edge and a line."""
    result: list[Piece] = []
    for piece in pieces:
        if result and result[-1].edge is piece.edge and result[-1].line is piece.line:
            result[-1] = replace(result[-1], end=piece.end)
        else:
            result.append(piece)
    return result


def corner(before: Piece, after: Piece) -> Segment:
    """Where one piece's wall ends and the next one's starts. If these points differ, a bare wall links them."""
    face_corner = midpoint(before.end, after.start)
    if before.line is after.line:
        point = before.line.foot(face_corner)
        return point, point
    end, start = before.line.foot(face_corner), after.line.foot(face_corner)
    sine = abs(before.line.sine(after.line))
    if sine < SHALLOW and math.dist(end, start) <= 2 * NOISE:
        point = end if before.on_wire else start
        return point, point
    if sine > LEAST_SINE:
        meeting = before.line.meet(after.line)
        if math.dist(meeting, end) <= (JUNCTION if sine >= SHALLOW else 2 * NICK):
            return meeting, meeting
    return end, start


def _pieces_of(edge: Edge, claims: list[tuple[Segment, Line]]) -> list[Piece]:
    """Cuts the edge into the faces that wires claim, and fixed pieces between those faces."""
    along = edge.line.along

    def start_position(claim: tuple[Segment, Line]) -> float:
        (start, _), _ = claim
        return along(start)

    pieces = []
    position = edge.start
    for (start, end), line in sorted(claims, key=start_position):
        if along(start) - along(position) > 2 * NODING:
            pieces.append(Piece(edge, position, start, edge.line))
            position = start
        if along(end) - along(position) > NODING:
            pieces.append(Piece(edge, position, end, line, on_wire=True))
            position = end
    if not pieces or along(edge.end) - along(position) > 2 * NODING:
        pieces.append(Piece(edge, position, edge.end, edge.line))
    return joined([*pieces[:-1], replace(pieces[-1], end=edge.end)])
