"""The commands, through the same `main` as the installed script."""

import sys
from typing import NamedTuple

import pytest

from improver.cli import main


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def run(monkeypatch, capsys):
    monkeypatch.setattr("improver.cli.on_first_compile", lambda _: None)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["improver", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Run(ended.value.code or 0, *capsys.readouterr())

    return command
