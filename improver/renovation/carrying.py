"""Make a correction of the home in the plan of a proposal too, if it does not touch the works."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

import shapely
from shapely import LineString, Polygon

from improver.renovation.matching import Matching, named_like, renamed, same_door, same_fixture, same_opening
from plans.editing.subdivision import cells_of, ends, label_under, reversed_wall, straightened, thickness, with_walls
from plans.editing.walls import with_zones_rehoused
from plans.errors import InputError
from plans.geometry.faces import COINCIDENT, Segment, node
from plans.model.parts import Door, Fixture
from plans.model.plan import OUTSIDE, Floor, Plan, Room, Wall
from plans.packing.packed import PackedPlan

Part = TypeVar("Part")
Shapes = dict[str, list[shapely.Geometry]]  # by floor
_TOUCHING = 0.01  # m
_DOOR_TRAITS = ("entrance", "locked", "threshold", "step")


class Touched(InputError):
    def __init__(self) -> None:
        super().__init__("The correction touches the works of this proposal. Search again.")


def corrected_alike(home: Plan, corrected: Plan, proposed: Plan) -> Plan:
    """A merge of three plans: each part is as the correction has it, or else as the proposal has."""
    proposed, named = named_like(proposed, home), named_like(home, corrected)
    names = {old.name: new.name for old, new in zip(home.rooms, named.rooms, strict=True)}
    floors = {old.name: new.name for old, new in zip(home.floors, named.floors, strict=True)}
    return _Merge(named, corrected, renamed(proposed, floors, names)).plan()


def _merged(old: Any, corrected: Any, proposed: Part, names: Sequence[str] = ()) -> Part:
    """The proposal's part, with each field that only the correction has changed."""
    names = names or [each.name for each in fields(old)]
    return replace(proposed, **{n: getattr(corrected, n) for n in names if getattr(proposed, n) == getattr(old, n)})  # type: ignore[type-var]


class _Merge:
    def __init__(self, home: Plan, corrected: Plan, proposed: Plan) -> None:
        self._plans = home, corrected, proposed
        self._packs = [PackedPlan(each) for each in self._plans]
        self._by_correction = Matching(self._packs[0], self._packs[1])
        self._by_works = Matching(self._packs[0], self._packs[2])
        self._corrections: Shapes = defaultdict(list)
        self._works: Shapes = defaultdict(list)

    def plan(self) -> Plan:
        home, corrected, proposed = self._plans
        if [floor.name for floor in home.floors] != [floor.name for floor in proposed.floors]:
            raise Touched
        doors = self._parts("doors", self._doors, same_door, self._door)
        fixtures = self._parts("fixtures", self._fixtures, same_fixture, self._fixture)
        known = {old.name: (old, new) for old, new in zip(home.floors, proposed.floors, strict=True)}
        floors = [
            self._floor(known[f.name][0], f, known[f.name][1]) if f.name in known else f for f in corrected.floors
        ]
        for name, works in self._works.items():
            is_gone = name not in [floor.name for floor in floors]
            if works and (
                is_gone or shapely.union_all(works).dwithin(shapely.union_all(self._corrections[name]), _TOUCHING)
            ):
                raise Touched
        floors = [replace(each, doors=tuple(doors[each.name]), fixtures=tuple(fixtures[each.name])) for each in floors]
        return replace(corrected, floors=tuple(floors), links=self._links())

    @staticmethod
    def _doors(packed: PackedPlan) -> list[tuple[str, Any]]:
        """Each with its floor's name. One that stands for a step is None."""
        floors = [packed.plan.floors[level].name for level in packed.state["doors"]["floor"][: len(packed.doors)]]
        return [(floors[k], None if k in packed.steps else door) for k, door in enumerate(packed.doors)]

    @staticmethod
    def _fixtures(packed: PackedPlan) -> list[tuple[str, Any]]:
        return [(packed.plan.floors[level].name, fixture) for level, fixture, _ in packed.fixtures]

    def _parts(
        self,
        table: str,
        listed: Callable[[PackedPlan], list[tuple[str, Any]]],
        is_same: Callable[[Any, Any], bool],
        merged: Callable[[Any, Any, Any], Any],
    ) -> dict[str, list[Any]]:
        """The doors or the fixtures of each floor, in the corrected home's order, and then the proposal's new ones."""
        home, corrected, proposed = map(listed, self._packs)
        were, made_from = getattr(self._by_correction, table), getattr(self._by_works, table)
        for parts, origins, shapes in ((corrected, were, self._corrections), (proposed, made_from, self._works)):
            kept = {
                k: old
                for k, old in enumerate(origins)
                if old is not None and parts[k][1] and is_same(home[old][1], parts[k][1])
            }
            changed = [each for k, each in enumerate(parts) if k not in kept]
            for floor, part in changed + [each for k, each in enumerate(home) if k not in kept.values()]:
                shapes[floor] += [part.outline] if part else []
        result = defaultdict(list)
        for (floor, part), old in zip(corrected, were, strict=True):
            if part and (old is None or not is_same(home[old][1], part)):
                result[floor].append(part)
            elif part:
                for name, made in (each for each, origin in zip(proposed, made_from, strict=True) if origin == old):
                    result[name].append(merged(home[old][1], part, made))
        for (floor, part), old in zip(proposed, made_from, strict=True):
            result[floor] += [part] if part and old is None else []
        return result

    @staticmethod
    def _door(old: Door, corrected: Door, proposed: Door) -> Door:
        is_untouched = same_door(old, proposed) and old.depth == proposed.depth
        return _merged(
            old, corrected, proposed, (*_DOOR_TRAITS, "stated_clear_width", "depth") if is_untouched else _DOOR_TRAITS
        )

    @staticmethod
    def _fixture(old: Fixture, corrected: Fixture, proposed: Fixture) -> Fixture:
        return _merged(old, corrected, proposed, ("locked", "facing")) if same_fixture(old, proposed) else proposed

    def _links(self) -> tuple[Any, ...]:
        home, corrected, proposed = (each.links for each in self._plans)
        if len(proposed) < len(home) or (len(corrected) < len(home) and proposed[: len(home)] != home):
            raise Touched
        kept = map(_merged, home, corrected, proposed) if len(corrected) >= len(home) else corrected
        return *kept, *corrected[len(home) :], *proposed[len(home) :]

    def _floor(self, home: Floor, corrected: Floor, proposed: Floor) -> Floor:
        walls = self._walls(home, corrected, proposed)
        labels, rooms = _Labels(home, corrected, proposed), self._rooms(corrected, proposed)
        try:
            floor = with_walls(corrected, walls, lambda faces: [labels.of(face, rooms) for face in faces], rooms)
        except ValueError:
            raise Touched from None

        def has(floor: Floor, window: Any) -> bool:
            return any(same_opening(window, each) for each in floor.windows)

        for other, shapes in ((corrected, self._corrections), (proposed, self._works)):
            shapes[home.name] += [w.outline for w in (*home.windows, *other.windows) if has(home, w) != has(other, w)]
        windows = [each for each in corrected.windows if has(proposed, each) or not has(home, each)]
        windows += [each for each in proposed.windows if not has(home, each)]
        return with_zones_rehoused(replace(floor, windows=tuple(windows)))

    def _rooms(self, corrected: Floor, proposed: Floor) -> list[Room]:
        old, new = ({room.name: room for room in plan.rooms} for plan in self._plans[:2])
        kept = [_merged(old[r.name], new[r.name], r) if r.name in old and r.name in new else r for r in proposed.rooms]
        return kept + [room for room in corrected.rooms if room.name not in old]

    def _walls(self, home: Floor, corrected: Floor, proposed: Floor) -> list[Wall]:
        """All three are cut at one another's ends, so that they can be compared piece by piece."""
        floors = proposed, corrected, home
        chains = iter(node([ends(wall) for floor in floors for wall in floor.walls], COINCIDENT))
        made, new, old = ({piece: wall for wall in floor.walls for piece in next(chains)} for floor in floors)
        walls, seen = [], set()
        for piece in (*made, *new, *old):
            if frozenset(piece) in seen:
                continue
            seen.add(frozenset(piece))
            was, now, then = (_piece(each, piece) for each in (old, new, made))
            for other, shapes in ((now, self._corrections), (then, self._works)):
                if _build(other) != _build(was):
                    half = max(thickness(each) for each in (was, other) if each) / 2
                    shapes[home.name].append(LineString(piece).buffer(half + COINCIDENT, cap_style="flat"))
            wall = then if _build(now) == _build(was) else now
            if wall and was and now and _build(wall) == _build(was):
                wall = _merged(was, now, wall, ("bearing", "party", "locked"))
            walls += [wall] if wall else []
        corners = {point for wall in proposed.walls for point in ends(wall)}
        return straightened(walls, sorted({point for wall in walls for point in ends(wall)} - corners))


class _Labels:
    """Says which room a face of the merged walls is."""

    def __init__(self, *floors: Floor) -> None:
        self._cells = [(floor, cells_of(floor)) for floor in floors]

    def of(self, face: Polygon, rooms: Sequence[Room]) -> int:
        labels = ((floor, label_under(face, cells)) for floor, cells in self._cells)
        was, now, then = (floor.rooms[label].name if label >= 0 else label for floor, label in labels)
        chosen = then if now == was else now
        return chosen if isinstance(chosen, int) else [room.name for room in rooms].index(chosen)


def _piece(walls: dict[Segment, Wall], piece: Segment) -> Wall | None:
    """The length of wall there, turned the piece's way and with no faces."""
    wall = walls.get(piece) or (piece[::-1] in walls and reversed_wall(walls[piece[1], piece[0]]))
    return replace(wall, start=piece[0], end=piece[1], left_face=OUTSIDE, right_face=OUTSIDE) if wall else None


def _build(wall: Wall | None) -> tuple[float, ...]:
    if wall is None:
        return ()
    return (0.0,) if wall.open else (round(wall.left_thickness, 4), round(wall.right_thickness, 4))
