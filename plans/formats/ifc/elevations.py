"""The heights of a model's walls, openings and slabs."""

import numpy as np

from plans.formats.ifc.openings import place_of
from plans.formats.ifc.parsing import parse
from plans.formats.ifc.reader import start_reading, undamaged
from plans.formats.ifc.shapes import normals
from plans.model.elevations import Elevations, Upright

_LEVEL = 0.99  # of the largest face's normal


def read_elevations(data: bytes, source: str) -> Elevations:
    with undamaged(source):
        context = start_reading(parse(data, source)[0])[0]
        model, shapes, datum = context.model, context.shapes, context.levels.datum
        openings, slabs = [], []
        for noun, element in ((kind, each) for kind in ("window", "door") for each in model.by_type(f"Ifc{kind}")):
            if place := place_of(context, element):
                openings.append(Upright(noun, place[0].outline, place[1].bottom - datum, place[1].top - datum))
        for slab in model.by_type("IfcSlab"):
            if (body := shapes.body(slab)) and _is_level(shapes.triangles(slab)):
                slabs.append(Upright("slab edge", body.footprint, body.bottom - datum, body.top - datum))
        walls = [shapes.triangles(each) for kind in ("IfcWall", "IfcCurtainWall") for each in model.by_type(kind)]
        return Elevations(openings, slabs, np.concatenate(walls) - (0, 0, datum) if walls else None)


def _is_level(triangles: np.ndarray) -> bool:
    faces = normals(triangles)
    areas = np.linalg.norm(faces, axis=1)
    return bool(len(faces) and abs(faces[areas.argmax(), 2]) >= _LEVEL * areas.max())
