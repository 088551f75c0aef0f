"""The `improver` command. Exit 0: done, needs met. 1: done, but a need is unmet. 2: bad input."""

import io
import sys
from typing import Annotated

import typer

import improver
from improver.cli.catalogue import criteria, profiles, starter
from improver.cli.convert import convert
from improver.cli.facade import facade
from improver.cli.help import EXAMPLES, Command, Group
from improver.cli.improve import improve
from improver.cli.person import person
from improver.cli.schema import schema
from improver.cli.score import score
from improver.cli.serve import serve
from improver.cli.sweep import sweep
from improver.cli.synthesize import synthesize
from improver.cli.terminal import say
from plans.errors import InputError
from plans.kernel.code_cache import compiling_notice
from plans.kernel.jit import on_first_compile

app = typer.Typer(
    help="Show where a floor plan fails its occupant, and find the least building work that mends it.",
    cls=Group,
    epilog=f"Example: {EXAMPLES['score']}",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (person, score, improve, sweep, convert, serve, synthesize, facade, profiles, criteria, starter, schema):
    app.command(cls=Command, epilog=f"Example: {EXAMPLES[command.__name__]}")(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"improver {improver.__version__}")
        raise typer.Exit


@app.callback()
def _common_options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a room's name may not fit the terminal's code page
    on_first_compile(lambda: say(compiling_notice()))
    try:
        app(prog_name="improver")
    except InputError as error:
        say(f"improver: {error}")
        sys.exit(2)
