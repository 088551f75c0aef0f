"""What the tables of layers and linetypes say of how things are shown."""

import re
from typing import Any

from ezdxf.document import Drawing as Document

from plans.formats.dxf.code_pages import unescaped
from plans.formats.dxf.records import record_of

BY_LAYER, BY_BLOCK, CONTINUOUS = "bylayer", "byblock", "continuous"
_LENGTH_CODE, _SYMBOL_CODE = 49, 74  # group codes of the elements of a linetype
_STANDARD_DASHES = re.compile(r"dash|hidden|dot|center|phantom|divide|border|acad_iso")


class Styles:
    """Looks up layers and linetypes by name, in any case."""

    def __init__(self, document: Document) -> None:
        self._layers = {_key(layer.dxf.name): layer for layer in document.layers}
        self._has_gaps = {_key(linetype.dxf.name): _has_gaps(linetype) for linetype in document.linetypes}

    def is_hidden(self, layer: str) -> bool:
        """Whether the layer is off or frozen."""
        entry = self._layers.get(layer.casefold())
        return entry is not None and (entry.is_off() or entry.is_frozen()) and not record_of(entry)

    def is_frozen(self, layer: str) -> bool:
        """Like `is_hidden`, this excepts native layers, which hold the floors that are not in view."""
        return self.is_hidden(layer) and self._layers[layer.casefold()].is_frozen()

    def is_dashed(self, linetype: str, layer: str) -> bool:
        if linetype == BY_LAYER:
            entry = self._layers.get(layer.casefold())
            linetype = CONTINUOUS if entry is None else _key(entry.dxf.linetype)
        if linetype not in self._has_gaps:  # some programs use the standard ones without defining them
            self._has_gaps[linetype] = bool(_STANDARD_DASHES.search(linetype))
        return self._has_gaps[linetype]


def layer_of(entity: Any) -> str:
    return unescaped(entity.dxf.get("layer", "0"))


def linetype_of(entity: Any) -> str:
    if entity.dxftype() in ("HATCH", "MPOLYGON", "SOLID", "TRACE"):  # a fill is never broken
        return CONTINUOUS
    return _key(entity.dxf.get("linetype", BY_LAYER))


def _key(name: str) -> str:
    return unescaped(name).casefold()


def _has_gaps(linetype: Any) -> bool:
    """The gaps of a linetype with symbols, as for insulation or a fence, are filled by them."""
    tags = linetype.pattern_tags.tags
    has_symbols = any(tag.code == _SYMBOL_CODE and tag.value for tag in tags)
    return not has_symbols and any(tag.code == _LENGTH_CODE and tag.value < 0 for tag in tags)
