"""A sweep from its definition to its outputs."""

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
from improver.sweep.journal import Journal, writing_to
from improver.sweep.local import LocalWorkers
from improver.sweep.manifest import Manifest
from improver.sweep.outputs import write_outputs
from improver.sweep.ranking import best_first, conclude
from improver.sweep.result import HELD_OUT, TUNING, Run, SweepProgress, SweepResult, Trial
from improver.sweep.strategies import strategy
from improver.sweep.task import Task, build
from plans.config.extras import needing
from plans.errors import InputError

Listener = Callable[[SweepProgress], None]


class Workers(Protocol):
    def run(self, tasks: Iterator[Task], stop: threading.Event) -> Iterator[Run]:
        """Each task's run, once, as it ends."""

    def close(self) -> None: ...


class _Stopped(Exception):
    pass


def conduct(
    sweep: Definition, folder: Path, workers: int | None, scheduler: str | None, listen: Listener, stop: threading.Event
) -> SweepResult:
    hire = _hiring(workers, scheduler)
    recipes, explore = strategy(sweep)
    with writing_to(folder, Manifest.of(sweep)) as journal:
        with closing(_Conductor(sweep, journal, recipes, hire, listen, stop)) as conductor, suppress(_Stopped):
            explore(lambda batch: conductor.evaluator(batch, TUNING, sweep.tuning))
            if sweep.held_out:
                best = best_first(run for run in journal.runs.values() if run.stage == TUNING)[0]
                conductor.evaluator([best, Recipe(best.method)], HELD_OUT, sweep.held_out)
            journal.save_manifest(complete=True)
        result = conclude(journal.manifest, list(journal.runs.values()))
        write_outputs(journal.manifest, result, folder)
    return result


def _hiring(workers: int | None, scheduler: str | None) -> Callable[[Callable[[str], None]], Workers]:
    if scheduler is None:
        if workers is not None and not 1 <= workers <= MAX_WORKERS:
            raise InputError(f"The workers cannot be {workers}. Give 1 to {MAX_WORKERS}.")
        return lambda _: LocalWorkers(workers or cores())
    if workers is not None:
        raise InputError("A scheduler has its own workers. Give only one of the two.")
    with needing("dask", "A sweep on a cluster"):
        from improver.sweep.cluster import ClusterWorkers
    return lambda tell: ClusterWorkers(scheduler, tell)


class _Conductor:
    """Has runs made unless the journal holds them, so that resuming is just starting again."""

    def __init__(
        self,
        sweep: Definition,
        journal: Journal,
        recipes: int,
        hire: Callable[[Callable[[str], None]], Workers],
        listen: Listener,
        stop: threading.Event,
    ) -> None:
        self._sweep, self._journal, self._hire, self._listen, self._stop = sweep, journal, hire, listen, stop
        self._hired, runs, notes = ExitStack(), journal.runs.values(), sweep.notes
        total = recipes * sweep.runs_of_a_recipe(sweep.tuning)
        total += 2 * sweep.runs_of_a_recipe(sweep.held_out) if sweep.held_out else 0
        if journal.manifest.build != build() and not journal.manifest.complete:
            notes += ("Another version of plan-improver began this sweep, and its runs may not compare with new ones.",)
        failed = sum(bool(run.error) for run in runs)
        self._progress = SweepProgress(total=total, done=len(runs), resumed=len(runs), failed=failed, notes=notes)
        listen(self._progress)

    def evaluator(self, recipes: Sequence[Recipe], stage: str, cases: Cases) -> list[float]:
        """The mean merit of each recipe."""
        runs = self._journal.runs
        tasks = (task for recipe in dict.fromkeys(recipes) for task in self._tasks(recipe, stage, cases))
        if missing := [task for task in tasks if task.trial.key not in runs]:
            for run in self._workers.run(iter(missing), self._stop):
                self._journal.add(run)
                self._report(done=len(runs), failed=self._progress.failed + bool(run.error))
        if any(task.trial.key not in runs for task in missing):
            raise _Stopped
        return [fmean(runs[task.trial.key].merit for task in self._tasks(each, stage, cases)) for each in recipes]

    def close(self) -> None:
        self._hired.close()

    @cached_property
    def _workers(self) -> Workers:
        workers = self._hire(lambda note: self._report(notes=(*self._progress.notes, note)))
        return self._hired.enter_context(closing(workers))

    def _report(self, **changes: object) -> None:
        self._progress = replace(self._progress, **changes)  # type: ignore[arg-type]
        self._listen(self._progress)

    def _tasks(self, recipe: Recipe, stage: str, cases: Cases) -> Iterator[Task]:
        sweep = self._sweep
        for plan in cases.plans:
            for profile in sweep.profiles:
                for seed in cases.seeds:
                    trial = Trial(stage=stage, recipe=recipe, plan=plan.name, profile=profile.name, seed=seed)
                    yield Task(trial, plan.plan, profile, sweep.moves, sweep.seconds, sweep.budget)
