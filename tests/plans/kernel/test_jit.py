import errno
import importlib
import sys
from functools import cache

import pytest
from numba.core.caching import IndexDataCacheFile

from plans.kernel import code_cache, jit


@jit.compiled
def doubled(number):
    return 2 * number


def test_code_that_cannot_be_cached_runs_and_leaves_no_index(monkeypatch, tmp_path):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(code_cache, "cache_folder", lambda _: tmp_path)
    with monkeypatch.context() as disk:
        disk.setattr(IndexDataCacheFile, "_save_data", full)
        assert jit.Native(doubled, int, int)(21) == 42
    assert not list(tmp_path.rglob("*.nbi"))
    assert jit.Native(doubled, int, int)(4) == 8 and list(tmp_path.rglob("*.nbi"))


HELPER = """
import numpy as np
from improver import compiled
FACTOR, TABLE = 2, np.array([1, 2])
@compiled
def scaled(number):
    return FACTOR * number + TABLE[1] + 100
"""
CALLER = """
import helper
from improver import compiled
@compiled
def call(number):
    return helper.scaled(number)
"""


@pytest.mark.parametrize(
    ("old", "new", "result"),
    [("= 2,", "= 3,", 132), ("[1, 2]", "[1, 5]", 125), ("100", "200", 222), ("* n", "+ n", 114)],
)
def test_an_edit_to_any_file_that_compiled_code_uses_is_seen(old, new, result, monkeypatch, tmp_path):
    monkeypatch.setattr(code_cache, "cache_root", lambda: tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "caller.py").write_text(CALLER)

    def outcome(helper):
        (tmp_path / "helper.py").write_text(helper)
        importlib.invalidate_caches()
        try:
            return jit.Native(importlib.import_module("caller").call, int, int)(10)
        finally:
            del sys.modules["caller"], sys.modules["helper"]

    assert (outcome(HELPER), outcome(HELPER.replace(old, new)), outcome(HELPER)) == (122, result, 122)
    assert len(list(tmp_path.rglob("*.nbi"))) == 2


@jit.compiled
def told(number):
    print(number)
    return number


@jit.compiled
def telling(number):
    return told(number) + 1


def test_compiled_code_can_print_whether_it_is_new_or_cached(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(code_cache, "cache_root", lambda: tmp_path)
    assert [jit.Native(telling, int, int)(number) for number in (7, 8)] == [8, 9]
    assert capsys.readouterr().out == "7\n8\n"


def test_a_cache_folder_that_cannot_be_written_is_named_with_the_remedy(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setattr(code_cache, "cache_root", cache(code_cache.cache_root.__wrapped__))
    monkeypatch.setenv("IMPROVER_CACHE", str(tmp_path / "file" / "cache"))
    notice = code_cache.compiling_notice()
    assert "on every run" in notice and str(tmp_path / "file") in notice and "Set IMPROVER_CACHE" in notice
    code_cache.cache_root.cache_clear()
    monkeypatch.setenv("IMPROVER_CACHE", str(tmp_path / "cache"))
    assert "the result is kept" in code_cache.compiling_notice()
