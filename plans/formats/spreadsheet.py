"""CSV in which users' text stays text."""

import csv
import io
from collections.abc import Iterable

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


class Figures(str):
    """A number that is already spelt out, whose minus sign starts no formula."""


def csv_bytes(rows: Iterable[Iterable[object]], delimiter: str = ",", encoding: str = "utf-8-sig") -> bytes:
    """Encode rows as CSV, by default with a byte-order mark, without which Excel misreads UTF-8."""
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(map(_escape_formula, row) for row in rows)
    return output.getvalue().encode(encoding)


def _escape_formula(cell: object) -> object:
    """Put a quote before text such as =1+1, which a spreadsheet would run."""
    is_text = isinstance(cell, str) and not isinstance(cell, Figures)
    return f"'{cell}" if is_text and str(cell).lstrip(" ").startswith(_FORMULA_STARTS) else cell
