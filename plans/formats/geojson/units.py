"""Which unit a drawing is in, judged by the sizes of its doors and rooms."""

from collections.abc import Sequence

import shapely
from shapely import Polygon

from plans.formats.geojson.members import Members
from plans.formats.geojson.openings import orientations
from plans.model.parts import METRES_IN

# An ordinary door and the largest room of a home. The door's range is too narrow for two units to fit it.
USUAL_DOOR = (0.6, 1.3)  # m
USUAL_LARGEST_ROOM = (6.0, 150.0)  # m²
# The wider ranges within which figures are accepted as metres.
_METRIC_DOOR = (0.3, 1.9)
_METRIC_WIDE_DOOR = (0.3, 6.0)
_METRIC_ROOM_WITH_WIDE_DOORS = (0.5, 60.0)
_METRIC_ROOM_WITHOUT_DOORS = (0.5, 100.0)
_MAX_SPAN_IN_DEGREES = 0.05  # no home is so small in any unit of length


def metres_per_unit(collection: Members, rooms: Sequence[Polygon], doors: Sequence[Polygon]) -> float:
    _refuse_map_coordinates(collection, rooms)
    if collection.get("units") is not None:
        return METRES_IN[collection.choice("units", list(METRES_IN))]
    if looks_like_metres(rooms, doors):
        return 1.0
    room, door = _largest(rooms), _ordinary_width(doors)
    evidence = f"the largest room has an area of {room:.6g}" + (f" and a door is {door:.4g} wide" if door else "")
    for unit, scale in METRES_IN.items():
        if _within(door * scale, USUAL_DOOR) and _within(room * scale**2, USUAL_LARGEST_ROOM):
            collection.note(f"read as {unit} and converted to metres, since {evidence}.")
            return scale
    raise collection.error(
        f"this does not look like metres: {evidence}. "
        f'Scale it to metres, or add "units" beside "features", as one of: {", ".join(METRES_IN)}.'
    )


def looks_like_metres(rooms: Sequence[Polygon], doors: Sequence[Polygon]) -> bool:
    """The format asks for metres, so this test is generous: it fails only where the figures could be feet."""
    room, door = _largest(rooms), _ordinary_width(doors)
    if not doors:
        return _within(room, _METRIC_ROOM_WITHOUT_DOORS)
    if _within(door, _METRIC_DOOR):
        return True
    return _within(door, _METRIC_WIDE_DOOR) and _within(room, _METRIC_ROOM_WITH_WIDE_DOORS)


def _refuse_map_coordinates(collection: Members, rooms: Sequence[Polygon]) -> None:
    remedy = "Export the drawing in metres, in a local or national grid such as UTM."
    west, south, east, north = shapely.total_bounds(rooms)
    if max(east - west, north - south) < _MAX_SPAN_IN_DEGREES and max(map(abs, (west, south, east, north))) <= 360:
        raise collection.error(f"coordinates such as ({west:.6f}, {south:.6f}) are longitude and latitude. {remedy}")
    if any(code in str(collection.get("crs")) for code in (":3857", ":900913", ":102100")):
        raise collection.error(f"its `crs` is Web Mercator, which stretches lengths. {remedy}")


def _largest(rooms: Sequence[Polygon]) -> float:
    return max((room.area for room in rooms), default=0.0)


def _ordinary_width(doors: Sequence[Polygon]) -> float:
    """Pick a width below the median, since glazed doors to a balcony can be metres wide."""
    widths = sorted(max(side.width for side in orientations(door)) for door in doors)
    return widths[len(widths) // 3] if widths else 0.0


def _within(value: float, bounds: tuple[float, float]) -> bool:
    return bounds[0] <= value <= bounds[1]
