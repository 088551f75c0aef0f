"""What an entity says of itself and what it is related to, in the same way for IFC2X3 and IFC4."""

from typing import Any, TypeAlias

Entity: TypeAlias = Any
Model: TypeAlias = Any

_GENERAL_CLASSES = ("IfcFlowTerminal", "IfcEnergyConversionDevice", "IfcFlowStorageDevice")


def type_of(element: Entity) -> Entity | None:
    relations = (*getattr(element, "IsTypedBy", ()), *element.IsDefinedBy)
    return next((each.RelatingType for each in relations if each.is_a("IfcRelDefinesByType")), None)


def class_of(element: Entity) -> str:
    """IFC2X3 has few classes of equipment, and tells a radiator from a toilet by the class of its type."""
    kind = type_of(element) if element.is_a() in _GENERAL_CLASSES else None
    return str((kind or element).is_a()).removesuffix("Type")


def enum_value(element: Entity, attribute: str) -> str:
    """Read an enumeration from the element, or else from its type. The result is blank where neither defines it."""
    values = (getattr(each, attribute, None) for each in (element, type_of(element)))
    return next((str(value) for value in values if value not in (None, "NOTDEFINED", "USERDEFINED")), "")


def names_of(element: Entity) -> list[str]:
    kind = type_of(element)
    names = (
        element.Name,
        element.ObjectType,
        kind and kind.Name,
        element.Description,
        getattr(kind, "ElementType", None),
    )
    return [name for name in names if isinstance(name, str) and name.strip()]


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


def opening_of(filling: Entity) -> Entity | None:
    return next((relation.RelatingOpeningElement for relation in getattr(filling, "FillsVoids", ())), None)


def fillings_of(opening: Entity) -> list[Entity]:
    return [relation.RelatedBuildingElement for relation in opening.HasFillings if relation.RelatedBuildingElement]


def instances(model: Model, kind: str) -> list[Entity]:
    """List the entities of a class, which the model's schema need not have."""
    try:
        return list(model.by_type(kind))
    except RuntimeError:
        return []
