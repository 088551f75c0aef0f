"""The list of works for a spreadsheet."""

import csv
import io
from collections.abc import Iterable

from improver.report.wording import Wording
from improver.works import Work

_FORMULA = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


def works_csv(works: Iterable[Work], words: Wording) -> bytes:
    """With a byte-order mark and, in French, semicolons and decimal commas, as Excel expects."""
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if words.language == "fr" else ",")
    writer.writerow([*map(words, ("Kind", "Floor", "Rooms", "Work", "Quantity", "Unit", "Price")), "x", "y"])
    for work in works:
        texts = map(_inert, (work.kind, work.floor, " / ".join(work.rooms), words.work(work)))
        quantity, *rest = (words.decimal(f"{value:.2f}") for value in (work.quantity, work.price, *work.place))
        writer.writerow([*texts, quantity, "m" if work.is_a_length else words("piece"), *rest])
    return output.getvalue().encode("utf-8-sig")


def _inert(text: str) -> str:
    """A spreadsheet would run a name such as =1+1."""
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA) else text
