"""Notes for the user, each with a count of the elements that it is about."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from shapely.geometry.base import BaseGeometry

from plans.model.doubts import Doubt
from plans.model.parts import Point

_MAX_SEPARATE_DOUBTS = 3  # of one kind; more are told as one


class NoteCounter:
    def __init__(self) -> None:
        self._counts: Counter[tuple[str, str]] = Counter()
        self._doubts: dict[tuple[str, str], list[tuple[Point | None, str]]] = defaultdict(list)

    def add(self, noun: str, sentence: str) -> None:
        """In the sentence, {} stands for the count and its noun, as in "3 doors"."""
        self._counts[noun, sentence] += 1

    def add_sentence(self, sentence: str) -> None:
        self.add("", sentence.replace("{", "{{").replace("}", "}}"))

    def add_doubt(self, noun: str, sentence: str, area: BaseGeometry | None = None, floor: str = "") -> None:
        """Add a note that could change a verdict. Here {} also stands for the place, which is within `area`."""
        point = area.point_on_surface() if area else None
        self._doubts[noun, sentence].append(((point.x, point.y) if point else None, floor))

    def add_shapeless(self, noun: str) -> None:
        self.add_doubt(noun, "Skipped {} with no shape that can be read. Export the model again, with solid geometry.")

    @property
    def sentences(self) -> list[str]:
        routine = [sentence.format(_counted(count, noun)) for (noun, sentence), count in self._counts.items()]
        return [*self._worded_doubts(), *routine]

    def _worded_doubts(self) -> Iterator[Doubt]:
        for (noun, sentence), found in self._doubts.items():
            separate = len(found) <= _MAX_SEPARATE_DOUBTS and all(place for place, _ in found)
            for place, floor in found if separate else found[:1]:
                subject = _counted(1 if separate else len(found), noun)
                if place:
                    where = f"at {place[0]:.1f}, {place[1]:.1f}" + (f" on {floor}" if floor else "")
                    subject += f" ({where})" if separate else f" (the first {where})"
                yield Doubt(sentence.format(subject), place, floor or None)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}s" if count > 1 else f"{count} {noun}"
