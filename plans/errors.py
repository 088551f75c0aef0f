"""The one error that users' files and arguments can cause."""

from collections.abc import Mapping


class InputError(ValueError):
    """Bad input. The message names the place and the remedy, in a line or two.

    Attributes:
        choices: Where the remedy is to choose, the values of each argument that would do, with words for each.
    """

    def __init__(self, *arguments: object, choices: Mapping[str, Mapping[str, str]] | None = None) -> None:
        super().__init__(*arguments)
        self.choices = choices or {}
