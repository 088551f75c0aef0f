"""How a report states a verdict, and what qualifies it."""

from collections.abc import Iterable, Iterator, Sequence

from criteria.task import Task
from criteria.verdict import Finding, Verdict
from improver.report.document import Bullets, Column, Paragraph, Part, Table
from improver.report.subject import Subject
from improver.report.wording import PRICED, Wording
from improver.search.result import Obstacle


def answer(subject: Subject, verdict: Verdict) -> str:
    """Whether the needs are met. It is never a plain yes while there is a doubt, or if no task was tried."""
    words = subject.words
    if verdict.failures:
        titles = dict.fromkeys(words.criterion(each.criterion) for each in verdict.failures)
        text = words("No. The home fails on: {list}.", list=", ".join(each[0].lower() + each[1:] for each in titles))
        return f"{text} {words('Some needs cannot be judged from the plan.')}" if verdict.cannot_tell else text
    if not verdict.needs_met:
        return words("We cannot tell, since the plan does not show all that is needed.")
    text = words("Yes. The plan meets every need that was checked.")
    if subject.doubts or verdict.doubts:
        text = words("Yes on the plan, but only if the points to check turn out well.")
    if not any(isinstance(each.criterion, Task) for each in subject.profile.requirements):
        text += " " + words("Daily tasks, such as using the toilet and washing, were not tried.")
    return text


def sentence(finding: Finding, words: Wording) -> str:
    currency = words.currency if finding.criterion in PRICED else None
    asides = [currency, finding.person, words("one such room is enough") if finding.one_is_enough else None]
    text = words("cannot tell, since the plan does not show it") if finding.unseen else words.finding(finding)
    if finding.unseen or not finding.room:  # a room's name stays as the user wrote it
        text = text[:1].upper() + text[1:]
    return text + "".join(f" ({aside})" for aside in asides if aside)


def listed(title: str, messages: Iterable[object], words: Wording) -> Iterator[Part]:
    """Messages of the product under a line in bold, or nothing if there are none."""
    if bullets := words.bullets(messages):
        yield Paragraph(title, strong=True, introduces=True)
        yield from bullets


def obstacles(title: str, found: Sequence[Obstacle], words: Wording) -> Iterator[Part]:
    yield from listed(title, found, words)
    if words.currency and any("budget" in each.description for each in found):
        yield Paragraph(words("These amounts are in {currency}.", currency=words.currency))


def failures(title: str, findings: Sequence[Finding], words: Wording) -> Iterator[Part]:
    if findings:
        yield Paragraph(title, strong=True, introduces=True)
        yield Bullets(list(dict.fromkeys(sentence(each, words) for each in findings)))


def unseen(subject: Subject) -> Iterator[Part]:
    missing = dict.fromkeys((*subject.last.cannot_tell, *subject.before.cannot_tell))
    yield from listed(subject.words("What the plan leaves out, so that we cannot tell:"), missing, subject.words)


def caveats(subject: Subject) -> Iterator[Part]:
    """All that could change the verdict."""
    yield from unseen(subject)
    yield from listed(subject.words("Points to check before relying on this report:"), subject.doubts, subject.words)


def findings_table(caption: str, findings: Iterable[Finding], subject: Subject) -> Table:
    """Lists findings, worst first. A rule that is met gets one row, for the room that is nearest to its limit."""
    words = subject.words
    findings = [f for f in findings if not (f.met and words.criterion_class(f).of_the_works)]
    met_rules = [f for f in findings if f.met and f.role == "rule"]
    others = [f for f in findings if not f.met or f.role != "rule"]
    tightest = {(f.criterion, f.clause, f.person): f for f in sorted(met_rules, key=_margin, reverse=True)}
    rows = []
    for finding in [*others, *tightest.values()]:
        place = [finding.room, finding.floor if len(subject.plan.floors) > 1 else None, finding.person]
        figures = words.figure(finding), words.limit(finding), words.message(finding.clause)
        what = _outcome(finding, words), words.criterion(finding.criterion), ", ".join(filter(None, place))
        rows.append((*what, *figures))
    titles = words("Outcome"), words("What is checked"), words("Place"), words("Measure"), words("Limit")
    columns = list(map(Column, (*titles, words("Source")), (0.15, 0.22, 0.16, 0.16, 0.13, 0.18)))
    if not any(row[-1] for row in rows):
        columns = list(map(Column, titles, (0.16, 0.28, 0.22, 0.2, 0.14)))
    return Table(caption, columns, [row[: len(columns)] for row in rows])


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
