import time

from plans.kernel import code_cache, compiling_ahead, geometry, jit


def test_a_helper_compiles_into_the_cache(monkeypatch, tmp_path):
    for module in (code_cache, compiling_ahead):
        monkeypatch.setattr(module, "cache_root", lambda: tmp_path)
    entry_point = jit.Native(geometry.norm, float, float, float)
    assert not entry_point.is_ready
    with compiling_ahead.compiling_ahead([entry_point], spare_cores=1):
        for _ in range(1200):
            if entry_point.is_ready:
                break
            time.sleep(0.1)
        assert entry_point.is_ready
    assert entry_point(3.0, 4.0) == 5


@jit.compiled
def plugged_in(number):
    return number


def test_no_helper_is_started_for_a_plug_in_or_with_no_spare_core(monkeypatch, tmp_path):
    started = []
    monkeypatch.setattr(code_cache, "cache_root", lambda: tmp_path)
    monkeypatch.setattr(compiling_ahead, "_helper", started.append)
    with compiling_ahead.compiling_ahead([jit.Native(plugged_in, int, int)], spare_cores=4):
        pass
    with compiling_ahead.compiling_ahead([jit.Native(geometry.norm, float, float, float)], spare_cores=0):
        pass
    assert not started
