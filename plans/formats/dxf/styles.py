"""What the tables of layers and linetypes say of how things are shown."""

import re
from typing import Any, NamedTuple

from ezdxf import colors
from ezdxf.document import Drawing as Document
from ezdxf.lldxf import const

from plans.formats.dxf.code_pages import unescaped
from plans.formats.dxf.records import record_of
from plans.linework.primitives import Colour

_BY_LAYER, _BY_BLOCK = "bylayer", "byblock"
_FILLS = ("HATCH", "MPOLYGON", "SOLID", "TRACE")
_INK = (0, 0, 0)  # the colour 7, which is white on a dark screen
_WEIGHT_STEP = 0.01  # mm
_LENGTH_CODE, _SYMBOL_CODE = 49, 74  # group codes of the elements of a linetype
_STANDARD_DASHES = re.compile(r"dash|hidden|dot|center|phantom|divide|border|acad_iso")


class ByLayer(NamedTuple):
    layer: str


class Stroke(NamedTuple):
    """How a line is drawn. Until it is resolved, each trait may be left to a layer or to the block around it."""

    is_dashed: Any = False
    weight: Any = None
    colour: Any = None

    def within(self, insertion: "Stroke", layer: str) -> "Stroke":
        """Inherit from an insertion on a layer, which stands in for layer 0."""
        return Stroke(
            *(
                outer if own == _BY_BLOCK else ByLayer(layer) if own == ("0",) else own
                for own, outer in zip(self, insertion, strict=True)
            )
        )


class Styles:
    """Looks up layers and linetypes by name, in any case."""

    def __init__(self, document: Document) -> None:
        self._layers = {_key(layer.dxf.name): layer for layer in document.layers}
        self._has_gaps = {_key(linetype.dxf.name): _has_gaps(linetype) for linetype in document.linetypes}
        self._resolved: dict[Stroke, Stroke] = {}

    def is_hidden(self, layer: str) -> bool:
        """Whether the layer is off or frozen."""
        entry = self._layers.get(layer.casefold())
        return entry is not None and (entry.is_off() or entry.is_frozen()) and not record_of(entry)

    def is_frozen(self, layer: str) -> bool:
        """Like `is_hidden`, this excepts native layers, which hold the floors that are not in view."""
        return self.is_hidden(layer) and self._layers[layer.casefold()].is_frozen()

    def stroke_of(self, entity: Any) -> Stroke:
        by_layer = ByLayer(layer_of(entity))
        linetype, weight, index = _key(entity.dxf.linetype), entity.dxf.lineweight, entity.dxf.color
        dashes = {_BY_LAYER: by_layer, _BY_BLOCK: _BY_BLOCK}.get(linetype) or self._is_dashed(linetype)
        weights = {const.LINEWEIGHT_BYLAYER: by_layer, const.LINEWEIGHT_BYBLOCK: _BY_BLOCK}
        colours = {const.BYLAYER: by_layer, const.BYBLOCK: _BY_BLOCK} if entity.rgb is None else {}
        return Stroke(
            False if entity.dxftype() in _FILLS else dashes,
            weights.get(weight) or _weight(weight),
            colours.get(index) or _colour(entity.rgb, index),
        )

    def resolved(self, stroke: Stroke) -> Stroke:
        """Look up what is left to a layer. Outside any block, what is left to a block is the default."""
        if stroke not in self._resolved:
            self._resolved[stroke] = Stroke(
                *(
                    self._layer_stroke(trait.layer)[index] if isinstance(trait, ByLayer) else trait
                    for index, trait in enumerate(stroke.within(Stroke(), "0"))
                )
            )
        return self._resolved[stroke]

    def _layer_stroke(self, layer: str) -> Stroke:
        entry = self._layers.get(layer.casefold())
        if entry is None:
            return Stroke(colour=_INK)
        is_dashed = self._is_dashed(_key(entry.dxf.linetype))
        return Stroke(is_dashed, _weight(entry.dxf.lineweight), _colour(entry.rgb, abs(entry.dxf.color)))

    def _is_dashed(self, linetype: str) -> bool:
        if linetype not in self._has_gaps:  # some programs use the standard ones without defining them
            self._has_gaps[linetype] = bool(_STANDARD_DASHES.search(linetype))
        return self._has_gaps[linetype]


def layer_of(entity: Any) -> str:
    return unescaped(entity.dxf.get("layer", "0"))


def _weight(steps: int) -> float | None:
    return round(steps * _WEIGHT_STEP, 2) if steps >= 0 else None


def _colour(true_colour: Colour | None, index: int) -> Colour:
    if true_colour is None and (index == colors.BLACK or not const.BYBLOCK < index < const.BYLAYER):
        return _INK
    red, green, blue = true_colour or colors.aci2rgb(index)
    return red, green, blue


def _key(name: str) -> str:
    return unescaped(name).casefold()


def _has_gaps(linetype: Any) -> bool:
    """The gaps of a linetype with symbols, as for insulation or a fence, are filled by them."""
    tags = linetype.pattern_tags.tags
    has_symbols = any(tag.code == _SYMBOL_CODE and tag.value for tag in tags)
    return not has_symbols and any(tag.code == _LENGTH_CODE and tag.value < 0 for tag in tags)
