"""What a report is about."""

from dataclasses import dataclass, field, replace

from criteria.profile import Profile
from criteria.verdict import Verdict
from improver.report.wording import Wording
from improver.search.result import Result
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.plan import Plan
from plans.tracing.draw import draw


@dataclass(frozen=True)
class Subject:
    """A home, whom it is judged for, and any result of improving it. `before` is the verdict on the home as it is."""

    plan: Plan
    profile: Profile
    before: Verdict
    result: Result | None
    words: Wording
    _drawings: dict[int, Drawing] = field(default_factory=dict, repr=False)

    @property
    def proposed(self) -> Result | None:
        """The result, if it has any works."""
        return self.result if self.result and self.result.works else None

    @property
    def last(self) -> Verdict:
        """The verdict on the home once any works are done."""
        return self.result.after if self.result else self.before

    @property
    def doubts(self) -> list[str]:
        """The doubts on the home, before the works and after them."""
        return list(dict.fromkeys((*self.last.doubts, *self.before.doubts)))

    @property
    def notes(self) -> list[str]:
        """What was assumed or left out, apart from the doubts."""
        return [note for note in self.last.notes if note not in self.last.doubts]

    def drawing(self, plan: Plan) -> Drawing:
        """The drawing of the home, or of one of the result's plans."""
        if id(plan) not in self._drawings:
            drawing = draw(plan)
            self._drawings[id(plan)] = replace(drawing, name="", floors=tuple(map(_uncrowded, drawing.floors)))
        return self._drawings[id(plan)]


def _uncrowded(floor: DrawnFloor) -> DrawnFloor:
    """A report's plans are too small for the labels of zones and steps. Its text gives the heights that matter."""
    return replace(floor, zones=(), doors=tuple(replace(door, step=None, threshold=None) for door in floor.doors))
