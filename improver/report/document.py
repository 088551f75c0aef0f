"""What a report is made of, whichever format it is set in. All its text is plain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    strong: bool = False


@dataclass(frozen=True)
class Bullets:
    """`language` is given only where the items are not in the document's language."""

    items: Sequence[str]
    language: str | None = None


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
    columns: Sequence[Sequence["Part"]]


Part = Heading | Paragraph | Bullets | Table | Figure | SideBySide


@dataclass(frozen=True)
class Document:
    title: str
    language: str
    parts: Sequence[Part]
