"""The plausibility check after a reading, and how its doubts are shown."""

import json
import pickle
from dataclasses import replace

import pytest
from shapely import box

from improver import Door, Doubt, Fixture, as_geojson, read_plan, sample_names, write_plan
from plans.importing.finishing import finish
from plans.importing.plausibility import doubts_about, few
from plans.importing.survey import FoundRoom, Survey, SurveyFloor
from plans.model.drawing import DrawnWall
from plans.model.parts import Window
from tests.builders import sample


def row(*names, doors=None, east=0.0, **parts):
    """Rooms of 3 m by 3 m in a row. `doors` says which of the walls, from the west, have one."""
    starts = [east + 3.1 * k for k in range(len(names) + 1)]
    walls = [box(x - 0.1, 0, x, 3) for x in starts] + [box(east - 0.1, y, starts[-1], y + 0.1) for y in (-0.1, 3)]
    doors = range(len(names)) if doors is None else doors
    usual = {
        "rooms": tuple(
            FoundRoom(name=n, outline=box(x, 0, x + 3, 3)) for n, x in zip(names, starts, strict=False) if n
        ),
        "walls": tuple(DrawnWall(outline=each) for each in walls),
        "doors": tuple(Door(centre=(starts[k] - 0.05, 1.5), angle=90, width=0.9, depth=0.1) for k in doors),
        "windows": (Window(centre=(east + 1.5, 3.05), angle=0, width=1, depth=0.1),),
    }
    return SurveyFloor(**usual | parts)


def read(floor):
    drawing = finish(Survey(floors=(floor,)))
    return drawing.floors[0], [*doubts_about(drawing), *drawing.doubts]


def only_doubt(floor):
    (doubt,) = read(floor)[1]
    return doubt


def test_a_sound_home_has_none():
    toilet = Fixture(type="toilet", outline=box(7, 0, 7.4, 0.7))
    assert read(row("Living", "Kitchen", "Bathroom", fixtures=(toilet,)))[1] == []


@pytest.mark.parametrize("name", sample_names())
def test_no_sample_has_any(name):
    assert read_plan(f"sample:{name}").doubts == ()


@pytest.mark.parametrize("kind", ["counter", "toilet"])
def test_a_fixture_that_is_a_whole_room_is_left_out(kind):
    floor, (doubt,) = read(row("Living", "Kitchen", fixtures=(Fixture(type=kind, outline=box(3.1, 0, 6.1, 3)),)))
    assert floor.fixtures == () and f"{kind} of 9.0 m² that fills Kitchen" in doubt and doubt.place == (4.6, 1.5)


@pytest.mark.parametrize(("side", "words"), [(1.5, "too large"), (0.1, "too small")])
def test_a_fixture_of_an_odd_size_stays_and_is_doubted(side, words):
    floor, (doubt,) = read(row("Living", "WC", fixtures=(Fixture(type="toilet", outline=box(4, 0, 4 + side, side)),)))
    assert len(floor.fixtures) == 1 and words in doubt


def test_a_dropped_fixture_is_doubted_only_near_the_home():
    near, far = (Fixture(type="toilet", outline=box(x, 4, x + 0.4, 4.6)) for x in (1, 30))
    assert only_doubt(row("Living", "WC", fixtures=(near, far))).place == (1.2, 4.3)


def test_a_room_with_no_door():
    doubt = only_doubt(row("Living", "Kitchen", "Bedroom", doors=(0, 1)))
    assert "No door was found into Bedroom" in doubt and (doubt.place, doubt.floor) == ((7.7, 1.5), "ground")


def test_enclosed_floor_in_no_room_but_not_a_lift():
    assert "9.0 m² at (7.7, 1.5) that is in no room" in only_doubt(row("Living", "Kitchen", "", doors=(0, 1)))
    assert read(row("Living", "Kitchen", "Lift", doors=(0, 1)))[1] == []


def test_a_home_with_no_window():
    assert "No window" in only_doubt(row("Living", "Kitchen", windows=()))


def test_two_plans_side_by_side():
    one, other = row("Living", "Kitchen"), row("Bedroom", "Study", east=12)
    both = {part: getattr(one, part) + getattr(other, part) for part in ("rooms", "walls", "doors")}
    assert "side by side" in only_doubt(replace(one, **both))


def test_two_homes_behind_one_door():
    assert "2 kitchens" in only_doubt(row("Kitchen A", "Bathroom A", "Hall", "Bathroom B", "Kitchen B"))


def test_a_wrong_scale_is_the_only_doubt():
    floor = row("Living", "Kitchen", "Bedroom", windows=())
    doubt = only_doubt(replace(floor, doors=tuple(replace(door, width=2.3) for door in floor.doors)))
    assert "wrong scale" in doubt


def test_many_of_a_kind_become_three():
    kept = few(Doubt("Odd.", (k, 0)) for k in range(10))
    assert len(kept) == 3 and "7 more" in kept[-1] and kept[-1].place == (2, 0)


def test_a_doubt_survives_pickling():
    copy = pickle.loads(pickle.dumps(Doubt("Odd.", (1, 2), "ground")))
    assert (copy, copy.place, copy.floor) == ("Odd.", (1, 2), "ground")


@pytest.fixture
def windowless(tmp_path):
    flat = sample("flat")
    drawing = as_geojson(replace(flat, floors=(replace(flat.floors[0], windows=()),)))
    (path := tmp_path / "a.geojson").write_text(json.dumps(drawing))
    return path


@pytest.mark.parametrize("suffix", ["json", "geojson", "dxf", "sh3d"])
def test_every_format_is_checked_and_doubts_come_first(windowless, tmp_path, suffix):
    write_plan(read_plan(windowless), tmp_path / f"b.{suffix}")
    plan = read_plan(tmp_path / f"b.{suffix}")
    assert plan.doubts == plan.notes[:1] and "No window" in plan.doubts[0]


def test_the_reading_is_drawn_with_its_doubts(run, windowless, tmp_path):
    ran = run("convert", windowless, tmp_path / "b.json", "--show-reading", tmp_path / "read.svg")
    picture = (tmp_path / "read.svg").read_text()
    assert ran.code == 0 and ran.err.startswith("Doubt: No window")
    assert "No window was found" in picture and "own lines" in picture


def test_routine_notes_fold_away_on_a_terminal(run, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    notes = ("Found 2 rooms.", "Read in metres.", "Layers were guessed.")
    monkeypatch.setattr("improver.cli.plan_options.read_plan", lambda *_, **__: replace(sample("flat"), notes=notes))
    folded, whole = (run("convert", "sample:flat", tmp_path / "b.json", *flag).err for flag in ((), ("--notes",)))
    assert "Found 2 rooms" in folded and "Layers" not in folded and "2 routine notes" in folded
    assert all(note in whole for note in notes)


def test_the_verdict_lists_its_doubts(run, windowless):
    (doubt,) = json.loads(run("score", windowless, "--json").out)["doubts"]
    assert doubt["text"].startswith("No window") and doubt["place"] is None
