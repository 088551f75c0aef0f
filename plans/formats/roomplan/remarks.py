"""The notes on one storey of a scan."""

from collections.abc import Sequence
from dataclasses import dataclass

from plans.model.doubts import Doubt
from plans.model.parts import Point
from plans.model.validation import place

_MAX_PLACES = 3  # that one note names


@dataclass(frozen=True)
class Remarks:
    """Each text has `{}` where its places are to be named, and is said only if there are any."""

    floor: str
    notes: list[str]

    def note(self, text: str, places: Sequence[Point]) -> None:
        if places:
            self.notes.append(text.format(_listed(places)))

    def doubt(self, text: str, places: Sequence[Point]) -> None:
        if places:
            self.notes.append(Doubt(text.format(_listed(places)), places[0], self.floor))


def _listed(places: Sequence[Point]) -> str:
    more = len(places) - _MAX_PLACES
    named = (place((round(x, 2), round(y, 2))) for x, y in places[:_MAX_PLACES])
    return ", ".join(named) + (f" and {more} more" if more > 0 else "")
