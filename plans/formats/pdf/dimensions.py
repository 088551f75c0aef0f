"""The scale that dimensions give: each figure is matched to its line, and the figures vote."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely
from numpy.typing import NDArray

from plans.formats.pdf.evidence import MM_PER_METRE, Evidence, likeliest_scale, ratio, room_names, texts_of
from plans.formats.pdf.figures import FOOT, INCH, METRIC_UNITS, Figure, length_in
from plans.linework.primitives import Array, Primitive, segments_of

_MAX_FIGURES = 400  # the rest are not needed
_MOST_SERIAL_NUMBER = 20  # whole numbers up to this count steps, axes and rooms
_REACH = 2.2  # letter heights from the middle of a figure to its line
_LETTER_WIDTH = 0.9  # letter heights
_PARALLEL = 0.02  # the sine of an angle
_ACROSS = 0.5  # likewise: extension lines, and ticks at 45 degrees
_TOUCH = 0.1  # mm
_MAX_LINES, _MAX_STOPS = 4, 8  # that are tried for a figure, and on each side of it
_OFF_CENTRE = 0.12  # of a dimension's length
_DRAWN_SHARE = 0.6  # of a dimension's length: arrows take the rest
_AGREEMENT = 0.01
_DIFFERENT = 1.1  # the least ratio of two lengths that confirm each other
_LEAST_SHARE = 0.25  # of the figures that stand by a line must agree
_MIN_SECOND_GROUP = 3
Segments = NDArray[np.complex128]  # starts and ends


@dataclass(frozen=True)
class _Match:
    """A length on paper that a figure may stand for. `is_marked` if it runs between the nearest crossing strokes."""

    text: Primitive
    figure: Figure
    span: float
    is_marked: bool


@dataclass(frozen=True)
class _Group:
    """Dimensions that agree on a scale."""

    scale: float
    matches: tuple[_Match, ...]


def dimension_scale(primitives: Sequence[Primitive], radii: Array) -> Evidence | None:
    matches = list(_matches(primitives))
    figures = len({match.text for match in matches})
    group = _largest_group(matches, radii)
    if group is None or len(group.matches) < _LEAST_SHARE * figures:
        return None
    if not _is_confirmed(group):
        only = group.matches[0]
        if len(group.matches) < figures or not only.is_marked or (only.text.text or "").isdecimal():
            return None
        return Evidence(group.scale, f'the dimension "{only.text.text}"', "No other dimension confirms it.")
    used = {match.text for match in group.matches}
    other = _largest_group([match for match in matches if match.text not in used], radii)
    doubt = ""
    if other and len(other.matches) >= _MIN_SECOND_GROUP and _is_confirmed(other):
        names = room_names(primitives)
        group, other = sorted((group, other), key=lambda each: -_names_among(each, names))
        doubt = f"{len(other.matches)} other dimensions give {ratio(other.scale)}: pick the plan with --region."
    return Evidence(group.scale, f"{len(group.matches)} dimension lines", doubt)


def _names_among(group: _Group, names: Sequence[shapely.Geometry]) -> int:
    around = shapely.union_all([each.text.shape.buffer(each.span / 2) for each in group.matches]).envelope
    return sum(around.intersects(name) for name in names)


def _is_confirmed(group: _Group) -> bool:
    spans = [match.span for match in group.matches]
    return max(spans) > _DIFFERENT * min(spans)


def _largest_group(matches: Sequence[_Match], radii: Array) -> _Group | None:
    """Bare figures are tried in each unit. Metres and centimetres are tried together, as German plans mix them."""
    bare_units = [*((unit,) for unit in (*METRIC_UNITS, FOOT, INCH)), METRIC_UNITS[:2]]
    groups = [group for units in bare_units if (group := _vote(matches, units))]
    most = max((len(group.matches) for group in groups), default=0)
    # A unit that takes in a stray figure or two is not the better for it.
    rivals = {group.scale: group for group in groups if len(group.matches) >= min(most, max(2, most / 2))}
    longest = max((match.span for group in rivals.values() for match in group.matches), default=0.0)
    stated = [scale for scale, group in rivals.items() if any(match.figure.unit for match in group.matches)]
    scale = likeliest_scale(stated or list(rivals), longest, radii)
    return rivals[scale] if scale else None


def _vote(matches: Sequence[_Match], bare_units: Sequence[float]) -> _Group | None:
    votes = sorted(
        (
            (MM_PER_METRE * match.figure.amount * unit / match.span, match)
            for match in matches
            for unit in ([match.figure.unit] if match.figure.unit else bare_units)
        ),
        key=lambda vote: vote[0],
    )
    scales = np.array([scale for scale, _ in votes])
    best: list[tuple[float, _Match]] = []
    best_rank = (0, 0)
    for start, end in enumerate(np.searchsorted(scales, scales * (1 + _AGREEMENT))):
        if end - start < best_rank[0]:
            continue
        by_text = {vote[1].text: vote for vote in sorted(votes[start:end], key=lambda vote: vote[1].is_marked)}
        rank = len(by_text), sum(match.is_marked for _, match in by_text.values())
        if rank > best_rank:  # a tie goes to the smaller scale, which makes the home no larger than it is
            best, best_rank = list(by_text.values()), rank
    if not best:
        return None
    scale = np.average([scale for scale, _ in best], weights=[match.span**2 for _, match in best])
    return _Group(float(scale), tuple(match for _, match in best))


def _dimension_figure(words: str) -> Figure | None:
    figure = length_in(words)
    return figure if figure and figure.amount > (_MOST_SERIAL_NUMBER if words.isdecimal() else 0) else None


def _matches(primitives: Sequence[Primitive]) -> Iterator[_Match]:
    figures = [(text, figure) for text in texts_of(primitives) if (figure := _dimension_figure(text.text or ""))]
    if not figures:
        return
    ends = segments_of(each.line for each in primitives if each.text is None) @ np.array([1, 1j])
    for text, figure in figures[:_MAX_FIGURES]:
        middle, top = text.points @ np.array([1, 1j])
        height = abs(top - middle)
        half_width = _LETTER_WIDTH * height * len(text.text or "") / 2
        # Upright figures also stand beside dimensions that run up the page.
        for along, reach, gap in ((-1j, _REACH * height, half_width), (1, half_width + height, height)):
            local = (ends - middle) * (height / ((top - middle) * along)) if height else ends[:0]
            spans = list(_spans(local, reach, gap + height))
            yield from (_Match(text, figure, span, is_marked) for span, is_marked in spans)
            if spans:
                break


def _spans(segments: Segments, reach: float, gap: float) -> Iterator[tuple[float, bool]]:
    """The lengths that are centred on a figure at the origin, along the x axis. A line may leave a `gap` for it."""
    segments = segments[(segments.imag.min(axis=1) < reach) & (segments.imag.max(axis=1) > -reach)]
    steps = segments[:, 1] - segments[:, 0]
    slopes = np.abs(steps.imag) / np.abs(steps)
    parallel, across = segments[slopes < _PARALLEL], segments[slopes > _ACROSS]
    lefts, rights, offsets = parallel.real.min(axis=1), parallel.real.max(axis=1), parallel.imag.mean(axis=1)
    near = np.unique((offsets[(lefts < gap) & (rights > -gap)] / _TOUCH).round(1) * _TOUCH)
    for offset in sorted(near, key=abs)[:_MAX_LINES]:
        in_line = np.abs(offsets - offset) < _TOUCH
        left, right = lefts[in_line], rights[in_line]
        marks = _crossings(across, offset)
        first_mark, last_mark = marks[marks < 0].max(initial=-np.inf), marks[marks > 0].min(initial=np.inf)
        stops = np.unique(np.concatenate([marks, left, right]).round(2))
        for start, end in product(stops[stops < 0][-_MAX_STOPS:], stops[stops > 0][:_MAX_STOPS]):
            drawn = (right.clip(start, end) - left.clip(start, end)).sum()
            is_drawn = drawn > 0 and drawn + 2 * gap >= _DRAWN_SHARE * (end - start)
            if is_drawn and abs(start + end) / 2 <= _OFF_CENTRE * (end - start):
                yield float(end - start), bool(abs(start - first_mark) + abs(end - last_mark) < _TOUCH)


def _crossings(segments: Segments, offset: float) -> Array:
    """Where strokes pass right through a line that runs along the x axis."""
    heights = segments.imag - offset
    passes = (heights.min(axis=1) < -_TOUCH) & (heights.max(axis=1) > _TOUCH)
    (first, last), (start, end) = heights[passes].T, segments[passes].real.T
    return start + (end - start) * first / (first - last)
