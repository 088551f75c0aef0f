"""What a builder needs in order to quote and to build, as plain data that a document lays out."""

from dataclasses import dataclass

from improver.report.builder.doors import door_schedule, scheduled_doors
from improver.report.builder.sheets import Sheet, drawing_sheets
from improver.report.builder.trades import works_schedule, works_schedule_csv
from improver.report.document import Table
from improver.report.wording import Wording
from improver.search.result import Proposal
from plans.model.plan import Plan
from plans.tracing.draw import draw

__all__ = ["BuilderContent", "Sheet", "builder_content", "works_schedule_csv"]


@dataclass(frozen=True)
class BuilderContent:
    """All text is plain, and in the report's language and units. `notes` say how to read the rest."""

    notes: tuple[str, ...]
    works: Table
    doors: Table
    sheets: tuple[Sheet, ...]


def builder_content(home: Plan, proposal: Proposal, words: Wording) -> BuilderContent:
    """Works are numbered from 1, in the order of `proposal.works`."""
    before, after = draw(home), draw(proposal.plan)
    doors = scheduled_doors(before, after, proposal.works)
    return BuilderContent(
        notes=_notes(words),
        works=works_schedule(proposal, words),
        doors=door_schedule(doors, words),
        sheets=drawing_sheets(before, after, proposal.works, doors, words),
    )


def _notes(words: Wording) -> tuple[str, ...]:
    return (
        words("Each work has the same number in the schedules and on the drawings."),
        words(
            "Dimensions run to finished faces. Each starts from a wall that stays, or from new work that is itself "
            "dimensioned. Check them on site before ordering or cutting."
        ),
        words(
            "A door's width is that of its opening in the wall. Its clear width is what is left to pass through, "
            "between the frame and the open leaf. The door that you fit must give at least that clear width."
        ),
        words(
            "The drawings show no heights, pipes, wiring or structure. Allow for them in the quote, and have each "
            "wall checked before it is cut or taken down."
        ),
    )
