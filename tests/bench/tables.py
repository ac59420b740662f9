"""How long it takes to read a large workbook."""

import random
import statistics
import subprocess
import tempfile
import time
from datetime import time as clock
from pathlib import Path

from bench import harness
from bench.suite import Settings, Suite

ROWS = 10_000
ROUNDS = 5
HEADINGS = "id,address,phone,lat,lon,demand (kg),service time,earliest,latest"


def save_workbook(path: Path, seed: int) -> None:
    # Only the environment that `./dev bench tables` makes has openpyxl.
    import openpyxl

    chance = random.Random(seed)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Stops")
    sheet.append(HEADINGS.split(","))
    for number in range(ROWS):
        opens = chance.randint(7, 14)
        place = [chance.uniform(50.5, 51.5), chance.uniform(3.5, 5)]
        window = [clock(opens), clock(opens + 3, 30)]
        label = [f"stop {number}", f"High Street {number}", f"000 555 {number:04}"]
        sheet.append([*label, *place, chance.randint(1, 90), 10, *window])
    book.save(path)


def measure(settings: Settings) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "day.xlsx")
        save_workbook(path, settings.seed)
        command = [str(harness.BIN / "rondo"), "convert", "dispatch", str(path)]
        command += ["--depot=51,4", "--vehicles=300", "--capacity=2000"]
        seconds = []
        for _ in range(ROUNDS):
            start = time.monotonic()
            subprocess.run(command, capture_output=True, check=True)
            seconds.append(time.monotonic() - start)
    print(
        f"A workbook of {ROWS} rows is read, checked and printed as JSON in"
        f" {statistics.median(seconds):.2f} s, the median of {ROUNDS} rounds"
    )


SUITES = {"tables": Suite("reading a workbook of 10,000 rows", 1, measure)}
