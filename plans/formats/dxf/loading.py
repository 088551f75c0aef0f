"""Bytes to a document, in whatever encoding they were saved."""

import codecs
import io
import logging
import re

import ezdxf
from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from plans.errors import InputError
from plans.formats.text import decode, quoted

MAX_ENTITIES = 300_000
_SAVE_AGAIN = "Open it in a CAD program and save it as DXF again."
_SCAN_LENGTH = 2**16  # how much of a file's start or end is searched for a tag

_BINARY = b"AutoCAD Binary DXF\r\n\x1a\x00"
_OTHER_FORMATS = {b"AC10": "a DWG", b"%PDF": "a PDF", b"PK\x03\x04": "an archive", b"ISO-10303": "an IFC or STEP file"}
_FIRST_SECTION = re.compile(r"^[ \t]*0[ \t]*\n[ \t]*SECTION[ \t]*$", re.MULTILINE)
_LAST_TAG = re.compile(r"\n[ \t]*0[ \t]*\n[ \t]*EOF\b")
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w{1,20})")

# With no handler, ezdxf's remarks on the harmless faults of most files would reach the terminal.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def load(data: bytes, source: str, notes: list[str]) -> Document:
    for start, what in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"{source}: this is {what}, not a DXF. Export the plan as DXF from your CAD program.")
    if data.count(b"AcDbEntity") > MAX_ENTITIES:
        raise too_many_entities(source)
    if data.startswith(_BINARY):
        return _from_binary(data, source)
    text = _text_of(data, source, notes)
    if not (first := _FIRST_SECTION.search(text[:_SCAN_LENGTH])):
        raise InputError(f"{source}: this is not a DXF: it has no SECTION. Check its extension, or export it again.")
    if not _LAST_TAG.search(text[-_SCAN_LENGTH:]):
        raise _truncated(source)
    if first[0][-1].isspace():  # every line is padded; in other files a space may end a piece of text
        text = "\n".join(line.rstrip() for line in text.split("\n"))
    try:
        return ezdxf.read(io.StringIO(text))
    except Exception:  # ezdxf lets all kinds of error out of a damaged file
        return _recovered(text, source, notes)


def too_many_entities(source: str) -> InputError:
    return InputError(
        f"{source}: it holds more than {MAX_ENTITIES:,} entities, counting those of every block placed. "
        "Export the plan of one floor alone."
    )


def damaged(source: str, error: Exception) -> InputError:
    return InputError(f"{source}: the DXF is damaged ({quoted(str(error) or type(error).__name__)}). {_SAVE_AGAIN}")


def _truncated(source: str) -> InputError:
    return InputError(f"{source}: the file is cut short: it does not end with EOF. Copy or export it again.")


def _from_binary(data: bytes, source: str) -> Document:
    if b"EOF\x00" not in data[-64:]:
        raise _truncated(source)
    try:
        return Document.load(binary_tags_loader(data, errors="replace"))
    except Exception as error:
        raise damaged(source, error) from None


def _recovered(text: str, source: str, notes: list[str]) -> Document:
    try:
        document, _ = recover.read(io.BytesIO(text.encode("ascii", "dxfreplace")), errors="ignore")
    except Exception as error:
        raise damaged(source, error) from None
    notes.append("The file has faults that were mended as it was read. Check that nothing is missing.")
    return document


def _text_of(data: bytes, source: str, notes: list[str]) -> str:
    if b"\x00" in data[:64]:  # UTF-16 or UTF-32, or no text at all
        return decode(data, source)[0]
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        text = data.decode("UTF-8")
    except UnicodeDecodeError:
        declared = _CODE_PAGE.search(data[:_SCAN_LENGTH])
        page = toencoding(declared[1].decode().upper()) if declared else "cp1252"
        text = data.decode(page, "replace")
        if not declared or re.search(rb"\$ACADVER\s+1\s+AC10[2-9]", data[:_SCAN_LENGTH]):
            notes.append(f"The file is not UTF-8, so it was read as {page}. If names look wrong, save it as UTF-8.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip()
