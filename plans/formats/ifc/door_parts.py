"""The leaves and the threshold of a door, as its own mesh shows them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from plans.formats.ifc.sections import section
from plans.model.parts import Opening, Point

THICKEST_LEAF = 0.11  # m
_NARROWEST_LEAF, _LOWEST_LEAF = 0.2, 1.5  # m
_BOTTOM_RAIL = (0.065, 0.075)  # m above the foot of a leaf; a frame is open there, even one with a threshold
_SOLID_SHARE = 0.9  # of a leaf's width
_MIN_LEAF_SHARE = 0.65  # of the opening, which the leaves must fill if they are to be believed
_HIGHEST_THRESHOLD = 0.2  # m
_REBATE = 0.02  # m


class Panel(NamedTuple):
    """`left` and `right` are from the middle of the opening, as seen towards the door's +y."""

    left: float
    right: float
    thickness: float
    opens: bool = True

    @property
    def width(self) -> float:
        return self.right - self.left


class DoorParts(NamedTuple):
    """`sill` is the height of the top of the threshold, in world coordinates."""

    leaves: list[Panel]
    sill: float | None


def door_parts(solids: Sequence[np.ndarray], gap: Opening, front: Point) -> DoorParts:
    """The result holds nothing unless the door is drawn shut, with leaves that are solids of their own."""
    fx, fy = front
    pieces = [(solid - (*gap.centre, 0.0)) @ np.array([(fy, fx, 0), (-fx, fy, 0), (0, 0, 1)]) for solid in solids]
    found = [piece for piece in pieces if _is_a_leaf(piece)]
    leaves: list[Panel] = []
    for piece in sorted(found, key=lambda piece: -np.ptp(piece[..., 0])):
        left, right = float(piece[..., 0].min()), float(piece[..., 0].max())
        # A pane or a facing lies within its leaf.
        if all(min(right, other.right) - max(left, other.left) < (right - left) / 2 for other in leaves):
            leaves.append(Panel(left, right, float(np.ptp(piece[..., 1]))))
    if sum(leaf.width for leaf in leaves) < _MIN_LEAF_SHARE * gap.width:
        return DoorParts([], None)
    foot = min(piece[..., 2].min() for piece in found)
    low = (piece for piece in pieces if np.ptp(piece[..., 2]) < _HIGHEST_THRESHOLD)
    tops = (float(piece[..., 2].max()) for piece in low if np.ptp(piece[..., 0]) > gap.width / 2)
    return DoorParts(sorted(leaves), max((top for top in tops if top < foot + _REBATE), default=None))


def _is_a_leaf(piece: np.ndarray) -> bool:
    width, thickness, height = np.ptp(piece.reshape(-1, 3), axis=0)
    if width < _NARROWEST_LEAF or thickness > THICKEST_LEAF or height < _LOWEST_LEAF:
        return False
    low, high = piece[..., 2].min() + _BOTTOM_RAIL
    spans = shapely.bounds(shapely.get_parts(section(piece, low, high)))
    return any(right - left > _SOLID_SHARE * width for left, _, right, _ in spans)
