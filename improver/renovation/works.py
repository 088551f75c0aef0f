"""The list of works that lead from the input to the plan in a State. Its prices are those that the search used."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from criteria.builtin.costs import door_price, fixture_price
from criteria.context import Prices
from plans.kernel.geometry import FAR, TOUCH
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.layout.changes import length_standing
from plans.kernel.layout.wall_faces import setting_out
from plans.kernel.tables import STATE
from plans.model.fixture_types import FIXTURE_TRAITS, FIXTURE_TYPES
from plans.model.parts import LEAVES, Point
from plans.packing.packed import PackedPlan

_STANDING, _DOOR_PRICE, _FIXTURE_PRICE, _SETTING_OUT = range(4)
_SPANS = ("west", "east"), ("south", "north")
_TRIFLE = 0.005  # m: no line is worth writing for less
_NO_LENGTH = 5e-5  # m
_DOOR_PLAY = 0.005  # m: a door whose centre shifts this much more than its resizing explains has moved
_SAME_WALL = 0.9  # the cosine above which a fixture has not turned
_LEAF_WORDS = {"swing": "swinging", "sliding": "sliding", "none": "with no leaf"}


@dataclass(frozen=True, kw_only=True)
class Work:
    """A work is one line for a builder to price.

    Attributes:
        kind: What is done, such as "wall_down" or "door_widened". docs/renovation.md lists the kinds.
        description: The same in words, with its sizes.
        rooms: The names of the rooms that the work is in.
        floor: The name of their floor.
        place: Where on the plan the work is.
        quantity: Metres for a wall or a boundary, and otherwise 1.
        price: What the work costs.
        details: The figures in the description, by name.
    """

    kind: str
    description: str
    rooms: tuple[str, ...]
    floor: str
    place: Point
    quantity: float
    price: float
    details: Mapping[str, Any] = field(default_factory=dict, compare=False)

    @property
    def is_a_length(self) -> bool:
        """Whether the quantity is in metres."""
        return self.kind in ("wall_down", "wall_built", "boundary")

    def __str__(self) -> str:
        return f"{' / '.join(self.rooms)}: {self.description}"


@compiled
def _figure(state: Record, which: int, number: int, prices: Record) -> float:
    # One entry point, since each would be compiled apart.
    if which == _STANDING:
        return length_standing(state, number)
    if which == _DOOR_PRICE:
        return door_price(state, number, prices)
    if which == _FIXTURE_PRICE:
        return fixture_price(state, number, prices)
    room, _, clear = setting_out(state, number)
    state.place.detail = room
    return clear


kernel_figure = Native(_figure, float, STATE, int, int, Prices().as_record().dtype)


def list_works(packed: PackedPlan, prices: Prices) -> tuple[Work, ...]:
    """The works in the order of the trades: what comes down, what goes up, doors, fixtures."""
    take_off = _TakeOff(packed, prices)
    walls = [*_summed(take_off.walls_down()), *take_off.walls_built(), *_summed(take_off.boundaries())]
    works = [
        *(wall for wall in walls if wall.quantity >= _TRIFLE),
        *take_off.doors(),
        *take_off.fixtures(),
        *take_off.rooms(),
    ]
    return tuple(replace(work, quantity=round(work.quantity, 4), price=round(work.price, 2)) for work in works)


def _summed(works: Iterable[Work]) -> list[Work]:
    """Join like lengths between the same rooms into one line, and put its length into the `{}` of its description."""
    lines: dict[tuple[object, ...], Work] = {}
    for work in sorted(works, key=lambda work: -work.quantity):
        key = work.rooms, work.description
        line = lines.get(key, replace(work, quantity=0.0, price=0.0))
        lines[key] = replace(line, quantity=line.quantity + work.quantity, price=line.price + work.price)
    return [replace(line, description=line.description.format(f"{line.quantity:.2f} m")) for line in lines.values()]


class _TakeOff:
    """Reads each kind of work off a State, as a quantity surveyor takes quantities off a drawing."""

    def __init__(self, packed: PackedPlan, prices: Prices) -> None:
        self.packed, self.state = packed, packed.state
        self.prices, self._prices = prices, prices.as_record()

    def walls_down(self) -> Iterator[Work]:
        for number, old in enumerate(self.state["old_walls"][: self.state["old_wall_count"]]):
            length = 0.0 if old["open"] else old["length"] - self._figure(_STANDING, number)
            if length > _NO_LENGTH:
                text = f"take down {{}} of partition {old['thickness'].sum() * 1000:.0f} mm thick"
                if old["thick"]:
                    text += " (priced higher: it may bear, and the plan does not say)"
                price = length * (self.prices.thick_wall_down if old["thick"] else self.prices.wall_down)
                middle = old["x"] + old["ux"] * old["length"] / 2, old["y"] + old["uy"] * old["length"] / 2
                details = {"millimetres": round(old["thickness"].sum() * 1000), "may_bear": bool(old["thick"])}
                yield replace(self._work("wall_down", text, old["faces"], middle, price, length), details=details)

    def walls_built(self) -> Iterator[Work]:
        for number, wall, middle in self._walls_with("built"):
            text = f"build {wall['built']:.2f} m of partition {wall['thickness'].sum() * 1000:.0f} mm thick"
            details: dict[str, Any] = {"millimetres": round(wall["thickness"].sum() * 1000)}
            if (clear := self._figure(_SETTING_OUT, number)) < FAR:
                room = self.packed.rooms[int(self.state["place"]["detail"])].name
                text += f", {clear:.2f} m clear of the wall opposite in {room}"
                details |= {"clear": clear, "room": room}
            price = wall["built"] * self.prices.wall_built
            yield replace(self._work("wall_built", text, wall["faces"], middle, price, wall["built"]), details=details)

    def boundaries(self) -> Iterator[Work]:
        for _, wall, middle in self._walls_with("shifted"):
            text, length = "make good the floor along {} of new open boundary", wall["shifted"]
            yield self._work("boundary", text, wall["faces"], middle, length * self.prices.boundary, length)

    def doors(self) -> Iterator[Work]:
        for number, row in enumerate(self.state["doors"][: self.state["counts"]["doors"]]):
            if row["altered"]:
                original, price = self.state["original"]["doors"][number], self._figure(_DOOR_PRICE, number)
                kind, text = _door_work(row, original, price)
                has_lintel = price > self.prices.door
                if has_lintel:
                    text += ", under a new lintel (the wall bears, or may)"
                at = row if row["alive"] else original
                details = _sizes(at, original) | {"leaf": LEAVES[at["leaf"]], "lintel": has_lintel}
                yield replace(self._work(kind, text, at["rooms"], (at["x"], at["y"]), price), details=details)

    def fixtures(self) -> Iterator[Work]:
        for number, row in enumerate(self.state["fixtures"][: self.state["counts"]["fixtures"]]):
            if row["altered"]:
                original, price = self.state["original"]["fixtures"][number], self._figure(_FIXTURE_PRICE, number)
                work = self._work(*_fixture_work(row, original), [row["room"]], (row["x"], row["y"]), price)
                yield replace(work, details=_sizes(row, original) | {"fixture": FIXTURE_TYPES[original["type"]]})

    def rooms(self) -> Iterator[Work]:
        """A room that has changed places with another costs only what its doors and fixtures do."""
        for number in range(len(self.packed.plan.rooms)):
            row, original = self.state["rooms"][number], self.state["original"]["rooms"][number]
            x, y = (row["west"] + row["east"]) / 2, (row["south"] + row["north"]) / 2
            shared = [min(row[high], original[high]) - max(row[low], original[low]) for low, high in _SPANS]
            if row["alive"] and (row["floor"] != original["floor"] or min(shared) <= 0):
                yield self._work("room_moved", "move this room to another place", [number], (x, y), 0.0)

    def _walls_with(self, length: str) -> Iterator[tuple[int, Record, Point]]:
        """Each wall that has some of the field `length`, with its number and its middle."""
        for number, wall in enumerate(self.state["walls"][: self.state["counts"]["walls"]]):
            if wall[length] > _NO_LENGTH:
                ends = self.state["vertices"][wall["ends"]]
                yield number, wall, (ends["x"].mean(), ends["y"].mean())

    def _figure(self, which: int, number: int) -> float:
        return kernel_figure(self.state, which, number, self._prices)

    def _work(self, kind: str, text: str, faces: Iterable[int], at: Point, price: float, quantity: float = 1) -> Work:
        rooms = sorted({int(face) for face in faces if face >= 0})
        return Work(
            kind=kind,
            description=text,
            rooms=tuple(self.packed.rooms[room].name for room in rooms),
            floor=self.packed.plan.floors[self.state["rooms"][rooms[0]]["floor"]].name,
            place=self.packed.frame.outward(*at),
            quantity=float(quantity),
            price=float(price),
        )


def _sizes(row: Record, original: Record) -> dict[str, Any]:
    sizes = {"width": 2 * row["half_width"], "depth": 2 * row["half_depth"], "was": 2 * original["half_width"]}
    sizes["shift"] = math.hypot(row["x"] - original["x"], row["y"] - original["y"]) if original["half_width"] else 0.0
    return {name: round(float(size), 4) for name, size in sizes.items()}


def _door_work(row: Record, original: Record, price: float) -> tuple[str, str]:
    """The kind and the description of the work on a door."""
    if not row["alive"]:
        return ("door_closed", "wall up the door") if price else ("door_removed", "take out the door with its wall")
    width, was = 2 * row["half_width"], 2 * original["half_width"]
    door = f"{width:.2f} m wide, {_LEAF_WORDS[LEAVES[row['leaf']]]}"
    if not original["alive"]:
        return "door_added", f"add a door, {door}"
    shift = math.hypot(row["x"] - original["x"], row["y"] - original["y"])
    if shift > abs(width - was) / 2 + _DOOR_PLAY:
        return "door_moved", f"move the door by {shift:.2f} m: {door}"
    if abs(width - was) > TOUCH:
        verb = "widen" if width > was else "narrow"
        return f"door_{verb}ed", f"{verb} the door from {was:.2f} m: {door}"
    return "door_rehung", f"rehang the door: {door}"


def _fixture_work(row: Record, original: Record) -> tuple[str, str]:
    """The kind and the description of the work on a fixture."""
    noun = FIXTURE_TRAITS[FIXTURE_TYPES[original["type"]]].nouns["en"]
    if row["type"] != original["type"] or row["level"] != original["level"]:
        size = f"{2 * row['half_width']:.2f} by {2 * row['half_depth']:.2f} m"
        return "fixture_replaced", f"replace the {noun} by a level {FIXTURE_TYPES[row['type']]} of {size}"
    shift = math.hypot(row["x"] - original["x"], row["y"] - original["y"])
    text = f"move the {noun} by {shift:.2f} m"
    if row["ux"] * original["ux"] + row["uy"] * original["uy"] < _SAME_WALL:
        text += ", to another wall"
    return "fixture_moved", text
