"""From a measured figure to a grade."""

import math
from dataclasses import dataclass
from itertools import groupby, pairwise

from plans.kernel.jit import Record
from plans.kernel.tables import MAX_KNOTS


@dataclass(frozen=True)
class Curve:
    """A curve turns a measured figure into a grade. A rule or a need is met where the grade is 1, and missed by the
    distance from there.

    Attributes:
        points: Up to eight (figure, grade) points. Straight lines join them, and the curve is level beyond the first
            and the last.

    Raises:
        ValueError: The figures do not rise, or the grade is not 1 along a single stretch.

    Example:
        >>> improver.Curve.at_least(3.0, zero_at=2.0).points
        ((2.0, 0.0), (3.0, 1.0))
    """

    points: tuple[tuple[float, float], ...]

    def __post_init__(self) -> None:
        if not 0 < len(self.points) <= MAX_KNOTS or any(a[0] > b[0] for a, b in pairwise(self.points)):
            raise ValueError(f"a curve takes 1 to {MAX_KNOTS} points, in rising order of figure")
        if max(grade for _, grade in self.points) != 1 or min(grade for _, grade in self.points) < 0:
            raise ValueError("a curve's grades run from 0 to 1, and reach 1")
        if sum(full for full, _ in groupby(grade == 1 for _, grade in self.points)) > 1:
            raise ValueError("a curve's grade is 1 along a single stretch")

    @classmethod
    def at_least(cls, figure: float, zero_at: float | None = None) -> "Curve":
        """Make a curve that asks for a figure or more.

        Parameters:
            figure: The least that is graded 1.
            zero_at: Where the grade reaches 0. The default is four fifths of the figure.
        """
        return cls(((min(figure, 0.8 * figure if zero_at is None else zero_at), 0.0), (figure, 1.0)))

    @classmethod
    def at_most(cls, figure: float, zero_at: float | None = None) -> "Curve":
        """Make a curve that asks for a figure or less.

        Parameters:
            figure: The most that is graded 1.
            zero_at: Where the grade reaches 0. The default is five quarters of the figure.
        """
        return cls(((figure, 1.0), (max(figure, 1.25 * figure if zero_at is None else zero_at), 0.0)))

    @classmethod
    def between(cls, low: float, high: float) -> "Curve":
        """Make a curve that asks for a figure within a range.

        Parameters:
            low: The least that is graded 1.
            high: The most that is graded 1.
        """
        return cls(cls.at_least(low).points + cls.at_most(high).points)

    def store(self, row: Record) -> None:
        """Write the curve into the State.

        Parameters:
            row: A row of the State's curves.
        """
        figures, grades = zip(*self.points, strict=True)
        full = [figure for figure, grade in self.points if grade == 1]
        row["low"], row["high"] = -math.inf if grades[0] == 1 else full[0], math.inf if grades[-1] == 1 else full[-1]
        row["count"] = count = len(self.points)
        row["values"][:count], row["grades"][:count] = figures, grades
