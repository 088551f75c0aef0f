"""Shapes in metres to entities in a drawing's own unit."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import shapely
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.records import attach
from plans.model.parts import Point
from plans.pictures.geometry import Frame

DASHED = "DASHED"
LETTERING = "PLAN"
_SYMBOL = {"kind": "symbol"}  # drawn for the eye, and not read back
_EXTERNAL, _ISLAND = 1, 0  # the flags of a hatch's boundary paths
_MAX_TEXT_LENGTH = 80  # characters
_BY_LAYER = 256  # the colour index that defers to the layer
_HATCH_SCALE_DIVISOR = 60  # sets the lines of ANSI31 about 5 cm apart

Members = Mapping[str, Any]


@dataclass(frozen=True)
class Pen:
    """Draws on one layer of model space or of a block, whose axes are `frame`."""

    space: BaseLayout
    per_metre: float
    layer: str = "0"
    frame: Frame | None = None

    def on(self, layer: str) -> "Pen":
        return replace(self, layer=layer)

    def block(self, prefix: str, frame: Frame) -> "Pen":
        """Insert a new block and return a pen that draws in it, so that the block's contents move as one."""
        blocks = self.space.doc.blocks
        block = blocks.new(f"{prefix}_{len(blocks)}")
        placing = {"layer": self.layer, "rotation": frame.angle}
        self.space.add_blockref(block.name, self.to_block_units([frame.origin])[0], dxfattribs=placing)
        return Pen(block, self.per_metre, frame=frame)

    def line(self, start: Point, end: Point, members: Members = _SYMBOL) -> None:
        start, end = self.to_block_units([start, end])
        attach(self.space.add_line(start, end, dxfattribs={"layer": self.layer}), members)

    def ring(self, corners: Iterable[Point], members: Members = _SYMBOL) -> None:
        attach(
            self.space.add_lwpolyline(self.to_block_units(corners), close=True, dxfattribs={"layer": self.layer}),
            members,
        )

    def outline(self, area: Polygon, members: Members) -> None:
        self.ring(_corners(area.exterior)[:-1], members)
        for hole in area.interiors:
            self.ring(_corners(hole)[:-1], {"kind": f"hole in {members['kind']}", "id": members.get("id")})

    def symbol(self, geometry: BaseGeometry, dashed: bool = False) -> None:
        style = {"layer": self.layer} | ({"linetype": DASHED} if dashed else {})
        for part in shapely.get_parts(shapely.get_parts(geometry)):
            for line in shapely.get_rings(part) if isinstance(part, Polygon) else [part]:
                if len(corners := self.to_block_units(_corners(line))) > 1:
                    is_closed = len(corners) > 3 and corners[0] == corners[-1]
                    if is_closed:
                        corners.pop()
                    attach(self.space.add_lwpolyline(corners, close=is_closed, dxfattribs=style), _SYMBOL)

    def arc(self, centre: Point, radius: float, start: float, end: float) -> None:
        turn = self.frame.angle if self.frame else 0.0
        (middle,) = self.to_block_units([centre])
        style = {"layer": self.layer}
        attach(self.space.add_arc(middle, radius * self.per_metre, start - turn, end - turn, dxfattribs=style), _SYMBOL)

    def fill(self, area: Polygon, hatched: bool = False) -> None:
        hatch = self.space.add_hatch(color=_BY_LAYER, dxfattribs={"layer": self.layer})
        if hatched:
            hatch.set_pattern_fill("ANSI31", color=_BY_LAYER, scale=self.per_metre / _HATCH_SCALE_DIVISOR)
        for index, ring in enumerate(shapely.get_rings(area)):
            hatch.paths.add_polyline_path(
                self.to_block_units(_corners(ring)[:-1]), flags=_ISLAND if index else _EXTERNAL
            )
        attach(hatch, _SYMBOL)

    def text(self, words: str, middle: Point, height: float, angle: float = 0.0, members: Members = _SYMBOL) -> None:
        shown = as_plain_text(words)
        style = {"layer": self.layer, "style": LETTERING}
        text = self.space.add_text(shown, height=height * self.per_metre, rotation=angle, dxfattribs=style)
        text.set_placement(self.to_block_units([middle])[0], align=TextEntityAlignment.MIDDLE_CENTER)
        attach(text, members if members is _SYMBOL else {**members, "shown": shown})

    def to_block_units(self, points: Iterable[Point]) -> list[Point]:
        line = shapely.multipoints(list(points))
        local = shapely.get_coordinates(self.frame.to_local(line) if self.frame else line)
        return [(x, y) for x, y in (local * self.per_metre).round(10).tolist()]


def as_plain_text(words: str) -> str:
    """Escape a text so that a CAD program shows its very characters, and finds no control code or field."""
    text = "".join(c if c.isprintable() else " " for c in words[:_MAX_TEXT_LENGTH]).replace("^", "^ ")
    text = text.replace("%", "%%%") if re.search("%[%<]", text) else text
    return re.sub(r"\\(?=[A-Za-z~])", r"\\U+005C", text)


def _corners(line: BaseGeometry) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(line).tolist()]
