"""Primitives to Survey: the one reader of line work, behind every format that holds only strokes, fills and texts."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from plans.errors import InputError
from plans.importing.survey import Hints, Survey, SurveyFloor
from plans.importing.words import room_type
from plans.linework.attempts import read_by_names
from plans.linework.furnishing import furnished
from plans.linework.joining import joined
from plans.linework.layers import UNKNOWN, chosen_roles, group_by_role, guessed_role, layer_list
from plans.linework.primitives import Primitive, scaled
from plans.linework.sheet import plans_of
from plans.linework.storeys import line_work_of, stacked
from plans.linework.textures import with_textures_apart
from plans.linework.units import AnyUnit, UnitEvidence, metres_in

Scored = tuple[Survey, float]  # with how much like a home it is
_ENOUGH_SWINGS = 3  # arcs are of the size of doors in one unit only
_MUCH_BETTER = 1.4  # times the score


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
    declared: AnyUnit | None = None,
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

    def in_metres(unit: AnyUnit) -> Scored:
        return _survey(scaled(primitives, metres_in(unit)), native, roles, user_roles)

    unit: AnyUnit
    if declared and is_unit_sure and not hints.units:
        unit, (survey, _) = declared, in_metres(declared)
    else:
        evidence = UnitEvidence(group_by_role(primitives, roles, user_roles), declared)
        unit, survey = _likeliest([hints.units] if hints.units else evidence.likely_units(), in_metres)
        notes.append(evidence.note(unit, is_given=bool(hints.units)))
    if not any(floor.rooms or floor.walls for floor in survey.floors):
        raise InputError(
            "no room outlines were found, and no walls that enclose a room. Draw a closed polyline round each room on "
            "a layer ROOMS, check --units, or give --layer rooms=NAME or --layer walls=NAME from: "
            f"{layer_list(in_use)}."
        )
    return replace(survey, cad_units=unit if isinstance(unit, str) else "m", notes=(*notes, *survey.notes))


def _likeliest(units: Sequence[AnyUnit], read: Callable[[AnyUnit], Scored]) -> tuple[AnyUnit, Survey]:
    """Where sizes leave the unit in doubt, take a less likely one only if it makes a much better home."""
    unit, (survey, score) = units[0], read(units[0])
    for other in units[1:]:
        if sum(door.leaf == "swing" for floor in survey.floors for door in floor.doors) >= _ENOUGH_SWINGS:
            break
        try:
            other_survey, other_score = read(other)
        except InputError:  # too many lines crowd together in that unit
            continue
        if other_score > _MUCH_BETTER * score:
            unit, survey, score = other, other_survey, other_score
    return unit, survey


def _survey(primitives: list[Primitive], native: Native, roles: Mapping[str, str], user_roles: set[str]) -> Scored:
    survey = native.survey(primitives)
    if any(floor.rooms or floor.walls for floor in survey.floors):
        return _with_additions(survey, primitives, native, roles, user_roles), 0.0
    notes: list[str] = []
    by_role = group_by_role(primitives, roles, user_roles)
    whole = {role: group if role == "ignore" else joined(group) for role, group in by_role.items()}
    plans = plans_of(with_textures_apart(whole), user_roles, notes)
    if not plans:
        return survey, 0.0
    floors, stairs = stacked(plans, primitives, notes)
    return replace(survey, floors=tuple(floors), stairs=tuple(stairs), notes=tuple(notes)), sum(
        plan.score for plan in plans
    )


def _with_additions(
    survey: Survey, primitives: list[Primitive], native: Native, roles: Mapping[str, str], user_roles: set[str]
) -> Survey:
    """Add to a native drawing what has been drawn in it since."""
    floors, notes = [], []
    exact = True
    for floor in survey.floors:
        on_floor = [each for each in primitives if native.floors.get(each.layer, survey.floors[0].name) == floor.name]
        if foreign := [primitive for primitive in on_floor if not primitive.record]:
            read = furnished(read_by_names(group_by_role(foreign, roles, user_roles), floor), is_ground=False)
            # Text that names no room, such as a user's remark, does not count as an addition.
            room_labels = tuple(label for label in read.floor.labels if room_type(label.text))
            if replace(read.floor, labels=room_labels) != floor:
                floor = read.floor
                exact = False
                notes += read.notes
        floors.append(replace(floor, line_work=line_work_of(on_floor)))
    return replace(survey, floors=tuple(floors), exact=exact, notes=tuple(notes))
