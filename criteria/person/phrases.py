"""Plain words and figures in one language. `en.toml` and `fr.toml` hold the words."""

import re
from collections.abc import Iterable, Mapping, Sequence

from criteria.criterion import Criterion
from criteria.person.knowledge import LANGUAGES, data_file
from plans.errors import InputError
from plans.formats.text import quoted

_LONGEST_IN_CM = 2.5  # m
_EVERY, _ONE, _BARE = range(3)  # the forms of a room's noun
_SLOT = re.compile(r"\{(\w+)\}")


class Phrases:
    """Calling it with a phrase's key gives the phrase, with its values filled in."""

    def __init__(self, language: str) -> None:
        self.language = str(language).strip().casefold()
        if self.language not in LANGUAGES:
            raise InputError(f"There is no language {quoted(language)}. Choose from: {', '.join(LANGUAGES)}.")
        self.tables = data_file(f"{self.language}.toml")

    def __call__(self, key: str, /, **values: object) -> str:
        return self.tables["phrases"][key].format(**values)

    def clauses(self, criterion: str, values: Mapping[str, str | None]) -> str:
        """What a built-in criterion asks. A clause that lacks a value is left out, and the first is needed."""
        clauses = self.tables["criteria"][criterion]
        whole = [each for each in clauses if all(values.get(slot) is not None for slot in _SLOT.findall(each))]
        return "".join(each.format(**values) for each in whole) if clauses[0] in whole else ""

    def number(self, value: float, places: int = 2) -> str:
        figures = f"{value:,.{places}f}".rstrip("0").rstrip(".")
        return figures if self.language == "en" else figures.replace(",", "\u202f").replace(".", ",")

    def length(self, metres: float) -> str:
        """A length as one reads it off a tape: a short one in centimetres."""
        return f"{self.number(100 * metres, 1)} cm" if metres <= _LONGEST_IN_CM else f"{self.number(metres)} m"

    def share(self, share: float) -> str:
        return self("share", percent=self.number(100 * share, 1))

    def money(self, amount: float, currency: str) -> str:
        return f"{self.number(amount)} {currency}".rstrip()

    def listed(self, items: Sequence[str], joint: str = "and") -> str:
        return self(joint, first=", ".join(items[:-1]), last=items[-1]) if len(items) > 1 else "".join(items)

    def rooms(self, names: Iterable[str], one: bool = False) -> str:
        """All the rooms that go by some words, or any one of them."""
        said = [self._noun(name, _ONE if one else _EVERY) for name in names]
        return self.listed(list(dict.fromkeys(said)), "or" if one else "and")

    def way(self, stops: Iterable[str]) -> str:
        """A route. Of choices such as "wc|bathroom", the first stands for them all."""
        return " – ".join(self._noun(stop.split("|")[0].strip(), _BARE) for stop in stops)

    def meaning(self, owner: str, parameter: str) -> str:
        """What a parameter of a criterion, or of a table within one, means."""
        meanings = self.tables["parameters"]
        return meanings.get(f"{owner}.{parameter}") or meanings.get(parameter, "")

    def summary(self, kind: type[Criterion]) -> str:
        """What a criterion asks, with its parameters by name. English has that in the docstring."""
        if self.language == "en" or kind.name not in self.tables["criteria"]:
            return " ".join((kind.__doc__ or "").split())
        slots = {name: f"`{name}`" for name, field in kind.model_fields.items() if field.annotation is not bool}
        text = self.clauses(kind.name, slots | {"shower": ""})
        return f"{text[0].upper()}{text[1:]}."

    def _noun(self, name: str, form: int) -> str:
        forms = self.tables["rooms"].get(name.casefold(), self.tables["named"])
        return forms[form].format(name=name)
