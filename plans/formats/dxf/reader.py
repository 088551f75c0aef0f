"""DXF to Survey."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ezdxf.document import Drawing as Document
from shapely.errors import GEOSException

from plans.errors import InputError
from plans.formats.dxf.entities import unescaped
from plans.formats.dxf.flattening import flatten
from plans.formats.dxf.foreign import with_foreign
from plans.formats.dxf.layers import ROLES, UNKNOWN, chosen_roles, guessed_role, listed, sort_marks
from plans.formats.dxf.loading import damaged, load
from plans.formats.dxf.marks import Mark, scaled
from plans.formats.dxf.own import own_floor, own_links, own_north
from plans.formats.dxf.records import Record, record_of
from plans.formats.dxf.units import choose_unit, declared_unit
from plans.importing.survey import Hints, Survey, SurveyFloor
from plans.importing.words import room_type
from plans.model.parts import METRES_IN


def read_dxf(data: bytes, source: str, hints: Hints) -> Survey:
    notes: list[str] = []
    document = load(data, source, notes)
    try:
        return _survey(document, source, hints, notes)
    except InputError as error:
        raise InputError(str(error) if str(error).startswith(source) else f"{source}: {error}") from None
    except (GEOSException, LookupError, TypeError, ValueError) as error:  # tables or shapes that make no sense
        raise damaged(source, error) from None


def _survey(document: Document, source: str, hints: Hints, notes: list[str]) -> Survey:
    marks = flatten(document, source, notes)
    if not marks:
        remedy = "Draw the plan there as lines, not on a layout sheet or as 3D objects."
        raise InputError(" ".join(["its model space holds nothing to read.", *notes[-1:], remedy]))
    in_use = {mark.layer for mark in marks}
    chosen = chosen_roles(in_use, hints.layers, source)
    ours = {unescaped(layer.dxf.name): record for layer in document.layers if (record := record_of(layer))}
    roles = {name: role for name, record in ours.items() if (role := record.choice("role", (*ROLES, UNKNOWN)))}
    roles |= dict.fromkeys(_hidden(document, in_use - set(ours) - set(chosen), notes), "ignore") | chosen
    marks = [mark for mark in marks if roles.get(mark.layer) != "ignore"]
    named = set(chosen.values())
    head = ours.get("0", Record({}))
    unit = declared_unit(document.header.get("$INSUNITS"))
    if hints.units or not unit or unit != head.text("units"):
        unit = choose_unit(sort_marks(marks, roles, named), unit, hints.units, notes)
    floors, exact, by_floor = [], True, _by_floor(scaled(marks, METRES_IN[unit]), ours)
    for empty, on_floor in by_floor.items():
        floor = own_floor(empty, on_floor)
        if others := [mark for mark in on_floor if not mark.record]:
            remarks: list[str] = []
            whole = with_foreign(floor, sort_marks(others, roles, named), remarks)
            if replace(whole, labels=tuple(label for label in whole.labels if room_type(label.text))) != floor:
                floor, exact = whole, False
                notes += remarks
        floors.append(floor)
    if not any(floor.rooms or floor.walls for floor in floors):
        raise InputError(
            "no room outlines were found, and no walls that enclose a room. Draw a closed polyline round each room on "
            f"a layer ROOMS, check --units, or give --layer rooms=NAME or --layer walls=NAME from: {listed(in_use)}."
        )
    return Survey(
        floors=tuple(floors),
        name=head.text("name"),
        north=own_north(marks),
        cad_units=unit,
        links=own_links({floor.name: on_floor for floor, on_floor in by_floor.items()}),
        exact=exact,
        notes=tuple(notes),
    )


def _hidden(document: Document, layers: set[str], notes: list[str]) -> set[str]:
    """Room outlines are often switched off for printing, and still hold."""
    unseen = {unescaped(layer.dxf.name).casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()}
    hidden = {name for name in layers if name.casefold() in unseen and guessed_role(name) != "rooms"}
    if telling := [name for name in hidden if guessed_role(name) not in (UNKNOWN, "ignore")]:
        notes.append(f"Skipped layers that are off or frozen: {listed(telling)}. Name one with --layer to read it.")
    return hidden


def _by_floor(marks: Sequence[Mark], ours: Mapping[str, Record]) -> dict[SurveyFloor, list[Mark]]:
    """Each of this program's layers knows its floor. Other layers go with the first."""
    floor_of = {
        layer: SurveyFloor(name=record.text("floor"), elevation=record.number("elevation") or 0.0)
        for layer, record in ours.items()
        if record.text("floor")
    }
    found: dict[SurveyFloor, list[Mark]] = {floor: [] for floor in floor_of.values()} or {SurveyFloor(): []}
    first = next(iter(found))
    for mark in marks:
        found[floor_of.get(mark.layer, first)].append(mark)
    return found
