"""The notes of a reading that could change a verdict."""

from collections.abc import Iterable
from typing import Self


class Doubt(str):
    """A doubt is a note that says where a plan may have been misread, in a way that could change a verdict.

    It is a string, whose words give the remedy, so it goes wherever the other notes go.

    Attributes:
        place: The point of the plan that it is about, in metres, or None if it is about the whole.
        floor: The name of that point's floor, or None if it is not known.
    """

    place: tuple[float, float] | None
    floor: str | None

    def __new__(cls, text: str, place: tuple[float, float] | None = None, floor: str | None = None) -> Self:
        doubt = super().__new__(cls, text)
        doubt.place, doubt.floor = place and (float(place[0]), float(place[1])), floor
        return doubt


def doubts_first(notes: Iterable[str]) -> tuple[str, ...]:
    """Each note once, with the doubts before the routine ones."""
    return tuple(sorted(dict.fromkeys(notes), key=lambda note: not isinstance(note, Doubt)))
