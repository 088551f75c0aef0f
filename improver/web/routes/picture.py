"""Routes for tracing a picture."""

from pathlib import Path

from fastapi import APIRouter, Response

from improver import InputError
from improver.web import requests, tracing
from improver.web.draft import Draft
from improver.web.loading import has_pages
from improver.web.routes.visit import Upload, Visitor
from improver.web.scene_parts import Json

api = APIRouter(prefix="/picture")


@api.get("")
def get_picture(visit: Visitor) -> Response:
    image = tracing.underlay_of(visit.workspace.draft).image
    return Response(image, media_type="image/png" if image.startswith(b"\x89PNG") else "image/jpeg")


@api.post("/file")
def open_picture(visit: Visitor, file: Upload) -> Json:
    return visit.change(lambda draft: tracing.open_picture(draft, file))


@api.post("/page")
def trace_page(visit: Visitor, body: requests.PageRequest) -> Json:
    def open_page(draft: Draft) -> Draft:
        if not has_pages(draft.source):
            raise InputError("No PDF is open. Open one first.")
        return tracing.open_picture(draft, Path(draft.source), body.page)

    return visit.change(open_page)


@api.post("/scale")
def give_scale(visit: Visitor, known: requests.ScaleRequest) -> Json:
    return visit.change(lambda draft: tracing.with_scale(draft, known), known.revision)


@api.post("/find")
def find_walls(visit: Visitor) -> Json:
    return visit.change(tracing.with_walls_found)


@api.post("/line")
def change_line(visit: Visitor, body: requests.LineRequest) -> Json:
    return visit.change(lambda draft: tracing.with_line(draft, body), body.revision)


@api.post("/finish")
def make_plan(visit: Visitor) -> Json:
    return visit.change(tracing.finished)


@api.post("/resume")
def resume_tracing(visit: Visitor) -> Json:
    return visit.change(tracing.resumed)
