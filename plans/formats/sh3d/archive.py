"""Get at Home.xml and the models safely. The archive's `Home` entry is serialised Java, and is never opened."""

import io
import math
import re
import zipfile
import zlib
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import XMLParser

from plans.errors import InputError
from plans.formats.text import MAX_NESTING, decode, quoted
from plans.model.parts import Point

MAX_XML_MEGABYTES = 16
MAX_ELEMENTS = 100_000
_MAX_MODEL_BYTES = 16 * 2**20  # of all the models that are read
_MAX_NUMBER = 1e9  # cm
_PACKINGS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)
_SAVE_AGAIN = "Open it in Sweet Home 3D 5.3 or later, and save it again."


class _BoundedTree(TreeBuilder):
    def __init__(self) -> None:
        super().__init__()
        self.depth = self.count = 0

    def start(self, tag: str, attributes: dict[str, str]) -> Element:
        self.depth += 1
        self.count += 1
        if self.depth > MAX_NESTING or self.count > MAX_ELEMENTS:
            raise InputError(f"Home.xml has over {MAX_NESTING} levels or {MAX_ELEMENTS:,} elements. Simplify the home.")
        return super().start(tag, attributes)

    def end(self, tag: str) -> Element:
        self.depth -= 1
        return super().end(tag)


def open_home(data: bytes, source: str) -> tuple[Element, tuple[str, ...]]:
    """The home, and notes on its encoding."""
    xml = _home_xml(data)
    declared = re.match(rb"<\?xml[^>]*encoding=.((?:windows|iso|koi)[\w-]+)", xml[:200], re.IGNORECASE)
    try:
        text, notes = (xml.decode(declared[1].decode()), ()) if declared else decode(xml, f"{source}, Home.xml")
        parser = XMLParser(target=_BoundedTree())
        parser.feed(text.lstrip())
        home = parser.close()
    except DefusedXmlException:
        raise InputError(f"Home.xml declares XML entities, which are not read. {_SAVE_AGAIN}") from None
    except (ParseError, LookupError, UnicodeError) as error:
        raise InputError(f"Home.xml is damaged ({error}). {_SAVE_AGAIN}") from None
    if home.tag != "home":
        raise InputError(f"Home.xml holds no home. {_SAVE_AGAIN}")
    return home, notes


def _home_xml(data: bytes) -> bytes:
    max_bytes = MAX_XML_MEGABYTES * 2**20
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entry = next((each for each in archive.infolist() if each.filename.casefold() == "home.xml"), None)
            if entry is None:
                raise InputError(f"it has no Home.xml, as in homes saved by old versions. {_SAVE_AGAIN}")
            if entry.compress_type not in _PACKINGS:
                raise InputError(f"Home.xml is packed in a way that Sweet Home 3D does not use. {_SAVE_AGAIN}")
            with archive.open(entry) as packed:
                xml = packed.read(max_bytes + 1)
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(f"this is no Sweet Home 3D archive, or it is damaged or encrypted. {_SAVE_AGAIN}") from None
    if len(xml) > max_bytes:
        raise InputError(
            f"Home.xml unpacks to more than {MAX_XML_MEGABYTES} MB, which is the limit. Simplify the home."
        )
    return xml


class Models:
    """The pieces' 3D models. They only add to what Home.xml says, so one that cannot be read is empty."""

    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._read: dict[str, bytes] = {}

    def get(self, name: str) -> bytes:
        if name not in self._read:
            self._read[name] = self._unpacked(name, _MAX_MODEL_BYTES - sum(map(len, self._read.values())))
        return self._read[name]

    def _unpacked(self, name: str, max_bytes: int) -> bytes:
        try:
            entry = self._archive.getinfo(name)
            if entry.file_size > max_bytes or entry.compress_type not in _PACKINGS:
                return b""
            with self._archive.open(entry) as packed:
                return packed.read(max_bytes)
        except (KeyError, *_DAMAGE):
            return b""


def number(element: Element, name: str, default: float | None = None) -> float:
    text = element.get(name)
    try:
        value = default if text is None else float(text)
    except ValueError:
        value = math.nan
    if value is None or not abs(value) < _MAX_NUMBER:
        owner = f"{element.tag} {quoted(element.get('name') or element.get('id') or '')}"
        raise InputError(f"Home.xml, {owner}: `{name}` is {'missing' if text is None else quoted(text)}. {_SAVE_AGAIN}")
    return value


def metres(element: Element, name: str, default: float | None = None) -> float:
    return number(element, name, None if default is None else 100 * default) / 100


def point(element: Element, x: str = "x", y: str = "y") -> Point:
    return metres(element, x), 0.0 - metres(element, y)
