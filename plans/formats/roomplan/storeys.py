"""Sort the scans into storeys, and make a floor of each."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely
from shapely import Polygon

from plans.formats.roomplan.capture import Capture, Thing
from plans.formats.roomplan.doorways import read_doors, read_windows
from plans.formats.roomplan.fitting import check_one_frame, fitted, masonry_round
from plans.formats.roomplan.fixtures import read_fixtures
from plans.formats.roomplan.labelling import labelled
from plans.formats.roomplan.outlines import Space, find_spaces
from plans.formats.roomplan.remarks import Remarks
from plans.formats.roomplan.squaring import Adjustments, aligned
from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom, SurveyFloor
from plans.model.drawing import DrawnWall

LOWEST_STEP = 0.1  # m; the floors of two scans differ by less than this through drift alone
_SAME_STOREY = 1.0  # m between the floors of two scans
_STOREY_HEIGHT = 2.7  # m, where the scans do not tell it
_LOWEST_WALL = 1.5  # m
_NARROWEST_SIDE = 0.35  # m
_WALL_REACH = 0.15  # m from an open side to a wall that another scan saw there
_TOUCHING = 0.05  # m


@dataclass(frozen=True)
class Storey:
    name: str
    elevation: float
    captures: list[Capture]

    @property
    def height(self) -> float:
        """The height of its floor in the scans' own frame."""
        return statistics.median_low(each.height for each in self.captures)


def sort_into_storeys(captures: Sequence[Capture]) -> list[Storey]:
    """List the storeys from the lowest. The one numbered nearest to 0 is the ground floor."""
    groups: list[list[Capture]] = []
    for each in sorted(captures, key=lambda each: (each.story, each.height)):
        if groups and each.story == groups[-1][0].story and each.height - groups[-1][0].height < _SAME_STOREY:
            groups[-1].append(each)
        else:
            groups.append([each])
    storeys = [Storey("", 0.0, sorted(group, key=captures.index)) for group in groups]
    if all(above - below >= _SAME_STOREY for below, above in pairwise(sorted(each.height for each in storeys))):
        storeys.sort(key=lambda storey: storey.height)
    elevations = [0.0]
    for below, above in pairwise(storeys):
        rise = above.height - below.height
        elevations.append(elevations[-1] + (rise if rise >= _SAME_STOREY else _STOREY_HEIGHT))
    ground = min(range(len(storeys)), key=lambda k: abs(storeys[k].captures[0].story))
    return [
        replace(each, name=_floor_name(k - ground), elevation=round(elevations[k] - elevations[ground], 3))
        for k, each in enumerate(storeys)
    ]


def _floor_name(number: int) -> str:
    return "ground" if number == 0 else f"floor {number}" if number > 0 else f"basement {-number}"


def read_floor(
    storey: Storey, direction: float, adjustments: Adjustments, notes: list[str]
) -> tuple[SurveyFloor, list[Thing]]:
    """Return a storey's floor, and the stairs that its scans saw."""
    remarks = Remarks(storey.name, notes)
    found = [find_spaces(aligned(each, direction, adjustments), direction, adjustments) for each in storey.captures]
    captures, spaces = [capture for capture, _ in found], [space for _, some in found for space in some]
    check_one_frame(spaces, captures)
    spaces, stubs = fitted(spaces, captures)
    remarks.doubt(
        "The walls that were scanned near {} enclose no room, and were left out. Scan that room again.",
        [capture.walls[0].middle for capture, some in found if not some],
    )
    floor = SurveyFloor(
        name=storey.name,
        elevation=storey.elevation,
        line_work=shapely.MultiLineString([line for each in storey.captures for line in each.lines()]),
    )
    if not spaces:
        return floor, []
    masonry = masonry_round(spaces, stubs)
    _doubt_the_walls(storey.captures, spaces, remarks)
    spaces = labelled(spaces, direction)
    rises = {space: space.height - storey.height for space in spaces}
    levels = {space: round(rise, 2) if abs(rise) >= LOWEST_STEP else 0.0 for space, rise in rises.items()}
    covered = shapely.union_all([*masonry, *(space.outline.buffer(_TOUCHING) for space in spaces)])
    voids = [Polygon(ring) for part in polygons_of(covered) for ring in part.interiors]
    things = [thing for capture in captures for thing in capture.things]
    fixtures = read_fixtures(things, spaces, remarks)
    floor = replace(
        floor,
        rooms=tuple(FoundRoom(name=each.name, outline=each.outline, level=levels[each] or None) for each in spaces),
        walls=tuple(DrawnWall(outline=part) for part in masonry),
        doors=tuple(read_doors(captures, spaces, voids, fixtures, levels, remarks)),
        windows=tuple(read_windows(captures, spaces)),
        fixtures=tuple(fixtures),
    )
    return floor, [each for each in things if each.category == "stairs"]


def _doubt_the_walls(captures: Sequence[Capture], spaces: Sequence[Space], remarks: Remarks) -> None:
    walls = [wall for capture in captures for wall in capture.walls]
    remarks.doubt(
        "The scan is unsure of the walls at {}. Check them with a tape.",
        [wall.middle for wall in walls if wall.is_unsure and wall.kind == "wall"],
    )
    remarks.doubt(
        "The wall at {} is curved, which a scan follows only roughly. Check it with a tape.",
        [wall.middle for wall in walls if wall.kind == "curve"][:1],
    )
    remarks.doubt(
        "The walls at {} are low, and all the floor beside them was taken to be usable. Check the headroom there.",
        [wall.middle for wall in walls if wall.top < _LOWEST_WALL],
    )
    rim = shapely.union_all([space.outline.buffer(_TOUCHING / 2, join_style="mitre") for space in spaces]).boundary
    open_sides = shapely.union_all([space.open_sides for space in spaces]).intersection(rim.buffer(2 * _TOUCHING))
    open_sides -= shapely.MultiLineString([wall.shape for wall in walls]).buffer(_WALL_REACH, quad_segs=2)
    runs = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(_lines_in(open_sides))))
    middles = (run.interpolate(0.5, normalized=True) for run in runs if run.length >= _NARROWEST_SIDE)
    remarks.doubt(
        "No wall was scanned at {}, so one was put there. If the home carries on, scan that part too.",
        [(each.x, each.y) for each in middles],
    )


def _lines_in(geometry: shapely.Geometry) -> list[shapely.LineString]:
    return [part for part in shapely.get_parts(geometry) if isinstance(part, shapely.LineString) and part.length]
