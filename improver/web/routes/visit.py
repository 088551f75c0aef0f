"""What every route is given."""

import tempfile
from collections.abc import AsyncIterator, Callable
from pathlib import Path
from typing import Annotated

from fastapi import Depends, Request
from starlette.concurrency import run_in_threadpool

from improver.web.draft import Draft
from improver.web.loading import safe_name
from improver.web.scene_parts import Json
from improver.web.wording import Wording
from improver.web.workspace import Workspace


class Visit:
    """One request's way to the workspace. It answers in the language of the header Page-Language."""

    def __init__(self, request: Request) -> None:
        self.workspace: Workspace = request.app.state.workspace
        self.language = request.headers.get("page-language")

    def worded(self, answer: Json) -> Json:
        return Wording(self.language, self.workspace.draft)(answer)

    def change(self, alter: Callable[[Draft], Draft], revision: int | None = None) -> Json:
        return self.worded(self.workspace.change(alter, revision))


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


Visitor = Annotated[Visit, Depends(Visit)]
Upload = Annotated[Path, Depends(_upload)]
