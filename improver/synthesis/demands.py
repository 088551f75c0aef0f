"""Each constraint of a brief as a condition on a layout, with the words that name it."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from improver.synthesis import stairs
from improver.synthesis.boxes import OPPOSITE, Box, faces, gap, inset, spans
from improver.synthesis.brief import SIDES, Adjacent, Constraints, Entrance, Limits, Option, Ratio
from improver.synthesis.layout import MM_IN, Layout
from improver.synthesis.logic import All, Between, Condition, Either, equal
from improver.synthesis.programme import DOOR_STUB, Programme, Space
from improver.synthesis.room_limits import on_facade, places, sizes
from plans.config.parameters import suggestion
from plans.config.ranges import mm
from plans.errors import InputError
from plans.model.parts import MAIN_TYPES

_FAR = 10**9
_OF_THE_WHOLE, _OF_A_ROOM = ("corridors", "walls", "lines"), ("area", "width", "depth")


@dataclass(frozen=True)
class Demand:
    kind: str
    text: str
    on: Callable[[Layout], Condition]


def demands_of(programme: Programme, *, ceilings: bool = True) -> list[Demand]:
    """Without `ceilings`, the rooms have no greatest sizes."""
    brief = programme.brief
    found = [demand for entry in _entries(programme) for demand in _limits(programme, entry, ceilings)]
    found += [demand for space in programme.spaces.values() for demand in _by_type(programme, space)]
    found += _relations(programme, brief)
    for choice in brief.either:
        options = [_option(programme, option) for option in choice.options]
        words = "; or ".join(", and ".join(demand.text for demand in option) for option in options)
        found.append(_demand("either", f"either {words}", _any_option, options))
    return found + [_entrance(programme, each) for each in programme.entrances if programme.entered(each) or each.room]


def filter_of(programme: Programme, text: str) -> Demand:
    """Such as "corridors<=12" or "living.area>=36"."""
    if not (match := re.fullmatch(r"([^<>=]+)(<=|>=|<|>|==?)\s*(\d{1,6}(?:\.\d+)?)\s*", text)):
        raise InputError(f'"{text}" is no condition. Write one such as "corridors<=12" or "kitchen.area>=10".')
    values, key = measure(programme, match[1])
    bound, sign = round(float(match[3]) * MM_IN[key]), match[2]
    least = -_FAR * _FAR if "<" in sign else bound + (sign == ">")
    most = _FAR * _FAR if ">" in sign else bound - (sign == "<")
    return Demand("where", text, lambda layout: All(Between(value, least, most) for value in values(layout)))


def measure(programme: Programme, words: str) -> tuple[Callable[[Layout], list[Any]], str]:
    """Its values, one for each room that it names, and what it measures."""
    room, _, key = words.strip().casefold().rpartition(".")
    if key not in (known := _OF_A_ROOM if room else _OF_THE_WHOLE):
        raise InputError(f'there is no measure "{words}". {suggestion(key, known)} A room\'s is like "kitchen.area".')
    names = programme.named([room] if room else [])
    return lambda layout: [getattr(each, key) for each in [layout.boxes[name] for name in names] or [layout]], key


def _demand(kind: str, text: str, condition: Callable[..., Condition], *given: object) -> Demand:
    return Demand(kind, text, lambda layout: condition(layout, *given))


def _entries(programme: Programme) -> Iterable[Limits]:
    return {space.entry.name: space.entry for space in programme.spaces.values()}.values()


def _limits(programme: Programme, limits: Limits, ceilings: bool = True) -> Iterator[Demand]:
    names = programme.named([limits.name])
    for kind, words, condition in (*sizes(limits, ceilings), *places(programme, limits)):
        yield _demand(kind, _about(limits, words), _for_each, names, condition)


def size_texts(limits: Limits) -> list[str]:
    """Of the demands that its sizes give."""
    return [_about(limits, words) for _, words, _ in sizes(limits)]


def _about(limits: Limits, words: str) -> str:
    return f"{limits.name}: {words}"


def _for_each(layout: Layout, names: Sequence[str], condition: Callable[[Box, Box], Condition]) -> Condition:
    return All(condition(layout.boxes[name], layout.outline) for name in names)


def _by_type(programme: Programme, space: Space) -> Iterator[Demand]:
    name, passage = space.name, programme.passage
    if space.type in MAIN_TYPES and programme.brief.daylight and not space.entry.facade:
        yield _demand("facade", f"{name}: on a façade, for daylight", _for_each, [name], on_facade(programme, SIDES))
    if space.type == "corridor":
        text = f"{name}: {programme.occupant.passage:g} m clear, for the occupant"
        yield _demand(
            "size", text, _for_each, [name], lambda b, _: All(Between(s, passage) for s in (b.width, b.depth))
        )
    if len(space.floors) > 1:
        ends = stairs.landings(programme, space)
        text = f"{name}: leads from {_one_of(ends[0])} to {_one_of(ends[1])}"
        yield Demand("stair", text, lambda layout: Either(way for way, _ in stairs.ways(layout, space, ends)))


def _one_of(names: Sequence[str]) -> str:
    return " or ".join(names) or "a room on that floor"


def _relations(programme: Programme, given: Constraints) -> Iterator[Demand]:
    for adjacent in given.adjacent:
        kind = "distance" if adjacent.distance.most else "adjacent"
        for word in adjacent.rooms:
            pairs = neighbours(programme, adjacent, word)
            yield _demand(kind, adjacency_words(adjacent, word), _adjacent, pairs, adjacent)
    for position in given.position:
        for word in position.rooms:
            both = [(a, b) for a in programme.named([word]) for b in programme.named(position.of) if a != b]
            text = f"{word}: {position.side} of {' and '.join(position.of)}"
            yield _demand("position", text, _apart, both, position.side)
    yield from (_ratio(programme, ratio) for ratio in given.ratio)


def adjacency_words(adjacent: Adjacent, room: str) -> str:
    how = f"{adjacent.distance} m from" if adjacent.distance.most else "next to"
    return f"{room}: {how} {_one_of(adjacent.to)}" + f", to its {adjacent.side}" * bool(adjacent.side)


def neighbours(programme: Programme, adjacent: Adjacent, word: str) -> dict[str, list[str]]:
    """For each room that the word stands for, those that it may be next to."""
    found, spaces = {}, programme.spaces
    for name in programme.named([word]):
        others = (other for other in programme.named(adjacent.to) if other != name)
        found[name] = [other for other in others if set(spaces[name].floors) & set(spaces[other].floors)]
        if not found[name]:
            raise InputError(f'"{name}" cannot be next to {_one_of(adjacent.to)}. Name another room of its floor.')
    return found


def contact_of(programme: Programme, adjacent: Adjacent) -> int:
    if adjacent.contact is not None:
        return mm(adjacent.contact)
    return -_FAR if adjacent.distance.most else programme.door + 2 * DOOR_STUB


def _adjacent(layout: Layout, pairs: dict[str, list[str]], adjacent: Adjacent) -> Condition:
    contact, boxes = contact_of(layout.programme, adjacent), layout.boxes
    nearest, furthest = mm(adjacent.distance.least), mm(min(adjacent.distance.most, _FAR))
    sides = [adjacent.side] if adjacent.side else SIDES

    def near(box: Box, other: Box) -> Condition:
        """With no contact asked for, rooms may lie corner to corner, and the distance holds both ways."""
        facing = Either(faces(other, side, box, contact, nearest, furthest) for side in sides)
        return facing if contact >= 0 else All([facing, *(Between(gap(box, s, other), most=furthest) for s in SIDES)])

    return All(Either(near(boxes[name], boxes[other]) for other in others) for name, others in pairs.items())


def _apart(layout: Layout, pairs: list[tuple[str, str]], side: Any) -> Condition:
    return All(Between(gap(layout.boxes[one], OPPOSITE[side], layout.boxes[other]), 0) for one, other in pairs)


def _ratio(programme: Programme, ratio: Ratio) -> Demand:
    (ones, key), (others, other_key) = measure(programme, ratio.of), measure(programme, ratio.to)
    if MM_IN[key] != MM_IN[other_key]:
        raise InputError(f'"{ratio.of}" and "{ratio.to}" are not of one kind. Compare two areas, or two lengths.')
    least, most, play = mm(ratio.between.least), ratio.between.most, 50 * MM_IN[key] // 10

    def condition(layout: Layout) -> Condition:
        pairs = [(1000 * one, other) for one in ones(layout) for other in others(layout)]
        lower = [Between(one - least * other, 0, play=play) for one, other in pairs]
        return All(lower + [Between(mm(min(most, 1000)) * b - a, 0, play=play) for a, b in pairs if most < math.inf])

    return Demand("ratio", f"{ratio.of}: {ratio.between} times {ratio.to}", condition)


def _option(programme: Programme, option: Option) -> list[Demand]:
    return [*(demand for room in option.room for demand in _limits(programme, room)), *_relations(programme, option)]


def _any_option(layout: Layout, options: list[list[Demand]]) -> Condition:
    return Either(All(demand.on(layout) for demand in option) for option in options)


def _entrance(programme: Programme, entrance: Entrance) -> Demand:
    names, needed = programme.entered(entrance), programme.wall_for(entrance)
    where = f" on the {entrance.side}" * bool(entrance.side) + (f" at {entrance.at:g} m" if entrance.at else "")
    text = f"entrance{where}" + f": into {_one_of(entrance.room)}" * bool(entrance.room)
    return Demand(
        "entrance", text, lambda lay: Either(has_entrance(lay.boxes[n], lay, entrance, needed) for n in names)
    )


def has_entrance(box: Box, layout: Layout, entrance: Entrance, needed: int) -> Condition:
    if entrance.side is None or entrance.at is None:
        return on_facade(layout.programme, [entrance.side] if entrance.side else SIDES, needed)(box, layout.outline)
    side, at = entrance.side, mm(entrance.at)
    walls = [equal(inset(box, side, layout.outline), 0)]
    for void in layout.programme.voids:
        if void.span(side)[0] <= at - needed // 2 and at + needed // 2 <= void.span(side)[1]:
            walls.append(equal(gap(box, side, void), 0))
    return All([Either(walls), spans(box, side, at - needed // 2, at + needed // 2)])
