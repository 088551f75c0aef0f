"""What each layer and block is for, from its name or from what the user says."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache

from plans.errors import InputError
from plans.formats.dxf.marks import Mark, Placement
from plans.formats.text import quoted
from plans.importing.words import fixture_type, says

ROLES = ("rooms", "walls", "columns", "doors", "windows", "openings", "fixtures", "stairs", "labels", "ignore")
UNKNOWN, FURNITURE, LIFTS, ANNOTATIONS = "unknown", "furniture", "lifts", "annotations"
Sorted = Mapping[str, list[Mark]]

_DOORS = (
    "door doors porte portes tur ture *turen tuer* *tuer *tueren innentur* aussentur* zimmertur* haustur* "
    "eingangstur* balkontur* schiebetur* drehtur* puerta* porta deur* двер*"
)
_WINDOWS = "window* glaz* win fenetre* vitrage* chassis *fenster* ventana* finestr* raam ramen окн* окон*"
_WALLS = "wall* mur murs cloison* voile* maconnerie* gros_oeuvre *wand *wande *waende mauer* partition* muro* стен*"
# The first that matches wins: the text on a door's layer names no room, and a room's label is no room outline.
_WORDS = (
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
_MOST_LISTED = 30


def bare(name: str) -> str:
    """Without the prefix that an xref gives to its layers and blocks."""
    return _XREF_PREFIX.sub("", name)


@lru_cache(maxsize=4096)
def guessed_role(layer: str) -> str:
    name = bare(layer)
    if re.fullmatch(r"[A-Z]-[A-Z]{4}(-\w+)*-D", name):  # the AIA's status of work to demolish
        return "ignore"
    role = next((role for role, words in _WORDS if says(name, words)), UNKNOWN)
    if role == "labels" and any(says(name, words) for words in (_DOORS, _WINDOWS, "furn* fixt* wall*")):
        return "ignore"
    return "openings" if role == "doors" and says(name, _WINDOWS) else role


@lru_cache(maxsize=4096)
def _role_of_block(block: str) -> str | None:
    name = bare(block)
    if says(name, "legend* title* cartouche plankopf north* nord* massstab"):
        return "ignore"
    if says(name, _DOORS) and not says(name, "shower* douche dusch* cabinet* fridge refrigerator tag"):
        return "doors"
    if says(name, _WINDOWS):
        return "windows"
    return "fixtures" if fixture_type(name) not in (None, "bed") else None


def bearing_of(layer: str) -> bool | None:
    name = bare(layer)
    if says(name, "nichttragend* nicht_tragend* non_bearing nonbearing non_load* non_porteur* cloison* partition*"):
        return False
    return True if says(name, "tragend* *bearing porteur* struct*") or name.upper().startswith("S-") else None


def chosen_roles(layers: Collection[str], wanted: Mapping[str, tuple[str, ...]], source: str) -> dict[str, str]:
    """A layer that is named in full takes that role, whatever patterns match it too."""
    chosen: dict[str, str] = {}
    pairs = [(role, pattern) for role, patterns in wanted.items() for pattern in patterns]
    for given, pattern in sorted(pairs, key=lambda pair: "*" not in pair[1]):
        role = next((role for role in ROLES if given.casefold() in (role, role.removesuffix("s"))), None)
        if role is None:
            raise InputError(f"{source}: --layer has no role {quoted(given)}. Choose from: {', '.join(ROLES)}.")
        glob = pattern.casefold().replace("[", "[[]")
        matches = [name for name in layers if any(fnmatchcase(n.casefold(), glob) for n in (name, bare(name)))]
        if not matches:
            raise InputError(f"{source}: no layer in use matches {quoted(pattern)}. Choose from: {listed(layers)}.")
        chosen |= dict.fromkeys(matches, role)
    return chosen


def listed(layers: Iterable[str]) -> str:
    names = sorted({"".join(filter(str.isprintable, bare(name)[:60])) for name in layers})
    more = f" and {len(names) - _MOST_LISTED} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(names[:_MOST_LISTED]) + more


def _whole_plans(marks: Sequence[Mark]) -> set[Placement]:
    """Blocks that hold walls and more, whose names, such as "2 bed 1 bath", say nothing of their parts."""
    roles: dict[Placement, set[str]] = defaultdict(set)
    for mark in marks:
        for block in mark.blocks:
            roles[block].add("labels" if mark.text else guessed_role(mark.layer))
    return {block for block, held in roles.items() if "walls" in held and held - {"walls", "ignore", UNKNOWN}}


def sort_marks(marks: Sequence[Mark], settled: Mapping[str, str], named: Collection[str]) -> Sorted:
    """By role. No layer is guessed to have a role in `named`, for which the user has given the layers."""
    found: dict[str, list[Mark]] = defaultdict(list)
    plans = _whole_plans(marks)
    for mark in marks:
        role = settled.get(mark.layer) or guessed_role(mark.layer)
        if mark.layer not in settled and role in named and role != "ignore":
            role = "ignore" if mark.text is None or role == "labels" else UNKNOWN
        if role in (UNKNOWN, FURNITURE, "openings", "walls", "labels"):
            told = (_role_of_block(block.name) for block in reversed(mark.blocks) if block not in plans)
            role = next(filter(None, told), role)
        if mark.text is not None:
            is_free = role in (UNKNOWN, "rooms", "walls", "stairs", LIFTS) and "labels" not in named
            role = "labels" if role == "labels" or is_free else "ignore"
        elif role == "labels":  # some offices keep outlines and their names on one layer
            role = "ignore" if mark.blocks else ANNOTATIONS
        found[role].append(mark)
    return found
