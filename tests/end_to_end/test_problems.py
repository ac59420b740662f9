"""What holds for every problem, tried on its shipped example."""

import json
import re
import unittest

from bench import harness
from end_to_end.support import PROBLEMS, example, rondo

MAXIMISED_EXAMPLES = ("inspection", "patrol", "profit-tour", "repairman")


def page(problem):
    return (harness.ROOT / "docs" / "problems" / f"{problem}.md").read_text()


def documented_request(problem):
    return json.loads(re.search(r"```json\n(.*?)```", page(problem), re.DOTALL)[1])


class Problems(unittest.TestCase):
    def test_a_plan_is_feasible_and_a_warm_start_keeps_it(self):
        for problem in PROBLEMS:
            with self.subTest(problem):
                request = example(problem)
                answer = harness.solve(problem, request, ["--iterations=3000"])
                if "front" in answer.response:
                    self.assertGreater(len(answer.response["front"]), 1)
                    continue
                request["initialPlan"] = answer.response["plan"]
                warm = harness.solve(problem, request, ["--iterations=1", "--seed=7"])
                self.assertNotIn("warnings", warm.summary)
                sign = -1 if problem in MAXIMISED_EXAMPLES else 1
                loss = sign * (warm.objective - answer.objective)
                self.assertLessEqual(loss, 1e-12 * abs(answer.objective))

    def test_the_request_on_each_page_gets_the_answer_given_there(self):
        for problem in PROBLEMS:
            with self.subTest(problem):
                answer = harness.solve(problem, documented_request(problem), [])
                told = re.search(r"objective\s+([\d.]*\d)", page(problem))[1]
                self.assertAlmostEqual(answer.objective, float(told))

    def test_each_algorithm_runs_under_its_name_and_is_documented(self):
        for problem in PROBLEMS:
            request = documented_request(problem)
            refusal = rondo("solve", problem, "-", "--algorithm=?", stdin=request)
            names = re.search(r"one of auto, (.*), but", refusal.stderr)[1].split(", ")
            for name in names:
                with self.subTest(problem=problem, algorithm=name):
                    self.assertIn(f"`{name}`", page(problem))
                    flags = [f"--algorithm={name}", "--iterations=200", "--json"]
                    result = rondo("solve", problem, "-", *flags, stdin=request)
                    if "algorithm: " in result.stderr:
                        continue
                    self.assertEqual(result.returncode, 0, result.stderr)
                    summary = json.loads(result.stdout)["summary"]
                    self.assertEqual(summary["algorithm"], name)
