"""Benchmark sets for what all problems share: units, threads and size."""

import copy
import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from statistics import mean

from bench import harness, order_delivery, soft_windows, thesis
from bench.harness import Json
from bench.suite import Settings, Suite

FOLDER = harness.SHARED / "benchmarks"
MAXIMISED = {"inspection", "profit-tour", "repairman"}
# One instance of each search that is not solved at once.
SAMPLE = (
    ("order-delivery", "tsplib/rat575.tsp", "--return-weight=1"),
    ("soft-windows", "wtsds/wt_sds_51.instance"),
    ("inspection", "solomon/rc104.txt", "--inspectors=7", "--periods=3"),
    ("periodic", "solomon/rc1_10_1.txt"),
    ("profit-tour", "oplib/rat575-gen2-50.oplib"),
    ("repairman", "trpp/200.1.txt"),
)
TIMES = {"start", "end", "serviceTime", "latestReturn"}
LENGTHS = {"x", "y", "times", "maxCost"}
TIMESTAMP = 1.8e9


def sample(settings: Settings) -> Iterator[tuple[str, Json]]:
    for problem, path, *flags in settings.choose(SAMPLE, lambda row: row[0]):
        yield problem, harness.convert(problem, [FOLDER / path, *flags])


def rewrite(item: Json, keys: set[str], change: Callable[[float], float]) -> None:
    for key, value in item.items():
        values = value if isinstance(value, list) else [value]
        if key in keys:
            changed = [change(number) for number in values]
            item[key] = changed if isinstance(value, list) else changed[0]
        for part in values:
            if isinstance(part, dict):
                rewrite(part, keys, change)


def scaled(problem: str, request: Json) -> tuple[Json, float]:
    """With times a thousand times as long, and the same for the objective."""
    request = copy.deepcopy(request)
    profits = {"profit"} if problem == "repairman" else set()
    rewrite(request, TIMES | LENGTHS | profits, lambda value: 1000 * value)
    return request, 1 if problem in ("inspection", "profit-tour") else 1000


def shifted(problem: str, request: Json) -> Json | None:
    """With timestamps, and the same objective; None if it has no clock."""
    request = copy.deepcopy(request)
    own = request["problem"]
    if problem == "soft-windows":
        matrix = own["travel"]["matrix"]
        for to in range(1, matrix["size"]):
            matrix["times"][to] += TIMESTAMP
    elif problem in ("inspection", "periodic"):
        travel = harness.referee().Travel(own["travel"])
        for period in own.get("periods", []):
            period.setdefault("start", 0)
        for stop in own.get("sites") or own["customers"]:
            opens = stop["window"].get("start", 0)
            stop["window"]["start"] = max(opens, travel.time(0, stop["location"]))
    else:
        return None
    rewrite(own, TIMES - {"serviceTime"}, lambda value: TIMESTAMP + value)
    return request


def average(problem: str, request: Json, settings: Settings) -> float:
    return mean(
        replace(settings, seed=settings.seed + seed).solve(problem, request).objective
        for seed in range(3)
    )


def worse(problem: str, objective: float, reference: float) -> str:
    sign = -1 if problem in MAXIMISED else 1
    return f"{100 * sign * (objective / reference - 1):+.2f}%"


def units(settings: Settings) -> None:
    print("worse than the original by, over three seeds:")
    for problem, request in sample(settings):
        # Rounded legs would not grow with the rest.
        request["problem"]["travel"].get("plane", {}).pop("rounding", None)
        plain = average(problem, request, settings)
        longer, factor = scaled(problem, request)
        line = worse(problem, average(problem, longer, settings) / factor, plain)
        if later := shifted(problem, request):
            gap = worse(problem, average(problem, later, settings), plain)
            line += f", with timestamps {gap}"
        print(f"{problem}: x 1000 {line}", flush=True)


def threads(settings: Settings) -> None:
    print("2 threads in 60% of the time are worse than 1 thread by:")
    for problem, request in sample(settings):
        one = replace(settings, threads=1).solve(problem, request)
        two = replace(settings, threads=2, time=0.6 * settings.time)
        gap = worse(problem, two.solve(problem, request).objective, one.objective)
        print(f"{problem}: {gap}", flush=True)


def generated(count: int, seed: int) -> dict[str, Json]:
    """A problem of each kind. Job times, whose table is square, has a tenth."""
    rng = random.Random(seed)

    def plane(stops: int) -> Json:
        side = 10 * stops**0.5
        return {
            "plane": {a: [rng.uniform(0, side) for _ in range(stops + 1)] for a in "xy"}
        }

    def fleet(prefix: str, stops_each: int, **fields: float) -> list[Json]:
        return [{"id": f"{prefix}{i}", **fields} for i in range(count // stops_each)]

    crews = count // 10
    durations = [[rng.randint(2500, 4000) for _ in range(crews)] for _ in range(crews)]
    problems: dict[str, Json] = {
        "order-delivery": order_delivery.generate(count, count // 10, seed, 1e4)[
            "problem"
        ],
        "job-times": {
            "travel": plane(crews),
            "sites": thesis.stops(crews, rng),
            "jobs": [
                {"id": f"j{i}", "durations": row} for i, row in enumerate(durations)
            ],
        },
        "soft-windows": soft_windows.generate(count, seed)["problem"],
        "inspection": {
            "travel": plane(count),
            "periods": [
                {"start": 1440 * day, "end": 1440 * day + 480} for day in range(3)
            ],
            "sites": thesis.stops(count, rng, workload=(1, 30), serviceTime=(20, 60)),
            "inspectors": fleet("i", 50),
        },
        "periodic": {
            "travel": plane(count),
            "days": 5,
            "customers": thesis.stops(count, rng, demand=(1, 20), frequency=(1, 2)),
            "vehicles": fleet("v", 50, capacity=200),
        },
        "repairman": {
            "travel": plane(count),
            "customers": thesis.stops(count, rng, profit=(1, 5 * count)),
            "servers": [{"id": "r", "location": 0}],
        },
        "profit-tour": {
            "travel": plane(count),
            "customers": thesis.stops(count, rng, profit=(1, 100)),
            "maxCost": 3 * count,
        },
        "patrol": {
            "travel": plane(count),
            "sites": thesis.stops(count, rng, maxGap=(200, 2000), profit=(1, 100)),
            "servers": 4,
        },
    }
    return {name: {"problem": problem} for name, problem in problems.items()}


def growth(settings: Settings) -> None:
    sizes = {count: generated(count, settings.seed) for count in (1000, 10_000)}
    for problem in settings.choose(sizes[1000], str):
        cells = []
        for count, requests in sizes.items():
            answer = settings.solve(problem, requests[problem])
            overrun = harness.seconds(answer.summary["elapsed"]) - settings.time
            cells.append(
                f"{count} stops {answer.megabytes:.0f} MB, {1000 * overrun:+.0f} ms,"
                f" first plan {answer.first_plan or 0:.2f} s,"
                f" {answer.summary['status']}"
            )
        print(f"{problem}:", "; ".join(cells), flush=True)


SUITES = {
    "units": Suite("times x 1,000, and as timestamps", 1, units),
    "threads": Suite("2 threads against 1 with more time", 10, threads),
    "growth": Suite("memory and overrun at 1,000 and 10,000 stops", 2, growth),
}
