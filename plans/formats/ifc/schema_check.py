"""Whether a shape is safe to mesh. The mesher trusts the schema, and a missing or wrong value can end the process."""

from collections.abc import Callable
from functools import cache
from typing import Any

import ifcopenshell
from ifcopenshell import ifcopenshell_wrapper as schemas

from plans.formats.ifc.entities import Entity, Model

Check = Callable[[Any], bool]
_MAX_NUMBER = 1e15
_NOT_MESHED = ("IfcRepresentationContext", "IfcOwnerHistory")


class SchemaChecker:
    def __init__(self, model: Model) -> None:
        self._model = model
        # Contexts often lack values that the schema asks for, and shapes mesh all the same.
        self._known = {each.id(): True for kind in _NOT_MESHED for each in model.by_type(kind)}

    def is_valid(self, root: Entity | None) -> bool:
        """Tell whether an entity and all that it refers to conform to the schema."""
        if root is None:
            return True
        if root.id() not in self._known:
            self._known[root.id()] = all(self._known.get(e.id()) or _conforms(e) for e in self._model.traverse(root))
        return self._known[root.id()]


def _conforms(entity: Entity) -> bool:
    checks = _checks(entity.is_a(True)) if entity.id() else ()
    return all(check(entity[index]) for index, check in checks)


@cache
def _checks(qualified_name: str) -> list[tuple[int, Check]]:
    schema, name = qualified_name.split(".")
    kind: Any = schemas.schema_by_name(schema).declaration_by_name(name)
    attributes = zip(kind.all_attributes(), kind.derived(), strict=True)
    return [(index, _attribute_check(each)) for index, (each, derived) in enumerate(attributes) if not derived]


def _attribute_check(attribute: Any) -> Check:
    check = _type_check(attribute.type_of_attribute())
    # A profile's position became optional in IFC4, and older exporters leave it out too.
    optional = attribute.optional() or attribute.name() == "Position"
    return (lambda value: value is None or check(value)) if optional else check


def _type_check(kind: Any) -> Check:
    while isinstance(kind, schemas.named_type | schemas.type_declaration):
        kind = kind.declared_type()
    if isinstance(kind, schemas.aggregation_type):
        member, min_length = _type_check(kind.type_of_element()), kind.bound1()
        return lambda value: isinstance(value, tuple) and len(value) >= min_length and all(map(member, value))
    if isinstance(kind, schemas.entity):
        name = kind.name()
        return lambda value: isinstance(value, ifcopenshell.entity_instance) and value.is_a(name)
    if isinstance(kind, schemas.select_type):
        options = [_type_check(option) for option in kind.select_list()]
        return lambda value: (
            isinstance(value, ifcopenshell.entity_instance)
            and (not value.id() or any(option(value) for option in options))
        )
    if isinstance(kind, schemas.simple_type) and kind.declared_type() in ("real", "integer", "number"):
        return lambda value: isinstance(value, int | float) and abs(value) < _MAX_NUMBER
    return lambda value: isinstance(value, str | bool)
