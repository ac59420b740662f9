"""The benchmark set of the hot kernels, which is in kernels.cc."""

import subprocess

from bench import harness
from bench.suite import Settings, Suite


def kernels(settings: Settings) -> None:
    flags = [
        f"--benchmark_min_time={settings.time}",
        f"--benchmark_filter={settings.only}",
    ]
    subprocess.run([harness.BIN / "rondo-kernels", *flags], check=True)


SUITES = {"kernels": Suite("each with vectors and without", 0.2, kernels)}
