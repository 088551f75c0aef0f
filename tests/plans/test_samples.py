import pytest
import shapely

from plans.errors import InputError
from plans.formats.plan_json import read_plan_json
from plans.model.validation import require_entrance
from plans.samples import sample_bytes, sample_names
from plans.tracing.draw import draw


@pytest.mark.parametrize("name", sample_names())
def test_a_sample_is_complete(name):
    """Samples are what users copy from: every face is named, and every fixture stands clear on a room's floor."""
    plan = read_plan_json(sample_bytes(name), name)
    require_entrance(plan)
    assert plan.notes == () and plan.north is not None
    for floor in draw(plan).floors:
        fixtures = [fixture.outline for fixture in floor.fixtures]
        assert all(any(room.outline.buffer(1e-6).contains(shape) for room in floor.rooms) for shape in fixtures)
        assert shapely.union_all(fixtures).area == pytest.approx(sum(shape.area for shape in fixtures))


def test_the_thesis_flat_starts_as_in_the_thesis():
    """Its experiments (IV.6.1.4) start from a main room of 28.62 m²."""
    main = draw(read_plan_json(sample_bytes("Thesis"), "thesis")).floors[0].rooms[0]
    assert (main.name, main.outline.area) == ("main room", pytest.approx(28.62))


def test_an_unknown_sample_lists_the_others():
    """The list is the remedy, and a name is never taken as a path."""
    with pytest.raises(InputError, match="bungalow, cottage, flat, house, thesis"):
        sample_bytes("../samples/flat")
