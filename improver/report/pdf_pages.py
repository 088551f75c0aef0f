"""A document as a tagged PDF/UA-1 file, through typst. `pages.typ` is the only source, and the document is its data."""

import json
import re
import tempfile
import textwrap
from dataclasses import fields, is_dataclass
from importlib import resources
from pathlib import Path
from typing import Any, cast
from xml.etree import ElementTree

import typst

from improver.report.document import Document, Figure, Sheet
from improver.report.fonts import fonts_in, showable

_LONGEST_FOOTER = 90  # characters
_LONG_WORD = re.compile(r"\S{24}(?=\S{4})")
_BEFORE_A_UNIT = re.compile(r"(?<=[\d¼½¾]) (?=(?:[cm]?m|ft|in|pi|po)\b)")


def render(document: Document) -> bytes:
    data = _plain(document) | {"footer": textwrap.shorten(document.title, _LONGEST_FOOTER, placeholder="…")}
    source = (resources.files("improver.report") / "pages.typ").read_bytes()
    with tempfile.TemporaryDirectory(prefix="plan-improver-") as folder:
        fonts = fonts_in(Path(folder))
        inputs = {"document": showable(json.dumps(_without_controls(data), ensure_ascii=False), fonts)}
        compiler = typst.Compiler(source, root=folder, font_paths=fonts, sys_inputs=inputs)
        try:
            return cast(bytes, compiler.compile(format="pdf", pdf_standards=["ua-1"]))
        except typst.TypstError as error:
            # A letter and its accent may each have a font, and yet no font have both. The file is then tagged as
            # usual, and makes no claim to the standard.
            if "could not be displayed" not in error.message:
                raise
            return cast(bytes, compiler.compile(format="pdf"))


def _plain(value: Any) -> Any:
    """A part of a document as JSON data, with its class's name as its `kind`."""
    if isinstance(value, Figure):
        svg = value.draw("svg")
        width = float(ElementTree.fromstring(svg).attrib["width"].removesuffix("pt"))
        texts = {"caption": _plain(value.caption), "description": value.description}
        return {"kind": "Figure", "svg": svg.decode(), "width": width, **texts}
    if isinstance(value, Sheet):
        description = f"{value.title}. {value.description}"
        return {
            "kind": "Sheet",
            "svg": value.svg.decode(),
            "description": description,
            "millimetres": value.millimetres,
        }
    if is_dataclass(value):
        return {"kind": type(value).__name__} | {each.name: _plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, str):
        return _with_breaks(value)
    return [_plain(each) for each in value] if isinstance(value, list | tuple) else value


def _with_breaks(text: str) -> str:
    """A line may break inside a name that would run out of its column, and not between a figure and its unit."""
    return _BEFORE_A_UNIT.sub("\N{NO-BREAK SPACE}", _LONG_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", text))


def _without_controls(value: Any) -> Any:
    """JSON would hide a control character from `showable`, as an escape."""
    if isinstance(value, dict):
        return {key: _without_controls(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_without_controls(each) for each in value]
    return re.sub(r"[\x00-\x1f]", " ", value) if isinstance(value, str) else value
