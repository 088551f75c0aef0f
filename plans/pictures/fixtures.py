"""The symbols of fixtures. Each is drawn with its back on the x axis, centred on it, and facing up."""

from collections.abc import Callable
from dataclasses import replace

import shapely
from shapely import LineString, MultiLineString, box
from shapely.affinity import scale
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Fixture, Point
from plans.pictures.geometry import Frame, disc, grown, long_axis, middle
from plans.pictures.ink import DARK, GREY, WHITE, Pen, Shape

BACKING_DEPTH = 0.2  # m: how far behind a fixture to look for its wall
SHAPE_WEIGHT = 0.6  # how much a fixture's proportions count in guessing its back, where a full wall behind counts 1
NARROWEST_DOUBLE_BED = 1.2  # m

# A symbol is its bodies, which hide the floor, and the lines drawn on those bodies.
Symbol = tuple[list[BaseGeometry], list[BaseGeometry]]


def fixture_symbol(fixture: Fixture, walked: BaseGeometry, colour: str = DARK) -> list[Shape]:
    frame = _frame(fixture.outline, facing(fixture, walked))
    outline = frame.to_local(fixture.outline)
    _, _, half_width, depth = outline.bounds
    draw = _level_shower if fixture.type == "shower" and fixture.level_access else _SYMBOLS[fixture.traits.symbol]
    bodies, lines = draw(outline, half_width, depth)
    body = Pen(line=colour, fill="#e9e6df" if fixture.type == "counter" else WHITE, width=0.6 if colour == DARK else 1)
    if fixture.level_access:
        body = replace(body, fill=None, dashes=(3, 2))
    detail = Pen(line=GREY if colour == DARK else colour, width=0.45)
    shapes = [Shape(part, body) for part in bodies] + [Shape(part.intersection(outline), detail) for part in lines]
    return [Shape(frame.to_drawing(shape.geometry), shape.pen) for shape in shapes]


def facing(fixture: Fixture, walked: BaseGeometry) -> float:
    """The direction in which the fixture faces: as stated, or else away from the wall behind it.

    In a corner, a toilet or a bed has its short side to the wall, and other fixtures have a long side.
    """
    if fixture.facing is not None:
        return fixture.facing
    axis = long_axis(fixture.outline)

    def likelihood(turn: int) -> float:
        frame = _frame(fixture.outline, axis + turn)
        _, _, half_width, depth = frame.to_local(fixture.outline).bounds
        behind = frame.to_drawing(box(-half_width, -BACKING_DEPTH, half_width, 0))
        slenderness = (depth - 2 * half_width) / max(depth, 2 * half_width)
        usual = slenderness if fixture.traits.backs_on_short_side else -slenderness
        return behind.difference(walked).area / behind.area + SHAPE_WEIGHT * usual

    return axis + max((0, 90, 180, 270), key=likelihood)


def _frame(outline: BaseGeometry, facing: float) -> Frame:
    """The frame whose origin is the middle of the fixture's back, and whose y axis points the way that it faces."""
    centred = Frame(middle(outline), facing - 90)
    left, back, right, _ = centred.to_local(outline).bounds
    return Frame(centred.drawing_point(((left + right) / 2, back)), centred.angle)


def _oval(centre: Point, half_width: float, half_depth: float) -> BaseGeometry:
    return scale(disc(centre, 1), half_width, half_depth)


def _rounded(area: BaseGeometry, radius: float) -> BaseGeometry:
    rounded = area.buffer(-radius).buffer(radius)
    return area if rounded.is_empty else rounded


def _toilet(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    tank, seat = min(0.28 * depth, 0.19), min(0.88 * half_width, 0.2)
    reach = (depth - tank) / 2
    bowl = _oval((0, tank + reach), seat, reach).union(box(-0.7 * seat, tank, 0.7 * seat, tank + 0.01)).convex_hull
    cistern = _rounded(box(-half_width, 0, half_width, tank), 0.02)
    return [bowl, cistern], [_oval((0, tank + reach), 0.68 * seat, 0.72 * reach)]


def _basin(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    bowl = _oval((0, 0.56 * depth), min(0.76 * half_width, 0.3), 0.33 * depth)
    tap = box(-0.014, 0.08 * depth, 0.014, 0.36 * depth)
    return [_rounded(outline, 0.04)], [bowl.difference(tap), tap, disc((0, 0.56 * depth), 0.02)]


def _lines_to_drain(area: BaseGeometry, depth: float) -> list[BaseGeometry]:
    """Lines from the corners of a shower's floor to its drain."""
    drain = disc((0, depth / 2), 0.045)
    falls = MultiLineString(
        [[corner, (0, depth / 2)] for corner in shapely.get_coordinates(area.envelope)[:4].tolist()]
    )
    return [falls.difference(drain), drain]


def _shower(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    tray = grown(outline, -0.05)
    return [outline], [tray, *_lines_to_drain(tray, depth)]


def _level_shower(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    return [outline], _lines_to_drain(outline, depth)


def _bathtub(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    tub = _rounded(grown(outline, -0.06), 0.3 * min(2 * half_width, depth))
    drain = (0.25 - half_width, depth / 2) if 2 * half_width > depth else (0, 0.25)
    return [outline], [tub, disc(drain, 0.03)]


def _counter(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    return [outline], [grown(outline, -0.035)]


def _bed(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    is_double = half_width > NARROWEST_DOUBLE_BED / 2
    places = [(-half_width, 0.0), (0.0, half_width)] if is_double else [(-half_width, half_width)]
    pillows = [_rounded(box(left + 0.08, 0.04 * depth, right - 0.08, 0.21 * depth), 0.06) for left, right in places]
    turned_down = [LineString([(-half_width, y * depth), (half_width, y * depth)]) for y in (0.26, 0.35)]
    return [outline], [*pillows, *turned_down]


def _ramp(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    """Two lines that meet at the top, which is the back."""
    return [outline], [LineString([(-half_width, depth), (0, 0), (half_width, depth)])]


def _lift(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    cross = MultiLineString([[(-half_width, 0), (half_width, depth)], [(half_width, 0), (-half_width, depth)]])
    return [outline], [cross]


def _plain(outline: BaseGeometry, half_width: float, depth: float) -> Symbol:
    return [outline], []


_SYMBOLS: dict[str, Callable[[BaseGeometry, float, float], Symbol]] = {
    "toilet": _toilet,
    "basin": _basin,
    "shower": _shower,
    "bathtub": _bathtub,
    "counter": _counter,
    "bed": _bed,
    "ramp": _ramp,
    "lift": _lift,
    "plain": _plain,
}
