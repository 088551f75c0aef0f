"""The decoded contents of a DWG, as a DXF document."""

import re
from typing import Any

import ezdxf
from ezdxf.document import Drawing as Document
from ezdxf.lldxf import const

from plans.formats.dwg.decoding import Row
from plans.formats.dwg.entities import ADDERS, picked, text_attributes
from plans.formats.dxf.omissions import Undecoded
from plans.model.doubts import Doubt

SAVE_AS_DXF = "Open it in a CAD program or a free DWG converter, and save it as DXF."
_FORBIDDEN = re.compile(r'[<>/\\":;?*=`\x00-\x1f]')  # in the name of a layer or a block
_DASHED = "DASHED"
_RGB = 0xFFFFFF  # the byte above says what kind of colour it is


def document_of(contents: Row, notes: list[str]) -> Document:
    builder = _Builder(contents)
    entities = [*contents["model"], *(entity for block in contents["blocks"] for entity in block["entities"])]
    kinds = {entity["kind"] for entity in entities}
    for is_so, doubt in (
        (contents["faults"], "The DWG has damaged objects, so parts of it may be missing or misplaced."),
        (contents["has_clips"], "The DWG has clipped blocks, which were read whole."),
        ("WIPEOUT" in kinds, "The DWG has wipeouts, and what they hide was read too."),
        ("MLINE" in kinds, "The DWG's multilines were taken to be two lines, as far apart as their scale."),
    ):
        if is_so:
            notes.append(Doubt(f"{doubt} {SAVE_AS_DXF}"))
    return builder.document


class _Builder:
    def __init__(self, contents: Row) -> None:
        self.document = ezdxf.new()
        self.document.header["$INSUNITS"] = contents["units"] or 0
        self.document.linetypes.add(_DASHED, [2.0, 1.0, -1.0])
        self._dashed = {name for name, dashes in contents["linetypes"].items() if min(dashes, default=0) < 0}
        self._layers = {layer["handle"]: self._add_layer(layer) for layer in contents["layers"]}
        self._blocks = {block["handle"]: self._add_block(block) for block in contents["blocks"]}
        for block in contents["blocks"]:
            for row in block["entities"]:
                self._add_entity(self._blocks[block["handle"]], row)
        for row in contents["model"]:
            self._add_entity(self.document.modelspace(), row)

    def _add_layer(self, row: Row) -> str:
        name, layers = _allowed(row["name"]), self.document.layers
        layer = layers.get(name) if name in layers else layers.add(name)
        layer.dxf.update(self._stroke(row))
        if row.get("is_off"):
            layer.off()
        if row.get("is_frozen"):
            layer.freeze()
        return name

    def _add_block(self, row: Row) -> Any:
        name = _allowed(row["name"])
        if name in self.document.blocks:  # nameless blocks are all called alike
            name = f"{name} {row['handle']}"
        is_xref = not row["entities"] and not row["name"].startswith("*")  # the library does not say which are
        return self.document.blocks.new(name, row["base_point"], {"flags": const.BLK_XREF if is_xref else 0})

    def _add_entity(self, layout: Any, row: Row) -> None:
        kind = row["kind"]
        if kind in ("INSERT", "MINSERT"):
            block = self._blocks.get(row["block"])
            row = row | {"name": _allowed(row.get("name", "")) if block is None else block.name}
        if not row["is_decoded"]:
            layout.add_entity(Undecoded.of(f"damaged {kind}" if kind in ADDERS else kind, self._layer(row)))
            return
        try:
            entity = ADDERS[kind](layout, row, self._common(row))
            for attribute in row.get("attributes", ()):
                attributes = self._common(attribute) | text_attributes(attribute)
                entity.add_attrib(attribute["tag"] or "", attribute["text"], attribute["insert"], attributes)
        except Exception:  # ezdxf refuses values that make no sense with all kinds of error
            layout.add_entity(Undecoded.of(f"damaged {kind}", self._layer(row)))

    def _layer(self, row: Row) -> str:
        return self._layers.get(row["layer_handle"], "0")

    def _common(self, row: Row) -> Row:
        is_invisible = int(row.get("invisible", False))
        return self._stroke(row) | picked(row, "extrusion") | {"layer": self._layer(row), "invisible": is_invisible}

    def _stroke(self, row: Row) -> Row:
        linetype = row.get("linetype") or "CONTINUOUS"
        if linetype not in ("BYLAYER", "BYBLOCK"):
            linetype = _DASHED if linetype in self._dashed else "CONTINUOUS"
        stroke = picked(row, "lineweight") | {"linetype": linetype}
        if row.get("color_index") is not None:
            stroke["color"] = row["color_index"]
        if row.get("true_color") is not None:
            stroke["true_color"] = row["true_color"] & _RGB
        return stroke


def _allowed(name: str) -> str:
    """Return a name that ezdxf accepts. An xref's prefix is written as it is once the xref is bound."""
    return _FORBIDDEN.sub("_", name.replace("|", "$0$")).strip() or "_"
