"""What a door's properties say of its lining, its panels, its clear width and its threshold, in metres."""

import re
from typing import NamedTuple

from plans.formats.ifc.coordinates import metres_in
from plans.formats.ifc.door_parts import THICKEST_LEAF
from plans.formats.ifc.entities import Entity, type_of
from plans.formats.ifc.properties import Property, all_properties, folded, members, number, property_sets
from plans.model.parts import METRES_IN

# The standard has no property for a clear width, so offices and national annexes name their own.
_CLEAR_WIDTH = (
    "ClearWidth ClearOpeningWidth ClearOpening ClearPassageWidth ClearPassage EffectiveClearWidth EgressWidth "
    "NetWidth FreeWidth LichteBreite LichteWeite LichteDurchgangsbreite Durchgangsbreite LargeurDePassage PassageLibre "
    "LargeurUtile LargeurDePassageUtile LuceNetta LarghezzaNetta PasoLibre AnchoLibre AnchoDePaso VrijeDoorgang "
    "VrijeBreedte Dagmaat FriBredde FriBredd ШиринаВСвету 净宽 有効幅 有効開口"
)
_THRESHOLD = (
    "ThresholdThickness ThresholdHeight Schwellenhöhe HauteurDeSeuil HauteurDuSeuil AltezzaSoglia AlturaUmbral "
    "Drempelhoogte Dorpelhoogte ВысотаПорога"
)
_CLEAR_WIDTHS = (0.3, 6.0)  # m, the least and the most that are believed
_THRESHOLDS = (0.003, 0.3)  # m
_LININGS = (0.003, 0.3)  # m
_LEAF_THICKNESSES = (0.01, THICKEST_LEAF)  # m
_TEXT_LENGTH = re.compile(r"\s*(\d{1,6}(?:[.,]\d{1,9})?)\s*([a-z]*)\s*")
_PLACES = {"LEFT": -1, "RIGHT": 1}


class StatedPanel(NamedTuple):
    """`share` is of the width between the linings."""

    operation: str
    position: str
    share: float | None
    thickness: float | None


class StatedDoor(NamedTuple):
    """The panels run from the left."""

    lining: float | None
    threshold: float | None
    clear_width: float | None
    panels: list[StatedPanel]


def stated_door(door: Entity, scale: float) -> StatedDoor:
    """IFC 4.3 holds in ordinary property sets what the earlier schemas hold in sets of their own, by the same names."""
    found = all_properties(door)

    def lengths(names: str, limits: tuple[float, float]) -> list[float]:
        values = (_length(found.get(folded(name)), scale, limits) for name in names.split())
        return [value for value in values if value is not None]

    return StatedDoor(
        lining=max(lengths("LiningThickness", _LININGS), default=None),
        threshold=max(lengths(_THRESHOLD, _THRESHOLDS), default=None),
        clear_width=min(lengths(_CLEAR_WIDTH, _CLEAR_WIDTHS), default=None),
        panels=_panels(door, scale),
    )


def _panels(door: Entity, scale: float) -> list[StatedPanel]:
    """The door's own panels replace those of its type."""
    groups = [group for group in property_sets(door) if _is_a_panel(group)]
    inherited = getattr(type_of(door), "HasPropertySets", None) or ()
    panels = [_panel(group, scale) for group in [each for each in groups if each not in inherited] or groups]
    return sorted(panels, key=lambda panel: _PLACES.get(panel.position, 0))


def _is_a_panel(group: Entity) -> bool:
    return bool(group.is_a("IfcDoorPanelProperties")) or folded(group.Name) == folded("Pset_DoorPanelProperties")


def _panel(group: Entity, scale: float) -> StatedPanel:
    found = {each.name: each for each in members(group)}
    values = {name: each.value for name, each in found.items()}
    share = number(values, "PanelWidth")
    return StatedPanel(
        operation=str(values.get("PanelOperation", "")).upper(),
        position=str(values.get("PanelPosition", "")).upper(),
        share=share if share and 0 < share <= 1 else None,
        thickness=_length(found.get("PanelDepth"), scale, _LEAF_THICKNESSES),
    )


def _length(found: Property | None, scale: float, limits: tuple[float, float]) -> float | None:
    """Read a length in its own unit, or else in the project's. One outside the limits is a slip, or a placeholder."""
    if found is None or isinstance(found.value, bool):
        return None
    value, unit = found.value, metres_in(found.unit) if found.unit else scale
    if isinstance(value, str) and (text := _TEXT_LENGTH.fullmatch(value.lower())):
        value = float(text[1].replace(",", "."))
        unit = next((metres for name, metres in METRES_IN.items() if name == text[2]), None) if text[2] else unit
    if not (isinstance(value, int | float) and unit):
        return None
    return value * unit if limits[0] <= value * unit <= limits[1] else None
