"""Opening a PDF: its password, its pages, and streams that unpack only so far."""

import zlib
from io import BytesIO
from itertools import islice
from typing import Any

from pdfminer.lzw import LZWDecoder
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import LITERALS_FLATE_DECODE, LITERALS_LZW_DECODE, PDFStream, resolve1
from pdfminer.psparser import PSLiteral
from pdfminer.utils import decode_text

from plans.errors import InputError
from plans.formats.pdf.limits import MAX_PAGES, MAX_UNPACKED_MEGABYTES, MEGABYTE, Budget, damaged

LOCKED = "this PDF is locked with a password. Open it in a viewer, and print or save a copy without one."
_HEADER_WITHIN = 1024  # bytes
_ZLIB_HEADER = 2  # bytes
_MAX_PAGE_NUMBER = 5000


class _BoundedStream(PDFStream):
    """The library unpacks without a limit, and keeps in silence whatever it can of a damaged stream."""

    def __init__(self, stream: PDFStream, budget: Budget) -> None:
        super().__init__(stream.attrs, stream.rawdata or b"", stream.decipher)
        self._budget = budget

    def decode(self) -> None:
        data = self.rawdata or b""
        if self.decipher and self.objid is not None:
            data = self.decipher(self.objid, self.genno or 0, data, self.attrs)
        for name, parameters in self.get_filters():
            if not data.strip():
                break
            if name in LITERALS_FLATE_DECODE:
                self._measure_flate(data)
            elif name in LITERALS_LZW_DECODE:
                for piece in LZWDecoder(BytesIO(data)).run():
                    self._budget.spend(len(piece))
            data = PDFStream({"Filter": name, "DecodeParms": parameters or {}}, data).get_data()
        self.data, self.rawdata = data, None

    def _measure_flate(self, data: bytes) -> None:
        unpacker = zlib.decompressobj()
        try:
            self._budget.spend(len(unpacker.decompress(data, self._budget.left + 1)))
        except zlib.error:
            raise damaged("a part of it fails its checksum") from None
        if not unpacker.eof:  # which is harmless where a writer has only left out the checksum
            bare = zlib.decompressobj(-zlib.MAX_WBITS)
            bare.decompress(data[_ZLIB_HEADER:])
            if not bare.eof:
                raise damaged("a part of it ends too soon")


class _Parser(PDFParser):
    def __init__(self, data: bytes) -> None:
        super().__init__(BytesIO(data))
        self._budget = Budget(MAX_UNPACKED_MEGABYTES * MEGABYTE, f"{MAX_UNPACKED_MEGABYTES} MB once unpacked")

    def push(self, *entries: Any) -> None:
        for place, item in entries:
            super().push((place, _BoundedStream(item, self._budget) if isinstance(item, PDFStream) else item))


def open_document(data: bytes) -> PDFDocument:
    start = data.find(b"%PDF-", 0, _HEADER_WITHIN)
    if start < 0:
        raise InputError("this is not a PDF. Check its extension.")
    try:
        return PDFDocument(_Parser(data[start:]))  # which tries the empty password
    except PDFEncryptionError:
        raise InputError(LOCKED) from None


def chosen_pages(document: PDFDocument, number: int | None) -> dict[int, PDFPage]:
    pages = dict(enumerate(islice(PDFPage.create_pages(document), _MAX_PAGE_NUMBER), start=1))
    if not pages:
        raise damaged("it has no pages")
    if number is None and len(pages) > MAX_PAGES:
        raise InputError(f"it has more than {MAX_PAGES} pages. Choose the one with the plan with --page.")
    if number is not None and number not in pages:
        raise no_such_page(number, len(pages))
    return pages if number is None else {number: pages[number]}


def no_such_page(number: int, count: int) -> InputError:
    return InputError(f"there is no page {number}. Give a --page from 1 to {count}.")


def dictionary(value: Any) -> dict[str, Any]:
    value = resolve1(value)
    return value.attrs if isinstance(value, PDFStream) else value if isinstance(value, dict) else {}


def array(value: Any) -> list[Any]:
    """The items of an array, which stay references. A lone item, as PDF often allows, is an array of one."""
    resolved = resolve1(value)
    return resolved if isinstance(resolved, list) else [] if resolved is None else [value]


def numbers(value: Any) -> list[float]:
    return [float(resolve1(item)) for item in array(value)]


def words(value: Any) -> str:
    """A name or a text string."""
    value = resolve1(value)
    if isinstance(value, PSLiteral):
        return str(value.name)
    if not isinstance(value, bytes):
        return ""
    for mark, encoding in ((b"\xef\xbb\xbf", "utf-8-sig"), (b"\xff\xfe", "utf-16")):
        if value.startswith(mark):
            return value.decode(encoding, errors="replace")
    return decode_text(value)
