"""How long a search may go on."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class SearchLimit:
    """A span of a clock, which counts seconds or one worker's moves. It is also spent once an event is set."""

    clock: Callable[[], float]
    start: float
    end: float
    counts_moves: bool
    halt: threading.Event = field(default_factory=threading.Event)
    enough: threading.Event = field(default_factory=threading.Event)

    @classmethod
    def of_seconds(cls, seconds: float, halt: threading.Event) -> "SearchLimit":
        now = time.perf_counter()
        return cls(time.perf_counter, start=now, end=now + seconds, counts_moves=False, halt=halt)

    @property
    def spent(self) -> bool:
        return self.halt.is_set() or self.enough.is_set() or self.clock() >= self.end

    @property
    def used(self) -> float:
        """The share of the span that has passed, from 0 to 1."""
        return min((self.clock() - self.start) / (self.end - self.start), 1.0) if self.end > self.start else 1.0

    def allows(self, moves: int) -> int:
        """As many of these moves as are left."""
        if self.spent:
            return 0
        return min(moves, math.ceil(self.end - self.clock())) if self.counts_moves else moves

    def part(self, share: float) -> "SearchLimit":
        """A limit that starts now and has a share of what is left."""
        now = self.clock()
        return replace(self, start=now, end=self.end if share >= 1 else now + share * (self.end - now))
