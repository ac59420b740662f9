"""Tries each method on each shape, and prints how far it passed its limits."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from random import Random
from typing import Any

from grpc import StatusCode
from rondo.messages import fill, new_request, service_of
from rondo.v1.solve_pb2 import ProgressEvent, Status

from bench.limits.shapes import EVALUATE, SHAPES, WARM_START, Shape, naive_plan
from bench.limits.trial import Trial, attempt
from bench.suite import Settings

# When each way to stop comes, as a share of the time. They differ, so that they
# meet a method in different phases.
STOPS = {"limit": 1, "deadline": 0.5, "cancel": 0.2}
PROMISED_OVERRUN = 0.1  # Seconds.
REFUSALS = (StatusCode.INVALID_ARGUMENT, StatusCode.RESOURCE_EXHAUSTED)
NAME_WIDTH = 46

LEGEND = """\
Each pair is the wall / CPU time, in ms, from the moment to stop until the reply has
arrived and the server rests. MB is its peak above that of an idle server.
LATE: both times pass 100 ms. MEMORY: the peak passes --memory. NO ANSWER: the
deadline passed without one. KILLED: the figures would have grown further.
"""


def algorithms(problem: str) -> dict[str, int]:
    """By their names on the command line."""
    request = service_of(problem).methods_by_name["Solve"].input_type
    return {
        value.name.removeprefix("ALGORITHM_").lower().replace("_", "-"): value.number
        for value in request.enum_types_by_name["Algorithm"].values
    }


@dataclass
class Case:
    problem: str
    shape: Shape
    method: str

    def __str__(self) -> str:
        return f"{self.problem}/{self.shape.name}/{self.method}"


def all_cases() -> Iterator[Case]:
    for problem, shapes in SHAPES.items():
        for shape in shapes:
            for method in shape.methods or (*algorithms(problem), WARM_START, EVALUATE):
                yield Case(problem, shape, method)


def problem_and_plan(case: Case, seed: int) -> Any:
    """As a request of Evaluate."""
    problem = case.shape.make(Random(seed))
    message = new_request(service_of(case.problem), "Evaluate")
    fill(message, {"problem": problem, "plan": naive_plan(problem)}, "")
    return message


def call_for(case: Case, given: Any, stop: str, settings: Settings) -> tuple[str, Any]:
    """The RPC's name and its request."""
    if case.method == EVALUATE:
        return "Evaluate", given
    request = new_request(service_of(case.problem), "Solve")
    request.problem.CopyFrom(given.problem)
    if case.method == WARM_START:
        request.initial_plan.CopyFrom(given.plan)
    else:
        request.algorithm = algorithms(case.problem)[case.method]
    request.options.seed = settings.seed
    request.options.threads = settings.threads
    limit = settings.time if stop == "limit" else 100 * settings.time
    request.options.time_limit.FromNanoseconds(round(1e9 * limit))
    return "Solve" if stop == "deadline" else "StreamProgress", request


def try_stops(case: Case, given: Any, settings: Settings) -> dict[str, Trial]:
    settings = replace(settings, time=case.shape.time_factor * settings.time)
    trials = {}
    for stop, share in STOPS.items():
        if stop == "limit" and case.method == EVALUATE:
            continue  # It has none.
        rpc, request = call_for(case, given, stop, settings)
        trials[stop] = trial = attempt(
            f"/{service_of(case.problem).full_name}/{rpc}",
            request.SerializeToString(),
            stop,
            share * settings.time,
            settings.threads,
            settings.memory,
        )
        if trial.code in REFUSALS and trial.wall == 0:
            break
    return trials


def complaints(case: Case, trials: dict[str, Trial], memory: int) -> list[str]:
    own = trials.values()
    found = {
        # Wall time alone also grows when other programs take the cores.
        "LATE": any(min(t.wall, t.cpu) > PROMISED_OVERRUN for t in own),
        "MEMORY": any(t.megabytes > memory for t in own),
        "NO ANSWER": case.method != EVALUATE
        and any(t.code == StatusCode.DEADLINE_EXCEEDED for t in own),
        "KILLED": any(t.killed for t in own),
    }
    return [name for name, holds in found.items() if holds]


def outcome(case: Case, trial: Trial) -> str:
    if trial.code in REFUSALS:
        return f"refused: {trial.details}"
    if trial.code != StatusCode.OK:
        return trial.code.name
    if case.method == EVALUATE:
        return "answered"
    summary = ProgressEvent.FromString(trial.reply).result.summary
    status = Status.Name(summary.status).removeprefix("STATUS_").lower()
    return f"{status} by {summary.algorithm}"


def print_row(name: str, trials: list[dict[str, Trial]], remark: str) -> None:
    """Prints the worst of each figure."""
    cells = ""
    for stop in STOPS:
        own = [each[stop] for each in trials if stop in each]
        wall = max((1000 * trial.wall for trial in own), default=0)
        cpu = max((1000 * trial.cpu for trial in own), default=0)
        cells += f"{wall:6.0f} /{cpu:5.0f}" if own else f"{'':13}"
    peak = max(trial.megabytes for each in trials for trial in each.values())
    print(f"{name:{NAME_WIDTH}}{cells}{peak:6.0f}  {remark}", flush=True)


def run(settings: Settings) -> None:
    chosen = settings.choose(all_cases(), str)
    print(f"{LEGEND}\n--memory {settings.memory}MB, {settings.threads} threads")
    headings = "".join(f"{stop:>13}" for stop in STOPS)
    print(f"{'':{NAME_WIDTH}}{headings}{'MB':>6}")
    results = []
    for _, group in groupby(chosen, lambda case: (case.problem, case.shape.name)):
        cases = list(group)
        given = problem_and_plan(cases[0], settings.seed)
        for case in cases:
            trials = try_stops(case, given, settings)
            found = complaints(case, trials, settings.memory)
            first = outcome(case, next(iter(trials.values())))
            print_row(str(case), [trials], ", ".join([*found, first]))
            results.append((case, trials, found))

    print("\nThe worst of each problem:")
    for problem, rows in groupby(results, lambda result: result[0].problem):
        own = list(rows)
        print_row(
            problem,
            [trials for _, trials, _ in own],
            f"{sum(bool(found) for _, _, found in own)} of {len(own)} cases marked",
        )
