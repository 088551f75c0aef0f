"""Serve the page on loopback."""

import os
import socket
import threading
from contextlib import suppress

import uvicorn

import improver
from improver.web.autosave import state_folder
from improver.web.routes import create_app

LOOPBACK = "127.0.0.1"


def listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise improver.InputError(f"Port {port} cannot be used ({cause}). Choose another with --port.") from None


def run(listening: socket.socket) -> None:
    threading.Thread(target=_warm_up, daemon=True).start()
    app = create_app(listening.getsockname()[1], state_folder())
    with suppress(KeyboardInterrupt):
        uvicorn.Server(uvicorn.Config(app, log_level="warning", proxy_headers=False)).run([listening])


def _warm_up() -> None:
    """Load or compile the kernel while the user is still choosing a file."""
    plan = improver.read_plan("sample:flat")
    improver.score(plan, "wheelchair")
    partition = next(wall for wall in plan.floors[0].walls if min(wall.left_face, wall.right_face) >= 0)
    with suppress(improver.InputError):
        improver.move_wall(plan, partition, 0.01)
