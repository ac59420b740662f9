"""Rondo's fetching of a large table, against one call of OSRM's own."""

import json
import os
import statistics
import subprocess
import time

from bench import harness, osrm
from bench.servers import Server
from bench.suite import Settings, Suite

PLACES = 1000
ROUNDS = 5
RAISED_LIMIT = f"--max-table-size={PLACES}"


def time_osrm(url: str, places: list[osrm.Place]) -> float:
    """Until the reply's last byte has come; it is not parsed."""
    start = time.monotonic()
    osrm.ask(url, "table", places, "annotations=duration,distance&generate_hints=false")
    return time.monotonic() - start


def time_rondo(url: str, places: list[osrm.Place]) -> float:
    """From the call's arrival at a new server until its search starts."""
    problem = {
        "travel": osrm.roads(places),
        "stops": [{"id": str(i), "location": i} for i in range(1, len(places))],
        "vehicles": [{"id": "van", "start": 0, "end": 0}],
    }
    with Server(f"--router=car={url}") as server:
        command = [str(harness.BIN / "rondo"), "solve", "dispatch", "-", "--json"]
        command += [f"--server={server.address}", "--iterations=1"]
        response = subprocess.check_output(
            command, input=json.dumps({"problem": problem}), text=True
        )
    return harness.seconds(json.loads(response)["summary"]["queued"])


def compare(settings: Settings) -> None:
    places = osrm.scatter(PLACES, settings.seed)
    with osrm.helsinki(RAISED_LIMIT) as raised, osrm.helsinki() as default:
        rounds = [
            (
                time_osrm(raised, places),
                time_rondo(raised, places),
                time_rondo(default, places),
            )
            for _ in range(ROUNDS)
        ]
    single, large, small = map(statistics.median, zip(*rounds, strict=True))
    print(f"{PLACES} places in Helsinki, the median of {ROUNDS} rounds")
    print(f"OSRM's single call, its limit raised: {single:.2f} s")
    print(f"Rondo, that limit:      {large:.2f} s, {large / single:.2f} times as long")
    print(f"Rondo, the default one: {small:.2f} s, {small / single:.2f} times as long")
    print(f"load average: {os.getloadavg()[0]:.1f}")


SUITES = {"roads": Suite("fetching 1,000 places from a real OSRM", 1, compare)}
