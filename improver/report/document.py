"""What a report is made of, whichever format it is set in. All its text is plain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Heading:
    """A heading with `new_page` starts a page, unless that would leave half of the last one empty.

    With `own_page` it starts one whatever is left.
    """

    text: str
    level: int = 2
    new_page: bool = False
    own_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    """`lead` comes before the text, in bold. A paragraph that `introduces` stays on the page of what follows it."""

    text: str
    strong: bool = False
    lead: str = ""
    introduces: bool = False


@dataclass(frozen=True)
class Bullets:
    """`language` is given only where the items are not in the document's language."""

    items: Sequence[str]
    language: str | None = None
    numbered: bool = False


@dataclass(frozen=True)
class Column:
    title: str
    share: float  # of the table's width
    numeric: bool = False


@dataclass(frozen=True)
class Table:
    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[str]]
    total: Sequence[str] = ()


@dataclass(frozen=True)
class Figure:
    """`description` says in words what the picture shows."""

    caption: str
    description: str
    draw: Callable[[Literal["svg", "png"]], bytes]


@dataclass(frozen=True)
class SideBySide:
    """Columns. If it `is_whole`, no page ends inside it."""

    columns: Sequence[Sequence["Part"]]
    is_whole: bool = False


@dataclass(frozen=True)
class Panel:
    """Parts that are set off on a tinted ground."""

    parts: Sequence["Part"]


@dataclass(frozen=True)
class Sheet:
    """A drawing to scale, which fills a page of its own size."""

    title: str
    description: str
    svg: bytes
    millimetres: tuple[float, float]


Part = Heading | Paragraph | Bullets | Table | Figure | SideBySide | Panel | Sheet


@dataclass(frozen=True)
class Document:
    title: str
    language: str
    parts: Sequence[Part]
    author: str = ""
