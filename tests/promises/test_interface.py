"""A program written against a release keeps working. A line of released.txt is never removed or changed."""

import json
import shutil
from pathlib import Path

import pytest

from tests.promises.surface import released, surface

_JSON_OF = {
    "score": "sample:flat --profile wheelchair",
    "improve": "sample:flat --profile wheelchair --moves 30000 --workers 1 --budget 900 -o out.json",
    "sweep": "sweep.toml --workers 1 -o out",
    "synthesize": "brief.toml --alternatives 1 -o out",
    "facade": "facade.toml -o out",
}
_KEYED_BY_DATA = {"operators", "rooms", "figures", "settings", "weights", "details"}


def assert_same(now, pinned):
    assert not sorted(pinned - now), "This was released, so it must stay."
    assert not sorted(now - pinned), "This is new. If it is optional and meant for ever, add it to released.txt."


def test_names_arguments_flags_routes_and_keys():
    assert_same(surface(), {line for line in released() if not line.startswith("json ")})


def keys(path, value):
    if isinstance(value, list):
        for each in value:
            yield from keys(path, each)
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            if key not in _KEYED_BY_DATA:
                yield from keys(f"{path}.{key}", inner)


@pytest.mark.parametrize("command", _JSON_OF)
def test_what_json_prints(run, command, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).with_name("stored") / "version-1", tmp_path / "here"))
    printed = json.loads(run(command, *_JSON_OF[command].split(), "--json").out)
    prefix = f"json {command} "
    assert {"score", "needs_met"} <= printed.keys()
    assert_same(set(keys(prefix, printed)), {line for line in released() if line.startswith(prefix)})
