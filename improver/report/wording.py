"""A report's words and numbers in its language. English is the key, and `fr.toml` holds the French."""

import math
import tomllib
from collections.abc import Iterable
from importlib import resources
from typing import Any

from criteria.criterion import Criterion
from criteria.verdict import Finding
from improver.renovation.works import Work
from improver.search.result import Proposal
from plans.model.fixture_types import FIXTURE_TRAITS

_ROUNDING_ERROR = 1e-9
_WHOLE_FROM = 100  # an amount this large is shown without decimals


class Wording:
    """Translates phrases and formats figures. Calling it with an English phrase gives the phrase in its language."""

    def __init__(self, language: str, criteria: Iterable[Criterion] = ()) -> None:
        self._criterion_classes = {each.name: type(each) for each in criteria}
        self.language = language
        file = resources.files("improver.report") / f"{language}.toml"
        self._tables: dict[str, Any] = {} if language == "en" else tomllib.loads(file.read_text(encoding="utf-8"))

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

    def spread(self, proposal: Proposal) -> str:
        """The range of a proposal's price, or nothing if it has none."""
        low, high = (self.number(price, 0) for price in proposal.price_range)
        return self("from {low} to {high}", low=low, high=high) if low != high else ""

    def total(self, proposal: Proposal) -> str:
        """A proposal's price with its currency and its range."""
        price, spread = f"{self.number(proposal.price, 0)} {proposal.currency}".rstrip(), self.spread(proposal)
        return f"{price} ({spread})" if spread else price

    def criterion(self, name: str) -> str:
        return self._tables.get("criteria", {}).get(name, name.replace("_", " ").capitalize())

    def criterion_class(self, finding: Finding) -> type[Criterion]:
        """The class that says how to report the finding: plain Criterion for the budget, which is in no profile."""
        return self._criterion_classes.get(finding.criterion, Criterion)

    def clause(self, text: str) -> str:
        for english, translated in self._tables.get("clauses", {}).items():
            text = text.replace(english, translated)
        return text

    def figure(self, finding: Finding) -> str:
        if finding.unseen:
            return self("not drawn")
        if finding.cause:
            return self(finding.cause)
        if not math.isfinite(finding.value):
            return self("no way")
        if finding.circle is not None and finding.circle > finding.value + _ROUNDING_ERROR:
            return self("{size}, not reached", size=self._amount(finding, finding.circle))
        amount = self._amount(finding, finding.value)
        return f"{amount} {self('lacking')}" if self.criterion_class(finding).is_a_lack else amount

    def limit(self, finding: Finding) -> str:
        bounds = (("≥", finding.least), ("≤", finding.most))
        return ", ".join(f"{sign}\u00a0{self._amount(finding, value)}" for sign, value in bounds if value is not None)

    def finding(self, finding: Finding) -> str:
        """States the finding in a sentence."""
        if self.language == "en":
            return f"{finding.room}: {finding.message}" if finding.room else finding.message
        text = f"{self.criterion(finding.criterion)}, {self.figure(finding)} ({self.limit(finding)})"
        return f"{finding.room}\u00a0: {text}" if finding.room else text

    def work(self, work: Work) -> str:
        if self.language == "en":
            return work.description
        nouns = {kind: traits.nouns[self.language] for kind, traits in FIXTURE_TRAITS.items()}
        texts = nouns | self._tables["works"]
        shown = {}
        for key, value in {"quantity": work.quantity, **work.details}.items():
            if isinstance(value, float):
                shown[key] = self.number(value)
            elif key == "room":  # a name that the user gave is not translated
                shown[key] = value
            else:
                shown[key] = texts.get(value, value)
        extras = [texts[key] for key in ("may_bear", "clear", "lintel") if work.details.get(key)]
        return "".join([texts[work.kind], *extras]).format(**shown)

    def _amount(self, finding: Finding, value: float) -> str:
        unit = self.criterion_class(finding).measured_in
        is_count = not unit and value % 1 == 0
        figures = self.number(value, 0 if abs(value) >= _WHOLE_FROM or is_count else 2)
        return f"{figures}\u00a0{unit}".rstrip().replace("\u00a0°", "°")
