"""Names that stand apart from what they name: in a block's attributes, or at the end of a leader."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import shapely
from ezdxf.math import Vec3
from shapely import LineString

from plans.formats.dxf.entities import checked_xy, primitives_of
from plans.formats.dxf.styles import Styles, layer_of
from plans.formats.dxf.texts import mtext_as_shown, text_as_shown
from plans.importing.words import has_keyword, room_type
from plans.linework.primitives import Primitive

_NAME_TAGS = "*name* nom bezeichnung* libelle designation nombre nome naam"
_MAX_TAG_OFFSET = 20  # letter heights from a block's base point to its text
_MAX_LEADER_GAP = 1.5  # letter heights from a leader's tail to the insertion point of its text


def room_tag(insert: Any, constants: Sequence[Any], styles: Styles) -> Primitive | None:
    """Return the attribute in view that is likeliest to name a room, placed where its block is.

    `constants` are the block's constant attributes, which its insertions do not repeat.
    """
    attributes = [*insert.attribs, *(each.copy().transform(insert.matrix44()) for each in constants)]
    found = [
        (attribute.dxf.get("tag", ""), primitive)
        for attribute in attributes
        if _is_shown(attribute, styles)
        for primitive in primitives_of(attribute)
        if any(map(str.isalpha, primitive.text or ""))
    ]
    if not found:
        return None
    _, best = min(found, key=lambda pair: _name_rank(pair[0], pair[1].text or ""))
    upright = _upright(insert.ocs().to_wcs(insert.dxf.insert), best.shape.length)
    is_beside = upright.distance(best.shape) < _MAX_TAG_OFFSET * best.shape.length  # else the base point is far off
    return Primitive(upright if is_beside else best.shape, layer_of(insert), text=best.text, is_attribute=True)


def constant_attributes(block: Iterable[Any]) -> list[Any]:
    return [entity for entity in block if entity.dxftype() == "ATTDEF" and entity.is_const]


def multileader_labels(leader: Any) -> list[Primitive]:
    """Return a multileader's words at the tip of each arrow, or where they stand if it has none."""
    context = leader.context
    content = context.mtext or context.block
    if content is None:
        return []
    if context.mtext:
        words = mtext_as_shown(context.mtext.default_content)
    else:
        words = min(_block_texts(leader), key=lambda pair: _name_rank(*pair), default=("", ""))[1]
    tips = [line.vertices[0] for each in context.leaders for line in each.lines if line.vertices]
    return [
        Primitive(_upright(tip, context.char_height), layer_of(leader), text=words)
        for tip in tips or [content.insert]
        if words.strip()
    ]


class Leaders:
    """The old kind of leaders in one block, whose texts are entities of their own."""

    def __init__(self, entities: Iterable[Any]) -> None:
        leaders = [each for each in entities if each.dxftype() == "LEADER" and len(each.vertices) > 1]
        self._tips = {each.dxf.annotation_handle: each.vertices[0] for each in leaders}
        self._loose = [each for each in leaders if each.dxf.annotation_handle == "0"]
        self._tails = shapely.STRtree([shapely.Point(*each.vertices[-1][:2]) for each in self._loose])

    def pointed(self, entity: Any, primitive: Primitive) -> Primitive:
        """Move an entity's text to the tip of its leader. A leader that names no text has the one at its tail."""
        if primitive.text is None or primitive.record or not self._tips:
            return primitive
        tip = self._tips.get(entity.dxf.handle)
        if tip is None and entity.dxftype() in ("TEXT", "MTEXT"):
            anchor = shapely.Point(entity.dxf.insert.x, entity.dxf.insert.y)
            near = self._tails.query(anchor, "dwithin", _MAX_LEADER_GAP * primitive.shape.length)
            tip = self._loose[near[0]].vertices[0] if len(near) == 1 else None
        return primitive if tip is None else replace(primitive, shape=_upright(tip, primitive.shape.length))


def _is_shown(attribute: Any, styles: Styles) -> bool:
    layer = layer_of(attribute)
    return not (attribute.is_invisible or attribute.dxf.invisible or (layer != "0" and styles.is_hidden(layer)))


def _block_texts(leader: Any) -> Iterator[tuple[str, str]]:
    """Yield the tag and the words of each text in a multileader's block."""
    values = {attribute.handle: attribute.text for attribute in leader.block_attribs}
    record = leader.doc.entitydb.get(leader.context.block.block_record_handle)
    for entity in record.entity_space if record else ():
        if entity.dxftype() == "ATTDEF" and not entity.is_invisible:
            yield entity.dxf.tag, text_as_shown(values.get(entity.dxf.handle, entity.dxf.text))
        elif entity.dxftype() in ("TEXT", "MTEXT"):
            yield from (("", primitive.text or "") for primitive in primitives_of(entity))


def _name_rank(tag: str, words: str) -> tuple[bool, bool, bool]:
    """Sort first a text that names a room type, then one whose tag calls it a name, and last one with no letters."""
    return not room_type(words), not has_keyword(tag, _NAME_TAGS), not any(map(str.isalpha, words))


def _upright(place: Any, height: float) -> LineString:
    return LineString(checked_xy([place, Vec3(place) + Vec3(0, height)]))
