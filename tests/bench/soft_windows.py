"""Benchmark sets for soft windows."""

import random
from statistics import mean

from bench import harness
from bench.harness import Json
from bench.suite import Instance, Settings, Suite, compare, print_response_times

PROBLEM = "soft-windows"


def tardiness(settings: Settings) -> None:
    folder = harness.SHARED / "benchmarks" / "wtsds"
    instances = [
        Instance(
            row["instance"],
            [folder / f"{row['instance']}.instance"],
            float(row["best_known"]),
        )
        for row in harness.references("wtsds")
    ]
    results = compare(PROBLEM, instances, settings, maximise=False)
    excess = sum(r.shortfall for r in results)
    print(f"sum {100 * excess / sum(r.instance.reference for r in results):+.4f}%")


def generate(stops: int, seed: int) -> Json:
    """Windows of up to 60, spread over 60 for each stop; legs average 52."""
    rng = random.Random(seed)
    plane = {axis: [rng.uniform(0, 100) for _ in range(stops + 1)] for axis in "xy"}
    opens = [rng.uniform(0, 60 * stops) for _ in range(stops)]
    return {
        "problem": {
            "travel": {"plane": plane},
            "stops": [
                {
                    "id": f"s{index}",
                    "location": index + 1,
                    "serviceTime": rng.randint(5, 15),
                    "window": {"start": start, "end": start + rng.uniform(0, 60)},
                    "earlinessWeight": rng.randint(1, 5),
                    "tardinessWeight": rng.randint(1, 10),
                }
                for index, start in enumerate(opens)
            ],
        }
    }


def against_asap(settings: Settings) -> None:
    asap = ("--algorithm", "asap-then-time", "--time-limit", f"{10 * settings.time}s")
    ours, theirs = [], []
    for seed in range(0, 2, settings.every):
        request = generate(200, seed)
        ours.append(settings.solve(PROBLEM, request).objective)
        theirs.append(settings.solve(PROBLEM, request, *asap).objective)
    print(f"200 stops: mean {mean(ours):.0f} against way (A)'s {mean(theirs):.0f}")


def scale(settings: Settings) -> None:
    for stops in (1000, 10000):
        answer = settings.solve(PROBLEM, generate(stops, settings.seed))
        print_response_times(f"{stops} stops", answer, settings.time)
    # With no time to search, the first plan is one sequence, sorted and timed.
    answer = settings.solve(
        PROBLEM, generate(100_000, settings.seed), "--time-limit", "1us"
    )
    print(f"100000 stops: sorted, timed and checked in {answer.time_to_best:.3f} s")


SUITES = {
    "tardiness": Suite("Cicirello's 120 instances", 10, tardiness),
    "idling": Suite("against way (A) with 10 x the time", 5, against_asap),
    "soft-windows-scale": Suite("first plan, memory and timing", 2, scale),
}
