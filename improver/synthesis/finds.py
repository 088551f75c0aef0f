"""What a method hands back."""

from collections.abc import Sequence
from dataclasses import dataclass

from improver.synthesis.layout import Layout


@dataclass(frozen=True, kw_only=True)
class Finds:
    """The best layout is first. The rest is as in `Synthesis`."""

    layouts: Sequence[Layout] = ()
    proven: bool = False
    topologies: int = 0
    placements: int = 0
    labellings: int = 1
    counted_all: bool = False
    objective: float | None = None
    bound: float | None = None
    conflict: Sequence[str] = ()
