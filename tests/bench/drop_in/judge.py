"""Runs both programs, and has VROOM judge Rondo's plans."""

import json
import subprocess
import time
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

import vroom

from bench import harness
from bench.harness import Json

DEEPEST = 5
# These are equal whatever the times of a route are.
EXACT = ("setup", "service", "priority", "distance", "delivery", "pickup")


def load(request: Json) -> Any:
    problem = vroom.Input()
    problem._from_json(json.dumps(request), False)
    problem._distances = any("distances" in m for m in request["matrices"].values())
    return problem


def solve_with_vroom(request: Json, exploration: int = DEEPEST) -> tuple[Json, float]:
    """The response, and the seconds that loading and solving took on one thread."""
    text = json.dumps(request)
    start = time.monotonic()
    problem = vroom.Input()
    problem._from_json(text, False)
    solution = problem.solve(exploration, nb_threads=1)
    seconds = time.monotonic() - start
    return solution.to_dict(), seconds


def check_with_vroom(request: Json) -> Json:
    """VROOM's plan mode."""
    response: Json = load(request).check().to_dict()
    return response


def vroom_starts_from(request: Json) -> bool:
    """Whether VROOM takes the steps as a warm start, placing breaks its own way."""
    try:
        load(request).solve(0, nb_threads=1, timeout=timedelta(0))
    except vroom._vroom.VroomInputException:
        return False
    return True


def run_rondo(request: Json, *flags: str) -> Json:
    output = subprocess.run(
        [str(harness.BIN / "rondo"), "vroom", *flags],
        input=json.dumps(request),
        stdout=subprocess.PIPE,
        text=True,
        check=False,
    )
    response: Json = json.loads(output.stdout)
    return response


def with_steps(request: Json, response: Json) -> Json:
    """The request, with the response's routes and departures as its vehicles' steps."""
    steps = {}
    for route in response["routes"]:
        start, *rest = route["steps"]
        # Left to itself, VROOM's plan mode does not try leaving long before the
        # first window opens, and finds delays even in its own plans.
        steps[route["vehicle"]] = [
            {"type": "start", "service_at": start["arrival"]}
        ] + [{key: step[key] for key in ("type", "id") if key in step} for step in rest]
    vehicles = [v | {"steps": steps.get(v["id"], [])} for v in request["vehicles"]]
    return request | {"vehicles": vehicles}


def rank(response: Json) -> tuple[int, int, int]:
    """VROOM's own ranking. Less is better."""
    summary = response["summary"]
    return -summary["priority"], summary["unassigned"], summary["cost"]


def rounding(vehicle: Json, route: Json) -> float:
    """How far two timings of one route can differ in cost.

    With a speed factor, VROOM drops a fraction of a second of travel at each wait.
    A route that it has not timed is rounded down, and others to the nearest.
    """
    if vehicle.get("speed_factor", 1) == 1:
        return 1
    per_second = vehicle.get("costs", {}).get("per_hour", 3600) / 3600
    return float(1 + per_second * len(route["steps"]))


def disagreements(request: Json, response: Json) -> Iterator[str]:
    """What VROOM's plan mode finds wrong with the routes, or with their figures."""
    checked = check_with_vroom(with_steps(request, response))
    if checked["summary"]["violations"]:
        yield f"VROOM finds {checked['summary']['violations']}"
    if checked["summary"]["unassigned"] != response["summary"]["unassigned"]:
        yield "VROOM counts other unassigned tasks"
    vehicles = {vehicle["id"]: vehicle for vehicle in request["vehicles"]}
    for ours, theirs in zip(response["routes"], checked["routes"], strict=True):
        vehicle = vehicles[ours["vehicle"]]
        keys = [key for key in EXACT if ours.get(key) != theirs.get(key)]
        if abs(ours["cost"] - theirs["cost"]) > rounding(vehicle, ours):
            keys.append("cost")
        for key in keys:
            yield f"vehicle {vehicle['id']}: {key} {ours[key]}, not {theirs[key]}"
