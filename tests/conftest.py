"""Set-up for every test: bounds checks in compiled code, the commands, and the real flats where they are at hand."""

import importlib.util
import os
import sys
import zlib
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")
sys.dont_write_bytecode = True

settings.register_profile("seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
settings.load_profile("seeded")

SHARED = Path(__file__).parents[2] / "shared"
FLATS = sorted(SHARED.glob("real-plans/flats/*.geojson"))


def pytest_addoption(parser):
    parser.addoption("--every-flat", action="store_true", help="run each test of real flats on all of them")


def pytest_generate_tests(metafunc):
    """To keep the suite short, a test takes a fifth of the flats. Its name says which."""
    if "flat_path" in metafunc.fixturenames:
        first = zlib.crc32(metafunc.function.__name__.encode()) % 5
        flats = FLATS if metafunc.config.getoption("every_flat") else FLATS[first::5]
        absent = pytest.param(None, id="absent", marks=pytest.mark.skip("the real flats are not beside the project"))
        metafunc.parametrize("flat_path", [pytest.param(path, id=path.stem) for path in flats] or [absent])


def _checker(name):
    if not (SHARED / f"{name}.py").is_file():
        pytest.skip("the independent checker is not beside the project")
    spec = importlib.util.spec_from_file_location(name, SHARED / f"{name}.py")
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture(scope="session")
def check_plan():
    return _checker("check_plan")


@pytest.fixture(scope="session")
def check_living(check_plan):
    return _checker("check_living")


@pytest.fixture
def real_plan():
    def find(name):
        if not (path := SHARED / "real-plans" / name).is_file():
            pytest.skip("the real plans are not beside the project")
        return path

    return find


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(monkeypatch, capsys):
    """The commands, through the same `main` as the installed script."""
    from improver.cli import main  # after NUMBA_BOUNDSCHECK is set

    monkeypatch.setattr("improver.cli.on_first_compile", lambda _: None)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["improver", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Run(ended.value.code or 0, *capsys.readouterr())

    return command
