"""The page's routes. Each route that changes something answers with the whole view."""

import json
import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException

import improver
from improver import InputError
from improver.web import requests
from improver.web.downloads import download
from improver.web.draft import Draft
from improver.web.edits import ROOM_TYPES, apply_adjustment, apply_edit
from improver.web.guard import MAX_UPLOAD, Guard
from improver.web.loading import hide_upload_path, hiding_upload_path, load_plan, safe_name
from improver.web.scene import Json, line_work
from improver.web.view import plan_view
from improver.web.workspace import Conflict, Workspace

api = APIRouter(prefix="/api")


def create_app(port: int) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with tempfile.TemporaryDirectory(prefix="plan-improver-") as uploads:
            app.state.workspace = Workspace()
            app.state.uploads = uploads
            yield
            app.state.workspace.stop()

    app = FastAPI(lifespan=lifespan, openapi_url=None)
    for kind in (InputError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _error_response)
    app.add_middleware(Guard, port=port)
    app.include_router(api)
    app.mount("/", StaticFiles(directory=Path(__file__).parent / "static", html=True))
    return app


def _error_response(_: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return JSONResponse({"error": error.detail}, error.status_code)
    if isinstance(error, RequestValidationError):
        fault = error.errors()[0]
        _, *field_path = fault["loc"]  # the first item only says whether the field is in the body or the query
        field = ", ".join(map(str, field_path)) or "The request"
        return JSONResponse({"error": f"{field}: {fault['msg']}."}, 400)
    return JSONResponse({"error": str(error)}, 409 if isinstance(error, Conflict) else 400)


async def _workspace(request: Request) -> Workspace:
    return request.app.state.workspace


async def _upload(request: Request, name: str) -> AsyncIterator[Path]:
    """Saves the body as a file in a folder of its own, which is kept only while a draft may read the file again."""
    path = Path(tempfile.mkdtemp(dir=request.app.state.uploads), safe_name(name))
    try:
        with open(path, "wb") as file:
            async for chunk in request.stream():
                file.write(chunk)
        yield path
    finally:
        await run_in_threadpool(request.app.state.workspace.register_upload, path)


WorkspaceDependency = Annotated[Workspace, Depends(_workspace)]
UploadDependency = Annotated[Path, Depends(_upload)]


@api.get("/catalogue")
@cache
def catalogue() -> Json:
    profiles = {name: improver.load_profile(name).description for name in improver.profile_names()}
    formats = [
        {
            "suffix": each.suffix,
            "name": each.name,
            "takes_units": each.takes_hints and not each.has_pages,
            "reads": bool(each.reader),
            "writes": bool(each.writer),
        }
        for each in improver.file_formats()
    ]
    return {
        "samples": improver.sample_names(),
        "profiles": profiles,
        "types": ROOM_TYPES,
        "formats": formats,
        "max_upload": MAX_UPLOAD,
    }


@api.get("/view")
def view(workspace: WorkspaceDependency) -> Json:
    return workspace.view()


@api.post("/plan/file")
def open_file(workspace: WorkspaceDependency, file: UploadDependency) -> Json:
    return workspace.change(lambda draft: load_plan(draft, file, requests.ReadRequest()))


@api.post("/plan/sample")
def open_sample(workspace: WorkspaceDependency, sample: requests.NameRequest) -> Json:
    return workspace.change(lambda draft: load_plan(draft, f"sample:{sample.name}", requests.ReadRequest()))


@api.post("/plan/reading")
def read_again(workspace: WorkspaceDependency, reading: requests.ReadRequest) -> Json:
    return workspace.change(lambda draft: load_plan(draft, draft.source, reading))


@api.get("/plan/lines")
def file_lines(workspace: WorkspaceDependency) -> Json:
    return line_work(workspace.draft.original)


@api.get("/plan/page")
def page_picture(workspace: WorkspaceDependency, page: int = 1) -> Response:
    """A page of the open PDF. A header gives its size in mm, and the number of pages."""
    source = workspace.draft.source
    with hiding_upload_path(source):
        picture = improver.page_picture(source, page)
    about = {"width": picture.width, "height": picture.height, "pages": picture.pages}
    return Response(picture.png, media_type="image/png", headers={"X-Page": json.dumps(about)})


@api.post("/plan/edit")
def edit_plan(workspace: WorkspaceDependency, edit: requests.EditRequest) -> Json:
    return workspace.change(lambda draft: draft.with_plan(apply_edit(draft.shown, edit)), edit.revision)


@api.post("/plan/trial")
def try_edit(workspace: WorkspaceDependency, edit: requests.EditRequest) -> Json:
    """Shows what an edit would give, and changes nothing."""
    draft = workspace.current(edit.revision)
    return plan_view(draft.with_plan(apply_edit(draft.shown, edit)))


@api.post("/profile/built-in")
def choose_profile(workspace: WorkspaceDependency, profile: requests.NameRequest) -> Json:
    if profile.name not in improver.profile_names():
        raise InputError(f'There is no profile "{profile.name}". Choose one from the list.')
    return workspace.change(lambda draft: draft.with_profile(improver.load_profile(profile.name), draft.budget))


@api.post("/profile/file")
def open_profile(workspace: WorkspaceDependency, file: UploadDependency) -> Json:
    with hiding_upload_path(file):
        profile = improver.load_profile(file, trusted=False)
    notes = tuple(hide_upload_path(note, file) for note in profile.notes)
    profile = replace(profile, name=hide_upload_path(profile.name, file), source=file.name, notes=notes)
    return workspace.change(lambda draft: draft.with_profile(profile, draft.budget))


@api.post("/profile/adjust")
def adjust_profile(workspace: WorkspaceDependency, body: requests.AdjustRequest) -> Json:
    def adjust(draft: Draft) -> Draft:
        return draft.with_profile(apply_adjustment(draft.profile, body), body.budget)

    return workspace.change(adjust, body.revision)


@api.post("/undo")
def undo(workspace: WorkspaceDependency) -> Json:
    return workspace.undo()


@api.post("/redo")
def redo(workspace: WorkspaceDependency) -> Json:
    return workspace.redo()


@api.post("/search")
def start_search(workspace: WorkspaceDependency, body: requests.SearchRequest) -> Json:
    return workspace.improve(body)


@api.get("/search")
def watch_search(workspace: WorkspaceDependency) -> Json | None:
    return search.view() if (search := workspace.search) else None


@api.post("/search/stop")
def stop_search(workspace: WorkspaceDependency) -> Json:
    workspace.stop()
    return workspace.view()


@api.post("/keep")
def keep(workspace: WorkspaceDependency, body: requests.KeepRequest) -> Json:
    def keep_alternative(draft: Draft) -> Draft:
        if not draft.result or body.index >= len(draft.result.alternatives):
            raise InputError("There is no such alternative. Reload the page.")
        return replace(draft, kept=body.index)

    return workspace.change(keep_alternative, body.revision)


@api.get("/download/{what}.{format}")
def get_file(workspace: WorkspaceDependency, what: str, format: str, language: str = "en") -> Response:
    name, data = download(workspace.draft, what, format, language)
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
    return Response(data, media_type="application/octet-stream", headers=headers)
