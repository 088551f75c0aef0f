"""Walls that are built of several elements side by side. A door or a window goes through all of them."""

from dataclasses import replace

import shapely

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import opening_of
from plans.formats.ifc.levels import HEAD_HEIGHT, Level
from plans.formats.ifc.properties import is_native
from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnWall
from plans.tracing.cleaning import closed, opened

_WIDEST_CAVITY = 0.25  # m
_SLIVER = 0.005  # m
_MIDDLE_SHARE = 0.6  # of an opening's width, which keeps clear of the walls at its jambs
_THINNEST_BLOCKING = 0.07  # m; a thinner layer is a finish, which programs often leave uncut


def join_layers(context: ReadContext) -> None:
    for level in context.levels.all:
        if not any(map(is_native, level.storeys)):
            _fill_cavities(level)
            _doubt_uncut_layers(context, level)


def _fill_cavities(level: Level) -> None:
    """An opening is as deep as the unbroken masonry that it stands in, so a cavity would stop it halfway."""
    masonry = shapely.union_all([wall.outline for wall in level.walls if not wall.column])
    probes = shapely.union_all(
        [
            replace(each, width=_MIDDLE_SHARE * each.width, depth=each.depth + 2 * _WIDEST_CAVITY).outline
            for each in (*level.doors, *level.windows)
        ]
    )
    cavities = polygons_of(opened(closed(masonry, _WIDEST_CAVITY).difference(masonry), _SLIVER))
    level.walls += [DrawnWall(outline=cavity) for cavity in cavities if cavity.intersects(probes)]


def _doubt_uncut_layers(context: ReadContext, level: Level) -> None:
    """A wall that runs unbroken right behind a door may have been built to close it."""
    if not any(opening_of(door) for door in context.elements("IfcDoor")):
        return
    for wall in context.elements("IfcWall"):
        body = None if wall.HasOpenings or wall.Decomposes else context.shapes.prism(wall)
        if body is None or body.bottom > level.height + HEAD_HEIGHT / 2 or body.top < level.height + HEAD_HEIGHT / 2:
            continue
        for door in level.doors:
            probe = replace(door, width=_MIDDLE_SHARE * door.width, depth=door.depth + 2 * _WIDEST_CAVITY)
            lines = (replace(probe, width=_SLIVER), probe)
            if all(each.outline.intersection(body.footprint).area > _THINNEST_BLOCKING * each.width for each in lines):
                sentence = "Took {} through a layer of wall that has no opening. If it is walled up, delete the door."
                context.notes.add_doubt("door", sentence, door.outline, level.name)
