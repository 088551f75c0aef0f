"""Runs the content streams of a page, and of the forms that they use, onto a canvas."""

import re
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import PDFStream, resolve1
from pdfminer.utils import MATRIX_IDENTITY, Matrix, apply_matrix_pt, mult_matrix
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.pdf import limits
from plans.formats.pdf.canvas import Canvas
from plans.formats.pdf.document import dictionary, numbers, words
from plans.formats.pdf.layers import Layer, Layers
from plans.formats.pdf.limits import Budget, damaged, too_large
from plans.formats.pdf.paths import XY, Path, common_area
from plans.formats.pdf.state import BLACK, PATTERNED, GraphicsState, apply_parameters, colour_of, is_broken
from plans.formats.pdf.tokens import operations
from plans.formats.pdf.typesetting import TEXT_OPERATORS, Typesetter
from plans.linework.primitives import made_valid

_BUILDING = frozenset("m l c v y h re".split())
_STROKING = frozenset("S s B B* b b*".split())
_FILLING = frozenset("f F f* B B* b b*".split())
_CLOSING = frozenset("s b b*".split())
_PAINTING = _STROKING | _FILLING | {"n"}
_SUBPATH = re.compile(rb" (?:m|re)\s")
_UNIT_SQUARE = (0.0, 0.0, 1.0, 1.0)


@dataclass
class Shared:
    """What all the pages of a file share."""

    layers: Layers
    fonts: PDFResourceManager = field(default_factory=PDFResourceManager)
    strokes: Budget = field(default_factory=lambda: Budget(limits.MAX_STROKES, f"{limits.MAX_STROKES:,} strokes"))
    steps: Budget = field(default_factory=lambda: Budget(limits.MAX_STEPS, f"{limits.MAX_STEPS:,} drawing steps"))
    forms: Budget = field(default_factory=lambda: Budget(limits.MAX_FORM_USES, f"{limits.MAX_FORM_USES:,} symbols"))
    content: Budget = field(
        default_factory=lambda: Budget(
            limits.MAX_UNPACKED_MEGABYTES * limits.MEGABYTE, f"{limits.MAX_UNPACKED_MEGABYTES} MB of drawing"
        )
    )


def placed_box(bounds: Any, matrix: Matrix) -> BaseGeometry:
    left, bottom, right, top = bounds
    corners = ((left, bottom), (right, bottom), (right, top), (left, top))
    return made_valid(Polygon([apply_matrix_pt(matrix, corner) for corner in corners]))


class Interpreter:
    """Runs one content stream."""

    def __init__(
        self, shared: Shared, canvas: Canvas, resources: Any, state: GraphicsState, layer: Layer, depth: int = 0
    ) -> None:
        self._shared, self._canvas, self._resources, self._depth = shared, canvas, dictionary(resources), depth
        self._state = state
        self._saved: list[GraphicsState] = []
        self._layers = [layer]  # one for each open piece of marked content
        self._path = Path()
        self._clip_rule: str | None = None
        self._typesetter = Typesetter(canvas, shared.steps)

    def run(self, content: bytes) -> None:
        self._shared.content.spend(len(content))
        self._shared.strokes.check(len(_SUBPATH.findall(content)))  # before the slow work of drawing them
        for operator, operands in operations(content):
            self._shared.steps.spend()
            if operator in _BUILDING:
                self._build(operator, operands)
            elif operator in _PAINTING:
                self._paint(operator)
            elif operator in TEXT_OPERATORS:
                self._typesetter.run(operator, operands, self._state, self._layers[-1])
            else:
                self._set(operator, operands)

    def _point(self, x: float, y: float) -> XY:
        a, b, c, d, e, f = self._state.matrix
        return round(a * x + c * y + e, 4), round(b * x + d * y + f, 4)  # so that ends that are meant to meet do

    def _build(self, operator: str, operands: list[Any]) -> None:
        path, point = self._path, self._point
        match operator, operands:
            case "l", [x, y]:
                path.line_to(point(x, y))
            case "m", [x, y]:
                path.move_to(point(x, y))
            case "c", [x1, y1, x2, y2, x, y]:
                path.curve_to(point(x1, y1), point(x2, y2), point(x, y))
            case "v", [x2, y2, x, y]:
                path.curve_to(path.end, point(x2, y2), point(x, y))
            case "y", [x1, y1, x, y]:
                path.curve_to(point(x1, y1), point(x, y), point(x, y))
            case "h", _:
                path.close()
            case "re", [x, y, width, height]:
                path.move_to(point(x, y))
                for corner in ((x + width, y), (x + width, y + height), (x, y + height)):
                    path.line_to(point(*corner))
                path.close()
            case _:
                raise damaged("a line in it lacks its coordinates")

    def _paint(self, operator: str) -> None:
        path, state, layer = self._path, self._state, self._layers[-1]
        if operator in _CLOSING:
            path.close()
        if operator != "n":
            self._canvas.end_text()
        if operator in _FILLING:
            self._canvas.fill(path.area(is_even_odd=operator.endswith("*")), state, layer)
        if operator in _STROKING:
            self._canvas.stroke(path, state, layer)
        if self._clip_rule:
            self._shared.strokes.spend()
            state.clip = common_area(state.clip, path.area(is_even_odd=self._clip_rule == "W*"))
        self._path, self._clip_rule = Path(), None

    def _set(self, operator: str, operands: list[Any]) -> None:
        state = self._state
        match operator, operands:
            case "q", _:
                self._saved.append(copy(state))
            case "Q", _ if self._saved:
                self._state = self._saved.pop()
            case "cm", [a, b, c, d, e, f]:
                state.matrix = mult_matrix((a, b, c, d, e, f), state.matrix)
            case "w", [width]:
                state.line_width = width
            case "J", [cap]:
                state.has_caps = bool(cap)
            case "d", [dashes, _]:
                state.is_dashed = is_broken(dashes)
            case "gs", [name]:
                apply_parameters(state, self._resource("ExtGState", name))
            case "G" | "RG" | "K", _:
                state.stroke_space, state.stroke_colour = None, colour_of(operands)
            case "g" | "rg" | "k", _:
                state.fill_space, state.fill_colour = None, colour_of(operands)
            case "CS", [name]:
                state.stroke_space, state.stroke_colour = self._resource("ColorSpace", name), BLACK
            case "cs", [name]:
                state.fill_space, state.fill_colour = self._resource("ColorSpace", name), BLACK
            case "SC" | "SCN", _:
                state.stroke_colour = colour_of(operands, state.stroke_space)
            case "sc" | "scn", _:
                state.fill_colour = colour_of(operands, state.fill_space)
            case "W" | "W*", _:
                self._clip_rule = operator
            case "Tf", [name, size]:
                font = self._resource("Font", name)
                state.font = self._shared.fonts.get_font(getattr(font, "objid", None), dictionary(font))
                state.font_size = size
            case "BDC", ["OC", str(name)]:
                self._layers.append(self._shared.layers.within(self._layers[-1], self._resource("Properties", name)))
            case "BDC" | "BMC", _:
                self._layers.append(self._layers[-1])
            case "EMC", _ if len(self._layers) > 1:
                self._layers.pop()
            case "sh", _:
                self._canvas.fill(state.clip, replace(state, fill_colour=PATTERNED), self._layers[-1])
            case "ID", _:
                self._picture(self._layers[-1])
            case "Do", [name]:
                self._external_object(resolve1(self._resource("XObject", name)))
            case "cm" | "Do", _:
                raise damaged("a part of its drawing has no place")
            case _ if re.match(r"[-+.]*\d", operator):  # a number has run into its operator, so a line would be lost
                raise damaged("a number in it is garbled")

    def _resource(self, kind: str, name: str) -> Any:
        return dictionary(self._resources.get(kind)).get(name)

    def _picture(self, layer: Layer) -> None:
        self._shared.strokes.spend()
        if layer.is_on:
            self._canvas.pictures.append(common_area(self._state.clip, placed_box(_UNIT_SQUARE, self._state.matrix)))

    def _external_object(self, stream: Any) -> None:
        if not isinstance(stream, PDFStream):
            raise damaged("a part of its drawing is missing")
        layer = self._shared.layers.within(self._layers[-1], stream.get("OC"))
        if words(stream.get("Subtype")) != "Form":
            self._picture(layer)
            return
        if self._depth >= limits.MAX_NESTING:
            raise too_large(f"{limits.MAX_NESTING} levels of symbols within symbols")
        self._shared.forms.spend()
        state = copy(self._state)
        a, b, c, d, e, f = numbers(stream.get("Matrix")) or MATRIX_IDENTITY
        state.matrix = mult_matrix((a, b, c, d, e, f), state.matrix)
        state.is_in_faint_group |= "Group" in stream and (state.fill_alpha < 1 or state.is_blended)
        if bounds := numbers(stream.get("BBox")):
            state.clip = common_area(state.clip, placed_box(bounds, state.matrix))
        resources = stream.get("Resources") or self._resources
        Interpreter(self._shared, self._canvas, resources, state, layer, self._depth + 1).run(stream.get_data())
