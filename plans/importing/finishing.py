"""The steps that every foreign format shares."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.importing.naming import Namer, stands_in
from plans.importing.openings import drop_stray_openings, snap_openings
from plans.importing.plausibility import few, middle_of, stray_floor, without_room_sized_fixtures
from plans.importing.spaces import complete_rooms, fill_slits
from plans.importing.stairs import link_stairs, stairwells
from plans.importing.survey import Survey, SurveyFloor
from plans.model.doubts import Doubt, doubts_first
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.limits import MAX_EXTENT
from plans.model.parts import Fixture, common_parts
from plans.model.validation import place

MAX_FLOORS = 100
MAX_PARTS = 5000  # of one kind on one floor
_NEAR_THE_HOME = 2.0  # m


def finish(survey: Survey) -> Drawing:
    """Make a drawing of the floors that have rooms, from the lowest.

    Entrances are sought later, once the user has corrected the rooms' types.
    """
    _check_size(survey)
    notes = list(survey.notes)
    namer = Namer(survey.floors)
    floors = []
    for found in _with_unique_names(sorted(survey.floors, key=lambda floor: floor.elevation)):
        floor = _finished(found, survey, namer, notes)
        if floor.rooms:
            floors.append(floor)
        elif found.walls or found.rooms:
            notes.append(f"Skipped floor {floor.name}: it has no room, and its walls enclose none that has a door.")
    if not floors:
        raise InputError("no room was found. Draw the rooms' outlines, or walls that enclose them with their doors.")
    floors, links = link_stairs(floors, survey.stairs, notes)
    names = {floor.name for floor in floors}
    links += [link for link in survey.links if {link.from_floor, link.to_floor} <= names]
    linked = {name for link in links for name in (link.from_floor, link.to_floor)}
    if len(floors) > 1 and names - linked and not survey.exact:
        unserved = ", ".join(floor.name for floor in floors if floor.name not in linked)
        notes.append(Doubt(f"No stair or ramp was found that serves {unserved}. Draw it, or choose one --floor."))
    drawing = Drawing(floors=tuple(floors), **common_parts(replace(survey, links=tuple(links))))
    return replace(drawing, notes=doubts_first([_inventory(drawing), *notes, *namer.notes]))


def _check_size(survey: Survey) -> None:
    if len(survey.floors) > MAX_FLOORS:
        raise InputError(f"it has {len(survey.floors)} floors, and the limit is {MAX_FLOORS}. Export fewer.")
    for floor in survey.floors:
        for what in ("rooms", "labels", "walls", "doors", "windows", "fixtures"):
            if (count := len(getattr(floor, what))) > MAX_PARTS:
                raise InputError(f"floor {floor.name} has {count} {what}, and the limit is {MAX_PARTS}. Export less.")
        numbers = [(*each.centre, each.angle, each.width, each.depth) for each in (*floor.doors, *floor.windows)]
        outlines = [room.outline for room in floor.rooms] + [wall.outline for wall in floor.walls]
        points = shapely.get_coordinates(outlines + [each.outline for each in floor.fixtures])
        if not (np.isfinite(points).all() and np.isfinite(numbers).all() and np.isfinite(floor.elevation)):
            raise InputError(f"floor {floor.name} holds a coordinate that is no ordinary number. Mend or delete it.")
        if len(points) and (extent := np.ptp(points, axis=0).max()) > MAX_EXTENT:
            limit = f"{extent:.0f} m across, and the limit is {MAX_EXTENT:.0f} m"
            raise InputError(f"floor {floor.name} is {limit}. Delete what lies far off, or check the units.")


def _with_unique_names(floors: list[SurveyFloor]) -> Iterator[SurveyFloor]:
    taken: set[str] = set()
    for number, floor in enumerate(floors, 1):
        name = " ".join(floor.name.split()) or f"floor {number}"
        while name.casefold() in taken:
            name = f"{name} ({number})"
        taken.add(name.casefold())
        yield replace(floor, name=name)


def _finished(found: SurveyFloor, survey: Survey, namer: Namer, notes: list[str]) -> DrawnFloor:
    exact = survey.exact
    if found.line_work is None:
        found = replace(found, line_work=outlines_in(found))
    wells = stairwells(survey.stairs, found.elevation)
    if exact:
        rooms, voids = [(room, True) for room in found.rooms], list[Polygon]()
    else:
        found = snap_openings(found)
        rooms, voids = complete_rooms(found, wells, notes)
    floor = DrawnFloor(
        rooms=tuple(namer.room(room, found, drawn) for room, drawn in rooms),
        walls=found.walls,
        **common_parts(found),
    )
    if exact or not rooms:
        return floor
    indoors = shapely.union_all([shapely.make_valid(room.outline) for room in floor.rooms])
    kitchens = shapely.union_all([shapely.make_valid(room.outline) for room in floor.rooms if room.type == "kitchen"])
    lost = [each for each in floor.fixtures if not (stands_in(each, indoors) or each.traits.bridges_a_step)]
    fixtures = tuple(
        replace(each, type="counter") if each.type == "basin" and stands_in(each, kitchens) else each
        for each in floor.fixtures
        if each not in lost
    )
    if lost:
        notes.append(f"Skipped {len(lost)} of the fixtures on floor {floor.name}: they are in no room.")
        notes += few(_dropped(each, floor) for each in lost if each.traits.room_type and _is_by(each, indoors))
    floor = without_room_sized_fixtures(replace(floor, fixtures=fixtures), notes)
    floor = fill_slits(drop_stray_openings(floor, notes))
    notes += stray_floor(floor, [wells, *voids])
    return floor


def outlines_in(floor: SurveyFloor | DrawnFloor) -> BaseGeometry:
    """The outlines of a floor's parts as they were read, to stand for the line work of a file that gives none."""
    outlines = [room.outline for room in floor.rooms] + [wall.outline for wall in floor.walls]
    outlines += [each.outline for each in (*floor.doors, *floor.windows)] + [each.outline for each in floor.fixtures]
    return shapely.MultiLineString(list(shapely.get_rings(shapely.get_parts(outlines))))


def _is_by(fixture: Fixture, indoors: BaseGeometry) -> bool:
    """One that is far from every room belongs to a legend or to a detail."""
    return indoors.dwithin(fixture.outline, _NEAR_THE_HOME)


def _dropped(fixture: Fixture, floor: DrawnFloor) -> Doubt:
    at = middle_of(fixture.outline)
    text = f"Left out the {fixture.traits.nouns['en']} at {place(at)}: it is in no room."
    return Doubt(f"{text} Move it onto the floor, or draw the room that it is in.", at, floor.name)


def _inventory(drawing: Drawing) -> str:
    counts = {"floors": len(drawing.floors)}
    for what in ("rooms", "doors", "windows", "fixtures"):
        counts[what] = sum(len(getattr(floor, what)) for floor in drawing.floors)
    if drawing.links:
        counts["links"] = len(drawing.links)
    return f"Found {', '.join(f'{n} {what[:-1] if n == 1 else what}' for what, n in counts.items())}."
