"""What panelling gives. Lengths are metres."""

from dataclasses import dataclass
from pathlib import Path

Rectangle = tuple[float, float, float, float]


@dataclass(frozen=True, kw_only=True)
class PanelLayout:
    """`panels` are x, y, width and height, in mounting order. The joints include the façade's own outline."""

    panels: tuple[Rectangle, ...]
    cost: float
    joint_length: float
    files: tuple[Path, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Facade:
    """The best layout is first. With none, `obstacles` say why, unless time ran out.

    No layout is better than `bound`. `proven` says that the first is the best, or that there is none. `complete` says
    that the layouts are the best K, or all the optimal ones, as was asked.
    """

    name: str
    width: float
    height: float
    layouts: tuple[PanelLayout, ...] = ()
    proven: bool
    complete: bool
    bound: float | None = None
    obstacles: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Panelling:
    """`notes` say what was assumed or left out."""

    facades: tuple[Facade, ...]
    notes: tuple[str, ...]

    @property
    def needs_met(self) -> bool:
        return all(facade.layouts for facade in self.facades)

    @property
    def score(self) -> float:
        """The share of the façades that have a layout."""
        return sum(bool(facade.layouts) for facade in self.facades) / len(self.facades)
