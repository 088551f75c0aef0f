"""Model space with its blocks exploded, within limits on size and depth."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

import numpy as np
import shapely
from ezdxf.document import Drawing as Document

from plans.errors import InputError
from plans.formats.dxf.callouts import Leaders, constant_attributes, multileader_labels, room_tag
from plans.formats.dxf.code_pages import unescaped
from plans.formats.dxf.dimensions import dimension_lines
from plans.formats.dxf.entities import MAX_COORDINATE, READ_KINDS, is_mesh, primitives_of
from plans.formats.dxf.loading import MAX_ENTITIES, too_many_entities
from plans.formats.dxf.masking import Clip, uncovered, wipeout_area
from plans.formats.dxf.omissions import Omissions
from plans.formats.dxf.styles import Stroke, Styles, layer_of
from plans.formats.text import quoted
from plans.linework.primitives import Insertion, Primitive

MAX_DEPTH = 20
MAX_POINTS = 5_000_000
_HANDLE_CODE = 1005  # the group code of a handle in XDATA


class _Part(NamedTuple):
    """A primitive, with what it may yet inherit from the blocks around it."""

    primitive: Primitive
    stroke: Stroke
    is_wipeout: bool = False


class _BlockSize(NamedTuple):
    entities: int
    depth: int


def flatten(document: Document, source: str, notes: list[str]) -> list[Primitive]:
    styles = Styles(document)
    flattener = _Flattener(document, styles, source)
    flattener.measure(document.modelspace(), ())
    primitives: list[Primitive] = []
    wipeouts: list[tuple[int, Primitive]] = []
    for primitive, stroke, is_wipeout in flattener.parts(document.modelspace()):
        if not is_wipeout:
            primitives.append(_with_stroke(primitive, styles.resolved(stroke)))
        elif not styles.is_hidden(primitive.layer):
            wipeouts.append((len(primitives), primitive))
    notes += flattener.omissions.notes()
    return uncovered(primitives, wipeouts, notes) if wipeouts else primitives


def _with_stroke(primitive: Primitive, stroke: Stroke) -> Primitive:
    if primitive.text is not None:
        return primitive
    fill_colour = stroke.colour if primitive.is_filled else None
    return replace(primitive, **stroke._asdict(), fill_colour=fill_colour)


class _Flattener:
    def __init__(self, document: Document, styles: Styles, source: str) -> None:
        self._styles = styles
        self._document = document
        self._source = source
        self._serials = count()
        self._points = 0
        self._sizes: dict[str, _BlockSize] = {}
        self._exploded: dict[str, tuple[list[_Part], list[Any]]] = {}  # each block's parts and constant attributes
        self.omissions = Omissions(styles)

    def measure(self, entities: Iterable[Any], ancestors: tuple[str, ...]) -> _BlockSize:
        """Count the entities and the depth of nesting, so that a file is refused before any block is copied."""
        total = depth = 0
        for entity in entities:
            if entity.dxftype() == "INSERT":
                size, below = self._measure_block(entity.dxf.get("name", ""), ancestors)
                copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
                total += copies * (size + len(entity.attribs) + 1)
                depth = max(depth, below + 1)
            else:
                total += 1
            if total > MAX_ENTITIES:
                raise too_many_entities(self._source)
        return _BlockSize(total, depth)

    def _measure_block(self, name: str, ancestors: tuple[str, ...]) -> _BlockSize:
        key = name.lower()
        if key in ancestors:
            raise InputError(f"{self._source}: the block {quoted(name)} holds itself. Delete it, or run AUDIT on it.")
        if key not in self._sizes and len(ancestors) < MAX_DEPTH:
            self._sizes[key] = self.measure(self._document.blocks.get(name) or (), (*ancestors, key))
        if key not in self._sizes or len(ancestors) + self._sizes[key].depth >= MAX_DEPTH:
            raise InputError(f"{self._source}: its blocks nest more than {MAX_DEPTH} deep. Explode them.")
        return self._sizes[key]

    def parts(self, layout: Any) -> list[_Part]:
        """List the parts of model space or of a block, in the order in which they are drawn."""
        is_model = layout.is_modelspace
        entities = list(layout.entities_in_redraw_order() if dict(layout.get_redraw_order()) else layout)
        leaders = Leaders(entities)
        parts: list[_Part] = []
        for entity in entities:
            kind = entity.dxftype()
            if entity.dxf.hasattr("invisible") and entity.dxf.invisible:
                continue
            if kind == "ATTDEF" and (not is_model or entity.is_invisible):
                continue
            try:
                found = self._inserted(entity, is_model) if kind == "INSERT" else self._own_parts(entity)
                parts += [part._replace(primitive=leaders.pointed(entity, part.primitive)) for part in found]
            except InputError:
                raise
            except Exception:  # one entity with no length, no knots or no number should not cost the plan
                self.omissions.add_entity(entity, f"damaged {kind}")
        return parts

    def _own_parts(self, entity: Any) -> list[_Part]:
        kind = entity.dxftype()
        if kind == "WIPEOUT":
            primitives = [Primitive(wipeout_area(entity), layer_of(entity))]
        elif kind in ("MULTILEADER", "MLEADER"):
            primitives = multileader_labels(entity)
        elif kind == "DIMENSION":
            primitives = dimension_lines(entity)
        elif kind in READ_KINDS and not is_mesh(entity):
            primitives = primitives_of(entity)
        else:
            self.omissions.add_entity(entity, "MESH" if is_mesh(entity) else kind)
            return []
        self._count_points(sum(int(shapely.get_num_coordinates(primitive.shape)) for primitive in primitives))
        stroke = self._styles.stroke_of(entity)
        return [_Part(primitive, stroke, kind == "WIPEOUT") for primitive in primitives]

    def _inserted(self, insert: Any, is_in_model: bool) -> list[_Part]:
        """A frozen layer hides the whole of a block that is placed on it. What takes that layer is hidden with it."""
        layer = layer_of(insert)
        parts = list(self._explode(insert))
        if not self._styles.is_frozen(layer) or (layer == "0" and not is_in_model):
            return parts
        on_layer = [part for part in parts if part.primitive.layer.casefold() == layer.casefold()]
        if len(on_layer) < len(parts):
            self.omissions.frozen_layers.add(layer)
        return on_layer

    def _count_points(self, points: int) -> None:
        self._points += points
        if self._points > MAX_POINTS:
            raise InputError(f"{self._source}: it has more than {MAX_POINTS:,} points. Export the plan alone.")

    def _explode(self, insert: Any) -> Iterator[_Part]:
        name, layer, stroke = unescaped(insert.dxf.name), layer_of(insert), self._styles.stroke_of(insert)
        block = insert.block()
        if block is None or (block.block.is_xref and not len(block)):
            self.omissions.add_block(name, layer)
            return
        if name not in self._exploded:
            self._exploded[name] = self.parts(block), constant_attributes(block)
        inner, constants = self._exploded[name]
        if clip := Clip.of(insert):
            inner = [part._replace(primitive=piece) for part in inner for piece in clip.shown(part.primitive)]
        inherited = {own: own.within(stroke, layer) for own in {part.stroke for part in inner}}
        block_name = self._dynamic_block_name(block) or name
        shapes = np.array([part.primitive.shape for part in inner], dtype=object)
        self._count_points(int(shapely.get_num_coordinates(shapes).sum()) * insert.mcount)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            points = shapely.get_coordinates(shapes) @ matrix[:2, :2] + matrix[3, :2]
            if not (np.abs(points) < MAX_COORDINATE).all():
                raise ValueError("a coordinate is no ordinary number")
            moved = shapely.set_coordinates(shapes.copy(), points)
            outer = Insertion(block_name, next(self._serials))
            for (primitive, own_stroke, is_wipeout), shape in zip(inner, moved, strict=True):
                effective_layer = layer if primitive.layer == "0" else primitive.layer
                yield _Part(
                    replace(primitive, shape=shape, layer=effective_layer, blocks=(outer, *primitive.blocks)),
                    inherited[own_stroke],
                    is_wipeout,
                )
            if tag := room_tag(copy, constants, self._styles):
                yield _Part(replace(tag, blocks=(outer,)), Stroke())

    def _dynamic_block_name(self, block: Any) -> str | None:
        """A dynamic block that has been stretched or flipped is a nameless copy, which points to its original."""
        if not block.block_record.has_xdata("AcDbBlockRepBTag"):
            return None
        handle = block.block_record.get_xdata("AcDbBlockRepBTag").get_first_value(_HANDLE_CODE, "")
        original = self._document.entitydb.get(handle)
        return unescaped(original.dxf.name) if original and original.dxftype() == "BLOCK_RECORD" else None
