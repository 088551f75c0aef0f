"""The appendix, for those who study the search: every criterion's figure, the search's curve and its operators."""

from collections.abc import Iterator

from improver.report.curve import search_curve
from improver.report.document import Column, Figure, Heading, Part, Table
from improver.report.outcomes import caveats, findings_table
from improver.report.subject import Subject
from improver.report.wording import Wording
from improver.search.result import Result


def appendix(subject: Subject, stands_alone: bool) -> Iterator[Part]:
    words = subject.words
    yield Heading(words("Appendix: the figures and the search"), new_page=True)
    if stands_alone:
        yield from caveats(subject)
    caption = words("Each criterion now, worst first. Score: {score}", score=words.number(subject.before.score, 3))
    yield findings_table(caption, subject.before.findings, subject)
    if result := subject.proposed:
        caption = words("Each criterion after the works. Score: {score}", score=words.number(result.score, 3))
        yield findings_table(caption, result.after.findings, subject)
    if subject.result and subject.result.history:  # a change of the user's own has none
        yield from _search(subject.result, words)


def _search(result: Result, words: Wording) -> Iterator[Part]:
    figures = {"moves": words.number(result.scored_moves, 0), "seconds": words.number(result.search_seconds, 1)}
    first, last = (words.length(verdict.rank.miss) for verdict in (result.before, result.after))
    yield Figure(
        words("{moves} moves were scored in {seconds} s.", **figures),
        words("Over time, the needs went from being missed by {first} to {last}.", first=first, last=last),
        lambda format: search_curve(result.history, words, format),
    )
    counts = {
        "drawn": words("Drawn"),
        "valid": words("Valid"),
        "accepted": words("Accepted"),
        "improved": words("Gains"),
    }
    columns = [Column(words("Operator"), 0.32), *(Column(title, 0.17, numeric=True) for title in counts.values())]
    rows = [(t.name, *(words.number(getattr(t, count), 0) for count in counts)) for t in result.operators]
    yield Table(words("Moves by operator"), columns, rows)
