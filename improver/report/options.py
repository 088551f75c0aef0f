"""A result's alternatives, side by side."""

from collections.abc import Iterator

from improver.report import outcomes, work_texts
from improver.report.document import Bullets, Heading, Paragraph, Part, SideBySide
from improver.report.subject import Subject
from improver.report.views import HALF_WIDTH, View, figure, floor_caption
from improver.search.result import Proposal, Result
from plans.pictures import Overlay

_HEIGHTS = (180.0, 290.0)  # points, for an option's plan of one floor and of several


def options(subject: Subject, result: Result) -> Iterator[Part]:
    words = subject.words
    if len(result.alternatives) > 1 or result.impossible:
        yield Heading(words("The options"))
    if len(result.alternatives) > 1:
        yield Paragraph(words("Option 1 is the one that this report describes."), introduces=True)
        numbered = list(enumerate((result, *result.alternatives[1:]), 1))
        for pair in (numbered[start : start + 2] for start in range(0, len(numbered), 2)):
            # In three rows, so that the plans are level and a page may end between any two.
            yield SideBySide([list(_summary(subject, *option)) for option in pair], is_whole=True)
            yield SideBySide([[_plan(subject, *option)] for option in pair], is_whole=True)
            yield SideBySide([[_works(subject, proposal)] for _, proposal in pair])
    yield from outcomes.obstacles(words("These ways to deal with the stairs gave no plan:"), result.impossible, words)


def _summary(subject: Subject, number: int, proposal: Proposal) -> Iterator[Part]:
    words = subject.words
    title = words("Option {number}", number=number)
    yield Heading(" – ".join(filter(None, (title, work_texts.approach(proposal, words)))), level=3)
    yield Paragraph(work_texts.cost(proposal, words) if proposal.works else words("No work is proposed."), strong=True)
    own_doubts = [doubt for doubt in proposal.after.doubts if doubt not in subject.doubts]
    yield Paragraph(outcomes.answer(subject, proposal.after), lead=words("Will the home suit?"))
    yield from outcomes.listed(words("More points to check:"), own_doubts, words)


def _plan(subject: Subject, number: int, proposal: Proposal) -> Part:
    words, old, new = subject.words, subject.drawing(subject.plan), subject.drawing(proposal.plan)
    overlay, shown = Overlay(furniture=proposal.after.placed), work_texts.floors_worked_on(proposal)
    views = [View(floor_caption("", new, each), new, each, overlay, old) for each in new.floors if each.name in shown]
    caption = words("Option {number}, after the works", number=number)
    return figure(caption, work_texts.picture_text(proposal, words), views, words, _HEIGHTS[len(views) > 1], HALF_WIDTH)


def _works(subject: Subject, proposal: Proposal) -> Part:
    words, lines = subject.words, []
    for work in proposal.works:
        text = work_texts.description(work, subject.plan, proposal.plan, words)
        lines.append(words("{place}: {text}", place=work_texts.place(work), text=text))
    return Bullets(lines, numbered=True)
