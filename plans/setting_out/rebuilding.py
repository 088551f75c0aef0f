"""Finds masonry that is in the same place before and after, and must still come down and be built anew."""

from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import DrawnFloor
from plans.pictures.changes import CORE_MARGIN, NOISE, WIDEST_CORE, Changes, changes_between
from plans.pictures.geometry import covered_by, grown, polygons, valid_area, without_slivers
from plans.pictures.masonry import section_of
from plans.setting_out.rectangles import SHORTEST_RUN, Rectangle, is_scrap, straight_runs

_LEAST_SHIFT = 0.006  # m: a search may move a wall by a centimetre, which a picture overlooks
_ALONGSIDE = 0.5  # the share of a strip's length along which a wall must remain, to count as made thinner


def works_between(before: DrawnFloor, after: DrawnFloor) -> Changes:
    """The changes as a builder meets them. No one shaves a partition, or keeps a scrap of one to build round."""
    changes = changes_between(before, after, _LEAST_SHIFT)
    if changes.taken_down.is_empty:
        return changes
    masonry = section_of(after).masonry
    standing = without_slivers(masonry.difference(changes.built), NOISE)
    doorways = covered_by(replace(door, depth=door.depth + 2 * WIDEST_CORE) for door in changes.new_doors)
    strips = straight_runs(changes.taken_down.difference(doorways))
    cores = shapely.union_all([core for run in strips for core in _cores_beside(run, standing)])
    built = changes.built.union(cores)
    left = polygons(without_slivers(standing.difference(cores), NOISE))
    scraps = [part for part in left if is_scrap(part) and part.dwithin(built, NOISE)]
    anew = grown(shapely.union_all([cores, *scraps]), CORE_MARGIN).intersection(masonry)
    built = valid_area(built.union(anew))
    shared = without_slivers(built.intersection(section_of(before).masonry), NOISE)
    return replace(changes, built=built, taken_down=valid_area(changes.taken_down.union(grown(shared, CORE_MARGIN))))


def _cores_beside(strip: Rectangle, standing: BaseGeometry) -> Iterator[BaseGeometry]:
    """What would be left of a partition, along a strip that is taken off its face."""
    if strip.length < SHORTEST_RUN:
        return
    local = strip.frame.to_local(standing)
    for face, way in ((0.0, -1), (strip.depth, 1)):
        near, far = (LineString([(0, face + way * y), (strip.length, face + way * y)]) for y in (NOISE, WIDEST_CORE))
        if local.intersection(near).length - local.intersection(far).length > _ALONGSIDE * strip.length:
            across = LineString([(strip.length / 2, face), (strip.length / 2, face + way * WIDEST_CORE)])
            band = shapely.box(0, face, strip.length, face + way * local.intersection(across).length)
            yield strip.frame.to_drawing(valid_area(local.intersection(band))) if band.area else band
