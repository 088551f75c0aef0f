"""Free floor at a toilet, a bed and a kitchen's counters."""

from criteria.builtin.furnishing import depth_in_doorways
from criteria.builtin.reach import way_in
from criteria.context import Context
from criteria.criterion import Lacking, Measurement
from plans.config.parameters import Length, Names
from plans.kernel.geometry import FAR, box_overlap, clamp, fmax, fmin, from_local, set_box, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.measures.access import shortfall_to, space_of, space_shortfall
from plans.kernel.measures.free_floor import obstruction
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.records import as_box
from plans.kernel.tables import BED, COUNTER, NONE, TOILET

_BED_STEP = 0.3  # m between the places tried for a bed along a wall
_MOST_BED_STEPS = 8.0  # a longer wall is tried in longer steps
_ROUND_UP = 0.999  # added before `int`, to round up all but a trifle
_NO_BED = 2.0  # the lack where no wall takes a bed
_BEFORE_TOILET = 0.3  # m: where the way to a toilet ends if there is no room to transfer
_MOST_WAY_TO_TOILET = 1.0  # m: a greater shortfall on the way counts as this
_SHORTEST_RUN = 0.3  # m of a counter's front that are worth a passage
_RUN_HALF_DEPTH = 0.4  # m: a counter that is deeper than this and than its own width is a peninsula
_PLAY = 0.01  # m allowed in that comparison
_LENGTHWISE = 0.7  # the cosine above which two counters run the same way
_JOINED = 0.05  # counters this close are one, round a corner


@compiled
def _span_box(box: Record, frame: Record, start: float, end: float, near: float, far: float) -> None:
    """A box from `start` to `end` along a frame, and from `near` to `far` on its left."""
    x, y = from_local(frame, (start + end) / 2, (near + far) / 2)
    set_box(box, x, y, frame.ux, frame.uy, abs(end - start) / 2, (far - near) / 2)


@compiled
def _lack_beside_toilet(state: Record, fixture: int, hand: float, params: Record) -> float:
    """The floor lacking round a toilet. `hand` is 1 or -1, for the end of its frame at which `side` lies."""
    row, box = state.fixtures[fixture], state.scratch.claim
    frame, back = as_box(row), -row.half_depth
    edge = 0.0 if params.from_axis else row.half_width
    lack = 0.0
    if params.other_side > 0:
        depth = fmax(params.depth, 2 * row.half_depth)
        _span_box(box, frame, 0.0, -hand * (edge + params.other_side), back, back + depth)
        lack = obstruction(state, row.room, box, fixture, False)
    if params.side > 0:
        _span_box(box, frame, hand * edge, hand * (edge + params.side), back, back + params.depth)
        lack += obstruction(state, row.room, box, fixture, params.clear_of_swings)
    if params.front_depth > 0:
        flush = fmax(params.front_width / 2 - row.half_width - params.other_side, 0.0)
        best = FAR
        for share in (0.0, 0.5, 1.0):  # from centred on the toilet to flush with its other side
            middle = hand * flush * share
            start, end = middle - params.front_width / 2, middle + params.front_width / 2
            _span_box(box, frame, start, end, row.half_depth, row.half_depth + params.front_depth)
            best = fmin(best, obstruction(state, row.room, box, fixture, params.clear_of_swings))
        lack += best
    return lack


class ToiletTransfer(Lacking):
    """A toilet has `side` free on one side and `other_side` on the other, to `depth` from its back, and can be reached.

    Sides are measured from the pan, or `from_axis`. It may also need `front_width` by `front_depth` before it.
    """

    rooms: Names = ("bathroom", "wc")
    any: bool = True
    side: Length = 0.8
    other_side: Length = 0
    depth: Length = 1.3
    from_axis: bool = False
    front_width: Length = 0
    front_depth: Length = 0
    clear_of_swings: bool = True
    purpose = "so that there is room beside the toilet{place}"

    def subjects(self, context: Context) -> list[int]:
        rooms = [room for room in super().subjects(context) if "toilet" in context.fixtures_in(room)]
        if not rooms:
            context.note("The plan shows no toilet, so the space beside one was not judged.")
        return rooms

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        best, box = FAR, state.scratch.claim
        for k in range(state.rooms[room].fixture_count):
            fixture = state.rooms[room].fixtures[k]
            row = state.fixtures[fixture]
            if row.type != TOILET:
                continue
            for hand in (1.0, -1.0):
                lack = _lack_beside_toilet(state, fixture, hand, params)
                x, y = (box.x, box.y) if lack == 0 else from_local(as_box(row), 0.0, row.half_depth + _BEFORE_TOILET)
                lack += fmin(shortfall_to(state, state.person, room, x, y), _MOST_WAY_TO_TOILET)
                if lack < best:
                    best = lack
                    state.place.x, state.place.y = row.x, row.y
        return best

    def explain(self, measurement: Measurement) -> str:
        return f"the space to get to its toilet and transfer lacks {measurement.value:.2f} m in all"


@compiled
def _middle(width: float, lack: float) -> float:
    """How far from its fixture the middle of what there is of a passage lies."""
    return fmax((width - lack) / 2, TOLERANCE)


@compiled
def _way_to_passage(state: Record, room: int, x: float, y: float, lack: float) -> float:
    """The shortfall of the way to a point of a passage, without counting its own `lack` a second time."""
    way = shortfall_to(state, state.person, room, x, y) - lack
    bound = space_shortfall(state, state.person, room)
    return bound if way < bound + TOLERANCE else way


@compiled
def _record_place(place: Record, x: float, y: float, lack: float, way: float) -> float:
    """Keep what was found for the explanation, and return the whole lack."""
    place.x, place.y, place.figure, place.detail = x, y, lack, way
    return lack + way


def _with_way_in(measurement: Measurement, lacking: str, whole: str) -> str:
    found = lacking if measurement.figure or not measurement.detail else whole
    return f"{found}; {way_in(measurement.detail)}" if measurement.detail else found


@compiled
def _lack_round_bed(state: Record, room: int, bed: Record, fixture: int, hand: float, params: Record) -> float:
    """The floor lacking round a bed. `hand` is 1 or -1, for the end of its frame at which `side` lies."""
    box = state.scratch.claim
    start, end = -bed.half_width - params.other_side, bed.half_width + params.side
    _span_box(box, bed, hand * start, hand * end, -bed.half_depth, bed.half_depth + params.foot)
    return obstruction(state, room, box, fixture, False)


@compiled
def _way_to_bed(state: Record, room: int, bed: Record, hand: float, lack: float, params: Record) -> float:
    """The shortfall of the way to a bed's wider side, or else its foot. The narrower side may be for a helper alone."""
    width = fmax(params.side, params.other_side)
    sign = hand if params.side >= params.other_side else -hand
    if width > 0:
        x, y = from_local(bed, sign * (bed.half_width + _middle(width, lack)), 0.0)
    else:
        x, y = from_local(bed, 0.0, bed.half_depth + _middle(params.foot, lack))
    return _way_to_passage(state, room, x, y, lack)


@compiled
def _lack_with_any_bed(state: Record, room: int, params: Record) -> float:
    """The least lack of a bed that the plan does not show. Its head is tried along each wall, both ways round."""
    bed = state.scratch.run
    span = params.width + params.side + params.other_side
    bound = space_shortfall(state, state.person, room)
    best = _NO_BED + bound
    state.place.figure, state.place.detail = _NO_BED, bound
    for k in range(state.rooms[room].edge_count):
        edge = state.outlines[room].edges[k]
        if edge.open or edge.length <= params.width:
            continue
        spare, overrun = fmax(edge.length - span, 0.0), fmin(edge.length - span, 0.0)
        steps = int(fmin(spare / _BED_STEP + _ROUND_UP, _MOST_BED_STEPS))
        for step in range(steps + 1):
            offset = spare * step / fmax(float(steps), 1.0)
            for hand in (1.0, -1.0):
                # On a wall that is too short, it is `side` that runs past the corner.
                start = offset + params.other_side if hand > 0 else offset + params.side + overrun
                x, y = from_local(edge, start + params.width / 2, params.length / 2)
                set_box(bed, x, y, edge.ux, edge.uy, params.width / 2, params.length / 2)
                lack = fmax(depth_in_doorways(state, room, bed) - TOLERANCE, 0.0)
                if lack + bound < best:
                    lack += _lack_round_bed(state, room, bed, NONE, hand, params)
                way = _way_to_bed(state, room, bed, hand, lack, params) if lack + bound < best else bound
                if lack + way < best:
                    best = _record_place(state.place, x, y, lack, way)
                    if best <= bound:
                        return best
    return best


class BedSpace(Lacking):
    """A bed has `side` free along one side, `other_side` along the other and `foot` at its foot.

    The occupant gets to the wider side. Where the plan shows no bed, one of `width` by `length` must fit with its
    head to a wall, clear of the doors.
    """

    rooms: Names = ("bedroom", "room")
    any: bool = True
    width: Length = 1.4
    length: Length = 1.9
    side: Length = 0.9
    other_side: Length = 0
    foot: Length = 0
    purpose = "so that there is room round the bed{place}"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        best = FAR
        for k in range(state.rooms[room].fixture_count):
            fixture = state.rooms[room].fixtures[k]
            row = state.fixtures[fixture]
            if row.type != BED:
                continue
            for hand in (1.0, -1.0):
                lack = _lack_round_bed(state, room, as_box(row), fixture, hand, params)
                way = _way_to_bed(state, room, as_box(row), hand, lack, params) if lack < best else 0.0
                if lack + way < best:
                    best = _record_place(state.place, row.x, row.y, lack, way)
        return best if best < FAR else _lack_with_any_bed(state, room, params)

    def explain(self, measurement: Measurement) -> str:
        sides = " and ".join(f"{side:.2f}" for side in (self.side, self.other_side) if side)
        foot = f" and {self.foot:.2f} m at its foot" if self.foot else ""
        bed = f"a bed with {sides or '0'} m beside it{foot}"
        return _with_way_in(measurement, f"lacks {measurement.figure:.2f} m for {bed}", f"has room for {bed}")


@compiled
def _open_front(state: Record, room: int, fixture: int) -> tuple[float, float]:
    """The stretch of a counter's front that no run round the corner stands before."""
    row, head = state.fixtures[fixture], space_of(state, room).head
    start, end = -row.half_width, row.half_width
    for r in range(head.room_count):
        for k in range(state.rooms[head.rooms[r]].fixture_count):
            other = state.fixtures[state.rooms[head.rooms[r]].fixtures[k]]
            along, left = to_local(as_box(row), other.x, other.y)
            lengthwise = abs(other.ux * row.ux + other.uy * row.uy) > _LENGTHWISE
            reach = other.half_width if lengthwise else other.half_depth
            ahead = left + (other.half_depth if lengthwise else other.half_width) > row.half_depth + _JOINED
            if other.type == COUNTER and ahead and box_overlap(as_box(row), as_box(other)) > -_JOINED:
                if along > 0:
                    end = fmin(end, along - reach)
                else:
                    start = fmax(start, along + reach)
    return start, end


class KitchenPassage(Lacking):
    """The occupant gets to `width` of free floor all along the front of each counter that stands against a wall."""

    rooms: Names = ("kitchen", "main")
    width: Length = 1.2
    clear_of_swings: bool = False
    purpose = "so that there is room before the counters{place}"

    def subjects(self, context: Context) -> list[int]:
        rooms = [room for room in super().subjects(context) if "counter" in context.fixtures_in(room)]
        if not rooms:
            context.note("The plan shows no kitchen counter, so the passage before one was not judged.")
        return rooms

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        worst, box = 0.0, state.scratch.claim
        for k in range(state.rooms[room].fixture_count):
            fixture = state.rooms[room].fixtures[k]
            row = state.fixtures[fixture]
            is_run = (
                row.type == COUNTER and row.backed and row.half_depth < fmax(row.half_width, _RUN_HALF_DEPTH) + _PLAY
            )
            start, end = _open_front(state, room, fixture) if is_run else (0.0, 0.0)
            if end - start >= _SHORTEST_RUN:
                inset = clamp((end - start) / 4, 0.0, _JOINED)
                _span_box(box, as_box(row), start + inset, end - inset, row.half_depth, row.half_depth + params.width)
                lack = obstruction(state, room, box, fixture, params.clear_of_swings)
                x, y = from_local(as_box(row), (start + end) / 2, row.half_depth + _middle(params.width, lack))
                way = _way_to_passage(state, room, x, y, lack)
                if lack + way > worst:
                    worst = _record_place(state.place, box.x, box.y, lack, way)
        return worst

    def explain(self, measurement: Measurement) -> str:
        passage = f"the passage of {self.width:.2f} m before its counters"
        return _with_way_in(measurement, f"{passage} lacks {measurement.figure:.2f} m", f"has {passage}")
