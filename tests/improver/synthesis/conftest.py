import pytest
import shapely
import tomli_w

import improver


@pytest.fixture
def brief_file(tmp_path):
    def write(**brief):
        (path := tmp_path / "brief.toml").write_text(tomli_w.dumps({"version": 1} | brief), "utf-8")
        return path

    return write


@pytest.fixture
def solve(brief_file):
    def solved(options=None, **brief):
        return improver.synthesize(brief_file(**brief), **{"seconds": 120} | (options or {}))

    return solved


@pytest.fixture
def boxes():
    return lambda scheme: {
        name: shapely.box(x, y, round(x + width, 3), round(y + depth, 3))
        for name, (x, y, width, depth) in scheme.rooms.items()
    }
