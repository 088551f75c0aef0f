"""What a synthesis method returns, before its layouts are made into plans."""

from collections.abc import Sequence
from dataclasses import dataclass

from improver.synthesis.layout import Layout


@dataclass(frozen=True, kw_only=True)
class MethodResult:
    """The layouts, best first. The other fields are as in `Synthesis`."""

    layouts: Sequence[Layout] = ()
    proven: bool = False
    topologies: int = 0
    placements: int = 0
    labellings: int = 1  # The number of ways to name the interchangeable rooms of one placement.
    counted_all: bool = False
    objective: float | None = None
    bound: float | None = None
    conflict: Sequence[str] = ()
