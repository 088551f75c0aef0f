"""Save and reopen a whole case."""

import os

from improver.api.files import check_writable
from improver.case.model import Case
from plans.formats.atomic import write_atomically
from plans.formats.text import read_bytes


def read_case(source: str | os.PathLike[str]) -> Case:
    """Read a case. It may come from anyone: no other file is read for it, and no code is loaded.

    Parameters:
        source: The file's path.

    Returns:
        The case. Its proposals are priced and judged again, and its `notes` name any that had to be left out.

    Raises:
        InputError: The file cannot be read, is no valid case, or is of a later version.
    """
    from improver.case.read import case_from

    return case_from(read_bytes(source), os.fspath(source))


def write_case(case: Case, target: str | os.PathLike[str]) -> None:
    """Write a case to one file, which is replaced whole or not at all.

    Parameters:
        case: The case to write.
        target: The file's path, which ends in .case.

    Raises:
        InputError: The file cannot be written, the case is past a limit, or its profile has a criterion or an operator
            that is not built in.

    Example:
        >>> home = improver.read_plan("sample:flat")
        >>> improver.write_case(improver.Case(home=home, profile=improver.load_profile("ageing")), "visit.case")
        >>> improver.read_case("visit.case").home.rooms == home.rooms
        True
    """
    from improver.case.write import case_bytes

    check_writable(target, (".case",))
    write_atomically(target, case_bytes(case, os.fspath(target)))
