"""A script that prints the contents of a DWG as JSON. It imports nothing of this project, so that it starts quickly.

The decoder is native code, which a damaged file can crash or send round for ever, so it has a process of its own.
"""

import json
import sys
from collections import defaultdict
from contextlib import suppress
from typing import Any

import ezdwg
from ezdwg import raw

TOO_MANY_ENTITIES = 3  # an exit code
MODEL_SPACE = 0  # in place of the handle of a block
_MAX_MEMORY = 4 * 2**30  # bytes
_IN_PAPER_SPACE, _IN_MODEL_SPACE = 1, 2  # the modes of an entity that names no owner
_DECODED = (
    "LINE ARC CIRCLE ELLIPSE SPLINE LWPOLYLINE POLYLINE_2D POLYLINE_3D MLINE SOLID TRACE HATCH "
    "TEXT MTEXT ATTRIB ATTDEF INSERT MINSERT DIMENSION LEADER"
)
_PARTS_OF_OTHERS = ("BLOCK", "ENDBLK", "SEQEND", "VERTEX")
_CRC_SEED, _CRC_POLYNOMIAL = 0xC0C1, 0xA001

Row = dict[str, Any]


def contents(path: str, max_entities: int) -> Row:
    """Return the tables, and the entities of model space and of each block that it uses."""
    document = ezdwg.read(path)
    headers = raw.list_object_headers_with_type(path)
    if sum(group == "E" and not kind.startswith(_PARTS_OF_OTHERS) for *_, kind, group in headers) > max_entities:
        raise SystemExit(TOO_MANY_ENTITIES)
    if not headers:
        raise ValueError("it holds no objects")
    entities = _entities(document, headers)
    blocks = {block["handle"]: block for block in raw.decode_write_blocks(path)}
    names = {handle: name for handle, name in raw.decode_block_header_names(path) if handle in blocks}
    _link_inserts(path, entities, names)
    by_owner: dict[int, list[Row]] = defaultdict(list)
    strays = 0
    for handle, entity in sorted(entities.items()):
        mode, owner = document.entity_placement(handle) or (None, None)
        if mode == _IN_PAPER_SPACE or entity["kind"] == "ATTRIB":
            continue
        if mode != _IN_MODEL_SPACE and owner not in blocks:
            strays += 1
        is_in_block = owner in blocks and blocks[owner]["name"].upper() != "*MODEL_SPACE"
        by_owner[owner if owner and is_in_block else MODEL_SPACE].append(entity)
    in_use = sorted(_blocks_in_use(by_owner) & set(blocks))
    altered = _altered(path, [handle for handle, *_ in headers])
    drawn = {entity["handle"] for owner in (MODEL_SPACE, *in_use) for entity in by_owner[owner]}
    if altered & drawn and len(altered) < len(headers):  # where all are wrong, the writer did not work them out
        raise ValueError("some of what it draws fails its checksum")
    lost = {handle for handle, _ in raw.list_object_map_entries(path)} - {handle for handle, *_ in headers}
    return {
        "units": document.insunits,
        "layers": _layers(document),
        "linetypes": {name: linetype["dashes"] for name, linetype in document.linetypes().items()},
        "model": by_owner[MODEL_SPACE],
        "blocks": [
            blocks[handle] | {"name": names.get(handle, blocks[handle]["name"]), "entities": by_owner[handle]}
            for handle in in_use
        ],
        "faults": strays + len(altered | lost),
        "has_clips": any(kind == "SPATIAL_FILTER" for *_, kind, _ in headers),
    }


def _entities(document: ezdwg.Document, headers: list[Any]) -> dict[int, Row]:
    """List every entity in the file's own index, so that one that is not decoded is not lost in silence."""
    layers = {handle: layer for handle, layer, *_ in raw.decode_entity_linetypes(document.path)}
    entities: dict[int, Row] = {
        handle: {"handle": handle, "kind": kind, "layer_handle": layers.get(handle), "is_decoded": False}
        for handle, *_, kind, group in headers
        if group == "E" and not kind.startswith(_PARTS_OF_OTHERS)
    }
    for entity in document.entities().query(_DECODED):
        if entity.handle in entities:  # the others are texts that the library guessed from objects that it cannot read
            entities[entity.handle] |= entity.dxf | {"kind": entity.dxftype, "is_decoded": True}
    for polyline in raw.decode_write_polylines(document.path):
        details = {key: polyline[key] for key in ("extrusion", "width_start", "width_end") if key in polyline}
        entities.get(polyline["handle"], {}).update(details)
    return entities


def _link_inserts(path: str, entities: dict[int, Row], names: dict[int, str]) -> None:
    """Give each insertion its block's handle, its extrusion and its attributes."""
    handles = {name: handle for handle, name in names.items()}
    inserts = {handle: entity for handle, entity in entities.items() if entity["kind"] in ("INSERT", "MINSERT")}
    for insert in inserts.values():
        insert.update(block=handles.get(insert.get("name", "")), attributes=[])
    for handle, extrusion, block, _ in raw.decode_insert_write_properties(path):
        if handle in inserts:
            inserts[handle].update(extrusion=extrusion, block=block if block in names else inserts[handle]["block"])
    owners = {handle: owner for handle, _, owner in raw.decode_entity_placements(path)}
    latest = None  # an attribute that names no owner follows its insertion
    for handle, entity in sorted(entities.items()):
        latest = inserts.get(handle, latest)
        owner = inserts.get(owners.get(handle, 0), latest)
        if owner and entity["kind"] == "ATTRIB" and entity["is_decoded"]:
            owner["attributes"].append(entity)


def _blocks_in_use(by_owner: dict[int, list[Row]]) -> set[int]:
    found: set[int] = set()
    waiting = [MODEL_SPACE]
    while waiting:
        new = {entity["block"] for entity in by_owner[waiting.pop()] if entity.get("block")} - found
        found |= new
        waiting += new
    return found


def _altered(path: str, handles: list[int]) -> set[int]:
    """Find the objects that fail their checksums, which the library does not test: it would move a wall in silence."""
    table = list(range(256))
    for _ in range(8):
        table = [value >> 1 ^ (_CRC_POLYNOMIAL if value & 1 else 0) for value in table]
    altered = set()
    for handle, *_, record in raw.read_object_records_by_handle(path, handles):
        remainder = _CRC_SEED
        for byte in record:
            remainder = remainder >> 8 ^ table[(remainder ^ byte) & 0xFF]
        if remainder:  # the record ends with its checksum
            altered.add(handle)
    return altered


def _layers(document: ezdwg.Document) -> list[Row]:
    path = document.path
    linetypes = {handle: name for handle, name, *_ in raw.decode_linetypes(path)}
    layers: dict[int, Row] = {handle: {"handle": handle, "name": name} for handle, name in raw.decode_layer_names(path)}
    for handle, is_frozen, is_off, *_, weight in raw.decode_layer_states(path):
        layers.get(handle, {}).update(is_frozen=is_frozen, is_off=is_off, lineweight=weight)
    for handle, linetype in raw.decode_layer_linetypes(path):
        layers.get(handle, {}).update(linetype=linetypes.get(linetype))
    for handle, index, true_colour in raw.decode_layer_colors(path):
        layers.get(handle, {}).update(color_index=index, true_color=true_colour)
    return list(layers.values())


def _limit_memory() -> None:
    with suppress(ImportError, OSError, ValueError):  # Windows has no such limits, and a lower one may be in force
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (_MAX_MEMORY, _MAX_MEMORY))


if __name__ == "__main__":
    _limit_memory()
    print(json.dumps(contents(sys.argv[1], int(sys.argv[2]))))
