"""Model space with its blocks exploded, within limits on size and depth."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

import numpy as np
import shapely
from ezdxf.document import Drawing as Document
from shapely import LineString

from plans.errors import InputError
from plans.formats.dxf.entities import MAX_COORDINATE, primitives_of, unescaped
from plans.formats.dxf.loading import MAX_ENTITIES, too_many_entities
from plans.formats.text import quoted
from plans.importing.words import has_keyword, room_type
from plans.linework.primitives import Insertion, Primitive

MAX_DEPTH = 20
MAX_POINTS = 5_000_000
_UNSUPPORTED = ("ACAD_PROXY_ENTITY", "REGION", "3DSOLID", "3DFACE", "MESH", "IMAGE", "PDFUNDERLAY", "PDFREFERENCE")
_NAME_TAGS = "*name* nom bezeichnung* libelle designation nombre nome naam"
_MAX_NAMES_LISTED = 5
_HANDLE_CODE = 1005  # the group code of a handle in XDATA
_MAX_TAG_OFFSET = 20  # letter heights from a block's base point to its text


class _BlockSize(NamedTuple):
    entities: int
    depth: int


def flatten(document: Document, source: str, notes: list[str]) -> list[Primitive]:
    flattener = _Flattener(document, source)
    flattener.measure(document.modelspace(), ())
    primitives = flattener.primitives(document.modelspace())
    if flattener.unread:
        kinds = ", ".join(f"{number} {kind}" for kind, number in flattener.unread.items())
        notes.append(f"Skipped what cannot be read: {kinds}.")
    if flattener.missing:
        names = ", ".join(map(quoted, sorted(flattener.missing)[:_MAX_NAMES_LISTED]))
        notes.append(f"Skipped blocks or xrefs that the file does not hold: {names}. Bind them and export again.")
    return primitives


class _Flattener:
    def __init__(self, document: Document, source: str) -> None:
        self._document = document
        self._source = source
        self._serials = count()
        self._points = 0
        self._sizes: dict[str, _BlockSize] = {}
        self._exploded: dict[str, list[Primitive]] = {}
        self.unread: Counter[str] = Counter()
        self.missing: set[str] = set()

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

    def primitives(self, entities: Iterable[Any]) -> list[Primitive]:
        primitives: list[Primitive] = []
        for entity in entities:
            kind = entity.dxftype()
            if kind in _UNSUPPORTED or kind.startswith("AEC_"):
                self.unread[kind] += 1
            elif entity.dxf.is_supported("invisible") and not entity.dxf.invisible:
                try:
                    primitives += self._counted(
                        list(self._explode(entity)) if kind == "INSERT" else primitives_of(entity)
                    )
                except InputError:
                    raise
                except Exception:  # one entity with no length, no knots or no number should not cost the plan
                    self.unread[f"damaged {kind}"] += 1
        return primitives

    def _counted(self, primitives: list[Primitive]) -> list[Primitive]:
        self._count_points(
            sum(int(shapely.get_num_coordinates(primitive.shape)) for primitive in primitives if not primitive.blocks)
        )
        return primitives

    def _count_points(self, points: int) -> None:
        self._points += points
        if self._points > MAX_POINTS:
            raise InputError(f"{self._source}: it has more than {MAX_POINTS:,} points. Export the plan alone.")

    def _explode(self, insert: Any) -> Iterator[Primitive]:
        name, layer = unescaped(insert.dxf.name), unescaped(insert.dxf.layer)
        block = insert.block()
        if block is None or (block.block.is_xref and not len(block)):
            self.missing.add(name)
            return
        if name not in self._exploded:
            self._exploded[name] = self.primitives(block)
        inner = self._exploded[name]
        block_name = self._dynamic_block_name(block) or name
        shapes = np.array([primitive.shape for primitive in inner], dtype=object)
        self._count_points(int(shapely.get_num_coordinates(shapes).sum()) * insert.mcount)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            points = shapely.get_coordinates(shapes) @ matrix[:2, :2] + matrix[3, :2]
            if not (np.abs(points) < MAX_COORDINATE).all():
                raise ValueError("a coordinate is no ordinary number")
            moved = shapely.set_coordinates(shapes.copy(), points)
            outer = Insertion(block_name, next(self._serials))
            for primitive, shape in zip(inner, moved, strict=True):
                effective_layer = layer if primitive.layer == "0" else primitive.layer
                yield replace(primitive, shape=shape, layer=effective_layer, blocks=(outer, *primitive.blocks))
            yield from _room_tag(copy, layer, outer)

    def _dynamic_block_name(self, block: Any) -> str | None:
        """A dynamic block that has been stretched or flipped is a nameless copy, which points to its original."""
        if not block.block_record.has_xdata("AcDbBlockRepBTag"):
            return None
        handle = block.block_record.get_xdata("AcDbBlockRepBTag").get_first_value(_HANDLE_CODE, "")
        original = self._document.entitydb.get(handle)
        return unescaped(original.dxf.name) if original and original.dxftype() == "BLOCK_RECORD" else None


def _name_rank(tag: str, primitive: Primitive) -> tuple[bool, bool]:
    """Sort first a text that names a room type, and then one whose tag calls it a name."""
    return not room_type(primitive.text or ""), not has_keyword(tag, _NAME_TAGS)


def _room_tag(insert: Any, layer: str, insertion: Insertion) -> Iterator[Primitive]:
    """Yield the attribute that is likeliest to name a room, placed where its block is."""
    found = [
        (attribute.dxf.get("tag", ""), primitive)
        for attribute in insert.attribs
        for primitive in primitives_of(attribute)
    ]
    worded = [(tag, primitive) for tag, primitive in found if any(map(str.isalpha, primitive.text or ""))]
    if worded:
        _, best = min(worded, key=lambda pair: _name_rank(*pair))
        x, y, _ = insert.ocs().to_wcs(insert.dxf.insert)
        upright = LineString([(x, y), (x, y + best.shape.length)])
        is_beside = (
            upright.distance(best.shape) < _MAX_TAG_OFFSET * best.shape.length
        )  # else the block's base point is far off
        yield Primitive(upright if is_beside else best.shape, layer, (insertion,), best.text, is_attribute=True)
