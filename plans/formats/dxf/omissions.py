"""What a drawing holds that could not be read, and the notes that say so."""

from collections import Counter
from typing import Any, Self

from ezdxf.entities.dxfgfx import DXFGraphic

from plans.formats.dxf.styles import Styles, layer_of
from plans.formats.text import quoted
from plans.linework.layers import guessed_role, layer_list
from plans.model.doubts import Doubt

# Entities that are never part of a building.
ANNOTATION_KINDS = (
    "DIMENSION",
    "ARC_DIMENSION",
    "LARGE_RADIAL_DIMENSION",
    "LEADER",
    "TOLERANCE",
    "POINT",
    "RAY",
    "XLINE",
    "VIEWPORT",
    "ACAD_TABLE",
    "LIGHT",
    "SEQEND",
)
_DECISIVE_ROLES = ("walls", "columns", "doors", "openings", "fixtures", "stairs")
_MAX_LISTED = 5


class Undecoded(DXFGraphic):
    """Stands for an entity of a DWG that could not be decoded, so that it is counted where it would have been seen."""

    DXFTYPE = "UNDECODED"
    kind = ""

    @classmethod
    def of(cls, kind: str, layer: str) -> Self:
        entity = cls.new(dxfattribs={"layer": layer})
        entity.kind = kind
        return entity


class Omissions:
    """Collects what was skipped, apart from what its layer hides anyway."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._kinds: Counter[str] = Counter()
        self._layers: set[str] = set()
        self._blocks: set[str] = set()
        self.frozen_layers: set[str] = set()

    def add_entity(self, entity: Any, kind: str) -> None:
        """Count a skipped entity. One of a kind that ezdxf does not know keeps its layer among its raw tags."""
        kind = entity.kind if isinstance(entity, Undecoded) else kind
        is_known = entity.dxf.is_supported("layer")
        layer = layer_of(entity) if is_known else entity.graphic_properties().get("layer", "0")
        if kind not in ANNOTATION_KINDS and not self._styles.is_hidden(layer):
            self._kinds[kind] += 1
            self._layers.add(layer)

    def add_block(self, name: str, layer: str) -> None:
        if not self._styles.is_frozen(layer):
            self._blocks.add(name)

    def notes(self) -> list[str]:
        notes: list[str] = []
        if self.frozen_layers:
            notes.append(f"Skipped blocks on frozen layers: {layer_list(self.frozen_layers)}. Thaw one to read them.")
        if self._kinds:
            kinds = ", ".join(f"{number} {kind[:40]}" for kind, number in self._kinds.most_common(2 * _MAX_LISTED))
            note = f"Skipped what cannot be read: {kinds}."
            if decisive := [layer for layer in self._layers if guessed_role(layer) in _DECISIVE_ROLES]:
                note = Doubt(f"{note} Some of it is on {layer_list(decisive)}: explode it into lines and export again.")
            notes.append(note)
        if self._blocks:
            names = ", ".join(map(quoted, sorted(self._blocks)[:_MAX_LISTED]))
            notes.append(
                Doubt(f"Skipped blocks or xrefs that the file does not hold: {names}. Bind them and export again.")
            )
        return notes
