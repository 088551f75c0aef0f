"""What an entity says of itself and what it is related to, in the same way for IFC2X3 and IFC4."""

from collections.abc import Callable
from typing import Any, TypeAlias

Entity: TypeAlias = Any
Model: TypeAlias = Any

NATIVE_SET = "PlanImprover"  # the property set that holds what IFC has no place for, and marks a native element


def type_of(element: Entity) -> Entity | None:
    relations = (*getattr(element, "IsTypedBy", ()), *element.IsDefinedBy)
    return next((each.RelatingType for each in relations if each.is_a("IfcRelDefinesByType")), None)


def enum_value(element: Entity, attribute: str) -> str:
    """Read an enumeration from the element, or else from its type. The result is blank where neither defines it."""
    values = (getattr(each, attribute, None) for each in (element, type_of(element)))
    return next((str(value) for value in values if value not in (None, "NOTDEFINED", "USERDEFINED")), "")


def names_of(element: Entity) -> list[str]:
    kind = type_of(element)
    names = (element.Name, element.ObjectType, kind and kind.Name, element.Description)
    return [name for name in names if isinstance(name, str) and name.strip()]


def properties(element: Entity, set_name: str) -> dict[str, Any]:
    """The single values of one property set. The element's own replace those of its type."""
    sets = list(getattr(type_of(element), "HasPropertySets", None) or ())
    sets += [each.RelatingPropertyDefinition for each in element.IsDefinedBy if each.is_a("IfcRelDefinesByProperties")]
    return {
        each.Name: each.NominalValue.wrappedValue
        for group in sets
        if getattr(group, "Name", None) == set_name
        for each in getattr(group, "HasProperties", None) or ()
        if getattr(each, "NominalValue", None) is not None
    }


def native_properties(element: Entity) -> dict[str, Any]:
    """Return the values that this program stored on an element. A foreign element has none."""
    return properties(element, NATIVE_SET)


def is_native(element: Entity) -> bool:
    return bool(native_properties(element))


def flag(values: dict[str, Any], name: str) -> bool | None:
    return value if isinstance(value := values.get(name), bool) else None


def number(values: dict[str, Any], name: str) -> float | None:
    return float(value) if isinstance(value := values.get(name), int | float) else None


def parts_of(element: Entity) -> list[Entity]:
    return [part for relation in element.IsDecomposedBy for part in relation.RelatedObjects or ()]


def whole_of(element: Entity) -> Entity | None:
    return next((relation.RelatingObject for relation in element.Decomposes), None)


def storey_of(element: Entity) -> Entity | None:
    """Find the storey that the file puts an element in, through any spaces and assemblies between."""
    seen = set()
    while element and not element.is_a("IfcBuildingStorey"):
        if element.id() in seen:
            return None
        seen.add(element.id())
        holders = [relation.RelatingStructure for relation in getattr(element, "ContainedInStructure", ())]
        element = holders[0] if holders else whole_of(element) or host_of(element)
    return element


def host_of(opening: Entity) -> Entity | None:
    return next((relation.RelatingBuildingElement for relation in getattr(opening, "VoidsElements", ())), None)


def is_any(element: Entity, *kinds: str) -> bool:
    return any(element.is_a(kind) for kind in kinds)


def property_name(field: str) -> str:
    """The name under which this program's own property set holds a field of the model."""
    return field.title().replace("_", "")


def stored_traits(stored: dict[str, Any], read: Callable[..., dict[str, Any]]) -> dict[str, Any]:
    """The traits of a native door or room. `read` is `read_door_traits` or `read_room_traits`."""
    return read(lambda name: flag(stored, property_name(name)), lambda name: number(stored, property_name(name)))
