"""Whether a shower can be rolled into. Its height alone does not tell, since a model includes the rail and the head."""

import re

import numpy as np
import shapely

from plans.formats.sh3d.archive import Models
from plans.formats.sh3d.furniture import Piece
from plans.formats.sh3d.heights import FLUSH, HEAD_HEIGHT, HIGHEST_STEP
from plans.importing.words import is_level_access

_VERTEX = re.compile(rb"^v[ \t]+(\S+)[ \t]+(\S+)[ \t]+(\S+)", re.MULTILINE)
_FITTINGS_SHARE = 0.2  # of the floor, at most, for a rail, a mixer and a seat
_TRAY_SHARE = 0.5  # of the floor, at least
_ROUNDING = 1e-6  # m


def is_flush(shower: Piece, floor: float, models: Models) -> bool:
    """The model's shape is believed before the name. `floor` is the height of the floor round the shower."""
    flush = floor + FLUSH + _ROUNDING
    if shower.top <= flush:
        return True
    if shower.top <= floor + HIGHEST_STEP or shower.bottom > flush:
        return False
    points = _unit_vertices(shower, models)
    if len(points):
        heights = shower.bottom + points[:, 1] * shower.size("height")

        def share(low: float, high: float) -> float:
            return shapely.multipoints(points[(heights > low) & (heights <= high)][:, [0, 2]]).convex_hull.area

        if share(flush, floor + HIGHEST_STEP) > _TRAY_SHARE:
            return False
        spanned = max(share(flush, floor + HEAD_HEIGHT), share(flush, np.inf) - _FITTINGS_SHARE)
        if spanned < _FITTINGS_SHARE and share(-np.inf, flush) > _TRAY_SHARE:
            return True
    return any(map(is_level_access, shower.names))


def _unit_vertices(piece: Piece, models: Models) -> np.ndarray:
    """Return the vertices of an OBJ model, upright and scaled to a unit cube with y up. Other formats give none."""
    try:
        points = np.array(_VERTEX.findall(models.get(piece.element.get("model", ""))), dtype=float).reshape(-1, 3)
        rotation = np.array(piece.element.get("modelRotation", "1 0 0 0 1 0 0 0 1").split(), dtype=float).reshape(3, 3)
    except ValueError:
        return np.empty((0, 3))
    with np.errstate(all="ignore"):
        points = points @ rotation.T
        unit = (points - points.min(axis=0)) / np.ptp(points, axis=0) if len(points) else points
    return unit if np.isfinite(unit).all() else np.empty((0, 3))
