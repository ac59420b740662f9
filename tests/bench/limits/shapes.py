"""Requests that are large in one way or another, and a plan for each."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from random import Random

from bench.dispatch_scale import generate_day
from bench.harness import Json
from bench.thesis import line, stops, tree

STOPS = 10_000
# For a problem that holds a square table. At 10,000 it would fit in no message.
TABLE_STOPS = 1000
LONG_ID = 1000  # Characters.
DAY = 1440
SHIFT = 480

# Besides the algorithms, these two ways to use a plan count as methods.
WARM_START = "warm-start"
EVALUATE = "evaluate"
WITH_A_PLAN = ("auto", WARM_START, EVALUATE)

MakeTravel = Callable[[int, Random], Json]


def plane(count: int, rng: Random) -> Json:
    side = 10 * math.sqrt(count)
    return {
        "plane": {
            axis: [rng.uniform(0, side) for _ in range(count + 1)] for axis in "xy"
        }
    }


def ray(count: int, _: Random) -> Json:
    """A front has a point for each stop here, with a plan of all stops before it."""
    return {"line": {"positions": list(range(count + 1))}}


def convex(count: int, rng: Random) -> Json:
    angles = [rng.uniform(0, math.tau) for _ in range(count + 1)]
    return {
        "plane": {
            "x": [1000 * math.cos(angle) for angle in angles],
            "y": [1000 * math.sin(angle) for angle in angles],
        }
    }


def double_star(count: int, rng: Random) -> Json:
    parents = [-1, 0] + [rng.randrange(2) for _ in range(count - 1)]
    lengths = [rng.uniform(1, 100) for _ in parents]
    return {"tree": {"parents": parents, "lengths": lengths}}


def by_destination(count: int, rng: Random) -> Json:
    """The time to reach a place does not depend on the place before."""
    row = [rng.randint(1, 100) for _ in range(count + 1)]
    return {"matrix": {"size": len(row), "times": row * len(row)}}


def fleet(count: int, **fields: float) -> list[Json]:
    return [{"id": f"v{index}", **fields} for index in range(count)]


def with_windows(places: list[Json], horizon: float, rng: Random) -> list[Json]:
    for place in places:
        start = rng.uniform(0, horizon)
        place["window"] = {"start": start, "end": start + SHIFT / 4}
    return places


def dispatch(rng: Random, count: int = STOPS, vehicles: int | None = None) -> Json:
    """With all rules, and with too few vehicles if their number is given."""
    problem = generate_day(count, rng)
    return problem | {"vehicles": problem["vehicles"][:vehicles]}


def deliveries(rng: Random, vehicles: int, **fields: object) -> Json:
    return {
        "travel": plane(STOPS, rng),
        "stops": [
            stop | {"delivery": [rng.randint(1, 9)]} for stop in stops(STOPS, rng)
        ],
        "vehicles": [
            vehicle | {"start": 0, "end": 0} | fields for vehicle in fleet(vehicles)
        ],
    }


def shipments(rng: Random, vehicles: int) -> Json:
    """Nothing keeps a pickup near its delivery, so each pair of gaps is a choice."""
    calls = stops(STOPS, rng)
    pairs = enumerate(zip(calls[::2], calls[1::2], strict=True))
    return {
        "travel": plane(STOPS, rng),
        "shipments": [
            {"id": f"shipment{index}", "pickup": pickup, "delivery": delivery}
            for index, (pickup, delivery) in pairs
        ],
        "vehicles": fleet(vehicles, start=0),
    }


def order_delivery(rng: Random, count: int = STOPS, travel: MakeTravel = plane) -> Json:
    jobs = stops(count, rng, serviceTime=(0, 5))
    orders = max(4, count // 10)
    return {
        "travel": travel(count, rng),
        "orders": [
            {"id": f"o{i}", "weight": rng.randint(1, 10), "jobs": jobs[i::orders]}
            for i in range(orders)
        ],
    }


def job_times(rng: Random, count: int = TABLE_STOPS) -> Json:
    durations = range(2 * count, 4 * count)
    return {
        "travel": plane(count, rng),
        "sites": stops(count, rng),
        "jobs": [
            {"id": f"j{index}", "durations": rng.choices(durations, k=count)}
            for index in range(count)
        ],
    }


def soft_windows(rng: Random, count: int = STOPS, vehicles: int = 1) -> Json:
    places = stops(count, rng, serviceTime=(5, 15), delivery=(1, 9))
    return {
        "travel": plane(count, rng),
        "stops": with_windows(places, 60 * count / vehicles, rng),
        "vehicles": fleet(vehicles, capacity=10 * count / vehicles),
    }


def inspection(
    rng: Random,
    count: int = STOPS,
    inspectors: int = 200,
    periods: int = 5,
    homes: bool = False,
) -> Json:
    # With fractions no plan fills the limits exactly, so no quick proof ends the solve.
    sites = [
        site | {"workload": rng.uniform(200, 300)}
        for site in stops(count, rng, serviceTime=(20, 60))
    ]
    team = fleet(inspectors, workloadLimit=min(1000 * periods, 10 * count))
    if homes:
        sites = with_windows(sites, DAY * periods, rng)
        team = [member | {"home": home} for home, member in enumerate(team)]
    return {
        "travel": plane(count, rng),
        "periods": [
            {"start": DAY * day, "end": DAY * day + SHIFT} for day in range(periods)
        ],
        "sites": sites,
        "inspectors": team,
    }


def periodic(
    rng: Random, count: int = STOPS, days: int = 5, vehicles: int = 200
) -> Json:
    return {
        "travel": plane(count, rng),
        "days": days,
        "customers": stops(
            count, rng, demand=(1, 20), frequency=(1, max(2, days // 4))
        ),
        "vehicles": fleet(vehicles, capacity=100, maxDurationPerDay=6000),
        "facilities": [{"id": f"f{index}", "location": index} for index in range(3)],
    }


def repairman(
    rng: Random, count: int = STOPS, travel: MakeTravel = plane, servers: int = 1
) -> Json:
    return {
        "travel": travel(count, rng),
        "customers": stops(count, rng, profit=(1, 50 * count)),
        "servers": fleet(servers, location=0),
    }


def profit_tour(
    rng: Random, count: int = STOPS, travel: MakeTravel = plane, goal: str = "front"
) -> Json:
    return {
        "travel": travel(count, rng),
        "customers": stops(count, rng, profit=(1, 100)),
        goal: 3 * count if goal == "maxCost" else {},
    }


def patrol(
    rng: Random,
    count: int = STOPS,
    travel: MakeTravel = plane,
    servers: int | None = 4,
    gaps: tuple[int, int] = (200, 2000),
) -> Json:
    goal: Json = {"servers": servers} if servers else {"fewestServers": {}}
    sites = stops(count, rng, maxGap=gaps, profit=(1, 100))
    return {"travel": travel(count, rng), "sites": sites} | goal


def placement(rng: Random, count: int = STOPS, board_speed: float = 60) -> Json:
    return {
        "armSpeed": 400,
        "feederSpeed": 100,
        "boardSpeed": board_speed,
        "headCapacity": 4,
        "components": [
            {"id": f"c{index}", "pickTime": 0.8, "placeTime": 0.8}
            | {name: rng.uniform(0, 1000) for name in ("x", "y", "feederX")}
            for index in range(count)
        ],
    }


@dataclass
class Shape:
    name: str
    make: Callable[[Random], Json]
    methods: tuple[str, ...] = ()  # By default, all.
    time_factor: float = 1  # For work that starts only late in a solve.


def long_ids(make: Callable[[Random], Json]) -> Shape:
    def lengthen(item: Json) -> Json:
        if "id" in item:
            item["id"] = item["id"].rjust(LONG_ID, "-")
        for value in item.values():
            if isinstance(value, list) and isinstance(value[0], dict):
                for part in value:
                    lengthen(part)
        return item

    return Shape("long-ids", lambda rng: lengthen(make(rng)), WITH_A_PLAN)


# A problem's first shape is offered to every method. An exact method refuses most
# of those, so it also gets a shape that it accepts within the limits.
SHAPES = {
    "dispatch": [
        Shape("day", dispatch),
        Shape("overbooked", partial(dispatch, vehicles=100), WITH_A_PLAN),
        Shape("loads", partial(deliveries, vehicles=1000, capacity=[100]), WITH_A_PLAN),
        Shape("one-route", partial(deliveries, vehicles=1), WITH_A_PLAN),
        Shape(
            "reloads",
            partial(
                deliveries,
                vehicles=10,
                capacity=[100],
                reloads=[{"id": "depot", "location": 0}],
            ),
            WITH_A_PLAN,
        ),
        Shape(
            "breaks",
            partial(
                deliveries,
                vehicles=10,
                breaks=[
                    {
                        "id": f"break{day}",
                        "duration": SHIFT,
                        "windows": [{"start": DAY * day, "end": DAY * day + SHIFT}],
                    }
                    for day in range(32)
                ],
                costs={"perDuration": 1},
            ),
            WITH_A_PLAN,
        ),
        Shape("shipments", partial(shipments, vehicles=4), WITH_A_PLAN),
        long_ids(dispatch),
    ],
    "order-delivery": [
        Shape("plane", order_delivery),
        long_ids(order_delivery),
        Shape("21", partial(order_delivery, count=21), ("dynamic-program",)),
        Shape("40", partial(order_delivery, count=40), ("binary-program",)),
        Shape(
            "matrix",
            partial(order_delivery, count=TABLE_STOPS, travel=by_destination),
            ("wspt",),
        ),
    ],
    "job-times": [
        Shape("plane", job_times),
        long_ids(job_times),
        Shape("20", partial(job_times, count=20), ("branch-and-bound",)),
        Shape("50", partial(job_times, count=50), ("mip",)),
    ],
    "soft-windows": [
        Shape("plane", soft_windows),
        Shape("fleet", partial(soft_windows, vehicles=200), WITH_A_PLAN),
        long_ids(soft_windows),
        Shape("11", partial(soft_windows, count=11), ("enumeration",)),
    ],
    "inspection": [
        Shape("plane", inspection),
        Shape("homes", partial(inspection, homes=True)),
        Shape("periods", partial(inspection, inspectors=20, periods=365)),
        Shape(
            "decades",
            partial(inspection, count=50, inspectors=2, periods=10_000),
            ("auto",),
            time_factor=4,
        ),
        long_ids(inspection),
        Shape("16", partial(inspection, count=16, inspectors=3), ("dynamic-program",)),
    ],
    "periodic": [
        Shape("week", periodic),
        Shape("month", partial(periodic, days=28)),
        Shape("year", partial(periodic, count=1000, days=364, vehicles=40)),
        long_ids(periodic),
    ],
    "repairman": [
        Shape("plane", repairman),
        Shape("fleet", partial(repairman, servers=200), WITH_A_PLAN),
        long_ids(repairman),
        Shape("line", partial(repairman, travel=line), ("auto", "line")),
        Shape("line-700", partial(repairman, count=700, travel=line), ("line",)),
        Shape("double-star", partial(repairman, travel=double_star), ("auto",)),
        Shape(
            "double-star-500",
            partial(repairman, count=500, travel=double_star),
            ("double-star",),
        ),
        Shape("16", partial(repairman, count=16), ("dynamic-program",)),
    ],
    "profit-tour": [
        Shape("plane", partial(profit_tour, goal="maxCost")),
        Shape("front", profit_tour, WITH_A_PLAN),
        long_ids(partial(profit_tour, count=700, travel=ray)),
        Shape("line", partial(profit_tour, travel=line), ("auto", "fptas")),
        Shape("tree", partial(profit_tour, travel=tree), ("auto",)),
        Shape("line-5000", partial(profit_tour, count=5000, travel=line), ("line",)),
        Shape(
            "tree-700", partial(profit_tour, count=700, travel=tree), ("tree", "fptas")
        ),
        Shape(
            "supported",
            partial(profit_tour, travel=tree, goal="supportedFront"),
            ("tree",),
        ),
        Shape(
            "convex",
            partial(profit_tour, count=150, travel=convex),
            ("auto", "kalmanson"),
        ),
        Shape("20", partial(profit_tour, count=20), ("dynamic-program",)),
    ],
    "patrol": [
        Shape("plane", patrol),
        Shape("fewest", partial(patrol, servers=None), WITH_A_PLAN),
        long_ids(patrol),
        Shape("line", partial(patrol, travel=line, servers=1), ("line",)),
        Shape("line-fleet", partial(patrol, travel=line), ("auto", "line")),
        Shape("line-200", partial(patrol, count=200, travel=line), ("line",)),
        Shape(
            "tree",
            partial(patrol, travel=tree, servers=1, gaps=(STOPS, STOPS)),
            ("auto", "tree"),
        ),
        Shape("12", partial(patrol, count=12, servers=2, gaps=(20, 90)), ("states",)),
    ],
    "placement": [
        Shape("moving-board", placement),
        Shape("still-board", partial(placement, board_speed=0)),
        long_ids(placement),
    ],
}


def naive_plan(problem: Json) -> Json:
    """Deals the stops out in their order, by id alone.

    Such a plan leaves the most work to the server: it has to find the best times,
    nights or jobs, and a warm start has to repair what is broken.
    """

    def listed(*fields: str) -> list[Json]:
        found = (problem.get(field) for field in fields)
        return next((value for value in found if isinstance(value, list)), [])

    places = [
        *listed("stops", "sites", "customers", "components"),
        *(job for order in listed("orders") for job in order["jobs"]),
        *(task[end] for end in ("pickup", "delivery") for task in listed("shipments")),
    ]
    visits = [{"id": place["id"]} for place in places]
    if "components" in problem:
        return {"steps": visits}
    vehicles = listed("vehicles", "inspectors", "servers") or [{"id": ""}]
    routes = [
        {"vehicle": vehicle["id"], "day": day}
        for vehicle in vehicles
        for day in range(problem.get("days", 1))
    ][: len(visits)]
    return {
        "routes": [
            route | {"visits": visits[index :: len(routes)]}
            for index, route in enumerate(routes)
        ]
    }
