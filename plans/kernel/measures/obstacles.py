"""What stands in the way in an open space: wall faces and fixtures as boxes, and the gaps between them."""

from plans.kernel.geometry import (
    FAR,
    TOUCH,
    box_corner,
    box_distance_squared,
    box_nearest,
    clamp,
    from_local,
    norm,
    set_box,
    to_local,
)
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.wires import face_of
from plans.kernel.tables import MAX_GAPS, MAX_PIECES, NONE

# A survey is not exact, so a clearance may fall short by this much at each old face. New work gets no such benefit.
TOLERANCE = 0.004
_NEW_WORK = TOLERANCE - 1e-5  # new work is made this much thicker, which cancels the tolerance
_CONE = 1e-3  # m: the play in the test of whether a corner is the nearest point of its two faces


@compiled
def _add_piece(state: Record, x: float, y: float, ux: float, uy: float, half_width: float, half_depth: float) -> None:
    space = state.scratch.space
    if space.head.piece_count == MAX_PIECES:
        state.marks.refused = True
        return
    set_box(space.pieces[space.head.piece_count], x, y, ux, uy, half_width, half_depth)
    space.head.piece_count += 1


@compiled
def _add_face(state: Record, edge: Record, start: float, end: float) -> None:
    x, y = from_local(edge, (start + end) / 2, 0.0)
    _add_piece(state, x, y, edge.ux, edge.uy, (end - start) / 2, _NEW_WORK if edge.new else 0.0)


@compiled
def open_span(state: Record, edge: Record) -> tuple[float, float]:
    """The part of an open edge that has floor beyond it. The rest is the end of a wall."""
    other = face_of(state, edge.side ^ 1)
    if other < 0:
        return 0.0, 0.0
    for k in range(state.rooms[other].edge_count):
        twin = state.outlines[other].edges[k]
        if twin.open and twin.side == edge.side ^ 1:
            end, _ = to_local(edge, twin.x, twin.y)
            return clamp(end - twin.length, 0.0, edge.length), clamp(end, 0.0, edge.length)
    return 0.0, 0.0


@compiled
def _add_wall_ends(state: Record, room: int) -> None:
    for k in range(state.rooms[room].edge_count):
        edge = state.outlines[room].edges[k]
        if edge.open:
            start, end = open_span(state, edge)
            if start > TOUCH:
                _add_face(state, edge, 0.0, start)
            if end < edge.length - TOUCH:
                _add_face(state, edge, end, edge.length)


@compiled
def _add_pieces(state: Record) -> tuple[int, int]:
    """Add a piece for each edge, then each end of a wall, then each fixture. Returns where the last two kinds start."""
    head = state.scratch.space.head
    head.piece_count = 0
    for r in range(head.room_count):
        for k in range(state.rooms[head.rooms[r]].edge_count):
            edge = state.outlines[head.rooms[r]].edges[k]
            if edge.open:
                _add_piece(state, FAR, FAR, 1.0, 0.0, 0.0, 0.0)  # keeps the numbering of the edges
            else:
                _add_face(state, edge, 0.0, edge.length)
    first_end = head.piece_count
    for r in range(head.room_count):
        _add_wall_ends(state, head.rooms[r])
    first_fixture = head.piece_count
    for r in range(head.room_count):
        room = state.rooms[head.rooms[r]]
        for k in range(room.fixture_count):
            row = state.fixtures[room.fixtures[k]]
            if not row.level:
                extra = _NEW_WORK if row.altered else 0.0
                _add_piece(state, row.x, row.y, row.ux, row.uy, row.half_width + extra, row.half_depth + extra)
    return first_end, first_fixture


@compiled
def _add_gap(state: Record, one: int, other: int, x0: float, y0: float, x1: float, y1: float, width: float) -> None:
    scratch = state.scratch
    if scratch.gap_count == MAX_GAPS:
        state.marks.refused = True
        return
    gap = scratch.gaps[scratch.gap_count]
    gap.one, gap.other = one, other
    gap.x0, gap.y0, gap.x1, gap.y1 = x0, y0, x1, y1
    gap.width = width if width > 0 else 0.0
    scratch.gap_count += 1


@compiled
def _gaps_from_tip(state: Record, own: int, twin: int, x: float, y: float, widest: float) -> None:
    """Add the gaps from the end of a wall face. At a corner with piece `twin`, add only gaps narrowest just here."""
    space = state.scratch.space
    after, before = space.pieces[own], space.pieces[twin if twin != NONE else own]
    for k in range(space.head.piece_count):
        if box_distance_squared(space.pieces[k], x, y) < widest * widest and k != own and k != twin:
            px, py = box_nearest(space.pieces[k], x, y)
            dx, dy = px - x, py - y
            if twin == NONE or (dx * before.ux + dy * before.uy > -_CONE and dx * after.ux + dy * after.uy < _CONE):
                _add_gap(state, own, k, x, y, px, py, norm(dx, dy) - after.half_depth)


@compiled
def _gaps_of_room(state: Record, room: int, first: int, widest: float) -> None:
    edges = state.outlines[room].edges
    for k in range(state.rooms[room].edge_count):
        edge, before = edges[k], edges[edges[k].previous]
        own, twin = first + k, first + edges[k].previous
        if edge.open and not before.open:
            _gaps_from_tip(state, twin, NONE, edge.x, edge.y, widest)
        elif before.open and not edge.open:
            _gaps_from_tip(state, own, NONE, edge.x, edge.y, widest)
        elif not edge.open:
            _add_gap(state, twin, own, edge.x, edge.y, edge.x, edge.y, 0.0)
            if before.ux * edge.uy < before.uy * edge.ux:
                _gaps_from_tip(state, own, twin, edge.x, edge.y, widest)


@compiled
def _gaps_from_fixture(state: Record, own: int, widest: float) -> None:
    space = state.scratch.space
    box = space.pieces[own]
    reach = widest + norm(box.half_width, box.half_depth)
    for k in range(space.head.piece_count):
        if k != own and box_distance_squared(space.pieces[k], box.x, box.y) < reach * reach:
            nearest, x, y = widest * widest, FAR, FAR
            for corner in range(4):
                cx, cy = box_corner(box, corner)
                distance = box_distance_squared(space.pieces[k], cx, cy)
                if distance < nearest:
                    nearest, x, y = distance, cx, cy
            if x < FAR:
                px, py = box_nearest(space.pieces[k], x, y)
                _add_gap(state, own, k, x, y, px, py, norm(px - x, py - y))


@compiled
def find_obstacles(state: Record, widest: float) -> None:
    """Fill the scratch space's pieces, and list the gaps between them that are narrower than `widest`."""
    space = state.scratch.space
    first_end, first_fixture = _add_pieces(state)
    state.scratch.gap_count = first = 0
    if state.marks.refused:
        return
    for r in range(space.head.room_count):
        _gaps_of_room(state, space.head.rooms[r], first, widest)
        first += state.rooms[space.head.rooms[r]].edge_count
    for k in range(first_end, first_fixture):
        for corner in range(2):
            x, y = box_corner(space.pieces[k], corner)
            _gaps_from_tip(state, k, NONE, x, y, widest)
    for k in range(first_fixture, space.head.piece_count):
        _gaps_from_fixture(state, k, widest)


@compiled
def clearance(space: Record, x: float, y: float) -> float:
    """The distance from a point to the nearest obstacle."""
    nearest = FAR
    for k in range(space.head.piece_count):
        distance = box_distance_squared(space.pieces[k], x, y)
        nearest = distance if distance < nearest else nearest
    return nearest**0.5
