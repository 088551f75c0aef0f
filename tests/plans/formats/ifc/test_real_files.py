"""Models that other programs wrote, and real flats through IFC and back."""

import json

import pytest
from pytest import approx

from improver import read_plan, write_plan
from plans.tracing.draw import draw
from tests.conftest import SHARED

MODELS = SHARED / "real-plans" / "ifc"
# Doors, entrances and links.
COUNTS = {
    "duplex_revit2011": (14, 2, 2),
    "fzk_haus_archicad20": (5, 1, 1),
    "house_renga": (19, 1, 1),
    "jasmin_archicad9": (9, 1, 2),
    "opensmarthome_flat_revit2017": (8, 1, 0),
    "simple_bonsai": (6, 1, 0),
    "vogel_ifc2x": (13, 1, 1),
}


@pytest.mark.skipif(not MODELS.is_dir(), reason="the real models are not beside the project")
@pytest.mark.parametrize("name", COUNTS)
def test_real_models_keep_their_rooms(name):
    drawing = draw(read_plan(MODELS / f"{name}.ifc"))
    rooms = {floor.name: list(floor.rooms) for floor in drawing.floors}
    for storey, label, area in json.loads((MODELS / "spaces.json").read_bytes()).get(f"{name}.ifc", ()):
        if area and label != "Roof":
            namesakes = [room for room in rooms[storey] if room.name.startswith(label)]
            twin = min(namesakes, key=lambda room: abs(room.outline.area - area))
            assert twin.outline.area == approx(area, rel=0.02), label
            rooms[storey].remove(twin)
    doors = [door for floor in drawing.floors for door in floor.doors]
    assert (len(doors), sum(door.entrance for door in doors), len(drawing.links)) == COUNTS[name]


def test_real_flats_come_back_the_same(flat_path, check_plan, tmp_path):
    write_plan(read_plan(flat_path), tmp_path / "flat.ifc")
    write_plan(read_plan(tmp_path / "flat.ifc"), tmp_path / "flat.geojson")
    assert check_plan.same_faults(check_plan.Drawing(flat_path), check_plan.Drawing(tmp_path / "flat.geojson")) == []
