"""A report's words and numbers in its language. English is the key, and `fr.toml` holds the French."""

import math
import tomllib
from collections.abc import Iterable
from importlib import resources
from typing import Any

from criteria.criterion import Criterion
from criteria.verdict import Finding
from improver.renovation.works import Work
from plans.model.fixture_types import FIXTURE_TRAITS


class Wording:
    def __init__(self, language: str, criteria: Iterable[Criterion] = ()) -> None:
        self._kinds = {each.name: type(each) for each in criteria}
        self.language, file = language, resources.files("improver.report") / f"{language}.toml"
        self._tables: dict[str, Any] = {} if language == "en" else tomllib.loads(file.read_text(encoding="utf-8"))

    def __call__(self, english: str, **values: object) -> str:
        return self.phrases.get(english, english).format(**values)

    @property
    def phrases(self) -> dict[str, str]:
        return self._tables.get("phrases", {})

    def decimal(self, figures: str) -> str:
        return figures if self.language == "en" else figures.replace(",", "\u202f").replace(".", ",")

    def number(self, value: float, places: int = 2) -> str:
        return self.decimal(f"{value + 0.0:,.{places}f}")

    def criterion(self, name: str) -> str:
        return self._tables.get("criteria", {}).get(name, name.replace("_", " ").capitalize())

    def kind_of(self, finding: Finding) -> type[Criterion]:
        """The class that says how to report it. The search's own budget is in no profile."""
        return self._kinds.get(finding.criterion, Criterion)

    def clause(self, text: str) -> str:
        for english, translated in self._tables.get("clauses", {}).items():
            text = text.replace(english, translated)
        return text

    def figure(self, finding: Finding) -> str:
        if not math.isfinite(finding.value):
            return self("no way")
        if finding.circle is not None and finding.circle > finding.value + 1e-9:
            return self("{size}, not reached", size=self._amount(finding, finding.circle))
        return self._amount(finding, finding.value) + f" {self('lacking')}" * self.kind_of(finding).is_a_lack

    def limit(self, finding: Finding) -> str:
        bounds = (("≥", finding.least), ("≤", finding.most))
        return ", ".join(f"{sign}\u00a0{self._amount(finding, value)}" for sign, value in bounds if value is not None)

    def finding(self, finding: Finding) -> str:
        """In a sentence."""
        if self.language == "en":
            return f"{finding.room}: {finding.message}" if finding.room else finding.message
        text = f"{self.criterion(finding.criterion)}, {self.figure(finding)} ({self.limit(finding)})"
        return f"{finding.room}\u00a0: {text}" if finding.room else text

    def work(self, work: Work) -> str:
        if self.language == "en":
            return work.description
        nouns = {kind: traits.nouns[self.language] for kind, traits in FIXTURE_TRAITS.items()}
        texts, values = self._tables["works"] | nouns, {"quantity": work.quantity, **work.details}
        shown = {
            k: self.number(v) if isinstance(v, float) else texts.get(v, v) if k != "room" else v
            for k, v in values.items()
        }
        extras = [texts[key] for key in ("may_bear", "clear", "lintel") if work.details.get(key)]
        return "".join([texts[work.kind], *extras]).format(**shown)

    def _amount(self, finding: Finding, value: float) -> str:
        unit = self.kind_of(finding).measured_in
        figures = self.number(value, 0 if abs(value) >= 100 or (not unit and value % 1 == 0) else 2)
        return f"{figures}\u00a0{unit}".rstrip().replace("\u00a0°", "°")
