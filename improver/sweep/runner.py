"""Run a sweep, from its definition to its outputs."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import Protocol

from improver.api.improving import MAX_WORKERS, cores
from improver.search.recipe import Recipe
from improver.sweep.definition import Cases, Definition
from improver.sweep.journal import Journal, open_journal
from improver.sweep.local import LocalWorkers
from improver.sweep.manifest import Manifest
from improver.sweep.outputs import write_outputs
from improver.sweep.ranking import best_first, summarise
from improver.sweep.result import HELD_OUT, TUNING, Run, SweepProgress, SweepResult, Trial
from improver.sweep.strategies import strategy
from improver.sweep.task import Task, source_digest
from plans.config.extras import needing
from plans.errors import InputError

_HELD_OUT_RECIPES = 2  # The best recipe is compared with its own method untuned.


class Workers(Protocol):
    def run(self, tasks: Iterator[Task], stop: threading.Event) -> Iterator[Run]:
        """Yield the run of each task, once, as it ends."""

    def close(self) -> None: ...


ProgressListener = Callable[[SweepProgress], None]
WorkersFactory = Callable[[Callable[[str], None]], Workers]  # Its argument takes notes for the user.


class _Stopped(Exception):
    """Unwinds the strategy when the user stops the sweep."""


def run_definition(
    sweep: Definition,
    folder: Path,
    workers: int | None,
    scheduler: str | None,
    on_progress: ProgressListener,
    stop: threading.Event,
) -> SweepResult:
    start_workers = _workers_factory(workers, scheduler)
    recipe_count, explore = strategy(sweep)
    with open_journal(folder, Manifest.of(sweep)) as journal:
        evaluator = _RecipeEvaluator(sweep, journal, recipe_count, start_workers, on_progress, stop)
        with closing(evaluator), suppress(_Stopped):
            explore(lambda batch: evaluator.evaluate(batch, TUNING, sweep.tuning))
            if sweep.held_out:
                best = best_first(run for run in journal.runs.values() if run.stage == TUNING)[0]
                evaluator.evaluate([best, Recipe(best.method)], HELD_OUT, sweep.held_out)
            journal.save_manifest(complete=True)
        result = summarise(journal.manifest, list(journal.runs.values()))
        write_outputs(journal.manifest, result, folder)
    return result


def _workers_factory(workers: int | None, scheduler: str | None) -> WorkersFactory:
    if scheduler is None:
        if workers is not None and not 1 <= workers <= MAX_WORKERS:
            raise InputError(f"The workers cannot be {workers}. Give 1 to {MAX_WORKERS}.")
        return lambda _: LocalWorkers(workers or cores())
    if workers is not None:
        raise InputError("A scheduler has its own workers. Give only one of the two.")
    with needing("dask", "A sweep on a cluster"):
        from improver.sweep.cluster import ClusterWorkers
    return lambda on_note: ClusterWorkers(scheduler, on_note)


class _RecipeEvaluator:
    """Sends the workers only the runs that the journal lacks, so that resuming a sweep is just starting it again."""

    def __init__(
        self,
        sweep: Definition,
        journal: Journal,
        recipe_count: int,
        start_workers: WorkersFactory,
        on_progress: ProgressListener,
        stop: threading.Event,
    ) -> None:
        self._sweep = sweep
        self._journal = journal
        self._start_workers = start_workers
        self._on_progress = on_progress
        self._stop = stop
        self._cleanup = ExitStack()
        self._progress = _initial_progress(sweep, journal, recipe_count)
        on_progress(self._progress)

    def evaluate(self, recipes: Sequence[Recipe], stage: str, cases: Cases) -> list[float]:
        """Return the mean merit of each recipe."""
        runs = self._journal.runs
        tasks = (task for recipe in dict.fromkeys(recipes) for task in self._tasks(recipe, stage, cases))
        if missing := [task for task in tasks if task.trial.key not in runs]:
            for run in self._workers.run(iter(missing), self._stop):
                self._journal.add(run)
                failed = self._progress.failed + 1 if run.error else self._progress.failed
                self._report(done=len(runs), failed=failed)
        if any(task.trial.key not in runs for task in missing):
            raise _Stopped
        return [fmean(runs[task.trial.key].merit for task in self._tasks(recipe, stage, cases)) for recipe in recipes]

    def close(self) -> None:
        self._cleanup.close()

    @cached_property
    def _workers(self) -> Workers:
        """The workers start on first use, so that a finished sweep needs none."""
        workers = self._start_workers(lambda note: self._report(notes=(*self._progress.notes, note)))
        return self._cleanup.enter_context(closing(workers))

    def _report(self, **changes: object) -> None:
        self._progress = replace(self._progress, **changes)  # type: ignore[arg-type]
        self._on_progress(self._progress)

    def _tasks(self, recipe: Recipe, stage: str, cases: Cases) -> Iterator[Task]:
        sweep = self._sweep
        for plan in cases.plans:
            for profile in sweep.profiles:
                for seed in cases.seeds:
                    trial = Trial(stage=stage, recipe=recipe, plan=plan.name, profile=profile.name, seed=seed)
                    yield Task(trial, plan.plan, profile, sweep.moves, sweep.seconds, sweep.budget)


def _initial_progress(sweep: Definition, journal: Journal, recipe_count: int) -> SweepProgress:
    total = recipe_count * sweep.runs_per_recipe(sweep.tuning)
    if sweep.held_out:
        total += _HELD_OUT_RECIPES * sweep.runs_per_recipe(sweep.held_out)
    notes = sweep.notes
    if journal.manifest.build != source_digest() and not journal.manifest.complete:
        notes += ("Another version of plan-improver began this sweep, and its runs may not compare with new ones.",)
    runs = journal.runs.values()
    failed = sum(bool(run.error) for run in runs)
    return SweepProgress(total=total, done=len(runs), resumed=len(runs), failed=failed, notes=notes)
