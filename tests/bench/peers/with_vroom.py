"""VROOM, at its highest level of exploration."""

import time
from datetime import timedelta
from typing import Any

import vroom

from bench.peers.task import LIMITS, Found, Routes, Task


def to_input(task: Task) -> Any:
    problem = vroom.Input()
    problem.set_durations_matrix("car", task.legs)
    loaded = task.capacity is not None
    depot = task.nodes[0]
    for vehicle in range(len(task.vehicles)):
        problem.add_vehicle(
            vroom.Vehicle(
                vehicle,
                start=0,
                end=0,
                capacity=[task.capacity] * loaded,
                time_window=(
                    vroom.TimeWindow(0, depot.closes) if task.hard_windows else None
                ),
                max_travel_time=task.longest_route,
            )
        )
    for number, node in enumerate(task.nodes[1:], 1):
        window = vroom.TimeWindow(node.opens, node.closes)
        problem.add_job(
            vroom.Job(
                number,
                location=number,
                default_service=node.service,
                delivery=vroom.Amount([node.demand] * loaded),
                pickup=vroom.Amount([0] * loaded),
                priority=node.profit,
                time_windows=[window] * task.hard_windows,
            )
        )
    return problem


def solve(task: Task, seconds: float, _seed: int) -> Found:
    """It shows no plan before it ends, so it runs once for each limit."""
    found: Found = []
    for share in LIMITS:
        problem = to_input(task)
        start = time.monotonic()
        solution = problem.solve(5, 1, timedelta(seconds=share * seconds))
        taken = time.monotonic() - start
        routes: Routes = [
            [
                (step["id"], step["arrival"] + step["waiting_time"])
                for step in route["steps"]
                if step["type"] == "job"
            ]
            for route in solution.to_dict()["routes"]
        ]
        found.append((taken, routes))
        if taken > seconds:
            break
    return found
