"""Read and write profiles."""

import os
from pathlib import Path

from criteria.profile import Profile
from criteria.profile_reader import check_self_contained, load_beside, read_profile
from improver.api.files import check_writable
from operators.catalogue import OPERATORS
from plans.formats.atomic import write_atomically
from plans.formats.text import read_bytes


def load_profile(source: str | os.PathLike[str], *, trusted: bool = True) -> Profile:
    """A built-in profile by its name, or a TOML file. Several, with commas between, are a household.

    A file that is not `trusted` may name only built-in profiles, criteria and operators: no path and no code.
    """
    if trusted:
        return load_beside(source, Path())
    check_self_contained(data := read_bytes(source), os.fspath(source), OPERATORS)
    return read_profile(data, os.fspath(source), Path())


def write_profile(profile: Profile, target: str | os.PathLike[str]) -> None:
    """As TOML, with all that it inherits spelt out."""
    from criteria.profile_writer import resolved_text

    check_writable(target, (".toml",))
    write_atomically(target, resolved_text(profile).encode())
