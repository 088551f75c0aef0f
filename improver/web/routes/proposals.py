"""Routes that search for proposals, and argue with them."""

from dataclasses import replace

from fastapi import APIRouter

from improver import InputError
from improver.web import requests
from improver.web.draft import Draft
from improver.web.revising import with_refusals
from improver.web.routes.visit import Visitor
from improver.web.scene_parts import Json

api = APIRouter()


@api.post("/search")
def start_search(visit: Visitor, body: requests.SearchRequest) -> Json:
    return visit.worded(visit.workspace.improve(body))


@api.get("/search")
def watch_search(visit: Visitor) -> Json | None:
    return search.view() if (search := visit.workspace.search) else None


@api.post("/search/stop")
def stop_search(visit: Visitor) -> Json:
    visit.workspace.stop()
    return visit.worded(visit.workspace.view())


@api.post("/keep")
def keep(visit: Visitor, body: requests.KeepRequest) -> Json:
    def keep_alternative(draft: Draft) -> Draft:
        if body.index >= len(draft.proposals):
            raise InputError("There is no such alternative. Reload the page.")
        return replace(draft, kept=body.index)

    return visit.change(keep_alternative, body.revision)


@api.post("/refusals")
def refuse(visit: Visitor, body: requests.RefusalRequest) -> Json:
    return visit.change(lambda draft: with_refusals(draft, body), body.revision)
