"""Benchmark sets for job times."""

import random
import re
from functools import partial
from pathlib import Path
from statistics import mean

from bench import harness
from bench.suite import Instance, Settings, Suite, compare, print_response_times

PROBLEM = "job-times"
SAME = 0.001  # A gap, in %, that comes from rounding a published value.


def tables(name: str) -> list[str | Path]:
    folder = harness.SHARED / "benchmarks" / "tspj"
    if name.startswith("TSPJ"):
        kinds = ("cost_table_by_coordinates", "tasktime_table")
        return [folder / f"{name}_{kind}.csv" for kind in kinds]
    return [folder / f"{kind}_{name}.csv" for kind in ("TT", "JT")]


def instances(pattern: str, column: str) -> list[Instance]:
    return [
        Instance(row["instance"], tables(row["instance"]), float(row[column]))
        for row in harness.references("tspj")
        if re.search(pattern, row["instance"])
    ]


def published(pattern: str, settings: Settings) -> None:
    compare(PROBLEM, instances(pattern, "best_known"), settings, maximise=False)


def procedures(settings: Settings) -> None:
    for number in (1, 2, 3, 4):
        settings.algorithm = f"procedure-{number}"
        known = instances("", f"procedure_{number}")
        results = compare(PROBLEM, known, settings, maximise=False)
        gaps = [result.gap for result in results]
        print(
            f"procedure {number}: as published on {sum(abs(g) <= SAME for g in gaps)},"
            f" better on {sum(g < -SAME for g in gaps)},"
            f" worse on {sum(g > SAME for g in gaps)};"
            f" gaps from {min(gaps):.2f}% to {max(gaps):.2f}%, mean {mean(gaps):.2f}%"
        )


def scale(settings: Settings) -> None:
    rng, sites = random.Random(settings.seed), range(1200)
    plane = {axis: [rng.uniform(0, 200) for _ in range(1201)] for axis in "xy"}
    problem = {
        "travel": {"plane": plane},
        "sites": [{"id": f"s{site}", "location": site + 1} for site in sites],
        "jobs": [
            {"id": f"j{job}", "durations": [rng.randint(2500, 4000) for _ in sites]}
            for job in sites
        ],
    }
    answer = settings.solve(PROBLEM, {"problem": problem})
    print_response_times("1200 sites", answer, settings.time)


SUITES = {
    "jobs-tsplib": Suite("10 made from TSPLIB", 5, partial(published, "^[a-z]")),
    "jobs-small": Suite("50 of about 45 sites", 2, partial(published, "S$")),
    "jobs-medium": Suite("6 of about 450 sites", 30, partial(published, "M$")),
    "jobs-procedures": Suite("against their published figures", 60, procedures),
    "jobs-scale": Suite("first plan and memory at 1,200 sites", 2, scale),
}
