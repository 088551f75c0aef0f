"""Users' words made fit to print, and how much room they take."""

import unicodedata
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

FAMILY = ["DejaVu Sans", "sans-serif"]  # the first comes with matplotlib
LEADING = 1.25  # the height of a line, in font sizes
_JOINERS = "\u200c\u200d"  # the zero-width non-joiner and joiner, which some scripts need


def printable(words: str, longest: int = 80) -> str:
    """Puts the words on one line, without the control characters that would break an SVG or reverse the text."""
    kept = (c for c in " ".join(words.split()) if c in _JOINERS or not unicodedata.category(c).startswith("C"))
    line = "".join(kept)
    return line if len(line) <= longest else line[: longest - 1].rstrip() + "…"


@lru_cache(maxsize=1024)
def width_of(words: str, size: float, bold: bool = False) -> float:
    """The width of the words, in points."""
    font = FontProperties(family=FAMILY, size=size, weight="bold" if bold else "normal")
    return text_to_path.get_text_width_height_descent(words, font, ismath=False)[0] if words else 0.0
