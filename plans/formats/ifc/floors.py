"""The height that one walks at in each space. Many programs draw every space from its storey, whatever its floor."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median_low

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, enum_value
from plans.formats.ifc.footprints import Body
from plans.formats.ifc.levels import FLUSH, STEP, Level
from plans.formats.ifc.properties import is_native

FLOORED_SHARE = 0.6  # of a room, which a slab must cover to be its floor
_GREATEST_RISE = 0.6  # m


def is_flooring(element: Entity) -> bool:
    kind = enum_value(element, "PredefinedType")
    return (element.is_a("IfcSlab") and kind != "ROOF") or (element.is_a("IfcCovering") and kind == "FLOORING")


def floor_heights(context: ReadContext, spaces: Sequence[tuple[Entity, Body]]) -> dict[Entity, float]:
    """A space that is itself drawn higher or lower is believed. The others follow their slabs.

    Only a difference from the other rooms counts, since all may lie under a screed or above a bare slab.
    """
    heights = {space: body.bottom for space, body in spaces}
    foreign = [(space, body) for space, body in spaces if not is_native(space)]
    elements = (each for kind in ("IfcSlab", "IfcCovering") for each in context.elements(kind) if is_flooring(each))
    slabs = [body for each in elements if foreign and (body := context.shapes.body(each))]
    rises: dict[Level, dict[Entity, float]] = defaultdict(dict)
    for space, body in foreign:
        level = context.levels.of_space(space, body)
        if abs(body.bottom - level.height) <= FLUSH and (top := _surface(context, space, body, slabs)) is not None:
            rises[level][space] = top - body.bottom
    for found in rises.values():
        nearest = min(found.values(), key=abs)
        usual = nearest if abs(nearest) <= STEP else median_low(found.values())
        heights |= {space: heights[space] + rise - usual for space, rise in found.items() if abs(rise - usual) > STEP}
    return heights


def _surface(context: ReadContext, space: Entity, body: Body, slabs: Sequence[Body]) -> float | None:
    near = (slab for slab in slabs if abs(slab.top - body.bottom) <= _GREATEST_RISE)
    least = FLOORED_SHARE * body.footprint.area
    tops = [slab.top for slab in near if slab.footprint.intersection(body.footprint).area > least]
    if space.ElevationWithFlooring:  # zero is what programs write when they do not know
        tops.append(context.levels.datum + space.ElevationWithFlooring * context.placements.scale)
    return max((top for top in tops if abs(top - body.bottom) <= _GREATEST_RISE), default=None)
