"""Opening, correcting, improving and downloading."""

import json
from dataclasses import replace

import pytest

import improver
from bench.made_pdf import at_scale, pdf_bytes, two_rooms
from improver.web.downloads import FORMATS


def test_a_bad_file_gives_the_command_lines_message_and_loses_nothing(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in {
        "flat.geojson": b'{"type": 1,}',
        "flat.dwg": b"AC10",
        "flat.dxf": b"no",
        "a.sh3d": b"PK",
    }.items():
        (tmp_path / name).write_bytes(data)
        assert f"improver: {page.upload(name, data, status=400)['error']}\n" == run("score", name).err
    assert page.view["source"] == "sample:flat"


@pytest.mark.parametrize("format", ["json", "geojson", "dxf", "ifc", "sh3d"])
def test_a_download_opens_again_with_the_same_rooms(page, format):
    def rooms(view):
        return sorted(part["label"] for part in view["floors"][0]["parts"] if part["kind"] == "room")

    before = rooms(page.view)
    assert rooms(page.upload(f"Séjour.{format}", page.client.get(f"/api/download/plan.{format}").content)) == before


def test_floors_can_be_chosen(empty):
    both = empty.post("plan/sample", name="house")
    first = next(iter(both["choices"]["floors"]))
    assert len(both["floors"]) == 2
    view = empty.post("plan/reading", floors=[first])
    assert [floor["name"] for floor in view["floors"]] == [first] and view["choices"] == both["choices"]


def test_a_building_asks_which_dwelling(empty, tmp_path):
    flat = improver.read_plan("sample:flat").floors[0]
    above = replace(flat, name="first", elevation=3, rooms=tuple(replace(r, name=f"{r.name} up") for r in flat.rooms))
    improver.write_plan(improver.Plan(floors=(flat, replace(above, zones=()))), tmp_path / "two.geojson")
    asked = empty.upload("two.geojson", (tmp_path / "two.geojson").read_bytes())
    assert "floors" not in asked and asked["question"].startswith("two.geojson: it holds 2 dwellings")
    assert list(asked["choices"]["dwelling"]) == ["1", "2"]
    assert [floor["name"] for floor in empty.post("plan/reading", dwelling="2")["floors"]] == ["first"]


@pytest.mark.parametrize(
    ("words", "change"),
    [
        (["bathroom,"], {"name": "<b>wet</b> room"}),
        (["bathroom,"], {"type": "wc"}),
        (["bathroom,"], {"locked": True}),
        (["Wall", "bathroom", "kitchen"], {"bearing": True}),
        (["Wall", "bathroom", "kitchen"], {"locked": True}),
        (["Door", "bathroom"], {"width": 0.8}),
        (["Door", "bathroom"], {"threshold": 0.06}),
        (["Entrance"], {"step": 0.45}),
        (["bathroom,"], {"level": -0.1}),
        (["Toilet"], {"locked": True}),
    ],
)
def test_a_correction_holds_and_can_be_undone_and_redone(page, words, change):
    before, part = page.view["floors"], page.part(*words)
    after = page.edit(part, **change)["floors"]
    assert change.items() <= next(each for each in after[0]["parts"] if each["id"] == part["id"]).items()
    assert page.post("undo")["floors"] == before != after
    assert page.post("redo")["floors"] == after


def test_a_plan_with_no_entrance_stays_on_show_until_one_is_marked(page):
    door = page.part("Entrance")
    assert "no entrance" in page.edit(door, entrance=False)["problem"]
    page.post("search", 400)
    assert page.edit(door, entrance=True)["verdict"]


def test_a_wrong_or_stale_edit_changes_nothing(page):
    room, before = page.part("bathroom,"), page.view
    for change in ({"name": "KITCHEN"}, {"name": " "}, {"type": "attic"}, {"bearing": True}, {"level": 30}, {}):
        page.edit(room, 400, **change)
    page.edit(room | {"index": 99}, 400, locked=True)
    page.post("plan/edit", 409, revision=before["revision"] - 1, floor=0, kind="room", index=0, locked=True)
    assert page.view == before


def test_the_score_follows_a_drag_before_it_is_made(page):
    wall, before = page.part("Wall", "bathroom", "kitchen"), page.view
    distance = 0.2 if wall["towards"][0] == "into kitchen" else -0.2
    trial = page.edit(wall, path="plan/trial", distance=distance)
    assert trial["verdict"]["miss"] < before["verdict"]["miss"] and page.view == before
    assert page.edit(wall, distance=distance)["verdict"] == trial["verdict"]


def test_an_adjusted_profile_is_scored_and_downloads_whole(page, tmp_path):
    profile = page.view["profile"]
    weights = [7.0, *(wish["weight"] for wish in profile["wishes"][1:])]
    slim = {"passage": 0.5, "door": 0.5, "turning": 0.6, "stairs": False}
    miss = page.view["verdict"]["miss"]
    view = page.post("profile/adjust", revision=page.view["revision"], people=[slim], weights=weights, budget=900)
    assert view["verdict"]["miss"] < miss and view["budget"] == 900
    saved = page.client.get("/api/download/profile.toml").content
    page.post("profile/built-in", name="ageing")
    again = page.upload("mine.toml", saved, "profile")
    assert again["verdict"] == view["verdict"] and again["profile"]["wishes"][0]["weight"] == 7


def test_a_search_goes_on_from_the_plan_that_is_kept_and_all_of_it_downloads(page):
    found = page.search_until_met()
    assert found["verdict"]["needs_met"] and found["result"]["curve"]
    page.post("search", method="fihc", seconds=0.3, alternatives=2)
    later = page.wait()
    assert later["verdict"]["score"] >= found["verdict"]["score"] and later["result"]["alternatives"][0]["works"]
    last = len(later["result"]["alternatives"]) - 1
    kept = page.post("keep", revision=later["revision"], index=last)
    assert kept["floors"] == later["result"]["alternatives"][last]["floors"]
    page.post("keep", 400, revision=kept["revision"], index=last + 1)
    assert page.post("profile/built-in", name="standard")["floors"] == kept["floors"]
    for what, formats in FORMATS.items():
        for format in formats:
            response = page.client.get(f"/api/download/{what}.{format}")
            assert response.status_code == 200 and len(response.content) > 100, (what, format)


def test_a_pdf_with_no_scale_is_shown_and_takes_a_length(empty):
    asked = empty.upload("plan.pdf", pdf_bytes(at_scale(80, two_rooms())))
    assert asked["paper_key"] and "scale is not known" in asked["question"] and "floors" not in asked
    picture = empty.client.get("/api/plan/page")
    assert picture.content.startswith(b"\x89PNG") and round(json.loads(picture.headers["X-Page"])["width"]) == 297
    view = empty.post("plan/reading", page=1, length="50,130,100,130=4")
    assert sum(part["kind"] == "room" for part in view["floors"][0]["parts"]) == 2
