"""Benchmark sets for periodic collection."""

import json
from functools import partial

from bench import harness
from bench.suite import (
    TOLERANCE,
    Instance,
    Result,
    Settings,
    Suite,
    compare,
    print_response_times,
)

PROBLEM = "periodic"
FOLDER = harness.SHARED / "benchmarks"
# The most visits a day that the thesis allows CL and MR for its 262 customers.
THESIS_CAP = 75


def published(folder: str, suffix: str, settings: Settings) -> list[Result]:
    instances = [
        Instance(
            row["instance"],
            [FOLDER / folder / f"{row['instance']}.{suffix}"],
            float(row["best_known"]),
        )
        for row in harness.references(folder)
    ]
    return compare(PROBLEM, instances, settings, maximise=False)


def facilities(settings: Settings) -> None:
    proven = {r["instance"] for r in harness.references("pvrpif") if r["proven"] == "1"}
    results = [
        r for r in published("pvrpif", "geojson", settings) if r.instance.name in proven
    ]
    reached = sum(result.shortfall <= TOLERANCE for result in results)
    print(f"proven optimum reached on {reached} of {len(results)}")


def city(settings: Settings) -> None:
    request = harness.convert(PROBLEM, [FOLDER / "pvrpif" / "caseStudy.geojson"])
    print_response_times("caseStudy", settings.solve(PROBLEM, request), settings.time)


def against_thesis(settings: Settings) -> None:
    request = json.loads((harness.ROOT / "examples" / "periodic.json").read_text())
    request["problem"]["visitsPerDayCap"] = THESIS_CAP
    ours = settings.solve(PROBLEM, request).objective
    for name in ("es", "cl", "mr"):
        theirs = settings.solve(PROBLEM, request, "--algorithm", name).objective
        print(
            f"{ours:.0f} against {name}'s {theirs:.0f}"
            f" ({100 * (ours / theirs - 1):+.1f}%)"
        )


SUITES = {
    "periodic": Suite("Cordeau's 42 instances", 30, partial(published, "pvrp", "txt")),
    "periodic-facilities": Suite("56 with unloading stops", 5, facilities),
    "capacitated": Suite("19 of one day", 60, partial(published, "cvrp", "vrp")),
    "periodic-city": Suite("466 real customers", 2, city),
    "periodic-thesis": Suite("the example, against ES, CL and MR", 10, against_thesis),
}
