import json
import unittest
from collections import Counter

from bench import harness
from end_to_end.support import convert, evaluate, example, faults, rondo

CORDEAU = "1 2 1 3\n90 0\n90 0\n90 0\n0 0 0 0 0 0 0\n1 3 4 5 7 0 2 4 3\n"
VRPLIB = """NAME: tiny
TYPE: VRPTW
DIMENSION: 2
CAPACITY: 9
SERVICE_TIME: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 3 4
2 0 0
DEMAND_SECTION
1 5
2 0
TIME_WINDOW_SECTION
1 10 20
2 0 99
DEPOT_SECTION
2
-1
"""
GEOJSON = {
    "type": "FeatureCollection",
    "info": {
        "numVehicles": 1,
        "maxDuration": 60,
        "maxCapacity": 9,
        "planningHorizon": 2,
    },
    "features": [
        {
            "properties": {
                "id": index,
                "type": kind,
                "frequency": 2.0,
                "demand": 4,
                "service": 1,
            }
        }
        for index, kind in enumerate(["depot", "customer", "intermediateFacility"])
    ],
    "duration": [[0, 1, 2], [3, 0, 4], [5, 6, 0]],
}


def request(*customers, **fields):
    listed = [{"id": f"c{i}", "location": i, **c} for i, c in enumerate(customers, 1)]
    problem = {
        "travel": {"line": {"positions": [0, 10, 20]}},
        "days": 5,
        "customers": listed,
        "vehicles": [{"id": "v", "capacity": 30}],
    }
    return {"problem": problem | fields}


def solve(problem):
    return json.loads(rondo("solve", "periodic", "-", "--json", stdin=problem).stdout)


class Periodic(unittest.TestCase):
    def test_bad_input_is_refused_by_field(self):
        bad = request(
            {"patterns": [{"days": [5]}]},
            {"frequency": 6, "allowedVehicles": ["w"]},
            emptyAfterDays=[-1],
            visitsPerDayCap=0,
        )
        self.assertEqual(
            faults("periodic", bad),
            [
                "customers[0].patterns[0].days[0]",
                "customers[1].frequency",
                "customers[1].allowedVehicles[0]",
                "emptyAfterDays[0]",
                "visitsPerDayCap",
            ],
        )

    def test_cl_and_mr_serve_the_example_within_the_cap(self):
        capped = example("periodic")
        capped["problem"]["visitsPerDayCap"] = 60
        for algorithm in ("cl", "mr"):
            flags = [f"--algorithm={algorithm}", "--iterations=8000", "--threads=1"]
            visits = Counter()
            for route in harness.solve("periodic", capped, flags).response["plan"][
                "routes"
            ]:
                kinds = [visit.get("kind") for visit in route["visits"]]
                visits[route.get("day", 0)] += len(kinds) - kinds.count(
                    "VISIT_KIND_UNLOAD"
                )
            self.assertEqual(visits.total(), 490)
            self.assertLessEqual(max(visits.values()), 60)

    def test_no_method_makes_a_feasible_initial_plan_worse(self):
        # One trip serves both, which no method of the thesis would choose.
        both = {"vehicle": "v", "visits": [{"id": "c1"}, {"id": "c2"}]}
        cold = request({}, {}, visitsPerDayCap=1)
        for algorithm in ("es", "cl", "mr"):
            flags = [f"--algorithm={algorithm}", "--iterations=100"]
            self.assertEqual(harness.solve("periodic", cold, flags).objective, 60)
            warm = cold | {"initialPlan": {"routes": [both]}}
            self.assertEqual(harness.solve("periodic", warm, flags).objective, 40)

    def test_production_and_storage_give_frequency_and_demand(self):
        routes = solve(request({"dailyProduction": 10, "storage": 30}))["plan"][
            "routes"
        ]
        self.assertEqual([route["totals"]["load"] for route in routes], [25, 25])

    def test_without_a_plan_the_limit_and_the_least_broken_plan_are_given(self):
        response = solve(
            request({}, {}, vehicles=[{"id": "v", "maxDrivingPerDay": 30}])
        )
        self.assertEqual(response["summary"]["status"], "STATUS_INFEASIBLE")
        self.assertNotIn("plan", response)
        self.assertTrue(response["closestPlan"]["routes"])
        self.assertEqual(
            [(o["rule"], o["id"], o["amount"]) for o in response["obstacles"]],
            [("driving_per_day", "c2", 10)],
        )

    def test_evaluate_leaves_late_to_spare_waiting_and_wants_an_empty_truck(self):
        one = request(
            {"demand": 4, "window": {"start": 50}},
            facilities=[{"id": "dump", "location": 2}],
        )
        answer = evaluate(
            "periodic", one, [{"vehicle": "v", "day": 3, "visits": [{"id": "c1"}]}]
        )
        self.assertEqual(answer["plan"]["routes"][0]["departure"], 40)
        self.assertEqual(
            [(v["rule"], v["day"], v["amount"]) for v in answer["violations"]],
            [("not_empty", 3, 4)],
        )

    def test_cordeaus_first_day_is_the_highest_bit(self):
        read = convert("periodic", CORDEAU)
        self.assertEqual(
            read["customers"][0]["patterns"], [{"days": [0]}, {"days": [1, 2]}]
        )
        self.assertEqual(
            read["vehicles"][1], {"id": "vehicle-2", "maxDurationPerDay": 90}
        )

    def test_vrplib_has_its_depot_and_windows(self):
        read = convert("periodic", VRPLIB)
        self.assertEqual((read["depot"], read["latestReturn"]), (1, 99))
        self.assertEqual(
            read["customers"],
            [
                {
                    "id": "1",
                    "location": 0,
                    "demand": 5,
                    "serviceTime": 3,
                    "window": {"start": 10, "end": 20},
                }
            ],
        )

    def test_geojson_is_read_or_refused_by_path(self):
        self.assertEqual(solve(GEOJSON)["summary"]["objective"], 20)
        short = rondo(
            "convert", "periodic", "-", stdin=GEOJSON | {"duration": [[0]] * 3}
        )
        self.assertIn("duration[0]: must have 3 values", short.stderr)
