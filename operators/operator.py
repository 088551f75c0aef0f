"""What every operator is."""

from collections.abc import Mapping
from typing import Any, ClassVar

from plans.config.parameters import Named
from plans.kernel.tables import WALLS


class Operator(Named):
    """An operator is one kind of random change. Its fields are its parameters.

    A subclass gives a compiled `apply(state, room, parameters)`, which changes something in or about that room through
    `improver.kernel`, or returns False to refuse. `apply` need not check its result or clean up after a refusal: the
    search settles the plan, and undoes a move that leaves the plan invalid.
    """

    changes: ClassVar[int] = WALLS
    straightens: ClassVar[bool] = True  # vertices that it leaves in the middle of a straight wall are dissolved
    apply: ClassVar[Any]

    def constants(self) -> Mapping[str, Any]:
        """Numbers and fixed-length arrays for `apply`."""
        return {}
