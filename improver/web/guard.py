"""Keep other sites out, and requests within bounds."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_UPLOAD = 200 * 2**20  # the largest file that any reader takes
MAX_REQUEST = 2**20
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    """A site that the user visits can send requests to loopback, by its own name too if it rebinds that."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        headers, received = Headers(scope=scope), 0
        most = MAX_UPLOAD if scope["path"] == "/api/plan/file" else MAX_REQUEST
        too_large = f"The file is larger than {most // 2**20} MB. Export one dwelling only."

        async def receive_within_bounds() -> Message:
            nonlocal received
            received += len((message := await receive()).get("body", b""))
            if received > most:
                raise HTTPException(413, too_large)
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app
        if not self._is_ours(headers, scope["path"]):
            app = JSONResponse({"error": "This server answers only its own page."}, 403)
        elif (length := headers.get("content-length", "")).isdigit() and int(length) > most:
            app = JSONResponse({"error": too_large}, 413)
        await app(scope, receive_within_bounds, send_with_headers)

    def _is_ours(self, headers: Headers, path: str) -> bool:
        own = f"http://{(host := headers.get('host', '').lower())}"
        linked_to = path == "/" or headers.get("sec-fetch-site", "none") in ("same-origin", "none")
        return host in self._hosts and headers.get("origin", own) == own and linked_to
