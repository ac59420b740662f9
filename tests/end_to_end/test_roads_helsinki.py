"""A day in Helsinki, through the real OSRM that `./dev roads` starts."""

import json
import unittest
from itertools import pairwise

from bench import osrm
from end_to_end.support import rondo

# More than the 100 that OSRM takes in one table.
PLACES = 130
TALLINN = (59.437, 24.7536)


class Helsinki(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.url = cls.enterClassContext(osrm.helsinki())

    def solve(self, places):
        problem = {
            "travel": osrm.roads(places),
            "stops": [
                {"id": f"s{i}", "location": i, "serviceTime": 120, "delivery": [1]}
                for i in range(1, len(places))
            ],
            "vehicles": [
                {"id": f"van{i}", "start": 0, "end": 0, "capacity": [50]}
                for i in range(3)
            ],
        }
        request = {"problem": problem, "options": {"shapes": True}}
        flags = ["--json", "--iterations=200", f"--router={self.url}"]
        result = rondo("solve", "dispatch", "-", *flags, stdin=request)
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout)

    def test_the_legs_and_the_shapes_are_the_routers_own(self):
        places = osrm.scatter(PLACES, 0)
        plan = self.solve(places)["plan"]
        self.assertEqual(sum(len(r["visits"]) for r in plan["routes"]), PLACES - 1)
        for route in plan["routes"]:
            totals = route["totals"]
            calls = [
                {"location": 0, "distance": 0, "end": route["departure"]},
                *route["visits"],
                {
                    "location": 0,
                    "distance": totals["distance"],
                    "arrival": totals["end"],
                },
            ]
            for start, end in pairwise(calls):
                ends = [places[call["location"]] for call in (start, end)]
                seconds = end["arrival"] - start["end"]
                metres = end["distance"] - start["distance"]
                # Two places alone may share a scrap of road. With the depot as a
                # third, OSRM moves them to the main network as it does in a table.
                leg = osrm.route(self.url, [*ends, places[0]])["legs"][0]
                self.assertAlmostEqual(seconds, leg["duration"], delta=0.5)
                self.assertAlmostEqual(metres, leg["distance"], delta=2)
            whole = osrm.route(self.url, [places[call["location"]] for call in calls])
            shape = route["shape"]
            self.assertEqual(
                set(zip(shape["longitudes"], shape["latitudes"], strict=True)),
                set(map(tuple, whole["geometry"]["coordinates"])),
            )

    def test_a_stop_that_is_off_the_map_is_named(self):
        summary = self.solve([*osrm.scatter(3, 1), TALLINN])["summary"]
        (warning,) = [text for text in summary["warnings"] if "nearest road" in text]
        self.assertRegex(warning, r'^"s3" .* is 8\d{4} m away')
