"""Bytes to a document, in whatever encoding they were saved."""

import codecs
import io
import logging
import re

import ezdxf
from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import DXFTag

from plans.errors import InputError
from plans.formats.dxf.code_pages import WESTERN, chosen_codec, codec_of
from plans.formats.text import decode, quoted
from plans.model.doubts import Doubt

MAX_ENTITIES = 300_000
_SAVE_AGAIN = "Open it in a CAD program and save it as DXF again."
_SCAN_LENGTH = 2**16  # how much of a file's start or end is searched for a tag
_SPARE_HANDLES = 2**60  # far above those in use

_BINARY = b"AutoCAD Binary DXF\r\n\x1a\x00"
_OTHER_FORMATS = {b"AC10": "a DWG", b"%PDF": "a PDF", b"PK\x03\x04": "an archive", b"ISO-10303": "an IFC or STEP file"}
_FIRST_SECTION = re.compile(r"^[ \t]*0[ \t]*\n[ \t]*SECTION[ \t]*$", re.MULTILINE)
_LAST_TAG = re.compile(r"\n[ \t]*0[ \t]*\n[ \t]*EOF\b")
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE[\s\0]+[3\3][\s\0]*([\w-]{1,20})", re.IGNORECASE)
_UNICODE_VERSION = re.compile(rb"\$ACADVER[\s\0]+[1\1][\s\0]*AC10[2-9]")
_BEYOND_ASCII = re.compile(rb"(?<![^\r\n])[^\r\n\x80-\xff]*+[\x80-\xff][^\r\n]*+")  # a whole line

# With no handler, ezdxf's remarks on the harmless faults of most files would reach the terminal.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def load(data: bytes, source: str, notes: list[str]) -> Document:
    for start, what in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"{source}: this is {what}, not a DXF. Export the plan as DXF from your CAD program.")
    if data.count(b"AcDbEntity") > MAX_ENTITIES:
        raise too_many_entities(source)
    if data.startswith(_BINARY):
        return _from_binary(data, source, notes)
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


def _from_binary(data: bytes, source: str, notes: list[str]) -> Document:
    if b"EOF\x00" not in data[-64:]:
        raise _truncated(source)
    try:
        if _UNICODE_VERSION.search(data[:_SCAN_LENGTH]):
            return Document.load(binary_tags_loader(data, errors="replace"))
        return Document.load(iter(_old_binary_tags(data, notes)))
    except Exception as error:
        raise damaged(source, error) from None


def _old_binary_tags(data: bytes, notes: list[str]) -> list[DXFTag]:
    """ezdxf knows few code pages. With none declared it reads the Western one, from which the bytes come back."""
    tags = list(binary_tags_loader(data.replace(b"$DWGCODEPAGE", b"$OLDCODEPAGE", 1)))
    strings = {
        index: tag.value.encode(WESTERN, "surrogateescape")
        for index, tag in enumerate(tags)
        if isinstance(tag.value, str) and not tag.value.isascii()
    }
    codec = chosen_codec(strings.values(), _declared_codec(data), notes) if strings else WESTERN
    for index, string in strings.items():
        tags[index] = DXFTag(tags[index].code, string.decode(codec, "replace"))
    return tags


def _declared_codec(data: bytes) -> str | None:
    declared = _CODE_PAGE.search(data[:_SCAN_LENGTH])
    return codec_of(declared[1].decode()) if declared else None


def _recovered(text: str, source: str, notes: list[str]) -> Document:
    try:
        document, _ = recover.read(
            io.BytesIO(_with_unique_handles(text).encode("ascii", "dxfreplace")), errors="ignore"
        )
    except Exception as error:
        raise damaged(source, error) from None
    notes.append(Doubt("The file has faults that were mended as it was read. Check that nothing is missing."))
    return document


def _with_unique_handles(text: str) -> str:
    """Renumber each entity that repeats a handle, since it would stand in for the table record that has it too."""
    lines = text.split("\n")
    seen = set()
    for index in range(1, len(lines) - 2, 2):
        before, code, value = (line.strip() for line in lines[index : index + 3])
        if (code, value) == ("2", "OBJECTS"):
            break
        if code == "5" and before != "$HANDSEED":
            if value.upper() in seen:
                lines[index + 2] = f"{_SPARE_HANDLES + index:X}"
            seen.add(value.upper())
    return "\n".join(lines)


def _text_of(data: bytes, source: str, notes: list[str]) -> str:
    if b"\x00" in data[:64]:  # UTF-16 or UTF-32, or no text at all
        return decode(data, source)[0]
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        text = data.decode("UTF-8")
    except UnicodeDecodeError:
        declared = _declared_codec(data)
        codec = chosen_codec((line[0] for line in _BEYOND_ASCII.finditer(data)), declared, notes)
        text = data.decode(codec, "replace")
        if codec == declared and _UNICODE_VERSION.search(data[:_SCAN_LENGTH]):
            notes.append(f"The file is not UTF-8, so it was read as {codec}. If names look wrong, save it as UTF-8.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip()
