"""Read and write profiles."""

import os
from dataclasses import replace
from pathlib import Path

from criteria.prices import COUNTRIES, Prices
from criteria.profile import Profile
from criteria.profile_reader import check_self_contained, load_beside, read_profile
from improver.api.files import check_writable
from operators.catalogue import OPERATORS
from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.formats.atomic import write_atomically
from plans.formats.text import read_bytes


def load_profile(source: str | os.PathLike[str], *, trusted: bool = True) -> Profile:
    """Read a profile.

    Parameters:
        source: A built-in profile's name, or a TOML file. Several, with commas between, are a household.
        trusted: If False, the file may name only built-in profiles, criteria and operators: no path and no code.

    Returns:
        The profile, with all that it inherits.

    Raises:
        InputError: There is no such profile, or the file is invalid.

    Example:
        >>> improver.load_profile("wheelchair").occupant.turning
        1.5
    """
    if trusted:
        return load_beside(source, Path())
    check_self_contained(data := read_bytes(source), os.fspath(source), OPERATORS)
    return read_profile(data, os.fspath(source), Path())


def write_profile(profile: Profile, target: str | os.PathLike[str]) -> None:
    """Write a profile as TOML, with all that it inherits spelt out.

    Parameters:
        profile: The profile to write.
        target: The file's path, which ends in .toml.

    Raises:
        InputError: The file cannot be written.
    """
    from criteria.profile_writer import resolved_text

    check_writable(target, (".toml",))
    write_atomically(target, resolved_text(profile).encode())


def with_prices(profile: Profile, country: str | None) -> Profile:
    """The profile with a country's price list in place of its own prices, if a country is given."""
    if country is None:
        return profile
    if (name := country.strip().casefold()) not in COUNTRIES:
        raise InputError(f'There is no price list for "{country}". {suggestion(name, COUNTRIES)}')
    return replace(profile, prices=Prices.model_validate({"country": name}))
