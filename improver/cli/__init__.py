"""The `improver` command. Exit 0: done, needs met. 1: done, but a need is unmet. 2: bad input."""

import io
import sys

import typer

from improver.cli.catalogue import criteria, profiles, starter
from improver.cli.convert import convert
from improver.cli.facade import facade
from improver.cli.improve import improve
from improver.cli.schema import schema
from improver.cli.score import score
from improver.cli.serve import serve
from improver.cli.sweep import sweep
from improver.cli.synthesize import synthesize
from improver.cli.terminal import say
from plans.errors import InputError
from plans.kernel.jit import on_first_compile

app = typer.Typer(
    help="Show where a floor plan fails its occupant, and find the least building work that mends it.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (score, improve, sweep, convert, serve, synthesize, facade, profiles, criteria, starter, schema):
    app.command()(command)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a room's name may not fit the terminal's code page
    on_first_compile(lambda: say("Compiling for this machine. This takes a minute or so, and the result is kept."))
    try:
        app(prog_name="improver")
    except InputError as error:
        say(f"improver: {error}")
        sys.exit(2)
