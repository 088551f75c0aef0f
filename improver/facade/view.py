"""One outer wall as seen from outside: its height, its openings and its slab edges."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from improver.facade.fronts import Front
from improver.facade.wall import Area, PanelRules, Wall
from plans.config.ranges import mm
from plans.model.elevations import Elevations

SLAB = 0.25
_THICKEST_WALL = 0.8
_SKIN = 0.06
_NEAR = 0.5
_PARAPET = 1.7
_LEAST_GABLE = 0.2  # m²
_LEAST_LACKING = 0.05
_SOUNDINGS = 200


class _Patch(NamedTuple):
    name: str
    left: float
    bottom: float
    right: float
    top: float


def _to_near_edges(opening: _Patch, frame: BaseGeometry, margin: float) -> _Patch:
    """No strip of panel that is thinner than the margin runs under a threshold or beside a corner."""
    sides = zip(opening[1:], frame.bounds, strict=True)
    return _Patch(opening.name, *(edge if abs(own - edge) < margin else own for own, edge in sides))


def span_in(front: Front, opening: BaseGeometry) -> tuple[float, float] | None:
    """Its two ends along the wall, if it is in that wall."""
    along, behind = front.seen(shapely.get_coordinates(opening)[:4])
    # An opening's outline begins with a side that runs along its wall.
    is_parallel = abs(along[1] - along[0]) > 5 * abs(behind[1] - behind[0])
    is_in = is_parallel and -_NEAR < behind.mean() < _THICKEST_WALL and 0 < along.mean() < front.line.length
    return (along.min(), along.max()) if is_in else None


@dataclass(frozen=True)
class View:
    """`levels` are those of its floors and of what lies over them. What is left out is added to `notes`."""

    name: str
    front: Front
    levels: list[float]
    elevations: Elevations
    notes: list[str]

    @property
    def _width(self) -> float:
        return self.front.line.length

    def walls(self, rules: PanelRules, under_the_roof: bool) -> list[Wall]:
        """One, or none if it is too low."""
        foot, outline = self.levels[0], self._outline() if under_the_roof else shapely.Polygon()
        top = self.levels[-1] if outline.is_empty else self._eaves(outline)
        openings = [each for each in self._openings() if each.top > foot]
        for opening in sorted(openings, key=lambda each: -each.top):
            if opening.bottom < top < opening.top + rules.margin and not outline.is_empty:
                top = opening.bottom - rules.margin if outline.bounds[3] > opening.top + _NEAR else top
        if mm(top - foot) < max(mm(rules.height.least), 1):
            self.notes.append(f"{self.name} is left out: it is lower than the lowest panel.")
            return []
        kept = [each for each in openings if each.bottom < top]
        frame = shapely.box(0, foot, self._width, top)
        if (gable := outline.difference(frame).area) > _LEAST_GABLE:
            within = f", openings in it: {len(openings) - len(kept)}" * (len(kept) < len(openings))
            self.notes.append(f"{self.name}: the gable above {top - foot:.2f} m is left out ({gable:.1f} m²{within}).")
        if not outline.is_empty and (air := frame.difference(outline).area) > _LEAST_LACKING * frame.area:
            self.notes.append(f"{self.name}: {air:.1f} m² of its rectangle is no wall in the model. Check it.")
        kept = [_to_near_edges(each, frame, rules.margin) for each in kept]
        openings_in, supports = (tuple(self._areas(patches, top)) for patches in (kept, self._slabs(top)))
        width, height = mm(self._width) / 1000, mm(top - foot) / 1000
        return [
            Wall(
                version=1,
                name=self.name,
                width=width,
                height=height,
                panel=rules,
                opening=openings_in,
                support=supports,
            )
        ]

    def _outline(self) -> BaseGeometry:
        if (masonry := self.elevations.masonry) is None:
            return shapely.Polygon()
        along, behind = self.front.seen(masonry)
        faces = np.asarray(shapely.polygons(np.stack([along, masonry[..., 2]], axis=-1)))
        frame, is_seen = shapely.box(0, self.levels[0], self._width, 1e5), shapely.area(faces) > 1e-6
        skin, whole = (
            shapely.union_all(faces[is_seen & (abs(behind) < depth).all(axis=1)], grid_size=1e-4).intersection(frame)
            for depth in (_SKIN, _THICKEST_WALL)
        )
        # Its outer face alone if that is all there, since a wall under a roof is higher on the inside.
        return skin if whole.difference(skin.buffer(_NEAR)).is_empty else whole

    def _eaves(self, outline: BaseGeometry) -> float:
        """The lowest point of its top, but for any stretch that is only a parapet."""
        _, foot, _, ridge = outline.bounds
        plumbs = [
            shapely.LineString([(x, foot), (x, ridge)]) for x in np.linspace(0.002, self._width - 0.002, _SOUNDINGS)
        ]
        tops = shapely.bounds(shapely.intersection(outline, plumbs))[:, 3]
        return float(tops[tops > max(self.levels[-2] - _NEAR, self.levels[0] + _PARAPET)].min(initial=ridge))

    def _openings(self) -> Iterator[_Patch]:
        for opening in self.elevations.openings:
            if span := span_in(self.front, opening.footprint):
                yield _Patch(opening.name, span[0], opening.bottom, span[1], opening.top)

    def _slabs(self, top: float) -> Iterator[_Patch]:
        """The foot, each floor and the top carry panels from end to end, as deep as the slab that is there."""
        near = [each for each in self.elevations.slabs if each.footprint.dwithin(self.front.line, _THICKEST_WALL)]
        yield _Patch("foot", 0, self.levels[0], self._width, self.levels[0] + SLAB)
        for level in self.levels[1:-1]:
            slabs = [each for each in near if abs(each.top - level) < _NEAR]
            slab = max(slabs, key=lambda each: each.footprint.area, default=None)
            bottom, upper = (slab.bottom, slab.top) if slab else (level - SLAB, level)
            yield _Patch("slab edge", 0, bottom, self._width, upper)
        for slab in near:  # of a flat roof behind a parapet
            along = self.front.seen(shapely.get_coordinates(slab.footprint))[0]
            if self.levels[-2] + 2 * _NEAR < slab.bottom < top - SLAB:
                ends = along.min() - _THICKEST_WALL, along.max() + _THICKEST_WALL
                yield _Patch("slab edge", ends[0], slab.bottom, ends[1], slab.top)
        yield _Patch("wall head", 0, top - SLAB, self._width, top)

    def _areas(self, patches: Iterable[_Patch], top: float) -> Iterator[Area]:
        """Cut to the façade, and in order."""
        foot = self.levels[0]
        for patch in sorted(patches, key=lambda each: (round(each.bottom), each.left)):
            left, right = mm(max(patch.left, 0)), mm(min(patch.right, self._width))
            low, high = mm(max(patch.bottom - foot, 0)), mm(min(patch.top, top) - foot)
            if left < right and low < high:
                x, y, width, height = (each / 1000 for each in (left, low, right - left, high - low))
                yield Area(name=patch.name, x=x, y=y, width=width, height=height)
