"""A report's words and numbers in its language. `fr.toml` holds the French of its own phrases, by their English."""

import math
import tomllib
from collections.abc import Iterable
from importlib import resources
from itertools import groupby
from typing import Any

from criteria.criterion import Criterion
from criteria.verdict import Finding
from improver.language import can_translate, translate
from improver.language.imperial import in_feet_and_inches
from improver.renovation.works import Work
from improver.report.document import Bullets

PRICED = ("budget", "works_price", "wall_cost")  # the criteria whose figure is money
DOORS_HUNG = ("door_added", "door_moved", "door_widened", "door_narrowed", "door_replaced", "door_rehung")
_ROUNDING_ERROR = 1e-9
_METRES_IN_AN_INCH = 0.0254
_WHOLE_FROM = 100  # an amount this large is shown without decimals


class Wording:
    """Translates phrases and formats figures. Calling it with an English phrase gives the phrase in its language."""

    def __init__(
        self,
        language: str,
        criteria: Iterable[Criterion] = (),
        names: Iterable[str] = (),
        imperial: bool = False,
        currency: str = "",
    ) -> None:
        self._names, self.imperial = tuple(names), imperial
        self.currency = currency
        self._criterion_classes = {each.name: type(each) for each in criteria}
        self.language = language
        file = resources.files("improver.report") / f"{language}.toml"
        self._tables: dict[str, Any] = tomllib.loads(file.read_text(encoding="utf-8"))

    def __call__(self, english: str, **values: object) -> str:
        return self.phrases.get(english, english).format(**values)

    @property
    def phrases(self) -> dict[str, str]:
        return self._tables.get("phrases", {})

    def decimal(self, figures: str) -> str:
        """Rewrites a number that is in English notation with the language's separators."""
        return figures if self.language == "en" else figures.replace(",", "\u202f").replace(".", ",")

    def number(self, value: float, places: int = 2) -> str:
        return self.decimal(f"{value + 0.0:,.{places}f}")

    def money(self, amount: float, currency: str) -> str:
        return f"{self.number(amount, 0)}\u00a0{currency}".rstrip()

    def criterion(self, name: str) -> str:
        return self._tables.get("criteria", {}).get(name, name.replace("_", " ").capitalize())

    def criterion_class(self, finding: Finding) -> type[Criterion]:
        """The class that says how to report the finding: plain Criterion for the budget, which is in no profile."""
        return self._criterion_classes.get(finding.criterion, Criterion)

    def message(self, text: object) -> str:
        """A message that another part of the product made, in the report's language and units."""
        return translate(str(text), self.language, imperial=self.imperial, names=self._names)

    def bullets(self, texts: Iterable[object]) -> list[Bullets]:
        """Lists messages. Those that stay in English, as a plug-in's do, are marked so for a screen reader."""
        runs = groupby(texts, lambda text: self.language == "en" or can_translate(str(text), names=self._names))
        return [Bullets(list(map(self.message, run)), None if is_known else "en") for is_known, run in runs]

    def length(self, metres: float, places: int = 2) -> str:
        figures = f"{metres:.{places}f}"
        return self.message(f"{figures.removesuffix('0') if places > 2 else figures} m")

    def inches(self, metres: float) -> str:
        """A length in whole inches, rounded down, for a label that has little room."""
        return f"{math.floor(metres / _METRES_IN_AN_INCH + _ROUNDING_ERROR)}″"

    def in_units(self, text: str) -> str:
        """A text that is already in the report's language, in the report's units."""
        return in_feet_and_inches(text, self.language) if self.imperial else text

    @property
    def legend(self) -> dict[str, str]:
        """The words of a picture's legend."""
        in_feet = {"Too narrow, with its width in m": self("Too narrow, with its width")}
        return self.phrases | in_feet if self.imperial else self.phrases

    def figure(self, finding: Finding) -> str:
        if finding.unseen:
            return self("not drawn")
        if finding.cause:
            return self.message(finding.cause)
        if not math.isfinite(finding.value):
            return self.message("no way")
        if finding.circle is not None and finding.circle > finding.value + _ROUNDING_ERROR:
            return self("{size}, not reached", size=self._amount(finding, finding.circle))
        if self.criterion_class(finding).is_a_lack and finding.value == 0:
            return self("nothing lacking")
        amount = self._amount(finding, finding.value)
        return f"{amount} {self('lacking')}" if self.criterion_class(finding).is_a_lack else amount

    def limit(self, finding: Finding) -> str:
        if self.criterion_class(finding).is_a_lack and finding.most == 0:
            return self("nothing lacking")
        bounds = (("≥", finding.least), ("≤", finding.most))
        return ", ".join(f"{sign}\u00a0{self._amount(finding, value)}" for sign, value in bounds if value is not None)

    def finding(self, finding: Finding) -> str:
        """States the finding in a sentence."""
        colon = ": " if self.language == "en" else "\u00a0: "
        return colon.join(filter(None, (finding.room, self.message(finding.message))))

    def work(self, work: Work) -> str:
        """A work as the search describes it, with a word on which width of a door is meant."""
        text = self.message(work.description)
        return self("{work} (the width is that of the opening)", work=text) if work.kind in DOORS_HUNG else text

    def _amount(self, finding: Finding, value: float) -> str:
        if finding.criterion in PRICED:
            return self.money(value, self.currency)
        unit = self.criterion_class(finding).measured_in
        if self.imperial and unit in ("m", "m²"):
            return self.message(f"{value:.2f} {unit}")
        is_count = not unit and value % 1 == 0
        figures = self.number(value, 0 if abs(value) >= _WHOLE_FROM or is_count else 2)
        return f"{figures}\u00a0{unit}".rstrip().replace("\u00a0°", "°")
