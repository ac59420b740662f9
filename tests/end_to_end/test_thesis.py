"""The repairman, the profit tour, the patrol and placement."""

import json
import unittest

from end_to_end.support import convert, evaluate, example, faults, files, rondo

LINE = {"line": {"positions": [0, 3, 7]}}
OPLIB = """NAME : tiny
TYPE : OP
DIMENSION : 2
COST_LIMIT : 10
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
NODE_SCORE_SECTION
1 74
2 15
"""


def stops(**fields):
    return [{"id": f"s{i}", "location": i, **fields} for i in range(3)]


class Thesis(unittest.TestCase):
    def test_bad_input_is_refused_by_field(self):
        cycle = {"tree": {"parents": [-1, 2, 1], "lengths": [0, 1, 1]}}
        off = {"circle": {"positions": [0, 1, 9], "circumference": 5}}
        for problem, fields, expected in (
            ("repairman", {"travel": cycle}, ["travel.tree.parents[1]", "servers"]),
            ("profit-tour", {"travel": off}, ["travel.circle.positions[2]", "goal"]),
            (
                "patrol",
                {"travel": LINE, "sites": stops()[:1]},
                ["sites[0].maxGap", "goal"],
            ),
            ("placement", {"metric": "METRIC_EUCLIDEAN"}, ["armSpeed", "metric"]),
            (
                "placement",
                {"armSpeed": 1, "feederSpeed": 1e-300, "boardSpeed": 1e-16},
                ["feederSpeed", "boardSpeed"],
            ),
        ):
            self.assertEqual(faults(problem, {"problem": fields}), expected)

    def test_a_line_given_as_points_is_recognised(self):
        points = {"plane": {"x": [0, 6, 3], "y": [0, 8, 4]}}
        problem = {"travel": points, "customers": stops(profit=1), "maxCost": 12}
        result = rondo(
            "solve", "profit-tour", "-", "--json", stdin={"problem": problem}
        )
        summary = json.loads(result.stdout)["summary"]
        self.assertEqual((summary["algorithm"], summary["objective"]), ("line", 2))

    def test_a_front_streams_as_it_grows(self):
        flags = ["--json", "--stream", "--iterations=5000"]
        result = rondo(
            "solve", "profit-tour", "-", *flags, stdin=example("profit-tour")
        )
        events = [json.loads(line) for line in result.stdout.splitlines()]
        first = next(event["incumbent"] for event in events if "incumbent" in event)
        self.assertLessEqual(len(first["front"]), len(events[-1]["result"]["front"]))

    def test_a_named_method_is_refused_with_the_size_it_needs(self):
        count = 4000
        customers = [{"id": str(i), "location": i, "profit": 9} for i in range(count)]
        problem = {
            "travel": {"line": {"positions": list(range(count))}},
            "customers": customers,
            "servers": [{"id": "r", "location": count // 2}],
        }
        result = rondo(
            "solve", "repairman", "-", "--algorithm=line", stdin={"problem": problem}
        )
        self.assertEqual(result.returncode, 3)
        self.assertRegex(result.stderr, r"line needs about \d+ MB")

    def test_evaluate_gives_each_sites_longest_gap(self):
        problem = {"travel": LINE, "sites": stops(maxGap=10), "servers": 1}
        cycle = [{"id": site} for site in ("s0", "s1", "s2", "s1")]
        answer = evaluate("patrol", {"problem": problem}, [{"visits": cycle}])
        self.assertEqual(
            [visit["longestGap"] for visit in answer["plan"]["routes"][0]["visits"]],
            [14, 8, 14, 8],
        )
        self.assertEqual([v["amount"] for v in answer["violations"]], [4, 4])

    def test_steps_with_ids_alone_get_the_best_motion(self):
        request = example("placement")
        best = json.loads(
            rondo("solve", "placement", "-", "--json", stdin=request).stdout
        )
        steps = [{"id": step["id"]} for step in best["plan"]["steps"]]
        with files(plan=json.dumps({"steps": steps})) as (plan,):
            result = rondo(
                "evaluate", "placement", "-", "--plan", plan, "--json", stdin=request
            )
        self.assertAlmostEqual(
            json.loads(result.stdout)["objective"], best["summary"]["objective"]
        )

    def test_a_plan_may_hold_larger_numbers_than_a_problem(self):
        request = example("placement")
        request["problem"]["armSpeed"] = 1e-14
        result = rondo("solve", "placement", "-", "--json", stdin=request)
        with files(plan=result.stdout) as (plan,):
            result = rondo(
                "evaluate", "placement", "-", "--plan", plan, "--json", stdin=request
            )
        self.assertTrue(json.loads(result.stdout)["feasible"])

    def test_a_time_that_is_no_number_is_a_violation(self):
        request = example("soft-windows")
        visit = {"id": request["problem"]["stops"][0]["id"], "start": "NaN"}
        vehicle = request["problem"]["vehicles"][0]["id"]
        route = {"vehicle": vehicle, "visits": [visit]}
        answer = evaluate("soft-windows", request, [route])
        self.assertIn("bad_number", [v["rule"] for v in answer["violations"]])

    def test_the_benchmark_formats(self):
        tour = convert("profit-tour", OPLIB)
        self.assertEqual(tour["customers"], [{"id": "2", "location": 1, "profit": 15}])
        self.assertEqual(tour["maxCost"], 10)
        self.assertEqual(
            convert("repairman", "1\n0 0 0\n3 4 9\n")["customers"][0]["profit"], 9
        )
        self.assertIn(
            "ends after 1 of 2",
            rondo("convert", "repairman", "-", stdin="1\n0 0 0\n").stderr,
        )
