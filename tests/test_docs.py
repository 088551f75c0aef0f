"""Each example in the README and the manual runs, and each link leads somewhere.

A block whose first line is `# name.toml` or `# name.py` is saved under that name for the blocks after it.
"""

import re
import shlex
import tomllib
from contextlib import ExitStack
from pathlib import Path

import pytest

import improver
from bench.fuzz import undamaged
from bench.processes import cluster

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
_BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
_RUN_ELSEWHERE = ("make ", "pip ", "improver serve")  # by .ci/run, by tests/installed.sh and by the browser test
_SHELL_SETUP = ("source ", "mkdir ", "cd ")  # each test has its own folder and environment already


def examples(page):
    return [(language, text) for language, text in _BLOCK.findall(page.read_text("utf-8")) if language]


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.name)
def test_the_examples_run(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Only the time is cut: the examples search for as long as a user would.
    whole = improver.improve
    monkeypatch.setattr(improver, "improve", lambda *given, **options: whole(*given, **_briefly(options)))
    _write_the_files_that_examples_name()
    for language, text in examples(page):
        if saved := re.match(r"# (\S+\.(?:toml|py))\n", text):
            Path(saved[1]).write_text(_with_fewer_runs(text), "utf-8")
            assert tomllib.loads(text) if language == "toml" else compile(text, saved[1], "exec")
        elif language == "python":
            exec(compile(text, page.name, "exec"), {})
        elif language == "json":
            (file := Path("example.geojson" if "FeatureCollection" in text else "example.json")).write_text(
                text, "utf-8"
            )
            assert improver.score(improver.read_plan(file)).findings
        else:
            assert language == "sh"
            _run_commands(text, run)


def _write_the_files_that_examples_name():
    for name in ("house.ifc", "house.dxf"):
        improver.write_plan(improver.read_plan("sample:flat"), name)
    Path("my-home").mkdir()
    for name, made in {"house.dwg": "plan.dwg", "plan.pdf": "plan.pdf", "my-home/rooms.json": "scan.json"}.items():
        Path(name).write_bytes(undamaged(made))


def _with_fewer_runs(text):
    """A sweep keeps all its settings, and takes one plan and one seed."""
    return re.sub(r'(?m)^(plans = \["[^"]+"), .*\]', r"\1]", re.sub(r"(?m)^seeds = \d+", "seeds = 1", text))


def _briefly(options):
    return options if options.get("moves") else options | {"seconds": 0.5}


def _run_commands(text, run):
    with ExitStack() as stack:
        if "dask scheduler" in text:
            address, _ = stack.enter_context(cluster())
            text = re.sub(r"tcp://\S+", address, re.sub(r"(?m)^dask .*\n", "", text))
        for line in text.splitlines():
            if not line.startswith(_RUN_ELSEWHERE + _SHELL_SETUP):
                program, *words = shlex.split(line, comments=True)
                code, _, err = run(*words)
                assert program == "improver" and code in ((0, 1) if words[0] in ("score", "improve") else (0,)), (
                    line,
                    err,
                )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles], (
                file,
                anchor,
            )
