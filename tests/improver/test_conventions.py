"""The public API is documented, the help is tidy, and a user's own files do not get in the way."""

import dataclasses
import doctest
import inspect
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import improver
from improver.cli import app
from plans.formats.registry import FORMATS, load
from plans.model.fixture_types import FIXTURE_TRAITS, FixtureType

PUBLIC = {name: getattr(improver, name) for name in improver.__all__ if name != "kernel"}
PUBLIC |= {f"kernel.{n}": each for n, each in vars(improver.kernel).items() if hasattr(each, "py_func")}
PUBLIC = {name: getattr(each, "py_func", each) for name, each in PUBLIC.items()}
COMMANDS = typer.main.get_command(app).commands


def undocumented(thing, names):
    return [name for name in names if name[0] != "_" and not re.search(rf"(?m)^ +\*?{name}: ", inspect.getdoc(thing))]


def parameters(function):
    return inspect.signature(function).parameters.keys() - {"self"}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_is_documented(name):
    thing = PUBLIC[name]
    if inspect.isfunction(thing):
        assert not undocumented(thing, parameters(thing))
        assert "Returns:" in thing.__doc__ or inspect.signature(thing).return_annotation is None
        return
    fields = [each.name for each in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
    assert not undocumented(thing, [*fields, *getattr(thing, "model_fields", ()), *getattr(thing, "_fields", ())])
    for member, value in vars(thing).items():
        if not member.startswith(("_", "model_")) and isinstance(value, property | classmethod | type(parameters)):
            assert inspect.getdoc(getattr(thing, member)), member
            if not isinstance(value, property):
                assert not undocumented(getattr(thing, member), parameters(getattr(thing, member))), member


@pytest.mark.parametrize("name", [name for name, thing in PUBLIC.items() if ">>>" in (thing.__doc__ or "")])
def test_the_example_in_a_docstring_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, {"improver": improver}, name, None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0


def test_the_version(run):
    assert run("--version") == (0, f"improver {improver.__version__}\n", "")


@pytest.mark.parametrize("command", COMMANDS)
def test_help_ends_with_an_example_that_parses(run, command):
    text = run(command, "--help").out
    program, name, *words = shlex.split(text.rpartition("Example:")[2])
    assert (program, name) == ("improver", command) and "<bool>" not in text
    COMMANDS[command].make_context(name, words)


def importing_beside(folder):
    (folder / "script.py").write_text("import improver\nprint(len(improver.read_plan('sample:flat').rooms) > 0)")
    environment = os.environ | {"PYTHONPATH": str(Path(improver.__file__).parents[1])}
    return subprocess.run([sys.executable, folder / "script.py"], capture_output=True, text=True, env=environment)


@pytest.mark.parametrize("file", ["criteria.py", "plans.py", "operators/__init__.py"])
def test_a_users_module_that_hides_a_package_is_named(file, tmp_path):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text("raise SystemExit('run by mistake')")
    assert f"{tmp_path / Path(file).parts[0]} hides the package" in importing_beside(tmp_path).stderr


def test_a_users_folder_of_plans_hides_nothing(tmp_path):
    (tmp_path / "plans").mkdir()
    assert importing_beside(tmp_path).stdout == "True\n"


def test_the_tables_are_whole():
    assert tuple(FIXTURE_TRAITS) == FixtureType.__args__
    assert all(traits.nouns.keys() == {"en", "fr"} for traits in FIXTURE_TRAITS.values())
    for each in FORMATS.values():
        assert all(callable(load(each, name)) for name in (each.reader, each.writer, each.elevations_reader) if name)
