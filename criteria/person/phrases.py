"""Plain words and figures in one language. `en.toml` and `fr.toml` hold the words."""

from collections.abc import Iterable, Sequence

from criteria.criterion import Criterion
from criteria.person.knowledge import LANGUAGES, data_file
from plans.errors import InputError
from plans.formats.text import quoted

_LONGEST_IN_CM = 3.0  # m


class Phrases:
    """Calling it with a phrase's key gives the phrase, with its values filled in."""

    def __init__(self, language: str) -> None:
        self.language = str(language).strip().casefold()
        if self.language not in LANGUAGES:
            raise InputError(f"There is no language {quoted(language)}. Choose from: {', '.join(LANGUAGES)}.")
        self.tables = data_file(f"{self.language}.toml")

    def __call__(self, key: str, /, **values: object) -> str:
        return self.tables["phrases"][key].format(**values)

    def number(self, value: float, places: int = 2) -> str:
        figures = f"{value:,.{places}f}".rstrip("0").rstrip(".") if places else f"{value:,.0f}"
        return figures if self.language == "en" else figures.replace(",", "\u202f").replace(".", ",")

    def length(self, metres: float) -> str:
        """A length as one reads it off a tape: in centimetres up to 3 m."""
        return f"{self.number(100 * metres, 1)} cm" if metres <= _LONGEST_IN_CM else f"{self.number(metres)} m"

    def listed(self, items: Sequence[str], joint: str = "and") -> str:
        return self(joint, first=", ".join(items[:-1]), last=items[-1]) if len(items) > 1 else "".join(items)

    def rooms(self, names: Iterable[str], one: bool = False) -> str:
        """All the rooms that go by some words, or any one of them. A room's own name is quoted."""
        nouns = self.tables["rooms"]
        said = [nouns[name.casefold()][one] if name.casefold() in nouns else self("named", name=name) for name in names]
        return self.listed(list(dict.fromkeys(said)), "or" if one else "and")

    def meaning(self, owner: str, parameter: str) -> str:
        """What a parameter of a criterion, or of a table within one, means."""
        meanings = self.tables["parameters"]
        return meanings.get(f"{owner}.{parameter}") or meanings.get(parameter, "")

    def summary(self, kind: type[Criterion]) -> str:
        return " ".join((kind.__doc__ or "").split())
