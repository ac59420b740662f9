"""`rondo vroom` against the real VROOM, on small random requests."""

import itertools
import random
import unittest

from bench.drop_in import judge
from bench.drop_in.generator import generate


def sorted_violations(value):
    """Neither program promises an order of violations, nor its computing times."""
    if isinstance(value, list):
        return [sorted_violations(item) for item in value]
    if not isinstance(value, dict):
        return value
    return {
        key: sorted(item, key=lambda violation: violation["cause"])
        if key == "violations"
        else sorted_violations(item)
        for key, item in value.items()
        if key != "computing_times"
    }


def tasks_of(request):
    steps = [{"type": "job", "id": job["id"]} for job in request["jobs"]]
    for shipment, end in itertools.product(
        request["shipments"], ("pickup", "delivery")
    ):
        steps.append({"type": end, "id": shipment[end]["id"]})
    return steps


def scrambled(request, seed):
    """The request with random steps, which break all kinds of rule."""
    draw = random.Random(seed)
    tasks = tasks_of(request)
    draw.shuffle(tasks)
    count = len(request["vehicles"])
    for number, vehicle in enumerate(request["vehicles"]):
        steps = vehicle["steps"] = tasks[1:][number::count]
        for rest in vehicle.get("breaks", []):
            if draw.random() < 0.8:
                step = {"type": "break", "id": rest["id"]}
                steps.insert(draw.randint(0, len(steps)), step)
        if "time_window" in vehicle and draw.random() < 0.5:
            key = draw.choice(("service_at", "service_after"))
            draw.choice(steps)[key] = vehicle["time_window"][0] + 5 * 3600
        vehicle.pop("speed_factor", None)
        if draw.random() < 0.3:
            vehicle["max_tasks"] = 3
            vehicle["capacity"] = [most // 4 for most in vehicle["capacity"]]
            for rest in vehicle.get("breaks", []):
                rest["max_load"] = vehicle["capacity"]
    return request


def timing(route):
    """The seconds by which it misses windows, and then its length."""
    missed = sum(violation.get("duration", 0) for violation in route["violations"])
    start, *_, end = route["steps"]
    return missed, end["arrival"] + end["waiting_time"] - start["arrival"]


def untimed(route):
    """What does not depend on the choice among equally good times."""
    causes = {violation["cause"] for violation in route["violations"]}
    return (
        [route.get(key) for key in ("vehicle", "cost", "duration", *judge.EXACT)],
        causes - {"delay", "lead_time"},
        [step.get("load") for step in route["steps"]],
    )


class Agreement(unittest.TestCase):
    def test_vroom_accepts_each_plan_and_prices_it_alike(self):
        for seed in range(40):
            with self.subTest(seed=seed):
                request = generate(seed, 10 + seed)
                response = judge.run_rondo(request, "-t1", "-x2")
                self.assertEqual(response["code"], 0, response)
                self.assertEqual(list(judge.disagreements(request, response)), [])

    def test_small_plans_are_at_least_as_good_as_vrooms(self):
        for seed in range(20):
            with self.subTest(seed=seed):
                request = generate(seed, 10)
                *work, cost = judge.rank(judge.solve_with_vroom(request)[0])
                ours = judge.rank(judge.run_rondo(request, "-t1"))
                # Equal routes can differ by the rounding of their travel times.
                self.assertLessEqual(ours, (*work, cost + 5))

    def test_the_same_route_gets_the_same_response(self):
        same = 0
        for seed in range(40):
            request = generate(seed, 4)
            for vehicle in request["vehicles"]:
                vehicle.pop("breaks", None)
            theirs = judge.load(request).solve(5, nb_threads=1).to_dict()
            ours = judge.run_rondo(request, "-t1")
            if judge.with_steps(request, ours) != judge.with_steps(request, theirs):
                continue
            same += 1
            for response in (ours, theirs):
                response["unassigned"].sort(key=lambda task: (task["type"], task["id"]))
            self.assertEqual(sorted_violations(ours), sorted_violations(theirs), seed)
        self.assertGreater(same, 20)

    def test_plan_mode_finds_the_same_violations(self):
        causes, equal = set(), []
        for seed in range(60):
            with self.subTest(seed=seed):
                request = scrambled(generate(seed, 14), seed)
                ours = judge.run_rondo(request, "-c")["routes"]
                theirs = judge.check_with_vroom(request)["routes"]
                self.assertEqual(list(map(untimed, ours)), list(map(untimed, theirs)))
                for one, other in zip(ours, theirs, strict=True):
                    # VROOM does not always find the least violation.
                    self.assertLessEqual(timing(one), timing(other))
                    equal.append(timing(one) == timing(other))
                causes |= {v["cause"] for route in ours for v in route["violations"]}
        self.assertEqual(len(causes), 10, causes)
        self.assertGreater(sum(equal), 0.9 * len(equal))
