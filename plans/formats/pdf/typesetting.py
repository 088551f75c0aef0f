"""The text operators of a content stream, which place letters on the canvas."""

from typing import Any

from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.utils import MATRIX_IDENTITY, mult_matrix, translate_matrix

from plans.formats.pdf.canvas import Canvas
from plans.formats.pdf.layers import Layer
from plans.formats.pdf.limits import Budget
from plans.formats.pdf.state import GraphicsState

TEXT_OPERATORS = frozenset("BT Tc Tw Tz TL Ts Td TD Tm T* Tj TJ ' \"".split())
_SPACE = 32  # the code that word spacing widens
_UNKNOWN_LETTER = "\ufffd"


class Typesetter:
    """Invisible text is kept: CAD programs lay it over letters that they draw as strokes."""

    def __init__(self, canvas: Canvas, steps: Budget) -> None:
        self._canvas, self._steps = canvas, steps
        self._matrix = self._line = MATRIX_IDENTITY

    def run(self, operator: str, operands: list[Any], state: GraphicsState, layer: Layer) -> None:
        match operator, operands:
            case "BT", _:
                self._matrix = self._line = MATRIX_IDENTITY
            case "Tc", [spacing]:
                state.character_spacing = spacing
            case "Tw", [spacing]:
                state.word_spacing = spacing
            case "Tz", [percent]:
                state.stretch = percent / 100
            case "TL", [leading]:
                state.leading = leading
            case "Ts", [rise]:
                state.rise = rise
            case "Td" | "TD", [x, y]:
                state.leading = -y if operator == "TD" else state.leading
                self._new_line(x, y)
            case "Tm", [a, b, c, d, e, f]:
                self._matrix = self._line = (a, b, c, d, e, f)
            case "T*", _:
                self._new_line(0, -state.leading)
            case "Tj", [string]:
                self._show(string, state, layer)
            case "'" | '"', [*spacings, string]:
                state.word_spacing, state.character_spacing = spacings or (state.word_spacing, state.character_spacing)
                self._new_line(0, -state.leading)
                self._show(string, state, layer)
            case "TJ", [pieces]:
                for piece in pieces:
                    if isinstance(piece, bytes):
                        self._show(piece, state, layer)
                    else:
                        self._advance(-piece / 1000 * state.font_size, state)

    def _new_line(self, x: float, y: float) -> None:
        self._matrix = self._line = translate_matrix(self._line, (x, y))

    def _advance(self, distance: float, state: GraphicsState) -> None:
        is_vertical = state.font is not None and state.font.is_vertical()
        self._matrix = translate_matrix(self._matrix, (0, distance) if is_vertical else (distance * state.stretch, 0))

    def _pen(self, state: GraphicsState) -> tuple[complex, complex]:
        """Where the next letter starts on the page, and the way up from its line."""
        a, b, c, d, x, y = mult_matrix(self._matrix, state.matrix)
        is_vertical = state.font is not None and state.font.is_vertical()
        return complex(x, y) + state.rise * complex(c, d), state.font_size * (
            complex(a, b) if is_vertical else complex(c, d)
        )

    def _show(self, string: bytes, state: GraphicsState, layer: Layer) -> None:
        font = state.font
        if font is None:
            return
        self._steps.spend(len(string))
        start, up = self._pen(state)
        for code in font.decode(string):
            try:
                letter = font.to_unichr(code)
            except PDFUnicodeNotDefined:
                letter = _UNKNOWN_LETTER
            spacing = state.word_spacing if code == _SPACE and not font.is_multibyte() else 0.0
            self._advance(font.char_width(code) * state.font_size + state.character_spacing + spacing, state)
            end, _ = self._pen(state)
            if letter.strip():  # a space shows as the gap that it leaves
                self._canvas.letter(letter, start, end, up, layer, state.clip)
            start = end
