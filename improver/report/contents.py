"""What a report says."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from shapely import Point

from criteria.profile import Profile
from criteria.task import occupants_of
from criteria.verdict import Finding, Verdict
from improver.api.pictures import findings_overlay
from improver.report.curve import search_curve
from improver.report.document import Bullets, Column, Document, Figure, Heading, Paragraph, Part, SideBySide, Table
from improver.report.mobility_map import MobilityMap
from improver.report.wording import Wording
from improver.search.result import Proposal, Result
from plans.model.drawing import Drawing
from plans.model.plan import Plan
from plans.pictures import Overlay, comparison, picture
from plans.pictures.overlay import Pinch
from plans.tracing.draw import draw

_OBSTACLES = {
    "stair": "A stair is in the way.",
    "step": "A step, a threshold or the entrance is in the way.",
    "lock": "A lock or a bearing wall is in the way.",
    "budget": "The budget is too small.",
    "refusal": "A work that was refused is in the way.",
    "time": "A longer search would meet the needs.",
}
_NEAR_PINCH = 0.6  # m: a room this near to a pinch point may be named as its place


def compose(plan: Plan, profile: Profile, before: Verdict, result: Result | None, words: Wording) -> Document:
    parts = [*_summary(profile, before, result, words), Heading(words("The home as it is"))]
    drawing = _untitled_drawing(plan)
    parts += _assessment(plan, drawing, profile, before, words)
    if result:
        drawings = [_untitled_drawing(each.plan) for each in (result, *result.alternatives[1:])]
        best_drawing = drawings[0]
        parts += _works(drawing, best_drawing, result, words)
        parts.append(Heading(words("The home after the works"), new_page=True))
        parts += _assessment(result.plan, best_drawing, profile, result.after, words)
        parts += [*_alternatives(drawing, drawings, result, words), *_search_statistics(result, words)]
    last = result.after if result else before
    if notes := [note for note in last.notes if note not in last.doubts]:
        parts += [Heading(words("What was assumed")), *words.bullets(notes)]
    return Document(words("Accessibility report: {name}", name=plan.name or words("the plan")), words.language, parts)


def _untitled_drawing(plan: Plan) -> Drawing:
    return replace(draw(plan), name="")


def _summary(profile: Profile, before: Verdict, result: Result | None, words: Wording) -> Iterator[Part]:
    if before.needs_met:
        yield Paragraph(words("As it is, the home meets the rules and needs."), strong=True)
    elif before.failures:
        yield Paragraph(words("As it is, the home fails on these points:"), strong=True)
        yield Bullets([_sentence(finding, words) for finding in before.failures])
    if before.cannot_tell:
        yield Paragraph(words("We cannot tell whether the needs are met, since the plan leaves this out:"), strong=True)
        yield from words.bullets(before.cannot_tell)
    if doubts := (result.after if result else before).doubts:
        yield Paragraph(words("Check these points before relying on this report:"), strong=True)
        yield from words.bullets(doubts)
    if result and result.works:
        yield Paragraph(_works_summary(result, words), strong=True)
    if result and result.obstacles:
        yield Paragraph(" ".join(dict.fromkeys(words(_OBSTACLES[each.kind]) for each in result.obstacles)))
        yield from words.bullets(result.obstacles)
    if result and result.impossible:
        yield Paragraph(words("These ways to deal with the stairs gave no plan:"))
        yield from words.bullets(result.impossible)
    for person, occupant in zip(profile.people, occupants_of(profile)[0], strict=True):
        sizes = {name: words.length(getattr(occupant, name), 3) for name in ("passage", "door", "turning")}
        text = "Profile {name}: passage {passage}, doors {door} clear, turning {turning}."
        yield Paragraph(words(text, name=person.name, **sizes))
        if occupant.width:
            size = words.message(f"{occupant.width:.2f} by {occupant.length:.2f} m")
            yield Paragraph(words("A chair or frame of {size} was driven to each task.", size=size))
    if result and result.works and profile.prices.year:
        yield Paragraph(words("The prices are those of {year}.", year=profile.prices.year))
    yield Paragraph(words("This report is measured on a plan. It is no certificate, and its prices are no quote."))


def _works_summary(result: Result, words: Wording) -> str:
    price = words.total(result)
    if result.unpriced:
        return words("Some works have no price. The others are priced at {price}.", price=price)
    if not result.needs_met:
        return words("Works priced at {price} come closest.", price=price)
    if result.before.needs_met:
        return words("Optional works priced at {price} would better suit the wishes.", price=price)
    return words("Works priced at {price} meet them all.", price=price)


def _sentence(finding: Finding, words: Wording) -> str:
    asides = [finding.person, words("one such room is enough") if finding.one_is_enough else None]
    return words.finding(finding) + "".join(f" ({aside})" for aside in asides if aside)


def _assessment(plan: Plan, drawing: Drawing, profile: Profile, verdict: Verdict, words: Wording) -> Iterator[Part]:
    for number, person in enumerate(profile.people):
        mobility = MobilityMap(plan, profile, number)
        own = replace(verdict, findings=tuple(f for f in verdict.findings if f.person in (None, person.name)))
        pinches = mobility.pinches()
        overlay = replace(
            findings_overlay(own, words.finding),
            reached=mobility.reached(),
            routes=mobility.routes(),
            pinches=tuple(replace(each, label=_pinch_label(each, words)) for each in pinches),
            words=words.legend,
            reword=words.message,
        )
        text = "The floor that is reached is shaded. Rooms: {rooms}. Pinch points: {pinches}. Failures: {fails}."
        rooms = ", ".join(room.name for room in plan.rooms)
        description = words(text, rooms=rooms, pinches=len(pinches), fails=len(own.failures))
        caption = words("Getting about: {name}", name=person.name)
        yield Figure(caption, description, partial(picture, drawing, overlay=overlay))
        if pinches:
            yield Paragraph(words("Too narrow: {list}.", list="; ".join(_pinch_texts(drawing, pinches, words))))
    yield _findings_table(verdict, len(plan.floors) > 1, words)


def _pinch_label(pinch: Pinch, words: Wording) -> str:
    return words.length(pinch.width) if words.imperial else words.number(pinch.width)


def _pinch_texts(drawing: Drawing, pinches: Sequence[Pinch], words: Wording) -> Iterator[str]:
    floors = {floor.name: floor for floor in drawing.floors}
    for pinch in pinches:
        spot = Point(pinch.point)
        rooms = sorted(floors[pinch.floor].rooms, key=lambda room: room.outline.distance(spot))
        nearest = rooms[:2] if pinch.is_door else rooms[:1]
        near = [room.name for room in nearest if room.outline.dwithin(spot, _NEAR_PINCH)]
        text = "a door of {width} ({rooms})" if pinch.is_door else "a passage of {width} ({rooms})"
        yield words(text, width=words.length(pinch.width), rooms=" / ".join(near))


def _findings_table(verdict: Verdict, several_floors: bool, words: Wording) -> Table:
    """Lists the findings, worst first. A rule that is met gets one row, for the room that is nearest to its limit."""
    findings = [f for f in verdict.findings if not (f.met and words.criterion_class(f).of_the_works)]
    met_rules = [f for f in findings if f.met and f.role == "rule"]
    others = [f for f in findings if not f.met or f.role != "rule"]
    tightest = {(f.criterion, f.clause, f.person): f for f in sorted(met_rules, key=_margin, reverse=True)}
    rows = []
    for finding in [*others, *tightest.values()]:
        place = [finding.room, finding.floor if several_floors else None, finding.person]
        figures = (
            words.figure(finding),
            words.limit(finding),
            words.message(finding.clause),
            ", ".join(filter(None, place)),
        )
        rows.append((_outcome(finding, words), words.criterion(finding.criterion), *figures))
    titles = {"Outcome": 0.13, "Criterion": 0.2, "Figure": 0.16, "Limit": 0.14, "Clause": 0.2, "Place": 0.17}
    caption = words("Each criterion, worst first. Score: {score}", score=words.number(verdict.score, 3))
    return Table(caption, [Column(words(title), share) for title, share in titles.items()], rows)


def _margin(finding: Finding) -> float:
    return min((abs(finding.value - limit) for limit in (finding.least, finding.most) if limit is not None), default=0)


def _outcome(finding: Finding, words: Wording) -> str:
    if finding.fails:
        return words("✗ Fails")
    if finding.unseen:
        return words("? Cannot tell")
    if finding.met:
        return words("✓ Met")
    if finding.role == "wish":
        return words("Wish: {share}%", share=int(100 * finding.grade))
    return words("! Defect")


def _works(before: Drawing, after: Drawing, result: Result, words: Wording) -> Iterator[Part]:
    yield Heading(words("The works"), new_page=bool(result.works))
    if not result.works:
        yield Paragraph(words("No work is proposed."))
        return
    legend = Overlay(words=words.legend, reword=words.message, furniture=result.after.placed)
    captions = words("Before"), words("After")
    yield Figure(
        words("Yellow and hatched is taken down. Red is new."),
        _works_description(result, words),
        lambda format: comparison(before, after, format, after_overlay=legend, captions=captions),
    )
    columns = [Column(words("Rooms"), 0.27), Column(words("Work"), 0.58), Column(words("Price"), 0.15, numeric=True)]
    prices = [words.number(work.price, 0) if work.is_priced else words("no price") for work in result.works]
    rows = [(" / ".join(work.rooms), words.work(work), price) for work, price in zip(result.works, prices, strict=True)]
    total = words("Total"), words.spread(result), f"{words.number(result.price, 0)} {result.currency}".rstrip()
    yield Table(words("The list of works"), columns, rows, total)


def _works_description(proposal: Proposal, words: Wording) -> str:
    rooms = ", ".join(dict.fromkeys(room for work in proposal.works for room in work.rooms))
    return words("The plan after works to these rooms: {rooms}.", rooms=rooms)


def _alternatives(before: Drawing, drawings: Sequence[Drawing], result: Result, words: Wording) -> Iterator[Part]:
    def column(number: int, proposal: Proposal) -> Sequence[Part]:
        after = drawings[number - 1]
        legend = Overlay(words=words.legend, reword=words.message, furniture=proposal.after.placed)
        price = words.total(proposal)
        state = words("The needs are met." if proposal.needs_met else "The needs are not all met.")
        return [
            Heading(words("Alternative {number}: {price}", number=number, price=price), level=3),
            Figure(state, _works_description(proposal, words), partial(picture, after, overlay=legend, before=before)),
            Bullets([f"{' / '.join(work.rooms)} – {words.work(work)}" for work in proposal.works]),
        ]

    if len(result.alternatives) > 1:
        yield Heading(words("Alternatives"), new_page=True)
        yield SideBySide([column(*pair) for pair in enumerate(result.alternatives, 1)])


def _search_statistics(result: Result, words: Wording) -> Iterator[Part]:
    if not result.history:  # the change is the user's own
        return
    yield Heading(words("The search"))
    figures = {"moves": words.number(result.scored_moves, 0), "seconds": words.number(result.search_seconds, 1)}
    first, last = (words.length(verdict.rank.miss) for verdict in (result.before, result.after))
    yield Figure(
        words("{moves} moves were scored in {seconds} s.", **figures),
        words("Over time, the needs went from being missed by {first} to {last}.", first=first, last=last),
        lambda format: search_curve(result.history, words, format),
    )
    counts = {"Drawn": "drawn", "Valid": "valid", "Accepted": "accepted", "Gains": "improved"}
    columns = [Column(words("Operator"), 0.32), *(Column(words(title), 0.17, numeric=True) for title in counts)]
    rows = [(t.name, *(words.number(getattr(t, count), 0) for count in counts.values())) for t in result.operators]
    yield Table(words("Moves by operator"), columns, rows)
