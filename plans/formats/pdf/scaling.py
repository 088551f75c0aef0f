"""Settles the scale of a sheet from all the evidence, and says where that disagrees."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from statistics import median

import numpy as np
import shapely

from plans.errors import InputError
from plans.formats.pdf.dimensions import dimension_scale
from plans.formats.pdf.evidence import DOOR_LEAVES, MM_PER_METRE, Evidence, texts_of
from plans.formats.pdf.figures import HOME_SCALES
from plans.formats.pdf.known_length import scale_between
from plans.formats.pdf.room_sizes import Overstatement, has_sizes, overstatement, sides_of
from plans.formats.pdf.sheet import Sheet
from plans.formats.pdf.stated_scales import bar_scale, measure_scale, printed_scale
from plans.linework.primitives import scaled
from plans.model.doubts import Doubt

GIVE_A_LENGTH = (
    "Give one known length as --length X1,Y1,X2,Y2=METRES: --show-page page.png draws the page with its coordinates, "
    "and improver serve takes two clicks instead. Or give --scale 1:50, or the building's longest outside length as "
    "--length METRES."
)
_CHECK = "Check one length, and give it with --length if it is wrong."
_AGREEMENT = 0.02
_SIZES_AGREEMENT = 0.03  # printed sizes are rounded
_MOST_OVERSTATED = 0.12  # printed sizes further than this from a printed scale show that the page was resized
_EXACT, _SETTLED = 0.001, 0.005  # how nearly a guess, and a corrected guess, must hold
_MAX_REFINEMENTS = 2
_USUAL_LEAF = 0.8  # m
_DRAWING_LENGTHS = (16.0, 32.0, 9.0)  # m: guesses at the length of all that is on a page
_NEW_GUESS = 0.25  # how far a guess must be from those that have failed
_USUAL_DOORS = (0.68, 1.1)  # m, for the median door of a home


class NoScaleError(InputError):
    """Nothing tells the scale of a page."""


def settle_scale(sheet: Sheet) -> tuple[float, list[str]]:
    """Return the scale, and the notes that say where it comes from."""
    given, stated = _given(sheet), _stated(sheet)
    printed = printed_scale(sheet.page, sheet.drawn)
    sources = [each for each in (given, *stated, printed) if each]
    if not sources:
        chosen = _by_room_sizes(sheet)
        if chosen is None:
            raise NoScaleError(f"its scale is not known. {GIVE_A_LENGTH}")
        return chosen.scale, _notes(chosen, [])
    chosen, *others = sources
    is_only_printed = chosen is printed
    sizes = None
    with contextlib.suppress(InputError):  # no plan is found at that scale, which the caller says
        sizes = _overstatement(sheet, chosen.scale)
    if is_only_printed and (sizes is None or abs(sizes.usual - 1) > _MOST_OVERSTATED):
        by_sizes = _by_room_sizes(sheet, chosen.scale)
        if by_sizes and not by_sizes.agrees_with(chosen.scale, _MOST_OVERSTATED):
            return by_sizes.scale, _notes(by_sizes, [chosen])
    if sizes:
        others.append(Evidence(chosen.scale * sizes.usual, _sizes_source(sizes)))
    elif not others and not chosen.doubt and chosen is not given:
        chosen = replace(chosen, doubt=_doubt_of_doors(sheet, chosen.scale))
    return chosen.scale, _notes(chosen, others)


def _given(sheet: Sheet) -> Evidence | None:
    paper = sheet.hints.paper
    if paper.length is None:
        return Evidence(paper.scale, "the given scale") if paper.scale else None
    if paper.length.ends:
        return scale_between(paper.length.ends, paper.length.metres, sheet.page, sheet.page.primitives)
    return _by_overall_length(sheet, paper.length.metres)


def _stated(sheet: Sheet) -> list[Evidence]:
    """What is resized with the page, the most trusted first."""
    found = (
        dimension_scale(sheet.surroundings, sheet.radii),
        measure_scale(sheet.page, sheet.drawn, sheet.radii),
        bar_scale(sheet.page),
    )
    return [each for each in found if each]


def _notes(chosen: Evidence, others: list[Evidence]) -> list[str]:
    def agrees(other: Evidence) -> bool:
        return other.agrees_with(chosen.scale, _SIZES_AGREEMENT if "sizes" in other.source else _AGREEMENT)

    confirming = " and ".join(each.source for each in others if agrees(each))
    note = f"Read at {chosen}{f', confirmed by {confirming}' if confirming else ''}."
    if disputing := " and ".join(str(each) for each in others if not agrees(each)):
        cause = "Pages are often resized, and printed sizes often overstate."
        return [Doubt(f"{note} But it would be {disputing}. {cause} {_CHECK}")]
    return [Doubt(f"{note} {chosen.doubt} {_CHECK}") if chosen.doubt and not confirming else note]


def _doubt_of_doors(sheet: Sheet, scale: float) -> str:
    with contextlib.suppress(InputError):
        widths = [door.width for floor in sheet.survey(scale).floors for door in floor.doors if door.hinge]
        if widths and not _USUAL_DOORS[0] <= median(widths) <= _USUAL_DOORS[1]:
            return f"That makes the doors {median(widths):.2f} m wide, so the page may have been resized."
    return ""


def _overstatement(sheet: Sheet, scale: float) -> Overstatement | None:
    if not has_sizes(sheet.drawn):
        return None
    return overstatement(sheet.ground_floor(scale), scaled(texts_of(sheet.drawn), scale / MM_PER_METRE))


def _sizes_source(sizes: Overstatement) -> str:
    return f"the sizes printed in {sizes.rooms} room{'s' if sizes.rooms > 1 else ''}"


def _by_room_sizes(sheet: Sheet, *first_guesses: float) -> Evidence | None:
    def correction(scale: float) -> float | None:
        sizes = _overstatement(sheet, scale)
        return sizes.cautious if sizes else None

    scale = _fitted(sheet, correction, *first_guesses) if has_sizes(sheet.drawn) else None
    sizes = _overstatement(sheet, scale) if scale else None
    return Evidence(scale, _sizes_source(sizes), "Printed sizes often overstate.") if scale and sizes else None


def _by_overall_length(sheet: Sheet, metres: float) -> Evidence:
    def sides(scale: float) -> list[float]:
        floor = sheet.ground_floor(scale)
        return sides_of(shapely.GeometryCollection([part.outline for part in floor.walls or floor.rooms]))

    scale = _fitted(sheet, lambda scale: metres / sides(scale)[-1], MM_PER_METRE * metres / _drawing_length(sheet))
    if scale is None:
        raise InputError(
            f"no building {metres:g} m long was found on it. Give the length between two points, as --length "
            "X1,Y1,X2,Y2=METRES: --show-page page.png draws the page with its coordinates."
        )
    width, length = sides(scale)
    doubt = f"That takes the ground floor's walls to span {length:.2f} by {width:.2f} m, with any porch or garage."
    return Evidence(scale, "the given length of the building", doubt)


def _fitted(sheet: Sheet, correction: Callable[[float], float | None], *first_guesses: float) -> float | None:
    """Rooms are found only at about the right scale. So guess one, measure them, and read again until it holds."""
    tried: list[float] = []
    for guess in _guesses(sheet, first_guesses):
        if any(abs(guess / other - 1) < _NEW_GUESS for other in tried):
            continue
        tried.append(scale := guess)
        with contextlib.suppress(InputError):
            for refinements in range(_MAX_REFINEMENTS + 1):
                factor = correction(scale) if HOME_SCALES[0] <= scale <= HOME_SCALES[1] else None
                if factor is None:
                    break
                if abs(factor - 1) <= (_SETTLED if refinements else _EXACT):
                    return scale
                scale *= factor
    return None


def _guesses(sheet: Sheet, first_guesses: tuple[float, ...]) -> Iterator[float]:
    if len(radii := sheet.radii):
        # The doors are the largest set of like quarter circles, counting large ones for more than a chair's corners.
        alike = np.searchsorted(np.sort(radii), radii * DOOR_LEAVES[1] / _USUAL_LEAF) - np.searchsorted(
            np.sort(radii), radii * DOOR_LEAVES[0] / _USUAL_LEAF
        )
        yield MM_PER_METRE * _USUAL_LEAF / float(radii[np.argmax(alike * radii)])
    yield from first_guesses
    yield from (MM_PER_METRE * metres / _drawing_length(sheet) for metres in _DRAWING_LENGTHS)


def _drawing_length(sheet: Sheet) -> float:
    left, bottom, right, top = shapely.total_bounds([each.shape for each in sheet.drawn if each.text is None])
    return float(max(right - left, top - bottom))
