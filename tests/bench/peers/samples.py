"""The instances of the comparison."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from bench import harness, soft_windows
from bench.harness import Json

FOLDER = harness.SHARED / "benchmarks"
EVERY_PEER = ("OR-Tools", "PyVRP", "VROOM")


@dataclass
class Sample:
    title: str
    problem: str
    peers: tuple[str, ...]
    names: str
    request: Callable[[str], Json]
    maximise: bool = False
    # By name. Gaps are to this, or to a better plan from any run.
    best_known: dict[str, float] = field(default_factory=dict)


def read(problem: str, pattern: str, name: str, *flags: str) -> Json:
    return harness.convert(problem, [FOLDER / pattern.format(name), *flags])


def latency(name: str) -> Json:
    return read("order-delivery", "tsplib/{}.tsp", name, "--return-weight=1")


def idling(name: str) -> Json:
    """In whole numbers, so that a peer's timing is exact too."""
    request = soft_windows.generate(int(name.split("-")[0]), seed=0)
    request["problem"]["travel"]["plane"]["rounding"] = "ROUNDING_NEAREST"
    for stop in request["problem"]["stops"]:
        stop["window"] = {end: round(time) for end, time in stop["window"].items()}
    return request


def team(name: str) -> Json:
    stem, inspectors = name.split("-")
    return read("inspection", "toptw/{}.txt", stem, f"--inspectors={inspectors}")


def with_windows(name: str) -> Json:
    """Distances are cut to one decimal, as in the DIMACS challenge."""
    request = read("periodic", "solomon/{}.txt", name)
    request["problem"]["travel"]["plane"] |= {
        "rounding": "ROUNDING_DOWN",
        "decimals": 1,
    }
    return request


def best_known(folder: str) -> dict[str, float]:
    return {
        "-".join(filter(None, (row["instance"], row.get("inspectors")))): float(
            row["best_known"]
        )
        for row in harness.references(folder)
    }


def samples() -> list[Sample]:
    return [
        Sample(
            "minimum latency",
            "order-delivery",
            ("OR-Tools",),
            "berlin52 st70 kroA100 lin105 ch150 d198 pr299 pcb442",
            latency,
            best_known=best_known("tsplib"),
        ),
        Sample(
            "soft windows, no idling",
            "soft-windows",
            ("OR-Tools",),
            "wt_sds_1 wt_sds_41 wt_sds_61 wt_sds_81 wt_sds_101",
            partial(read, "soft-windows", "wtsds/{}.instance"),
            best_known=best_known("wtsds"),
        ),
        Sample(
            "soft windows, idling",
            "soft-windows",
            ("OR-Tools",),
            "25-stops 50-stops 100-stops 200-stops",
            idling,
        ),
        Sample(
            "team orienteering",
            "inspection",
            EVERY_PEER,
            "c105-4 r108-3 rc204-2 pr05-2 pr18-4",
            team,
            maximise=True,
            best_known=best_known("toptw"),
        ),
        Sample(
            "orienteering",
            "profit-tour",
            EVERY_PEER,
            "kroA100 d198 lin318 rat575 pr1002",
            partial(read, "profit-tour", "oplib/{}-gen2-50.oplib"),
            maximise=True,
        ),
        Sample(
            "capacitated",
            "periodic",
            EVERY_PEER,
            "X-n101-k25 X-n200-k36 X-n401-k29 X-n1001-k43",
            partial(read, "periodic", "cvrp/{}.vrp"),
            best_known=best_known("cvrp"),
        ),
        Sample(
            "capacitated, windows",
            "periodic",
            EVERY_PEER,
            "r108 rc105 r207 rc203 r1_10_1 rc2_10_1",
            with_windows,
        ),
    ]
