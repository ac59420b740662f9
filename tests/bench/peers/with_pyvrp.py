"""PyVRP, with its default settings."""

import time
from typing import Any

import numpy
import pyvrp
from pyvrp.stop import MaxRuntime

from bench.peers.task import NO_LIMIT, Found, Task

LEGS_A_STOP = 10  # The best of 3, 10, 30, 100 and 1,000 on three instances.


def to_data(task: Task) -> Any:
    price = task.distance_a_profit(LEGS_A_STOP)
    clients = [
        pyvrp.Client(
            number,
            delivery=[] if task.capacity is None else [node.demand],
            prize=price * node.profit,
            required=not node.profit,
            **(
                {
                    "service_duration": node.service,
                    "tw_early": node.opens,
                    "tw_late": node.closes,
                }
                if task.hard_windows
                else {}
            ),
        )
        for number, node in enumerate(task.nodes[1:], 1)
    ]
    limits: dict[str, Any] = {}
    if task.capacity is not None:
        limits["capacity"] = [task.capacity]
    if task.longest_route is not None:
        limits["max_distance"] = task.longest_route
    if task.nodes[0].closes < NO_LIMIT:
        limits["tw_late"] = task.nodes[0].closes
    legs = numpy.array(task.legs)
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in task.nodes],
        clients=clients,
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(len(task.vehicles), **limits)],
        distance_matrices=[legs],
        duration_matrices=[legs if task.hard_windows else 0 * legs],
    )


def solve(task: Task, seconds: float, seed: int) -> Found:
    data = to_data(task)
    bests = []

    class Recorder(pyvrp.IteratedLocalSearchCallbacks):  # type: ignore[misc]
        def on_start(self, search: Any) -> None:
            self.on_best(search.initial_solution)

        def on_best(self, best: Any) -> None:
            bests.append((time.monotonic() - start, best))

    options = pyvrp.SolveParams(
        ils=pyvrp.IteratedLocalSearchParams(callbacks=Recorder())
    )
    start = time.monotonic()
    pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False, params=options)
    return [
        (
            at,
            [
                [(step.idx + 1, step.start_time) for step in route if step.is_client()]
                for route in best.routes()
            ],
        )
        for at, best in bests
        if best.is_feasible()
    ]
