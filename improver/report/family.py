"""The family's part: the answers first, then daily life, the options, and what was assumed."""

from collections.abc import Iterator

from criteria.task import occupants_of
from improver.report import outcomes, work_texts
from improver.report.daily_life import daily_life
from improver.report.document import Bullets, Figure, Heading, Panel, Paragraph, Part
from improver.report.options import options
from improver.report.subject import Subject
from improver.report.views import View, figures, floor_caption
from improver.report.wording import Wording
from improver.search.result import Proposal, Result
from plans.pictures import Mark, Overlay

_DOUBTS_BEFORE_THE_PLAN = 3  # more would push the plan off page one, so the others follow it
_MOST_ROOMS_NAMED = 8


def family_part(subject: Subject) -> Iterator[Part]:
    words, doubts = subject.words, subject.doubts
    yield Heading(words("In short"))
    yield Panel(list(_answers(subject)))
    yield from outcomes.unseen(subject)
    first, others = doubts[:_DOUBTS_BEFORE_THE_PLAN], doubts[_DOUBTS_BEFORE_THE_PLAN:]
    title = words("Points to check before relying on this report:")
    if others:
        title = words(
            "There are {count} points to check. The first are here, and the rest follow the plan:", count=len(doubts)
        )
    yield from outcomes.listed(title, first, words)
    if proposal := subject.proposed:
        yield from before_and_after(subject, proposal)
    else:
        yield from _failures_on_the_plan(subject)
        yield from _numbered_failures(subject)
    yield from outcomes.listed(words("More points to check:"), others, words)
    if proposal:
        yield work_texts.works_table(subject.plan, proposal, words)
        yield from outcomes.failures(words("What still fails after the works:"), proposal.after.failures, words)
    if subject.result:
        yield from _obstacles(subject.result, words)
    yield from daily_life(subject)
    if subject.result:
        yield from options(subject, subject.result)
    yield from _assumptions(subject)


def _answers(subject: Subject) -> Iterator[Part]:
    words, proposal = subject.words, subject.proposed
    several = len(subject.profile.people) > 1
    question = words("Can these people live here now?") if several else words("Can this person live here now?")
    yield Paragraph(outcomes.answer(subject, subject.before), lead=question)
    yield Paragraph(_what_to_do(subject), lead=words("What must be done?"))
    if proposal:
        yield Paragraph(work_texts.cost(proposal, words), lead=words("What will it cost?"))
        after = outcomes.answer(subject, proposal.after)
        yield Paragraph(after, lead=words("Will the home suit after the works?"))


def _what_to_do(subject: Subject) -> str:
    words, proposal = subject.words, subject.proposed
    if proposal is None:
        if subject.before.needs_met:
            return words("No work is needed on what was checked.")
        if not subject.before.failures:
            return words("First complete the plan, as is said below.")
        if subject.result:
            return words("No works were found that would help.")
        return words("The points below must be put right. No works have been planned or priced yet.")
    rooms = list(dict.fromkeys(room for work in proposal.works for room in work.rooms))
    named = ", ".join(rooms[:_MOST_ROOMS_NAMED]) + ("…" if len(rooms) > _MOST_ROOMS_NAMED else "")
    if len(proposal.works) == 1:
        text = words("One work, which is described below, in: {rooms}.", rooms=named)
    else:
        text = words("{count} works, which are listed below, in: {rooms}.", count=len(proposal.works), rooms=named)
    if approach := work_texts.approach(proposal, words):
        text += " " + words("The answer to the stairs is {approach}.", approach=approach)
    if subject.before.needs_met:
        return words("Nothing has to be. These works are optional.") + " " + text
    return text


def before_and_after(subject: Subject, proposal: Proposal) -> Iterator[Figure]:
    """Each floor that has works, as it is and as it will be, with the works numbered."""
    words, old, new = subject.words, subject.drawing(subject.plan), subject.drawing(proposal.plan)
    marks = tuple(Mark(work.floor, work.place, "") for work in proposal.works)
    overlay, views = Overlay(marks=marks, furniture=proposal.after.placed), []
    for name in work_texts.floors_worked_on(proposal):
        for caption, drawing, shown in ((words("Before"), old, Overlay()), (words("After"), new, overlay)):
            floors = (floor for floor in drawing.floors if floor.name == name)
            before = old if drawing is new else None
            views += [View(floor_caption(caption, drawing, floor), drawing, floor, shown, before) for floor in floors]
    caption = words("The home before and after. The numbers are those of the works.")
    return figures(caption, work_texts.picture_text(proposal, words), views, words)


def _failures_on_the_plan(subject: Subject) -> Iterator[Figure]:
    words, drawing, failures = subject.words, subject.drawing(subject.plan), subject.before.failures
    marks = tuple(Mark(each.floor or "", each.place, "") for each in failures)
    overlay = Overlay(marks=marks, furniture=subject.before.placed)
    views = [View(floor_caption("", drawing, floor), drawing, floor, overlay) for floor in drawing.floors]
    caption = (
        words("The home as it is. The numbers are those of the points below.") if marks else words("The home as it is")
    )
    text = words("A plan of these rooms: {rooms}.", rooms=", ".join(room.name for room in subject.plan.rooms))
    return figures(caption, text, views, words)


def _numbered_failures(subject: Subject) -> Iterator[Part]:
    if failures := subject.before.failures:
        yield Paragraph(subject.words("What fails now:"), strong=True, introduces=True)
        yield Bullets([outcomes.sentence(each, subject.words) for each in failures], numbered=True)


def _obstacles(result: Result, words: Wording) -> Iterator[Part]:
    kinds = {
        "stair": words("A stair is in the way."),
        "step": words("A step, a threshold or the entrance is in the way."),
        "lock": words("Something that must not be changed, or a wall that carries a load, is in the way."),
        "budget": words("The budget is too small."),
        "refusal": words("A work that was refused is in the way."),
        "time": words("A longer search would meet the needs."),
    }
    title = " ".join(dict.fromkeys(kinds[each.kind] for each in result.obstacles))
    yield from outcomes.obstacles(title, result.obstacles, words)


def _assumptions(subject: Subject) -> Iterator[Part]:
    words, last = subject.words, subject.last
    yield Heading(words("What was assumed or not checked"))
    yield Bullets([*people(subject), *basis(subject)])
    yield from words.bullets(subject.notes)
    defects = [each for each in last.findings if not (each.met or each.fails or each.unseen or each.role == "wish")]
    defects = [each for each in defects if not each.one_is_enough]
    yield from outcomes.failures(words("Other faults, which do not count against the home:"), defects, words)


def people(subject: Subject) -> Iterator[str]:
    """Whom the home was checked for, and with what sizes."""
    words, profile = subject.words, subject.profile
    if profile.description:
        yield words(
            "The home was checked against this profile: “{who}”.",
            who=words.message(profile.description).removesuffix("."),
        )
    for person, occupant in zip(profile.people, occupants_of(profile)[0], strict=True):
        sizes = {name: words.length(getattr(occupant, name), 3) for name in ("passage", "door", "turning")}
        text = words(
            "The person needs passages of {passage}, doors with a clear width of {door}, and {turning} to turn in.",
            **sizes,
        )
        if occupant.width:
            sizes = {"width": words.length(occupant.width), "length": words.length(occupant.length)}
            text += " " + words("With their chair or frame they take up {width} by {length}.", **sizes)
        yield words("{place}: {text}", place=person.name, text=text) if profile.members else text
    yield words("A door’s opening is the hole in the wall. Its clear width is what is left to pass through.")


def basis(subject: Subject) -> Iterator[str]:
    words, prices = subject.words, subject.profile.prices
    if subject.proposed and prices.country:
        countries = {"france": words("in France"), "germany": words("in Germany")}
        countries |= {"uk": words("in the United Kingdom"), "us": words("in the United States")}
        yield words(
            "The prices are estimates for {year} {country}.", year=prices.year, country=countries[prices.country]
        )
    yield words("This report is measured on a plan. It is no certificate, and its prices are no quote.")
