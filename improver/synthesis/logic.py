"""Conditions on sizes. One and the same is checked on numbers, or put to the solver on its variables."""

from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model

_FAR = 2**60


@dataclass(frozen=True, eq=False)
class Between:
    """`play` is by how much a value that comes from rounding may miss."""

    value: Any
    least: int = -_FAR
    most: int = _FAR
    play: int = 2


class All(tuple["Condition", ...]):
    pass


class Either(tuple["Condition", ...]):
    pass


Condition = Between | All | Either


def equal(one: Any, other: Any) -> Between:
    return Between(one - other, 0, 0)


def at_least(one: Any, other: Any) -> Between:
    return Between(one - other, 0)


def holds(condition: Condition, roughly: bool = False) -> bool:
    if isinstance(condition, Between):
        play = condition.play * roughly
        return bool(condition.least - play <= condition.value <= condition.most + play)
    return (all if isinstance(condition, All) else any)(holds(part, roughly) for part in condition)


def require(model: cp_model.CpModel, condition: Condition) -> None:
    if isinstance(condition, All) or (isinstance(condition, Either) and len(condition) == 1):
        for part in condition:
            require(model, part)
    elif isinstance(condition, Either):
        model.add_bool_or([truth(model, part) for part in condition])
    else:
        model.add_linear_constraint(condition.value, condition.least, condition.most)


def truth(model: cp_model.CpModel, condition: Condition) -> Any:
    """A literal that is true just when it holds. One that were free would have a solution listed twice."""
    if not isinstance(condition, Between) and len(condition) == 1:
        return truth(model, condition[0])
    literal = model.new_bool_var("")
    if isinstance(condition, Between):
        within = cp_model.Domain(condition.least, condition.most)
        model.add_linear_expression_in_domain(condition.value, within).only_enforce_if(literal)
        model.add_linear_expression_in_domain(condition.value, within.complement()).only_enforce_if(~literal)
        return literal
    parts = [truth(model, part) for part in condition]
    whole, parts = (literal, parts) if isinstance(condition, All) else (~literal, [~part for part in parts])
    model.add_bool_and(parts).only_enforce_if(whole)
    model.add_bool_or([whole, *(~part for part in parts)])
    return literal
