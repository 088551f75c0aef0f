"""The schedule of works by trade, with an empty column for the builder's quote."""

from improver.renovation.works import Work
from improver.report.document import Column, Table
from improver.report.wording import Wording
from improver.search.result import Proposal
from plans.formats.spreadsheet import csv_bytes
from plans.model.fixture_types import FIXTURE_TRAITS
from plans.model.parts import METRES_IN

# The kinds of work that each trade does, in the order in which the trades come on site.
TRADES = {
    "Demolition": ("wall_down", "door_removed"),
    "Partitions": ("wall_built", "door_closed"),
    "Doors": ("door_added", "door_moved", "door_widened", "door_narrowed", "door_rehung", "door_replaced"),
    "Plumbing": ("shower_added", "shower_room_made"),
    "Kitchen fitting": ("counter_shortened", "counter_refitted"),
    "Floors and finishes": ("boundary", "room_merged", "threshold_lowered"),
    "Ramps": ("ramp",),
    "Lifts": ("step_lift", "stairlift", "curved_stairlift", "lift"),
    "Other work": (),
}
_TRADE_OF_KIND = {kind: trade for trade, kinds in TRADES.items() for kind in kinds}
_PLUMBED = {name for name, traits in FIXTURE_TRAITS.items() if traits.plumbed}


def trade_of(work: Work) -> str:
    fixture = work.details.get("fixture")
    if fixture in _PLUMBED:
        return "Plumbing"
    return "Kitchen fitting" if fixture == "counter" else _TRADE_OF_KIND.get(work.kind, "Other work")


def works_schedule(proposal: Proposal, words: Wording) -> Table:
    columns = [
        Column(words("Trade"), 0.13),
        Column(words("No."), 0.05, numeric=True),
        Column(words("Where"), 0.17),
        Column(words("Work"), 0.35),
        Column(words("Quantity"), 0.10, numeric=True),
        Column(words("Unit"), 0.07),
        Column(f"{words('Quote')} {proposal.currency}".rstrip(), 0.13, numeric=True),
    ]
    has_floors, trades = len(proposal.plan.floors) > 1, list(TRADES)
    rows = []
    for number, work in sorted(enumerate(proposal.works, 1), key=lambda pair: trades.index(trade_of(pair[1]))):
        where = " / ".join(work.rooms) + (f" ({work.floor})" if has_floors else "")
        rows.append([words(trade_of(work)), str(number), where, described(work, words), *_quantity(work, words), ""])
    return Table(words("Schedule of works"), columns, rows, [words("Total"), *[""] * (len(columns) - 1)])


def works_schedule_csv(proposal: Proposal, words: Wording) -> bytes:
    """A French list has semicolons and decimal commas, as Excel expects."""
    table = works_schedule(proposal, words)
    return csv_bytes([[column.title for column in table.columns], *table.rows], ";" if words.language == "fr" else ",")


def described(work: Work, words: Wording) -> str:
    text = words.work(work)
    return text[:1].upper() + text[1:]


def _quantity(work: Work, words: Wording) -> tuple[str, str]:
    """The figure and its unit. Feet are decimal here, so that a rate can be multiplied by them."""
    if not work.is_a_length:
        return f"{work.quantity:g}", words("item")
    if words.imperial:
        return words.decimal(f"{work.quantity / METRES_IN['ft']:.1f}"), words("ft")
    return words.decimal(f"{work.quantity:.2f}"), "m"
