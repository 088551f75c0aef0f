"""What this program noted on an entity when it wrote the drawing."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

Choice = TypeVar("Choice")


@dataclass(frozen=True)
class Record:
    """The members of one XDATA record. Other programs may rewrite it, so one of the wrong type counts as missing."""

    members: Mapping[str, Any]

    @property
    def kind(self) -> str:
        return self.text("kind")

    def text(self, key: str) -> str:
        value = self.members.get(key)
        return value.encode("utf-8", "replace").decode() if isinstance(value, str) else ""

    def number(self, key: str) -> float | None:
        value = self.members.get(key)
        return value if isinstance(value, float) and math.isfinite(value) else None

    def flag(self, key: str) -> bool | None:
        value = self.members.get(key)
        return value if isinstance(value, bool) else None

    def choice(self, key: str, choices: Sequence[Choice]) -> Choice | None:
        return next((choice for choice in choices if choice == self.members.get(key)), None)
