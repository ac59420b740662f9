"""Benchmark sets for placement."""

import random
from itertools import product
from statistics import mean

from bench.harness import Json
from bench.suite import Settings, Suite

PROBLEM = "placement"
# The thesis gives only the ratios of the speeds.
RACK_SPEED = 1000
RATIOS = (0.25, 0.5, 1, 2, 4)


def generate(count: int, kinds: int, seed: int, **machine: object) -> Json:
    """The design of the thesis's table 6.1."""
    rng = random.Random(f"{count} {kinds} {seed}")
    feeders = [rng.uniform(0, 3000) for _ in range(kinds)]
    components = [
        {
            "id": f"c{index}",
            "x": rng.uniform(0, 1000),
            "y": rng.uniform(0, 500),
            "feederX": rng.choice(feeders),
            "pickTime": 0.8,
            "placeTime": 0.8,
        }
        for index in range(count)
    ]
    return {"problem": {"components": components, **machine}}


def tables(settings: Settings) -> None:
    def excess(request: Json) -> float:
        greedy = settings.solve(PROBLEM, request, "--algorithm", "greedy").objective
        return 100 * (greedy / settings.solve(PROBLEM, request).objective - 1)

    for table, (metric, head) in enumerate(
        product(("CHEBYSHEV", "MANHATTAN"), (1, 4)), 2
    ):
        print(
            f"table 6.{table}: {metric.title()}, a head of {head};"
            " % by which GREEDY is slower"
        )
        print("   n   m" + "".join(f"{ratio:8}" for ratio in RATIOS))
        for kinds, count in product((10, 20), (40, 80, 160)):
            row = [
                mean(
                    excess(
                        generate(
                            count,
                            kinds,
                            seed,
                            feederSpeed=RACK_SPEED,
                            armSpeed=RACK_SPEED / ratio,
                            metric=f"METRIC_{metric}",
                            headCapacity=head,
                        )
                    )
                    for seed in range(0, 10, settings.every)
                )
                for ratio in RATIOS
            ]
            print(
                f"{count:4}{kinds:4}" + "".join(f"{value:8.2f}" for value in row),
                flush=True,
            )


def scale(settings: Settings) -> None:
    for count, board, metric in product(
        (160, 2000), (0, 100), ("CHEBYSHEV", "MANHATTAN")
    ):
        request = generate(
            count,
            20,
            settings.seed,
            armSpeed=400,
            feederSpeed=200,
            boardSpeed=board,
            metric=f"METRIC_{metric}",
        )
        summary = settings.solve(PROBLEM, request).summary
        print(
            f"{count} components, board speed {board}, {metric.title()}:"
            f" {summary['status']} in {summary['elapsed']}"
        )


SUITES = {
    "placement": Suite("the thesis's tables 6.2 to 6.5", 10, tables),
    "placement-scale": Suite("160 and 2,000 components", 30, scale),
}
