"""All else that is built and stands between a floor and head height: railings, cladding, posts, radiators, roofs."""

from collections import defaultdict
from collections.abc import Container, Iterator
from typing import Literal

from shapely.geometry.base import BaseGeometry

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, class_of, enum_value, is_any, names_of, parts_of, whole_of
from plans.formats.ifc.fixtures import is_sanitary
from plans.formats.ifc.floors import is_flooring
from plans.formats.ifc.footprints import hull_body
from plans.formats.ifc.levels import HEAD_HEIGHT, STEP, Level
from plans.formats.ifc.properties import is_native
from plans.formats.ifc.sections import section
from plans.formats.ifc.shapes import body_representation
from plans.formats.ifc.walls import is_wall_proxy
from plans.importing.words import has_keyword

Role = Literal["lining", "railing", "frame", "equipment", "unknown", "platform", "roof"]
Parts = dict[Role, list[BaseGeometry]]

_READ_WHOLE = ("IfcWall", "IfcColumn", "IfcChimney", "IfcCurtainWall", "IfcDoor", "IfcWindow")
_CLIMBED = ("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight")
_FRAMING = ("IfcMember", "IfcBeam", "IfcPlate", "IfcFooting", "IfcPile", "IfcBuildingElementPart", "IfcFlowSegment")
_UNCLASSED = ("IfcBuildingElementProxy", "IfcBuildingElement", "IfcBuiltElement", "IfcElementAssembly")
_EQUIPMENT = ("IfcSpaceHeater", "IfcBoiler", "IfcTank", "IfcUnitaryEquipment", "IfcElectricAppliance")
_BUILT_IN = "built_in builtin fitted einbau* encastre* placard empotrad* incasso inbouw* встроен* 造作"
_LOOSE = (
    "sofa couch armchair chair* stool table desk rug carpet plant tree lamp tv person people car canape fauteuil "
    "chaise tapis plante voiture *stuhl sessel *tisch teppich pflanze baum auto silla sillon mesa alfombra divano "
    "sedia tavolo tappeto stoel tafel диван стул стол кресло 沙发 椅 桌 ソファ テーブル "
    "clearance turning bewegungsflache"
)
_LARGEST_CARCASS = 1.5  # m²; a cupboard is often modelled hollow, with no top
_HIGHEST_SKIRTING = 0.2  # m


def standing_parts(context: ReadContext, already_read: Container[Entity]) -> dict[Level, Parts]:
    """Gather the floor that each such element takes up."""
    found: dict[Level, Parts] = {level: defaultdict(list) for level in context.levels.all}
    for element in context.elements("IfcElement"):
        if element in already_read or is_native(element) or (parts_of(element) and not body_representation(element)):
            continue
        if role := _role(element):
            for level, area in _sections(context, element, role):
                found[level][role].append(area)
        elif element.is_a("IfcFurnishingElement") or element.is_a() in _UNCLASSED:
            context.notes.add("other object", "Left out {}, such as loose furniture.")
    return found


def _role(element: Entity) -> Role | None:
    kind, whole = enum_value(element, "PredefinedType"), whole_of(element)
    if is_any(element, *_READ_WHOLE, *_CLIMBED) or is_wall_proxy(element) or (whole and is_any(whole, *_READ_WHOLE)):
        return None
    if element.is_a("IfcRailing"):
        return "railing"
    if whole and is_any(whole, *_CLIMBED):
        return None
    if element.is_a("IfcRoof") or kind in ("ROOF", "ROOFING", "CEILING") or (whole and whole.is_a("IfcRoof")):
        return "roof"
    if is_flooring(element):
        return "platform"
    if element.is_a("IfcCovering"):
        return None if kind in ("SKIRTINGBOARD", "MOLDING") else "lining"
    if is_any(element, *_FRAMING):
        return "frame"
    names = names_of(element)
    if class_of(element) in _EQUIPMENT or any(has_keyword(name, _BUILT_IN) for name in names):
        return "equipment"
    if kind.startswith("PROVISIONFOR") or any(has_keyword(name, _LOOSE) for name in names):
        return None
    return "unknown" if element.is_a() in _UNCLASSED or is_sanitary(element) else None


def _sections(context: ReadContext, element: Entity, role: Role) -> Iterator[tuple[Level, BaseGeometry]]:
    shapes = context.shapes
    prism = shapes.prism(element)
    triangles = shapes.triangles(element, rough=True) if prism is None or role == "roof" else None
    body = prism or (triangles is not None and hull_body(triangles)) or shapes.body(element)
    if not body and role in ("railing", "unknown") and body_representation(element):
        context.notes.add_shapeless("railing" if role == "railing" else "object")
    if not body or (role == "lining" and body.top - body.bottom < _HIGHEST_SKIRTING):
        return
    for level in context.levels.crossed(element, body):
        floor = level.floor_at(body.footprint)
        if triangles is None or not len(triangles):
            yield level, body.footprint
        else:
            area = section(triangles, floor + STEP, floor + HEAD_HEIGHT)
            is_carcass = role in ("equipment", "unknown") and area.convex_hull.area < _LARGEST_CARCASS
            yield level, area.convex_hull if is_carcass else area
