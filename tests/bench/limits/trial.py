"""Makes one call that is told to stop, and watches the server until it rests."""

import ctypes
import math
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grpc
from rondo.v1.solve_pb2 import ProgressEvent

from bench.servers import Server

POLL = 0.004  # Seconds between two looks at the server.
# A server is killed when it works for this many seconds after it should have
# stopped, or holds this many times its --memory.
PATIENCE = 2
MEMORY_PATIENCE = 3
# Longer events hold plans, which are not worth the time to parse.
LONGEST_NOTICE = 16


@dataclass
class Trial:
    wall: float  # Seconds from the moment to stop until the server rested.
    cpu: float  # The seconds of processor time, over all threads, in between.
    megabytes: float  # The peak, above that of the idle server.
    killed: bool
    code: grpc.StatusCode
    details: str
    reply: bytes  # The last message.


def cpu_seconds(pid: int) -> float:
    """To the nanosecond, where /proc counts in ticks of 10 ms."""
    clock = ctypes.c_int()
    if ctypes.CDLL(None).clock_getcpuclockid(pid, ctypes.byref(clock)):
        raise ProcessLookupError(pid)
    return time.clock_gettime(clock.value)


def is_working(pid: int) -> bool:
    """Whether a thread runs or waits for a core."""
    for thread in Path(f"/proc/{pid}/task").iterdir():
        with suppress(FileNotFoundError, ProcessLookupError):  # It has just ended.
            if (thread / "stat").read_text().rpartition(") ")[2].startswith("R"):
                return True
    return False


class Call:
    """A call in the background. A stream's clock starts with its job."""

    def __init__(
        self, channel: Any, path: str, request: bytes, timeout: float | None
    ) -> None:
        self.start = math.inf
        self.reply = b""
        self.rpc: Any
        read: Callable[[], None]
        if path.endswith("/StreamProgress"):
            self.rpc = channel.unary_stream(path)(request, timeout=timeout)
            read = self._read_stream
        else:
            self.start = time.monotonic()
            self.rpc = channel.unary_unary(path).future(request, timeout=timeout)
            read = self._read_reply
        self.reader = threading.Thread(target=read)
        self.reader.start()

    def _read_reply(self) -> None:
        with suppress(grpc.RpcError, grpc.FutureCancelledError):
            self.reply = self.rpc.result()

    def _read_stream(self) -> None:
        with suppress(grpc.RpcError):
            for event in self.rpc:
                self.reply = event
                is_notice = len(event) <= LONGEST_NOTICE
                if is_notice and ProgressEvent.FromString(event).started.threads:
                    self.start = time.monotonic()


def attempt(
    path: str, request: bytes, stop: str, seconds: float, workers: int, memory: int
) -> Trial:
    """Calls a new server with `memory` MB, and expects it to rest after `seconds`.

    `stop` says why: a "deadline", a "cancel", or a "limit" that the request holds.
    """
    flags = (f"--workers={workers}", f"--memory={memory}MB")
    options = [("grpc.max_receive_message_length", -1), ("grpc.enable_http_proxy", 0)]
    with (
        Server(*flags) as server,
        grpc.insecure_channel(server.address, options) as channel,
    ):
        grpc.channel_ready_future(channel).result(timeout=60)
        pid, idle = server.process.pid, server.megabytes()
        call = Call(channel, path, request, seconds if stop == "deadline" else None)
        cpu_at_stop = None
        wall = cpu = peak = 0.0
        killed = False
        while not killed and (call.reader.is_alive() or is_working(pid)):
            left = call.start + seconds - time.monotonic()
            time.sleep(left if 0 < left < POLL else POLL)
            if server.process.poll() is not None:
                raise SystemExit(f"the server died during {path}:\n{server.log()}")
            peak = server.megabytes("VmHWM") - idle
            wall = max(0, time.monotonic() - call.start - seconds)
            if wall > 0:
                if cpu_at_stop is None:
                    cpu_at_stop = cpu_seconds(pid)
                    if stop == "cancel":
                        call.rpc.cancel()
                cpu = cpu_seconds(pid) - cpu_at_stop
            killed = wall > PATIENCE or peak > MEMORY_PATIENCE * memory
        call.rpc.cancel()
        call.reader.join()
        code, details = call.rpc.code(), call.rpc.details() or ""
        return Trial(wall, cpu, peak, killed, code, details, call.reply)
