"""What the report of a sweep says."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations

from improver.report.document import Bullets, Column, Document, Figure, Heading, Paragraph, Part, SideBySide, Table
from improver.sweep import charts
from improver.sweep.heat import Heat, by_influence, by_plan, by_settings
from improver.sweep.manifest import Manifest
from improver.sweep.ranking import ENOUGH_PLANS, grouped
from improver.sweep.result import TUNING, Run, Standing, SweepResult

SIGNIFICANT = 0.05
_MOST_ROWS = 100
_MOST_CHARTED = 12
_MOST_CURVES = 6
_MOST_CROSSED = 4


def compose(manifest: Manifest, result: SweepResult) -> Document:
    parts = list(_summary(manifest, result))
    if result.ranking:
        groups = grouped((run for run in result.runs if run.stage == TUNING), lambda run: run.recipe)
        ranked = {f"#{k} {each.recipe.method}": groups[each.recipe] for k, each in enumerate(result.ranking, 1)}
        parts += [*_rankings(result), *_heat_maps(ranked), *_time_and_seeds(ranked)]
    if result.failures:
        parts += _failures(result.failures)
    return Document("Sweep report", "en", parts)


def judgement(result: SweepResult) -> str:
    """How far the best recipe can be trusted."""
    if not result.complete:
        return (
            f"The sweep is unfinished, so this is only the best of the {len(result.ranking)} that have all their runs."
        )
    if len(result.held_out) < 2:
        return "It was not judged on held-out plans, so its lead may be partly luck."
    tuned = result.held_out[0]
    if tuned.runs < ENOUGH_PLANS:
        return f"Its {tuned.runs} held-out runs are too few to judge it. Hold out {ENOUGH_PLANS} or more."
    if (tuned.p_value or 1) >= SIGNIFICANT:
        outcome = "cannot be told apart from"
    else:
        outcome = "beats" if tuned.difference > 0 else "is worse than"
    figures = f"{_figure(tuned.difference, '+')} merit, p = {tuned.p_value:.2g}"
    return f"On held-out plans and seeds it {outcome} the profile's own settings ({figures})."


def _summary(manifest: Manifest, result: SweepResult) -> Iterator[Part]:
    if not result.complete:
        yield Paragraph("This sweep is unfinished. Only recipes that have all their runs are ranked.", strong=True)
    if result.best:
        yield Paragraph(f"Best: {result.best}", strong=True)
        yield Paragraph(judgement(result))
    bound = f"{manifest.moves:,} moves" if manifest.moves else f"{manifest.seconds:g} s"
    stages = {"Plans": manifest.tuning, "Held-out plans": manifest.held_out}
    yield Bullets(
        [
            f"{len(result.runs):,} runs of {bound} on one core each, of which {len(result.failures):,} failed.",
            f"Strategy: {manifest.strategy}. Profiles: {', '.join(manifest.profiles)}.",
            *(f"{title} ({len(s.seeds)} seeds each): {', '.join(s.plans)}." for title, s in stages.items() if s),
            "A run's merit is its score where the needs are met, and else minus the metres by which they are missed, "
            "down to −1. A run that failed counts −1.",
        ]
    )


def _rankings(result: SweepResult) -> Iterator[Part]:
    yield Heading("Ranking")
    yield Paragraph(
        "Brackets hold 95% bootstrap intervals. Differences are paired, and p is of Wilcoxon's signed-rank test with "
        f"Holm's correction. A stage with {ENOUGH_PLANS} plans or more counts each plan once. One with fewer counts "
        "each run, and then speaks of those plans alone. Price is the mean of the runs that meet the needs."
    )
    if result.held_out:
        yield _table("On held-out plans and seeds, against the profile's own settings", result.held_out)
    shown = f" (the first {_MOST_ROWS} of {len(result.ranking):,})" * (len(result.ranking) > _MOST_ROWS)
    yield _table(f"Each recipe against the best{shown}", result.ranking[:_MOST_ROWS])
    if len(result.ranking) > 1:
        caption = "Difference in merit from the best, with its interval"
        drawing = partial(charts.intervals, result.ranking[:_MOST_CHARTED])
        yield Figure(caption, "The differences of the table above, as points with bars.", drawing)


def _table(caption: str, standings: Sequence[Standing]) -> Table:
    numeric = ("Merit", "Difference", "p", "Needs met", "Price", "Seconds")
    columns = [Column("#", 0.04), Column("Recipe", 0.36), *(Column(title, 0.1, numeric=True) for title in numeric)]
    rows = [
        (
            str(number),
            str(each.recipe),
            _bracketed(each.merit, each.interval),
            "" if each.p_value is None else _bracketed(each.difference, each.difference_interval, "+"),
            "" if each.p_value is None else f"{each.p_value:.2g}",
            f"{each.runs_met}\xa0of\xa0{each.runs}",
            "" if each.price is None else f"{each.price:,.0f}",
            f"{each.seconds:.2f}",
        )
        for number, each in enumerate(standings, 1)
    ]
    return Table(caption, columns, rows)


def _figure(value: float, sign: str = "") -> str:
    return f"{value:{sign}.4f}"


def _bracketed(value: float, interval: tuple[float, float], sign: str = "") -> str:
    return f"{_figure(value, sign)} [{_figure(interval[0], sign)},\xa0{_figure(interval[1], sign)}]".replace("-", "−")


def _heat_maps(ranked: dict[str, list[Run]]) -> Iterator[Part]:
    yield Heading("Heat maps")
    runs = [run for own in ranked.values() for run in own]
    varied = by_influence(runs)
    if len(varied) > _MOST_CROSSED:
        yield Paragraph(f"Of {len(varied)} settings, the {_MOST_CROSSED} that matter most are crossed.")
    maps = [heat for pair in combinations(varied[:_MOST_CROSSED], 2) if (heat := by_settings(runs, *pair))]
    crossed = {name for heat in maps for name in (heat.across, heat.down)}
    maps += [heat for name in varied if name not in crossed and (heat := by_settings(runs, name, "method"))]
    for first in range(0, len(maps), 2):
        yield SideBySide([[_heat_figure(heat)] for heat in maps[first : first + 2]])
    yield _heat_figure(by_plan(dict(list(ranked.items())[:_MOST_CHARTED])))


def _heat_figure(heat: Heat) -> Figure:
    return Figure(heat.title, heat.in_words(), partial(charts.heat_map, heat))


def _time_and_seeds(ranked: dict[str, list[Run]]) -> Iterator[Part]:
    names = list(ranked)
    # Each method's best is always shown, since the leaders may all be of one method.
    leaders = {ranked[name][0].recipe.method: name for name in reversed(names)}.values()
    chosen = sorted(names, key=lambda name: name not in leaders)
    yield Heading("Score against time")
    timed = {name: ranked[name] for name in names if name in chosen[:_MOST_CURVES]}
    told = f"How the score and the share of runs that meet the needs rise, for {', '.join(timed)}."
    yield Figure("The best so far, over plans and seeds", told, partial(charts.against_time, timed))
    yield Heading("Spread over seeds")
    spread = {name: ranked[name] for name in names if name in chosen[:_MOST_CHARTED]}
    told = f"A dot for each seed, with the median and quartiles, for {', '.join(spread)}."
    yield Figure("Each seed's mean merit over the plans", told, partial(charts.over_seeds, spread))


def _failures(runs: Sequence[Run]) -> Iterator[Part]:
    yield Heading("Runs that failed")
    errors = list(grouped(runs, lambda run: run.error).items())[:_MOST_ROWS]
    rows = [(error, f"{own[0].plan}, {own[0].profile}, {own[0].recipe}", str(len(own))) for error, own in errors]
    columns = [Column("Error", 0.5), Column("First run", 0.4), Column("Runs", 0.1, numeric=True)]
    yield Table("By error", columns, rows)
