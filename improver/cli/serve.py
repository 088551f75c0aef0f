"""`improver serve`."""

import sys
import webbrowser
from typing import Annotated

import typer

from improver.cli import terminal
from plans.config.extras import needing

DEFAULT_PORT = 8470


def serve(
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any that is free.")] = DEFAULT_PORT,
    browser: Annotated[bool, typer.Option(help="Open the page, when run from a terminal.")] = True,
) -> None:
    """Start the page, for this computer only. Ctrl-C ends it."""
    with needing("web", "The page"):
        from improver.web.server import listen, run

    with listen(port) as socket:
        address = "http://{}:{}/".format(*socket.getsockname())
        terminal.show(f"The page is at {address}")
        sys.stdout.flush()
        if browser and sys.stdout.isatty():
            webbrowser.open(address)
        run(socket)
