"""The table of fixture types, for compiled code. Each function takes a fixture's row."""

from collections.abc import Callable

from plans.kernel.jit import Record, compiled
from plans.model.fixture_types import FIXTURE_TRAITS, FixtureTraits


def _types_that(have: Callable[[FixtureTraits], bool]) -> int:
    """A mask with a bit set for each type that has a trait."""
    return sum(1 << number for number, traits in enumerate(FIXTURE_TRAITS.values()) if have(traits))


_PLUMBED = _types_that(lambda traits: traits.plumbed)
_NEED_A_WALL = _types_that(lambda traits: traits.needs_wall)
_USED_FROM_FRONT = _types_that(lambda traits: traits.use_space == "front")
_USED_ALONG_FRONT = _types_that(lambda traits: traits.use_space == "along_front")


@compiled
def is_plumbed(fixture: Record) -> bool:
    return _PLUMBED >> fixture.type & 1 == 1


@compiled
def needs_wall(fixture: Record) -> bool:
    return _NEED_A_WALL >> fixture.type & 1 == 1


@compiled
def is_used_from_front(fixture: Record) -> bool:
    return _USED_FROM_FRONT >> fixture.type & 1 == 1


@compiled
def is_used_along_front(fixture: Record) -> bool:
    return _USED_ALONG_FRONT >> fixture.type & 1 == 1
