"""What the user says of a file as it is read: its types, its entrance, and which part of it to keep."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.importing.choosing import (
    choose_dwelling,
    choose_floors,
    floor_choices,
    has_several_entrances,
    has_several_homes,
    retype,
)
from plans.importing.entrances import choose_entrance, find_entrances
from plans.importing.finishing import outlines_in
from plans.importing.plausibility import doubts_about, stray_floor
from plans.importing.survey import Hints, Paper
from plans.model.doubts import doubts_first
from plans.model.drawing import Drawing
from plans.model.limits import MAX_ROOMS
from plans.model.parts import METRES_IN, Unit
from plans.model.plan import Plan
from plans.tracing import trace
from plans.tracing.draw import draw

_UNITS: dict[str, Unit] = {unit: unit for unit in METRES_IN}


@dataclass(frozen=True)
class ReadOptions:
    floors: tuple[str, ...]
    dwelling: str | None
    one_dwelling: bool
    entrance: str | None
    room_types: Mapping[str, str]
    hints: Hints

    @classmethod
    def of(
        cls,
        floors: str | Sequence[str],
        dwelling: str | int | None,
        one_dwelling: bool,
        entrance: str | None,
        room_types: Mapping[str, str] | None,
        units: str | None,
        layers: Mapping[str, str | Sequence[str]] | None,
        paper: Paper | None = None,
    ) -> "ReadOptions":
        if units is not None and units.casefold() not in _UNITS:
            raise InputError(f'--units: there is no unit "{units}". {suggestion("", _UNITS)}')
        named = {role.casefold(): _listed(patterns) for role, patterns in (layers or {}).items()}
        hints = Hints(units=_UNITS[units.casefold()] if units else None, layers=named, paper=paper or Paper())
        chosen = None if dwelling is None else str(dwelling)
        return cls(_listed(floors), chosen, one_dwelling, entrance, room_types or {}, hints)

    def of_drawing(self, drawing: Drawing, guess_entrances: bool) -> Plan:
        drawing = self._applied(drawing, guess_entrances)
        if (rooms := sum(len(floor.rooms) for floor in drawing.floors)) > MAX_ROOMS:
            message = f"it has {rooms} rooms, and the limit is {MAX_ROOMS}. Choose a --floor or a --dwelling."
            raise InputError(message, choices=floor_choices(drawing))
        if any(floor.line_work is None for floor in drawing.floors):  # it was no survey
            strays = [doubt for floor in drawing.floors for doubt in stray_floor(floor)]
            floors = tuple(replace(floor, line_work=outlines_in(floor)) for floor in drawing.floors)
            drawing = replace(drawing, floors=floors, notes=(*drawing.notes, *strays))
        return _doubted(trace(drawing), drawing)

    def of_plan(self, plan: Plan) -> Plan:
        plan = self._chosen_from(plan)
        return _doubted(plan, draw(plan))

    def _chosen_from(self, plan: Plan) -> Plan:
        """A plan's own walls are kept unless rooms are left out."""
        may_be_several = self.one_dwelling and has_several_entrances(plan.floors)
        if not (self.floors or self.dwelling or self.entrance or self.room_types or may_be_several):
            return plan
        drawing = self._applied(draw(plan), False)
        drawn = {floor.name: floor for floor in drawing.floors}
        kept = [floor for floor in plan.floors if floor.name in drawn]
        if any(len(floor.rooms) != len(drawn[floor.name].rooms) for floor in kept):
            return trace(drawing)
        types = {room.name: room.type for floor in drawing.floors for room in floor.rooms}
        floors = [
            replace(f, doors=drawn[f.name].doors, rooms=tuple(replace(room, type=types[room.name]) for room in f.rooms))
            for f in kept
        ]
        return replace(plan, floors=tuple(floors), links=drawing.links, notes=drawing.notes)

    def _applied(self, drawing: Drawing, guess_entrances: bool) -> Drawing:
        drawing = retype(drawing, self.room_types)
        if guess_entrances:
            notes: list[str] = []
            drawing = find_entrances(drawing, notes)
            drawing = replace(drawing, notes=(*drawing.notes, *(notes if self.entrance is None else ())))
        if self.floors:
            drawing = choose_floors(drawing, self.floors)
        if self.entrance is not None:
            drawing = choose_entrance(drawing, self.entrance)
        if self.dwelling is not None or (self.one_dwelling and (guess_entrances or has_several_homes(drawing))):
            drawing = choose_dwelling(drawing, self.dwelling)
        return drawing


def _doubted(plan: Plan, drawing: Drawing) -> Plan:
    return replace(plan, notes=doubts_first([*doubts_about(drawing), *plan.notes]))


def _listed(words: str | Sequence[str]) -> tuple[str, ...]:
    return (words,) if isinstance(words, str) else tuple(map(str, words))
