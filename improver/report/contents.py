"""Puts a report together from its parts."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from improver.report import outcomes
from improver.report.appendix import appendix
from improver.report.builder import builder_content
from improver.report.document import Bullets, Document, Heading, Paragraph, Part, Sheet
from improver.report.family import family_part
from improver.report.grant import grant_part
from improver.report.subject import Subject
from improver.report.wording import Wording


@dataclass(frozen=True)
class Particulars:
    """Whom a report is for and who made it, as the user gave them."""

    client: str
    address: str
    author: str
    date: str


def compose(subject: Subject, names: Collection[str], particulars: Particulars) -> Document:
    """A part that follows another repeats the particulars, since each goes to a different reader."""
    words, heading = subject.words, list(_particulars(particulars, subject.words))
    parts = list(heading)
    if "family" in names:
        parts += family_part(subject)
    if "grant" in names:
        parts += grant_part(subject, heading, stands_alone="family" not in names)
    if "builder" in names:
        parts += _builder_part(subject, heading, stands_alone=len(parts) == len(heading))
    if "search" in names:
        parts += appendix(subject, stands_alone=len(parts) == len(heading))
    title = words("Accessibility report: {name}", name=subject.plan.name or words("the plan"))
    return Document(title, words.language, parts, particulars.author.strip())


def _particulars(given: Particulars, words: Wording) -> Iterator[Part]:
    lines = {words("Client"): given.client, words("Address"): given.address}
    lines |= {words("Prepared by"): given.author, words("Date"): given.date}
    for label, text in lines.items():
        if on_one_line := ", ".join(filter(None, (line.strip(" ,\t") for line in text.splitlines()))):
            yield Paragraph(on_one_line, lead=words("{state}:", state=label))


def _builder_part(subject: Subject, particulars: Sequence[Part], stands_alone: bool) -> Iterator[Part]:
    words, proposal = subject.words, subject.proposed
    # Whoever is to quote should not be handed a page that has the estimates on it.
    yield Heading(words("For the builder"), own_page=not stands_alone)
    if not stands_alone:
        yield from particulars
    if proposal is None:
        yield Paragraph(words("No work is proposed."))
        yield from outcomes.caveats(subject)
        return
    content = builder_content(subject.plan, proposal, words)
    yield Bullets(content.notes)
    yield from outcomes.failures(words("What still fails after the works:"), proposal.after.failures, words)
    yield from outcomes.caveats(subject)
    yield from (table for table in (content.works, content.doors) if table.rows)
    yield from (
        Sheet(each.title, each.description, each.svg, (each.width_mm, each.height_mm)) for each in content.sheets
    )
