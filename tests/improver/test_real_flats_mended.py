"""Short searches on the real flats. `bench.flats` runs them at full length."""

from improver import improve, write_plan
from tests.builders import traced


def test_a_real_flat_is_honestly_renovated(flat_path, check_plan, tmp_path):
    result = improve(traced(flat_path), "wheelchair-circles", moves=15_000, workers=1)
    write_plan(result.plan, tmp_path / "after.geojson")
    before, after = check_plan.Drawing(flat_path), check_plan.Drawing(tmp_path / "after.geojson")
    assert result.after.rank < result.before.rank
    assert check_plan.renovation_faults(before, after) == []
    assert not (result.needs_met and check_plan.access_faults(after))
