import json
import os
import resource
import subprocess
import unittest

from bench import harness
from bench.order_delivery import generate
from bench.servers import Server
from end_to_end.support import rondo


def solve(server, request, *flags):
    return rondo(
        "solve",
        "order-delivery",
        "-",
        "--json",
        "--server",
        server.address,
        *flags,
        stdin=request,
    )


class Limits(unittest.TestCase):
    def test_each_limit_refuses_by_name_and_the_server_goes_on(self):
        for flag, value, stops, flags in (
            ("max-message", "100kB", 4000, []),
            ("max-locations", "20", 30, []),
            ("max-time-limit", "1m", 5, ["--time-limit=2m"]),
            ("max-threads", "2", 5, ["--threads=3"]),
            ("memory", "5MB", 1000, []),
        ):
            variable = {"RONDO_" + flag.upper().replace("-", "_"): value}
            with self.subTest(flag), Server(env=os.environ | variable) as server:
                refused = solve(server, generate(stops, stops, 0), *flags)
                self.assertEqual(refused.returncode, 3)
                self.assertIn(f"--{flag}", refused.stderr)
                self.assertEqual(solve(server, generate(5, 5, 0)).returncode, 0)

    def test_the_longest_time_also_ends_a_job_that_counts_iterations(self):
        with Server("--max-time-limit=200ms") as server:
            answer = solve(server, generate(50, 50, 0), "--iterations=1000000000000")
        self.assertEqual(
            json.loads(answer.stdout)["summary"]["stopReason"], "STOP_REASON_TIME_LIMIT"
        )

    @unittest.skipIf("ASAN_OPTIONS" in os.environ, "the sanitizer maps terabytes")
    def test_under_a_memory_cap_a_large_table_is_refused_before_it_is_made(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (2_000_000_000, 2_000_000_000))

        with Server(
            "--workers=1", preexec_fn=cap, env=os.environ | {"MALLOC_ARENA_MAX": "2"}
        ) as server:
            refused = solve(server, generate(24, 24, 0), "--algorithm=dynamic-program")
            self.assertRegex(refused.stderr, r"needs about 1611 MB.*--memory")
            self.assertLess(server.megabytes("VmHWM"), 200)

    def test_a_bad_setting_is_named(self):
        for flag in (
            "--memory=lots",
            "--grace=-1s",
            "--tokens=absent",
            "--tls-key=absent",
        ):
            command = [harness.BIN / "rondo-server", "--listen=127.0.0.1:0", flag]
            result = subprocess.run(
                command, capture_output=True, text=True, check=False
            )
            self.assertEqual(result.returncode, 2)
            self.assertIn(flag[:5], result.stderr)
