"""Windows and sliding doors that are drawn within a wall's own two faces, so that they leave no gap in it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon

from plans.linework.enclosure import Spaces
from plans.linework.gaps import WIDEST_OPENING, Masonry
from plans.linework.panels import Panels, panels_in
from plans.linework.primitives import Array, as_complex, clusters, lines_between
from plans.linework.symbols import envelope
from plans.model.parts import Door, Opening, Window
from plans.pictures.geometry import grown

_SHORTEST_LINE = 0.3  # m
_NARROWEST_WINDOW, _NARROWEST_SLIDER = 0.4, 1.0  # m
_DEPTH = 0.011  # m inside the wall's faces
_PROBES = (0.1, 0.5, 0.9)  # shares of the way along a line
_TRIM = 0.03  # m off each end of a line, so that a post parts it from the next
_SAME_SYMBOL = 0.1  # m between two lines of one window
_PARALLEL = 0.12  # the sine of the angle between two lines
_BUILD_UP_SHARE = 0.45  # of the outer walls' length; lines that run along more are the walls' own layers


def inlaid_openings(segments: Array, masonry: Masonry, spaces: Spaces, known: Sequence[Opening]) -> list[Door | Window]:
    """Only what is in an outer wall is taken for a window."""
    ends = as_complex(segments)
    tree = shapely.STRtree(lines_between(ends[:, 0], ends[:, 1]))
    found: list[Door | Window] = []
    alike: dict[tuple[Polygon, int], list[Opening]] = defaultdict(list)
    for panels in _symbols(segments[_is_inside(segments, masonry)], masonry):
        opening, sides = panels.opening, spaces.indoor_sides(panels.opening)
        near = segments[tree.query(shapely.Point(opening.centre), "dwithin", opening.depth)]
        if len(near) < 2:  # the one line of a wall that is drawn with no faces
            continue
        if sides == 1 and (building := spaces.building_at(opening.centre)):
            alike[building, 0 if panels.is_bypass else panels.inner_lines].append(opening)
        elif (
            sides == 2
            and panels.is_bypass
            and panels.inner_lines < 2
            and _NARROWEST_SLIDER <= opening.width <= WIDEST_OPENING
        ):
            found.append(panels.sliding_door())
    for (building, lines), openings in alike.items():
        pierced = sum(
            each.width
            for each in known
            if building.contains(shapely.Point(each.centre)) and spaces.indoor_sides(each) == 1
        )
        if not lines or sum(each.width for each in openings) < _BUILD_UP_SHARE * (building.length - pierced):
            found += [Window(**vars(each)) for each in openings if each.width <= WIDEST_OPENING]
    return found


def _is_inside(segments: Array, masonry: Masonry) -> np.ndarray:
    """Tell which lines lie within the masonry, from end to end and a little beyond. A jamb ends on the faces."""
    core = grown(masonry.solid, -_DEPTH)
    shapely.prepare(core)
    steps = segments[:, 1] - segments[:, 0]
    lengths = np.hypot(*steps.T)
    is_inside = lengths >= _SHORTEST_LINE
    for share in _PROBES:
        is_inside &= shapely.contains_xy(core, *(segments[:, 0] + share * steps).T)
    beyond = _TRIM * steps / lengths[:, None]
    runs_on = [shapely.contains_xy(core, *point.T) for point in (segments[:, 0] - beyond, segments[:, 1] + beyond)]
    return np.asarray(is_inside & (runs_on[0] | runs_on[1]))


def _symbols(inner: Array, masonry: Masonry) -> Iterator[Panels]:
    ends = as_complex(inner)
    along = np.sign(ends[:, 1] - ends[:, 0])
    trimmed = lines_between(ends[:, 0] + _TRIM * along, ends[:, 1] - _TRIM * along)
    for group in clusters(list(trimmed), _SAME_SYMBOL):
        while group:
            longest = max(group, key=lambda index: abs(ends[index, 1] - ends[index, 0]))
            parallel = [index for index in group if abs((along[index] / along[longest]).imag) < _PARALLEL]
            group = sorted(set(group) - set(parallel))
            for run in clusters([trimmed[index] for index in parallel], _SAME_SYMBOL):
                lines = inner[np.array(parallel)[run]]
                drawn = envelope([shapely.multilinestrings(lines)])
                if drawn.width >= _NARROWEST_WINDOW and (opening := masonry.wall_around(drawn)):
                    yield panels_in(opening, lines)
