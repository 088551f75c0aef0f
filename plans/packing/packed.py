"""A Plan loaded into a State, with what is needed to get a Plan back."""

from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from plans.errors import InputError
from plans.geometry.steps import step_doorways
from plans.kernel.jit import Record
from plans.kernel.layout.loading import mark_everything, record_input_tolerances, settle_move
from plans.kernel.tables import CORRIDOR, LAYOUT_FIELDS, new_state
from plans.model.fixture_types import FIXTURE_TYPES, FixtureType
from plans.model.limits import MAX_FIXTURES, MAX_ROOMS
from plans.model.parts import Door, Fixture
from plans.model.plan import Plan, Room
from plans.packing.frame import Frame
from plans.packing.outlines import outline_of
from plans.packing.parts import FloorPacker, add_link
from plans.packing.walls import pack_walls

_SPARE_CORRIDORS = 4
_PARTITION = 0.1  # m: the thickness of a new wall


class PackedPlan:
    """Rooms are numbered through the floors in order. A few spare corridors follow, for operators to bring to life."""

    def __init__(self, plan: Plan, frame: Frame | None = None) -> None:
        self.plan, self.state = plan, new_state()
        self.frame = frame or Frame.of(wall for floor in plan.floors for wall in floor.walls)
        self.rooms = [*plan.rooms, *self._spare_corridors()]
        self.doors: list[Door] = []
        self.steps: set[int] = set()  # the numbers of the doors that stand for steps in open boundaries
        self.fixtures: list[tuple[int, Fixture, range]] = []  # each with its floor and its rows
        pack_walls(self.state, plan.floors, self.frame)
        self.state["rooms"]["type"][len(plan.rooms) : len(self.rooms)] = CORRIDOR
        self.state["counts"]["rooms"] = len(self.rooms)
        self.state["partition"] = _PARTITION
        self._settle_input()  # the parts find their rooms by the rooms' outlines
        self._pack_parts()
        record_input_tolerances(self.state)
        # Settling compares the parts with `original`, and also fills in the rooms' lists of doors, so copy twice.
        copy_layout(self.state["original"], self.state)
        self._settle_input()
        copy_layout(self.state["original"], self.state)

    def outline(self, room: int) -> Polygon:
        """A room's outline as it is now."""
        return outline_of(self.state, room, self.frame)

    def furniture_row(self, kind: FixtureType, owner: int) -> int:
        """The number of the row for a piece of furniture that the input does not draw. A new row is in no room."""
        count, table = int(self.state["counts"]["fixtures"]), self.state["fixtures"]
        for number in range(count):
            if table[number]["assumed"] and table[number]["owner"] == owner:
                return number
        if count == MAX_FIXTURES:
            raise InputError(f"The plan has {MAX_FIXTURES} fixtures, so no {kind} can be added. Leave some out.")
        table[count] = np.zeros((), table.dtype)
        table[count]["type"], table[count]["assumed"], table[count]["owner"] = FIXTURE_TYPES.index(kind), True, owner
        self.state["counts"]["fixtures"] += 1
        return count

    def is_alive(self, room: int) -> bool:
        return bool(self.state["rooms"][room]["alive"])

    @cached_property
    def diameter(self) -> float:
        """The longest straight distance between two corners of the dwelling."""
        corners = shapely.multipoints([p for floor in self.plan.floors for w in floor.walls for p in (w.start, w.end)])
        hull = shapely.get_coordinates(corners.convex_hull)
        return float(np.linalg.norm(hull[:, None] - hull[None], axis=2).max())

    def settle_afresh(self) -> bool:
        """Work out all the rooms again, as the start of a move that has touched everything."""
        mark_everything(self.state)
        return settle_move(self.state, 0, 0)

    def _settle_input(self) -> None:
        if not self.settle_afresh():
            raise InputError("The plan's walls, doors and fixtures do not bound proper rooms. Check it for overlaps.")

    def _spare_corridors(self) -> list[Room]:
        taken = {room.name.casefold() for room in self.plan.rooms}
        names = [name for k in range(1, len(taken) + _SPARE_CORRIDORS + 1) if (name := f"corridor {k}") not in taken]
        return [Room(name=name, type="corridor") for name in names[: min(_SPARE_CORRIDORS, MAX_ROOMS - len(taken))]]

    def _pack_parts(self) -> None:
        packers = {}
        first_room = first_fixture = 0
        for level, floor in enumerate(self.plan.floors):
            outlines = {room: self.outline(room) for room in range(first_room, first_room + len(floor.rooms))}
            first_room += len(floor.rooms)
            packers[floor.name] = packer = FloorPacker(self.state, self.frame, level, floor, outlines)
            for door in floor.doors:
                packer.add_door(door)
                self.doors.append(door)
            for doorway in step_doorways(floor):
                packer.add_door(doorway)
                self.steps.add(len(self.doors))
                self.doors.append(doorway)
            for window in floor.windows:
                packer.add_window(window)
            for fixture in floor.fixtures:
                count = packer.add_fixture(fixture)
                self.fixtures.append((level, fixture, range(first_fixture, first_fixture + count)))
                first_fixture += count
        for link in self.plan.links:
            add_link(link, packers[link.from_floor], packers[link.to_floor])


def copy_layout(target: Record, source: Record) -> None:
    """Copy the walls, rooms and parts between a State and the layouts that it keeps."""
    target["counts"] = source["counts"]
    for table in LAYOUT_FIELDS.keys() - {"counts"}:
        count = source["counts"][table]
        # As bytes, since numpy would copy the rows a field at a time.
        target[table][:count].view(np.uint8)[:] = source[table][:count].view(np.uint8)
