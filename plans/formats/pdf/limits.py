"""How much of a PDF is read, and the refusals of what cannot be."""

from plans.errors import InputError

MAX_PAGES = 40  # that are searched for plans where none is chosen
MAX_UNPACKED_MEGABYTES = 30  # of the streams that are read, and again of what is drawn with each form repeated
MAX_STROKES = 300_000  # lines, fills and texts
MAX_STEPS = 2_000_000  # operators and letters
MAX_NESTING = 30  # forms within forms
MAX_FORM_USES = 50_000
MAX_COORDINATE = 1e7  # mm
SECONDS = 60  # that decoding is given
MEGABYTE = 2**20


def too_large(what: str) -> InputError:
    return InputError(f"it has more than {what}. Choose one --page, or export the plan alone, without hatching.")


def damaged(cause: str) -> InputError:
    return InputError(f"this PDF is damaged or cut short ({cause}). Download or export it again.")


class Budget:
    """A count that refuses the file once it passes its limit."""

    def __init__(self, limit: int, what: str) -> None:
        self._left, self._what = limit, what

    @property
    def left(self) -> int:
        return self._left

    def check(self, amount: int) -> None:
        if amount > self._left:
            raise too_large(self._what)

    def spend(self, amount: int = 1) -> None:
        self.check(amount)
        self._left -= amount
