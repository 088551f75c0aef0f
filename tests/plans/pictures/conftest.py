"""A small flat with one of everything, and the same flat after some works."""

from dataclasses import replace

import pytest
from shapely import box

from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom
from plans.model.parts import Door, Fixture, Link, Window, Zone


@pytest.fixture
def floor():
    """No walls are drawn. The partitions are 0.1 m thick, and the kitchen is open to the living room."""
    return DrawnFloor(
        rooms=(
            DrawnRoom(name="living", type="living", outline=box(0, 0, 5, 4)),
            DrawnRoom(name="kitchen", type="kitchen", outline=box(5, 0, 8, 4)),
            DrawnRoom(name="bedroom", type="bedroom", outline=box(0, 4.1, 4, 7.5)),
            DrawnRoom(name="bathroom", type="bathroom", outline=box(4.1, 4.1, 6.3, 7.5)),
            DrawnRoom(name="store", type="storage", outline=box(6.4, 4.1, 8, 7.5)),
        ),
        doors=(
            Door(
                centre=(1, -0.15),
                angle=0,
                width=1,
                depth=0.3,
                leaf="swing",
                hinge=(0.5, 0),
                open_tip=(0.5, 1),
                entrance=True,
            ),
            Door(centre=(3, 4.05), angle=0, width=0.8, depth=0.1, leaf="swing", hinge=(3.4, 4.1), open_tip=(3.4, 4.9)),
            Door(
                centre=(4.6, 4.05), angle=0, width=0.7, depth=0.1, leaf="swing", hinge=(4.25, 4.1), open_tip=(4.25, 4.8)
            ),
            Door(centre=(6.9, 4.05), angle=0, width=0.8, depth=0.1, leaf="sliding"),
        ),
        windows=(
            Window(centre=(3.2, -0.15), angle=0, width=1.8, depth=0.3),
            Window(centre=(2, 7.65), angle=0, width=1.4, depth=0.1),
        ),
        fixtures=(
            Fixture(type="bed", outline=box(0, 5.2, 2, 6.8)),
            Fixture(type="bathtub", outline=box(4.6, 6.8, 6.3, 7.5)),
            Fixture(type="toilet", outline=box(5.65, 5.6, 6.3, 6)),
            Fixture(type="basin", outline=box(5.85, 4.5, 6.3, 5.1)),
            Fixture(type="counter", outline=box(7.4, 0, 8, 3)),
            Fixture(type="other", outline=box(7.4, 6.9, 8, 7.5)),
        ),
        zones=(Zone(name="drains", room="kitchen", outline=box(6.4, 0.1, 7.3, 0.7)),),
    )


@pytest.fixture
def altered(floor):
    """The bathroom takes 0.4 m from the store, its door slides, and a level shower replaces the bath."""
    *rooms, bathroom, store = floor.rooms
    entrance, bedroom_door, _, store_door = floor.doors
    bed, _, toilet, basin, *others = floor.fixtures
    sliding = Door(centre=(4.7, 4.05), angle=0, width=0.9, depth=0.1, leaf="sliding", open_tip=(6.05, 4))
    return replace(
        floor,
        rooms=(
            *rooms,
            replace(bathroom, outline=box(4.1, 4.1, 6.7, 7.5)),
            replace(store, outline=box(6.8, 4.1, 8, 7.5)),
        ),
        doors=(entrance, bedroom_door, sliding, replace(store_door, centre=(7.4, 4.05), leaf="none")),
        fixtures=(
            bed,
            Fixture(type="shower", outline=box(4.1, 6.6, 5.3, 7.5), level_access=True),
            replace(toilet, outline=box(6.05, 5.6, 6.7, 6)),
            replace(basin, outline=box(6.25, 4.5, 6.7, 5.1)),
            *others,
        ),
    )


@pytest.fixture
def flat(floor):
    return Drawing(floors=(floor,))


@pytest.fixture
def house(floor):
    studio = DrawnRoom(name="studio", type="office", outline=box(0, 0, 5, 7.5))
    stair = Link(type="stair", from_floor="ground", from_point=(1, 3.3), to_floor="attic", to_point=(1, 6), length=5)
    attic = DrawnFloor(name="attic", elevation=2.8, rooms=(studio,))
    return Drawing(floors=(floor, attic), name="The house", north=30, links=(stair,))
