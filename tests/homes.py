"""A model-made home that a wheelchair user can live in, with ways to spoil it."""

from dataclasses import replace

from improver import Occupant, load_profile
from tests.builders import door, dwelling, fixture, floor, room, wall

# The bathroom is the strip east of x = 8.05, 3.45 m by 3 m, entered from the west at y = 1.5.
FIXTURES = {
    "toilet": fixture("toilet", 10.9, 0, 11.3, 0.65, facing=90),
    "basin": fixture("basin", 8.8, 2.55, 9.4, 3, facing=270),
    "shower": fixture("shower", 10.3, 2.1, 11.5, 3, level_access=True, facing=270),
    "counter": fixture("counter", 4.5, 2.4, 7.5, 3, facing=270),
}


def home(kinds=("bedroom", "kitchen", "bathroom"), entrance=1.0, walls=(), **changed):
    """Bedroom, kitchen and bathroom in a row, entered by the kitchen. A fixture given as None is left out."""
    rooms = [
        room(name, kind, x, 1.5) for name, kind, x in zip(("bed", "kitchen", "bath"), kinds, (2, 6, 9), strict=True)
    ]
    doors = [door(6, 0, entrance, entrance=True), door(4, 0.65, 1.0, leaf="sliding"), door(8, 1.5, 1.0, leaf="sliding")]
    fixtures = [each for each in (FIXTURES | changed).values() if each]
    partitions = [wall((4, 0), (4, 3)), wall((8, 0), (8, 3)), *walls]
    return dwelling(floor(11.5, 3, partitions, rooms=rooms, doors=doors, fixtures=fixtures))


def person(name="wheelchair", **traits):
    wanted = load_profile(name)
    return replace(wanted, occupant=Occupant(**wanted.occupant.model_dump() | traits))


def found(verdict, criterion):
    return next(each for each in verdict.findings if each.criterion == criterion)


def failing(verdict):
    return {each.criterion for each in verdict.failures}
