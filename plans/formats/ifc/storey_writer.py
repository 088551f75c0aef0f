"""One floor as a storey. A plan has no heights, so ordinary ones are given."""

import math
from typing import Any

import numpy as np
import shapely
from shapely import Polygon, affinity

from plans.formats.ifc.builder import MAX_LABEL_LENGTH, Builder
from plans.formats.ifc.cuts import OVERCUT
from plans.formats.ifc.entities import Entity
from plans.formats.ifc.leaves import leaf_properties
from plans.formats.ifc.properties import property_name
from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnFloor, DrawnRoom, DrawnWall
from plans.model.parts import Door, Fixture, Opening, Window, Zone, door_traits, rectangle, room_traits
from plans.tracing.cleaning import closed

SLAB = 0.2  # m thick
_DOOR_HEIGHT = 2.1  # m
_SILL, _WINDOW_HEIGHT = 0.9, 1.2  # m
_PANEL = 0.04  # m thick, for a leaf or a pane
_FLUSH = 0.01  # m high, for what is level with the floor
_PERIMETER_TOLERANCE = 0.01  # m
_EXTERNAL_SHARE = 0.2  # of an outline's length that must lie on the building's perimeter
_SMALLEST_CUT = 1e-4  # m²
_ARC_POINTS = 10
_CRACK = 0.05  # m; a narrower gap between outlines is closed
_OUTLINE_TOLERANCE = 0.002  # m


class StoreyWriter:
    def __init__(self, builder: Builder, building: Entity, floor: DrawnFloor, height: float) -> None:
        self._builder = builder
        self._floor = floor
        self._height = height
        placement = builder.placement(building, (0, 0, floor.elevation))
        self.storey = builder.product(
            "IfcBuildingStorey", floor.name, placement, CompositionType="ELEMENT", Elevation=float(floor.elevation)
        )
        builder.mark_native(self.storey)
        builder.aggregate(building, self.storey)
        self._glass = builder.style("glass", (0.6, 0.8, 0.9), transparency=0.6)
        self._wood = builder.style("door", (0.6, 0.45, 0.3))
        inside = [wall.outline for wall in floor.walls] + [r.outline for r in floor.rooms if r.type != "balcony"]
        self._perimeter = shapely.MultiLineString([part.exterior for part in _merged(inside)]).buffer(
            _PERIMETER_TOLERANCE
        )
        self._walls: list[tuple[Polygon, Entity]] = []

    def write(self) -> None:
        floor = self._floor
        spaces = {room.name: self._space(room) for room in floor.rooms}
        for part in _merged([wall.outline for wall in floor.walls] + [room.outline for room in floor.rooms]):
            slab = self._extrusion("IfcSlab", "floor", Polygon(part.exterior), SLAB, -SLAB, PredefinedType="FLOOR")
            self._builder.mark_native(slab)
        for wall in floor.walls:
            self._wall(wall)
        for door in floor.doors:
            self._door(door)
        for window in floor.windows:
            self._window(window)
        for fixture in floor.fixtures:
            self._fixture(fixture)
        for zone in floor.zones:
            self._zone(zone, spaces.get(zone.room))

    def _extrusion(
        self, kind: str, name: str, outline: Polygon, height: float, base: float = 0.0, **more: Any
    ) -> Entity:
        """Add an upright element, placed at its first corner so that a CAD tool turns it about its own point."""
        builder = self._builder
        x, y = outline.exterior.coords[0]
        body = builder.prism(affinity.translate(outline, -x, -y), height)
        element = builder.product(kind, name, builder.placement(self.storey, (x, y, base)), [body], **more)
        if element.is_a("IfcElement"):
            builder.contain(self.storey, element)
        else:
            builder.aggregate(self.storey, element)
        return element

    def _space(self, room: DrawnRoom) -> Entity:
        builder = self._builder
        outdoors = room.type == "balcony"
        space = self._extrusion(
            "IfcSpace", room.name, room.outline, self._height, LongName=room.name[:MAX_LABEL_LENGTH]
        )
        space.CompositionType = "ELEMENT"
        space.PredefinedType = "EXTERNAL" if outdoors else "INTERNAL"
        traits = {property_name(name): value for name, value in room_traits(room).items()}
        builder.mark_native(space, Type=room.type, **traits)
        builder.add_property_set(space, "Pset_SpaceCommon", {"IsExternal": outdoors})
        area = builder.new("IfcQuantityArea", Name="NetFloorArea", AreaValue=round(room.outline.area, 3))
        quantities = builder.rooted("IfcElementQuantity", Name="Qto_SpaceBaseQuantities", Quantities=[area])
        builder.rooted("IfcRelDefinesByProperties", RelatedObjects=[space], RelatingPropertyDefinition=quantities)
        return space

    def _wall(self, wall: DrawnWall) -> Entity:
        kind = "Column" if wall.column else "Wall"
        element = self._extrusion(f"Ifc{kind}", kind.lower(), wall.outline, self._height)
        external = not wall.party and self._is_external(wall.outline)
        self._builder.add_property_set(
            element, f"Pset_{kind}Common", {"LoadBearing": wall.bearing, "IsExternal": external}
        )
        self._builder.mark_native(element, Party=wall.party, Locked=wall.locked)
        self._walls.append((wall.outline, element))
        return element

    def _is_external(self, outline: Polygon) -> bool:
        return outline.exterior.intersection(self._perimeter).length > _EXTERNAL_SHARE * outline.exterior.length

    def _opening(self, gap: Opening, base: float, height: float, **stored: Any) -> Entity:
        """An IFC opening cuts one wall, so where a gap crosses several the others get a continuation."""
        builder = self._builder
        outline = gap.outline
        shares = [(part.intersection(outline).area, wall) for part, wall in self._walls if part.intersects(outline)]
        hosts = [wall for area, wall in sorted(shares, key=lambda share: -share[0]) if area > _SMALLEST_CUT]
        openings: list[Entity] = []
        for host in hosts or [self._wall(DrawnWall(outline=outline))]:
            corner = host.ObjectPlacement.RelativePlacement.Location.Coordinates
            placement = builder.placement(host, np.subtract((*gap.centre, base), corner).tolist(), gap.along)
            body = builder.prism(rectangle((0, 0), (1, 0), gap.width, gap.depth + 2 * OVERCUT), height)
            opening = builder.product("IfcOpeningElement", "opening", placement, [body], PredefinedType="OPENING")
            builder.rooted("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening)
            if openings:
                builder.mark_native(opening, Continuation=True)
            else:
                builder.mark_native(opening, Depth=float(gap.depth), **stored)
            openings.append(opening)
        return openings[0]

    def _filling(self, kind: str, opening: Entity, gap: Opening, height: float, turned: bool = False) -> Entity:
        """Add a door or a window, with its origin at its left jamb on the face that it opens away from."""
        builder = self._builder
        sign = -1 if turned else 1
        placement = builder.placement(opening, (-sign * gap.width / 2, -sign * gap.depth / 2, 0), (sign, 0))
        panel = rectangle((gap.width / 2, gap.depth / 2), (1, 0), gap.width, _PANEL)
        body = builder.prism(panel, height, style=self._wood if kind == "Door" else self._glass)
        size = {"OverallWidth": float(gap.width), "OverallHeight": height, "PredefinedType": kind.upper()}
        element = builder.product(f"Ifc{kind}", kind.lower(), placement, [body], **size)
        builder.rooted("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=element)
        builder.add_property_set(element, f"Pset_{kind}Common", {"IsExternal": self._is_external(gap.outline)})
        builder.contain(self.storey, element)
        return element

    def _door(self, door: Door) -> None:
        flags = {property_name(name): value for name, value in door_traits(door).items()}
        opening = self._opening(door, 0.0, _DOOR_HEIGHT, **(flags if door.leaf == "none" else {}))
        if door.leaf != "none":
            (x, y), stored = leaf_properties(door)
            element = self._filling("Door", opening, door, _DOOR_HEIGHT, turned=np.dot((y, -x), door.along) < 0)
            element.OperationType = stored["Operation"]
            self._builder.mark_native(element, Width=float(door.width), **flags, **stored)
            self._door_type(element, door)
            if door.leaf == "swing":
                element.Representation.Representations += (self._swing(door, stored["Operation"].endswith("RIGHT")),)

    def _door_type(self, element: Entity, door: Door) -> None:
        """State a known clear width and threshold as the standard does, by the lining and the leaf of a type."""
        if door.stated_clear_width is None and door.threshold is None:
            return
        builder = self._builder
        threshold = None if door.threshold is None else float(door.threshold)
        lining = builder.rooted("IfcDoorLiningProperties", Name="lining", ThresholdThickness=threshold)
        swings = door.leaf == "swing"
        leaf = _PANEL
        if door.stated_clear_width is not None:
            lost = max(door.width - door.stated_clear_width, 0.0)
            leaf = min(_PANEL, lost) if swings else _PANEL
            lining.LiningThickness = (lost - leaf if swings else lost) / 2
        panel = builder.rooted(
            "IfcDoorPanelProperties",
            Name="leaf",
            PanelDepth=leaf or None,
            PanelOperation="SWINGING" if swings else "SLIDING",
            PanelWidth=1.0,
            PanelPosition="MIDDLE",
        )
        traits = {"PredefinedType": "DOOR", "OperationType": element.OperationType, "ParameterTakesPrecedence": False}
        kind = builder.rooted("IfcDoorType", Name="door", HasPropertySets=[lining, panel], **traits)
        builder.rooted("IfcRelDefinesByType", RelatedObjects=[element], RelatingType=kind)
        # The standard wants these on the type alone, where there is one.
        element.PredefinedType = element.OperationType = None

    def _swing(self, door: Door, right: bool) -> Entity:
        """The open leaf and its arc, for plan views."""
        hinge, reach = (door.width, -door.width) if right else (0.0, door.width)
        angles = np.linspace(math.pi / 2, 0, _ARC_POINTS).tolist()
        arc = [(hinge + reach * math.cos(angle), door.depth + door.width * math.sin(angle)) for angle in angles]
        return self._builder.shape("FootPrint", "Curve2D", [self._builder.polyline([(hinge, door.depth), *arc])])

    def _window(self, window: Window) -> None:
        opening = self._opening(window, _SILL, _WINDOW_HEIGHT)
        self._builder.mark_native(self._filling("Window", opening, window, _WINDOW_HEIGHT))

    def _fixture(self, fixture: Fixture) -> None:
        height = _FLUSH if fixture.level_access else fixture.traits.height
        labels: dict[str, Any] = {"PredefinedType": fixture.traits.ifc_type, "ObjectType": fixture.type}
        element = self._extrusion(fixture.traits.ifc_class, fixture.type, fixture.outline, height, **labels)
        facing = None if fixture.facing is None else float(fixture.facing)
        self._builder.mark_native(
            element, Type=fixture.type, Facing=facing, LevelAccess=fixture.level_access, Locked=fixture.locked
        )

    def _zone(self, zone: Zone, space: Entity | None) -> None:
        element = self._extrusion("IfcSpatialZone", zone.name, zone.outline, _FLUSH)
        self._builder.mark_native(element, Space=space and space.GlobalId)


def _merged(outlines: list[Polygon]) -> list[Polygon]:
    return polygons_of(
        closed(shapely.union_all([shapely.make_valid(each) for each in outlines]), _CRACK).simplify(_OUTLINE_TOLERANCE)
    )
