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
_EXTERNAL, _ISLAND = 1, 0
_LONGEST_TEXT = 80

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

    def block(self, stem: str, frame: Frame) -> "Pen":
        """Places a new block, so that what is drawn in it moves as one."""
        blocks = self.space.doc.blocks
        block = blocks.new(f"{stem}_{len(blocks)}")
        placing = {"layer": self.layer, "rotation": frame.angle}
        self.space.add_blockref(block.name, self._placed([frame.origin])[0], dxfattribs=placing)
        return Pen(block, self.per_metre, frame=frame)

    def line(self, start: Point, end: Point, members: Members = _SYMBOL) -> None:
        start, end = self._placed([start, end])
        attach(self.space.add_line(start, end, dxfattribs={"layer": self.layer}), members)

    def ring(self, corners: Iterable[Point], members: Members = _SYMBOL) -> None:
        attach(self.space.add_lwpolyline(self._placed(corners), close=True, dxfattribs={"layer": self.layer}), members)

    def outline(self, area: Polygon, members: Members) -> None:
        self.ring(_corners(area.exterior)[:-1], members)
        for hole in area.interiors:
            self.ring(_corners(hole)[:-1], {"kind": f"hole in {members['kind']}", "id": members.get("id")})

    def symbol(self, geometry: BaseGeometry, dashed: bool = False) -> None:
        style = {"layer": self.layer} | ({"linetype": DASHED} if dashed else {})
        for part in shapely.get_parts(shapely.get_parts(geometry)):
            for line in shapely.get_rings(part) if isinstance(part, Polygon) else [part]:
                if len(corners := self._placed(_corners(line))) > 1:
                    shut = len(corners) > 3 and corners[0] == corners[-1]
                    attach(
                        self.space.add_lwpolyline(corners[: -1 if shut else None], close=shut, dxfattribs=style),
                        _SYMBOL,
                    )

    def arc(self, centre: Point, radius: float, start: float, end: float) -> None:
        turn, (middle,) = self.frame.angle if self.frame else 0.0, self._placed([centre])
        style = {"layer": self.layer}
        attach(self.space.add_arc(middle, radius * self.per_metre, start - turn, end - turn, dxfattribs=style), _SYMBOL)

    def fill(self, area: Polygon, hatched: bool = False) -> None:
        hatch = self.space.add_hatch(color=256, dxfattribs={"layer": self.layer})
        if hatched:
            hatch.set_pattern_fill("ANSI31", color=256, scale=self.per_metre / 60)
        for index, ring in enumerate(shapely.get_rings(area)):
            hatch.paths.add_polyline_path(self._placed(_corners(ring)[:-1]), flags=_ISLAND if index else _EXTERNAL)
        attach(hatch, _SYMBOL)

    def text(self, words: str, middle: Point, height: float, angle: float = 0.0, members: Members = _SYMBOL) -> None:
        shown = as_plain_text(words)
        style = {"layer": self.layer, "style": LETTERING}
        text = self.space.add_text(shown, height=height * self.per_metre, rotation=angle, dxfattribs=style)
        text.set_placement(self._placed([middle])[0], align=TextEntityAlignment.MIDDLE_CENTER)
        attach(text, members if members is _SYMBOL else {**members, "shown": shown})

    def _placed(self, points: Iterable[Point]) -> list[Point]:
        line = shapely.multipoints(list(points))
        local = shapely.get_coordinates(self.frame.to_local(line) if self.frame else line)
        return [(x, y) for x, y in (local * self.per_metre).round(10).tolist()]


def as_plain_text(words: str) -> str:
    """So that a CAD program shows the very characters, and finds no control code or field in them."""
    text = "".join(c if c.isprintable() else " " for c in words[:_LONGEST_TEXT]).replace("^", "^ ")
    text = text.replace("%", "%%%") if re.search("%[%<]", text) else text
    return re.sub(r"\\(?=[A-Za-z~])", r"\\U+005C", text)


def _corners(line: BaseGeometry) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(line).tolist()]
