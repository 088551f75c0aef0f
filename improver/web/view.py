"""A draft as the page shows it."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from improver import Doubt, Finding, Profile, Progress, Proposal, Verdict
from improver.web.draft import Draft
from improver.web.loading import has_pages
from improver.web.requests import Sizes
from improver.web.scene import Json, scene

_MOST_CURVE_POINTS = 300


def draft_view(draft: Draft) -> Json:
    view: Json = {
        "source": Path(draft.source).name,
        "question": draft.question,
        "choices": draft.choices,
        "paper_key": has_pages(draft.source) and str(hash(draft.source)),
        "reading": draft.reading.model_dump(),
        "profile": _profile(draft.profile),
        "budget": draft.budget,
    }
    if draft.plan is None:
        return view
    view |= {"notes": draft.plan.notes, "doubts": _doubts(draft.plan.doubts), **plan_view(draft)}
    has_lines = any(floor.line_work is not None for floor in draft.plan.floors)
    view["lines_key"] = has_lines and str(hash((draft.source, draft.reading.model_dump_json())))
    if result := draft.result:
        proposals = [_proposal(each) | {"floors": scene(each.plan, draft.plan)} for each in result.alternatives]
        curve = curve_view(result.history)
        obstacles = [str(each) for each in result.obstacles]
        view |= {"result": {"alternatives": proposals, "kept": draft.kept, "obstacles": obstacles, "curve": curve}}
        view["result"]["impossible"] = [str(each) for each in result.impossible]
    return view


def plan_view(draft: Draft) -> Json:
    """The part of the view that changes while a wall is dragged."""
    floors = scene(draft.shown, draft.plan if draft.result else None)
    if isinstance(draft.verdict, str):
        return {"floors": floors, "problem": draft.verdict}
    verdict = draft.verdict
    return {"floors": floors, "verdict": _verdict(verdict), "notes": verdict.notes, "doubts": _doubts(verdict.doubts)}


def _doubts(doubts: Sequence[Doubt]) -> list[Json]:
    return [{"text": each, "floor": each.floor, "place": each.place} for each in doubts]


def curve_view(history: Sequence[Progress]) -> list[Json]:
    stride = len(history) // _MOST_CURVE_POINTS + 1
    points = [*history[::stride], *history[-1:]]
    return [{"seconds": p.seconds, "needs_met": p.needs_met, "score": p.score, "miss": p.rank.miss} for p in points]


def _verdict(verdict: Verdict) -> Json:
    findings = [_finding(each) for each in verdict.findings if not each.met or each.circle or each.trip]
    return {
        "score": verdict.score,
        "needs_met": verdict.needs_met,
        "miss": verdict.rank.miss,
        "findings": findings,
        "cannot_tell": verdict.cannot_tell,
        "placed": [{"floor": floor, "outline": each.outline.exterior.coords[:]} for floor, each in verdict.placed],
    }


def _finding(finding: Finding) -> Json:
    where = {name: getattr(finding, name) for name in ("room", "floor", "place", "circle")}
    return {"text": str(finding), "outcome": _outcome(finding), "trip": finding.trip and asdict(finding.trip), **where}


def _outcome(finding: Finding) -> str:
    if finding.fails:
        return "fails"
    if finding.unseen:
        return "unseen"
    if finding.met:
        return "met"
    return "wish" if finding.role == "wish" else "defect"


def _proposal(proposal: Proposal) -> Json:
    works = [
        {"text": str(w), "purpose": w.purpose, "price": w.price, "floor": w.floor, "place": w.place}
        for w in proposal.works
    ]
    money = {"price": proposal.price, "price_range": proposal.price_range, "currency": proposal.currency}
    return {
        **money,
        "score": proposal.score,
        "needs_met": proposal.needs_met,
        "works": works,
        "strategy": proposal.strategy,
    }


def _profile(profile: Profile) -> Json:
    people = [
        {"name": each.name, **each.occupant.model_dump(include=set(Sizes.model_fields))} for each in profile.people
    ]
    wishes = [
        {"label": each.criterion.name.replace("_", " "), "about": each.id, "weight": each.weight}
        for each in profile.requirements
        if each.role == "wish"
    ]
    return {"name": profile.name, "description": profile.description, "people": people, "wishes": wishes}
