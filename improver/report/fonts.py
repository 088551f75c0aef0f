"""The fonts of a PDF: DejaVu Sans, which comes with matplotlib, and the system's own for other scripts."""

import shutil
import unicodedata
from contextlib import suppress
from pathlib import Path

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

OWN_FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")
_OWN_FILES = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
_INVISIBLE = "\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"


def fonts_in(folder: Path) -> typst.Fonts:
    """Copies our fonts to an empty folder. matplotlib's own has a font that draws any sign as a box."""
    for name in _OWN_FILES:
        shutil.copyfile(OWN_FOLDER / name, folder / name)
    return typst.Fonts(include_system_fonts=True, include_embedded_fonts=False, font_paths=[folder])


def showable(text: str, fonts: typst.Fonts) -> str:
    """Replaces each character that no font has, since PDF/UA forbids it, and drops those that only steer text."""
    signs = set(text) - set(_INVISIBLE)
    steering = {sign for sign in signs if unicodedata.category(sign) in ("Cc", "Cf", "Zl", "Zp")}
    unassigned = {sign for sign in signs if unicodedata.category(sign) in ("Cs", "Co", "Cn")}
    missing = signs - steering - unassigned
    for path in dict.fromkeys([str(OWN_FOLDER / _OWN_FILES[0]), *(font.path for font in fonts.fonts())]):
        if missing and path:
            with suppress(OSError, RuntimeError):  # a font that FreeType cannot open
                font = FT2Font(path)
                missing = {sign for sign in missing if not font.get_char_index(ord(sign))}
    changes = dict.fromkeys(steering, "") | dict.fromkeys(missing | unassigned, "\N{REPLACEMENT CHARACTER}")
    return text.translate(str.maketrans(changes))
