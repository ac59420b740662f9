"""Real servers and a real balancer, on free ports of this machine."""

import os
import re
import socket
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

from bench.harness import BIN, ROOT


def wait_until(condition: Callable[[], object], patience: float = 60) -> None:
    end = time.monotonic() + patience
    while not condition():
        if time.monotonic() > end:
            raise TimeoutError("the condition never held")
        time.sleep(0.01)


class Server:
    """A rondo-server, until its `with` block ends."""

    def __init__(
        self,
        *flags: str,
        address: str = "127.0.0.1:0",
        metrics: str = "127.0.0.1:0",
        **options: Any,
    ) -> None:
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name, "log")
        command = [
            str(BIN / "rondo-server"),
            f"--listen={address}",
            f"--metrics-listen={metrics}",
            *flags,
        ]
        with self._log.open("w") as log:
            self.process = subprocess.Popen(command, stderr=log, **options)
        wait_until(
            lambda: "listening on" in self.log() or self.process.poll() is not None
        )
        self.address = self._find(r"listening on (\S+)")
        self.metrics = self._find(r"metrics on http://(\S+)/metrics")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self._folder.cleanup()

    def _find(self, pattern: str) -> str:
        found = re.search(pattern, self.log())
        if not found:
            raise RuntimeError(self.log())
        return found[1]

    def log(self) -> str:
        return self._log.read_text()

    def scrape(self) -> str:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://{self.metrics}/metrics") as page:
            return str(page.read().decode())

    def total(self, metric: str) -> float:
        """Over all labels."""
        lines = re.findall(rf"^{metric}(?:{{.*}})? (\S+)$", self.scrape(), re.MULTILINE)
        return sum(map(float, lines))

    def megabytes(self, field: str = "VmRSS") -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return float(status.split(f"{field}:")[1].split()[0]) / 1024

    def restarted(self, *flags: str) -> "Server":
        """Drains this server, and starts another on its ports."""
        self.process.terminate()
        self.process.wait()
        return Server(*flags, address=self.address, metrics=self.metrics)


@contextmanager
def balancer(first: Server, second: Server) -> Iterator[str]:
    """HAProxy with the shipped file; yields its address."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        settings = {"BALANCER_LISTEN": f"fd@{listener.fileno()}"}
        for number, server in enumerate((first, second), 1):
            settings[f"REPLICA_{number}"] = server.address
            settings[f"REPLICA_{number}_METRICS_PORT"] = server.metrics.split(":")[1]
        with subprocess.Popen(
            ["/usr/sbin/haproxy", "-db", "-q", "-f", ROOT / "deploy" / "haproxy.cfg"],
            env=os.environ | settings,
            pass_fds=[listener.fileno()],
            stdout=subprocess.DEVNULL,
        ) as process:
            try:
                yield f"127.0.0.1:{listener.getsockname()[1]}"
            finally:
                process.kill()
