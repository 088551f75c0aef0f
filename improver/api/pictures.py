"""Pictures of what scoring and improving found."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Literal

from shapely import Polygon

from criteria.verdict import Finding, Verdict
from improver.api.files import check_writable
from improver.api.graphs import mobility_graph
from improver.api.scoring import ProfileLike
from plans.formats.atomic import write_atomically
from plans.model.plan import Plan
from plans.pictures import Chair, Circle, Edge, Mark, Node, Overlay, comparison, picture, reading_picture
from plans.tracing.draw import draw

PICTURES = (".svg", ".png")


def write_picture(
    plan: Plan, target: str | os.PathLike[str], *, verdict: Verdict | None = None, mobility: ProfileLike | None = None
) -> None:
    """Draw a plan as an SVG or a PNG.

    Parameters:
        plan: The plan to draw.
        target: The file's path.
        verdict: A verdict on this plan, whose findings are then marked.
        mobility: A profile, whose mobility graph is then drawn.

    Raises:
        InputError: The file cannot be written.
    """
    overlay = findings_overlay(verdict) if verdict else Overlay()
    if mobility is not None:
        graph = mobility_graph(plan, mobility)
        spots = {node: Node(about["floor"], about["position"]) for node, about in graph.nodes(data=True)}
        ends = [(spots[a], spots[b]) for a, b in graph.edges]
        edges = tuple(Edge(a.floor, a.point, b.point) for a, b in ends if a.floor == b.floor)
        overlay = replace(overlay, edges=edges, nodes=tuple(spots.values()))
    write_atomically(target, picture(draw(plan), _format(target), overlay=overlay))


def write_comparison(
    before: Plan, after: Plan, target: str | os.PathLike[str], *, verdicts: tuple[Verdict, Verdict] | None = None
) -> None:
    """Draw two plans side by side as an SVG or a PNG, with the works that lead from one to the other.

    Parameters:
        before: The plan as it stands.
        after: The plan after the works.
        target: The file's path.
        verdicts: The verdicts on the two plans, whose findings are then marked.

    Raises:
        InputError: The file cannot be written.
    """
    old, new = map(findings_overlay, verdicts) if verdicts else (None, None)
    sheet = comparison(draw(before), draw(after), _format(target), before_overlay=old, after_overlay=new)
    write_atomically(target, sheet)


def write_reading(plan: Plan, target: str | os.PathLike[str]) -> None:
    """Draw what was read from a file together with the file's own lines, and number the doubts on it.

    Parameters:
        plan: A plan as `read_plan` gave it.
        target: The path of an SVG or a PNG.

    Raises:
        InputError: The file cannot be written.
    """
    write_atomically(target, reading_picture(draw(plan), _format(target)))


def _format(target: str | os.PathLike[str]) -> Literal["svg", "png"]:
    check_writable(target, PICTURES)
    return "svg" if Path(target).suffix.lower() == ".svg" else "png"


def findings_overlay(verdict: Verdict, describe: Callable[[Finding], str] = str) -> Overlay:
    placed = [
        (finding, finding.floor, finding.place) for finding in verdict.findings if finding.floor and finding.place
    ]
    legs = [leg for found in verdict.findings if found.trip for leg in found.trip.legs]
    return Overlay(
        circles=tuple(Circle(floor, at, found.circle, found.met) for found, floor, at in placed if found.circle),
        marks=tuple(Mark(floor, at, describe(found)) for found, floor, at in placed if found.fails),
        chairs=tuple(dict.fromkeys(chair for found in verdict.findings for chair in _chairs(found))),
        paths=tuple(Edge(leg.floor, start, end) for leg in legs for start, end in pairwise(leg.points)),
        furniture=verdict.placed,
    )


def _chairs(finding: Finding) -> Iterator[Chair]:
    if (trip := finding.trip) and finding.floor:
        if trip.chair:
            yield Chair(finding.floor, Polygon(trip.chair), trip.arrives)
        if trip.stopped:
            yield Chair(trip.legs[-1].floor, Polygon(trip.stopped), met=False)
