"""Model-made plans that install with the package, named `sample:NAME` on the command line."""

from importlib.resources import files

from plans.errors import InputError


def sample_names() -> tuple[str, ...]:
    """List the sample plans.

    Returns:
        The names that `read_plan` takes after `sample:`.
    """
    names = (entry.name for entry in files(__name__).iterdir())
    return tuple(sorted(name.removesuffix(".json") for name in names if name.endswith(".json")))


def sample_bytes(name: str) -> bytes:
    """The plan JSON of a sample. The name may be in any case."""
    folded = name.strip().lower()
    if folded not in sample_names():
        raise InputError(f"There is no sample called {name!r}. Choose from {', '.join(sample_names())}.")
    return files(__name__).joinpath(f"{folded}.json").read_bytes()
