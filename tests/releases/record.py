"""`./dev record NAME`: keeps what the built programs offer and write as a release."""

import json
import subprocess
import sys
from pathlib import Path

from bench.harness import BIN, ROOT
from releases import interface

# What a problem's example table lacks. Any other lacks only a speed.
SPEED = "--speed=40"
TABLE_FLAGS = {
    "periodic": [SPEED, "--set=days=2"],
    "placement": ["--set=armSpeed=400", "--set=feederSpeed=100"],
    "profit-tour": [SPEED, "--set=maxCost=40000"],
}


def write_output(path: Path, *arguments: str | Path) -> None:
    path.write_bytes(subprocess.check_output([BIN / "rondo", *arguments]))


def record_files(problem: str, folder: Path) -> None:
    """The example table, the request that it becomes, and the response to that.

    A problem that reads no tables has its example request alone.
    """
    folder.mkdir(parents=True)
    table, request = folder / "table.csv", folder / "request.json"
    if (ROOT / "examples" / f"{problem}.csv").exists():
        flags = TABLE_FLAGS.get(problem, [SPEED])
        (folder / "table-flags.json").write_text(json.dumps(flags) + "\n")
        write_output(table, "example", problem, "--csv")
        write_output(request, "convert", problem, table, *flags)
    else:
        write_output(request, "convert", problem, ROOT / "examples" / f"{problem}.json")
    limits = ("--iterations=2000", "--threads=1")
    write_output(folder / "response.json", "solve", problem, request, *limits, "--json")


def record(name: str) -> None:
    folder = Path(__file__).parent / name
    descriptors = folder / "descriptors.binpb"
    if descriptors.exists():
        sys.exit(f"{name} is already recorded, and a release does not change")
    for problem in interface.problems():
        record_files(problem, folder / "saved" / problem)
    for file, probe in interface.PROBES.items():
        (folder / file).write_text(
            "".join(f"{fact}\n" for fact in sorted(set(probe())))
        )
    subprocess.check_call(
        ["buf", "build", "--exclude-source-info", "--output", descriptors], cwd=ROOT
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: ./dev record NAME")
    record(sys.argv[1])
