"""Render plans in each style, and measure the walls that are proposed from the pictures.

Takes `flats` for the real flats, `held-out` for a third of them, or `samples`, and then the styles to run.
"""

import sys
import time
from collections import Counter

import shapely

import improver
from bench.renderings import STYLES, Rendering
from bench.subjects import FLATS, HELD_OUT_FLATS
from plans.model.drawing import DrawnFloor
from plans.tracing.draw import draw

NEAR = 0.05  # metres from a true wall
SAME_ROOM = 0.85  # intersection over union
SAME_OPENING = 0.25  # metres between centres
COLUMNS = {
    "Wall found": ("found", "wall"),
    "Wall invented": ("invented", "proposed"),
    "Rooms closed": ("closed", "rooms"),
    "Doors found": ("doors found", "doors"),
    "Doors invented": ("doors invented", "doors proposed"),
    "Windows found": ("windows found", "windows"),
}


def floors(subjects: str) -> list[DrawnFloor]:
    samples = [f"sample:{name}" for name in improver.sample_names()]
    sources = {"flats": FLATS, "held-out": HELD_OUT_FLATS, "samples": samples}[subjects]
    return [draw(improver.read_plan(source)).floors[0] for source in sources]


def measure(rendering: Rendering, tracing: improver.Tracing) -> Counter[str]:
    floor, masonry = rendering.floor, rendering.placed(rendering.masonry)
    lines = [shapely.LineString([wall.start, wall.end]) for wall in tracing.walls]
    built = shapely.union_all(shapely.buffer(lines, [wall.thickness / 2 for wall in tracing.walls], cap_style="square"))
    # A wall's length is half that of its two faces.
    tally = Counter(
        wall=masonry.length / 2,
        found=masonry.boundary.intersection(built.buffer(NEAR)).length / 2,
        proposed=sum(line.length for line in lines),
        invented=shapely.length(shapely.difference(lines, masonry.buffer(NEAR))).sum(),
    )
    closed = rooms_of(tracing)
    for room in _enclosed(masonry):
        tally["rooms"] += 1
        tally["closed"] += any((room & other).area > SAME_ROOM * (room | other).area for other in closed)
    for kind in ("doors", "windows"):
        true = [rendering.placed(shapely.Point(opening.centre)) for opening in getattr(floor, kind)]
        proposed = [shapely.Point(opening.centre) for opening in getattr(tracing, kind)]
        tally[kind], tally[f"{kind} proposed"] = len(true), len(proposed)
        tally[f"{kind} found"] = sum(shapely.dwithin(point, proposed, SAME_OPENING).any() for point in true)
        tally[f"{kind} invented"] = sum(not shapely.dwithin(point, true, SAME_OPENING).any() for point in proposed)
    return tally


def rooms_of(tracing: improver.Tracing) -> list[shapely.Polygon]:
    """The rooms of a user who accepts everything."""
    try:
        plan = improver.plan_from_walls(tracing.walls, tracing.doors, tracing.windows)
    except improver.InputError as error:
        print(error, file=sys.stderr)
        return []
    return [room.outline for room in draw(plan).floors[0].rooms]


def _enclosed(masonry: shapely.Geometry) -> list[shapely.Polygon]:
    holes = [shapely.Polygon(ring) for part in shapely.get_parts(masonry) for ring in part.interiors]
    return [hole for hole in holes if hole.area >= 1]


def main(subjects: str = "flats", *styles: str) -> None:
    if not (drawn := floors(subjects)):
        print("The real flats are not beside the project")
        return
    print(f"| Style | {' | '.join(COLUMNS)} | Slowest |\n" + "| --- " * (len(COLUMNS) + 2) + "|")
    for style in styles or STYLES:
        total, slowest = Counter(), 0.0
        for floor in drawn:
            rendering = Rendering(floor, style)
            began = time.process_time()
            tracing = improver.find_walls(improver.read_picture(rendering.data), rendering.scale)
            slowest = max(slowest, time.process_time() - began)
            total.update(measure(rendering, tracing))
        shares = " | ".join(f"{total[part] / max(total[whole], 1):.0%}" for part, whole in COLUMNS.values())
        print(f"| {style} | {shares} | {slowest:.1f} s |", flush=True)
    print(f"\n{len(drawn)} plans, {total['wall']:.0f} m of wall, {total['rooms']} rooms, {total['doors']} doors")


if __name__ == "__main__":
    main(*sys.argv[1:])
