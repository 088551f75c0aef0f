"""The values that a sweep gives one setting or weight."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from plans.config.parameters import Parameters, checked
from plans.errors import InputError
from plans.formats.text import fold_keys, quoted

MAX_STEPS = 1000
_DIGITS = 3  # that a drawn value keeps, so that people can read and retype it
Check = Callable[[Any], Any]  # gives a value as its setting holds it, or refuses it


class Range(Parameters):
    """From one value to another, both included. A grid takes `steps` of them."""

    low: float = Field(alias="from")
    high: float = Field(alias="to")
    steps: Annotated[int, Field(ge=2, le=MAX_STEPS)] | None = None
    log: bool = False


@dataclass(frozen=True)
class Choice:
    values: tuple[Any, ...]

    def draw(self, chance: random.Random) -> Any:
        return self.values[int(chance.random() * len(self.values))]


@dataclass(frozen=True)
class Span:
    low: float
    high: float
    log: bool
    whole: bool

    def draw(self, chance: random.Random) -> float:
        if self.whole and not self.log:
            return int(self.low) + int(chance.random() * (self.high - self.low + 1))
        return self.rounded(self.at(chance.random()))

    def at(self, share: float) -> float:
        return self.low * (self.high / self.low) ** share if self.log else self.low + share * (self.high - self.low)

    def rounded(self, value: float) -> float:
        """To a few digits of the value, or of the span if that is narrow."""
        digits = _DIGITS + max(0, round(np.log10(self.high / (self.high - self.low))))
        near = min(max(float(f"{value:.{digits}g}"), self.low), self.high)
        return round(near) if self.whole else near


Axis = Choice | Span


def read_axis(given: object, check: Check, place: str) -> Axis:
    """From one value, a list of them, or a range."""
    if isinstance(given, dict):
        return _of_range(checked(Range, fold_keys(given, place), place), check, place)
    values = [check(value) for value in (given if isinstance(given, list | tuple | range) else [given])]
    if not values:
        raise InputError(f"{place}: the list is empty. Give it a value, or remove it.")
    return Choice(once_each(values, place))


def once_each(values: list[Any], place: str) -> tuple[Any, ...]:
    seen = set()
    for value in values:
        if value in seen:
            raise InputError(f"{place}: {quoted(value)} is given twice. Keep one.")
        seen.add(value)
    return tuple(values)


def _of_range(given: Range, check: Check, place: str) -> Axis:
    low, high = check(given.low), check(given.high)
    if low >= high:
        raise InputError(f'{place}: the range from {low:g} to {high:g} is empty. Make "from" less than "to".')
    if given.log and low <= 0:
        raise InputError(f"{place}: a logarithmic range cannot start at {low:g}. Start it above 0, or remove `log`.")
    span = Span(low, high, given.log, isinstance(low, int))
    if given.steps is None:
        return span
    inner = (span.rounded(span.at(step / (given.steps - 1))) for step in range(1, given.steps - 1))
    return Choice(tuple(dict.fromkeys((low, *inner, high))))
