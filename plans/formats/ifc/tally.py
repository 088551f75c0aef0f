"""Notes that count the elements that they speak of."""

from collections import Counter


class Tally:
    def __init__(self) -> None:
        self._counts: Counter[tuple[str, str]] = Counter()

    def add(self, noun: str, sentence: str) -> None:
        """In the sentence, {} stands for the count and its noun, as in "3 doors"."""
        self._counts[noun, sentence] += 1

    def say(self, sentence: str) -> None:
        self.add("", sentence)

    def shapeless(self, noun: str) -> None:
        self.add(noun, "Skipped {} with no shape that can be read.")

    @property
    def notes(self) -> list[str]:
        return [sentence.format(f"{n} {noun}{'s' * (n > 1)}") for (noun, sentence), n in self._counts.items()]
