"""Links that we wrote. Each has an axis from where one stands on one floor to where one stands on the other."""

from collections.abc import Iterator

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import number, ours
from plans.model.parts import Link, LinkType

LINK_CLASSES: dict[LinkType, str] = {"stair": "IfcStair", "ramp": "IfcRamp", "lift": "IfcTransportElement"}


def find_links(context: ReadContext) -> Iterator[Link]:
    floors = {storey.GlobalId: level for level in context.levels.all for storey in level.storeys}
    found = [(each, kind) for kind, name in LINK_CLASSES.items() for each in context.model.by_type(name)]
    for element, kind in sorted(found, key=lambda pair: pair[0].id()):
        if not (said := ours(element)):
            if kind == "lift":
                context.tally.add("lift", "Skipped {}: the file does not say where one stops.")
            continue
        start, end = context.levels.declared(element), floors.get(said.get("ToStorey"))
        axis, length, steps = context.shapes.axis(element), number(said, "Length"), number(said, "Steps")
        if not (start and end and axis and length):
            context.tally.add(kind, "Skipped {} whose axis or storey is gone.")
            continue
        yield Link(
            type=kind,
            from_floor=start.name,
            from_point=axis[0],
            to_floor=end.name,
            to_point=axis[-1],
            length=length,
            back_length=number(said, "BackLength"),
            steps=None if steps is None else round(steps),
        )
