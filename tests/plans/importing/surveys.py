"""Surveys as a reader would give them."""

from shapely import LineString, box

from plans.importing.survey import FoundRoom, SurveyFloor
from plans.model.drawing import DrawnWall
from plans.model.parts import Door


def walls(*lines, thickness=0.2):
    return tuple(DrawnWall(outline=LineString(line).buffer(thickness / 2, cap_style="square")) for line in lines)


def shell(west, south, east, north):
    corners = [(west, south), (east, south), (east, north), (west, north)]
    return walls(*zip(corners, corners[1:] + corners[:1], strict=True))


def door(x, y, angle=90, depth=0.2, **about):
    return Door(centre=(x, y), angle=angle, width=0.9, depth=depth, leaf="sliding", **about)


def row(*names, doors=None, outer=True, **about):
    """Rooms 4 m square from west to east, with a door in each wall between them and one in the west wall."""
    count = len(names)
    return SurveyFloor(
        rooms=tuple(
            FoundRoom(name=n, outline=box(4 * k + 0.1, 0.1, 4 * k + 3.9, 3.9)) for k, n in enumerate(names) if n
        ),
        walls=shell(0, 0, 4 * count, 4) + walls(*(((4 * k, 0), (4 * k, 4)) for k in range(1, count))),
        doors=tuple(door(4 * k, 2) for k in (range(0 if outer else 1, count) if doors is None else doors)),
        **about,
    )
