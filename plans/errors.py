"""The one error that users' files and arguments can cause."""


class InputError(ValueError):
    """Bad input. The message names the place and the remedy, in a line or two."""
