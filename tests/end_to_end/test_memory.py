"""Small requests that ask for large messages. The server stays within --memory."""

import os
import unittest

import rondo
from rondo.v1 import patrol_pb2, plan_pb2, solve_pb2

from bench.servers import Server, wait_until

MEGABYTES = 100


def front(customers, id_length):
    """Each point of this front visits one customer more than the last."""
    return {
        "problem": {
            "travel": {"line": {"positions": list(range(customers + 1))}},
            "customers": [
                {"id": str(i).zfill(id_length), "location": i + 1, "profit": 1}
                for i in range(customers)
            ],
            "front": {},
        }
    }


def daily_rounds(days, id_length, limit):
    customers = [
        {"id": str(i).zfill(id_length), "location": i + 1, "frequency": days}
        for i in range(12)
    ]
    places = {"x": [i * 7 % 13 for i in range(13)], "y": list(range(13))}
    return {
        "problem": {
            "travel": {"plane": places},
            "days": days,
            "customers": customers,
            "vehicles": [{"id": "van"}],
        },
        "options": {"timeLimit": limit},
    }


class Memory(unittest.TestCase):
    def setUp(self):
        self.server = self.enterContext(
            Server(f"--memory={MEGABYTES}MB", "--workers=4")
        )
        self.client = self.enterContext(rondo.Client(self.server.address))
        self.at_rest = self.server.megabytes()

    def tearDown(self):
        wait_until(lambda: self.server.total("rondo_memory_claimed_bytes") == 0)
        if "ASAN_OPTIONS" not in os.environ:  # The sanitizer keeps what is freed.
            self.assertLess(self.server.megabytes("VmHWM") - self.at_rest, MEGABYTES)

    def assert_refused(self, call, *arguments):
        with self.assertRaisesRegex(rondo.RondoError, "--memory"):
            call(*arguments, timeout=60)

    def test_a_front_leaves_out_the_plans_that_have_no_room(self):
        whole = self.client.solve("profit-tour", front(200, 10))
        self.assertEqual(len(whole.front[-1].plan.routes[0].visits), 200)
        bare = self.client.solve("profit-tour", front(200, 10_000))
        self.assertEqual(bare.summary.status, solve_pb2.STATUS_OPTIMAL)
        self.assertEqual(
            [
                (point.cost, point.profit, point.HasField("plan"))
                for point in bare.front
            ],
            [(point.cost, point.profit, False) for point in whole.front],
        )
        self.assertRegex(bare.summary.warnings[0], "plans are left out.*--memory")

    def test_a_plan_without_room_is_refused_before_the_search(self):
        self.assert_refused(
            self.client.solve, "periodic", daily_rounds(300, 50_000, limit=600)
        )

    def test_an_incumbent_without_room_is_skipped_and_the_result_is_sent(self):
        # The result needs two thirds of the memory.
        events = list(self.client.stream("periodic", daily_rounds(100, 25_000, 0.5)))
        self.assertFalse(any(event.HasField("incumbent") for event in events))
        self.assertEqual(len(events[-1].result.plan.routes), 100)

    def test_large_responses_in_turn_do_not_add_up(self):
        for _ in range(4):
            response = self.client.solve("profit-tour", front(200, 1700))
            self.assertTrue(response.front[-1].HasField("plan"))
            wait_until(lambda: self.server.total("rondo_memory_claimed_bytes") == 0)

    def test_a_plan_of_empty_visits_is_refused_before_it_is_parsed(self):
        plan = plan_pb2.Plan()
        plan.routes.add().MergeFromString(b"\x22\x00" * 2_000_000)
        self.assertEqual(len(plan.routes[0].visits), 2_000_000)
        request = patrol_pb2.PatrolRequest(initial_plan=plan)
        self.assert_refused(self.client.solve, "patrol", request)
        self.assert_refused(self.client.evaluate, "patrol", request, plan)

    def test_violations_that_repeat_a_long_id_are_refused(self):
        request = daily_rounds(1, 1, limit=1)
        vehicle = {"id": "v" * 200_000}
        request["problem"]["vehicles"].append(vehicle)
        request["problem"]["customers"][0]["allowedVehicles"] = ["van"]
        visits = [{"id": "0"}] * 1000
        plan = {"routes": [{"vehicle": vehicle["id"], "visits": visits}]}
        self.assert_refused(self.client.evaluate, "periodic", request, plan)
