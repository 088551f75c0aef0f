"""Notes for the user, each with a count of the elements that it is about."""

from collections import Counter


class NoteCounter:
    def __init__(self) -> None:
        self._counts: Counter[tuple[str, str]] = Counter()

    def add(self, noun: str, sentence: str) -> None:
        """In the sentence, {} stands for the count and its noun, as in "3 doors"."""
        self._counts[noun, sentence] += 1

    def add_sentence(self, sentence: str) -> None:
        self.add("", sentence)

    def add_shapeless(self, noun: str) -> None:
        self.add(noun, "Skipped {} with no shape that can be read.")

    @property
    def sentences(self) -> list[str]:
        return [
            sentence.format(f"{count} {noun}s" if count > 1 else f"{count} {noun}")
            for (noun, sentence), count in self._counts.items()
        ]
