"""Benchmark sets for order delivery."""

import json
import random
import re
import signal
import subprocess
import time
from functools import partial
from statistics import mean

from bench import harness
from bench.harness import Json
from bench.servers import Server
from bench.suite import Instance, Settings, Suite, compare, print_response_times

PROBLEM = "order-delivery"


def latency(fewest: int, most: int, settings: Settings) -> None:
    folder = harness.SHARED / "benchmarks" / "tsplib"
    instances = [
        Instance(
            row["instance"],
            [folder / f"{row['instance']}.tsp", "--return-weight", "1"],
            float(row["best_known"]),
        )
        for row in harness.references("tsplib")
        if fewest <= int(re.sub(r"\D", "", row["instance"])) <= most
    ]
    compare(PROBLEM, instances, settings, maximise=False)


def generate(jobs: int, orders: int, seed: int, side: float = 100) -> Json:
    """The paper's generator (its section 5); no order is left without a job."""
    rng = random.Random(seed)
    members: list[list[Json]] = [[] for _ in range(orders)]
    for job in range(jobs):
        order = job if job < orders else rng.randrange(orders)
        members[order].append({"id": f"j{job}", "location": job + 1})
    plane = {axis: [rng.uniform(0, side) for _ in range(jobs + 1)] for axis in "xy"}
    return {
        "problem": {
            "travel": {"plane": {**plane, "rounding": "ROUNDING_NEAREST"}},
            "orders": [
                {"id": f"o{index}", "weight": rng.randint(1, 10), "jobs": own}
                for index, own in enumerate(members)
            ],
        }
    }


def against_ils(settings: Settings) -> None:
    ils = ("--algorithm", "ils", "--time-limit", f"{100 * settings.time}s")
    for orders in (6, 15, 25):
        ours, theirs = [], []
        for seed in range(0, 3, settings.every):
            request = generate(100, orders, seed)
            ours.append(settings.solve(PROBLEM, request).objective)
            theirs.append(settings.solve(PROBLEM, request, *ils).objective)
        print(
            f"100 jobs in {orders} orders: mean {mean(ours):.0f} against ILS's"
            f" {mean(theirs):.0f} ({100 * (mean(ours) / mean(theirs) - 1):+.2f}%)",
            flush=True,
        )


def dynamic_program(settings: Settings) -> None:
    for jobs, orders in ((20, 5), (20, 20), (24, 5), (24, 24)):
        request = generate(jobs, orders, settings.seed)
        answer = settings.solve(PROBLEM, request, "--algorithm", "dynamic-program")
        print(
            f"{jobs} jobs in {orders} orders: {answer.summary['status']} in"
            f" {answer.summary['elapsed']} ({answer.wall:.2f} s with the process)"
            f" and {answer.megabytes:.0f} MB"
        )


def time_to_free_threads(request: Json, threads: int) -> float:
    """From Ctrl-C in one client to the start of another's waiting job."""
    with Server(f"--workers={threads}") as server:
        command = [str(harness.BIN / "rondo"), "solve", PROBLEM, "-", "--json"]
        command += ["--stream", f"--server={server.address}", f"--threads={threads}"]

        def start() -> subprocess.Popen[str]:
            client = subprocess.Popen(
                [*command, "--time-limit=60s"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            )
            assert client.stdin is not None
            with client.stdin:
                json.dump(request, client.stdin)
            return client

        def wait_for(event: str, client: subprocess.Popen[str]) -> None:
            next(line for line in client.stdout or [] if f'{{"{event}"' in line)

        with start() as running:
            wait_for("incumbent", running)
            with start() as waiting:
                wait_for("queued", waiting)
                cancelled = time.monotonic()
                running.send_signal(signal.SIGINT)
                wait_for("started", waiting)
                freed = time.monotonic() - cancelled
                running.kill()
                waiting.kill()
    return freed


def scale(settings: Settings) -> None:
    for stops, orders in ((1000, 1000), (1000, 100), (10000, 10000), (10000, 1000)):
        answer = settings.solve(PROBLEM, generate(stops, orders, settings.seed, 1e4))
        print_response_times(f"{stops} stops, {orders} orders", answer, settings.time)
    request = generate(1000, 1000, settings.seed, 1e4)
    freed = time_to_free_threads(request, settings.threads)
    print(f"1000 stops: threads free {1000 * freed:.0f} ms after a cancel")


SUITES = {
    "latency-small": Suite("TSPLIB, to 107 nodes", 1, partial(latency, 0, 107)),
    "latency-medium": Suite("TSPLIB, 120 to 575", 10, partial(latency, 108, 575)),
    "latency-large": Suite("TSPLIB, above 575", 30, partial(latency, 576, 10**6)),
    "orders": Suite("against the paper's ILS with 100 x the time", 0.2, against_ils),
    "orders-exact": Suite("the dynamic program's time and memory", 60, dynamic_program),
    "orders-scale": Suite("first plan, overrun, memory and cancelling", 2, scale),
}
