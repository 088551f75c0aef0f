"""The list of works for a spreadsheet."""

from improver.report import work_texts
from improver.report.wording import Wording
from improver.search.result import Proposal
from plans.formats.spreadsheet import Figures, csv_bytes
from plans.model.plan import Plan


def works_csv(home: Plan, proposal: Proposal, words: Wording) -> bytes:
    """A French list has semicolons and decimal commas, as Excel expects."""
    rows: list[list[str]] = [[*map(words, ("Kind", "Floor", "Rooms", "Work", "Quantity", "Unit", "Price")), "x", "y"]]
    rows[0] += map(words, ("Low price", "High price", "Currency"))
    for work in proposal.works:
        numbers = (work.quantity, work.price, *work.place, *(work.price_range or (work.price, work.price)))
        quantity, price, x, y, low, high = (Figures(words.decimal(f"{number:.2f}")) for number in numbers)
        if not work.is_priced:
            price = low = high = Figures("")
        unit = "m" if work.is_a_length else words("piece")
        text = work_texts.description(work, home, proposal.plan, words)
        rows.append([work.kind, work.floor, " / ".join(work.rooms), text, quantity, unit, price, x, y])
        rows[-1] += [low, high, proposal.currency]
    return csv_bytes(rows, ";" if words.language == "fr" else ",")
