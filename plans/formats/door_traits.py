"""A door's traits as a pydantic model, for the formats whose entries pydantic checks."""

from typing import Any

from pydantic import create_model

from plans.model.parts import DOOR_TRAITS

_FIELDS: dict[str, Any] = {trait.name: (trait.type, trait.default) for trait in DOOR_TRAITS}
DoorTraitFields: Any = create_model("DoorTraitFields", **_FIELDS)
