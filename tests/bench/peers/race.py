"""Runs each solver on each instance, one after the other."""

import hashlib
import json
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from importlib.metadata import version
from inspect import getfile
from pathlib import Path

from bench import harness
from bench.harness import Json
from bench.peers import report, with_ortools, with_pyvrp, with_vroom
from bench.peers.report import Curve, Entry
from bench.peers.samples import Sample, samples
from bench.peers.task import LIMITS, Found, Task, to_task
from bench.suite import Settings

SEEDS = 3
# Each with its count of seeds: two of them make no random choices.
PEERS = {
    "OR-Tools": (with_ortools.solve, 1),
    "PyVRP": (with_pyvrp.solve, SEEDS),
    "VROOM": (with_vroom.solve, 1),
}
PACKAGES = {"OR-Tools": "ortools", "PyVRP": "pyvrp", "VROOM": "pyvroom"}
# Runs are kept beside the peers, so that a change to Rondo repeats only its own.
KEPT = Path(sys.prefix) / "runs"


def kept(name: str, run_once: Callable[[], Curve]) -> Curve:
    path = KEPT / f"{name}.json"
    if not path.exists():
        KEPT.mkdir(exist_ok=True)
        path.write_text(json.dumps(run_once()))
    return [(at, objective) for at, objective in json.loads(path.read_text())]


def price(sample: Sample, request: Json, task: Task, found: Found) -> Curve:
    """By the referee, which judges Rondo's plans too. Broken plans do not count."""
    referee = harness.referee()
    objective = referee.OBJECTIVES[sample.problem]
    curve = []
    for at, routes in found:
        try:
            curve.append((at, objective(request["problem"], task.plan(routes))))
        except referee.Broken as broken:
            print(f"  a plan is broken: {broken}")
    return curve


def rondo(sample: Sample, request: Json, settings: Settings) -> Curve:
    """Its schedule fits the time limit, so it runs once for each."""
    curve = []
    for share in LIMITS:
        limited = replace(settings, time=share * settings.time)
        answer = limited.solve(sample.problem, request)
        if "objective" in answer.summary:
            curve.append((harness.seconds(answer.summary["elapsed"]), answer.objective))
    return curve


def entries(sample: Sample, name: str, settings: Settings) -> Iterator[Entry]:
    request = sample.request(name)
    task = cache(partial(to_task, sample.problem, request["problem"]))

    def peer(solver: str, seed: int) -> Curve:
        found = PEERS[solver][0](task(), settings.time, seed)
        return price(sample, request, task(), found)

    def entry(solver: str, seed: int, run_once: Callable[[], Curve]) -> Entry:
        inputs = digest(solver_digest(solver).encode(), json.dumps(request).encode())
        key = f"{sample.problem}-{name}-{solver}-{inputs}-{seed}-{settings.time:g}"
        return Entry(name, solver, kept(key, run_once))

    for solver in sample.peers:
        for seed in range(settings.seed, settings.seed + PEERS[solver][1]):
            yield entry(solver, seed, partial(peer, solver, seed))
    for seed in range(settings.seed, settings.seed + SEEDS):
        own = replace(settings, seed=seed, threads=1)
        yield entry("Rondo", seed, partial(rondo, sample, request, own))


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:12]


@cache
def solver_digest(solver: str) -> str:
    """Changes with Rondo's build, or with a peer's version and its model's code."""
    if solver == "Rondo":
        return digest((harness.BIN / "rondo").read_bytes())
    model = (Path(getfile(code)).read_bytes() for code in (to_task, PEERS[solver][0]))
    return digest(version(PACKAGES[solver]).encode(), *model)


def run(settings: Settings) -> None:
    pairs = [(sample, name) for sample in samples() for name in sample.names.split()]
    tables: dict[str, report.Table] = {}
    for sample, name in settings.choose(pairs, lambda p: f"{p[0].title} {p[1]}"):
        table = tables.setdefault(sample.title, report.Table(sample, settings.time))
        table.entries += entries(sample, name, settings)
        table.print_instance(name)
    for table in tables.values():
        table.print_summary()
    report.plot(list(tables.values()), KEPT.parent / "convergence.svg")
