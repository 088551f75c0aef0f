"""The grant office's part: each work with the need that it serves, its measures and the source of the limit."""

import tomllib
from collections.abc import Iterator, Sequence
from importlib import resources
from typing import Any

from criteria.person.describing import described
from criteria.person.phrases import Phrases
from criteria.task import Task, occupants_of
from criteria.verdict import Finding
from improver.renovation.works import Work
from improver.report import outcomes, work_texts
from improver.report.document import Bullets, Column, Heading, Panel, Paragraph, Part, Table
from improver.report.family import basis, before_and_after, people
from improver.report.subject import Subject
from improver.search.result import Proposal
from improver.strategies.level_access import least_entrance

_MOST_NEEDS = 3  # for one work, the gravest first
_SAME_WIDTH = 0.005  # m
_ROOM_TASKS = {"bedroom_made": ("go_to_bed",), "shower_room_made": ("wash", "use_toilet")}

Row = tuple[str, str, str, str]


def grants() -> dict[str, dict[str, Any]]:
    return tomllib.loads((resources.files("criteria") / "price_lists" / "grants.toml").read_text(encoding="utf-8"))


def grant_part(subject: Subject, particulars: Sequence[Part], stands_alone: bool) -> Iterator[Part]:
    """It repeats whom it is for and the doubts, since it may be handed on without the rest."""
    words, proposal, limits = subject.words, subject.proposed, _Limits(subject)
    yield Heading(words("For the grant office"), new_page=True)
    if not stands_alone:
        yield from particulars
    yield Panel(list(_summary(subject)))
    yield from outcomes.caveats(subject)
    if proposal and stands_alone:
        yield from before_and_after(subject, proposal)
    yield Paragraph(words("The basis of this report:"), strong=True, introduces=True)
    yield Bullets([*people(subject), *basis(subject)])
    yield from words.bullets(subject.notes)
    if proposal:
        yield Heading(words("Why each work is needed"), level=3)
        yield from _works(proposal, subject, limits)
    if failures := subject.last.failures:
        caption = words("What still fails after the works") if proposal else words("What fails now")
        columns = [
            Column(words("Need"), 0.2),
            Column(words("Measure"), 0.4),
            Column(words("Limit and its source"), 0.4),
        ]
        rows = [(words.criterion(f.criterion), outcomes.sentence(f, words), limits.of(f)) for f in failures]
        yield Table(caption, columns, rows)
    if cited := [each for each in subject.last.findings if each.clause and each.role != "wish"]:
        caption = (
            words("The rules that have a source, after the works")
            if proposal
            else words("The rules that have a source")
        )
        yield outcomes.findings_table(caption, cited, subject)


def _summary(subject: Subject) -> Iterator[Part]:
    words, proposal = subject.words, subject.proposed
    yield Paragraph(outcomes.answer(subject, subject.before), lead=words("Does the home suit now?"))
    if proposal:
        after = outcomes.answer(subject, proposal.after)
        yield Paragraph(after, lead=words("Will the home suit after the works?"))
        yield Paragraph(work_texts.cost(proposal, words), lead=words("Cost of the works:"))
    elif subject.before.failures:
        yield Paragraph(words("No works have been priced."), lead=words("Cost of the works:"))
    if proposal or subject.before.failures:
        yield Paragraph(_ceiling(subject), lead=words("Grant ceiling:"))


def _ceiling(subject: Subject) -> str:
    words, prices, proposal = subject.words, subject.profile.prices, subject.proposed
    grant = grants().get(prices.country or "")
    if grant is None or grant["currency"] != prices.currency:
        return words("None is known for these prices. Ask the local office.")
    ceiling = words.money(grant["ceiling"], prices.currency)
    texts = [words("{ceiling} in {year} ({name}).", ceiling=ceiling, year=grant["year"], name=grant["name"])]
    if proposal and proposal.price > grant["ceiling"]:
        excess = words.money(proposal.price - grant["ceiling"], prices.currency)
        texts.append(words("The estimate is {excess} above it.", excess=excess))
    elif proposal and proposal.price_range[1] > grant["ceiling"]:
        texts.append(words("The estimate is within it, but the top of its range is not."))
    elif proposal and not proposal.unpriced:
        texts.append(words("The estimate is within it."))
    texts.append(words(grant["terms"]))
    if not grant["checked"]:
        texts.append(words("This figure was not checked against a source."))
    return " ".join([*texts, words("Ask the office for today’s terms before any work starts.")])


class _Limits:
    """Says what the profile asks of the criterion behind a finding, and where that comes from."""

    def __init__(self, subject: Subject) -> None:
        self._words, self._profile = subject.words, subject.profile
        self._own_needs = _own_needs(subject)
        groups = described(subject.profile, Phrases(subject.words.language))
        self._sentences = {line["index"]: line["text"] for lines in groups.values() for line in lines}

    def of(self, finding: Finding) -> str:
        words = self._words
        asked = {self._sentences.get(index, "") for index in self._requirements(finding)}
        # Several requirements may share a criterion, and then only the finding's own figure is sure to be right.
        limit = words.in_units(asked.pop()) if len(asked) == 1 else ""
        if not limit and (bounds := words.limit(finding)):
            limit = words("Limit: {limit}.", limit=bounds)
        if finding.clause:
            return f"{limit} {words('Source: {clause}.', clause=words.message(finding.clause).removesuffix('.'))}"
        if finding.role == "wish":
            return f"{limit} {words('This is a wish, not a need.')}"
        return f"{limit} {self._own_needs}"

    def _requirements(self, finding: Finding) -> Iterator[int]:
        for index, each in enumerate(self._profile.requirements):
            is_theirs = finding.person in (None, self._profile.people[each.person].name)
            if is_theirs and (each.criterion.name, each.role, each.clause) == (
                finding.criterion,
                finding.role,
                finding.clause,
            ):
                yield index


def _works(proposal: Proposal, subject: Subject, limits: _Limits) -> Iterator[Part]:
    words = subject.words
    titles = words("Need"), words("Before"), words("After"), words("Limit and its source")
    columns = list(map(Column, titles, (0.14, 0.35, 0.18, 0.33)))
    first_with: dict[tuple[Row, ...], int] = {}
    for number, work in enumerate(proposal.works, 1):
        text = work_texts.description(work, subject.plan, proposal.plan, words)
        price = work_texts.price(work, proposal.currency, words)
        lead = words("Work {number} ({place}), {price}.", number=number, place=work_texts.place(work), price=price)
        yield Paragraph(f"{text[0].upper()}{text[1:]}.", lead=lead, introduces=True)
        purpose = words.message(work.purpose) or words("it goes with the other works, and meets no need by itself")
        reason = words("Reason: {purpose}.", purpose=purpose)
        rows = (*_own_measures(work, proposal, subject), *_needs_served(work, proposal, subject, limits))
        if not rows:
            yield Paragraph(reason)
        elif (first := first_with.setdefault(rows, number)) < number:
            yield Paragraph(f"{reason} {words('The measures and limits are those of work {number}.', number=first)}")
        else:
            yield Table(reason, columns, rows)


def _own_measures(work: Work, proposal: Proposal, subject: Subject) -> Iterator[Row]:
    """What the work itself changes: a door's clear width, a step, or the way between floors."""
    words, occupants = subject.words, occupants_of(subject.profile)[0]
    source = _own_needs(subject)
    was, door = work_texts.doors_of(work, subject.plan, proposal.plan)
    if door and (was is None or abs(door.clear_width - was.clear_width) > _SAME_WIDTH):
        least = least_entrance(subject.profile) if door.entrance else max(each.door for each in occupants)
        limit = words("At least {width}, and more where the person must turn into it.", width=words.length(least))
        before = words.length(was.clear_width) if was else words("No door")
        yield words("Clear width of the door"), before, words.length(door.clear_width), f"{limit} {source}"
    if work.kind in ("threshold_lowered", "ramp", "step_lift") and (height := work.details.get("height")):
        upstand = words.length(min(each.highest_upstand for each in occupants))
        limit = words("No step or sill over {height}.", height=upstand)
        after = words("A platform lift") if work.kind == "step_lift" else words("Level")
        if work.kind == "ramp":
            after = words("A ramp that climbs 1 in {run}", run=round(work.details.get("run", 0) / height))
            limit += " " + words(
                "No ramp steeper than 1 in {run}.", run=round(1 / min(each.slope for each in occupants))
            )
        yield words("Height of the step or sill"), words.length(height), after, f"{limit} {source}"
    if work.kind in ("lift", "stairlift", "curved_stairlift"):
        after = words("By a lift") if work.kind == "lift" else words("By a stairlift")
        limit = words("The person cannot climb this stair.")
        yield words("Getting between floors"), words("By the stair only"), after, f"{limit} {source}"


def _own_needs(subject: Subject) -> str:
    return subject.words("Source: the person’s needs, as set in “{name}”.", name=subject.profile.name)


def _needs_served(work: Work, proposal: Proposal, subject: Subject, limits: _Limits) -> list[Row]:
    """The findings that the work serves, before and after. Those that failed come first."""
    words, pairs = subject.words, []
    for name in _ROOM_TASKS.get(work.kind, work.serves):
        olds, news = ([f for f in each.findings if f.criterion == name] for each in (subject.before, proposal.after))
        for old in olds:
            kind = words.criterion_class(old)
            # A task may be done in any room, and a work on the way to a room serves it.
            is_anywhere = issubclass(kind, Task) or old.room is None
            is_served = is_anywhere or old.room in work.rooms or f" {old.room} " in f"{work.purpose} "
            twins = [f for f in news if (f.person, f.role, f.clause) == (old.person, old.role, old.clause)]
            new = next((f for f in twins if is_anywhere or f.room == old.room), None)
            if new and is_served and not kind.of_the_works:
                pairs.append((old, new))
    mended = [(old, new) for old, new in pairs if not old.met]
    rows = [
        (words.criterion(old.criterion), outcomes.sentence(old, words), outcomes.sentence(new, words), limits.of(new))
        for old, new in sorted(mended or pairs, key=lambda pair: not pair[0].fails)
    ]
    return list(dict.fromkeys(rows))[:_MOST_NEEDS]
