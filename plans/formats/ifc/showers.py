"""Whether a shower can be rolled into. One shape often holds its tray, its screens and its riser rail."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.ifc.footprints import hull_of
from plans.formats.ifc.levels import HEAD_HEIGHT
from plans.formats.ifc.sections import section
from plans.geometry.faces import polygons_of

_LEVEL_ACCESS_HEIGHT = 0.03  # m, which a wheelchair rolls over
_HIGHEST_KERB = 0.3  # m
_LOWEST_SCREEN = 1.0  # m
_LARGEST_FITTING = 0.3  # m across, as of a drain or the foot of a rail
_SCREEN_FOOT = 0.04  # m on either side of a screen
_MAX_SCREENED_SHARE = 0.35  # of a shower's perimeter; more makes a cabin
_MAX_SCREEN_AREA = 0.1  # as a share of the shower's


def screens_of_level_shower(triangles: np.ndarray, floor: float) -> list[Polygon] | None:
    """List the screens that stand on a level shower. The result is None if it is raised, sunk, kerbed or shut in."""
    tops = triangles[..., 2].max(axis=1, initial=-np.inf) - floor
    if not (abs(tops) <= _LEVEL_ACCESS_HEIGHT).any():
        return None
    low = section(triangles, floor + _LEVEL_ACCESS_HEIGHT, floor + _HIGHEST_KERB)
    tall = section(triangles, floor + _LOWEST_SCREEN, floor + HEAD_HEIGHT)
    screens, whole = _large_parts(low), hull_of(triangles)
    is_kerbed = bool(_large_parts(low.difference(tall.buffer(_SCREEN_FOOT))))
    is_shut_in = sum(screen.length / 2 for screen in screens) > _MAX_SCREENED_SHARE * whole.length
    return None if is_kerbed or is_shut_in or low.area > _MAX_SCREEN_AREA * whole.area else screens


def _large_parts(area: BaseGeometry) -> list[Polygon]:
    return [part for part in polygons_of(area) if 2 * shapely.minimum_bounding_radius(part) > _LARGEST_FITTING]
