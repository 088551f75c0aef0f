"""The operators of a search, with their weights."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from operators.catalogue import OPERATORS
from operators.operator import Operator
from plans.config.parameters import Amount, Parameters, checked
from plans.config.plugins import find_class, folded
from plans.errors import InputError
from plans.formats.text import fold_keys
from plans.kernel.jit import Native, is_compiled, native
from plans.kernel.tables import MAX_OPERATORS, STATE

THESIS_OPERATORS = (
    *("create_vertex", "move_vertex", "delete_vertex", "merge_vertices", "split_vertex", "swap_rooms"),
    *("add_door", "remove_door", "move_door", "resize_door", "slide_wall"),
)


@dataclass(frozen=True)
class WeightedOperator:
    """With no `weight` an operator is drawn as often as any, and gets more tries the more often it is refused."""

    operator: Operator
    weight: float | None = None

    @property
    def apply(self) -> Native:
        if not hasattr(self.operator, "apply"):
            raise InputError(f'The operator "{self.operator.name}" has no apply. Give it a compiled one.')
        if not is_compiled(self.operator.apply):
            raise InputError(f'The operator "{self.operator.name}" is not compiled. Put @compiled on its apply.')
        return native(self.operator.apply, bool, STATE, int, self.operator.as_record(self.operator.constants()).dtype)


class _Weight(Parameters):
    weight: Amount | None = None


def reweighted(table: Mapping[str, Any], weights: Mapping[str, float]) -> dict[str, Any]:
    """A profile's table with other weights. Its operators keep their parameters."""
    merged = dict(_or_thesis_operators(table))
    spelt = {folded(name): name for name in merged}
    for name, weight in weights.items():
        key = spelt.get(folded(name), name)
        given = merged.get(key)
        merged[key] = {**fold_keys(given), "weight": weight} if isinstance(given, Mapping) else weight
    return merged


def _or_thesis_operators(table: Mapping[str, Any]) -> Mapping[str, Any]:
    return table or dict.fromkeys(THESIS_OPERATORS, True)


def load_operators(table: Mapping[str, Any], folder: Path, place: str) -> list[WeightedOperator]:
    """The operators in a profile's table, where a value is a weight, true, or a table of a weight and parameters."""
    chosen = []
    for name, given in _or_thesis_operators(table).items():
        where = f"{place}, operator {name}"
        if isinstance(given, Mapping):
            values = fold_keys(given, where)
        else:
            values = {} if given is True else {"weight": given}
        weight = checked(_Weight, {"weight": values.pop("weight", None)}, where).weight
        try:
            kind = find_class(name, Operator, OPERATORS, "improver.operators", folder)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if weight != 0:
            chosen.append(WeightedOperator(checked(kind, values, where), weight))
    if not 0 < len(chosen) <= MAX_OPERATORS:
        raise InputError(f"{place}: a search takes 1 to {MAX_OPERATORS} operators with a weight above 0.")
    return chosen
