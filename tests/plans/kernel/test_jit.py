import errno

from numba.core.caching import IndexDataCacheFile

from plans.kernel import jit


@jit.compiled
def doubled(number):
    return 2 * number


def test_code_that_cannot_be_cached_runs_and_leaves_no_index(monkeypatch, tmp_path):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(jit, "cache_folder", lambda: tmp_path)
    with monkeypatch.context() as disk:
        disk.setattr(IndexDataCacheFile, "_save_data", full)
        assert jit.Native(doubled, int, int)(21) == 42
    assert not list(tmp_path.rglob("*.nbi"))
    assert jit.Native(doubled, int, int)(4) == 8 and list(tmp_path.rglob("*.nbi"))
