"""The heights of a model's walls, openings and slabs."""

import numpy as np

from plans.formats.ifc.cuts import locate_opening
from plans.formats.ifc.footprints import normals
from plans.formats.ifc.parsing import parse
from plans.formats.ifc.reader import reporting_damage, start_reading
from plans.model.elevations import Elevations, Upright

_LEVEL_COSINE = 0.99  # between the vertical and the normal of a slab's largest face


def read_elevations(data: bytes, source: str) -> Elevations:
    with reporting_damage(source):
        model, _ = parse(data, source)
        context, _, _ = start_reading(model)
        shapes = context.shapes
        datum = context.levels.datum
        openings, slabs = [], []
        for noun in ("window", "door"):
            for element in context.elements(f"Ifc{noun}"):
                if place := locate_opening(context, element):
                    openings.append(Upright(noun, place.gap.outline, place.body.bottom - datum, place.body.top - datum))
        for slab in context.elements("IfcSlab"):
            if (body := shapes.body(slab)) and _is_level(shapes.triangles(slab)):
                slabs.append(Upright("slab edge", body.footprint, body.bottom - datum, body.top - datum))
        walls = [shapes.triangles(each) for kind in ("IfcWall", "IfcCurtainWall") for each in context.elements(kind)]
        return Elevations(openings, slabs, np.concatenate(walls) - (0, 0, datum) if walls else None)


def _is_level(triangles: np.ndarray) -> bool:
    faces = normals(triangles)
    areas = np.linalg.norm(faces, axis=1)
    return bool(len(faces) and abs(faces[areas.argmax(), 2]) >= _LEVEL_COSINE * areas.max())
