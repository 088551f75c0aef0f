"""The sizes of a floor's parts, all at once."""

from plans.editing.fit import Fit
from plans.editing.fixtures import pose
from plans.editing.rooms import extent
from plans.editing.snapping import main_angle, unit
from plans.editing.subdivision import outlines_of
from plans.geometry.lines import Line
from plans.model.plan import Floor


def part_sizes(floor: Floor) -> dict[str, list[tuple[float, float]]]:
    """Measure the rooms, the fixtures and the zones of a floor, as `resize_part` does.

    Parameters:
        floor: One of a plan's floors.

    Returns:
        Under "rooms", "fixtures" and "zones", the width and the depth of each in metres, in the floor's order.

    Example:
        >>> plan = improver.add_room(improver.new_plan(), "studio", "living", width=6, depth=4)
        >>> improver.part_sizes(plan.floors[0])["rooms"]
        [(6.0, 4.0)]
    """
    if not floor.rooms:
        return {"rooms": [], "fixtures": [], "zones": []}
    line, fit = Line((0.0, 0.0), unit(main_angle(floor.walls))), Fit(floor)
    rooms = [extent(outline, line) for outline in outlines_of(floor)]
    zones = [zone.outline.bounds for zone in floor.zones]
    sizes = {
        "rooms": [(right - left, top - bottom) for left, right, bottom, top in rooms],
        "fixtures": [pose(fixture, fit)[2:] for fixture in floor.fixtures],
        "zones": [(east - west, north - south) for west, south, east, north in zones],
    }
    return {kind: [(round(width, 3), round(depth, 3)) for width, depth in each] for kind, each in sizes.items()}
