"""What each work is for: the rules, needs or wishes that suffer when it is undone."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from criteria.builtin.costs import WorksPrice
from criteria.driving import drive
from criteria.evaluator import BoundTerm, Evaluator
from criteria.rank import NOISE
from criteria.task import Task
from improver.renovation.undoing import ALONE, Part, parts_worked_on, rooms_of, undoings
from plans.errors import InputError
from plans.kernel.jit import Record

_MOST_NAMED = 2  # aims in one sentence


class Purpose(NamedTuple):
    """The reason for a work in words, and the names of the criteria that it serves."""

    text: str = ""
    criteria: tuple[str, ...] = ()


def find_purposes(evaluator: Evaluator, layout: Record) -> dict[Part, Purpose]:
    """The purpose of the work on each part of a layout. The evaluator is left at that layout."""
    evaluator.restore(layout)
    with_the_work, purposes = _terms(evaluator), {}
    for part in parts_worked_on(evaluator.packed.state):
        rooms = rooms_of(evaluator.packed.state, part)
        with suppress(InputError):  # the plan without the work may be one that cannot be graded
            for reach in undoings(evaluator, part):
                # A door that is put back into a new wall's way moves again, and that shows nothing of its purpose.
                is_undone = part not in parts_worked_on(evaluator.packed.state)
                if is_undone or part not in purposes:
                    purposes[part] = _what_suffers(evaluator, with_the_work, [] if reach == ALONE else rooms)
                evaluator.restore(layout)
                if is_undone and purposes[part].criteria:
                    break
        evaluator.restore(layout)
    return purposes


def _terms(evaluator: Evaluator) -> tuple[np.ndarray, np.ndarray]:
    """Copies of the terms' rows and of the criteria's ranks."""
    grading = evaluator.grading
    return grading["terms"][: len(evaluator.terms_bound)].copy(), grading["criteria"]["rank"].copy()


def _what_suffers(evaluator: Evaluator, before: tuple[np.ndarray, np.ndarray], own_rooms: list[int]) -> Purpose:
    """Where other works were undone too, a loss in the work's `own_rooms` is put down to it, and the rest to them."""
    worse = _worse_terms(evaluator, before, ("rule_miss", "need_miss"), "miss")
    if not worse and evaluator.rank.needs_met:
        drive(evaluator, with_paths=False)
        worse = _worse_terms(evaluator, before, ("rule_miss", "need_miss"), "miss")
    bounds = [evaluator.terms_bound[k] for k in worse or _worse_terms(evaluator, before, ("loss",), "loss")]
    bounds = [each for each in bounds if each.term.room in own_rooms and not _is_tidiness(each)] or bounds
    # Only what the occupant would notice is a reason, if there is any such: not the tidiness of the other works.
    noticed = [each for each in bounds if not _is_tidiness(each)]
    tasks = [each for each in noticed if isinstance(each.requirement.criterion, Task)]
    aims = [
        each.requirement.criterion.aim(evaluator.contexts[each.requirement.person], each.term.room)
        for each in tasks or noticed or bounds
    ]
    text = ", and ".join(list(dict.fromkeys(aims))[:_MOST_NAMED]).replace(", and so that the occupant can", ", and can")
    return Purpose(text, tuple(dict.fromkeys(each.requirement.criterion.name for each in bounds)))


def _is_tidiness(bound: BoundTerm) -> bool:
    return bound.requirement.criterion.of_the_works


def _worse_terms(
    evaluator: Evaluator, before: tuple[np.ndarray, np.ndarray], of_the_rank: tuple[str, ...], of_a_term: str
) -> list[int]:
    """The terms that have got worse in the criteria that have, the gravest first."""
    (old_terms, old_ranks), (terms, ranks) = before, _terms(evaluator)
    rises: dict[int, float] = {}
    for number, (requirement, row, span) in enumerate(evaluator.groups()):
        rise = sum(ranks[number][field] - old_ranks[number][field] for field in of_the_rank)
        if rise > NOISE and not isinstance(requirement.criterion, WorksPrice):
            worse = {k: rise for k in span if terms[k][of_a_term] > old_terms[k][of_a_term] + NOISE}
            if row["any"] and worse:  # the room that did meet it
                worse = {min(worse, key=lambda k: old_terms[k][of_a_term]): rise}
            rises |= worse
    return sorted(rises, key=lambda k: -rises[k])
