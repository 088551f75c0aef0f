"""The entities that an IFC4 file is put together from. Lengths are metres."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import shapely
from shapely import Polygon

from plans.formats.ifc.entities import Entity
from plans.formats.ifc.properties import NATIVE_SET
from plans.geometry.faces import rings_of
from plans.model.parts import Point

_FORMAT = 1  # the version of the native property set
_VALUE_TYPES = ((bool, "IfcBoolean"), (int, "IfcInteger"), (float, "IfcReal"), (str, "IfcLabel"))
_UNITS = {"LENGTHUNIT": "METRE", "AREAUNIT": "SQUARE_METRE", "VOLUMEUNIT": "CUBIC_METRE", "PLANEANGLEUNIT": "RADIAN"}
MAX_LABEL_LENGTH = 255


class Builder:
    def __init__(self, name: str, north: Point | None) -> None:
        self.model = ifcopenshell.file(schema="IFC4")
        self.new = self.model.create_entity
        self._parts: dict[Entity, list[Entity]] = defaultdict(list)
        self._contents: dict[Entity, list[Entity]] = defaultdict(list)
        world = self.new(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-6,
            WorldCoordinateSystem=self.axes(),
            TrueNorth=north and self.direction(*north),
        )
        self._contexts = {
            identifier: self.new(
                "IfcGeometricRepresentationSubContext", identifier, "Model", ParentContext=world, TargetView=view
            )
            for identifier, view in (("Body", "MODEL_VIEW"), ("Axis", "GRAPH_VIEW"), ("FootPrint", "PLAN_VIEW"))
        }
        units = self.new("IfcUnitAssignment", [self.new("IfcSIUnit", UnitType=t, Name=n) for t, n in _UNITS.items()])
        self.project = self.rooted("IfcProject", Name=name, RepresentationContexts=[world], UnitsInContext=units)

    def rooted(self, kind: str, **attributes: Any) -> Entity:
        """Create an entity that descends from IfcRoot, and so needs a GlobalId."""
        return self.new(kind, GlobalId=ifcopenshell.guid.new(), **attributes)

    def product(self, kind: str, name: str, placement: Entity, shapes: Sequence[Entity] = (), **more: Any) -> Entity:
        shape = self.new("IfcProductDefinitionShape", Representations=shapes) if shapes else None
        return self.rooted(kind, Name=name[:MAX_LABEL_LENGTH], ObjectPlacement=placement, Representation=shape, **more)

    def direction(self, *ratios: float) -> Entity:
        return self.new("IfcDirection", [float(each) for each in ratios])

    def point(self, *coordinates: float) -> Entity:
        return self.new("IfcCartesianPoint", [float(each) for each in coordinates])

    def axes(self, origin: Sequence[float] = (0, 0, 0), x: Point = (1, 0), z: Sequence[float] = (0, 0, 1)) -> Entity:
        return self.new("IfcAxis2Placement3D", self.point(*origin), self.direction(*z), self.direction(*x, 0))

    def placement(self, parent: Entity | None, origin: Sequence[float] = (0, 0, 0), x: Point = (1, 0)) -> Entity:
        return self.new("IfcLocalPlacement", parent and parent.ObjectPlacement, self.axes(origin, x))

    def polyline(self, points: Sequence[Sequence[float]], closed: bool = False) -> Entity:
        corners = [self.point(*point) for point in points]
        if closed:
            corners += corners[:1]
        return self.new("IfcPolyline", corners)

    def shape(self, identifier: str, kind: str, items: Sequence[Entity]) -> Entity:
        return self.new("IfcShapeRepresentation", self._contexts[identifier], identifier, kind, items)

    def prism(self, outline: Polygon, height: float, axes: Entity | None = None, style: Entity | None = None) -> Entity:
        """Make a body by extruding the outline along the z axis of `axes`."""
        rings = rings_of(shapely.orient_polygons(shapely.remove_repeated_points(outline)))
        shell, *holes = (self.polyline(ring, closed=True) for ring in rings)
        if holes:
            profile = self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, shell, holes)
        else:
            profile = self.new("IfcArbitraryClosedProfileDef", "AREA", None, shell)
        solid = self.new("IfcExtrudedAreaSolid", profile, axes or self.axes(), self.direction(0, 0, 1), float(height))
        if style:
            self.new("IfcStyledItem", solid, [style])
        return self.shape("Body", "SweptSolid", [solid])

    def style(self, name: str, colour: tuple[float, float, float], transparency: float = 0.0) -> Entity:
        shading = self.new("IfcSurfaceStyleShading", self.new("IfcColourRgb", None, *colour), transparency)
        return self.new("IfcSurfaceStyle", name, "BOTH", [shading])

    def add_property_set(self, element: Entity, set_name: str, values: Mapping[str, Any]) -> None:
        """Attach a property set to the element. Values of None are left out."""
        known = [self._property(name, value) for name, value in values.items() if value is not None]
        if known:
            group = self.rooted("IfcPropertySet", Name=set_name, HasProperties=known)
            self.rooted("IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=group)

    def mark_native(self, element: Entity, **values: Any) -> None:
        self.add_property_set(element, NATIVE_SET, {"Format": _FORMAT, **values})

    def aggregate(self, whole: Entity, part: Entity) -> None:
        self._parts[whole].append(part)

    def contain(self, storey: Entity, element: Entity) -> None:
        self._contents[storey].append(element)

    def finished(self) -> bytes:
        for whole, parts in self._parts.items():
            self.rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
        for storey, elements in self._contents.items():
            self.rooted("IfcRelContainedInSpatialStructure", RelatingStructure=storey, RelatedElements=elements)
        self.model.header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        self.model.header.file_name.originating_system = "plan-improver"
        return str(self.model.to_string()).encode()

    def _property(self, name: str, value: Any) -> Entity:
        python_type, ifc_type = next((python, ifc) for python, ifc in _VALUE_TYPES if isinstance(value, python))
        return self.new("IfcPropertySingleValue", Name=name, NominalValue=self.new(ifc_type, python_type(value)))
