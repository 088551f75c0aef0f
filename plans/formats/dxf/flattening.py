"""Model space with its blocks opened out, within limits."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
import shapely
from ezdxf.document import Drawing as Document
from shapely import LineString

from plans.errors import InputError
from plans.formats.dxf.entities import FARTHEST, marks_of, unescaped
from plans.formats.dxf.loading import MAX_ENTITIES, too_many
from plans.formats.dxf.marks import Mark, Placement
from plans.formats.text import quoted
from plans.importing.words import room_type, says

MAX_DEPTH = 20
MAX_POINTS = 5_000_000
_UNREAD = ("ACAD_PROXY_ENTITY", "REGION", "3DSOLID", "3DFACE", "MESH", "IMAGE", "PDFUNDERLAY", "PDFREFERENCE")
_NAME_TAGS = "*name* nom bezeichnung* libelle designation nombre nome naam"


def flatten(document: Document, source: str, notes: list[str]) -> list[Mark]:
    page = _Page(document, source)
    page.measure(document.modelspace(), ())
    marks = page.marks(document.modelspace())
    if page.unread:
        notes.append(f"Skipped what cannot be read: {', '.join(f'{n} {kind}' for kind, n in page.unread.items())}.")
    if page.missing:
        names = ", ".join(map(quoted, sorted(page.missing)[:5]))
        notes.append(f"Skipped blocks or xrefs that the file does not hold: {names}. Bind them and export again.")
    return marks


class _Page:
    def __init__(self, document: Document, source: str) -> None:
        self._document, self._source, self._serials, self._points = document, source, count(), 0
        self._sizes: dict[str, tuple[int, int]] = {}
        self._opened: dict[str, list[Mark]] = {}
        self.unread: Counter[str] = Counter()
        self.missing: set[str] = set()

    def measure(self, entities: Iterable[Any], within: tuple[str, ...]) -> tuple[int, int]:
        """How many entities these come to and how deep they nest, found before any block is copied."""
        total = depth = 0
        for entity in entities:
            if entity.dxftype() == "INSERT":
                size, below = self._measure_block(entity.dxf.get("name", ""), within)
                copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
                total, depth = total + copies * (size + len(entity.attribs) + 1), max(depth, below + 1)
            else:
                total += 1
            if total > MAX_ENTITIES:
                raise too_many(self._source)
        return total, depth

    def _measure_block(self, name: str, within: tuple[str, ...]) -> tuple[int, int]:
        key = name.lower()
        if key in within:
            raise InputError(f"{self._source}: the block {quoted(name)} holds itself. Delete it, or run AUDIT on it.")
        if key not in self._sizes and len(within) < MAX_DEPTH:
            self._sizes[key] = self.measure(self._document.blocks.get(name) or (), (*within, key))
        if key not in self._sizes or len(within) + self._sizes[key][1] >= MAX_DEPTH:
            raise InputError(f"{self._source}: its blocks nest more than {MAX_DEPTH} deep. Explode them.")
        return self._sizes[key]

    def marks(self, entities: Iterable[Any]) -> list[Mark]:
        marks: list[Mark] = []
        for entity in entities:
            kind = entity.dxftype()
            if kind in _UNREAD or kind.startswith("AEC_"):
                self.unread[kind] += 1
            elif entity.dxf.is_supported("invisible") and not entity.dxf.invisible:
                try:
                    marks += self._counted(list(self._placed(entity)) if kind == "INSERT" else marks_of(entity))
                except InputError:
                    raise
                except Exception:  # one entity with no length, no knots or no number should not cost the plan
                    self.unread[f"damaged {kind}"] += 1
        return marks

    def _counted(self, marks: list[Mark]) -> list[Mark]:
        self._spend(sum(int(shapely.get_num_coordinates(mark.shape)) for mark in marks if not mark.blocks))
        return marks

    def _spend(self, points: int) -> None:
        self._points += points
        if self._points > MAX_POINTS:
            raise InputError(f"{self._source}: it has more than {MAX_POINTS:,} points. Export the plan alone.")

    def _placed(self, insert: Any) -> Iterator[Mark]:
        name, layer = unescaped(insert.dxf.name), unescaped(insert.dxf.layer)
        block = insert.block()
        if block is None or (block.block.is_xref and not len(block)):
            self.missing.add(name)
            return
        if name not in self._opened:
            self._opened[name] = self.marks(block)
        inner, called = self._opened[name], self._true_name(block) or name
        shapes = np.array([mark.shape for mark in inner], dtype=object)
        self._spend(int(shapely.get_num_coordinates(shapes).sum()) * insert.mcount)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            points = shapely.get_coordinates(shapes) @ matrix[:2, :2] + matrix[3, :2]
            if not (np.abs(points) < FARTHEST).all():
                raise ValueError("a coordinate is no ordinary number")
            moved = shapely.set_coordinates(shapes.copy(), points)
            outer = Placement(called, next(self._serials))
            for mark, shape in zip(inner, moved, strict=True):
                own_layer = layer if mark.layer == "0" else mark.layer
                yield replace(mark, shape=shape, layer=own_layer, blocks=(outer, *mark.blocks))
            yield from _stamp(copy, layer, outer)

    def _true_name(self, block: Any) -> str | None:
        """A dynamic block that has been stretched or flipped is a nameless copy, which points to its original."""
        if not block.block_record.has_xdata("AcDbBlockRepBTag"):
            return None
        handle = block.block_record.get_xdata("AcDbBlockRepBTag").get_first_value(1005, "")
        original = self._document.entitydb.get(handle)
        return unescaped(original.dxf.name) if original and original.dxftype() == "BLOCK_RECORD" else None


def _stamp(insert: Any, layer: str, placement: Placement) -> Iterator[Mark]:
    """The one attribute that is likeliest to name a room, placed where its block is."""
    found = [(attribute.dxf.get("tag", ""), mark) for attribute in insert.attribs for mark in marks_of(attribute)]
    worded = [(tag, mark) for tag, mark in found if any(map(str.isalpha, mark.text or ""))]
    if worded:
        _, best = min(worded, key=lambda pair: (not room_type(pair[1].text or ""), not says(pair[0], _NAME_TAGS)))
        x, y, _ = insert.ocs().to_wcs(insert.dxf.insert)
        stem = LineString([(x, y), (x, y + best.shape.length)])
        is_beside = stem.distance(best.shape) < 20 * best.shape.length  # else the block's base point is far off
        yield Mark(stem if is_beside else best.shape, layer, (placement,), best.text, is_attribute=True)
