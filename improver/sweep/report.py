"""Compose the text, tables and figures of a sweep's report."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations

from improver.report.document import Bullets, Column, Document, Figure, Heading, Paragraph, Part, SideBySide, Table
from improver.sweep import charts
from improver.sweep.heat_maps import HeatMap, heat_map_by_plan, heat_map_by_settings, settings_by_influence
from improver.sweep.manifest import Manifest
from improver.sweep.ranking import MIN_PAIRS, group_by
from improver.sweep.result import TUNING, Run, Standing, SweepResult

SIGNIFICANCE_LEVEL = 0.05
_MAX_ROWS = 100
_MAX_CHARTED_RECIPES = 12
_MAX_CURVES = 6
_MAX_CROSSED_SETTINGS = 4
_HEAT_MAPS_PER_ROW = 2


def build_report(manifest: Manifest, result: SweepResult) -> Document:
    parts = list(_summary(manifest, result))
    if result.ranking:
        groups = group_by((run for run in result.runs if run.stage == TUNING), lambda run: run.recipe)
        runs_by_label = {f"#{k} {each.recipe.method}": groups[each.recipe] for k, each in enumerate(result.ranking, 1)}
        parts += [*_rankings(result), *_heat_maps(runs_by_label), *_time_and_seeds(runs_by_label)]
    if result.failures:
        parts += _failures(result.failures)
    return Document("Sweep report", "en", parts)


def reliability_note(result: SweepResult) -> str:
    """Say how far the best recipe can be trusted."""
    if not result.complete:
        return (
            f"The sweep is unfinished, so this is only the best of the {len(result.ranking)} that have all their runs."
        )
    if len(result.held_out) < 2:
        return "It was not judged on held-out plans, so its lead may be partly luck."
    tuned = result.held_out[0]
    if tuned.runs < MIN_PAIRS:
        return f"Its {tuned.runs} held-out runs are too few to judge it. Hold out {MIN_PAIRS} or more."
    if (tuned.p_value or 1) >= SIGNIFICANCE_LEVEL:
        outcome = "cannot be told apart from"
    else:
        outcome = "beats" if tuned.difference > 0 else "is worse than"
    figures = f"{_format_merit(tuned.difference, '+')} merit, p = {tuned.p_value:.2g}"
    return f"On held-out plans and seeds it {outcome} the profile's own settings ({figures})."


def _summary(manifest: Manifest, result: SweepResult) -> Iterator[Part]:
    if not result.complete:
        yield Paragraph("This sweep is unfinished. Only recipes that have all their runs are ranked.", strong=True)
    if result.best:
        yield Paragraph(f"Best: {result.best}", strong=True)
        yield Paragraph(reliability_note(result))
    bound = f"{manifest.moves:,} moves" if manifest.moves else f"{manifest.seconds:g} s"
    stages = {"Plans": manifest.tuning, "Held-out plans": manifest.held_out}
    yield Bullets(
        [
            f"{len(result.runs):,} runs of {bound} on one core each, of which {len(result.failures):,} failed.",
            f"Strategy: {manifest.strategy}. Profiles: {', '.join(manifest.profiles)}.",
            *(
                f"{title} ({len(stage.seeds)} seeds each): {', '.join(stage.plans)}."
                for title, stage in stages.items()
                if stage
            ),
            "A run's merit is its score where the needs are met, and else minus the metres by which they are missed, "
            "down to −1. A run that failed counts −1.",
        ]
    )


def _rankings(result: SweepResult) -> Iterator[Part]:
    yield Heading("Ranking")
    yield Paragraph(
        "Brackets hold 95% bootstrap intervals. Differences are paired, and p is of Wilcoxon's signed-rank test with "
        f"Holm's correction. A stage with {MIN_PAIRS} plans or more counts each plan once. One with fewer counts "
        "each run, and then speaks of those plans alone. Price is the mean of the runs that meet the needs."
    )
    if result.held_out:
        yield _ranking_table("On held-out plans and seeds, against the profile's own settings", result.held_out)
    shown = f" (the first {_MAX_ROWS} of {len(result.ranking):,})" if len(result.ranking) > _MAX_ROWS else ""
    yield _ranking_table(f"Each recipe against the best{shown}", result.ranking[:_MAX_ROWS])
    if len(result.ranking) > 1:
        caption = "Difference in merit from the best, with its interval"
        drawing = partial(charts.difference_intervals, result.ranking[:_MAX_CHARTED_RECIPES])
        yield Figure(caption, "The differences of the table above, as points with bars.", drawing)


def _ranking_table(caption: str, standings: Sequence[Standing]) -> Table:
    numeric = ("Merit", "Difference", "p", "Needs met", "Price", "Seconds")
    columns = [Column("#", 0.04), Column("Recipe", 0.36), *(Column(title, 0.1, numeric=True) for title in numeric)]
    rows = [
        (
            str(number),
            str(each.recipe),
            _with_interval(each.merit, each.interval),
            "" if each.p_value is None else _with_interval(each.difference, each.difference_interval, "+"),
            "" if each.p_value is None else f"{each.p_value:.2g}",
            f"{each.runs_met}\xa0of\xa0{each.runs}",
            "" if each.price is None else f"{each.price:,.0f}",
            f"{each.seconds:.2f}",
        )
        for number, each in enumerate(standings, 1)
    ]
    return Table(caption, columns, rows)


def _format_merit(value: float, sign: str = "") -> str:
    return f"{value:{sign}.4f}"


def _with_interval(value: float, interval: tuple[float, float], sign: str = "") -> str:
    mean, low, high = (_format_merit(each, sign) for each in (value, *interval))
    return f"{mean} [{low},\xa0{high}]".replace("-", "−")


def _heat_maps(runs_by_label: dict[str, list[Run]]) -> Iterator[Part]:
    yield Heading("Heat maps")
    runs = [run for group in runs_by_label.values() for run in group]
    varied = settings_by_influence(runs)
    if len(varied) > _MAX_CROSSED_SETTINGS:
        yield Paragraph(f"Of {len(varied)} settings, the {_MAX_CROSSED_SETTINGS} that matter most are crossed.")
    pairs = combinations(varied[:_MAX_CROSSED_SETTINGS], 2)
    maps = [heat_map for pair in pairs if (heat_map := heat_map_by_settings(runs, *pair))]
    crossed = {name for heat_map in maps for name in (heat_map.x_label, heat_map.y_label)}
    for name in varied:
        if name not in crossed and (heat_map := heat_map_by_settings(runs, name, "method")):
            maps.append(heat_map)
    for first in range(0, len(maps), _HEAT_MAPS_PER_ROW):
        yield SideBySide([[_heat_map_figure(heat_map)] for heat_map in maps[first : first + _HEAT_MAPS_PER_ROW]])
    yield _heat_map_figure(heat_map_by_plan(dict(list(runs_by_label.items())[:_MAX_CHARTED_RECIPES])))


def _heat_map_figure(heat_map: HeatMap) -> Figure:
    return Figure(heat_map.title, heat_map.alt_text(), partial(charts.heat_map, heat_map))


def _time_and_seeds(runs_by_label: dict[str, list[Run]]) -> Iterator[Part]:
    yield Heading("Score against time")
    shown = _leading_recipes(runs_by_label, _MAX_CURVES)
    alt_text = f"How the score and the share of runs that meet the needs rise, for {', '.join(shown)}."
    yield Figure("The best so far, over plans and seeds", alt_text, partial(charts.score_against_time, shown))
    yield Heading("Spread over seeds")
    shown = _leading_recipes(runs_by_label, _MAX_CHARTED_RECIPES)
    alt_text = f"A dot for each seed, with the median and quartiles, for {', '.join(shown)}."
    yield Figure("Each seed's mean merit over the plans", alt_text, partial(charts.spread_over_seeds, shown))


def _leading_recipes(runs_by_label: dict[str, list[Run]], count: int) -> dict[str, list[Run]]:
    """Choose each method's best recipe first, since the best overall may all be of one method."""
    best_of_method: dict[str, str] = {}
    for label, runs in runs_by_label.items():
        best_of_method.setdefault(runs[0].recipe.method, label)
    chosen = sorted(runs_by_label, key=lambda label: label not in best_of_method.values())[:count]
    return {label: runs for label, runs in runs_by_label.items() if label in chosen}


def _failures(runs: Sequence[Run]) -> Iterator[Part]:
    yield Heading("Runs that failed")
    rows = []
    for error, group in list(group_by(runs, lambda run: run.error).items())[:_MAX_ROWS]:
        first = group[0]
        rows.append((error, f"{first.plan}, {first.profile}, {first.recipe}", str(len(group))))
    columns = [Column("Error", 0.5), Column("First run", 0.4), Column("Runs", 0.1, numeric=True)]
    yield Table("By error", columns, rows)
