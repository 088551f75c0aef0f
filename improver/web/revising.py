"""What an edit does to a draft. The home and the proposal are two things.

A correction changes the home, costs nothing, and is carried into the proposals. A change to the proposal leaves the
home as it is, and is a work with a price.
"""

from dataclasses import replace

import improver
from improver import InputError, Plan, Room
from improver.web.draft import Draft
from improver.web.edits import Edit
from improver.web.requests import AddRequest, EditRequest, RefusalRequest, SettingsRequest


def edited(draft: Draft, request: EditRequest | AddRequest | SettingsRequest) -> Draft:
    is_on_proposal = request.on == "proposal" or (request.on is None and draft.proposal is not None)
    edit = Edit.of(draft.shown if is_on_proposal else draft.original, request)
    if is_on_proposal and not edit.is_a_fact:
        return _with_work(draft, edit)
    home = edit.applied(draft.original, unchanged=is_on_proposal and edit.change[0] == "locked")
    if home is None:  # only the proposal has this part
        return _with_work(draft, edit)
    corrected = replace(draft, home=home, corrections=(*draft.corrections, edit))
    if isinstance(edit.part, Room) and edit.change[0] == "name":
        corrected = _with_refusals_renamed(corrected, draft.original)
    return corrected.with_each_proposal(lambda each: improver.carry_over(each, draft.original, home, draft.profile))


def _with_refusals_renamed(draft: Draft, before: Plan) -> Draft:
    names = {old.name: new.name for old, new in zip(before.rooms, draft.original.rooms, strict=True)}
    refused = (replace(work, rooms=tuple(names.get(name, name) for name in work.rooms)) for work in draft.refused)
    return replace(draft, refused=tuple(refused))


def _with_work(draft: Draft, edit: Edit) -> Draft:
    earlier = (draft.proposal.price, draft.proposal.after) if draft.proposal else (0.0, draft.judged())
    proposal = improver.propose(draft.original, edit.applied(draft.shown, as_work=True) or draft.shown, draft.profile)
    proposals = (*draft.proposals[: draft.kept], proposal, *draft.proposals[draft.kept + 1 :])
    return replace(draft, proposals=proposals, search=None, earlier=None if edit.is_a_fact else earlier)


def with_refusals(draft: Draft, request: RefusalRequest) -> Draft:
    refused, works = list(draft.refused), draft.proposal.works if draft.proposal else ()
    try:
        if request.allow is not None:
            del refused[request.allow]
        if request.refuse is not None and works[request.refuse] not in refused:
            refused.append(works[request.refuse])
    except IndexError:
        raise InputError("There is no such work. Reload the page.") from None
    return replace(draft, refused=tuple(refused), without=draft.without if request.without is None else request.without)
