"""Where the objective does not count distance, the shortest of the best plans wins."""

import itertools
import json
import math
import random
import unittest

from end_to_end.support import rondo

STOPS = range(1, 7)


def solve(name, points, **problem):
    x, y = zip(*points, strict=True)
    request = {"problem": {"travel": {"plane": {"x": x, "y": y}}, **problem}}
    response = json.loads(rondo("solve", name, "-", "--json", stdin=request).stdout)
    distance = sum(r["totals"]["distance"] for r in response["plan"]["routes"])
    return response["summary"], distance


def arrivals(points, order):
    path = [points[i] for i in (0, *order, 0)]
    return list(itertools.accumulate(map(math.dist, path, path[1:])))


class Ties(unittest.TestCase):
    def test_against_all_orders(self):
        for seed in range(8):
            chance = random.Random(seed)
            points = [(chance.uniform(0, 50), chance.uniform(0, 50)) for _ in range(7)]
            tours = {o: arrivals(points, o) for o in itertools.permutations(STOPS)}
            stops = [{"id": str(i), "location": i} for i in STOPS]
            # Only the first stop matters, and it must come first.
            length = min(tour[-1] for order, tour in tours.items() if order[0] == 1)
            urgent = [{**stops[0], "window": {"end": 0}}, *stops[1:]]
            jobs = [
                {"id": str(i), "durations": [1e4 * (j == 1) for j in STOPS]}
                for i in STOPS
            ]
            first_leg = math.dist(*points[:2])
            for name, fields, objective in (
                ("soft-windows", {"stops": urgent}, first_leg),
                ("job-times", {"sites": stops, "jobs": jobs}, first_leg + 1e4),
            ):
                with self.subTest(name, seed=seed):
                    summary, distance = solve(name, points, **fields)
                    self.assertEqual(summary["status"], "STATUS_OPTIMAL")
                    self.assertAlmostEqual(summary["objective"], objective)
                    self.assertAlmostEqual(distance, length)

    def test_a_proof_does_not_end_the_shortening_of_a_large_plan(self):
        angles = [2 * math.pi * i / 120 for i in range(120)]
        random.Random(0).shuffle(angles)
        points = [(100 * math.cos(a), 100 * math.sin(a)) for a in angles]
        stops = [{"id": str(i), "location": i} for i in range(1, 120)]
        summary, distance = solve("soft-windows", points, stops=stops)
        self.assertEqual(
            (summary["status"], summary["objective"]), ("STATUS_OPTIMAL", 0)
        )
        self.assertAlmostEqual(distance, 120 * 200 * math.sin(math.pi / 120))

    def test_a_fleet_that_is_paid_by_the_day_drives_no_detours(self):
        points = [(x, 0) for x in (0, 9, 2, 7, 4, 5, 1)]
        stops = [{"id": str(i), "location": i} for i in STOPS]
        van = {
            "id": "van",
            "start": 0,
            "end": 0,
            "costs": {"perDistance": 0, "fixed": 5},
        }
        summary, distance = solve("dispatch", points, stops=stops, vehicles=[van])
        self.assertEqual((summary["objective"], distance), (5, 18))
