"""From bytes to a parsed model, refusing first what would stall or crash the parser and the mesher."""

import re

import ifcopenshell
import numpy as np

from plans.errors import InputError
from plans.formats.ifc.archive import ZIP_MARK, unzipped
from plans.formats.ifc.entities import Entity, Model
from plans.formats.text import decode, quoted

MAX_BYTES = 200 * 2**20
MAX_ENTITIES = 3_000_000
MAX_ELEMENTS = 20_000
MAX_BRACKETS = 32
MAX_NESTING = 200  # of placements, shapes and assemblies: each cut of a wall by a roof is a level
MAX_PIECES = 100_000  # of one shape, once its copies are counted

EXPORT_AGAIN = "Export it again as IFC2X3 or IFC4."
_EXPORT_LESS = "Export one building or fewer storeys."
_STRINGS_AND_COMMENTS = re.compile(r"'[^']*+'|/\*.*?(?:\*/|\Z)", re.DOTALL)
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
# How the name of a schema begins, and the release that it is read as. IFC2X4 was the name of IFC4's drafts.
_RELEASES = {"IFC2X4": "IFC4", "IFC2X": "IFC2X3", "IFC4X": "IFC4X3_ADD2", "IFC4": "IFC4"}
_OTHER_FORMATS = {
    b"\x1f\x8b": "this is a gzip archive. Unpack it, and give the .ifc file inside.",
    b"version https://git-lfs": "this is a Git LFS pointer and not the model. Fetch the model with git lfs pull.",
}
_RECURSIVE = (
    "IfcLocalPlacement IfcBooleanResult IfcCsgSolid IfcMappedItem IfcRepresentationMap IfcShapeRepresentation "
    "IfcCompositeCurve IfcCompositeCurveSegment IfcTrimmedCurve IfcOffsetCurve2D IfcOffsetCurve3D IfcDerivedProfileDef "
    "IfcCompositeProfileDef IfcConversionBasedUnit IfcMeasureWithUnit IfcGeometricRepresentationSubContext"
)
_TAIL_LENGTH = 4096  # characters in which the end mark is sought


def parse(data: bytes, source: str) -> tuple[Model, tuple[str, ...]]:
    """The model, and notes on its encoding."""
    if len(data) > MAX_BYTES:
        raise InputError(f"{source}: the file is larger than {MAX_BYTES // 2**20} MB. {_EXPORT_LESS}")
    if data.startswith(ZIP_MARK):
        data = unzipped(data, source, MAX_BYTES)
    if fault := next((fault for start, fault in _OTHER_FORMATS.items() if data.startswith(start)), None):
        raise InputError(f"{source}: {fault}")
    text, notes = decode(data, source)
    text = text.strip()
    if fault := _fault_of_text(text):
        raise InputError(f"{source}: {fault}")
    text, schema_notes = _as_known_release(text, source)
    notes += schema_notes
    ifcopenshell.get_log()  # reading the log empties it
    try:
        model = ifcopenshell.file.from_string(re.sub(r"[^\x00-\x7f]+", _escaped, text))
        log = ifcopenshell.get_log()
        projects = model.by_type("IfcProject")
    except (ifcopenshell.Error, RuntimeError, OSError):
        raise InputError(f"{source}: the file is damaged and cannot be parsed. {EXPORT_AGAIN}") from None
    if not projects:
        raise InputError(f"{source}: the file is damaged, or holds no project. {EXPORT_AGAIN}")
    if fault := _fault_of_model(model):
        raise InputError(f"{source}: {fault}")
    if errors := log.lower().count("[error]"):
        notes += (f"The file has faulty entries ({errors}). If something is missing, export it again.",)
    return model, notes


def _fault_of_text(text: str) -> str | None:
    if not text:
        return "the file is empty. Export it again."
    if text.startswith("<"):
        return "this is XML or a web page. Export the model as plain IFC, not ifcXML."
    syntax = _STRINGS_AND_COMMENTS.sub("", text).lstrip()
    if not syntax.startswith("ISO-10303-21"):
        return f"this is not an IFC file, which begins with ISO-10303-21. {EXPORT_AGAIN}"
    if "END-ISO-10303-21" not in text[-_TAIL_LENGTH:]:
        return "the file ends too soon. Copy or export it again."
    if (count := syntax.count("=")) > MAX_ENTITIES:
        return f"it has {count} entities, and the limit is {MAX_ENTITIES}. {_EXPORT_LESS}"
    characters = np.frombuffer(syntax.encode("ascii", "replace"), np.uint8)
    brackets = characters[(characters == ord("(")) | (characters == ord(")"))]
    depths = np.cumsum(np.where(brackets == ord("("), np.int8(1), np.int8(-1)), dtype=np.int32)
    is_balanced = len(depths) > 0 and depths[-1] == 0
    if "'" in syntax or not is_balanced:
        return f"the file is damaged: a quote or a bracket is never closed. {EXPORT_AGAIN}"
    if depths.max() > MAX_BRACKETS:
        return f"its brackets are nested more than {MAX_BRACKETS} deep. {EXPORT_AGAIN}"
    return None


def _as_known_release(text: str, source: str) -> tuple[str, tuple[str, ...]]:
    """The parser knows few schemas by name. What is read here has hardly changed between neighbouring releases."""
    found = _SCHEMA.search(text)
    schema = found[1].strip().upper() if found else ""
    release = next((release for start, release in _RELEASES.items() if schema.startswith(start)), None)
    if not (found and release):
        raise InputError(f"{source}: its schema is {quoted(schema) if schema else 'not stated'}. {EXPORT_AGAIN}")
    notes = () if release.startswith(schema) else (f"Its schema is {quoted(schema)}, which was read as {release}.",)
    return text[: found.start(1)] + release + text[found.end(1) :], notes


def _escaped(letters: re.Match[str]) -> str:
    """The standard allows only ASCII, and the parser drops the rest, though many programs write it."""
    wide = max(letters[0]) > "\uffff"
    digits = letters[0].encode("utf-32-be" if wide else "utf-16-be").hex().upper()
    return f"\\X{4 if wide else 2}\\{digits}\\X0\\"


def _fault_of_model(model: Model) -> str | None:
    if (count := len(model.by_type("IfcElement")) + len(model.by_type("IfcSpace"))) > MAX_ELEMENTS:
        return f"it has {count} elements, and the limit is {MAX_ELEMENTS}. {_EXPORT_LESS}"
    nested = {entity.id(): entity for kind in _RECURSIVE.split() for entity in model.by_type(kind)}
    children = {key: [each for each in _references(entity) if each in nested] for key, entity in nested.items()}
    for relation in model.by_type("IfcRelAggregates"):
        if relation.RelatingObject:
            children.setdefault(relation.RelatingObject.id(), []).extend(p.id() for p in relation.RelatedObjects or ())
    measured: dict[int, tuple[int, int]] = {}
    for key in children:
        depth, pieces = _measure(key, children, measured, 0)
        if depth > MAX_NESTING:
            return f"#{key} contains itself, or is nested more than {MAX_NESTING} deep. {EXPORT_AGAIN}"
        if pieces > MAX_PIECES:
            return f"#{key} is made of more than {MAX_PIECES} pieces. Export it with less detail."
    return None


def _references(entity: Entity) -> list[int]:
    members = (each for value in entity for each in (value if isinstance(value, tuple) else (value,)))
    return [each.id() for each in members if isinstance(each, ifcopenshell.entity_instance)]


def _measure(
    key: int, children: dict[int, list[int]], known: dict[int, tuple[int, int]], level: int
) -> tuple[int, int]:
    """Return how deeply an entity is nested, and how many pieces it unfolds to."""
    if key not in known:
        known[key] = (MAX_NESTING + 1, 1)  # what a cycle finds when it comes back here
        if level <= MAX_NESTING:
            below = [_measure(each, children, known, level + 1) for each in children.get(key, ())]
            known[key] = 1 + max((depth for depth, _ in below), default=0), 1 + sum(pieces for _, pieces in below)
    return known[key]
