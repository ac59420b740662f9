import json
import unittest

from end_to_end.support import convert, evaluate, faults, rondo

CICIRELLO = """Problem Instance: 1
Problem Size: 2
Begin Problem Specification
Process Times:
5
7
Weights:
2
0
Duedates:
9
11
Setup Times:
-1\t0\t3
-1\t1\t4
0\t1\t1
1\t0\t6
End Problem Specification
"""


def request(*stops, **fields):
    listed = [{"id": f"s{i}", "location": i, **stop} for i, stop in enumerate(stops, 1)]
    travel = {"line": {"positions": [0, 10, 20]}}
    return {"problem": {"travel": travel, "stops": listed, **fields}}


class SoftWindows(unittest.TestCase):
    def test_bad_input_is_refused_by_field(self):
        bad = request(
            {"tardinessWeight": -1},
            {"hardWindow": {"start": 2, "end": 1}},
            vehicles=[{"id": "v", "capacity": -1}],
        )
        self.assertEqual(
            faults("soft-windows", bad),
            [
                "stops[0].tardinessWeight",
                "stops[1].hardWindow.end",
                "vehicles[0].capacity",
            ],
        )

    def test_given_starts_are_kept_and_missing_ones_are_the_best(self):
        one = request({"window": {"start": 30, "end": 35}})
        for visit, objective in (({}, 0), ({"start": 40}, 5), ({"start": 10}, 20)):
            answer = evaluate(
                "soft-windows", one, [{"visits": [{"id": "s1", **visit}]}]
            )
            self.assertEqual(answer["objective"], objective)

    def test_what_is_in_the_way_is_named(self):
        heavy = request(
            {"delivery": 9},
            {"hardWindow": {"end": 5}},
            vehicles=[{"id": "v", "capacity": 4}],
        )
        result = rondo("solve", "soft-windows", "-", "--json", stdin=heavy)
        response = json.loads(result.stdout)
        self.assertEqual(
            (result.returncode, response["summary"]["status"]), (1, "STATUS_INFEASIBLE")
        )
        self.assertEqual(
            [(o["rule"], o["id"]) for o in response["obstacles"]],
            [("capacity", "s1"), ("late", "s2")],
        )

    def test_cicirellos_setups_are_travel(self):
        read = convert("soft-windows", CICIRELLO)
        self.assertEqual(read["travel"]["matrix"]["times"], [0, 3, 4, 0, 0, 1, 0, 6, 0])
        self.assertEqual(read["stops"][1]["tardinessWeight"], 0)
        self.assertTrue(read["forbidIdle"] and read["windowOnCompletion"])
        cut = rondo(
            "convert", "soft-windows", "-", stdin=CICIRELLO.replace("1\t0\t6\n", "")
        )
        self.assertIn("end after 3 of 4", cut.stderr)
