"""The primitives that painting leaves on a page, cut to the clipping path."""

from dataclasses import dataclass

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from plans.formats.pdf.layers import Layer
from plans.formats.pdf.limits import MAX_COORDINATE, Budget, damaged
from plans.formats.pdf.paths import XY, Path
from plans.formats.pdf.state import PATTERNED, GraphicsState
from plans.geometry.faces import polygons_of
from plans.linework.primitives import Primitive

WIDE_STROKE = 0.95  # mm: one this wide may be a wall, and not the outline of one
_CAP_HEIGHT = 0.72  # of the font's size, as are the next three
_MAX_LETTER_GAP = 0.17
_MAX_WORD_GAP = 0.9
_MAX_BASELINE_SHIFT = 0.55  # takes in the raised 2 of m²
_SAME_SIZE = 0.45  # how far the size and direction of a letter may be from those of its line


@dataclass
class _Run:
    """Letters that follow each other on one line. Places are complex numbers, and `up` is one font size long."""

    text: str
    start: complex
    end: complex
    up: complex
    layer: Layer
    clip: BaseGeometry


class Canvas:
    def __init__(self, strokes: Budget) -> None:
        self.primitives: list[Primitive] = []
        self.see_through: set[int] = set()
        self.hidden_layers: set[str] = set()
        self.pictures: list[BaseGeometry] = []
        self._strokes = strokes
        self._run: _Run | None = None

    def stroke(self, path: Path, state: GraphicsState, layer: Layer) -> None:
        weight = state.weight
        for points in path.subpaths:
            if len(points) < 2 or not state.stroke_alpha:
                continue
            if state.has_caps and weight >= WIDE_STROKE and points[0] != points[-1]:
                first, last = _beyond(points[1], points[0], weight / 2), _beyond(points[-2], points[-1], weight / 2)
                points = [first, *points[1:-1], last]
            for line in _lines_within(LineString(points), state.clip):
                drawn = Primitive(
                    line, layer.name, is_dashed=state.is_dashed, weight=weight, colour=state.stroke_colour
                )
                self._add(drawn, layer, _is_opaque(state, state.stroke_alpha) and not state.is_dashed)

    def fill(self, area: BaseGeometry, state: GraphicsState, layer: Layer) -> None:
        if area.is_empty or not state.fill_alpha:
            return
        is_opaque = _is_opaque(state, state.fill_alpha) and state.fill_colour != PATTERNED
        for part in polygons_of(area if state.clip.covers(area) else _checked(area).intersection(state.clip)):
            self._add(Primitive(part, layer.name, fill_colour=state.fill_colour), layer, is_opaque)

    def letter(self, text: str, start: complex, end: complex, up: complex, layer: Layer, clip: BaseGeometry) -> None:
        """Programs set a line of text in any number of pieces, so it is put together again from its letters."""
        run = self._run
        if run and run.layer == layer and abs(up / run.up - 1) < _SAME_SIZE:
            step = (start - run.end) / run.up * 1j  # along the line, and up from it
            if -_MAX_WORD_GAP < step.real < _MAX_WORD_GAP and abs(step.imag) < _MAX_BASELINE_SHIFT:
                is_raised = abs(step.imag) > _MAX_LETTER_GAP
                if is_raised and text.isdigit() and run.text[-1].isdigit():  # the half centimetres of German plans
                    text = text.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
                run.text += f" {text}" if step.real > _MAX_LETTER_GAP else text
                run.end = end - step.imag * run.up
                return
        self.end_text()
        self._run = _Run(text, start, end, up, layer, clip) if up else None

    def end_text(self) -> None:
        run, self._run = self._run, None
        if run:
            middle = (run.start + run.end + _CAP_HEIGHT * run.up) / 2
            if shapely.intersects_xy(run.clip, middle.real, middle.imag):
                self.text(run.text, middle, _CAP_HEIGHT * run.up, run.layer)

    def text(self, text: str, middle: complex, up: complex, layer: Layer) -> None:
        if text := " ".join(text.split()):
            line = LineString([(point.real, point.imag) for point in (middle, middle + up)])
            self._add(Primitive(_checked(line), layer.name, text=text), layer, is_opaque=False)

    def _add(self, primitive: Primitive, layer: Layer, is_opaque: bool) -> None:
        self._strokes.spend()
        if not layer.is_on:
            self.hidden_layers.add(layer.name)
        if not (is_opaque and layer.is_on):
            self.see_through.add(len(self.primitives))
        self.primitives.append(primitive)


def _is_opaque(state: GraphicsState, alpha: float) -> bool:
    return alpha >= 1 and not state.is_blended and not state.is_in_faint_group


def _beyond(before: XY, end: XY, distance: float) -> XY:
    step = complex(*end) - complex(*before)
    step *= distance / abs(step)
    return end[0] + step.real, end[1] + step.imag


def _lines_within(line: LineString, clip: BaseGeometry) -> list[BaseGeometry]:
    if clip.covers(line):
        return [line]
    if not clip.intersects(_checked(line)):
        return []
    return list(shapely.get_parts(shapely.line_merge(line.intersection(clip))))


def _checked(shape: BaseGeometry) -> BaseGeometry:
    if not all(abs(bound) < MAX_COORDINATE for bound in shape.bounds):
        raise damaged("it draws far beyond any page")
    return shape
