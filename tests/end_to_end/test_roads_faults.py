"""Routers that are down, slow or talk nonsense."""

import json
import socket
import unittest
from concurrent.futures import ThreadPoolExecutor

import grpc
import rondo

from bench.osrm import scatter
from bench.servers import Server, wait_until
from end_to_end import support
from end_to_end.stand_in_router import StandIn
from end_to_end.test_roads import day, line

REQUEST = day(scatter(2, 0))


def table(**fields):
    rows = [[0, 1], [1, 0]]
    sound = {"durations": rows, "distances": rows, "sources": [{"distance": 0}] * 2}
    return json.dumps({"code": "Ok"} | sound | fields)


class Faults(unittest.TestCase):
    def setUp(self):
        self.router = self.enterContext(StandIn())
        self.start()

    def start(self, *flags):
        router = f"--router=car={self.router.url}"
        self.server = self.enterContext(Server(router, "--workers=1", *flags))
        self.client = self.enterContext(rondo.Client(self.server.address))

    def test_nonsense_is_unavailable_and_is_neither_retried_nor_kept(self):
        elsewhere = self.enterContext(StandIn())
        for status, body, headers, complaint in (
            (200, "<html>", {}, "not OSRM's JSON"),
            (200, table()[:-9], {}, "not OSRM's JSON"),
            (200, table(durations=[[0, 1]]), {}, "durations are not 2 rows of 2"),
            (200, table(distances=[[0, "far"], [1, 0]]), {}, "distances are not"),
            (200, table(durations=[[0, -1e6], [1, 0]]), {}, "durations are not"),
            (200, table(sources=[]), {}, "2 sources"),
            (200, table(padding="x" * 100_000), {}, "sent more than"),
            (400, '{"code": "NoSegment"}', {}, "NoSegment"),
            (404, "", {}, "status 404"),
            (302, "", {"Location": elsewhere.url}, "redirect"),
        ):
            self.router.script = [(status, body, headers)]
            with self.assertRaisesRegex(rondo.RouterFailure, f'"car" .*{complaint}'):
                self.client.solve("dispatch", REQUEST)
        self.assertEqual(elsewhere.requests, [])
        self.router.most_legs = 0
        with self.assertRaisesRegex(rondo.RouterFailure, "single leg"):
            self.client.evaluate("dispatch", REQUEST, {})

    def test_a_brief_failure_and_a_slightly_negative_leg_are_forgiven(self):
        sound = table(distances=[[0, -0.2], [5, 0]])
        self.router.script = [(503, "", {}), (429, "", {}), (200, sound, {})]
        self.assertEqual(self.client.solve("dispatch", REQUEST).summary.objective, 5)
        self.assertIn('{outcome="failed",router="car"} 2\n', self.server.scrape())

    def test_a_router_that_is_down_is_named_without_its_password(self):
        # A socket that is bound and does not listen refuses connections.
        closed = self.enterContext(socket.socket())
        closed.bind(("127.0.0.1", 0))
        url = f"http://me:secret@127.0.0.1:{closed.getsockname()[1]}?key=secret"
        lame = self.enterContext(Server(f"--router=car={url}"))
        solve = ["solve", "dispatch", "-", "--json"]
        result = support.rondo(*solve, "--server", lame.address, stdin=REQUEST)
        self.assertEqual(result.returncode, 3)
        self.assertRegex(result.stderr, '^rondo: the router "car" cannot be reached')
        self.assertNotIn("secret", result.stderr + lame.log() + lame.scrape())
        # The server tried three times, and the client did not call it again.
        self.assertEqual(lame.total("rondo_router_requests_total"), 3)
        both = f"{lame.address},{self.server.address}"
        result = support.rondo(*solve, "--server", both, stdin=REQUEST)
        self.assertEqual(result.returncode, 0)

    def test_a_silent_router_ends_with_the_timeout_or_the_deadline(self):
        self.router.open.clear()
        with self.assertRaises(rondo.RondoError) as raised:
            self.client.solve("dispatch", REQUEST, timeout=0.3)
        self.assertEqual(raised.exception.code, grpc.StatusCode.DEADLINE_EXCEEDED)
        wait_until(lambda: self.server.total("rondo_memory_claimed_bytes") == 0, 20)
        self.start("--router-timeout=200ms")
        with self.assertRaisesRegex(rondo.RouterFailure, "--router-timeout"):
            self.client.solve("dispatch", REQUEST)

    def test_waiting_calls_hold_up_no_other_and_end_when_cancelled(self):
        self.router.open.clear()
        with ThreadPoolExecutor(3) as pool:
            pricings = [
                pool.submit(self.client.evaluate, "dispatch", REQUEST, {})
                for _ in range(3)
            ]
            streams = [self.client.stream("dispatch", REQUEST) for _ in range(3)]
            for stream in streams:
                self.assertTrue(next(stream).HasField("fetching"))
            wait_until(lambda: len(self.router.requests) == 6)
            self.assertEqual(self.server.total("rondo_busy_workers"), 0)
            plain = support.example("placement")
            plan = self.client.solve("placement", plain).plan
            self.assertTrue(self.client.evaluate("placement", plain, plan).feasible)
            self.assertTrue(next(streams[0]).HasField("heartbeat"))
            for stream in streams:
                stream.close()
            wait_until(lambda: self.server.total("rondo_errors_total") == 3, 20)
            self.router.open.set()
            for pricing in pricings:
                self.assertEqual(pricing.result().shortfall, 1)

    def test_a_server_that_drains_turns_a_fetching_job_away(self):
        self.router.open.clear()
        stream = self.client.stream("dispatch", REQUEST)
        next(stream)
        self.server.process.terminate()
        self.assertEqual(self.server.process.wait(), 0)
        self.assertIn("UNAVAILABLE", self.server.log())
        stream.close()

    def test_a_plan_outlives_the_failure_of_its_shapes(self):
        self.router.broken_services = {"route"}
        response = self.client.solve("dispatch", day(scatter(3, 0), shapes=True))
        self.assertEqual(line(response.plan.routes[0]), [])
        self.assertEqual(
            response.summary.warnings,
            ['shapes are left out: the router "car" answered with HTTP status 500'],
        )
