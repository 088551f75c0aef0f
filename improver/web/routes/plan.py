"""Routes that open, show and edit a plan."""

import json
from dataclasses import replace

from fastapi import APIRouter, Response

import improver
from improver.web import requests
from improver.web.loading import hiding_upload_path, load_plan, read_again
from improver.web.revising import edited
from improver.web.routes.visit import Upload, Visitor
from improver.web.scene import line_work
from improver.web.scene_parts import Json
from improver.web.view import graph_view, home_view, proposal_view

api = APIRouter(prefix="/plan")


@api.post("/file")
def open_file(visit: Visitor, file: Upload) -> Json:
    return visit.change(lambda draft: load_plan(draft, file, requests.ReadOptions()))


@api.post("/sample")
def open_sample(visit: Visitor, sample: requests.NameRequest) -> Json:
    return visit.change(lambda draft: load_plan(draft, f"sample:{sample.name}", requests.ReadOptions()))


@api.post("/new")
def start_from_nothing(visit: Visitor) -> Json:
    return visit.change(lambda draft: replace(draft.without_home(), home=improver.new_plan()))


@api.post("/reading")
def read_with_choices(visit: Visitor, reading: requests.ReadRequest) -> Json:
    return visit.change(lambda draft: read_again(draft, reading))


@api.get("/lines")
def file_lines(visit: Visitor) -> Json:
    return line_work(visit.workspace.draft.original)


@api.get("/graph")
def mobility_graph(visit: Visitor) -> Json:
    return graph_view(visit.workspace.draft)


@api.get("/page")
def page_picture(visit: Visitor, page: int = 1) -> Response:
    """A page of the open PDF. A header gives its size in mm, and the number of pages."""
    source = visit.workspace.draft.source
    with hiding_upload_path(source):
        picture = improver.page_picture(source, page)
    about = {"width": picture.width, "height": picture.height, "pages": picture.pages}
    return Response(picture.png, media_type="image/png", headers={"X-Page": json.dumps(about)})


@api.post("/edit")
def edit_part(visit: Visitor, edit: requests.EditRequest) -> Json:
    return visit.change(lambda draft: edited(draft, edit), edit.revision)


@api.post("/add")
def add_part(visit: Visitor, new: requests.AddRequest) -> Json:
    return visit.change(lambda draft: edited(draft, new), new.revision)


@api.post("/settings")
def change_setting(visit: Visitor, setting: requests.SettingsRequest) -> Json:
    return visit.change(lambda draft: edited(draft, setting), setting.revision)


@api.post("/trial")
def try_edit(visit: Visitor, edit: requests.EditRequest) -> Json:
    """Shows what an edit would give, and changes nothing."""
    draft = visit.workspace.current(edit.revision)
    if edit.on == "home":  # the proposals need not follow each step of a drag
        return visit.worded(home_view(edited(replace(draft, proposals=(), kept=0), edit)))
    return visit.worded(proposal_view(edited(draft, edit)))
