"""The real command, and a user of its page in Chromium."""

import os
import re
import subprocess
import sys
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

SCREENS = {1440: 900, 820: 1180, 390: 844}
PATIENCE = int(os.environ.get("PATIENCE", 240_000))  # milliseconds: the server may have to compile


class Server:
    def __init__(self, state_folder):
        self._environment = os.environ | {"IMPROVER_STATE": str(state_folder)}
        self.start()

    def start(self, port=0):
        command = [sys.executable, "-m", "improver", "serve", "--port", str(port)]
        self._process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=self._environment)
        self.address = self._process.stdout.readline().split()[-1]

    def kill(self):
        self._process.kill()
        self._process.communicate()

    def kill_and_start_again(self):
        self.kill()
        self.start(self.address.rstrip("/").rpartition(":")[2])


class User:
    def __init__(self, tab, name):
        self.tab, self._name, self._looks = tab, name, 0

    def wait(self):
        expect(self.tab.locator("main")).to_have_attribute("aria-busy", "false")

    def done(self):
        self.wait()
        assert not (error := self.tab.locator("#error p").inner_text()), error

    def button(self, name):
        return self.tab.get_by_role("button", name=name, exact=isinstance(name, str)).first

    def press(self, *names):
        """By the keyboard."""
        for name in names:
            self.button(name).press("Enter")
            self.done()

    def step(self, number):
        self.tab.locator("nav button").nth(number - 1).click()

    def unfold(self, title):
        summary = self.tab.locator("summary", has_text=title)
        if not summary.evaluate("element => element.parentElement.open"):
            summary.press("Enter")

    def fill(self, values):
        """Each field by how its label starts."""
        for label, value in values.items():
            field = self.tab.get_by_label(re.compile(rf"^{re.escape(label)}")).locator("visible=true").first
            if isinstance(value, bool):
                field.set_checked(value)
            elif field.evaluate("element => element.tagName") == "SELECT":
                field.select_option(label=value)
            else:
                field.fill(str(value))
                field.press("Tab")
            self.done()

    def choose(self, *words):
        option = self.tab.locator("#part option")
        for word in words:
            option = option.filter(has_text=word)
        self.tab.locator("#part").select_option(option.first.get_attribute("value"))

    def on_screen(self, x, y):
        place = (
            "([x, y]) => new DOMPoint(x, -y).matrixTransform(document.querySelector('#plan .drawing').getScreenCTM())"
        )
        point = self.tab.evaluate(f"point => ({place})(point).toJSON()", [x, y])
        return point["x"], point["y"]

    def tap(self, *points):
        for point in points:
            self.tab.touchscreen.tap(*self.on_screen(*point))
            self.done()

    def type_point(self, x, y):
        self.unfold("Type the place instead")
        self.fill({"From the left": x, "From the bottom": y})
        self.press("Use this point")

    def open(self, label, file):
        self.tab.get_by_label(label).set_input_files(file)
        self.done()

    def download(self, name, folder):
        with self.tab.expect_download() as download:
            self.press(name)
        download.value.save_as(target := folder / download.value.suggested_filename)
        return target

    def searched(self):
        expect(self.tab.locator("#status")).to_contain_text("The best plan found")
        return self.works()

    def works(self):
        return [" ".join(text.split("\n")[0].split()) for text in self.tab.locator("#works .place").all_inner_texts()]

    def view(self):
        return self.tab.request.get(f"{self.tab.url}api/view").json()

    def look(self, axe=False):
        """Checks what is on show. If SCREENSHOTS names a folder, it is pictured there at each width."""
        self.wait()
        assert not re.search(r"(?<![\w-])--[a-z]", self.tab.locator("body").text_content())
        assert self.tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
        if axe:
            violations = Axe().run(self.tab, options={"resultTypes": ["violations"]}).response["violations"]
            assert not violations, [(each["id"], each["nodes"][0]["html"]) for each in violations]
        if folder := os.environ.get("SCREENSHOTS"):
            self._looks += 1
            size = self.tab.viewport_size
            for width, height in SCREENS.items():
                self.tab.set_viewport_size({"width": width, "height": height})
                self.tab.screenshot(path=Path(folder, f"{self._name}-{self._looks:02}-{width}.png"))
            self.tab.set_viewport_size(size)
            self.tab.wait_for_timeout(200)
