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
_DIGITS = 3  # A drawn value keeps this many significant digits, so that people can read and retype it.
Check = Callable[[Any], Any]  # Returns a value as its setting holds it, or raises InputError.


class Range(Parameters):
    """From one value to another, both included. A grid takes `steps` of them."""

    low: float = Field(alias="from")
    high: float = Field(alias="to")
    steps: Annotated[int, Field(ge=2, le=MAX_STEPS)] | None = None
    log: bool = False


@dataclass(frozen=True)
class Choice:
    """An axis of listed values."""

    values: tuple[Any, ...]

    def draw(self, rng: random.Random) -> Any:
        return self.values[int(rng.random() * len(self.values))]


@dataclass(frozen=True)
class Interval:
    """An axis of any value from `low` to `high`. If `whole`, the values are integers."""

    low: float
    high: float
    log: bool
    whole: bool

    def draw(self, rng: random.Random) -> float:
        if self.whole and not self.log:
            return int(self.low) + int(rng.random() * (self.high - self.low + 1))
        return self.rounded(self.at(rng.random()))

    def at(self, fraction: float) -> float:
        return (
            self.low * (self.high / self.low) ** fraction if self.log else self.low + fraction * (self.high - self.low)
        )

    def rounded(self, value: float) -> float:
        """Round to a few significant digits, and to more if the interval is narrow."""
        digits = _DIGITS + max(0, round(np.log10(self.high / (self.high - self.low))))
        clamped = min(max(float(f"{value:.{digits}g}"), self.low), self.high)
        return round(clamped) if self.whole else clamped


Axis = Choice | Interval


def read_axis(given: object, check: Check, place: str) -> Axis:
    """Read one value, a list of values, or a range. `place` says where it was given, for error messages."""
    if isinstance(given, dict):
        return _range_axis(checked(Range, fold_keys(given, place), place), check, place)
    values = [check(value) for value in (given if isinstance(given, list | tuple | range) else [given])]
    if not values:
        raise InputError(f"{place}: the list is empty. Give it a value, or remove it.")
    return Choice(require_unique(values, place))


def require_unique(values: list[Any], place: str) -> tuple[Any, ...]:
    seen = set()
    for value in values:
        if value in seen:
            raise InputError(f"{place}: {quoted(value)} is given twice. Keep one.")
        seen.add(value)
    return tuple(values)


def _range_axis(given: Range, check: Check, place: str) -> Axis:
    low, high = check(given.low), check(given.high)
    if low >= high:
        raise InputError(f'{place}: the range from {low:g} to {high:g} is empty. Make "from" less than "to".')
    if given.log and low <= 0:
        raise InputError(f"{place}: a logarithmic range cannot start at {low:g}. Start it above 0, or remove `log`.")
    interval = Interval(low, high, given.log, isinstance(low, int))
    if given.steps is None:
        return interval
    inner = (interval.rounded(interval.at(step / (given.steps - 1))) for step in range(1, given.steps - 1))
    return Choice(tuple(dict.fromkeys((low, *inner, high))))
