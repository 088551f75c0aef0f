"""The values in property sets, quantity sets and a door's predefined sets, on an element or on its type."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from plans.formats.ifc.entities import Entity, type_of
from plans.importing.words import normalised

NATIVE_SET = "PlanImprover"  # the property set that holds what IFC has no place for, and marks a native element


class Property(NamedTuple):
    """`unit` is None where the project's units apply."""

    name: str
    value: Any
    unit: Entity | None = None


@lru_cache(maxsize=4096)
def folded(name: str | None) -> str:
    """A name with no case, accents, digits or spaces, so that "Clear Width" and "ClearWidth" are one."""
    return normalised(name or "").replace(" ", "")


def property_sets(element: Entity) -> list[Entity]:
    """List the sets of an element's type, and then its own."""
    sets = list(getattr(type_of(element), "HasPropertySets", None) or ())
    for relation in element.IsDefinedBy:
        if relation.is_a("IfcRelDefinesByProperties") and (defined := relation.RelatingPropertyDefinition):
            # IFC4 lets one relation hold several sets.
            defined = getattr(defined, "wrappedValue", defined)
            sets += defined if isinstance(defined, tuple) else [defined]
    return sets


def members(group: Entity) -> Iterator[Property]:
    """Yield the properties of a set that have one value."""
    if group.is_a("IfcPropertySet"):
        yield from filter(None, map(as_property, group.HasProperties or ()))
    elif group.is_a("IfcElementQuantity"):
        lengths = (each for each in group.Quantities or () if each.is_a("IfcQuantityLength"))
        yield from (Property(each.Name, each.LengthValue, each.Unit) for each in lengths)
    elif group.is_a("IfcDoorLiningProperties") or group.is_a("IfcDoorPanelProperties"):
        yield from (Property(name, value) for name, value in group.get_info().items() if value is not None)


def as_property(entity: Entity) -> Property | None:
    if entity.is_a("IfcPropertySingleValue") and entity.NominalValue is not None:
        return Property(entity.Name, entity.NominalValue.wrappedValue, entity.Unit)
    if entity.is_a("IfcPropertyEnumeratedValue") and entity.EnumerationValues:
        return Property(entity.Name, entity.EnumerationValues[0].wrappedValue)
    return None


def all_properties(element: Entity) -> dict[str, Property]:
    """The properties of every set, by folded name. The element's own replace those of its type."""
    return {folded(each.name): each for group in property_sets(element) for each in members(group)}


def properties(element: Entity, set_name: str) -> dict[str, Any]:
    """The values of one property set. The element's own replace those of its type."""
    groups = (group for group in property_sets(element) if folded(group.Name) == folded(set_name))
    return {each.name: each.value for group in groups for each in members(group)}


def native_properties(element: Entity) -> dict[str, Any]:
    """Return the values that this program stored on an element. A foreign element has none."""
    return properties(element, NATIVE_SET)


def is_native(element: Entity) -> bool:
    return bool(native_properties(element))


def flag(values: dict[str, Any], name: str) -> bool | None:
    return value if isinstance(value := values.get(name), bool) else None


def number(values: dict[str, Any], name: str) -> float | None:
    return float(value) if isinstance(value := values.get(name), int | float) else None


def property_name(field: str) -> str:
    """The name under which this program's own property set holds a field of the model."""
    return field.title().replace("_", "")


def stored_traits(stored: dict[str, Any], read: Callable[..., dict[str, Any]]) -> dict[str, Any]:
    """The traits of a native door or room. `read` is `read_door_traits` or `read_room_traits`."""
    return read(lambda name: flag(stored, property_name(name)), lambda name: number(stored, property_name(name)))
