"""`improver profiles`, `improver criteria` and `improver starter`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from criteria.catalogue import CRITERIA
from criteria.profile_reader import profile_names
from improver.api.files import check_writable
from improver.api.profiles import load_profile
from improver.cli import terminal
from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.formats.atomic import write_atomically


def profiles(profile: Annotated[str | None, typer.Argument(metavar="[P]")] = None) -> None:
    """List the built-in profiles and rule packs, or print one profile with all that it inherits."""
    from criteria.profile_writer import resolved_text

    if profile is not None:
        terminal.show(resolved_text(load_profile(profile)))
        return
    for name in profile_names():
        terminal.show(f"{name:20}{load_profile(name).description}")


def criteria(name: Annotated[str | None, typer.Argument(metavar="[NAME]")] = None) -> None:
    """List the criteria, or describe one with its parameters."""
    if name is None:
        for each, kind in sorted(CRITERIA.items()):
            terminal.show(f"{each:22}{(kind.__doc__ or '').strip().splitlines()[0]}")
        return
    if (key := name.casefold().replace("-", "_")) not in CRITERIA:
        raise InputError(f'There is no criterion "{name}". {suggestion(key, CRITERIA)}')
    terminal.show(" ".join((CRITERIA[key].__doc__ or "").split()))
    fields = CRITERIA[key].model_fields.items()
    terminal.show_list("Parameters", (f"{n:18}{'required' if f.is_required() else f.default}" for n, f in fields))


def starter(output: Annotated[Path, typer.Argument(metavar="FILE.toml")]) -> None:
    """Write a commented profile to start from."""
    from criteria.profile_writer import starter_text

    check_writable(output, (".toml",))
    if os.path.exists(output):
        raise InputError(f"{output}: it is there already. Give another name.")
    write_atomically(output, starter_text().encode())
    terminal.show(f"Edit {output}, then use it with --profile {output}")
