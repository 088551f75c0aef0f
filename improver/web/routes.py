"""The page's routes. Each that changes something answers with the whole view."""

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
from improver.web.edits import ROOM_TYPES, adjusted, edited
from improver.web.guard import MAX_UPLOAD, Guard
from improver.web.opening import as_the_user_knows_it, naming, opened, safe_name
from improver.web.scene import Json
from improver.web.view import plan_view
from improver.web.workspace import Conflict, Workspace

api = APIRouter(prefix="/api")


def create_app(port: int) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with tempfile.TemporaryDirectory(prefix="plan-improver-") as uploads:
            app.state.workspace, app.state.uploads = Workspace(), uploads
            yield
            app.state.workspace.stop()

    app = FastAPI(lifespan=lifespan, openapi_url=None)
    for kind in (InputError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _refusal)
    app.add_middleware(Guard, port=port)
    app.include_router(api)
    app.mount("/", StaticFiles(directory=Path(__file__).parent / "static", html=True))
    return app


def _refusal(_: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return JSONResponse({"error": error.detail}, error.status_code)
    if isinstance(error, RequestValidationError):
        fault = error.errors()[0]
        return JSONResponse(
            {"error": f"{', '.join(map(str, fault['loc'][1:])) or 'The request'}: {fault['msg']}."}, 400
        )
    return JSONResponse({"error": str(error)}, 409 if isinstance(error, Conflict) else 400)


async def _workspace(request: Request) -> Workspace:
    return request.app.state.workspace


async def _upload(request: Request, name: str) -> AsyncIterator[Path]:
    """The body as a file in a folder of its own, which is kept only while a draft may read it again."""
    path = Path(tempfile.mkdtemp(dir=request.app.state.uploads), safe_name(name))
    try:
        with open(path, "wb") as file:
            async for chunk in request.stream():
                file.write(chunk)
        yield path
    finally:
        await run_in_threadpool(request.app.state.workspace.adopt, path)


Work = Annotated[Workspace, Depends(_workspace)]
Upload = Annotated[Path, Depends(_upload)]


@api.get("/catalogue")
@cache
def catalogue() -> Json:
    profiles = {name: improver.load_profile(name).description for name in improver.profile_names()}
    formats = [
        {"suffix": each.suffix, "name": each.name, "takes_units": each.takes_hints}
        | {"reads": bool(each.reader), "writes": bool(each.writer)}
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
def view(work: Work) -> Json:
    return work.view()


@api.post("/plan/file")
def open_file(work: Work, file: Upload) -> Json:
    return work.change(lambda draft: opened(draft, file, requests.ReadRequest()))


@api.post("/plan/sample")
def open_sample(work: Work, sample: requests.Named) -> Json:
    return work.change(lambda draft: opened(draft, f"sample:{sample.name}", requests.ReadRequest()))


@api.post("/plan/reading")
def read_again(work: Work, reading: requests.ReadRequest) -> Json:
    return work.change(lambda draft: opened(draft, draft.source, reading))


@api.post("/plan/edit")
def edit_plan(work: Work, edit: requests.Edit) -> Json:
    return work.change(lambda draft: draft.standing_as(edited(draft.shown, edit)), edit.revision)


@api.post("/plan/trial")
def try_edit(work: Work, edit: requests.Edit) -> Json:
    """What an edit would give. Nothing changes."""
    draft = work.current(edit.revision)
    return plan_view(draft.standing_as(edited(draft.shown, edit)))


@api.post("/profile/built-in")
def choose_profile(work: Work, profile: requests.Named) -> Json:
    if profile.name not in improver.profile_names():
        raise InputError(f'There is no profile "{profile.name}". Choose one from the list.')
    return work.change(lambda draft: draft.judged_by(improver.load_profile(profile.name), draft.budget))


@api.post("/profile/file")
def open_profile(work: Work, file: Upload) -> Json:
    with naming(file):
        profile = improver.load_profile(file, trusted=False)
    notes = tuple(as_the_user_knows_it(note, file) for note in profile.notes)
    profile = replace(profile, name=as_the_user_knows_it(profile.name, file), source=file.name, notes=notes)
    return work.change(lambda draft: draft.judged_by(profile, draft.budget))


@api.post("/profile/adjust")
def adjust_profile(work: Work, wanted: requests.Adjustment) -> Json:
    return work.change(lambda draft: draft.judged_by(adjusted(draft.profile, wanted), wanted.budget), wanted.revision)


@api.post("/undo")
def undo(work: Work) -> Json:
    return work.undo()


@api.post("/redo")
def redo(work: Work) -> Json:
    return work.redo()


@api.post("/search")
def start_search(work: Work, wanted: requests.Search) -> Json:
    return work.improve(wanted)


@api.get("/search")
def watch_search(work: Work) -> Json | None:
    return search.view() if (search := work.search) else None


@api.post("/search/stop")
def stop_search(work: Work) -> Json:
    work.stop()
    return work.view()


@api.post("/keep")
def keep(work: Work, wanted: requests.Keep) -> Json:
    def keeping(draft: Draft) -> Draft:
        if not draft.result or wanted.index >= len(draft.result.alternatives):
            raise InputError("There is no such alternative. Reload the page.")
        return replace(draft, kept=wanted.index)

    return work.change(keeping, wanted.revision)


@api.get("/download/{what}.{format}")
def get_file(work: Work, what: str, format: str, language: str = "en") -> Response:
    name, data = download(work.draft, what, format, language)
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
    return Response(data, media_type="application/octet-stream", headers=headers)
