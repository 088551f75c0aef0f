"""How the search went, as two small charts."""

from collections.abc import Sequence
from typing import Literal

from shapely import LineString

from improver.report.wording import Wording
from improver.search.result import Progress
from plans.pictures import rendering
from plans.pictures.blocks import Block, beside, line_of, stacked, with_margin
from plans.pictures.ink import BLUE, GREY, Ink, Pen, Shape, Text

# The plot area of a chart, in points.
_LEFT, _BOTTOM = 34.0, 16.0
_WIDTH, _HEIGHT = 210.0, 100.0


def search_curve(history: Sequence[Progress], words: Wording, format: Literal["svg", "png"]) -> bytes:
    misses = [(each.seconds, each.rank.rule_miss + each.rank.need_miss) for each in history]
    losses = [(each.seconds, 100 * each.rank.loss) for each in history if each.needs_met]
    end = history[-1].seconds or 1.0
    with rendering.house_style():
        charts = [_chart(words("Needs missed, m"), misses, end, words)]
        if losses:
            charts.append(_chart(words("Wishes missed, %"), losses, end, words))
        return rendering.render_image(with_margin(beside(charts, 30), 12), format)


def _chart(title: str, points: Sequence[tuple[float, float]], end: float, words: Wording) -> Block:
    top = max((value for _, value in points), default=0.0) or 1.0
    plotted = [(_LEFT + _WIDTH * seconds / end, _BOTTOM + _HEIGHT * value / top) for seconds, value in points]
    steps = []
    for index, (x, y) in enumerate(plotted):
        _, previous_y = plotted[max(index - 1, 0)]
        steps += [(x, previous_y), (x, y)]
    axes = LineString([(_LEFT, _BOTTOM + _HEIGHT), (_LEFT, _BOTTOM), (_LEFT + _WIDTH, _BOTTOM)])
    inks: list[Ink] = [
        Shape(axes, Pen(line=GREY)),
        Shape(LineString(steps), Pen(line=BLUE, width=1.6)),
        Text(words.number(top), (_LEFT / 2, _BOTTOM + _HEIGHT), 8),
        Text("0", (_LEFT - 8, _BOTTOM), 8),
        Text(f"{words.number(end, 1)} s", (_LEFT + _WIDTH - 10, 5), 8),
    ]
    return stacked([line_of(title, 9, bold=True), Block(inks, _LEFT + _WIDTH + 6, _BOTTOM + _HEIGHT + 6)], 6)
