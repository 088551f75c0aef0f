"""From a picture to a home: its scale, the lines traced over it, and the plan that they make."""

import math
from dataclasses import replace
from pathlib import Path

import improver
from improver import Door, Doubt, InputError, TracedLine, Underlay, Window
from improver.web.draft import Draft
from improver.web.loading import has_pages, hiding_upload_path
from improver.web.requests import LineRequest, Point, ReadOptions, ScaleRequest

# Lengths are in metres.
_GUESSED_SPAN = 15.0  # of a picture that has no scale yet
_SPANS = (1.0, 300.0)
_SHORTEST_LINE = 0.05
_THICKEST_WALL = 3.0
_LEAST_SHARE = 0.02  # of the picture's span: a shorter known length gives no true scale
_LEAST_ERROR = 0.05  # in a traced measure
_ERROR_SHARE = 1 / 300  # of the picture's span, for a large building


def open_picture(draft: Draft, file: Path, page: int = 1) -> Draft:
    """Starts a tracing. Only what a browser shows is kept, which is small and has none of the camera's metadata."""
    is_paged = has_pages(file)
    with hiding_upload_path(file):
        picture = improver.read_picture(improver.page_picture(file, page).png if is_paged else file)
    size = _GUESSED_SPAN / max(picture.width, picture.height)
    image, _ = picture.preview()
    underlay = Underlay(image=image, width=picture.width * size, height=picture.height * size, notes=picture.notes)
    reading = ReadOptions(page=page if is_paged else None)
    return replace(draft.without_home(), underlay=underlay, source=file, reading=reading)


def underlay_of(draft: Draft) -> Underlay:
    if draft.underlay is None:
        raise InputError("No picture is open. Open one first.")
    return draft.underlay


def _scaled_underlay(draft: Draft) -> Underlay:
    if not underlay_of(draft).scaled:
        raise InputError("The picture has no scale yet. Give one known length first.")
    return underlay_of(draft)


def with_scale(draft: Draft, known: ScaleRequest) -> Draft:
    """What is already traced stays where it is on the picture."""
    old = underlay_of(draft)
    span, drawn = max(old.width, old.height), math.dist(known.start, known.end)
    if drawn < _LEAST_SHARE * span:
        raise InputError("The two points are too close together to give a true scale. Choose a longer length.")
    factor = known.length / drawn
    if not _SPANS[0] <= span * factor <= _SPANS[1]:
        raise InputError(f"That makes the picture {span * factor:.1f} m across. Check that the length is in metres.")

    def scaled(point: Point) -> Point:
        return point[0] * factor, point[1] * factor

    lines = tuple(replace(line, start=scaled(line.start), end=scaled(line.end)) for line in old.lines)
    new = replace(old, width=old.width * factor, height=old.height * factor, lines=lines, scaled=True, open=True)
    return replace(draft, underlay=new)


def with_walls_found(draft: Draft) -> Draft:
    underlay = _scaled_underlay(draft)
    picture = improver.read_picture(underlay.image)
    found = improver.find_walls(picture, underlay.width / picture.width)
    if not found.walls:
        raise InputError("No walls could be found in this picture. Draw them over it.")
    walls = (TracedLine(kind="wall", start=each.start, end=each.end, thickness=each.thickness) for each in found.walls)
    lines = (*walls, *map(_jamb_to_jamb, found.doors), *map(_jamb_to_jamb, found.windows))
    return replace(draft, underlay=replace(underlay, lines=lines, notes=found.notes))


def _jamb_to_jamb(opening: Door | Window) -> TracedLine:
    (x, y), (dx, dy) = opening.centre, (each * opening.width / 2 for each in opening.along)
    line = TracedLine(kind="window", start=(x - dx, y - dy), end=(x + dx, y + dy))
    return replace(line, kind="door") if isinstance(opening, Door) else line


def with_line(draft: Draft, request: LineRequest) -> Draft:
    underlay = _scaled_underlay(draft)
    lines, index = underlay.lines, len(underlay.lines) if request.index is None else request.index
    if request.index is not None and index >= len(lines):
        raise InputError("The plan has no such part. Reload the page.")
    new = [TracedLine(**request.line.model_dump())] if request.line else []
    for line in new:
        span = max(underlay.width, underlay.height)
        if math.dist(line.start, line.end) < _SHORTEST_LINE:
            raise InputError("The line is too short. Give two points that are apart.")
        if not 0 <= line.thickness <= _THICKEST_WALL:
            raise InputError("No wall is that thick. Check that its thickness is in metres.")
        if not all(-span <= value <= 2 * span for value in (*line.start, *line.end)):
            raise InputError("The line is far outside the picture. Check that its figures are in metres.")
    return replace(draft, underlay=replace(underlay, lines=(*lines[:index], *new, *lines[index + 1 :])))


def finished(draft: Draft) -> Draft:
    underlay = _scaled_underlay(draft)
    walls, doors, windows = ([each for each in underlay.lines if each.kind == k] for k in ("wall", "door", "window"))
    accuracy = round(max(_LEAST_ERROR, _ERROR_SHARE * max(underlay.width, underlay.height)), 2)
    home = improver.plan_from_walls(walls, doors, windows, name=Path(draft.source).stem, accuracy=accuracy)
    doubt = Doubt("The plan was traced from a picture. Check its doors and its tight places with a tape.")
    home = replace(home, notes=(doubt, *home.notes))
    fresh = replace(draft.without_home(), source=draft.source, reading=draft.reading)
    return replace(fresh, home=home, underlay=replace(underlay, open=False))


def resumed(draft: Draft) -> Draft:
    return replace(draft, underlay=replace(underlay_of(draft), open=True))
