"""Homes before and after works, drawn without a search, for the tests of what a builder is given."""

from functools import cache

from tests.builders import door, dwelling, fixture, floor, room, turned, wall, window


def _flat(walls, doors, fixtures, windows=()):
    """A living room 7 by 5 m, with a bathroom in its north-east corner and a bedroom in its south-east."""
    rooms = [room("living", "living", 1, 1), room("bath", "bathroom", 6.5, 4.5), room("bed", "bedroom", 6.5, 0.5)]
    parts = {"doors": [door(0, 1, entrance=True), *doors], "windows": [window(2, 5), *windows], "fixtures": fixtures}
    return dwelling(floor(7, 5, walls, rooms=rooms, **parts), name="Flat")


@cache
def home():
    walls = [wall((5, 0), (5, 3.2), (5, 5)), wall((5, 3.2), (7, 3.2))]
    fixtures = [fixture("bathtub", 5.3, 4.3, 7, 5), fixture("toilet", 6.4, 3.4, 7, 3.8)]
    return _flat(walls, [door(5, 1, 0.7), door(5, 3.8, 0.7)], fixtures)


@cache
def refitted():
    """The bathroom grows into both other rooms, and is refitted. The bedroom's door moves, and it gains a window."""
    walls = [wall((5, 0), (5, 2.73)), wall((7, 2.73), (5, 2.73), (4.38, 2.73), (4.38, 5))]
    fixtures = [
        fixture("shower", 5.8, 4.1, 7, 5, level_access=True),
        fixture("toilet", 6.4, 3.13, 7, 3.51),
        fixture("basin", 4.81, 4.56, 5.36, 4.98),
    ]
    return _flat(walls, [door(5, 1.9, 0.93), door(4.38, 3.62, 0.9)], fixtures, [window(7, 1.3, 0.8)])


@cache
def splayed():
    """The bathroom's west wall is rebuilt at an angle to every other."""
    walls = [wall((5, 0), (5, 3.2)), wall((7, 3.2), (5, 3.2), (3.9, 5))]
    fixtures = [fixture("shower", 5.8, 4.1, 7, 5, level_access=True), fixture("toilet", 6.4, 3.4, 7, 3.8)]
    return _flat(walls, [door(5, 1, 0.7), door(4.45, 4.1, 0.9)], fixtures)


@cache
def pair(name):
    if name == "turned":
        return turned(home(), 27), turned(refitted(), 27)
    return home(), {"refitted": refitted, "splayed": splayed}[name]()
