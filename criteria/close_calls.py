"""Where a verdict leans on a measure that nobody has taken, or on one that may be out by more than its margin."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from criteria.builtin.doorways import DoorWidth
from criteria.builtin.heights import EntranceWidth
from criteria.evaluator import Evaluator
from plans.driving.free_floor import ENTRANCE_PLAY
from plans.errors import InputError
from plans.kernel.jit import Record
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import ORDINARY
from plans.model.doubts import Doubt
from plans.model.parts import DOOR_FRAME, Door
from plans.model.plan import Floor, Plan, Wall
from plans.packing.packed import PackedPlan

if TYPE_CHECKING:
    from criteria.verdict import Finding

_FRAME_SPREAD = 0.05  # m more than a usual frame that a thick lining or leaf may take
_SELDOM_ENTERED = ("storage", "balcony", "other")


def assumed_clear_widths(evaluator: Evaluator) -> Iterator[Doubt]:
    """One doubt for all the doors that only just pass, and whose clear width the plan does not give."""
    packed = evaluator.packed
    close = []
    for number, door in enumerate(packed.doors):
        row = packed.state["doors"][number]
        rooms = [packed.rooms[room] for room in row["rooms"].tolist() if room >= 0]
        stays = row["alive"] and not row["altered"] and number not in packed.steps
        is_used = door.entrance or (len(rooms) == 2 and not any(room.type in _SELDOM_ENTERED for room in rooms))
        if stays and is_used and door.stated_clear_width is None:
            spare = door.clear_width - _needed_at(evaluator, number, door)
            if -TOLERANCE <= spare < _FRAME_SPREAD - TOLERANCE:
                close.append((row, _door_words(door, [room.name for room in rooms], spare)))
    if close:
        yield Doubt(
            f"The plan gives no clear width for {'; '.join(words for _, words in close)}. It was taken to be the "
            f"opening less {DOOR_FRAME} m. Measure from the open leaf to the frame, and give that as `clear_width`.",
            *_place_of(packed, close[0][0]),
        )


def _needed_at(evaluator: Evaluator, number: int, door: Door) -> float:
    state = evaluator.packed.state
    rules = [each.criterion for each in evaluator.profile.requirements if each.role != "wish" and not each.or_no_worse]
    needs = [each.clear or 0.0 for each in rules if isinstance(each, EntranceWidth if door.entrance else DoorWidth)]
    for body in (body for body in range(state["body_count"]) if body != ORDINARY):
        sizes = state["bodies"][body]
        needs.append(sizes["width"] + ENTRANCE_PLAY if door.entrance and sizes["width"] else sizes["door"])
        needs += state["access"][body]["landings"][2 * number : 2 * number + 2]["least_clear"].tolist()
    return max(needs)


def _door_words(door: Door, rooms: list[str], spare: float) -> str:
    name = "the entrance" if door.entrance else f"the door between {' and '.join(rooms)}"
    return f"{name}, which passes by {max(spare, 0.0):.2f} m"


def _place_of(packed: PackedPlan, row: Record) -> tuple[tuple[float, float], str]:
    return packed.frame.outward(row["x"], row["y"]), packed.plan.floors[row["floor"]].name


def tightened(plan: Plan, by: float) -> tuple[PackedPlan, list[str]]:
    """The plan with each room and each door narrower by some metres, as it may be if its measures are out.

    A room with a very short edge may have no outline once its walls are thicker. It is left as it is, and named.
    """
    names = [room.name for room in plan.rooms]
    with suppress(InputError):
        return _with_narrower(plan, names, by), []
    packed, narrowed = _with_narrower(plan, [], by), list[str]()
    for name in names:
        with suppress(InputError):
            packed = _with_narrower(plan, [*narrowed, name], by)
            narrowed.append(name)
    return packed, [name for name in names if name not in narrowed]


def _with_narrower(plan: Plan, rooms: list[str], by: float) -> PackedPlan:
    floors = tuple(_tightened_floor(floor, rooms, by) for floor in plan.floors)
    return PackedPlan(replace(plan, floors=floors, accuracy=None))


def _tightened_floor(floor: Floor, rooms: list[str], by: float) -> Floor:
    growth = {face: by / 2 for face, room in enumerate(floor.rooms) if room.name in rooms}

    def thickened(wall: Wall) -> Wall:
        if wall.open:
            return wall
        left, right = growth.get(wall.left_face, 0.0), growth.get(wall.right_face, 0.0)
        return replace(wall, left_thickness=wall.left_thickness + left, right_thickness=wall.right_thickness + right)

    doors = [replace(door, depth=door.depth + by, stated_clear_width=door.clear_width - by) for door in floor.doors]
    return replace(floor, walls=tuple(map(thickened, floor.walls)), doors=tuple(doors))


def measures_to_check(findings: Sequence["Finding"], if_tighter: Sequence["Finding"], by: float) -> Iterator[Doubt]:
    """What fails by less than the plan's accuracy, and what passes but would fail in the tightened plan."""
    failing = {(each.criterion, each.person) for each in findings if each.fails}
    # Where the planner is stopped by a lack that the conditions have seen too, the miss holds it twice.
    close = [(each, "This fails only just:") for each in findings if each.fails and each.miss < 2 * by]
    newly = (each for each in if_tighter if each.fails and (each.criterion, each.person) not in failing)
    close += [(each, f"This passes only just. With {by:.2f} m less,") for each in newly]
    one_a_room = {(each.room, words): each for each, words in reversed(close)}
    for (_, words), each in reversed(one_a_room.items()):
        text = f"{words} {each}. The plan's measures may be out by {by:.2f} m, so check this one with a tape."
        yield Doubt(text, each.place, each.floor)
