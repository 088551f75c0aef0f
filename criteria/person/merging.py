"""One profile from what several answers ask of the same person's home. The more demanding figure always wins."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import tomli_w

from criteria.occupant import Occupant
from criteria.person.knowledge import Option, knowledge
from criteria.profile import Profile, Requirement
from criteria.profile_reader import read_profile
from plans.config.parameters import Names, Parameters

_HELP = ("none", "carer", "hoist")
_SIZES = ("passage", "door", "turning", "width", "length")
_EFFORTS = ("up", "down", "door_effort", "turn_effort", "step_up", "step_down", "slope_up", "slope_down")
_MORE_IS_HARDER = (*_SIZES, *_EFFORTS, "cooks")
_LESS_IS_HARDER = ("stairs", "most_steps", "upstand", "slope", "stairlift")
# The other keys are habits, of which the later answer's holds.
_STRICTER: dict[str, Callable[[Any, Any], Any]] = {
    **dict.fromkeys(_MORE_IS_HARDER, max),
    **dict.fromkeys(_LESS_IS_HARDER, min),
    "help": lambda first, second: max(first, second, key=_HELP.index),
    "rooms": lambda first, second: tuple(dict.fromkeys((*first, *second))),
}


class _Dropping(Parameters):
    drop: Names = ()


def profile_asked(options: Sequence[Option]) -> Profile:
    """What is asked for everyone, with what each of the options adds."""
    base = _read(tomli_w.dumps(knowledge().everyone))
    parts = [base, *(part for option in options for part in _parts(option.asks))]
    dropped = {name for option in options for name in _Dropping(drop=option.asks.get("drop", ())).drop}
    asked = (_for_the_rooms_used(each) for part in parts for each in part.requirements if each.id not in dropped)
    # A part inherits its operators, so only the weights that it changed count.
    common = _read('extends = "existing-home"').operators
    operators = {
        name: weight for part in parts for name, weight in part.operators.items() if weight != common.get(name)
    }
    return replace(
        base,
        requirements=_once_each(asked),
        occupant=_strictest(part.occupant for part in parts),
        prices=next((part.prices for part in reversed(parts) if part.prices.model_fields_set), base.prices),
        operators={**base.operators, **operators},
        search=dict(base.search),
    )


def resized(occupant: Occupant, sizes: Mapping[str, float]) -> Occupant:
    """The occupant with a chair of their own. A larger one keeps the margins of the usual one, in whole centimetres."""
    own = occupant.model_copy(update=sizes)
    wider = own.width - occupant.width
    longer = math.hypot(own.width, own.length) - math.hypot(occupant.width, occupant.length)
    growth = {"passage": wider, "door": wider, "turning": longer}
    grown = {
        name: math.ceil(round(100 * (getattr(occupant, name) + more), 6)) / 100
        for name, more in growth.items()
        if more > 0
    }
    return own.model_copy(update=grown)


def _parts(asks: Mapping[str, Any]) -> list[Profile]:
    """The profiles that an option extends, and its own tables apart, so that these cannot weaken those."""
    bases = asks.get("extends", [])
    own = {key: value for key, value in asks.items() if key not in ("extends", "drop")}
    documents = [{"extends": name} for name in ([bases] if isinstance(bases, str) else bases)]
    return [_read(tomli_w.dumps(document)) for document in (*documents, own | {"extends": "existing-home"})]


@cache
def _read(text: str) -> Profile:
    return read_profile(text.encode(), "answers", Path())


def _strictest(occupants: Iterable[Occupant]) -> Occupant:
    values: dict[str, Any] = {}
    for occupant in occupants:
        for name, value in occupant.model_dump(exclude_unset=True).items():
            values[name] = _STRICTER[name](values[name], value) if name in values and name in _STRICTER else value
    return Occupant(**values)


def _for_the_rooms_used(requirement: Requirement) -> Requirement:
    """A built-in profile speaks of the rooms that anyone uses, and the answers say which this person does."""
    criterion = requirement.criterion
    if requirement.role == "rule" or getattr(criterion, "rooms", None) != Occupant().rooms:
        return requirement
    return replace(requirement, criterion=criterion.model_copy(update={"rooms": ("used",)}))


def _once_each(requirements: Iterable[Requirement]) -> tuple[Requirement, ...]:
    """Requirements add up. One that has the id of another does not replace it, as it would in a file."""
    kept = list[Requirement]()
    for each in requirements:
        if all(replace(each, id=other.id) != other for other in kept):
            kept.append(replace(each, id="") if each.id in {other.id for other in kept} else each)
    return tuple(kept)
