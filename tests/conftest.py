"""Set-up for every test: bounds checks in compiled code, the commands, and the real flats where they are at hand."""

import importlib.util
import os
import sys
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


@pytest.fixture(params=FLATS or [None], ids=lambda path: path.stem if path else "absent")
def flat_path(request):
    if request.param is None:
        pytest.skip("the real flats are not beside the project")
    return request.param


@pytest.fixture(scope="session")
def check_plan():
    if not (SHARED / "check_plan.py").is_file():
        pytest.skip("the independent checker is not beside the project")
    spec = importlib.util.spec_from_file_location("check_plan", SHARED / "check_plan.py")
    sys.modules["check_plan"] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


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
