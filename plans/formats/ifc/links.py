"""Native stairs, ramps and lifts. Each has an axis between the places where one stands on its two floors."""

from collections.abc import Iterator

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.properties import flag, native_properties, number
from plans.model.parts import Link, LinkType

LINK_CLASSES: dict[LinkType, str] = {"stair": "IfcStair", "ramp": "IfcRamp", "lift": "IfcTransportElement"}


def find_links(context: ReadContext) -> Iterator[Link]:
    floors = {storey.GlobalId: level for level in context.levels.all for storey in level.storeys}
    found = [(each, kind) for kind, name in LINK_CLASSES.items() for each in context.elements(name)]
    for element, kind in sorted(found, key=lambda pair: pair[0].id()):
        if not (stored := native_properties(element)):
            if kind == "lift":
                context.notes.add("lift", "Skipped {}: the file does not say where one stops.")
            continue
        start = context.levels.declared(element)
        end = floors.get(stored.get("ToStorey"))
        axis = context.shapes.axis(element)
        length, steps = number(stored, "Length"), number(stored, "Steps")
        if not (start and end and axis and length):
            context.notes.add(kind, "Skipped {} whose axis or storey is gone.")
            continue
        yield Link(
            type=kind,
            from_floor=start.name,
            from_point=axis[0],
            to_floor=end.name,
            to_point=axis[-1],
            length=length,
            back_length=number(stored, "BackLength"),
            steps=None if steps is None else round(steps),
            width=number(stored, "Width"),
            stairlift=bool(flag(stored, "Stairlift")),
        )
