"""What a person asks of a home."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, get_args

from criteria.context import Occupant, Prices
from criteria.criterion import Criterion

Role = Literal["rule", "need", "wish"]
ROLES: tuple[Role, ...] = get_args(Role)


@dataclass(frozen=True)
class Requirement:
    """A criterion as a rule (law), a need (this person's) or a wish.

    A wish has a `weight`, and counts 0 when graded below its `threshold`. With `or_no_worse`, a rule or a need that
    the input already fails is reported, and fails only if it gets worse.
    """

    criterion: Criterion
    role: Role = "need"
    weight: float = field(default=1.0, kw_only=True)
    threshold: float = field(default=0.0, kw_only=True)
    or_no_worse: bool = field(default=False, kw_only=True)
    clause: str = field(default="", kw_only=True)  # where its figures come from
    id: str = field(default="", kw_only=True)  # by which a profile that extends this one replaces or drops it
    person: int = field(default=0, kw_only=True)  # of the profile's `people`
    reference: str = field(default="", kw_only=True, compare=False)  # how a file names a user's own class


@dataclass(frozen=True)
class Person:
    name: str
    occupant: Occupant


@dataclass(frozen=True, kw_only=True)
class Profile:
    """`operators` and `search` are the settings that suit it, as its file has them. Classes are sought in `folder`."""

    requirements: tuple[Requirement, ...]
    name: str = "profile"
    description: str = ""
    occupant: Occupant = field(default_factory=Occupant)
    prices: Prices = field(default_factory=Prices)
    operators: Mapping[str, Any] = field(default_factory=dict)
    search: Mapping[str, Any] = field(default_factory=dict)
    members: tuple[Person, ...] = ()  # of a household, whose first stands for `occupant`
    not_covered: tuple[str, ...] = ()  # what its source asks and it does not judge
    folder: Path = field(default=Path(), compare=False)
    source: str = field(default="", compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    @property
    def people(self) -> tuple[Person, ...]:
        return self.members or (Person(self.name, self.occupant),)

    @property
    def origin(self) -> str:
        """Where to send the user for a fault in it."""
        return self.source or self.name
