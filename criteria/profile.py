"""What a person asks of a home."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, get_args

from criteria.criterion import Criterion
from criteria.occupant import Occupant
from criteria.prices import Prices
from plans.config.parameters import suggestion
from plans.errors import InputError

Role = Literal["rule", "need", "wish"]
ROLES: tuple[Role, ...] = get_args(Role)
REMEDIES = ("threshold", "entrance", "ramp", "step_lift", "stairlift", "lift", "one_floor")


@dataclass(frozen=True)
class Requirement:
    """A requirement is a criterion as a rule, a need or a wish.

    Attributes:
        criterion: What is measured.
        role: "rule" for the law, "need" for what this person must have, or "wish".
        weight: A wish's share of the score, relative to the other wishes.
        threshold: A wish counts 0 when it is graded below this.
        or_no_worse: A rule or a need that the input already fails is reported, and fails only if it gets worse.
        clause: Where the figures come from.
        id: The name by which a profile that extends this one replaces or drops the requirement.
        person: The index, among the profile's `people`, of the person whom it is for.
        reference: How a file names a user's own class.
    """

    criterion: Criterion
    role: Role = "need"
    weight: float = field(default=1.0, kw_only=True)
    threshold: float = field(default=0.0, kw_only=True)
    or_no_worse: bool = field(default=False, kw_only=True)
    clause: str = field(default="", kw_only=True)
    id: str = field(default="", kw_only=True)
    person: int = field(default=0, kw_only=True)
    reference: str = field(default="", kw_only=True, compare=False)


@dataclass(frozen=True)
class Person:
    """A person is one member of a household.

    Attributes:
        name: What findings call the person.
        occupant: The person's sizes and efforts.
    """

    name: str
    occupant: Occupant


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A profile says who lives in a home and what they ask of it.

    Attributes:
        requirements: The rules, needs and wishes.
        name: The profile's name.
        description: A line about it.
        occupant: The person's sizes and efforts. In a household, these are the first member's.
        prices: What the works cost.
        budget: The most that the works may cost, unless a search is given another budget.
        operators: The `[operators]` table, as the file has it.
        search: The `[search]` table, as the file has it.
        members: The people of a household. It is empty for one person.
        not_covered: What the profile's source asks and the profile does not judge.
        without: The remedies for steps and stairs that are ruled out, such as "lift".
        folder: Where the user's own classes are sought.
        source: The name or the file that the profile was read from.
        notes: What reading the profile assumed.
    """

    requirements: tuple[Requirement, ...]
    name: str = "profile"
    description: str = ""
    occupant: Occupant = field(default_factory=Occupant)
    prices: Prices = field(default_factory=Prices)
    budget: float | None = None
    operators: Mapping[str, Any] = field(default_factory=dict)
    search: Mapping[str, Any] = field(default_factory=dict)
    members: tuple[Person, ...] = ()
    not_covered: tuple[str, ...] = ()
    without: tuple[str, ...] = ()
    folder: Path = field(default=Path(), compare=False)
    source: str = field(default="", compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    @property
    def people(self) -> tuple[Person, ...]:
        """The members of the household, or the one occupant."""
        return self.members or (Person(self.name, self.occupant),)

    @property
    def origin(self) -> str:
        """Where to send the user for a fault in the profile."""
        return self.source or self.name


def remedies_named(words: Iterable[str]) -> tuple[str, ...]:
    """Remedies as a person types them: in any case, with hyphens or spaces, and with commas between several."""
    names = ["_".join(part.casefold().replace("-", " ").split()) for word in words for part in word.split(",")]
    for name in names:
        if name not in REMEDIES:
            raise InputError(f'There is no remedy "{name}" to do without. {suggestion(name, REMEDIES)}')
    return tuple(dict.fromkeys(names))
