"""Conditions on sizes. The same condition can be checked on numbers, or added to a model on its variables."""

from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model

UNBOUNDED = 2**60
LENGTH_TOLERANCE = 2  # millimetres


@dataclass(frozen=True, eq=False)
class Between:
    """A value lies within two bounds. In a tolerant check, a rounded value may miss them by `tolerance`."""

    value: Any
    least: int = -UNBOUNDED
    most: int = UNBOUNDED
    tolerance: int = LENGTH_TOLERANCE


class AllOf(tuple["Condition", ...]):
    """All of the conditions hold."""


class AnyOf(tuple["Condition", ...]):
    """At least one of the conditions holds."""


Condition = Between | AllOf | AnyOf


def equal(one: Any, other: Any) -> Between:
    return Between(one - other, 0, 0)


def at_least(one: Any, other: Any) -> Between:
    return Between(one - other, 0)


def holds(condition: Condition, tolerant: bool = False) -> bool:
    if isinstance(condition, Between):
        tolerance = condition.tolerance if tolerant else 0
        return bool(condition.least - tolerance <= condition.value <= condition.most + tolerance)
    results = (holds(part, tolerant) for part in condition)
    return all(results) if isinstance(condition, AllOf) else any(results)


def require(model: cp_model.CpModel, condition: Condition) -> None:
    if isinstance(condition, AllOf) or (isinstance(condition, AnyOf) and len(condition) == 1):
        for part in condition:
            require(model, part)
    elif isinstance(condition, AnyOf):
        model.add_bool_or([reify(model, part) for part in condition])
    else:
        model.add_linear_constraint(condition.value, condition.least, condition.most)


def reify(model: cp_model.CpModel, condition: Condition) -> Any:
    """Return a literal that is true exactly when the condition holds.

    Both directions are enforced, since a literal that was left free would have each solution enumerated twice.
    """
    if not isinstance(condition, Between) and len(condition) == 1:
        return reify(model, condition[0])
    literal = model.new_bool_var("")
    if isinstance(condition, Between):
        within = cp_model.Domain(condition.least, condition.most)
        model.add_linear_expression_in_domain(condition.value, within).only_enforce_if(literal)
        model.add_linear_expression_in_domain(condition.value, within.complement()).only_enforce_if(~literal)
        return literal
    parts = [reify(model, part) for part in condition]
    conjunction = literal
    if isinstance(condition, AnyOf):  # By De Morgan's law, AnyOf is false exactly when all its parts are false.
        conjunction = ~literal
        parts = [~part for part in parts]
    model.add_bool_and(parts).only_enforce_if(conjunction)
    model.add_bool_or([conjunction, *(~part for part in parts)])
    return literal
