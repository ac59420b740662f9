"""OR-Tools' routing library, with guided local search as its manual advises."""

import time
from typing import Any

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from bench.peers.task import NO_LIMIT, Found, Routes, Task

LEGS_A_STOP = 1000  # The best of 3, 10, 30, 100 and 1,000 on three instances.
# Guided local search needs costs on the legs. Where the problem has none, a
# unit of its own cost outweighs this many of distance.
WEIGHT = 10


def add_times(task: Task, manager: Any, model: Any) -> Any:
    times = [
        [node.service + leg for leg in row]
        for node, row in zip(task.nodes, task.legs, strict=True)
    ]
    horizon = task.nodes[0].closes
    slack = horizon if task.may_idle else 0
    model.AddDimension(model.RegisterTransitMatrix(times), slack, horizon, True, "time")
    clock = model.GetDimensionOrDie("time")
    weight = 1 if task.counts_distance else WEIGHT
    for number, node in enumerate(task.nodes[1:], 1):
        index = manager.NodeToIndex(number)
        if task.hard_windows:
            clock.CumulVar(index).SetRange(node.opens, min(node.closes, horizon))
        if node.tardiness:
            clock.SetCumulVarSoftUpperBound(index, node.closes, weight * node.tardiness)
        if node.earliness:
            clock.SetCumulVarSoftLowerBound(index, node.opens, weight * node.earliness)
    return clock


def solve(task: Task, seconds: float, _seed: int) -> Found:
    manager = pywrapcp.RoutingIndexManager(len(task.nodes), len(task.vehicles), 0)
    model = pywrapcp.RoutingModel(manager)
    legs = model.RegisterTransitMatrix(task.legs)
    model.SetArcCostEvaluatorOfAllVehicles(legs)
    if task.capacity is not None:
        demands = [node.demand for node in task.nodes]
        model.AddVectorDimension(demands, task.capacity, True, "load")
    if task.longest_route is not None:
        model.AddDimension(legs, 0, task.longest_route, True, "distance")
    timed = any(node.closes < NO_LIMIT for node in task.nodes)
    clock = add_times(task, manager, model) if timed else None
    price = task.distance_a_profit(LEGS_A_STOP)
    for number, node in enumerate(task.nodes):
        if node.profit:
            model.AddDisjunction([manager.NodeToIndex(number)], price * node.profit)

    found: Found = []
    least = float("inf")

    def record() -> None:
        nonlocal least
        if model.CostVar().Min() >= least:
            return
        least = model.CostVar().Min()
        routes: Routes = []
        for vehicle in range(len(task.vehicles)):
            routes.append([])
            index = model.Start(vehicle)
            while not model.IsEnd(index := model.NextVar(index).Value()):
                begins = clock.CumulVar(index).Min() if clock else 0
                routes[-1].append((manager.IndexToNode(index), begins))
        found.append((time.monotonic() - start, routes))

    model.AddAtSolutionCallback(record)
    options = pywrapcp.DefaultRoutingSearchParameters()
    options.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    if any(node.opens and not node.profit for node in task.nodes):
        # The default finds a poor first plan with windows, or none.
        options.first_solution_strategy = (
            routing_enums_pb2.FirstSolutionStrategy.LOCAL_CHEAPEST_COST_INSERTION
        )
    options.time_limit.FromMilliseconds(round(1000 * seconds))
    start = time.monotonic()
    model.SolveWithParameters(options)
    return found
