"""Which floor each feature is on, how high each floor is, and the links between them."""

import re
from collections.abc import Sequence
from typing import get_args

from plans.formats.geojson.features import Feature
from plans.formats.geojson.members import Members, keys
from plans.formats.text import quoted
from plans.model.drawing import DrawnFloor
from plans.model.limits import MAX_LINKS, MAX_ROOMS
from plans.model.parts import Link, LinkType, Point

STOREY_HEIGHT = 3.0  # m
_MAX_STEPS = 1000

_FLOOR = keys("name", "elevation")
_LINK = keys(
    "type", "from_floor", "from_point", "to_floor", "to_point", "length", "back_length", "steps", "width", "stairlift"
)


def sort_into_floors(
    collection: Members, features: list[Feature], scale: float
) -> list[tuple[DrawnFloor, list[Feature]]]:
    """Pair each floor, still empty, with its features. The floors that `floors` lists come first."""
    elevations = _listed_floors(collection, scale)
    names = list(elevations)
    for feature in features:
        name = feature.properties.text("floor")
        if feature.kind == "room" and name is not None and _match(name, names) is None:
            names.append(name)
    if not elevations and all(re.fullmatch(r"[+-]?\d{1,4}", name) for name in names):
        names.sort(key=int)
    names = names or [next((name for f in features if (name := f.properties.text("floor"))), DrawnFloor().name)]
    contents: dict[str, list[Feature]] = {name: [] for name in names}
    for feature in features:
        contents[_floor_named(feature.properties, "floor", names)].append(feature)
    return [(floor, contents[floor.name]) for floor in _with_elevations(names, elevations, collection)]


def read_links(collection: Members, floors: Sequence[str], scale: float) -> tuple[Link, ...]:
    if len(collection.items("links")) > MAX_LINKS:
        raise collection.error(f"more than {MAX_LINKS} links, which is the limit. Export one dwelling only.")
    return tuple(
        _link(Members(value, _LINK, f"{collection.place}, links[{index}]", collection.notes), floors, scale)
        for index, value in enumerate(collection.items("links"))
    )


def _listed_floors(collection: Members, scale: float) -> dict[str, float | None]:
    if len(collection.items("floors")) > MAX_ROOMS:
        raise collection.error(f"more than {MAX_ROOMS} floors, which is the limit. Export one dwelling only.")
    elevations: dict[str, float | None] = {}
    for index, value in enumerate(collection.items("floors")):
        floor = Members(value, _FLOOR, f"{collection.place}, floors[{index}]", collection.notes)
        name, elevation = floor.text("name"), floor.number("elevation")
        if name is None or name in elevations:
            raise floor.error("its `name` is missing or repeated. Give each floor a name of its own.")
        elevations[name] = None if elevation is None else elevation * scale
    return elevations


def _with_elevations(names: list[str], elevations: dict[str, float | None], collection: Members) -> list[DrawnFloor]:
    floors: list[DrawnFloor] = []
    for name in names:
        elevation = elevations.get(name)
        if elevation is None:
            elevation = floors[-1].elevation + STOREY_HEIGHT if floors else 0.0
            if len(names) > 1:
                collection.note(f"floor {quoted(name)} has no elevation in `floors`; {elevation:g} m was assumed.")
        floors.append(DrawnFloor(name=name, elevation=elevation))
    return floors


def _match(name: str, names: Sequence[str]) -> str | None:
    return name if name in names else next((known for known in names if known.lower() == name.lower()), None)


def _floor_named(owner: Members, key: str, names: Sequence[str]) -> str:
    name = owner.text(key)
    if name is None and len(names) == 1:
        return names[0]
    if (found := _match(name or "", names)) is None:
        fault = f"it has no `{key}`" if name is None else f"no room is on its floor {quoted(name)}"
        raise owner.error(f"{fault}. Set `{key}` to one of {quoted(list(names))}.")
    return found


def _link(link: Members, floors: Sequence[str], scale: float) -> Link:
    length = link.number("length")
    if length is None or length < 0:
        raise link.error("its `length` is missing or negative. Give the distance travelled.")
    back, steps, width = link.number("back_length"), link.number("steps"), link.number("width")
    if (back or 0) < 0 or not 0 <= (steps or 0) <= _MAX_STEPS or (steps or 0) % 1:
        raise link.error("its `back_length` is negative, or its `steps` are no count. Correct them, or leave them out.")
    return Link(
        type=link.choice("type", get_args(LinkType)),
        from_floor=_floor_named(link, "from_floor", floors),
        from_point=_end(link, "from_point", scale),
        to_floor=_floor_named(link, "to_floor", floors),
        to_point=_end(link, "to_point", scale),
        length=length * scale,
        back_length=None if back is None else back * scale,
        steps=None if steps is None else int(steps),
        width=None if width is None else width * scale,
        stairlift=bool(link.flag("stairlift")),
    )


def _end(link: Members, key: str, scale: float) -> Point:
    point = link.point(key)
    if point is None:
        raise link.error(f"`{key}` is missing. Give the [x, y] where one stands before taking it.")
    return point[0] * scale, point[1] * scale
