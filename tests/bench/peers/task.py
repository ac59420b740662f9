"""A request as the peers take it: in whole numbers, with the depot as node 0."""

from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import mean

from bench import harness
from bench.harness import Json

# The nodes of each route without the depot, each with the start of its service.
Routes = list[list[tuple[int, int]]]
# Plans, each with the seconds after which a peer had it.
Found = list[tuple[float, Routes]]

LIMITS = (0.01, 0.1, 1)  # Shares of the whole time at which results are compared.
NO_LIMIT = 10**8


@dataclass
class Node:
    id: str = ""
    location: int = 0
    service: int = 0
    demand: int = 0
    profit: int = 0  # If any, the node may be left out.
    opens: int = 0
    closes: int = NO_LIMIT
    # If either is set, the window is soft.
    earliness: int = 0
    tardiness: int = 0


@dataclass
class Task:
    nodes: list[Node]
    vehicles: list[str] = field(default_factory=lambda: [""])
    capacity: int | None = None
    longest_route: int | None = None
    hard_windows: bool = False
    may_idle: bool = True
    counts_distance: bool = True
    scale: int = 1  # Of times and distances.
    legs: list[list[int]] = field(default_factory=list)

    def distance_a_profit(self, legs_a_stop: float) -> int:
        """The peers minimise distance and lost profit in one sum."""
        nearest = mean(min(leg for leg in row if leg) for row in self.legs)
        profit = mean(node.profit for node in self.nodes[1:]) or 1
        return max(1, round(legs_a_stop * nearest / profit))

    def plan(self, routes: Routes) -> Json:
        return {
            "routes": [
                {
                    "vehicle": vehicle,
                    "visits": [
                        {"id": self.nodes[node].id, "start": start / self.scale}
                        for node, start in route
                    ],
                }
                for vehicle, route in zip(self.vehicles, routes, strict=False)
            ]
        }


def to_node(stop: Json, scale: int) -> Node:
    window = stop.get("window", {})
    return Node(
        id=stop["id"],
        location=stop["location"],
        service=round(scale * stop.get("serviceTime", 0)),
        demand=stop.get("demand", 0),
        profit=stop.get("profit", 0) or stop.get("workload", 0),
        opens=round(scale * window.get("start", 0)),
        closes=round(scale * window["end"]) if "end" in window else NO_LIMIT,
        earliness=stop.get("earlinessWeight", 0),
        tardiness=stop.get("tardinessWeight", 0),
    )


def order_delivery(problem: Json, scale: int) -> Task:
    """Every job is due at once; the way home counts as the distance."""
    due = {"window": {"end": 0}, "tardinessWeight": 1}
    jobs = [to_node(order["jobs"][0] | due, scale) for order in problem["orders"]]
    return Task([Node(), *jobs], may_idle=False)


def soft_windows(problem: Json, scale: int) -> Task:
    stops = [to_node(stop, scale) for stop in problem["stops"]]
    for stop in stops if problem.get("windowOnCompletion") else []:
        stop.closes = max(0, stop.closes - stop.service)
    idles = not problem.get("forbidIdle")
    return Task([Node(), *stops], may_idle=idles, counts_distance=False)


def inspection(problem: Json, scale: int) -> Task:
    depot = Node(closes=round(scale * problem["periods"][0]["end"]))
    return Task(
        [depot, *(to_node(site, scale) for site in problem["sites"])],
        [inspector["id"] for inspector in problem["inspectors"]],
        hard_windows=True,
    )


def profit_tour(problem: Json, scale: int) -> Task:
    customers = [to_node(customer, scale) for customer in problem["customers"]]
    return Task([Node(), *customers], longest_route=scale * problem["maxCost"])


def periodic(problem: Json, scale: int) -> Task:
    timed = "latestReturn" in problem
    depot = Node(closes=round(scale * problem["latestReturn"]) if timed else NO_LIMIT)
    return Task(
        [depot, *(to_node(customer, scale) for customer in problem["customers"])],
        [vehicle["id"] for vehicle in problem["vehicles"]],
        capacity=problem["vehicles"][0]["capacity"],
        hard_windows=timed,
    )


READERS: dict[str, Callable[[Json, int], Task]] = {
    "order-delivery": order_delivery,
    "soft-windows": soft_windows,
    "inspection": inspection,
    "profit-tour": profit_tour,
    "periodic": periodic,
}


def to_task(name: str, problem: Json) -> Task:
    scale = 10 ** problem["travel"].get("plane", {}).get("decimals", 0)
    task = READERS[name](problem, scale)
    travel = harness.referee().Travel(problem["travel"])
    task.scale = scale
    task.legs = [
        [round(scale * travel.time(a.location, b.location)) for b in task.nodes]
        for a in task.nodes
    ]
    return task
