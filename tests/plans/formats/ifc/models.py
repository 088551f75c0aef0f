"""Small IFC models as other programs write them. They share no code with the writer."""

import math

import ifcopenshell
import ifcopenshell.guid

from plans.formats.ifc import read_ifc
from plans.importing.survey import Hints


def read(data):
    return read_ifc(data, "home.ifc", Hints())


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Model:
    """Lengths are given in metres, and written in `unit`."""

    def __init__(self, schema="IFC4", unit="m", north=None):
        self.file = ifcopenshell.file(schema=schema)
        self.new, self.scale = self.file.create_entity, {"m": 1.0, "mm": 0.001, "ft": 0.3048}[unit]
        length = self.new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if unit == "mm" else None, "METRE")
        if unit == "ft":
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", 0.3048), length)
            exponents = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.new("IfcConversionBasedUnit", exponents, "LENGTHUNIT", "FOOT", factor)
        north = north and self.new("IfcDirection", north)
        self.context = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes(), north)
        units = self.new("IfcUnitAssignment", [length])
        self.rooted("IfcProject", RepresentationContexts=[self.context], UnitsInContext=units)
        self.ground = self.storey("Ground", 0)

    def rooted(self, kind, **attributes):
        return self.new(kind, GlobalId=ifcopenshell.guid.new(), **attributes)

    def point(self, coordinates):
        return self.new("IfcCartesianPoint", [each / self.scale for each in coordinates])

    def axes(self, at=(0, 0, 0), turn=0):
        x = math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0.0
        up = self.new("IfcDirection", (0.0, 0.0, 1.0))
        return self.new("IfcAxis2Placement3D", self.point(at), up, self.new("IfcDirection", x))

    def storey(self, name, elevation):
        placement = self.new("IfcLocalPlacement", None, self.axes((0, 0, elevation)))
        return self.rooted("IfcBuildingStorey", Name=name, ObjectPlacement=placement, Elevation=elevation / self.scale)

    def ring(self, corners):
        points = [self.point(corner) for corner in corners]
        return self.new("IfcPolyline", points + points[:1])

    def prism(self, corners, bottom=0.0, top=2.5):
        profile = self.new("IfcArbitraryClosedProfileDef", "AREA", None, self.ring(corners))
        up = self.new("IfcDirection", (0.0, 0.0, 1.0))
        return self.new("IfcExtrudedAreaSolid", profile, self.axes((0, 0, bottom)), up, (top - bottom) / self.scale)

    def add(self, kind, *items, at=(0, 0, 0), turn=0, within=None, shape=("Body", "SweptSolid"), **attributes):
        element = self.rooted(kind, **attributes)
        element.ObjectPlacement = self.new("IfcLocalPlacement", None, self.axes(at, turn))
        if items:
            shapes = [self.new("IfcShapeRepresentation", self.context, *shape, items)]
            element.Representation = self.new("IfcProductDefinitionShape", Representations=shapes)
        within = within or self.ground
        if kind == "IfcSpace" or within.is_a("IfcElement"):
            self.rooted("IfcRelAggregates", RelatingObject=within, RelatedObjects=[element])
        elif kind != "IfcOpeningElement":
            self.rooted("IfcRelContainedInSpatialStructure", RelatingStructure=within, RelatedElements=[element])
        return element

    def block(self, kind, bounds, bottom=0.0, top=2.5, **more):
        return self.add(kind, self.prism(box(*bounds), bottom, top), **more)

    def mesh(self, side_view, y0, y1):
        """A solid of polygonal faces, from its outline in x and z."""
        points = [(x / self.scale, y / self.scale, z / self.scale) for y in (y0, y1) for x, z in side_view]
        count = len(side_view)
        rings = [list(range(1, count + 1)), list(range(2 * count, count, -1))]
        rings += [[(k + 1) % count + 1, k + 1, count + k + 1, count + (k + 1) % count + 1] for k in range(count)]
        faces = [self.new("IfcIndexedPolygonalFace", ring) for ring in rings]
        return self.new("IfcPolygonalFaceSet", self.new("IfcCartesianPointList3D", points), True, faces)

    def property_set(self, name, values):
        """A number is a length, and a list is an enumerated value."""

        def member(key, value):
            if isinstance(value, list):
                return self.new("IfcPropertyEnumeratedValue", key, None, [self.new("IfcLabel", value[0])])
            if isinstance(value, float):
                value = self.new("IfcLengthMeasure", value / self.scale)
            elif isinstance(value, bool | str):
                value = self.new("IfcBoolean" if isinstance(value, bool) else "IfcLabel", value)
            return self.new("IfcPropertySingleValue", key, None, value)

        return self.rooted("IfcPropertySet", Name=name, HasProperties=[member(*each) for each in values.items()])

    def attach(self, element, group):
        self.rooted("IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=group)

    def describe(self, element, name, **values):
        self.attach(element, self.property_set(name, values))

    def opening(self, host, bounds, bottom=0.0, top=2.1, filling=None):
        opening = self.block("IfcOpeningElement", bounds, bottom, top)
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
        if filling:
            self.rooted("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=filling)
        return opening

    def door(self, host, bounds, operation="SINGLE_SWING_LEFT", turn=0, sets=None, solids=(), **attributes):
        door = self.add("IfcDoor", *solids, turn=turn, **attributes)
        kind = self.rooted("IfcDoorType" if self.file.schema == "IFC4" else "IfcDoorStyle", OperationType=operation)
        kind.HasPropertySets = sets
        self.rooted("IfcRelDefinesByType", RelatedObjects=[door], RelatingType=kind)
        self.opening(host, bounds, filling=door)
        return door

    def shell(self, top=2.5):
        """The south, north, west and east walls round a floor of 6 by 4 m."""
        sides = (-0.2, -0.2, 6.2, 0), (-0.2, 4, 6.2, 4.2), (-0.2, 0, 0, 4), (6, 0, 6.2, 4)
        return [self.block("IfcWall", bounds, top=top) for bounds in sides]

    def data(self):
        return self.file.to_string().encode()

    def survey(self):
        return read(self.data())

    def floor(self):
        (floor,) = self.survey().floors
        return floor


def cottage(name="Living room", **options):
    """One room, with its door in an opening that reaches far beyond the south wall."""
    model = Model(**options)
    model.walls = model.shell()
    model.room = model.block("IfcSpace", (0, 0, 6, 4), Name="101", LongName=name)
    model.door(model.walls[0], (1, -0.8, 1.9, 0.3))
    return model
