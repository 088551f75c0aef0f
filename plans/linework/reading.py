"""Primitives to Survey: the one reader of line work, behind every format that holds only strokes, fills and texts."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from plans.errors import InputError
from plans.importing.survey import Hints, Survey, SurveyFloor
from plans.importing.words import room_type
from plans.linework.foreign import with_foreign
from plans.linework.layers import UNKNOWN, chosen_roles, group_by_role, guessed_role, layer_list
from plans.linework.primitives import Primitive, scaled
from plans.linework.units import choose_unit
from plans.model.parts import METRES_IN, Unit


@dataclass(frozen=True, kw_only=True)
class Native:
    """What a file that this program wrote records of itself.

    `survey` reads the primitives that have records, once they are in metres. `roles` and `floors` give the role of each
    native layer and the name of its floor.
    """

    survey: Callable[[Sequence[Primitive]], Survey] = lambda _: Survey(floors=(SurveyFloor(),))
    roles: Mapping[str, str] = field(default_factory=dict)
    floors: Mapping[str, str] = field(default_factory=dict)


def read_line_work(
    primitives: Sequence[Primitive],
    source: str,
    hints: Hints,
    notes: list[str],
    *,
    declared: Unit | None = None,
    is_unit_sure: bool = False,
    hidden: Collection[str] = (),
    native: Native | None = None,
) -> Survey:
    """Find the floors in the primitives of one sheet, whose y points up.

    `declared` is the unit that the file gives. It is checked against the sizes of what is drawn unless `is_unit_sure`,
    which a reader that has found the scale for itself sets. The `hidden` layers are skipped unless the hints name them.
    """
    native = native or Native()
    in_use = {primitive.layer for primitive in primitives}
    chosen = chosen_roles(in_use, hints.layers, source)
    skipped = (in_use & set(hidden)) - set(chosen)
    if relevant := [name for name in skipped if guessed_role(name) not in (UNKNOWN, "ignore")]:
        notes.append(
            f"Skipped layers that are off or frozen: {layer_list(relevant)}. Name one with --layer to read it."
        )
    roles = {**native.roles, **dict.fromkeys(skipped, "ignore"), **chosen}
    primitives = [primitive for primitive in primitives if roles.get(primitive.layer) != "ignore"]
    user_roles = set(chosen.values())
    if declared and is_unit_sure and not hints.units:
        unit = declared
    else:
        unit = choose_unit(group_by_role(primitives, roles, user_roles), declared, hints.units, notes)
    primitives = scaled(primitives, METRES_IN[unit])
    survey = native.survey(primitives)
    floors = []
    exact = True
    for floor in survey.floors:
        foreign = [
            primitive
            for primitive in primitives
            if not primitive.record and native.floors.get(primitive.layer, survey.floors[0].name) == floor.name
        ]
        if foreign:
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
    return replace(survey, floors=tuple(floors), cad_units=unit, exact=exact, notes=tuple(notes))
