"""A plan's score, and where it fails."""

from collections.abc import Iterator
from dataclasses import dataclass

from criteria.builtin.reach import TurningCircle
from criteria.evaluator import Evaluator
from criteria.profile import ROLES, Role
from criteria.rank import Rank
from plans.kernel.geometry import FAR
from plans.model.parts import Point


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A finding is the outcome of one criterion on one room, or on the dwelling.

    Attributes:
        criterion: The criterion's name.
        role: "rule", "need" or "wish".
        room: The room's name, or None for the dwelling.
        floor: The name of the room's floor.
        message: The figure and its limit, in words.
        value: The figure. Infinity means that there was no way to measure it.
        grade: The figure's grade, from 0 to 1.
        miss: How far a limit is missed, in metres of clearance or the like.
        met: Whether the figure is within its limit.
        fails: Whether the finding counts against the plan. A wish does not, nor a defect of the input that is no worse,
            nor a room where another will do.
        place: Where on the plan the figure was found.
        circle: The diameter of the turning circle found there.
        least: The lower limit of the figure.
        most: The upper limit.
        clause: Where the limit comes from.
        one_is_enough: Whether another room could meet the criterion instead.
        person: Whom the finding is for, in a household.
    """

    criterion: str
    role: Role
    room: str | None
    floor: str | None
    message: str
    value: float
    grade: float
    miss: float
    met: bool
    fails: bool
    place: Point | None
    circle: float | None = None
    least: float | None = None
    most: float | None = None
    clause: str = ""
    one_is_enough: bool = False
    person: str | None = None

    def __str__(self) -> str:
        text = f"{self.room}: {self.message}" if self.room else self.message
        about = "; ".join(filter(None, (self.person, self.clause)))
        return f"{text} [{about}]" if about else text


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """A verdict says how a plan suits a profile.

    Attributes:
        score: 0 if a rule or a need fails, and otherwise `wishes`.
        needs_met: Whether every rule and every need is met.
        wishes: The weighted mean of the wishes' grades.
        rank: What the search compares plans by.
        findings: Each criterion on each room, worst first.
        notes: What was assumed or left out.
    """

    score: float
    needs_met: bool
    wishes: float
    rank: Rank
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]

    @property
    def failures(self) -> tuple[Finding, ...]:
        """The findings that count against the plan."""
        return tuple(finding for finding in self.findings if finding.fails)


def verdict(evaluator: Evaluator) -> Verdict:
    """The verdict on the plan as the evaluator last graded it."""
    rank = evaluator.rank
    met, wishes = rank.needs_met, round(max(1 - rank.loss, 0.0), 12)
    findings = sorted(_findings(evaluator), key=lambda f: (not f.fails, f.met, ROLES.index(f.role), -f.miss, f.grade))
    notes = (*evaluator.packed.plan.notes, *evaluator.profile.notes, *evaluator.context.notes)
    if left_out := evaluator.profile.not_covered:
        notes += (f"This is no certificate. It does not cover: {'; '.join(left_out)}.",)
    return Verdict(
        score=wishes if met else 0.0, needs_met=met, wishes=wishes, rank=rank, findings=tuple(findings), notes=notes
    )


def _findings(evaluator: Evaluator) -> Iterator[Finding]:
    packed = evaluator.packed
    for wanted, row, span in evaluator.groups():
        personal = wanted.criterion.is_personal()
        failing = row["rank"]["rule_miss"] + row["rank"]["need_miss"] > 0
        terms = {k: evaluator.grading["terms"][k] for k in span if evaluator.grading["terms"][k]["value"] > -FAR}
        if row["any"] and any(term["loss"] == 0 for term in terms.values()):
            terms = {k: term for k, term in terms.items() if term["loss"] == 0}
        for index, term in terms.items():
            (measurement, place), room = evaluator.read(index), evaluator.terms_bound[index].term.room
            yield Finding(
                criterion=wanted.criterion.name,
                role=wanted.role,
                room=None if room is None else packed.rooms[room].name,
                floor=None if room is None else packed.plan.floors[packed.state["rooms"][room]["floor"]].name,
                message=wanted.criterion.explain(measurement),
                value=measurement.value,
                grade=float(1 - term["loss"]),
                miss=float(term["miss"]),
                met=bool(term["loss"] == 0),
                fails=bool(failing and term["miss"] > 0),
                place=place,
                circle=measurement.figure if isinstance(wanted.criterion, TurningCircle) else None,
                least=_finite(evaluator.grading["curves"][index]["low"]),
                most=_finite(evaluator.grading["curves"][index]["high"]),
                clause=wanted.clause,
                one_is_enough=bool(row["any"]) and len(terms) > 1,
                person=evaluator.profile.members[wanted.person].name
                if evaluator.profile.members and personal
                else None,
            )


def _finite(limit: float) -> float | None:
    return float(limit) if abs(limit) < FAR else None
