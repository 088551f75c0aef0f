"""A plan with the works that were decided before its search."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from criteria.prices import Prices
from improver.renovation.refusals import Refusal
from improver.renovation.works import Work
from plans.model.plan import Floor, Plan


class NotPossible(Exception):
    """A remedy cannot be had. The message says why."""


@dataclass(frozen=True)
class Fitting:
    """A work with no price yet. `amounts` says how much it takes of each of a price list's items."""

    work: Work
    amounts: Mapping[str, float]
    lump_sum: float = 0.0  # for a work that has been priced already

    def price(self, prices: Prices) -> float:
        return round(self.lump_sum + sum(getattr(prices, item) * amount for item, amount in self.amounts.items()), 2)

    def priced(self, prices: Prices) -> Work:
        low, high = map(self.price, prices.bounds())
        return replace(self.work, price=self.price(prices), price_range=(low, high))


def fitting(kind: str, description: str, amounts: Mapping[str, float], **about: Any) -> Fitting:
    """`about` has the other fields of a Work: at least its `rooms`, `floor`, `place` and `purpose`."""
    about.setdefault("quantity", 1.0)
    return Fitting(Work(kind=kind, description=description, price=0.0, serves=("reached",), **about), amounts)


@dataclass(frozen=True)
class Preparation:
    """`plan` is `original` with the `fittings` built. `refusals` say why some steps are still there."""

    original: Plan
    plan: Plan
    strategy: str = ""
    fittings: tuple[Fitting, ...] = ()
    refusals: tuple[str, ...] = ()
    remedies: frozenset[str] = frozenset()  # those that it uses, by the names that rule them out
    refused: tuple[Refusal, ...] = ()  # works that the user will not have
    is_the_users: bool = False  # the plan is a change of their own, and the fittings are all of its works

    def then(self, plan: Plan, *fittings: Fitting) -> "Preparation":
        if any(refusal.covers(each.work) for refusal in self.refused for each in fittings):
            raise NotPossible("that work was refused")
        return replace(self, plan=plan, fittings=(*self.fittings, *fittings))

    def price(self, prices: Prices) -> float:
        return sum(each.price(prices) for each in self.fittings)


def floor_named(plan: Plan, name: str) -> Floor:
    return next(floor for floor in plan.floors if floor.name == name)


def with_floor(plan: Plan, floor: Floor) -> Plan:
    """The plan with a floor in place of the one of the same name."""
    return replace(plan, floors=tuple(floor if each.name == floor.name else each for each in plan.floors))
