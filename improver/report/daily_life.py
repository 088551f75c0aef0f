"""Getting about and each task of daily life, before the works and after them, each with its picture."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from criteria.task import Task
from criteria.verdict import Finding, Verdict
from improver.api.pictures import findings_overlay
from improver.report import outcomes
from improver.report.document import Heading, Paragraph, Part
from improver.report.mobility_map import MobilityMap
from improver.report.subject import Subject
from improver.report.views import CloseUp, View, figure, floor_caption
from improver.report.wording import Wording
from plans.model.drawing import Drawing
from plans.model.plan import Plan
from plans.pictures.overlay import Overlay, Pinch

_MAP_HEIGHT, _TASK_HEIGHT = 195.0, 130.0  # points, for one row of plans
_NEAR_PINCH = 0.6  # m: a room this near to a pinch point may be named as its place
_ROUND_A_TASK = 0.6  # m of the plan that is shown round a task's room


class _State(NamedTuple):
    """The home as it is, or after the works."""

    title: str
    plan: Plan
    drawing: Drawing
    verdict: Verdict
    floors: dict[str | None, View]


def _state(title: str, plan: Plan, verdict: Verdict, subject: Subject) -> _State:
    drawing, furnished = subject.drawing(plan), Overlay(furniture=verdict.placed)
    return _State(title, plan, drawing, verdict, {f.name: View("", drawing, f, furnished) for f in drawing.floors})


def daily_life(subject: Subject) -> Iterator[Part]:
    words = subject.words
    states = [_state(words("Now"), subject.plan, subject.before, subject)]
    if result := subject.proposed:
        states.append(_state(words("After the works"), result.plan, result.after, subject))
    yield Heading(words("Daily life"))
    for number, person in enumerate(subject.profile.people):
        own = [state._replace(verdict=_of(person.name, state.verdict)) for state in states]
        suffix = f" – {person.name}" if subject.profile.members else ""
        yield Heading(words("Getting about") + suffix, level=3)
        yield from _getting_about(subject, number, own)
        asked = (each.criterion for each in subject.profile.requirements if each.person == number)
        for name in dict.fromkeys(each.name for each in asked if isinstance(each, Task)):
            found = [(state, each) for state in own for each in state.verdict.findings if each.criterion == name]
            if found:
                yield Heading(words.criterion(name) + suffix, level=3)
                yield from _task(found, words)


def _of(person: str, verdict: Verdict) -> Verdict:
    return replace(verdict, findings=tuple(each for each in verdict.findings if each.person in (None, person)))


def _getting_about(subject: Subject, person: int, states: Sequence[_State]) -> Iterator[Part]:
    words, views, texts = subject.words, [], []
    for state in states:
        mobility = MobilityMap(state.plan, subject.profile, person)
        pinches = mobility.pinches()
        overlay = replace(
            findings_overlay(state.verdict),
            marks=(),
            chairs=(),
            paths=(),
            reached=mobility.reached(),
            routes=mobility.routes(),
            pinches=tuple(replace(each, label=_pinch_label(each, words)) for each in pinches),
        )
        floors = state.drawing.floors
        views.append([View(floor_caption(state.title, state.drawing, f), state.drawing, f, overlay) for f in floors])
        text = _narrow_places(state.drawing, pinches, words)
        if pinches and state.verdict.needs_met:
            text += " " + words("They stop nothing that was asked for.")
        texts.append(Paragraph(text, lead=words("{state}:", state=state.title)))
    yield from texts
    description = " ".join(f"{each.lead} {each.text}" for each in texts)
    caption = words("The floor that the person can get to is shaded.")
    # A figure has one row of plans, so that a page can end after any floor.
    paired = [view for floor in zip(*views, strict=False) for view in floor]
    for start in range(0, len(paired), 2):
        yield figure(caption, description, paired[start : start + 2], words, _MAP_HEIGHT)
    if subject.proposed:
        others = [each for each in states[0].verdict.failures if not issubclass(words.criterion_class(each), Task)]
        yield from outcomes.failures(words("What fails now, besides the tasks below:"), others, words)


def _pinch_label(pinch: Pinch, words: Wording) -> str:
    return words.inches(pinch.width) if words.imperial else words.number(pinch.width)


def _narrow_places(drawing: Drawing, pinches: Sequence[Pinch], words: Wording) -> str:
    floors, texts = {floor.name: floor for floor in drawing.floors}, []
    for pinch in pinches:
        spot = shapely.Point(pinch.point)
        rooms = sorted(floors[pinch.floor].rooms, key=lambda room: room.outline.distance(spot))
        near = [room.name for room in rooms[: 2 if pinch.is_door else 1] if room.outline.dwithin(spot, _NEAR_PINCH)]
        about = {"width": words.length(pinch.width), "rooms": " / ".join(near)}
        door = words("a door with a clear width of {width} ({rooms})", **about)
        texts.append(door if pinch.is_door else words("a passage of {width} ({rooms})", **about))
    if not texts:
        return words("No door or passage was found too narrow.")
    return words("These places are too narrow for the person: {list}.", list=", ".join(texts))


def _task(found: Sequence[tuple[_State, Finding]], words: Wording) -> Iterator[Part]:
    texts = []
    views: list[CloseUp] = []
    for state, finding in found:
        sign = "?" if finding.unseen else "✓" if finding.met else "✗"
        text = f"{sign} {outcomes.sentence(replace(finding, person=None), words)}."
        texts.append(Paragraph(text, lead=words("{state}:", state=state.title), introduces=True))
        if not finding.unseen:
            views += _close_up(state, finding)
    if not views:
        yield from (replace(each, introduces=False) for each in texts)
        return
    yield from texts
    description = " ".join(f"{each.lead} {each.text}" for each in texts)
    # The same room is framed alike before and after.
    if len({(each.view.floor.name, finding.room) for each, (_, finding) in zip(views, found, strict=False)}) == 1:
        window = shapely.union_all([each.window for each in views]).envelope
        views = [replace(each, window=window) for each in views]
    yield figure("", description, views, words, _TASK_HEIGHT)


def _close_up(state: _State, finding: Finding) -> Iterator[CloseUp]:
    """The room of a task, with the chair in it and any place on that floor where the chair is stopped."""
    if view := state.floors.get(finding.floor):
        overlay = findings_overlay(replace(state.verdict, findings=(finding,)))
        shown = [room.outline for room in view.floor.rooms if room.name == finding.room]
        shown += [chair.outline for chair in overlay.chairs if chair.floor == finding.floor]
        if shown:
            window = shapely.GeometryCollection(shown).envelope.buffer(_ROUND_A_TASK).envelope
            yield CloseUp(f"{state.title} – {finding.room}", view, overlay, window)
