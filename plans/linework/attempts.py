"""The ways to read one drawing: by the names of its layers first, and then by its shapes."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.geometry.faces import polygons_of
from plans.importing.survey import SurveyFloor
from plans.linework.arcs import arcs_of, with_leaves
from plans.linework.enclosure import names_a_room_indoors
from plans.linework.layer_words import RAILINGS
from plans.linework.layers import STRAY_TEXTS, TEXTURES, UNKNOWN, ByRole, layer_list
from plans.linework.panels import panels_in
from plans.linework.pens import MIN_PURITY, WallFinder, purity
from plans.linework.primitives import Array, Primitive, extent_of, meeting
from plans.linework.rooms import with_room_outlines
from plans.linework.structure import Structure, structure_of
from plans.linework.swings import is_leaf_arc, without_swings
from plans.linework.symbols import envelope
from plans.linework.walls import split_columns, walls_of
from plans.model.doubts import Doubt
from plans.model.drawing import DrawnWall
from plans.model.validation import place
from plans.pictures.geometry import covered_by, grown, middle, without_slivers

# A later way of reading must beat an earlier one's score by this factor and this much more.
_BETTER_FACTOR, _BETTER_MARGIN = 1.15, 0.5
_EXPLAINED_SHARE = 0.75  # of the door swings and of the room names
_ENCLOSED_SHARE = 0.45  # of the area within the walls' hull
_MOSTLY_DASHED = 0.8  # of the walls' length, as when the whole layer has a broken line
_QUARTER_TURN = (65, 105)  # degrees
_SHORTEST_DOOR_LEAF = 0.55  # m
_SHORTEST_PARTITION = 1.0  # m
_THINNEST_PARTITION, _THICKEST_PARTITION = 0.055, 0.26  # m
_SHORTEST_SCREEN = 1.9  # m; what is shorter may be the side of a bath
_ONE_BUILDING = 1.3  # m between its walls
_SHORTEST_PANEL = 0.6  # m
_MUCH_PURER = 0.15
_SLIVER = 0.01  # m
_TOUCHING = 0.03  # m
_MAY_BE_WALLS = (UNKNOWN, "walls", "columns")
_NEVER_WALLS = ("labels", STRAY_TEXTS, TEXTURES)


def read_by_names(by_role: ByRole, base: SurveyFloor) -> Structure:
    roles, notes = _tidied(by_role)
    return structure_of(roles, walls_of(without_swings(roles["walls"]), notes), base, notes)


def best_structure(by_role: ByRole, user_roles: Collection[str]) -> Structure:
    """Read a drawing in each way in turn, until one explains it."""
    if "walls" not in user_roles and sum(map(is_leaf_arc, with_leaves(by_role["walls"]))) > 1:
        # A layer of walls that holds the doors too may hold anything.
        by_role = defaultdict(list, {**by_role, "walls": [], UNKNOWN: by_role[UNKNOWN] + by_role["walls"]})
    best = read_by_names(by_role, SurveyFloor())
    if "walls" in user_roles or "rooms" in user_roles:
        return best
    if _is_complete(best, by_role):
        return _with_unnamed_partitions(best)
    score = best.score
    for attempt in _attempts_by_shape(by_role, best):
        if (new_score := attempt.score) > (score * _BETTER_FACTOR + _BETTER_MARGIN if score else 0):
            best, score = attempt, new_score
            if _is_complete(best, by_role):
                return _with_unnamed_partitions(best)
    if best.has_a_room and (missed := _what_is_missed(best, by_role)):
        remedy = "Look at a picture of the reading, and give --layer walls=NAME or draw the rooms' outlines."
        best.notes.append(Doubt(f"The plan was read only in part: {missed}. {remedy}"))
    return best


def _tidied(by_role: ByRole) -> tuple[dict[str, list[Primitive]], list[str]]:
    """Correct the roles that the shapes belie. What is dashed is overhead or hidden, and is in nobody's way."""
    roles = with_room_outlines(by_role)
    roles["columns"], not_columns = split_columns([each for each in roles["columns"] if not each.is_dashed])
    roles[RAILINGS] = [each for each in roles[RAILINGS] if not each.is_dashed]
    walls = roles["walls"] + not_columns
    dashed = [each for each in walls if each.is_dashed and not each.is_filled]
    notes = []
    if dashed and _length(dashed) < _MOSTLY_DASHED * _length(walls):
        walls = [each for each in walls if each.is_filled or not each.is_dashed]
        notes.append(f"Dashed lines were taken to be overhead, on: {layer_list(each.layer for each in dashed)}.")
    roles["walls"] = walls
    return roles, notes


def _length(primitives: Sequence[Primitive]) -> float:
    return sum(primitive.shape.length for primitive in primitives)


def door_swing_count(by_role: ByRole) -> int:
    """Count the quarter circles of a door's size, each once however often it is drawn."""
    least, most = _QUARTER_TURN
    named = [arc for each in by_role["doors"] + by_role["openings"] for arc in arcs_of(each)]
    arcs = (
        arc
        for arc in named + with_leaves(by_role[UNKNOWN] + by_role["walls"])
        if is_leaf_arc(arc) and arc.radius > _SHORTEST_DOOR_LEAF
    )
    return len({tuple(arc.centre.round(1)) for arc in arcs if least < arc.sweep < most})


def _is_complete(structure: Structure, by_role: ByRole) -> bool:
    """Tell whether a reading accounts for the door swings and the room names, and encloses enough floor."""
    if not structure.has_a_room:
        return False
    area = sum(structure.spaces.outlines[space].area for space in structure.spaces.entered(structure.floor.doors))
    if not structure.floor.walls:
        return not by_role[UNKNOWN]
    return not _what_is_missed(structure, by_role) and (
        bool(structure.floor.rooms) or area >= _ENCLOSED_SHARE * _built_area(structure)
    )


def _what_is_missed(structure: Structure, by_role: ByRole) -> str | None:
    places = [structure.spaces.at(label.point) for label in structure.floor.labels if names_a_room_indoors(label)]
    known = structure.spaces.entered(structure.floor.doors) | set(range(len(structure.floor.rooms)))
    if (named := sum(space in known for space in places)) < _EXPLAINED_SHARE * len(places):
        return f"{len(places) - named} of its {len(places)} room names are in no room that has a door"
    if (hung := len(structure.swings)) < _EXPLAINED_SHARE * (drawn := door_swing_count(by_role)):
        return f"{drawn - hung} of its {drawn} door swings lead to no room"
    return None


def _built_area(structure: Structure) -> float:
    """The area within the walls that have rooms among them, whether they enclose all of it or not."""
    spaces = shapely.STRtree(structure.spaces.outlines)
    groups = polygons_of(grown(structure.shell, _ONE_BUILDING / 2))
    hulls = [
        group.intersection(structure.shell).convex_hull for group in groups if len(spaces.query(group, "intersects"))
    ]
    return float(shapely.union_all(hulls).area)


def _attempts_by_shape(by_role: ByRole, by_names: Structure) -> Iterator[Structure]:
    """Seek walls among the layers that might hold them, and at last among all, whatever they are called."""
    roles, _ = _tidied(by_role)
    roles["rooms"], named = by_names.roles["rooms"], roles["walls"]
    unnamed = defaultdict(list, {**roles, "walls": [], UNKNOWN: roles[UNKNOWN] + named})
    finder = WallFinder(unnamed[UNKNOWN], unnamed)
    yield from _with_each_choice(finder, unnamed, named, by_names.walls)
    lines = [each for role, group in by_role.items() if role not in _NEVER_WALLS for each in group]
    if len(lines) > len(unnamed[UNKNOWN]) and not roles["rooms"]:
        nameless = defaultdict(list, {role: roles[role] for role in _NEVER_WALLS}, **{UNKNOWN: lines})
        yield from _with_each_choice(WallFinder(lines, nameless), nameless, [], ())
    if main := list(dict.fromkeys(named + finder.main_pen())):  # walls may be single lines, or pairs that close no face
        notes: list[str] = []
        try:
            walls = walls_of(without_swings(main), notes)
        except InputError:  # too many lines for the last resort
            return
        notes.append(_by_shape_note(main, purity(main, covered_by(walls)) >= MIN_PURITY))
        taken = set(main)
        rest = [each for each in unnamed[UNKNOWN] if each not in taken]
        yield structure_of({**unnamed, "walls": main, UNKNOWN: rest}, walls, SurveyFloor(), notes)


def _with_each_choice(
    finder: WallFinder, roles: ByRole, named: list[Primitive], known: Sequence[DrawnWall]
) -> Iterator[Structure]:
    """The `known` walls were read from the `named` lines. They stand, except when every line is tried afresh."""
    tried: list[set[Primitive]] = []
    pure = [*named, *finder.pure_pens()]
    fills = [*named, *(each for each in pure if each.is_filled)]
    is_purer = purity(fills, finder.solid_of(fills)) > purity(pure, finder.solid_of(pure)) + _MUCH_PURER
    for lines in (fills if is_purer else [], pure, [*pure, *finder.main_pen()], finder.candidates):
        if lines and (set(lines) not in tried or (known and lines is finder.candidates)):
            tried.append(set(lines))
            solid = finder.solid_of(lines)
            if not solid.is_empty:
                kept = () if lines is finder.candidates else known
                more = without_slivers(solid.difference(covered_by(kept)), _SLIVER) if kept else solid
                walls = [*kept, *(DrawnWall(outline=part) for part in polygons_of(more))]
                yield structure_of(
                    roles, walls, SurveyFloor(), [_by_shape_note(lines, purity(lines, solid) >= MIN_PURITY)]
                )


def _by_shape_note(lines: Sequence[Primitive], is_pure: bool) -> str:
    text = f"Walls were told by their shapes, on: {layer_list(each.layer for each in lines)}."
    if is_pure:
        return f"{text} If they are wrong, give --layer walls=NAME."
    return Doubt(f"{text} Much else is drawn with the same pen, so check them in a picture of the reading.")


def _with_unnamed_partitions(structure: Structure) -> Structure:
    """Other pens may draw more walls, or sliding doors that reach across a whole room."""
    roles, shell = structure.roles, structure.shell
    if structure.floor.rooms or not roles[UNKNOWN]:
        return structure
    finder = WallFinder(_standing_indoors(structure), roles)
    indoors = shapely.union_all(structure.spaces.outlines)
    pure, every = (
        polygons_of(without_slivers(finder.solid_of(lines).intersection(indoors), _THINNEST_PARTITION))
        for lines in (finder.pure_pens(), [each for each in finder.candidates if each.shape.length > _SHORTEST_PANEL])
    )
    found = [part for part in pure if _ends_on_walls(part, shell)]
    found += [part for part in every if _ends_on_walls(part, shell) > 1 and _is_a_screen(part, finder.segments)]
    if not found:
        return structure
    partitions = [DrawnWall(outline=part) for part in polygons_of(shapely.union_all(found))]
    wider = structure_of(roles, [*structure.walls, *partitions], SurveyFloor(), structure.wall_notes)
    doors = covered_by(wider.floor.doors)
    if blind := [each.outline for each in partitions if each.outline.intersection(doors).area < each.outline.area / 2]:
        point = middle(blind[0].representative_point())
        text = f"Lines that no layer names were read as a wall at {place(point)}, and in {len(blind) - 1} more places."
        wider.notes.append(
            Doubt(f"{text} If they are none, give --layer walls=NAME.".replace(", and in 0 more places", ""), point)
        )
    return wider


def _standing_indoors(structure: Structure) -> list[Primitive]:
    """The unnamed lines that are in a room or along its walls."""
    return meeting(structure.roles[UNKNOWN], grown(shapely.union_all(structure.spaces.outlines), _TOUCHING))


def _is_a_screen(part: BaseGeometry, segments: Array) -> bool:
    box = envelope([part])
    return box.depth < _THICKEST_PARTITION and (box.width > _SHORTEST_SCREEN or panels_in(box, segments).is_bypass)


def _ends_on_walls(part: BaseGeometry, shell: BaseGeometry) -> int:
    """Count the places where something long meets the walls. What merely lies along a wall has none."""
    contacts = part.boundary.intersection(shell.intersection(part.buffer(_TOUCHING)).buffer(_TOUCHING))
    if extent_of(part) < _SHORTEST_PARTITION or contacts.length > part.length / 3:
        return 0
    return len(polygons_of(contacts.buffer(_THICKEST_PARTITION)))
