"""The page in Chromium, against the real command."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright
from shapely import LineString, union_all

import improver

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(
    not CHROMIUM, reason="THE BROWSER TEST DID NOT RUN, for want of Chromium. Install it, or set CHROMIUM to its path"
)
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_PATIENCE = 240_000  # the server may have to compile


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=_OFFLINE)


@pytest.fixture
def tab(browser):
    command = [sys.executable, "-m", "improver", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address, faults = server.stdout.readline().split()[-1], []
            tab = browser.new_page(viewport={"width": 1400, "height": 900})
            tab.set_default_timeout(_PATIENCE)
            expect.set_options(timeout=_PATIENCE)
            tab.on("pageerror", lambda error: faults.append(error))
            tab.on("request", lambda sent: sent.url.startswith((address, "blob:")) or faults.append(sent.url))
            tab.goto(address)
            yield tab
            tab.close()
            assert not faults
        finally:
            server.terminate()


def assert_accessible(tab):
    violations = Axe().run(tab).response["violations"]
    assert not [(v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")]


def middle_of(tab, *words):
    """Of a part of the plan, on the screen."""
    part = tab.locator("#plan .part")
    for word in words:
        part = part.filter(has_text=word)
    box = part.first.locator(".body").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def between(plan, *names):
    floor = plan.floors[0]
    faces = {k for k, room in enumerate(floor.rooms) if room.name in names}
    return union_all([LineString([w.start, w.end]) for w in floor.walls if {w.left_face, w.right_face} == faces])


def test_upload_lock_improve_download(tab, tmp_path):
    """Left free, this is the wall that the cheapest mending moves."""
    improver.write_plan(improver.read_plan("sample:flat"), tmp_path / "home.geojson")
    assert_accessible(tab)
    tab.set_input_files("#file", tmp_path / "home.geojson")
    expect(tab.locator("#verdict")).to_contain_text("It fails")
    tab.mouse.click(*middle_of(tab, "Wall", "bathroom", "kitchen"))
    tab.get_by_label("Locked: it must stay").check()
    expect(tab.locator("#plan .wall.locked")).to_have_count(1)
    assert_accessible(tab)

    tab.get_by_label("Seconds").fill("200")
    tab.get_by_label("Plans", exact=True).fill("1")
    tab.get_by_role("button", name="Improve").click()
    expect(tab.locator("#live p")).to_contain_text("moves scored")
    tab.reload()
    expect(tab.locator("#curve")).to_have_attribute("aria-label", re.compile("Score"))
    assert tab.request.get(f"{tab.url}api/view").json()["searching"]
    assert_accessible(tab)
    tab.get_by_role("button", name="Stop").click()
    expect(tab.locator("#verdict")).to_contain_text("The needs are met")
    assert_accessible(tab)

    tab.get_by_label("The plan's format").select_option("geojson")
    with tab.expect_download() as download:
        tab.get_by_role("button", name="Download plan").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    before, after = (improver.read_plan(tmp_path / name) for name in ("home.geojson", "home-improved.geojson"))
    assert improver.score(after, "wheelchair").needs_met
    standing = union_all([LineString([w.start, w.end]) for w in after.floors[0].walls if w.locked]).buffer(0.002)
    assert standing.contains(between(before, "bathroom", "kitchen"))


def test_drag_undo_keyboard_and_a_bad_file(tab):
    tab.get_by_role("button", name="flat").click()
    expect(tab.locator("#verdict")).to_contain_text("It fails")
    verdict, status = tab.locator("#verdict").inner_text(), tab.locator("#status")
    (x, y), (to_x, to_y) = middle_of(tab, "Wall", "bathroom", "kitchen"), middle_of(tab, "kitchen,")
    tab.mouse.move(x, y)
    tab.mouse.down()
    tab.mouse.move(x + (to_x - x) / 6, y + (to_y - y) / 6, steps=3)
    expect(tab.locator("#verdict")).not_to_have_text(verdict)
    tab.mouse.up()
    expect(status).to_contain_text("Moved.")
    tab.keyboard.press("Control+Z")
    expect(tab.locator("#verdict")).to_have_text(verdict)

    tab.locator("#findings button").first.press("Enter")
    expect(tab.locator("#plan .lit").first).to_be_visible()
    tab.locator("#part").press("ArrowDown")
    tab.get_by_label("Name").fill("<img src=x onerror=alert(1)>")
    tab.get_by_label("Name").press("Enter")
    expect(tab.locator("#plan text", has_text="<img src=x")).to_have_count(1)

    tab.set_input_files("#file", {"name": "cut.json", "mimeType": "text/plain", "buffer": b"{"})
    expect(tab.get_by_role("alert")).to_contain_text("cut.json, line 1, column 2: not valid JSON")
    tab.reload()
    expect(tab.locator("#plan text", has_text="<img src=x")).to_have_count(1)
