"""Gives Rondo the time that VROOM takes at its deepest exploration."""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from statistics import mean, median

from bench.drop_in import generator, judge
from bench.drop_in.generator import LARGE
from bench.harness import Json
from bench.suite import Settings

MOST_SECONDS = 10.0  # Rondo gets no more, however long VROOM takes.
TIMED_WITHOUT_LIMIT = 10  # One request in so many is also solved without a limit.


@dataclass
class Heat:
    number: int
    seconds: float  # VROOM's.
    theirs: tuple[int, int, int]
    ours: tuple[int, int, int]
    faults: list[str]
    warm_start: bool  # Whether VROOM can start from Rondo's plan.
    own_warm_start: bool  # Whether it can start from its own.
    unlimited_seconds: float  # Rondo's, when it is given no limit.

    @property
    def tasks(self) -> int:
        return generator.size_of(self.number)

    @property
    def serves_alike(self) -> bool:
        return self.ours[:2] == self.theirs[:2]

    @property
    def saving(self) -> float:
        """In percent of VROOM's cost."""
        return 100 * (1 - self.ours[2] / max(1, self.theirs[2]))


def computing_seconds(response: Json) -> float:
    return float(sum(response["summary"]["computing_times"].values()) / 1000)


def run_heat(number: int, settings: Settings) -> Heat:
    seed = settings.seed * generator.COUNT + number
    request = generator.generate(seed, generator.size_of(number))
    theirs, seconds = judge.solve_with_vroom(request)
    limit = settings.time or min(seconds, MOST_SECONDS)
    ours = judge.run_rondo(request, "-t1", f"-l{limit:.4f}")
    if ours["code"] != 0:
        raise SystemExit(f"request {number}: {ours['error']}")
    unlimited = 0.0
    if number % TIMED_WITHOUT_LIMIT == 0:
        unlimited = computing_seconds(judge.run_rondo(request, "-t1"))
    return Heat(
        number,
        seconds,
        judge.rank(theirs),
        judge.rank(ours),
        list(judge.disagreements(request, ours)),
        judge.vroom_starts_from(judge.with_steps(request, ours)),
        judge.vroom_starts_from(judge.with_steps(request, theirs)),
        unlimited,
    )


def print_heat(heat: Heat) -> None:
    ranks = "".join(
        f"{-priority:10}{unassigned:5}{cost:9}"
        for priority, unassigned, cost in (heat.theirs, heat.ours)
    )
    notes = ["worse"] * (heat.ours > heat.theirs) + heat.faults
    notes += ["no warm start"] * (not heat.warm_start)
    if heat.unlimited_seconds:
        notes.append(f"{heat.unlimited_seconds:.2f} s without a limit")
    print(
        f"{heat.number:4}{heat.tasks:6}{heat.seconds:8.2f}{ranks}{heat.saving:9.2f}",
        "; ".join(notes),
        flush=True,
    )


def print_summary(heats: list[Heat]) -> None:
    print(
        f"{len(heats)} requests:"
        f" VROOM accepts and prices alike {sum(not h.faults for h in heats)},"
        f" and can start from {sum(h.warm_start for h in heats)}"
        f" (and from {sum(h.own_warm_start for h in heats)} of its own plans)."
        f" Rondo is at least as good on {sum(h.ours <= h.theirs for h in heats)},"
        f" and better on {sum(h.ours < h.theirs for h in heats)}."
    )
    large = [heat for heat in heats if heat.tasks >= LARGE]
    if alike := [heat for heat in large if heat.serves_alike]:
        print(
            f"From {LARGE} tasks up, it is {mean(h.saving for h in alike):.2f}% cheaper"
            f" on the {len(alike)} where both serve as much,"
            f" and {mean(h.saving for h in large):.2f}% on all {len(large)};"
            f" it serves more on {sum(h.ours[:2] < h.theirs[:2] for h in large)}."
        )
    if ratios := [
        h.unlimited_seconds / h.seconds for h in heats if h.unlimited_seconds
    ]:
        print(
            f"Without a limit it takes {min(ratios):.2f} to {max(ratios):.2f} times"
            f" VROOM's time, and {median(ratios):.2f} in the median of {len(ratios)}."
        )


def run(settings: Settings) -> None:
    # The largest come first, so that no core waits long for the other at the end.
    numbers = settings.choose(range(generator.COUNT), str)[::-1]
    columns = f"{'priority':>10}{'out':>5}{'cost':>9}"
    print(f"{'':18}{'VROOM':>24}{'Rondo':>24}")
    print(f"{'':4}{'tasks':>6}{'seconds':>8}{columns}{columns}{'saved %':>9}")
    heats = []
    with ProcessPoolExecutor(settings.threads) as pool:
        for heat in pool.map(partial(run_heat, settings=settings), numbers):
            print_heat(heat)
            heats.append(heat)
    print_summary(heats)
    if any(heat.faults for heat in heats):
        raise SystemExit(1)
