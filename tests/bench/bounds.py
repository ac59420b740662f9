"""Benchmark sets for the gap that a solve reports between its plan and its bound."""

import contextlib
import re
from collections import defaultdict
from dataclasses import replace
from functools import partial
from pathlib import Path

from bench import (
    dispatch,
    harness,
    inspection,
    job_times,
    order_delivery,
    periodic,
    soft_windows,
    thesis,
)
from bench.harness import Answer, Json
from bench.suite import (
    BOUND_HEADING,
    Instance,
    NoInstanceError,
    Settings,
    Suite,
    bound_column,
    compare,
    describe_bounds,
)

FOLDER = harness.SHARED / "benchmarks"

# The sets that know a plan for each instance, and so can refute a bound.
SETS_WITH_REFERENCES = {
    dispatch: [
        *dispatch.LEAST_COST,
        *dispatch.FEWEST_VEHICLES,
        "xxl",
        "dispatch-cases",
    ],
    periodic: ["periodic", "periodic-facilities", "capacitated"],
    inspection: ["inspection", "team-orienteering"],
    order_delivery: ["latency-small", "latency-medium", "latency-large"],
    job_times: ["jobs-tsplib", "jobs-small", "jobs-medium"],
    soft_windows: ["tardiness"],
    thesis: ["orienteering"],
}


def against_all_references(settings: Settings) -> None:
    """Asks for a gap of 0, which gives the bounds more of the time."""
    for module, names in SETS_WITH_REFERENCES.items():
        for name in names:
            print(f"\n{name}")
            with contextlib.suppress(NoInstanceError):
                module.SUITES[name].run(replace(settings, gap=0))
    print("\nno reference refutes a bound")


def up_to(
    most: int, problem: str, folder: str, suffix: str, settings: Settings
) -> None:
    """The instances of a folder that have at most `most` stops."""
    instances = []
    for row in harness.references(folder):
        path = FOLDER / folder / f"{row['instance']}.{suffix}"
        stated = harness.convert(problem, [path])["problem"]
        if len(stated.get("stops") or stated["customers"]) <= most:
            instances.append(
                Instance(row["instance"], [path], float(row["best_known"]))
            )
    compare(problem, instances, settings, maximise=False)


def first_customers(path: Path, count: int) -> Json:
    request = harness.convert("dispatch", [path])
    del request["problem"]["stops"][count:]
    return request


def solomon(customers: int, settings: Settings) -> None:
    """The 1-series has short routes, and the 2-series long ones."""
    paths = sorted((FOLDER / "solomon").glob("*[12][0-9][0-9].txt"))
    by_series: dict[str, list[Answer]] = defaultdict(list)
    print(f"{'instance':12}{'objective':>12}{BOUND_HEADING}{'ended at':>10}")
    for path in settings.choose(paths, lambda path: path.stem):
        answer = settings.solve("dispatch", first_customers(path, customers))
        by_series[re.sub(r"\D", "", path.stem)[0]].append(answer)
        print(
            f"{path.stem:12}{answer.objective:12.2f}{bound_column(answer)}"
            f"{harness.seconds(answer.summary['elapsed']):9.2f}s"
            + "  optimal"
            * answer.optimal,
            flush=True,
        )
    for series, answers in by_series.items():
        print(
            f"{series}-series, {len(answers)} instances: {describe_bounds(answers)},"
            f" proved optimal on {sum(answer.optimal for answer in answers)}"
        )


SUITES = {
    "bounds": Suite("every bound against every reference", 0.5, against_all_references),
    "bounds-cvrp": Suite(
        "reported gaps, up to 260 stops",
        10,
        partial(up_to, 260, "dispatch", "cvrp", "vrp"),
    ),
    "bounds-periodic": Suite(
        "Cordeau's, up to 100 customers",
        10,
        partial(up_to, 100, "periodic", "pvrp", "txt"),
    ),
    "bounds-orienteering": Suite(
        "OPLib, up to 200 nodes", 10, partial(thesis.orienteering, most_nodes=200)
    ),
    "bounds-solomon": Suite("Solomon's 56, as dispatch", 10, partial(solomon, 100)),
    "proofs-solomon": Suite("their first 25 customers", 1, partial(solomon, 25)),
}
