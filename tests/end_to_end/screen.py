"""The dashboard's page in Chromium, for the tests that use it as a planner would."""

import unittest
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

from end_to_end.support import dashboard

DESKTOP = {"width": 1400, "height": 900}
PHONE = {"width": 390, "height": 800}
PATIENCE_MS = 30_000

# Notes the points of each line, and each text, of the map's latest painting.
WATCH_THE_CANVAS = """
const pen = CanvasRenderingContext2D.prototype;
let points = [];
const watch = (name, note) => {
  const real = pen[name];
  pen[name] = function (...values) { note(values); return real.apply(this, values); };
};
watch("scale", () => { window.painted = { lines: [], texts: [] }; });
watch("beginPath", () => { points = []; });
watch("lineTo", (point) => points.push(point));
watch("stroke", () => points.length && painted.lines.push(points));
watch("fillText", ([text]) => painted.texts.push(text));
"""


def upload(name, content):
    data = content if isinstance(content, bytes) else content.encode()
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


class Screen(unittest.TestCase):
    """Fails a test whose page throws, breaks its policy, or leaves this machine."""

    @classmethod
    def setUpClass(cls):
        expect.set_options(timeout=PATIENCE_MS)
        cls.address = cls.enterClassContext(dashboard())
        cls.browser = cls.enterClassContext(sync_playwright()).chromium.launch(
            executable_path="/usr/bin/chromium",
            # No name resolves, so no test can reach another machine.
            args=[
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            ],
        )

    def open(self, address=None, viewport=DESKTOP):
        self.page = self.enterContext(self.browser.new_page(viewport=viewport))
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.add_init_script(WATCH_THE_CANVAS)
        errors = []
        self.outside = []

        def hear(message):
            if "Content Security Policy" in message.text:
                errors.append(message.text)

        def note(request):
            url = urlsplit(request.url)
            if url.scheme.startswith("http") and url.hostname != "127.0.0.1":
                self.outside.append(request.url)

        self.page.on("pageerror", lambda error: errors.append(error))
        self.page.on("console", hear)
        self.page.on("request", note)
        self.addCleanup(lambda: self.assertEqual(errors + self.outside, []))
        self.reply = self.page.goto(f"http://{address or self.address}/")
        self.status = self.page.locator("#status")
        self.settle()

    def settle(self):
        """Waits until the page has done and drawn what it was asked to."""
        self.page.wait_for_selector("body[aria-busy=false]", state="attached")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def bring(self, *files):
        self.page.set_input_files("#files", files)
        self.settle()

    def fill(self, label, text):
        field = self.page.get_by_label(label, exact=True)
        field.fill(text)
        field.blur()
        self.settle()

    def start(self, seconds):
        self.page.click("#show-plan")
        self.fill("Seconds", str(seconds))
        self.page.click("#solve")

    def plan(self, seconds=0.1):
        self.start(seconds)
        self.settle()
        self.page.wait_for_selector("#solve:text('Plan again')")

    def line(self, text):
        return self.page.locator(".line", has=self.page.get_by_text(text, exact=True))

    def routes(self):
        """The stops in the list, by the heading above them."""
        routes = {}
        for kind, title in self.page.locator(".line").evaluate_all(
            "all => all.map(e => [e.classList[1], e.querySelector('p').textContent])"
        ):
            if kind == "heading":
                stops = routes[title.split(":")[0]] = []
            elif kind in ("stop", "unserved"):
                stops.append(title)
        return routes

    def painted(self):
        return self.page.evaluate("painted")

    def download(self, name):
        self.page.get_by_text("Hand over").click()
        with self.page.expect_download() as download:
            self.press(name)
        return download.value.path().read_bytes()
