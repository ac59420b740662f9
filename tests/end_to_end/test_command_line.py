import json
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from bench import harness
from bench.servers import Server
from end_to_end.support import EXAMPLE, rondo

SOLVE = ("solve", "order-delivery", EXAMPLE)


def one_job(name="a", time=1):
    travel = {"matrix": {"size": 2, "times": [0, time, 1, 0]}}
    orders = [{"id": "o", "jobs": [{"id": name, "location": 1}]}]
    return {"problem": {"travel": travel, "orders": orders}}


class CommandLine(unittest.TestCase):
    def test_a_server_gives_the_same_plan_as_this_process(self):
        flags = ("--iterations=300", "--threads=2", "--seed=3", "--json")
        with Server("--workers=2") as server:
            remote = rondo(*SOLVE, *flags, "--server", server.address)
        local = rondo(*SOLVE, *flags)
        self.assertEqual(
            json.loads(remote.stdout)["plan"], json.loads(local.stdout)["plan"]
        )

    def test_a_dead_server_is_passed_over_or_reported(self):
        with Server() as server:
            with Server() as gone:
                dead, alive = gone.address, server.address
            self.assertEqual(rondo(*SOLVE, "--server", f"{dead},{alive}").returncode, 0)
            result = rondo(*SOLVE, "--server", dead)
        self.assertEqual(result.returncode, 3)
        self.assertIn(dead, result.stderr)

    def test_a_saved_response_can_be_evaluated_and_continued(self):
        saved = rondo(*SOLVE, "--json").stdout
        objective = json.loads(saved)["summary"]["objective"]
        with tempfile.TemporaryDirectory() as folder:
            plan = Path(folder, "plan.json")
            plan.write_text(saved)
            priced = rondo("evaluate", *SOLVE[1:], "--plan", plan, "--json")
            warm = rondo(*SOLVE, "--initial-plan", plan, "--iterations=1", "--json")
        self.assertEqual(json.loads(priced.stdout)["objective"], objective)
        self.assertLessEqual(json.loads(warm.stdout)["summary"]["objective"], objective)

    def test_ctrl_c_prints_the_best_plan(self):
        command = [harness.BIN / "rondo", *SOLVE, "--time-limit=10m", "--json"]
        with subprocess.Popen([*command, "--stream"], stdout=subprocess.PIPE) as client:
            next(line for line in client.stdout if "incumbent" in json.loads(line))
            client.send_signal(signal.SIGINT)
            result = json.loads(client.stdout.readlines()[-1])["result"]
        self.assertEqual(client.returncode, 0)
        self.assertEqual(result["summary"]["stopReason"], "STOP_REASON_CANCELLED")
        self.assertTrue(result["plan"]["routes"])

    def test_no_plan_exits_with_1(self):
        result = rondo("solve", "order-delivery", "-", stdin=one_job(time="Infinity"))
        self.assertEqual(result.returncode, 1)
        self.assertIn("No plan exists", result.stdout)

    def test_bad_input_exits_with_2_and_names_the_cause(self):
        for arguments, cause in [
            (("solve", "order-delivery", "absent.json"), "absent.json"),
            (("solve", "ordering", EXAMPLE), "order-delivery"),
            (("solve", "order-delivery", "-"), "times[1]"),
            ((*SOLVE, "--time-limit=soon"), "--time-limit"),
            ((*SOLVE, "--algorithm=best"), "tabu-2opt"),
            ((*SOLVE, "--algorithm=wspt"), "WSPT"),
            ((*SOLVE, "--fast"), "--fast"),
        ]:
            with self.subTest(cause):
                result = rondo(*arguments, stdin=one_job(time=-1))
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(cause, result.stderr)

    def test_an_id_cannot_move_the_cursor(self):
        result = rondo("solve", "order-delivery", "-", stdin=one_job("é\x1b[2J"))
        self.assertIn("é", result.stdout)
        self.assertNotIn("\x1b", result.stdout)

    def test_convert_keeps_the_whole_request(self):
        converted = rondo("convert", "order-delivery", "-", stdin=one_job())
        self.assertEqual(json.loads(converted.stdout), one_job())
