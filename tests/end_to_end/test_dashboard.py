import http.client
import json
import signal
import time
import unittest

from playwright.sync_api import expect, sync_playwright

from bench.order_delivery import generate
from bench.servers import Server, wait_until
from end_to_end.support import PROBLEMS, dashboard, dashboard_process, example
from end_to_end.test_dispatch import day


class Http(unittest.TestCase):
    def setUp(self):
        self.server = self.enterContext(Server())
        self.address = self.enterContext(dashboard("--server", self.server.address))

    def post(self, path, body, **headers):
        connection = http.client.HTTPConnection(self.address)
        connection.request(
            "POST",
            f"/v1/{path}",
            body if isinstance(body, bytes) else json.dumps(body),
            headers,
        )
        return self.enterContext(connection.getresponse())

    def test_the_three_rpcs(self):
        request = example("placement")
        response = json.load(self.post("placement/solve", request))
        self.assertTrue(
            json.load(
                self.post("placement/evaluate", request | {"plan": response["plan"]})
            )["feasible"]
        )
        events = self.post("placement/stream", request)
        self.assertEqual(events.getheader("Content-Type"), "text/event-stream")
        last = json.loads(events.read().split(b"data: ")[-1])
        self.assertEqual(last["result"]["plan"], response["plan"])

    def test_refusals(self):
        bad = self.post("placement/solve", {"problem": {}})
        self.assertEqual(
            (bad.status, json.load(bad)["error"]["fields"][0]["field"]),
            (400, "problem.armSpeed"),
        )
        self.assertEqual(self.post("knitting/solve", {}).status, 404)
        self.assertEqual(
            self.post("placement/solve", {}, Origin="http://other.example").status, 403
        )
        self.assertEqual(
            self.post("placement/solve", {}, Host="other.example").status, 403
        )

    def test_open_streams_are_bounded_and_end_when_their_callers_leave(self):
        request = example("order-delivery") | {"options": {"timeLimit": "600s"}}
        streams = [self.post("order-delivery/stream", request) for _ in range(33)]
        self.assertEqual([stream.status for stream in streams], [200] * 32 + [429])
        for stream in streams:
            stream.close()
        wait_until(
            lambda: (
                self.server.total("rondo_busy_workers")
                + self.server.total("rondo_queue_length")
                == 0
            )
        )

    def test_a_reply_is_not_compressed(self):
        reply = self.post(
            "placement/evaluate",
            example("placement") | {"plan": {}},
            **{"Accept-Encoding": "gzip, deflate, br"},
        )
        self.assertIsNone(reply.getheader("Content-Encoding"))
        self.assertFalse(json.load(reply)["feasible"])

    def test_a_reader_that_pauses_gets_the_result(self):
        # One plan is more than the sockets between the two can hold.
        request = generate(300, 300, 0) | {"options": {"timeLimit": "1s"}}
        for order in request["problem"]["orders"]:
            order["jobs"][0]["id"] += "." * 30_000
        stream = self.post("order-delivery/stream", request)
        wait_until(lambda: self.server.total("rondo_jobs_total") == 1)
        time.sleep(7)  # The library gives a reader 5 s.
        events = [json.loads(text) for text in stream.read().split(b"data: ")[1:]]
        result = events[-1]["result"]
        self.assertEqual(result["summary"]["stopReason"], "STOP_REASON_TIME_LIMIT")
        self.assertEqual(len(result["plan"]["routes"][0]["visits"]), 300)
        # The one that was on its way, and the newest.
        self.assertLessEqual(sum("incumbent" in event for event in events), 2)


class Connections(unittest.TestCase):
    def test_a_burst_waits_in_the_backlog_and_is_answered(self):
        with dashboard_process() as (process, address):
            # Nothing is accepted meanwhile, so all must fit the backlog.
            process.send_signal(signal.SIGSTOP)
            calls = [http.client.HTTPConnection(address, timeout=30) for _ in range(64)]
            for call in calls:
                self.addCleanup(call.close)
                call.request("GET", "/v1/problems")
            process.send_signal(signal.SIGCONT)
            self.assertEqual([call.getresponse().status for call in calls], [200] * 64)


class Page(unittest.TestCase):
    def setUp(self):
        address = self.enterContext(dashboard())
        browser = self.enterContext(sync_playwright()).chromium.launch(
            executable_path="/usr/bin/chromium"
        )
        self.page = browser.new_page(viewport={"width": 390, "height": 800})
        self.page.set_default_timeout(60_000)
        expect.set_options(timeout=60_000)
        errors = []
        self.page.on("pageerror", errors.append)
        self.addCleanup(lambda: self.assertEqual(errors, []))
        self.page.goto(f"http://{address}/")
        self.status = self.page.locator("#status")
        expect(self.status).to_have_text("Ready")

    def load(self, problem, text=None, seconds=0.3):
        self.page.select_option("#problem", problem)
        if text:
            self.page.set_input_files(
                "#files",
                {"name": "stops", "mimeType": "text/plain", "buffer": text.encode()},
            )
        self.page.fill("#seconds", str(seconds))
        self.page.press("#seconds", "Enter")

    def test_every_example_is_drawn_within_a_narrow_screen(self):
        for problem in PROBLEMS:
            self.load(problem)
            expect(self.page.locator("#about")).not_to_be_empty()
            expect(self.status).to_contain_text("(")
            for button in self.page.locator("#views button").all():
                button.click()
                expect(button).to_have_attribute("aria-pressed", "true")
                self.assertGreater(
                    self.page.locator("#picture svg *").count(), 10, problem
                )
            self.assertLessEqual(
                self.page.evaluate("document.documentElement.scrollWidth"), 390
            )

    def test_a_point_of_the_front_is_chosen_by_keyboard(self):
        self.load("profit-tour")
        expect(self.status).to_contain_text("time limit")
        self.page.get_by_role("slider").press("Home")
        expect(self.page.get_by_role("slider")).to_have_attribute(
            "aria-valuetext", "cost 0, profit 0"
        )

    def test_stop_continue_and_download_with_1000_stops(self):
        self.load("order-delivery", json.dumps(generate(1000, 1000, 0)), seconds=600)
        expect(self.page.locator("#picture polyline")).to_have_count(1)
        self.page.click("#stop")
        expect(self.status).to_contain_text("kept")
        self.page.fill("#seconds", "0.3")
        self.page.click("#continue")
        expect(self.status).to_contain_text("time limit")
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name="CSV", exact=True).click()
        self.assertEqual(len(download.value.path().read_text().splitlines()), 1001)

    def test_errors_and_reasons_are_words_and_ids_stay_text(self):
        self.load("repairman", "id,x,y,profit\ndepot,0,0,\na,far,1,1\n")
        expect(self.page.get_by_role("alert")).to_contain_text(
            "stops:3: column 2: expected a number"
        )
        self.load("repairman", "id,x,y,profit\ndepot,0,0,\n<b>a</b>,9,1,1\n")
        expect(self.page.locator("#unserved li")).to_contain_text(
            "<b>a</b>: its profit is gone"
        )

    def test_a_partial_day_shows_its_shortfall_breaks_and_reloads(self):
        self.load("dispatch", json.dumps(day()))
        expect(self.status).to_contain_text("Partial plan")
        expect(self.page.locator("#shortfall")).to_have_text("3")
        expect(self.page.locator("#unserved li")).to_contain_text("(skills)")
        expect(self.page.locator("#starter")).to_be_hidden()
        # From its start, past four calls and a reload, to its end.
        points = self.page.locator("#picture polyline").get_attribute("points")
        self.assertEqual(len(points.split()), 7)
        self.page.get_by_role("button", name="Timeline").click()
        for words in ("break tea: 35 to 40", "reload at yard: 25 to 30"):
            expect(self.page.locator("#picture")).to_contain_text(words)
