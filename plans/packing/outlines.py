"""Rooms' real outlines, from the kernel, as shapely polygons."""

import shapely
from shapely import LinearRing, Polygon

from plans.kernel.jit import Native, Record, compiled
from plans.kernel.journal import begin, set_add
from plans.kernel.layout.outline import find_outline
from plans.kernel.layout.rings import find_rings
from plans.kernel.tables import STATE, new_state
from plans.model.plan import Floor
from plans.packing.frame import Frame
from plans.packing.walls import pack_walls


@compiled
def _outline_afresh(state: Record, room: int) -> bool:
    begin(state)
    for wall in range(state.counts.walls):
        set_add(state.marks.walls, wall)
    rings = find_rings(state, room)
    return rings > 0 and find_outline(state, room, rings)


outline_afresh = Native(_outline_afresh, bool, STATE, int)


def room_outlines(floor: Floor) -> list[Polygon | None]:
    """Each room's outline at the faces of its walls, or None where its walls bound no proper floor."""
    state, frame = new_state(), Frame.of(floor.walls)
    pack_walls(state, [floor], frame)
    return [outline_of(state, k, frame) if outline_afresh(state, k) else None for k in range(len(floor.rooms))]


def outline_of(state: Record, room: int, frame: Frame) -> Polygon:
    """A room's outline as the State has it, in the user's coordinates."""
    edges = state["outlines"][room]["edges"][: state["rooms"][room]["edge_count"]]
    rings, corners = [], []
    for k, (x, y, following) in enumerate(edges[["x", "y", "next"]].tolist()):
        corners.append(frame.outward(x, y))
        if following < k:
            rings.append(LinearRing(corners))
            corners = []
    shell, *holes = sorted(rings, key=lambda ring: not ring.is_ccw)
    outline = Polygon(shell, holes)
    if outline.is_valid:
        return outline
    # A ring that touches itself at a point is a hole to shapely.
    return max(shapely.get_parts(shapely.make_valid(outline, method="structure")), key=lambda part: part.area)
