"""No answer is lost when a server stops, dies or is full."""

import json
import signal
import unittest

from bench import harness
from bench.servers import Server, wait_until
from bench.service import rolling_restart
from end_to_end.support import EXAMPLE, result, rondo, streaming


class Faults(unittest.TestCase):
    def test_a_drain_turns_the_queue_away_and_lets_a_job_finish(self):
        with (
            Server("--workers=1", "--grace=10m") as server,
            streaming(server.address, "5s", "incumbent") as running,
            streaming(server.address, "5s", "queued") as waiting,
        ):
            server.process.terminate()
            wait_until(lambda: server.total("rondo_serving") == 0)
            self.assertIn(
                "NOT_SERVING", rondo("health", "--server", server.address).stderr
            )
            self.assertEqual(waiting.wait(), 3)
            self.assertIn("shutting down", waiting.stderr.read())
            self.assertEqual(result(running)["stopReason"], "STOP_REASON_TIME_LIMIT")
            self.assertEqual(server.process.wait(), 0)

    def test_after_the_grace_period_a_job_gets_its_best_plan(self):
        with (
            Server("--grace=100ms") as server,
            streaming(server.address, "10m", "incumbent") as client,
        ):
            server.process.terminate()
            self.assertEqual(result(client)["stopReason"], "STOP_REASON_SHUTDOWN")
            self.assertEqual((client.wait(), server.process.wait()), (0, 0))

    def test_a_killed_servers_job_goes_on_elsewhere_with_the_time_left(self):
        # The search's first update may replace the handed plan before it is sent.
        self.assertIn("initial-plan", (self.hand_over() for _ in range(4)))

    def hand_over(self):
        """Returns the algorithm of the first plan that the second server sends."""
        with Server() as first, Server() as second:
            with streaming(
                f"{first.address},{second.address}", "3s", "heartbeat"
            ) as client:
                first.process.kill()
                events = [json.loads(line) for line in client.stdout]
            handed = next(
                e["incumbent"]
                for e in events
                if "warnings" in e.get("incumbent", {}).get("summary", {})
            )
            self.assertEqual(
                events[-1]["result"]["summary"]["stopReason"], "STOP_REASON_TIME_LIMIT"
            )
            self.assertEqual(second.total("rondo_jobs_total"), 1)
            self.assertGreaterEqual(
                harness.seconds(events[-1]["result"]["summary"]["elapsed"]), 2.99
            )
        return handed["summary"]["algorithm"]

    def test_a_full_server_is_passed_over(self):
        with (
            Server("--workers=1", "--queue=0") as full,
            Server() as free,
            streaming(full.address, "10m", "started"),
        ):
            solve = ("solve", "order-delivery", EXAMPLE, "--iterations=9", "--server")
            self.assertIn("(--queue)", rondo(*solve, full.address).stderr)
            self.assertEqual(
                rondo(*solve, f"{full.address},{free.address}").returncode, 0
            )

    def test_a_reader_that_stalls_holds_up_neither_the_job_nor_its_memory(self):
        periodic = harness.ROOT / "examples" / "periodic.json"
        with (
            Server() as server,
            streaming(server.address, "1s", "started", periodic, "periodic") as client,
        ):
            client.send_signal(signal.SIGSTOP)
            wait_until(lambda: server.total("rondo_jobs_total") == 1)
            wait_until(lambda: server.total("rondo_memory_claimed_bytes") == 0)
            client.send_signal(signal.SIGCONT)
            self.assertEqual(result(client)["stopReason"], "STOP_REASON_TIME_LIMIT")

    def test_a_rolling_restart_behind_haproxy_loses_no_call(self):
        outcomes = rolling_restart(400)["outcomes"]
        self.assertEqual(
            {name: own["calls"] for name, own in outcomes.items()}, {"plan": 400}
        )
