"""Checks against the cases, the referee and the benchmarks of RONDO_SHARED."""

import json
import unittest

from bench import harness
from end_to_end.support import PROBLEMS, rondo

BENCHMARKS = harness.SHARED / "benchmarks"


@unittest.skipUnless(harness.SHARED.exists(), "RONDO_SHARED is absent")
class Shared(unittest.TestCase):
    def test_every_case_gets_its_optimum(self):
        for problem in PROBLEMS:
            cases = (harness.SHARED / "cases" / f"{problem}.jsonl").read_text()
            for number, line in enumerate(cases.splitlines(), 1):
                with self.subTest(problem=problem, case=number):
                    self.check_case(problem, json.loads(line))

    def check_case(self, problem, case):
        answer = harness.solve(problem, case["request"], [])
        if case["optimum"] is None:
            self.assertNotIn("plan", answer.response)
            return
        if isinstance(case["optimum"], list):
            front = harness.referee().front(case["request"]["problem"], answer.response)
            self.assertEqual([list(point) for point in front], case["optimum"])
            return
        self.assertAlmostEqual(answer.objective, case["optimum"], places=4)
        self.assertAlmostEqual(answer.shortfall, case.get("shortfall", 0))
        if "plan" not in case:
            return
        request = {**case["request"], "initialPlan": case["plan"]}
        warm = harness.solve(problem, request, ["--iterations=1"])
        self.assertAlmostEqual(warm.objective, case["optimum"], places=4)
        # A partial plan warns that it is one.
        self.assertEqual(len(warm.summary.get("warnings", [])), warm.shortfall > 0)

    def test_every_dispatch_file_is_read_with_all_its_tasks_within_reach(self):
        folders = "cvrp vrptw hfvrp mdvrptw sdvrptw mtvrptwr pcvrptw lilim sartori"
        for folder in folders.split():
            for row in harness.references(folder):
                (path,) = (BENCHMARKS / folder).glob(f"{row['instance']}.[vt]*")
                with self.subTest(path.name):
                    request = harness.convert("dispatch", [path])
                    answer = harness.solve("dispatch", request, ["--iterations=1"])
                    unserved = answer.response["plan"].get("unserved", [])
                    reasons = {task["reason"] for task in unserved}
                    self.assertNotIn("UNSERVED_REASON_IMPOSSIBLE", reasons)

    def test_every_tsplib_file_is_read(self):
        paths = list((BENCHMARKS / "tsplib").glob("*.*tsp"))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                result = rondo("solve", "order-delivery", path, "--time-limit=1ms")
                self.assertEqual(result.returncode, 0, result.stderr)

    def test_each_tsplib_distance_gives_the_published_optimum(self):
        optima = {r["instance"]: r["best_known"] for r in harness.references("tsplib")}
        for name in ("dantzig42", "att48", "berlin52", "brazil58", "gr96"):
            path = BENCHMARKS / "tsplib" / f"{name}.tsp"
            request = harness.convert("order-delivery", [path, "--return-weight=1"])
            flags = ["--iterations=1000000", "--threads=2", f"--target={optima[name]}"]
            answer = harness.solve("order-delivery", request, flags)
            self.assertEqual(answer.objective, float(optima[name]), name)
