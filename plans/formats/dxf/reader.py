"""DXF to Survey."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ezdxf.document import Drawing as Document
from shapely.errors import GEOSException

from plans.errors import InputError
from plans.formats.dxf.entities import unescaped
from plans.formats.dxf.flattening import flatten
from plans.formats.dxf.loading import damaged, load
from plans.formats.dxf.native import native_floor, native_links, native_north
from plans.formats.dxf.records import record_of
from plans.formats.dxf.visibility import hidden_layers
from plans.importing.survey import Hints, Survey, SurveyFloor
from plans.importing.words import room_type
from plans.linework.foreign import with_foreign
from plans.linework.layers import ROLES, UNKNOWN, chosen_roles, group_by_role, layer_list
from plans.linework.primitives import Primitive, scaled
from plans.linework.record import Record
from plans.linework.units import choose_unit, declared_unit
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
    primitives = flatten(document, source, notes)
    if not primitives:
        remedy = "Draw the plan there as lines, not on a layout sheet or as 3D objects."
        raise InputError(" ".join(["its model space holds nothing to read.", *notes[-1:], remedy]))
    in_use = {primitive.layer for primitive in primitives}
    chosen = chosen_roles(in_use, hints.layers, source)
    layer_records = {unescaped(layer.dxf.name): record for layer in document.layers if (record := record_of(layer))}
    roles = {name: role for name, record in layer_records.items() if (role := record.choice("role", (*ROLES, UNKNOWN)))}
    hidden = hidden_layers(document, in_use - set(layer_records) - set(chosen), notes)
    roles |= dict.fromkeys(hidden, "ignore") | chosen
    primitives = [primitive for primitive in primitives if roles.get(primitive.layer) != "ignore"]
    user_roles = set(chosen.values())
    drawing_record = layer_records.get("0", Record({}))
    unit = declared_unit(document.header.get("$INSUNITS"))
    if hints.units or not unit or unit != drawing_record.text("units"):
        unit = choose_unit(group_by_role(primitives, roles, user_roles), unit, hints.units, notes)
    by_floor = _by_floor(scaled(primitives, METRES_IN[unit]), layer_records)
    floors = []
    exact = True
    for empty, on_floor in by_floor.items():
        floor = native_floor(empty, on_floor)
        if foreign := [primitive for primitive in on_floor if not primitive.record]:
            foreign_notes: list[str] = []
            combined = with_foreign(floor, group_by_role(foreign, roles, user_roles), foreign_notes)
            # Text that names no room, such as a user's remark, does not count as an addition.
            room_labels = tuple(label for label in combined.labels if room_type(label.text))
            if replace(combined, labels=room_labels) != floor:
                floor = combined
                exact = False
                notes += foreign_notes
        floors.append(floor)
    if not any(floor.rooms or floor.walls for floor in floors):
        raise InputError(
            "no room outlines were found, and no walls that enclose a room. Draw a closed polyline round each room on "
            "a layer ROOMS, check --units, or give --layer rooms=NAME or --layer walls=NAME from: "
            f"{layer_list(in_use)}."
        )
    return Survey(
        floors=tuple(floors),
        name=drawing_record.text("name"),
        north=native_north(primitives),
        cad_units=unit,
        links=native_links({floor.name: on_floor for floor, on_floor in by_floor.items()}),
        exact=exact,
        notes=tuple(notes),
    )


def _by_floor(
    primitives: Sequence[Primitive], layer_records: Mapping[str, Record]
) -> dict[SurveyFloor, list[Primitive]]:
    """Each native layer records its floor. Foreign layers go with the first floor."""
    floor_of = {
        layer: SurveyFloor(name=record.text("floor"), elevation=record.number("elevation") or 0.0)
        for layer, record in layer_records.items()
        if record.text("floor")
    }
    found: dict[SurveyFloor, list[Primitive]] = {floor: [] for floor in floor_of.values()} or {SurveyFloor(): []}
    first = next(iter(found))
    for primitive in primitives:
        found[floor_of.get(primitive.layer, first)].append(primitive)
    return found
