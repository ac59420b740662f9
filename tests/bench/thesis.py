"""Benchmark sets for the repairman, the profit tour and the patrol."""

import math
import random
import string
from statistics import mean

from bench import harness
from bench.harness import Answer, Json
from bench.suite import Instance, Settings, Suite, compare

FOLDER = harness.SHARED / "benchmarks"


def repairman_plane(settings: Settings) -> None:
    paths = [
        FOLDER / "trpp" / f"{n}.{k}.txt"
        for n in (10, 20, 50, 100, 200)
        for k in range(1, 6)
    ]
    gaps = []
    for path in settings.choose(paths, lambda path: path.stem):
        request = harness.convert("repairman", [path])
        quick = settings.solve("repairman", request)
        long = (
            quick
            if quick.optimal
            else settings.solve(
                "repairman", request, "--time-limit", f"{30 * settings.time}s"
            )
        )
        gaps.append(100 * (1 - quick.objective / long.objective))
        print(
            f"{path.stem:10}{long.objective:14.12g}{quick.objective:14.12g}{gaps[-1]:9.3f}",
            flush=True,
        )
    print(
        f"{len(gaps)} instances: mean gap {mean(gaps):.3f}%, at most {max(gaps):.3f}%"
    )


def orienteering(settings: Settings, most_nodes: float = math.inf) -> None:
    """The references count the depot's own score, and the objective does not."""
    instances = []
    for row in harness.references("oplib"):
        path = FOLDER / "oplib" / f"{row['instance']}.oplib"
        own = float(path.read_text().split("NODE_SCORE_SECTION")[1].split()[1])
        # TSPLIB's names end in the number of nodes.
        name = row["instance"].split("-")[0]
        if int(name.lstrip(string.ascii_letters)) <= most_nodes:
            instances.append(Instance(name, [path], float(row["best_known"]) - own))
    compare("profit-tour", instances, settings, maximise=True)


def stops(count: int, rng: random.Random, **ranges: tuple[int, int]) -> list[Json]:
    return [
        {"id": f"c{index}", "location": index}
        | {field: rng.randint(*bounds) for field, bounds in ranges.items()}
        for index in range(1, count + 1)
    ]


def line(count: int, rng: random.Random) -> Json:
    return {
        "line": {"positions": [0] + [rng.uniform(-1000, 1000) for _ in range(count)]}
    }


def tree(count: int, rng: random.Random) -> Json:
    parents = [-1] + [rng.randrange(vertex + 1) for vertex in range(count)]
    return {
        "tree": {
            "parents": parents,
            "lengths": [0] + [rng.randint(1, 100) for _ in range(count)],
        }
    }


def report(title: str, answer: Answer) -> None:
    points = len(answer.response.get("front", []))
    print(
        f"{title}: {answer.summary['status']} by {answer.summary['algorithm']}"
        f" in {answer.summary['elapsed']}"
        f" ({answer.wall:.2f} s with the process) and {answer.megabytes:.0f} MB"
        + f", {points} points"
        * bool(points),
        *answer.summary.get("warnings", []),
    )


def exact(settings: Settings) -> None:
    rng = random.Random(settings.seed)

    def run(title: str, problem: str, **fields: object) -> None:
        report(title, settings.solve(problem, {"problem": fields}))

    run(
        "repairman, line of 500",
        "repairman",
        travel=line(500, rng),
        customers=stops(500, rng, profit=(1, 4000)),
        servers=[{"id": "r", "location": 0}],
    )
    brief = {"omitPlans": True}
    for count, goal, value in (
        (1000, "front", brief),
        (1000, "front", {}),
        (100_000, "supportedFront", brief),
    ):
        run(
            f"{goal} {value}, tree of {count}",
            "profit-tour",
            travel=tree(count, rng),
            customers=stops(count, rng, profit=(1, 100)),
            **{goal: value},
        )
    goals: list[tuple[int, Json]] = [
        (10_000, {"servers": 1}),
        (100, {"fewestServers": {}}),
        (40, {"servers": 4}),
    ]
    for count, fleet in goals:
        run(
            f"patrol {fleet}, line of {count}",
            "patrol",
            travel=line(count, rng),
            sites=stops(count, rng, maxGap=(10, 4000), profit=(1, 100)),
            **fleet,
        )


SUITES = {
    "repairman": Suite(
        "up to 200 customers, against 30 x the time", 2, repairman_plane
    ),
    "orienteering": Suite("64 of OPLib", 10, orienteering),
    "lines-and-trees": Suite("the exact methods' time and memory", 10, exact),
}
