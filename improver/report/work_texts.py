"""Works and their prices in words."""

import math

from improver.renovation.works import Work
from improver.report.document import Column, Table
from improver.report.wording import DOORS_HUNG, Wording
from improver.search.result import Proposal
from plans.model.parts import Door, Point
from plans.model.plan import Plan

_SAME_DOOR = 0.3  # m from the place that a work gives


def doors_of(work: Work, home: Plan, after: Plan) -> tuple[Door | None, Door | None]:
    """The door that a work alters, as it is and as it will be."""
    if work.kind not in DOORS_HUNG:
        return None, None
    was = None if work.kind == "door_added" else _door_at(home, work.floor, work.site[0] if work.site else work.place)
    return was, _door_at(after, work.floor, work.place)


def _door_at(plan: Plan, floor: str, place: Point) -> Door | None:
    doors = [door for each in plan.floors if each.name == floor for door in each.doors]
    nearest = min(doors, key=lambda door: math.dist(door.centre, place), default=None)
    return nearest if nearest and math.dist(nearest.centre, place) <= _SAME_DOOR else None


def description(work: Work, home: Plan, after: Plan, words: Wording) -> str:
    """What is done. For a door it says which width is the opening and which is clear."""
    was, door = doors_of(work, home, after)
    if door is None:
        return words.work(work)
    sizes = {"width": words.length(door.width), "was": words.length((was or door).width)}
    sizes["shift"] = words.length(math.dist(door.centre, (was or door).centre))
    jobs = {
        "door_added": words("add a door in an opening of {width}", **sizes),
        "door_moved": words("move the door by {shift}, to an opening of {width}", **sizes),
        "door_widened": words("widen the door’s opening from {was} to {width}", **sizes),
        "door_narrowed": words("narrow the door’s opening from {was} to {width}", **sizes),
        "door_replaced": words("replace the door in its opening of {width}", **sizes),
        "door_rehung": words("rehang the door in its opening of {width}", **sizes),
    }
    leaves = {"swing": words("hinged door"), "sliding": words("sliding door"), "none": words("open doorway")}
    clear = words.length(door.clear_width)
    text = words("{job} ({leaf}, clear width {clear})", job=jobs[work.kind], leaf=leaves[door.leaf], clear=clear)
    if work.details.get("lintel"):
        return words("{work}, under a new beam, since the wall may carry a load", work=text)
    return text


def place(work: Work) -> str:
    return " / ".join(work.rooms) or work.floor


def price(work: Work, currency: str, words: Wording) -> str:
    return words.money(work.price, currency) if work.is_priced else words("no price")


def cost(proposal: Proposal, words: Wording) -> str:
    """The total in a sentence, with its range, and a warning if it leaves works out."""
    low, high = (words.money(each, proposal.currency) for each in proposal.price_range)
    total = words.money(proposal.price, proposal.currency)
    if len(proposal.unpriced) == len(proposal.works):
        return words("These works have no price: ask a builder.")
    if low == high:
        text = words("About {price}.", price=total)
    else:
        text = words("About {price}, and probably between {low} and {high}.", price=total, low=low, high=high)
    if not proposal.currency:
        text += " " + words("Prices are in the money of the price list that was given, which names no currency.")
    if proposal.unpriced:
        text += " " + words("Some works have no price, and are not in this total.")
    return text


def approach(proposal: Proposal, words: Wording) -> str:
    """How a proposal deals with the stairs, or nothing if it need not."""
    titles = {"stairlift": words("a stairlift"), "one_floor": words("living on one floor")}
    return (titles | {"lift": words("a lift through the floor")}).get(proposal.strategy, "")


def floors_worked_on(proposal: Proposal) -> list[str]:
    names = [floor.name for floor in proposal.plan.floors]
    return [name for name in names if any(work.floor == name for work in proposal.works)] or names


def picture_text(proposal: Proposal, words: Wording) -> str:
    rooms = ", ".join(dict.fromkeys(room for work in proposal.works for room in work.rooms))
    return words("The plan after works to these rooms: {rooms}.", rooms=rooms)


def works_table(home: Plan, proposal: Proposal, words: Wording) -> Table:
    columns = [Column(words("No."), 0.06), Column(words("Rooms"), 0.2), Column(words("Work"), 0.58)]
    rows = []
    for number, work in enumerate(proposal.works, 1):
        text = description(work, home, proposal.plan, words) + "."
        if work.purpose:
            text += " " + words("Reason: {purpose}.", purpose=words.message(work.purpose))
        rows.append((str(number), place(work), text[0].upper() + text[1:], price(work, proposal.currency, words)))
    total = "", words("Total"), "", words.money(proposal.price, proposal.currency)
    return Table(words("The list of works"), [*columns, Column(words("Price"), 0.16, numeric=True)], rows, total)
