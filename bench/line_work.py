"""How the time to read line work grows with its strokes."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import shapely
from shapely import LineString, box

from plans.importing.finishing import finish
from plans.importing.survey import Hints
from plans.linework.primitives import Primitive
from plans.linework.reading import read_line_work

_PITCH, _WALL, _LEAF = 4.0, 0.2, 0.85  # m
_COLUMNS = 4  # of rooms
_REPEATS = 2  # the quickest counts


def block_of_rooms(rows: int, boards: int = 0) -> list[Primitive]:
    """Draw named rooms, each with a door to the one below it, a table, and some floorboards, in separate segments."""
    corners = [(column * _PITCH, row * _PITCH) for column, row in product(range(_COLUMNS), range(rows))]
    inner = _PITCH - _WALL
    voids = [box(x, y, x + inner, y + inner) for x, y in corners]
    voids += [box(x + 1, y - 2 * _WALL, x + 1 + _LEAF, y + _WALL) for x, y in corners]
    masonry = box(-_WALL, -_WALL, _COLUMNS * _PITCH, rows * _PITCH).difference(shapely.union_all(voids))
    drawn = [each for ring in shapely.get_parts(masonry.boundary) for each in _segments(ring, "Walls")]
    quarter = np.exp(1j * np.linspace(0, np.pi / 2, 13))[:, None].view(float)
    for x, y in corners:
        drawn += _segments(LineString([*((x + 1, y) + _LEAF * quarter), (x + 1, y)]), "Doors")
        drawn += _segments(box(x + 2, y + 2, x + 3.2, y + 2.8).exterior, "Furniture")
        drawn.append(Primitive(LineString([(x + 1, y + 3), (x + 1, y + 3.2)]), "Text", text="Bedroom"))
        for offset in np.linspace(0, inner, boards + 2)[1:-1]:
            drawn.append(Primitive(LineString([(x + offset, y), (x + offset, y + inner)]), "Finishes"))
    return drawn


def _segments(line: LineString, layer: str) -> Iterator[Primitive]:
    return (Primitive(LineString(ends), layer) for ends in pairwise(line.coords))


def on_one_layer(primitives: list[Primitive]) -> list[Primitive]:
    return [replace(primitive, layer="0") for primitive in primitives]


def seconds_to_read(primitives: list[Primitive], rooms: int) -> float:
    times = []
    for _ in range(_REPEATS):
        fresh = [replace(primitive) for primitive in primitives]  # with nothing remembered of them
        start = time.process_time()
        drawing = finish(read_line_work(fresh, "bench", Hints(), [], declared="m"))
        times.append(time.process_time() - start)
        if len(drawing.floors[0].rooms) != rooms:
            raise RuntimeError(f"{len(drawing.floors[0].rooms)} of {rooms} rooms were read.")
    return min(times)


def main() -> None:
    sheets: dict[str, Callable[[int], tuple[list[Primitive], int]]] = {
        "More rooms, on named layers": lambda times: (block_of_rooms(3 * times), 3 * times * _COLUMNS),
        "More rooms, on one layer": lambda times: (on_one_layer(block_of_rooms(3 * times)), 3 * times * _COLUMNS),
        "Closer floorboards, on one layer": lambda times: (
            on_one_layer(block_of_rooms(3, 40 * times - 22)),
            3 * _COLUMNS,
        ),
    }
    print("| Sheet | Strokes | Seconds | Strokes | Seconds | Ratio |\n| --- | --- | --- | --- | --- | --- |")
    for name, sheet in sheets.items():
        small, large = sheet(1), sheet(10)
        first, second = seconds_to_read(*small), seconds_to_read(*large)
        print(f"| {name} | {len(small[0]):,} | {first:.2f} | {len(large[0]):,} | {second:.2f} | {second / first:.1f} |")


if __name__ == "__main__":
    main()
