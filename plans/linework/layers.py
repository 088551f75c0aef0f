"""What each layer and block is for, from its name or from what the user says."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache

from plans.errors import InputError
from plans.formats.text import quoted
from plans.importing.words import fixture_type, has_keyword, room_type
from plans.linework.layer_words import DEMOLISHED, DOORS, FURNITURE, LIFTS, ROLE_KEYWORDS, ROOM_LAYERS, WALLS, WINDOWS
from plans.linework.primitives import Insertion, Primitive

ROLES = ("rooms", "walls", "columns", "doors", "windows", "openings", "fixtures", "stairs", "labels", "ignore")
UNKNOWN, ANNOTATIONS = "unknown", "annotations"
TEXTURES = "textures"
STRAY_TEXTS = "stray texts"  # on layers that are meant for something else than the names of rooms
ByRole = Mapping[str, list[Primitive]]

_XREF_PREFIX = re.compile(r"^.*(\$\d+\$|\|)")
_MAX_LISTED = 30


def without_xref_prefix(name: str) -> str:
    """Strip the prefix that an xref gives to its layers and blocks."""
    return _XREF_PREFIX.sub("", name)


@lru_cache(maxsize=4096)
def guessed_role(layer: str) -> str:
    name = without_xref_prefix(layer)
    if is_demolished(layer):
        return "ignore"
    role = next((role for role, words in ROLE_KEYWORDS if has_keyword(name, words)), UNKNOWN)
    if role == "labels" and has_keyword(name, f"{DOORS} {WINDOWS} furn* fixt* wall*"):
        return "ignore"
    if role in ("fixtures", "stairs", "doors") and room_named_by(layer):
        return "rooms"
    if role in ("doors", "windows", "columns") and has_keyword(name, WALLS) and not has_keyword(name, "curtain 幕"):
        return UNKNOWN if role != "columns" else "walls"  # walls and their openings together are told by their shapes
    return "openings" if role == "doors" and has_keyword(name, WINDOWS) else role


@lru_cache(maxsize=4096)
def is_demolished(layer: str) -> bool:
    name = without_xref_prefix(layer)
    has_aia_status = re.fullmatch(r"[A-Z]-[A-Z]{4}(-\w+)*-D", name)
    return bool(has_aia_status) or has_keyword(name, DEMOLISHED)


def room_named_by(layer: str) -> str | None:
    """The "Kitchen" of a layer such as "Room - Kitchen", which holds one room's outline."""
    found = re.fullmatch(r"(?:[A-Z]-)?(\w+?)[\s_:.|/-]+(.+)", without_xref_prefix(layer))
    is_room = found and has_keyword(found[1], ROOM_LAYERS) and room_type(found[2])
    is_of_parts = has_keyword(layer, "fixt* sanit* plumb* furn* door doors")
    return found[2].replace("_", " ") if found and is_room and not is_of_parts else None


@lru_cache(maxsize=4096)
def _role_of_block(block: str) -> str | None:
    name = without_xref_prefix(block)
    if has_keyword(name, "legend* title* cartouche plankopf north* nord* massstab 标注 图框"):
        return "ignore"
    if has_keyword(name, DOORS) and not has_keyword(name, "shower* douche dusch* cabinet* fridge refrigerator tag"):
        return "doors"
    if has_keyword(name, WINDOWS):
        return "windows"
    return "fixtures" if fixture_type(name) not in (None, "bed") else None


@lru_cache(maxsize=4096)
def bearing_of(layer: str) -> bool | None:
    name = without_xref_prefix(layer)
    if has_keyword(
        name,
        "nichttragend* nicht_tragend* non_bearing nonbearing non_load* non_porteur* cloison* partition* "
        "tramezz* tabique* non_portant* niet_dragend* перегород* ненесущ* 非承重 隔墙 間仕切",
    ):
        return False
    bearing = "tragend* *bearing porteur* struct* portant* dragend* estructur* estrutur* несущ* 承重 剪力 耐力"
    return True if has_keyword(name, bearing) or name.upper().startswith("S-") else None


def chosen_roles(layers: Collection[str], wanted: Mapping[str, tuple[str, ...]], source: str) -> dict[str, str]:
    """Map layers to the roles that the user gave. A layer's full name overrides any pattern that matches it."""
    chosen: dict[str, str] = {}
    pairs = [(role, pattern) for role, patterns in wanted.items() for pattern in patterns]
    wildcards = [(role, pattern) for role, pattern in pairs if "*" in pattern]
    full_names = [(role, pattern) for role, pattern in pairs if "*" not in pattern]
    for given, pattern in wildcards + full_names:
        role = next((role for role in ROLES if given.casefold() in (role, role.removesuffix("s"))), None)
        if role is None:
            raise InputError(f"{source}: --layer has no role {quoted(given)}. Choose from: {', '.join(ROLES)}.")
        glob = pattern.casefold().replace("[", "[[]")
        matches = [
            name for name in layers if any(fnmatchcase(n.casefold(), glob) for n in (name, without_xref_prefix(name)))
        ]
        if not matches:
            raise InputError(f"{source}: no layer in use matches {quoted(pattern)}. Choose from: {layer_list(layers)}.")
        chosen |= dict.fromkeys(matches, role)
    return chosen


def layer_list(layers: Iterable[str]) -> str:
    names = sorted({"".join(filter(str.isprintable, without_xref_prefix(name)[:60])) for name in layers})
    more = f" and {len(names) - _MAX_LISTED} more" if len(names) > _MAX_LISTED else ""
    return ", ".join(names[:_MAX_LISTED]) + more


def _whole_plans(primitives: Sequence[Primitive]) -> set[Insertion]:
    """Blocks that hold walls and more, whose names, such as "2 bed 1 bath", say nothing of their parts."""
    roles: dict[Insertion, set[str]] = defaultdict(set)
    for primitive in primitives:
        for block in primitive.blocks:
            roles[block].add("labels" if primitive.text else guessed_role(primitive.layer))
    return {block for block, held in roles.items() if "walls" in held and held - {"walls", "ignore", UNKNOWN}}


def group_by_role(
    primitives: Sequence[Primitive], layer_roles: Mapping[str, str], user_roles: Collection[str]
) -> ByRole:
    """Group primitives by role. The user has given the layers of `user_roles`, so none is guessed for those."""
    found: dict[str, list[Primitive]] = defaultdict(list)
    plans = _whole_plans(primitives)
    for primitive in primitives:
        if primitive.measured is not None:
            continue
        role = layer_roles.get(primitive.layer) or guessed_role(primitive.layer)
        if role == "ignore" and is_demolished(primitive.layer):
            continue
        if primitive.layer not in layer_roles and role in user_roles and role != "ignore":
            role = "ignore" if primitive.text is None or role == "labels" else UNKNOWN
        if role in (UNKNOWN, FURNITURE, "openings", "walls", "labels"):
            block_roles = (_role_of_block(block.name) for block in reversed(primitive.blocks) if block not in plans)
            role = next(filter(None, block_roles), role)
        if primitive.text is not None:
            may_name_a_room = role in (UNKNOWN, "rooms", "walls", "stairs", LIFTS) and "labels" not in user_roles
            role = "labels" if role == "labels" or may_name_a_room else STRAY_TEXTS
        elif role == "labels":  # some offices keep outlines and their names on one layer
            role = "ignore" if primitive.blocks else ANNOTATIONS
        found[role].append(primitive)
    return found
