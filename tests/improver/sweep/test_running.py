"""A sweep gives the same results wherever it runs, and whatever is killed on the way."""

import csv
import re
import shutil
import threading
from dataclasses import replace

import pytest

import improver
from bench.processes import cluster, kill_a_sweep, saved_lines
from improver.sweep.inputs import plan_digest
from improver.sweep.journal import open_journal, read_journal
from improver.sweep.report import reliability_note
from plans.samples import sample_bytes

RUNS = 24
SWEEP = """
plans = ["flat.json", "sample:thesis"]
profiles = "mine.toml"
seeds = 2
moves = 1200
[search]
initial_acceptance = [0.001, 0.3]
[operators]
push_wall = [1, 3, 9]
"""
PROFILE = 'extends = "wheelchair-circles"\n[[wish]]\ncriterion = "own.py:Wide"\nrooms = "bedroom"\n'
OWN = """
import os
from improver import Curve, RoomCriterion

class Wide(RoomCriterion):
    def measure(self, view, room):
        return view.area(room)

    def curve(self, setting, room):
        return Curve.at_least(14)

class Raises(Wide):
    def measure(self, view, room):
        raise ValueError("<script>alert(1)</script>")

class Dies(Wide):
    def measure(self, view, room):
        os._exit(9)
"""


def lay_out(folder):
    (folder / "flat.json").write_bytes(sample_bytes("flat"))
    for name, text in {"sweep.toml": SWEEP, "mine.toml": PROFILE, "own.py": OWN}.items():
        (folder / name).write_text(text)
    return folder / "sweep.toml"


def untimed(result):
    return [replace(run, seconds=None, curve=()) for run in result.runs]


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return lay_out(tmp_path_factory.mktemp("sweep")).parent


@pytest.fixture(scope="module")
def local(home):
    return improver.run_sweep(home / "sweep.toml", home / "out", workers=2)


@pytest.fixture
def finished(home, local, tmp_path):
    return shutil.copytree(home, tmp_path / "copy")


def test_each_run_is_a_row_and_the_settings_make_a_difference(home, local):
    with open(home / "out/runs.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    cases = {(r["plan"], r["seed"], r["initial_acceptance"], r["weight.push_wall"]) for r in rows}
    assert local.complete and not local.failures and len(rows) == len(cases) == RUNS
    assert [float(row["merit"]) for row in rows] == [run.merit for run in local.runs]
    assert len({each.merit for each in local.ranking}) == 6


def test_improve_takes_the_best_settings_and_repeats_the_run(home, local, run, tmp_path):
    (made,) = [each for each in local.runs if (each.recipe, each.plan, each.seed) == (local.best, "flat", 1)]
    files = home / "flat.json", "-o", tmp_path / "o.json", "--profile", home / "mine.toml"
    run("improve", *map(str, files), f"--settings={home}/out/best.toml", "--moves=1200", "--seed=1", "--workers=1")
    assert plan_digest(improver.read_plan(tmp_path / "o.json")) == made.digest


def test_improve_repeats_any_row_from_its_columns(home, local, run, tmp_path):
    (made,) = [
        each for each in local.runs if (each.recipe, each.plan, each.seed) == (local.ranking[-1].recipe, "flat", 0)
    ]
    files = home / "flat.json", "-o", tmp_path / "o.json", "--profile", home / "mine.toml"
    settings = [f"--set={name}={value}" for name, value in made.recipe.values.items()]
    run("improve", *files, *settings, "--moves=1200", "--workers=1")
    assert plan_digest(improver.read_plan(tmp_path / "o.json")) == made.digest


@pytest.mark.parametrize(("complete", "told"), [(False, "unfinished"), (True, "4 held-out runs are too few")])
def test_the_best_of_too_few_runs_is_not_vouched_for(local, complete, told):
    assert told in reliability_note(replace(local, complete=complete, held_out=local.ranking[:2]))


def test_dask_gives_the_same_with_no_files_to_read_and_a_worker_killed(local, tmp_path):
    def meddle(now):
        for name in ("flat.json", "mine.toml", "own.py"):
            (tmp_path / name).unlink(missing_ok=True)
        if now.done == RUNS // 3:
            workers[0].kill()

    with cluster() as (address, workers):
        result = improver.run_sweep(lay_out(tmp_path), tmp_path / "out", scheduler=address, progress=meddle)
        assert workers[0].poll() is not None
    assert untimed(result) == untimed(local) and len(saved_lines(tmp_path / "out")) == RUNS


def test_a_killed_sweep_resumes_with_nothing_lost_or_done_twice(home, local, tmp_path):
    saved = kill_a_sweep(home / "sweep.toml", tmp_path, after=3)
    assert 3 <= len(saved) < RUNS and not improver.read_sweep(tmp_path).complete
    with open(tmp_path / "runs.jsonl", "ab") as file:
        file.write(saved[0][:40])  # as a kill in the middle of a write leaves it
    told = []
    result = improver.run_sweep(home / "sweep.toml", tmp_path, workers=1, progress=told.append)
    assert (told[0].total, told[0].resumed, len(told)) == (RUNS, len(saved), 1 + RUNS - len(saved))
    assert saved_lines(tmp_path)[: len(saved)] == saved and len(saved_lines(tmp_path)) == RUNS
    assert untimed(result) == untimed(local)


@pytest.mark.parametrize(
    ("file", "old", "new", "told"),
    [
        ("sweep.toml", "1200", "1300", "moves"),
        ("sweep.toml", "seeds = 2", "seeds = 3", "seeds"),
        ("sweep.toml", "[1, 3, 9]", "[1, 3]", "weight.push_wall"),
        ("flat.json", "bedroom 1", "bedroom 7", "the plan flat"),
        ("own.py", "14", "15", "the profile mine.toml"),
    ],
)
def test_a_change_to_anything_that_the_results_depend_on_is_noticed(finished, file, old, new, told):
    (finished / file).write_text((finished / file).read_text().replace(old, new))
    with pytest.raises(improver.InputError, match=rf"has changed since it began \({told}\)"):
        improver.run_sweep(finished / "sweep.toml", finished / "out")
    assert len(saved_lines(finished / "out")) == RUNS


def test_a_comment_or_a_move_to_another_folder_is_no_change(finished, run):
    (finished / "sweep.toml").write_text(f"# A remark\n{SWEEP}")
    code, out, err = run("sweep", str(finished / "sweep.toml"), "-o", str(finished / "out"))
    assert code == 0 and err.startswith("24 runs, of which 24 are done.") and "best.toml" in out


def test_results_open_without_their_inputs(finished, local):
    (finished / "flat.json").unlink()
    assert improver.read_sweep(finished / "out") == local


@pytest.mark.parametrize(
    ("old", "new"), [(b".+", b"{}"), (b'"seed"', b'"sown"'), (b'"settings":{', b'"settings":{"levels":{},')]
)
def test_a_damaged_line_is_named(finished, old, new):
    lines = saved_lines(finished / "out")
    (finished / "out/runs.jsonl").write_bytes(b"\n".join([lines[0], re.sub(old, new, lines[1]), *lines[2:], b""]))
    with pytest.raises(improver.InputError, match="line 2: this line is damaged"):
        improver.read_sweep(finished / "out")


def test_a_folder_has_one_writer_and_keeps_files_that_are_not_the_sweeps(finished, tmp_path):
    with open_journal(finished / "out", read_journal(finished / "out")[0]):
        with pytest.raises(improver.InputError, match="another sweep is writing here"):
            improver.run_sweep(finished / "sweep.toml", finished / "out")
    (tmp_path / "report.html").write_text("mine")
    with pytest.raises(improver.InputError, match="is not this sweep's"):
        improver.run_sweep(finished / "sweep.toml", tmp_path)


def test_runs_that_raise_or_take_their_process_down_are_recorded_and_the_rest_go_on(tmp_path, run):
    for kind in ("Raises", "Dies"):
        (tmp_path / f"{kind}.toml").write_text(PROFILE.replace("Wide", kind))
    plans = 'plans = [{ file = "flat.json", name = "=1+1 $x^$ <b>" }]'
    lay_out(tmp_path).write_text(
        f'{plans}\nprofiles = ["Dies.toml", "Raises.toml", "mine.toml"]\nseeds = 1\nmoves = 99'
    )
    code, out, _ = run("sweep", str(tmp_path / "sweep.toml"), "-o", str(tmp_path / "out"))
    dies, raises, works = improver.read_sweep(tmp_path / "out").runs
    assert code == 1 and "2 of 3 runs failed" in out
    assert "died" in dies.error and "alert(1)" in raises.error and (works.error, dies.merit) == ("", -1)
    page = (tmp_path / "out/report.html").read_text()
    assert "&lt;script&gt;" in page and "<script" not in page and "<b>" not in page
    assert ",'=1+1 " in (tmp_path / "out/runs.csv").read_text()


def test_optuna_is_judged_on_what_it_did_not_see_and_resumes_to_the_same_end(tmp_path):
    sweep = {"plans": ["sample:flat", "sample:thesis"], "profiles": "wheelchair-circles", "seeds": 1, "moves": 800}
    sweep |= {
        "strategy": "optuna",
        "trials": 6,
        "batch": 2,
        "search": {"penalty": {"from": 0.01, "to": 1, "log": True}},
    }
    whole, stop = improver.run_sweep(sweep, tmp_path / "a"), threading.Event()
    cases = {(run.stage, run.plan, run.seed) for run in whole.runs}
    assert cases == {("tuning", "sample:flat", 0), ("held out", "sample:thesis", 1)}
    assert [each.recipe.settings for each in whole.held_out] == [whole.best.settings, {}]
    part = improver.run_sweep(
        sweep, tmp_path / "b", workers=1, stop=stop, progress=lambda now: now.done < 3 or stop.set()
    )
    assert not part.complete and len(part.runs) == 3
    assert untimed(improver.run_sweep(sweep, tmp_path / "b", workers=1)) == untimed(whole)
