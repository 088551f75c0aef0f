"""The commands, through the same `main` as the installed script."""

import json
import math
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from pytest import approx

import improver
from improver.cli import terminal
from tests.builders import document, door, floor, room, sample, wall, window

ENTRANCE = door(0, 2, entrance=True)
QUICKLY = ("--moves", "600", "--workers", "1")


def two_rooms(*walls, **parts):
    """15.8 m² each."""
    given = {"rooms": [room("séjour", "living", 1, 1), room("b", "bedroom", 7, 1)], "doors": [ENTRANCE, door(4, 2)]}
    given["windows"] = [window(2, 4)]
    return json.dumps(document(floor(8, 4, [wall((4, 0), (4, 4)), *walls], **given | parts)))


def area_profile(role, area, rooms="séjour"):
    asked = f'[[{role}]]\ncriterion = "area_at_least"\nrooms = "{rooms}"\narea = {area}\n'
    return f"{asked}[operators]\nslide_wall = 1\n"


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("plan.json", two_rooms())
    for name, area in (("met", 15), ("mendable", 18), ("hopeless", 99)):
        write(f"{name}.toml", area_profile("need", area))


def test_score_exits_0_where_needs_are_met(run):
    code, out, err = run("score", "plan.json", "--profile", "met.toml")
    assert (code, err) == (0, "") and "Score 1.000" in out


def test_score_exits_1_and_names_the_room_the_figure_and_the_limit(run):
    code, out, err = run("score", "plan.json", "--profile", "mendable.toml")
    assert (code, err) == (1, "")
    assert "séjour: area 15.80 m², should be at least 18.00 m²" in out and "Score 0.000" in out


def test_an_unmet_wish_is_shown_and_exits_0(run):
    write("wish.toml", area_profile("wish", 18))
    code, out, _ = run("score", "plan.json", "--profile", "wish.toml")
    assert code == 0 and "(grade 0.39)" in out and "Score 0.389" in out


def test_score_as_json_is_one_object_that_agrees_with_the_library(run):
    code, out, _ = run("score", "sample:flat", "--profile", "wheelchair", "--json")
    printed, verdict = json.loads(out), improver.score(sample("flat"), "wheelchair")
    assert (code, printed["score"], printed["needs_met"]) == (1, 0, False)
    failures = [(each["room"], each["message"]) for each in printed["findings"] if each["fails"]]
    assert failures == [(each.room, each.message) for each in verdict.failures]


def test_json_has_null_for_no_way_and_notes_go_to_stderr(run):
    write("plan.json", two_rooms(doors=[ENTRANCE], windows=[]))
    write("far.toml", '[[need]]\ncriterion = "compactness"\n[[wish]]\ncriterion = "daylight"')
    _, out, err = run("score", "plan.json", "--profile", "far.toml", "--json")
    assert json.loads(out)["findings"][0]["value"] is None
    assert err.startswith("Doubt: No door was found into b") and "\nNote: The plan has no windows" in err


def test_a_rooms_name_cannot_drive_the_terminal(run):
    write("plan.json", two_rooms(rooms=[room("séjour", "living", 1, 1), room("\x1b[2Jb", "bedroom", 7, 1)]))
    write("all.toml", area_profile("need", 99, "all"))
    _, out, err = run("score", "plan.json", "--profile", "all.toml")
    assert "[2Jb" in out + err and "\x1b" not in out + err


@pytest.mark.parametrize("output", ["out.json", "out.geojson"])
@pytest.mark.parametrize(("wanted", "code"), [("mendable.toml", 0), ("hopeless.toml", 1)])
def test_improve_writes_a_better_plan_and_exits_as_scoring_it_would(run, wanted, code, output):
    done = run("improve", "plan.json", "--profile", wanted, "-o", output, *QUICKLY)
    assert (done.code, done.err) == (code, "") and "area 15.80 m²" in done.out and output in done.out
    again = run("score", output, "--profile", wanted, "--json")
    assert again.code == code and json.loads(again.out)["findings"][0]["value"] >= 18


def test_improve_as_json(run):
    printed = json.loads(
        run("improve", "plan.json", "--profile", "hopeless.toml", "-o", "o.json", "--json", *QUICKLY).out
    )
    assert (printed["score"], printed["needs_met"], printed["scored_moves"]) == (0, False, 600)
    assert printed["search_seconds"] > 0 and printed["stopped"] is False
    assert printed["need_miss"] < printed["before"]["need_miss"]


def test_the_method_and_the_settings_reach_the_search(run):
    write("plateau.toml", '[[wish]]\ncriterion = "room_exists"\nrooms = "wc"')
    options = "--method", "fihc,bihc", "--set", "Neighbourhood=25", "--set", "calibration = 0", "--json", *QUICKLY
    done = run("improve", "plan.json", "--profile", "plateau.toml", "-o", "o.json", *options)
    assert json.loads(done.out)["scored_moves"] == 2 * 25


def test_the_same_seed_writes_the_same_bytes(run):
    for output, seed in (("first.json", "3"), ("again.json", "3"), ("other.json", "4")):
        run("improve", "plan.json", "--profile", "mendable.toml", "-o", output, "--seed", seed, *QUICKLY)
    assert files()["first.json"] == files()["again.json"] != files()["other.json"]


@pytest.mark.parametrize("command", [("score",), ("improve", "-o", "o.json", *QUICKLY)], ids=lambda words: words[0])
def test_a_picture_is_drawn_on_request(run, command):
    run(*command, "plan.json", "--profile", "mendable.toml", "--picture", "seen.svg")
    assert b"<svg" in files()["seen.svg"]


def test_convert_goes_to_a_drawing_and_back(run):
    assert run("convert", "plan.json", "drawn.GeoJSON") == run("convert", "drawn.GeoJSON", "back.json") == (0, "", "")
    areas = improver.adjacency_graph(improver.read_plan("back.json")).nodes(data="area")
    assert dict(areas) == approx({"séjour": 15.8, "b": 15.8})


@pytest.mark.parametrize(("name", "mark"), [("plan.svg", b"<svg"), ("plan.png", b"\x89PNG")])
def test_convert_draws_pictures_even_with_no_entrance(run, name, mark):
    write("plan.json", two_rooms(doors=[]))
    assert run("convert", "plan.json", name).code == 0 and mark in files()[name][:400]


def test_convert_can_add_the_mobility_graph(run):
    run("convert", "plan.json", "bare.svg")
    run("convert", "plan.json", "ways.svg", "--mobility", "wheelchair")
    assert len(files()["ways.svg"]) > len(files()["bare.svg"])


@pytest.mark.parametrize(("kind", "key"), [("plan", "floors"), ("Profile", "occupant")])
def test_schema_prints_json(run, kind, key):
    code, out, _ = run("schema", kind)
    assert code == 0 and key in json.loads(out)["properties"]


def in_degrees():
    ring = [[8.54, 47.37], [8.5401, 47.37], [8.5401, 47.37005], [8.54, 47.37005], [8.54, 47.37]]
    about = {"kind": "room", "name": "a", "type": "living"}
    feature = {"type": "Feature", "properties": about, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    return json.dumps({"type": "FeatureCollection", "features": [feature]})


# The file, its text, the place and the remedy.
BAD_FILES = {
    "crossing walls": ("bad.json", two_rooms(wall((3, 3), (5, 3))), "cross at (4, 3)", "End them there"),
    "door off its wall": ("bad.json", two_rooms(doors=[ENTRANCE, door(2, 2)]), "doors[1]: (2, 2)", "onto one"),
    "no entrance": ("bad.json", two_rooms(doors=[door(4, 2)]), "no entrance", '"entrance": true'),
    "NaN": ("bad.json", two_rooms(doors=[ENTRANCE, door(4, math.nan)]), "doors[1].at[1]", "ordinary number"),
    "longitude and latitude": ("bad.geojson", in_degrees(), "longitude", "metres"),
    "cut short": ("bad.json", two_rooms()[:50], "line 1", "ends too soon"),
    "unknown format": ("bad.docx", "PK", "cannot be read", ".geojson"),
    "unknown room": ("bad.toml", area_profile("need", 9, "sejour"), 'no room "sejour"', 'mean "séjour"?'),
    "unknown room in a named profile": (
        "bad.toml",
        'name = "Zoé"\n' + area_profile("need", 9, "sejour"),
        'no room "sejour"',
        'mean "séjour"?',
    ),
    "unknown criterion": ("bad.toml", '[[need]]\ncriterion = "dayligt"', "need 1", 'mean "daylight"?'),
}


def assert_refused(done, *words):
    code, out, err = done
    assert (code, out) == (2, "")
    assert len(err.splitlines()) <= 2 and "Traceback" not in err
    for word in words:
        assert word in err


@pytest.mark.parametrize("command", [("score",), ("improve", "-o", "o.json", *QUICKLY)], ids=lambda words: words[0])
@pytest.mark.parametrize("fault", BAD_FILES)
def test_bad_input_exits_2_with_the_file_the_place_and_the_remedy(run, fault, command):
    name, text, place, remedy = BAD_FILES[fault]
    write(name, text)
    plan, wanted = ("plan.json", name) if name.endswith(".toml") else (name, "met.toml")
    before = files()
    assert_refused(run(*command, plan, "--profile", wanted, "--json"), name, place, remedy)
    assert files() == before


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("score absent.json", "absent.json: no such file"),
        ("score sample:flta", "flat"),
        ("score plan.json --profile wheelchiar", 'Did you mean "wheelchair"?'),
        ("score plan.json --picture p.json", ".svg"),
        ("convert plan.json out.docx", "End its name with .dxf"),
        ("convert plan.json absent/out.json", "Create it first"),
        ("improve plan.json -o absent/out.json", "Create it first"),
        ("improve plan.json -o o.json --method aneal", 'Did you mean "anneal"?'),
        ("improve plan.json -o o.json --seconds 1 --moves 5", "only one"),
        ("improve plan.json -o o.json --seconds nan", "0 or more"),
        ("improve plan.json -o o.json --workers 0", "Give 1 to"),
        ("improve plan.json -o o.json --set levels", "levels=30"),
        ("improve plan.json -o o.json --set levels=many", '"levels" cannot be'),
        ("improve plan.json -o o.svg --picture o.svg", "two names"),
    ],
)
def test_a_bad_argument_exits_2_and_writes_nothing(run, words, told):
    before = files()
    assert_refused(run(*words.split()), told)
    assert files() == before


@pytest.mark.parametrize(
    ("words", "told"), [("improve plan.json", "output"), ("scor plan.json", "scor"), ("schema house", "house")]
)
def test_a_wrong_usage_exits_2(run, words, told):
    code, _, err = run(*words.split())
    assert code == 2 and told in err


@pytest.mark.parametrize("alias", ["same name", "other path", "symbolic link", "hard link"])
@pytest.mark.parametrize("command", [("convert", "plan.json"), ("improve", "plan.json", *QUICKLY, "-o")], ids=str)
def test_an_output_never_replaces_the_input(run, command, alias):
    output = {"same name": "plan.json", "other path": f"../{Path.cwd().name}/plan.json"}.get(alias, "link.json")
    if alias.endswith("link"):
        (os.symlink if alias == "symbolic link" else os.link)("plan.json", output)
    before = files()
    assert_refused(run(*command, output), "would replace an input", "another name")
    assert files() == before


def test_an_output_never_replaces_the_profile(run):
    write("profile.json", area_profile("need", 18))
    assert_refused(run("improve", "plan.json", "--profile", "profile.json", "-o", "profile.json"), "replace an input")


def test_an_earlier_output_is_replaced_and_nothing_else_is_left(run):
    write("out.json", "earlier")
    before = files()
    assert run("convert", "plan.json", "out.json").code == 0
    assert files().keys() == before.keys() and len(improver.read_plan("out.json").rooms) == 2


def test_ctrl_c_writes_the_best_plan_so_far(run, monkeypatch):
    ranks, usual = [], signal.getsignal(signal.SIGINT)

    def interrupt_after_a_gain(progress):
        ranks.append(progress.rank)
        if progress.rank.need_miss < (99 - 18) / 3:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(terminal, "progress_line", contextmanager(lambda: iter([interrupt_after_a_gain])))
    options = "--profile", "hopeless.toml", "--moves", "10000000", "--workers", "1", "--json"
    code, out, _ = run("improve", "plan.json", "-o", "best.json", *options)
    printed = json.loads(out)
    assert (code, printed["stopped"]) == (1, True) and printed["scored_moves"] < 10_000_000
    assert improver.score(improver.read_plan("best.json"), "hopeless.toml").rank == approx(ranks[-1], abs=1e-4)
    assert signal.getsignal(signal.SIGINT) is usual


def in_a_process(*arguments, **environment):
    environment = os.environ | {"PYTHONPATH": str(Path(improver.__file__).parents[1])} | environment
    done = subprocess.run([sys.executable, "-m", "improver", *arguments], env=environment, capture_output=True)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_a_process_prints_a_name_that_its_terminal_cannot_encode():
    code, out, _ = in_a_process("score", "plan.json", "--profile", "mendable.toml", PYTHONIOENCODING="ascii")
    assert code == 1 and r"s\xe9jour: area 15.80" in out


def test_a_process_given_bad_input_prints_no_traceback():
    assert_refused(in_a_process("score", "absent.json"), "absent.json")


@pytest.mark.parametrize("trouble", ["x" * 300, "loop"])
@pytest.mark.parametrize(
    "words",
    [
        "score {}.json",
        "score plan.json --profile {}",
        "score plan.json --profile {},standard",
        "score plan.json --report {}/report.html",
        "convert plan.json {}.png",
        "improve plan.json --moves 1 --picture after.png -o {}.json",
        "sweep {} -o out",
        "starter {}.toml",
    ],
)
def test_a_path_that_the_system_rejects_is_bad_input(run, words, trouble):
    for suffix in ("", ".json", ".png", ".toml"):
        os.symlink(f"loop{suffix}", f"loop{suffix}")
    code, _, err = run(*words.format(trouble).split())
    assert code == 2 and trouble in err
