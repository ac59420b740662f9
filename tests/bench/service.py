"""Benchmark sets for the server under load."""

import json
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from bench import harness
from bench.harness import Json
from bench.order_delivery import generate
from bench.servers import Server, balancer, wait_until
from bench.suite import Settings, Suite


def send(address: str, request: Json, callers: int, calls: int, *flags: str) -> Json:
    command = [
        str(harness.BIN / "rondo-load"),
        f"--server={address}",
        f"--callers={callers}",
        f"--calls={calls}",
        *flags,
    ]
    report: Json = json.loads(
        subprocess.check_output(command, input=json.dumps(request), text=True)
    )
    return report


def show(title: str, report: Json) -> None:
    for outcome, own in report["outcomes"].items():
        print(
            f"{title}: {own['calls']} x {outcome},"
            f" {own['calls'] / report['seconds']:.0f} a second,"
            f" p50 {1000 * own['p50']:.2f} ms, p99 {1000 * own['p99']:.2f} ms",
            flush=True,
        )


def timed(seconds: float) -> Json:
    return generate(50, 50, 0) | {"options": {"timeLimit": f"{seconds}s"}}


def rolling_restart(calls: int) -> Json:
    """Restarts both replicas behind HAProxy in turn, while calls come."""
    with ExitStack() as stack, ThreadPoolExecutor() as pool:
        replicas = [stack.enter_context(Server("--workers=2")) for _ in range(2)]
        address = stack.enter_context(balancer(*replicas))
        report = pool.submit(send, address, timed(0.02), 8, calls)
        for replica in replicas:
            wait_until(lambda: replica.total("rondo_jobs_total") > 10)  # noqa: B023
            successor = stack.enter_context(replica.restarted("--workers=2"))
            wait_until(lambda: report.done() or successor.total("rondo_jobs_total"))  # noqa: B023
        return report.result()


def load(_: Settings) -> None:
    tiny = generate(5, 5, 0)
    with Server("--workers=2") as server:
        for callers in (1, 4, 16):
            show(
                f"5 stops, {callers} callers", send(server.address, tiny, callers, 5000)
            )
        for batch in range(1, 5):
            send(server.address, tiny, 16, 25_000, "--stream", "--cancelled=0.3")
            print(
                f"{25_000 * batch} streams, 30% cancelled: {server.megabytes():.1f} MB",
                flush=True,
            )
    with Server("--workers=2", "--queue=500") as server:
        show(
            "500 open streams", send(server.address, timed(0.02), 500, 500, "--stream")
        )
        print(f"500 open streams: at most {server.megabytes('VmHWM'):.0f} MB")
    with Server("--workers=2", "--queue=8") as server:
        show(
            "100 callers for 10 places", send(server.address, timed(0.02), 100, 10_000)
        )
    start = time.monotonic()
    show("rolling restart", rolling_restart(1000))
    print(f"rolling restart: {time.monotonic() - start:.1f} s")


SUITES = {"load": Suite("throughput, overload, memory and restarts", 1, load)}
