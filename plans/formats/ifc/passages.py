"""The part of a door that opens, and the width that it leaves clear. Of several leaves only the main one counts."""

from itertools import accumulate
from typing import NamedTuple

from plans.formats.ifc.door_parts import Panel
from plans.formats.ifc.door_properties import StatedDoor
from plans.formats.ifc.entities import Entity, enum_value, names_of, type_of
from plans.importing.words import has_keyword, is_sliding
from plans.model.parts import DOOR_FRAME

_SWEEPS_NO_FLOOR = ("SLIDING", "FOLDING", "ROLLINGUP", "REVOLVING", "LIFTING")
_TWO_PANELS = ("DOUBLE_DOOR", "DOUBLE_PANEL", "SWING_FIXED", "REVOLVING")
_TWO_PANEL_WORDS = (
    "double_door* double_leaf double_flush double_panel double_sliding door_double two_leaf two_panel* french_door* "
    "bypass by_pass sidelight* side_light* sidelite* fixed_panel zweiflug* doppeltur* doppelflug* seitenteil* "
    "deux_vantaux double_vantail porte_double tierce* due_ante doppia_anta dos_hojas doble_hoja puerta_doble "
    "dubbele_deur двуствор* двупольн* 双开 双扇 子母 両開 親子 引違 引き違"
)
_FOLDING_WORDS = (
    "folding bifold* bi_fold* accordion *falttur* pliante plegable pieghevole vouwdeur складн* 折叠 折戸 折れ戸"
)
_UNMOVING = ("FIXEDPANEL", "NOTDEFINED")  # IFC2X3 has no value for a fixed panel
_MAIN_LEAF_SHARE = 0.8  # of a door with several, at most
_OFF_CENTRE = 0.1  # m
_LEAF = 0.04  # m thick, where the file does not say
_FOLDED_LEAVES = 0.15  # m that a folded door takes up at its jamb
_WIDEST_LEAF = 1.3  # m; a wider door is unlikely to have only one
_SAME_WIDTH = 0.005  # m


class Passage(NamedTuple):
    """The main leaf of a door.

    Attributes:
        left: Its left edge, from the middle of the opening as seen towards the door's +y.
        right: Its right edge.
        slides: Whether it opens without sweeping any floor.
        hinged_right: Whether it hangs at its right edge.
        clear_width: None where the file tells nothing that the usual allowance does not cover.
        is_guessed: Whether it was taken for half of the door, for want of its size.
    """

    left: float
    right: float
    slides: bool
    hinged_right: bool
    clear_width: float | None
    is_guessed: bool


def passage_of(door: Entity, opening: float, overall: float, stated: StatedDoor, drawn: list[Panel]) -> Passage:
    """`opening` is the width of the gap in the wall, `overall` that of the door, and `drawn` its mesh's leaves."""
    operation, words = enum_value(door, "OperationType"), _words(door)
    motion = _motion(operation, stated, words)
    inner = overall - (DOOR_FRAME if stated.lining is None else 2 * stated.lining)
    panels, is_guessed = _stated_panels(stated, inner), False
    if not any(each.share for each in stated.panels):
        if len(drawn) > 1 and motion != "FOLDING":
            like = panels if len(panels) == len(drawn) else _equal_panels(len(drawn), inner, operation)
            panels = [each._replace(opens=other.opens) for each, other in zip(drawn, like, strict=True)]
        elif len(panels) > 1:
            is_guessed = True
        elif _has_two_panels(operation, motion, words, overall):
            panels, is_guessed = _equal_panels(2, inner, operation), True
    if motion == "SLIDING":
        panels = _with_parting_pair(panels)
    main = max(panels, key=lambda each: (each.opens, round(each.width, 2)))
    if len(panels) == 1 and main.width > inner - _SAME_WIDTH:
        clear = _clear_of_one_leaf(main, motion, opening, overall, stated, drawn)
        return Passage(-opening / 2, opening / 2, bool(motion), operation.endswith("RIGHT"), clear, False)
    clear = _clear_beside(main, motion)
    if stated.clear_width:
        # One that is nearly the whole door's is with every leaf open.
        is_of_the_leaf = is_guessed and stated.clear_width < _MAIN_LEAF_SHARE * inner
        clear = stated.clear_width if is_of_the_leaf else min(clear, stated.clear_width)
        is_guessed = is_guessed and not is_of_the_leaf
    is_at_a_jamb = abs(main.left + main.right) > _OFF_CENTRE and not operation.startswith("SWING_FIXED")
    hinged_right = main.left + main.right > 0 if is_at_a_jamb else operation.endswith("RIGHT")
    return Passage(main.left, main.right, bool(motion), hinged_right, clear, is_guessed)


def _clear_beside(leaf: Panel, motion: str) -> float:
    """An open leaf stands in its own opening, unless it slides or rolls away."""
    if motion == "FOLDING":
        return leaf.width - _FOLDED_LEAVES
    return leaf.width if motion else leaf.width - leaf.thickness


def _clear_of_one_leaf(
    leaf: Panel, motion: str, opening: float, overall: float, stated: StatedDoor, drawn: list[Panel]
) -> float | None:
    if stated.clear_width and stated.clear_width < overall - _SAME_WIDTH:
        return min(stated.clear_width, leaf.width) if stated.lining else stated.clear_width
    if stated.lining or motion == "FOLDING":
        return _clear_beside(leaf, motion)
    # Here the usual allowance holds, unless the door or the leaf in its mesh is narrower than that allows for.
    clear = min([overall - DOOR_FRAME, *(_clear_beside(each, motion) for each in drawn if len(drawn) == 1)])
    return clear if clear < opening - DOOR_FRAME - _SAME_WIDTH else None


def _has_two_panels(operation: str, motion: str, words: list[str], width: float) -> bool:
    if any(kind in operation for kind in _TWO_PANELS) or any(has_keyword(each, _TWO_PANEL_WORDS) for each in words):
        return True
    return not operation and not motion and width > _WIDEST_LEAF


def _words(door: Entity) -> list[str]:
    own = (getattr(each, "UserDefinedOperationType", None) for each in (door, type_of(door)))
    return [*filter(None, own), *names_of(door)]


def _motion(operation: str, stated: StatedDoor, words: list[str]) -> str:
    """Return how a door moves if it does not swing. Its names count only where no enumeration tells."""
    told = operation or " ".join(each.operation for each in stated.panels)
    if motion := next((kind for kind in _SWEEPS_NO_FLOOR if kind in told), ""):
        return motion
    if operation:
        return ""
    if any(has_keyword(each, _FOLDING_WORDS) for each in words):
        return "FOLDING"
    return "SLIDING" if any(map(is_sliding, words)) else ""


def _stated_panels(stated: StatedDoor, inner: float) -> list[Panel]:
    """Lay the panels out from the left. Those with no share divide what the others leave."""
    if not stated.panels:
        return [Panel(-inner / 2, inner / 2, _LEAF)]
    unknown = sum(each.share is None for each in stated.panels)
    rest = max(1 - sum(each.share or 0.0 for each in stated.panels), 0.0) / max(unknown, 1)
    shares = [each.share or rest for each in stated.panels]
    widths = [inner * share / max(sum(shares), 1.0) for share in shares]
    start = inner / 2 - sum(widths) if stated.panels[0].position == "RIGHT" else -inner / 2
    return [
        Panel(start + end - width, start + end, each.thickness or _LEAF, each.operation not in _UNMOVING)
        for each, width, end in zip(stated.panels, widths, accumulate(widths), strict=True)
    ]


def _equal_panels(count: int, inner: float, operation: str) -> list[Panel]:
    """Beside one fixed panel, the leaf is on the side of its hinge."""
    opens = [True] * count
    if count == 2 and operation.startswith("SWING_FIXED"):
        opens = [operation.endswith("LEFT"), operation.endswith("RIGHT")]
    return [Panel(inner * (k / count - 0.5), inner * ((k + 1) / count - 0.5), _LEAF, opens[k]) for k in range(count)]


def _with_parting_pair(panels: list[Panel]) -> list[Panel]:
    """Two sliding panels between two fixed ones part in the middle, and leave one gap."""
    if [each.opens for each in panels] != [False, True, True, False]:
        return panels
    first, left, right, last = panels
    return [first, left._replace(right=right.right), last]
