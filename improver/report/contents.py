"""What a report says."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from shapely import Point

from criteria.profile import Profile
from criteria.verdict import Finding, Verdict
from improver.pictures import findings_overlay
from improver.report.curve import search_curve
from improver.report.document import Bullets, Column, Document, Figure, Heading, Paragraph, Part, SideBySide, Table
from improver.report.getting_about import GettingAbout
from improver.report.wording import Wording
from improver.search.result import Proposal, Result
from plans.draw import draw
from plans.pictures import Overlay, comparison, picture
from plans.plan import Plan

# These say nothing of a home while they hold.
_OF_THE_WORKS = {"works_price", "upheaval", "square_walls", "no_jogs", "no_slivers", "keeps_size"}
_OF_THE_WORKS |= {"new_swings_clear", "new_fixtures_usable", "turning_at_counter"}
_OBSTACLES = {
    "stair": "A stair is in the way.",
    "lock": "A lock or a bearing wall is in the way.",
    "budget": "The budget is too small.",
    "time": "A longer search would meet the needs.",
}


def compose(plan: Plan, profile: Profile, before: Verdict, result: Result | None, words: Wording) -> Document:
    parts = [*_summary(profile, before, result, words), Heading(words("The home as it is"))]
    parts += _assessment(plan, profile, before, words)
    if result:
        parts += [*_works(plan, result, words), Heading(words("The home after the works"), new_page=True)]
        parts += [*_assessment(result.plan, profile, result.after, words), *_alternatives(plan, result, words)]
        parts += _search(result, words)
    if notes := (result.after if result else before).notes:
        parts += [Heading(words("What was assumed")), Bullets(notes, "en")]
    return Document(words("Accessibility report: {name}", name=plan.name or words("the plan")), words.language, parts)


def _summary(profile: Profile, before: Verdict, result: Result | None, words: Wording) -> Iterator[Part]:
    if before.needs_met:
        yield Paragraph(words("As it is, the home meets the rules and needs."), strong=True)
    else:
        yield Paragraph(words("As it is, the home fails on these points:"), strong=True)
        yield Bullets([_sentence(finding, words) for finding in before.failures])
    if result and result.works:
        outcome = (
            "Works priced at {price} meet them all." if result.needs_met else "Works priced at {price} come closest."
        )
        yield Paragraph(words(outcome, price=words.number(result.price, 0)), strong=True)
    if result and result.obstacles:
        yield Paragraph(" ".join(dict.fromkeys(words(_OBSTACLES[each.kind]) for each in result.obstacles)))
        yield Bullets([str(each) for each in result.obstacles], "en")
    for person in profile.people:
        sizes = {
            name: words.number(getattr(person.occupant, name), 3).removesuffix("0")
            for name in ("passage", "door", "turning")
        }
        text = "Profile {name}: passage {passage} m, doors {door} m clear, turning {turning} m."
        yield Paragraph(words(text, name=person.name, **sizes))
    yield Paragraph(words("This report is measured on a plan. It is no certificate, and its prices are no quote."))


def _sentence(finding: Finding, words: Wording) -> str:
    asides = [finding.person, words("one such room is enough") if finding.one_is_enough else None]
    return words.finding(finding) + "".join(f" ({aside})" for aside in asides if aside)


def _assessment(plan: Plan, profile: Profile, verdict: Verdict, words: Wording) -> Iterator[Part]:
    drawing = replace(draw(plan), name="")
    for number, person in enumerate(profile.people):
        about = GettingAbout(plan, profile, number)
        own = replace(verdict, findings=tuple(f for f in verdict.findings if f.person in (None, person.name)))
        pinches = about.pinches()
        overlay = replace(
            findings_overlay(own, words.finding),
            reached=about.reached(),
            routes=about.routes(),
            pinches=tuple(replace(each, label=words.number(each.width)) for each in pinches),
            words=words.phrases,
        )
        text = "The floor that is reached is shaded. Rooms: {rooms}. Pinch points: {pinches}. Failures: {fails}."
        rooms = ", ".join(room.name for room in plan.rooms)
        described = words(text, rooms=rooms, pinches=len(pinches), fails=len(own.failures))
        caption = words("Getting about: {name}", name=person.name)
        yield Figure(caption, described, partial(picture, drawing, overlay=overlay))
        if pinches:
            yield Paragraph(words("Too narrow: {list}.", list="; ".join(_pinch_texts(plan, about, words))))
    yield _findings_table(verdict, len(plan.floors) > 1, words)


def _pinch_texts(plan: Plan, about: GettingAbout, words: Wording) -> Iterator[str]:
    floors = {floor.name: floor for floor in draw(plan).floors}
    for pinch in about.pinches():
        spot = Point(pinch.point)
        rooms = sorted(floors[pinch.floor].rooms, key=lambda room: room.outline.distance(spot))
        near = [room.name for room in rooms[: 1 + pinch.is_door] if room.outline.dwithin(spot, 0.6)]
        text = "a door of {width} m ({rooms})" if pinch.is_door else "a passage of {width} m ({rooms})"
        yield words(text, width=words.number(pinch.width), rooms=" / ".join(near))


def _findings_table(verdict: Verdict, several_floors: bool, words: Wording) -> Table:
    """Worst first. The rooms where a rule holds are one line, for the one that is nearest its limit."""
    findings = [f for f in verdict.findings if not (f.met and f.criterion in _OF_THE_WORKS)]
    kept = [finding for finding in findings if finding.met and finding.role == "rule"]
    tightest = {(f.criterion, f.clause, f.person): f for f in sorted(kept, key=_margin, reverse=True)}
    rows = []
    for finding in [*(f for f in findings if not f.met or f.role != "rule"), *tightest.values()]:
        place = [finding.room, finding.floor if several_floors else None, finding.person]
        figures = (
            words.figure(finding),
            words.limit(finding),
            words.clause(finding.clause),
            ", ".join(filter(None, place)),
        )
        rows.append((_outcome(finding, words), words.criterion(finding.criterion), *figures))
    titles = {"Outcome": 0.13, "Criterion": 0.2, "Figure": 0.16, "Limit": 0.14, "Clause": 0.2, "Place": 0.17}
    caption = words("Each criterion, worst first. Score: {score}", score=words.number(verdict.score, 3))
    return Table(caption, [Column(words(title), share) for title, share in titles.items()], rows)


def _margin(finding: Finding) -> float:
    return min((abs(finding.value - limit) for limit in (finding.least, finding.most) if limit is not None), default=0)


def _outcome(finding: Finding, words: Wording) -> str:
    if finding.fails or finding.met:
        return words("✗ Fails" if finding.fails else "✓ Met")
    return words("Wish: {share}%", share=int(100 * finding.grade)) if finding.role == "wish" else words("! Defect")


def _works(plan: Plan, result: Result, words: Wording) -> Iterator[Part]:
    yield Heading(words("The works"), new_page=bool(result.works))
    if not result.works:
        yield Paragraph(words("No work is proposed."))
        return
    before, after, legend = (
        replace(draw(plan), name=""),
        replace(draw(result.plan), name=""),
        Overlay(words=words.phrases),
    )
    captions = words("Before"), words("After")
    yield Figure(
        words("Yellow and hatched is taken down. Red is new."),
        _works_in_words(result, words),
        lambda format: comparison(before, after, format, after_overlay=legend, captions=captions),
    )
    columns = [Column(words("Rooms"), 0.27), Column(words("Work"), 0.61), Column(words("Price"), 0.12, numeric=True)]
    rows = [(" / ".join(work.rooms), words.work(work), words.number(work.price, 0)) for work in result.works]
    yield Table(words("The list of works"), columns, rows, (words("Total"), "", words.number(result.price, 0)))


def _works_in_words(proposal: Proposal, words: Wording) -> str:
    rooms = ", ".join(dict.fromkeys(room for work in proposal.works for room in work.rooms))
    return words("The plan after works to these rooms: {rooms}.", rooms=rooms)


def _alternatives(plan: Plan, result: Result, words: Wording) -> Iterator[Part]:
    def column(number: int, proposal: Proposal) -> Sequence[Part]:
        after, legend = replace(draw(proposal.plan), name=""), Overlay(words=words.phrases)
        state = words("The needs are met." if proposal.needs_met else "The needs are not all met.")
        return [
            Heading(words("Alternative {number}: {price}", number=number, price=words.number(proposal.price, 0)), 3),
            Figure(state, _works_in_words(proposal, words), partial(picture, after, overlay=legend, before=draw(plan))),
            Bullets([f"{' / '.join(work.rooms)} – {words.work(work)}" for work in proposal.works]),
        ]

    if len(result.alternatives) > 1:
        yield Heading(words("Alternatives"), new_page=True)
        yield SideBySide([column(*pair) for pair in enumerate(result.alternatives, 1)])


def _search(result: Result, words: Wording) -> Iterator[Part]:
    yield Heading(words("The search"))
    figures = {"moves": words.number(result.scored_moves, 0), "seconds": words.number(result.search_seconds, 1)}
    first, last = (words.number(sum(verdict.rank[:2])) for verdict in (result.before, result.after))
    yield Figure(
        words("{moves} moves were scored in {seconds} s.", **figures),
        words("Over time, the needs went from being missed by {first} m to {last} m.", first=first, last=last),
        lambda format: search_curve(result.history, words, format),
    )
    counts = {"Drawn": "drawn", "Valid": "valid", "Accepted": "accepted", "Gains": "improved"}
    columns = [Column(words("Operator"), 0.32), *(Column(words(title), 0.17, numeric=True) for title in counts)]
    rows = [(t.name, *(words.number(getattr(t, count), 0) for count in counts.values())) for t in result.operators]
    yield Table(words("Moves by operator"), columns, rows)
