"""A door's traits as a pydantic model, for the formats whose entries pydantic checks."""

from typing import Any

from pydantic import create_model

from plans.model.parts import DOOR_TRAITS

_FIELDS: dict[str, Any] = {key: (trait.type, trait.default) for key, trait in DOOR_TRAITS.items()}
DoorTraitFields: Any = create_model("DoorTraitFields", **_FIELDS)
