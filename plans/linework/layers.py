"""What each layer and block is for, from its name or from what the user says."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache

from plans.errors import InputError
from plans.formats.text import quoted
from plans.importing.words import fixture_type, has_keyword
from plans.linework.primitives import Insertion, Primitive

ROLES = ("rooms", "walls", "columns", "doors", "windows", "openings", "fixtures", "stairs", "labels", "ignore")
UNKNOWN, FURNITURE, LIFTS, ANNOTATIONS = "unknown", "furniture", "lifts", "annotations"
ByRole = Mapping[str, list[Primitive]]

_DOORS = (
    "door doors porte portes tur ture *turen tuer* *tuer *tueren innentur* aussentur* zimmertur* haustur* "
    "eingangstur* balkontur* schiebetur* drehtur* puerta* porta deur* двер*"
)
_WINDOWS = "window* glaz* win fenetre* vitrage* chassis *fenster* ventana* finestr* raam ramen окн* окон*"
_WALLS = "wall* mur murs cloison* voile* maconnerie* gros_oeuvre *wand *wande *waende mauer* partition* muro* стен*"
# The first that matches wins: the text on a door's layer names no room, and a room's label is no room outline.
_ROLE_KEYWORDS = (
    (
        "ignore",
        "demo demol* abbruch* ruckbau dim dims dimension* cote cotes cotation* *bemassung* *vermassung* legend* title* "
        "ttlb cartouche plankopf planrand massstab defpoints viewport* roof* clng ceiling* plafond* stem footer "
        "footing* fndn foundation* fondation* fundament* head header* elec* elektr* hvac nplt",
    ),
    ("labels", "text* *text txt label* iden name* nom noms *stempel* *beschriftung* etiquette* anno* note* tag tags"),
    ("openings", "opening* doorswindows ouverture* menuiserie* baie* *offnung* oeffnung*"),
    ("doors", _DOORS),
    ("windows", _WINDOWS),
    ("columns", "column* cols pillar* poteau* pilier* colonne* stutze* stuetze* saule* pfeiler"),
    ("stairs", "stair* strs escalier* *treppe* escalera*"),
    (LIFTS, "lift* elevator* evtr ascenseur* aufzug* aufzueg*"),
    ("walls", _WALLS),
    (
        "fixtures",
        "fixt* pfix plumb* sanit* sanr case casework appl* kitchen* kuche* kueche* cuisine* appareil* counter* "
        "toilet* bath* wc",
    ),
    (FURNITURE, "furn* mobilier meuble* mobel* moebel* mobli* moebli* einrichtung* equip* eqpm"),
    (
        "ignore",
        "border echelle scale north nord* grid* axe axes achse* raster toit* dach decke* footprint beam* poutre* slab "
        "topo* plants planting tree* site gross bgf agf vol abzug* shaft* schacht* gaine*",
    ),
    ("rooms", "room* piece* raum* raeume"),
    ("ignore", "gf"),  # a whole storey's outline in Swiss drawings
    (
        "rooms",
        "space* spce area areas zone* local locaux surface* *flache* *flaeche* ngf hnf nnf anf vf nf",
    ),
)
_XREF_PREFIX = re.compile(r"^.*(\$\d+\$|\|)")
_MAX_LISTED = 30


def without_xref_prefix(name: str) -> str:
    """Strip the prefix that an xref gives to its layers and blocks."""
    return _XREF_PREFIX.sub("", name)


@lru_cache(maxsize=4096)
def guessed_role(layer: str) -> str:
    name = without_xref_prefix(layer)
    if re.fullmatch(r"[A-Z]-[A-Z]{4}(-\w+)*-D", name):  # the AIA's status of work to demolish
        return "ignore"
    role = next((role for role, words in _ROLE_KEYWORDS if has_keyword(name, words)), UNKNOWN)
    if role == "labels" and any(has_keyword(name, words) for words in (_DOORS, _WINDOWS, "furn* fixt* wall*")):
        return "ignore"
    return "openings" if role == "doors" and has_keyword(name, _WINDOWS) else role


@lru_cache(maxsize=4096)
def _role_of_block(block: str) -> str | None:
    name = without_xref_prefix(block)
    if has_keyword(name, "legend* title* cartouche plankopf north* nord* massstab"):
        return "ignore"
    if has_keyword(name, _DOORS) and not has_keyword(name, "shower* douche dusch* cabinet* fridge refrigerator tag"):
        return "doors"
    if has_keyword(name, _WINDOWS):
        return "windows"
    return "fixtures" if fixture_type(name) not in (None, "bed") else None


def bearing_of(layer: str) -> bool | None:
    name = without_xref_prefix(layer)
    if has_keyword(
        name, "nichttragend* nicht_tragend* non_bearing nonbearing non_load* non_porteur* cloison* partition*"
    ):
        return False
    return True if has_keyword(name, "tragend* *bearing porteur* struct*") or name.upper().startswith("S-") else None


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
        role = layer_roles.get(primitive.layer) or guessed_role(primitive.layer)
        if primitive.layer not in layer_roles and role in user_roles and role != "ignore":
            role = "ignore" if primitive.text is None or role == "labels" else UNKNOWN
        if role in (UNKNOWN, FURNITURE, "openings", "walls", "labels"):
            block_roles = (_role_of_block(block.name) for block in reversed(primitive.blocks) if block not in plans)
            role = next(filter(None, block_roles), role)
        if primitive.measured is not None:
            role = "ignore"
        elif primitive.text is not None:
            may_name_a_room = role in (UNKNOWN, "rooms", "walls", "stairs", LIFTS) and "labels" not in user_roles
            role = "labels" if role == "labels" or may_name_a_room else "ignore"
        elif role == "labels":  # some offices keep outlines and their names on one layer
            role = "ignore" if primitive.blocks else ANNOTATIONS
        found[role].append(primitive)
    return found
