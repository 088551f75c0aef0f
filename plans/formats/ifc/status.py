"""Elements that are not there: those to be demolished, temporary ones, and those on hidden layers."""

from functools import lru_cache

from plans.formats.ifc.entities import Entity, Model, fillings_of, parts_of
from plans.formats.ifc.notes import NoteCounter
from plans.formats.ifc.properties import Property, all_properties, as_property
from plans.formats.ifc.shapes import body_representation
from plans.importing.words import has_keyword

# The standard's Status, ArchiCAD's renovation status and Revit's phases, in the languages that they are exported in.
_STATUS = "*status statut etat stato estado *phase fase *zustand статус* стадия 状态 ステータス"
_GONE = (
    "demoli* demoler demo to_be_removed removed remove abbruch* abriss abgebrochen abzubrechen ruckbau* a_deposer "
    "derrib* sloop* slopen gesloopt riv rives rivas rivning* purettava снос* демонт* 拆除 解体 撤去 "
    "temporary temporaire temporar provisoire provisorisch temporane* provvisori* temporal tijdelijk временн* 临时 仮設"
)
_DEMOLITION = "demoli* abgebrochen abbruch derribo gesloopt сноса"
_NEGATION = "no not none non nicht nein kein* aucun* ninguno ninguna nessun* geen niet нет не false n_a"


def absent_elements(model: Model, notes: NoteCounter) -> set[int]:
    """Return the ids of such elements, with their parts, their openings and what fills those."""
    remedy = "If it still stands, export the model as the home is now."
    marked, hidden = _marked_as_gone(model), _hidden(model)
    for _ in marked:
        notes.add_doubt("element", f"Left out {{}} marked as demolished or temporary. {remedy}")
    for _ in hidden:
        notes.add_doubt("element", "Left out {} on a layer that is off or frozen. If it is there, turn the layer on.")
    absent: set[int] = set()
    waiting = [*marked, *hidden]
    while waiting:
        if (element := waiting.pop()).id() not in absent:
            absent.add(element.id())
            waiting += _dependants(element)
    return absent


def _dependants(element: Entity) -> list[Entity]:
    if element.is_a("IfcOpeningElement"):
        return fillings_of(element)
    if not element.is_a("IfcElement"):
        return []
    return [*parts_of(element), *(relation.RelatedOpeningElement for relation in element.HasOpenings)]


def _marked_as_gone(model: Model) -> list[Entity]:
    # Most files have no such value at all, and then no element's properties need be gathered.
    statuses = (as_property(each) for each in model.by_type("IfcSimpleProperty") if _is_a_status(each.Name))
    if not any(status and _says_gone(status) for status in statuses):
        return []
    elements = (*model.by_type("IfcElement"), *model.by_type("IfcSpace"))
    return [each for each in elements if any(map(_says_gone, all_properties(each).values()))]


@lru_cache(maxsize=4096)
def _is_a_status(name: str | None) -> bool:
    return has_keyword(name or "", f"{_STATUS} {_DEMOLITION}")


def _says_gone(status: Property) -> bool:
    if not _is_a_status(status.name):
        return False
    # "Phase Demolished" holds the name of any phase, and "Demolished" a flag.
    names_demolition = has_keyword(status.name, _DEMOLITION)
    if not isinstance(status.value, str):
        return names_demolition and status.value is True
    # Revit once wrote a property's name for its missing value.
    if status.value.strip(" -") in ("", "UNKNOWN", status.name) or has_keyword(status.value, _NEGATION):
        return False
    return has_keyword(status.name, _STATUS) and (names_demolition or has_keyword(status.value, _GONE))


def _hidden(model: Model) -> list[Entity]:
    """Spaces and openings are often hidden, and are there all the same. So are walls, if most of them are hidden."""
    layers = model.by_type("IfcPresentationLayerWithStyle")
    off = [layer for layer in layers if layer.LayerOn is False or layer.LayerFrozen is True]
    items = {item.id() for layer in off for item in layer.AssignedItems or ()}
    if not items:
        return []
    shapes = {each: body_representation(each) for each in model.by_type("IfcElement")}
    hidden = [
        element
        for element, shape in shapes.items()
        if shape and not element.is_a("IfcOpeningElement")
        if shape.id() in items or all(item.id() in items for item in shape.Items)
    ]
    return hidden if 2 * sum(each.is_a("IfcWall") for each in hidden) <= len(model.by_type("IfcWall")) else []
