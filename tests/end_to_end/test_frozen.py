"""A server that freezes, or never speaks, costs its callers a few seconds."""

import signal
import socket
import unittest
from concurrent.futures import ThreadPoolExecutor

from rondo import Client
from rondo.v1 import solve_pb2

from bench.servers import Server
from end_to_end.support import EXAMPLE, example, result, rondo, streaming

PROBLEM = "order-delivery"


def lasting(seconds):
    return example(PROBLEM) | {"options": {"timeLimit": seconds}}


class Frozen(unittest.TestCase):
    def setUp(self):
        self.spare = self.enterContext(Server("--workers=2"))

    def test_both_clients_go_on_elsewhere_after_missed_heartbeats(self):
        first = self.enterContext(Server("--workers=2"))
        servers = f"{first.address},{self.spare.address}"
        with (
            Client(servers) as client,
            streaming(servers, "3s", "incumbent") as command_line,
        ):
            # gRPC's own pings would take 40 s to notice.
            for event in client.stream(PROBLEM, lasting(3), timeout=30):
                if event.HasField("incumbent"):
                    first.process.send_signal(signal.SIGSTOP)
            summary = result(command_line)
        self.assertEqual(
            event.result.summary.stop_reason, solve_pb2.STOP_REASON_TIME_LIMIT
        )
        self.assertEqual(summary["stopReason"], "STOP_REASON_TIME_LIMIT")
        self.assertEqual(self.spare.total("rondo_jobs_total"), 2)

    def test_both_clients_pass_over_a_server_that_says_nothing(self):
        mute = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        servers = f"127.0.0.1:{mute.getsockname()[1]},{self.spare.address}"
        solve = ("solve", PROBLEM, EXAMPLE, "--iterations=9")
        # gRPC would wait 20 s for the connection.
        with ThreadPoolExecutor() as pool, Client(servers) as client:
            commands = [
                pool.submit(rondo, *command, "--server", servers)
                for command in (solve, ["health"])
            ]
            priced = pool.submit(client.evaluate, PROBLEM, lasting(1), {}, timeout=10)
            solved = client.solve(PROBLEM, lasting(0.01), timeout=10)
            self.assertTrue(solved.HasField("plan"))
            self.assertTrue(priced.result().violations)
            self.assertEqual([own.result(10).returncode for own in commands], [0, 0])
