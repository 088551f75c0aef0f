"""Put a changed plan into the State of its home, as if a search had come to it. It is then priced and judged alike."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import shapely

from improver.renovation.matching import Matching, same_door, same_fixture
from improver.search.archive import layout_of
from plans.editing.subdivision import axis, both_ways, ends, length, reversed_wall
from plans.errors import InputError
from plans.geometry.lines import Line
from plans.kernel.geometry import TOUCH
from plans.kernel.jit import Record
from plans.kernel.tables import BED, MAX_IN_ROOM, NONE
from plans.model.parts import rectangle
from plans.model.plan import Plan, Wall
from plans.packing.packed import PackedPlan

_IN_PLACE = 0.001  # m, as in the kernel's own comparison of walls
_CUT_PLAY = 0.004  # m: a counter that is shorter by less has not been cut
_PLACE = ("x", "y", "half_width", "half_depth", "alive")


def overlaps(wall: Wall, others: Iterable[Wall]) -> Iterator[tuple[float, int]]:
    """How much of a wall lies on each of some others that is built the same, with that other's place in the list."""
    line = axis(wall)
    for number, other in enumerate(others):
        if abs(line.across(other.start)) < _IN_PLACE and abs(line.across(other.end)) < _IN_PLACE:
            other = other if line.cosine(axis(other)) > 0 else reversed_wall(other)
            change = abs(wall.left_thickness - other.left_thickness) + abs(wall.right_thickness - other.right_thickness)
            shared = min(line.along(other.end), length(wall)) - max(line.along(other.start), 0.0)
            if shared > TOUCH and wall.open == other.open and (wall.open or change < _IN_PLACE):
                yield shared, number


class Transplant:
    """After this the home's State holds the changed plan, which must have the same floors.

    `is_settled` says whether the kernel takes it as it is. If not, the State is fit only to list the works from.
    `has_new_rooms` says whether it has any that a search could not have made, and that no criterion knows.
    """

    def __init__(self, home: PackedPlan, changed: Plan) -> None:
        self.home, self.source = home, PackedPlan(changed, home.frame)
        self._state, self._rows = home.state, self.source.state
        self._matching = Matching(home, self.source)
        self.has_new_rooms = False
        self._rooms = self._number_rooms()
        self._copy_rooms()
        self._copy_walls()
        self._copy_doors()
        self._copy_fixtures()
        self.is_settled = self._settle()

    def _number_rooms(self) -> dict[int, int]:
        """The home's number for each room of the changed plan."""
        rooms, count = self.home.rooms, len(self.home.plan.rooms)
        names, numbers = [room.name for room in rooms], {}
        for k, room in enumerate(self.source.plan.rooms):
            if room.name not in names:
                self._add_row("rooms")
                rooms.append(room)
                names.append(room.name)
                self.has_new_rooms = True
            numbers[k] = number = names.index(room.name)
            if number >= count and rooms[number] != room:
                rooms[number], self.has_new_rooms = room, True
        return numbers

    def _renumbered(self, faces: np.ndarray) -> list[int]:
        return [self._rooms.get(face, face) for face in faces.tolist()]

    def _add_row(self, table: str) -> int:
        number = int(self._state["counts"][table])
        if number == len(self._state[table]):
            raise InputError(f"The home and the change have too many {table} between them. Make a smaller change.")
        self._state["counts"][table] += 1
        return number

    def _copy_rooms(self) -> None:
        rows = self._state["rooms"][: len(self.home.rooms)]
        for name in ("alive", "side_count", "door_count", "fixture_count"):
            rows[name] = 0
        for theirs, ours in self._rooms.items():
            for name in ("alive", "floor", "type", "private", "level"):
                rows[ours][name] = self._rows["rooms"][theirs][name]

    def _copy_walls(self) -> None:
        """A wall that stands on one of the home's is as fixed as that one. Any other partition is new work."""
        state, counts = self._state, self._rows["counts"]
        old_rows, first_old, number = state["walls"][: state["counts"]["walls"]].copy(), 0, 0
        for table in ("vertices", "walls"):
            state[table][: counts[table]], state["counts"][table] = self._rows[table][: counts[table]], counts[table]
        for before, floor in zip(self.home.plan.floors, self.source.plan.floors, strict=True):
            for wall in floor.walls:
                row, (_, host) = state["walls"][number], max(overlaps(wall, before.walls), default=(0.0, NONE))
                row["faces"] = self._renumbered(row["faces"])
                if host != NONE:
                    for name in ("fixed", "pierceable", "party", "source"):
                        row[name] = old_rows[first_old + host][name]
                else:
                    is_a_partition = min(wall.left_face, wall.right_face) >= 0 and not row["step"]
                    row["fixed"], row["pierceable"], row["source"] = not is_a_partition, is_a_partition, NONE
                number += 1
            first_old += len(before.walls)

    def fixed_walls_changed(self) -> Iterator[tuple[str, Wall, float]]:
        """Each wall that no search could build or take down, with its floor and the length that is new or gone."""
        old = self._fixed_walls(self.home.plan, self._state["original"])
        new = self._fixed_walls(self.source.plan, self._state)
        for floor, before, after in zip(self.source.plan.floors, old, new, strict=True):
            for walls, others in ((before, after), (after, before)):
                same = {ends(each): each for each in both_ways(others)}
                for wall in walls:
                    beside = [same[ends(wall)]] if ends(wall) in same else others
                    if (rest := length(wall) - sum(shared for shared, _ in overlaps(wall, beside))) > 2 * _IN_PLACE:
                        yield floor.name, wall, rest

    @staticmethod
    def _fixed_walls(plan: Plan, layout: Record) -> list[list[Wall]]:
        flags = iter(layout["walls"]["fixed"])
        return [[wall for wall in floor.walls if next(flags)] for floor in plan.floors]

    def _copy_doors(self) -> None:
        home, rows = self.home, self._state["doors"]
        for number in range(len(home.doors)):
            rows[number]["alive"], rows[number]["altered"] = False, number not in home.steps
        for new, old in enumerate(self._matching.doors):
            number = self._add_row("doors") if old is None else old
            rows[number] = self._rows["doors"][new]
            rows[number]["rooms"] = self._renumbered(rows[number]["rooms"])
            rows[number]["parks"] = rows[number]["parks"] or self._parks(new, old)
            is_same = old is not None and same_door(home.doors[old], self.source.doors[new])
            rows[number]["altered"] = not is_same and new not in self.source.steps

    def _parks(self, new: int, old: int | None) -> bool:
        """A new sliding leaf needs a run of wall."""
        door = self.source.doors[new]
        is_old = old is not None and same_door(self.home.doors[old], door)
        return door.leaf == "sliding" and door.open_tip is not None and not is_old

    def _copy_fixtures(self) -> None:
        state, rows, matching = self._state, self._state["fixtures"], self._matching
        used = rows[: state["counts"]["fixtures"]]
        used["alive"], used["altered"] = False, True
        for new, old in enumerate(matching.fixtures):
            _, fixture, theirs = self.source.fixtures[new]
            _, before, ours = self.home.fixtures[old] if old is not None else (0, None, range(0))
            if old is not None and matching.is_piece(old, new):
                self._keep_what_is_covered(ours, fixture.outline, theirs)
            elif before and same_fixture(before, fixture) and len(ours) == len(theirs):
                for number, other in zip(ours, theirs, strict=True):
                    rows[number]["alive"], rows[number]["altered"] = True, False
                    rows[number]["room"] = self._rooms[self._rows["fixtures"][other]["room"]]
            else:
                for k, other in enumerate(theirs):
                    self._copy_fixture(self._rows["fixtures"][other], ours[k] if k < len(ours) else None)
        for number in np.flatnonzero(rows[: state["counts"]["fixtures"]]["alive"]).tolist():
            room = state["rooms"][rows[number]["room"]]
            if room["fixture_count"] < MAX_IN_ROOM:
                room["fixtures"][room["fixture_count"]] = number
                room["fixture_count"] += 1

    def _copy_fixture(self, model: Record, number: int | None) -> None:
        rows = self._state["fixtures"]
        if number is None:
            number = self._bed_that_was_placed(model)
        number = self._add_row("fixtures") if number is None else number
        was = rows[number].copy()
        rows[number] = model
        row = rows[number]
        row["room"], row["altered"] = self._rooms[model["room"]], True
        row["assumed"], row["owner"] = was["assumed"], was["owner"]
        for size in ("half_width", "half_depth"):  # which the kernel compares exactly
            row[size] = was[size] if abs(row[size] - was[size]) <= TOUCH else row[size]

    def _bed_that_was_placed(self, model: Record) -> int | None:
        """A plan from a search draws the bed that was placed for the verdict, and that is no work."""
        for number, row in enumerate(self._state["fixtures"][: self._state["counts"]["fixtures"]]):
            unlike = abs(row["half_width"] - model["half_width"]) + abs(row["half_depth"] - model["half_depth"])
            if row["assumed"] and not row["alive"] and model["type"] == BED and unlike <= TOUCH:
                return number
        return None

    def _keep_what_is_covered(self, numbers: Sequence[int], outline: shapely.Polygon, theirs: range) -> None:
        """Cut each rectangle of an L or a U down to what a piece of it still covers."""
        frame = self.home.frame
        piece = shapely.transform(outline, lambda points: np.array([frame.inward(each) for each in points]))
        for number in numbers:
            row, was = self._state["fixtures"][number], self._state["original"]["fixtures"][number]
            line = Line((was["x"], was["y"]), (was["ux"], was["uy"]))
            left = rectangle(line.origin, line.direction, 2 * was["half_width"], 2 * was["half_depth"]) & piece
            left = left.buffer(-_CUT_PLAY, join_style="mitre").buffer(_CUT_PLAY, join_style="mitre")
            if theirs and not left.is_empty:
                corners = [(line.along((x, y)), line.across((x, y))) for x, y in shapely.get_coordinates(left)]
                low, high = np.min(corners, axis=0), np.max(corners, axis=0)
                row["alive"], row["room"] = True, self._rooms[self._rows["fixtures"][theirs[0]]["room"]]
                row["altered"] = max((was["half_width"], was["half_depth"]) - (high - low) / 2) > _CUT_PLAY / 2
                if row["altered"]:
                    row["x"], row["y"] = line.at(*(low + high) / 2)
                    row["half_width"], row["half_depth"] = (high - low) / 2

    def _settle(self) -> bool:
        """Settling finds the new work and the outlines first. It may then refuse a part, or move it."""
        state, before = self._state, layout_of(self._state)
        is_settled = self.home.settle_afresh()
        for table in ("doors", "fixtures"):
            rows = state[table][: len(before[table])]
            is_settled &= all(np.array_equal(rows[name], before[table][name]) for name in _PLACE)
        if not is_settled:
            for table in ("doors", "fixtures"):
                state[table][: len(before[table])] = before[table]
            for name in ("fixtures", "fixture_count"):
                state["rooms"][name][: len(before["rooms"])] = before["rooms"][name]
        return bool(is_settled)
