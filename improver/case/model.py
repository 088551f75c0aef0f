"""What a case holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from criteria.profile import Profile
from improver.renovation.works import Work
from improver.search.result import Proposal
from plans.model.parts import Point
from plans.model.plan import Plan


@dataclass(frozen=True, kw_only=True)
class TracedLine:
    """A traced line is a wall along its middle, or a door or a window from jamb to jamb.

    Attributes:
        kind: "wall", "door" or "window".
        start: One end, in metres from the picture's bottom left corner.
        end: The other end.
        thickness: A wall's thickness in metres.
    """

    kind: Literal["wall", "door", "window"]
    start: Point
    end: Point
    thickness: float = 0.1


@dataclass(frozen=True, kw_only=True)
class Underlay:
    """An underlay is a picture of a plan, with what was traced over it. Its bottom left corner is at the origin.

    Attributes:
        image: A PNG or a JPEG.
        width: How many metres the picture covers from left to right.
        height: The same from bottom to top.
        scaled: Whether those sizes come from a known length. Until then they are a guess.
        lines: What was traced.
        notes: What the user should check.
        open: Whether the tracing is still under way.
    """

    image: bytes = field(repr=False)
    width: float
    height: float
    scaled: bool = False
    lines: tuple[TracedLine, ...] = ()
    notes: tuple[str, ...] = ()
    open: bool = True


@dataclass(frozen=True, kw_only=True)
class Case:
    """A case is all the work on one home for one household.

    Attributes:
        profile: What is asked of the home, with the budget.
        home: The home as it stands, with its locks and its notes. A floor may have no room yet.
        answers: The answers to `questions`, if the profile was made from them.
        without: The remedies that are ruled out, besides those of the profile.
        refused: The works that the household refused.
        proposals: What could be done to the home.
        kept: The index of the proposal that is chosen.
        underlay: The picture that the home is traced from.
        notes: What reading the case assumed or left out.
    """

    profile: Profile
    home: Plan | None = None
    answers: Mapping[str, Any] | None = None
    without: tuple[str, ...] = ()
    refused: tuple[Work, ...] = ()
    proposals: tuple[Proposal, ...] = ()
    kept: int = 0
    underlay: Underlay | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)
