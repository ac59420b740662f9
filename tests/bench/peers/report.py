"""The tables and the plot of the comparison."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from statistics import mean

import matplotlib.pyplot as pyplot

from bench.peers.samples import Sample
from bench.peers.task import LIMITS

Curve = list[tuple[float, float]]  # Seconds, and the objective by then.

GRACE = 1.2  # Solvers stop a little after their time limit.
COLOURS = {"Rondo": "C3", "OR-Tools": "C0", "PyVRP": "C2", "VROOM": "C7"}


def found(gaps: list[float]) -> list[float]:
    return [gap for gap in gaps if math.isfinite(gap)]


def cell(gaps: list[float]) -> str:
    """The mean gap of the runs that have a plan, and their count."""
    own = found(gaps)
    return f"{mean(own) if own else math.inf:6.2f} ({len(own)}/{len(gaps)})"


@dataclass
class Entry:
    instance: str
    solver: str
    curve: Curve


@dataclass
class Table:
    sample: Sample
    time: float
    entries: list[Entry] = field(default_factory=list)

    @property
    def limits(self) -> list[float]:
        return [share * self.time for share in LIMITS]

    @property
    def solvers(self) -> list[str]:
        return ["Rondo", *self.sample.peers]

    @property
    def instances(self) -> list[str]:
        return list(dict.fromkeys(entry.instance for entry in self.entries))

    def gaps(self, solver: str, instance: str, seconds: float) -> list[float]:
        """In percent, one for each seed. Infinite without a plan."""
        own = [entry for entry in self.entries if entry.instance == instance]
        values = [value for entry in own for _, value in entry.curve]
        if instance in self.sample.best_known:
            values.append(self.sample.best_known[instance])
        best = max(values) if self.sample.maximise else min(values)
        return [
            min(
                (
                    100 * abs(value / best - 1)
                    for at, value in entry.curve
                    if at <= GRACE * seconds
                ),
                default=math.inf,
            )
            for entry in own
            if entry.solver == solver
        ]

    def gap(self, solver: str, instance: str, seconds: float) -> float:
        """The mean over the seeds that have a plan. Infinite if none has."""
        return mean(found(self.gaps(solver, instance, seconds)) or [math.inf])

    def all_gaps(self, solver: str, seconds: float) -> list[float]:
        return [
            gap for name in self.instances for gap in self.gaps(solver, name, seconds)
        ]

    def reaches_peers(self, instance: str, seconds: float) -> bool:
        """Whether Rondo has the best peer's final result by then, on average."""
        own = mean(self.gaps("Rondo", instance, seconds))
        best = min(self.gap(peer, instance, self.time) for peer in self.sample.peers)
        return math.isfinite(own) and own <= best + 1e-9

    def print_instance(self, name: str) -> None:
        cells = [
            f"{solver} "
            + " ".join(cell(self.gaps(solver, name, at)) for at in self.limits)
            for solver in self.solvers
        ]
        print(f"{name:12}", " | ".join(cells), flush=True)

    def print_summary(self) -> None:
        heading = f"mean gap in % (runs with a plan) at {self.limits} s"
        print(f"\n{self.sample.title}: {heading}")
        for solver in self.solvers:
            cells = (f"{cell(self.all_gaps(solver, at)):>16}" for at in self.limits)
            print(f"  {solver:10}", *cells)
        for at in self.limits:
            reached = sum(self.reaches_peers(name, at) for name in self.instances)
            print(
                f"  in {at:g} s Rondo reaches the best peer's final result"
                f" on {reached} of {len(self.instances)}"
            )


def plot(tables: list[Table], path: Path) -> None:
    columns = 4
    rows = math.ceil((len(tables) + 1) / columns)
    pyplot.rcParams["svg.fonttype"] = "none"
    figure, grid = pyplot.subplots(
        rows, columns, figsize=(3 * columns, 2.8 * rows), layout="constrained"
    )
    lines = {}
    for table, axes in zip(tables, grid.flat, strict=False):
        for solver in table.solvers:
            # A point is drawn only if every run has a plan, since a mean over some
            # of the instances cannot be set beside one over all.
            gaps = [mean(table.all_gaps(solver, at)) for at in table.limits]
            (lines[solver],) = axes.plot(table.limits, gaps, "o-", c=COLOURS[solver])
        axes.set(title=table.sample.title, xlabel="seconds", ylabel="mean gap, %")
        axes.set_xscale("log")
        axes.set_yscale("symlog", linthresh=0.1)
        axes.set_ylim(bottom=0)
        axes.xaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_major_formatter("{x:g}")
    for axes in grid.flat[len(tables) :]:
        axes.axis("off")
    grid.flat[len(tables)].legend(lines.values(), lines.keys(), loc="center")
    figure.savefig(path, metadata={"Date": None, "Creator": None})
    print(f"\nThe plot is in {path}")
