"""Ends a call whose server has frozen, which its connection does not show."""

import threading
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import grpc

from rondo.errors import RondoError

Reply = TypeVar("Reply")


class Patience(NamedTuple):
    """Seconds that a call may be silent before a health check, and that the check
    may take. Heartbeats come once a second."""

    silence: float
    check: float


USUAL = Patience(silence=2, check=3)
HASTY = Patience(silence=0.25, check=1)

# Behind a balancer, another replica may answer the health checks. A stream is then
# given up after this many seconds without a heartbeat.
LONGEST_SILENCE = 30

# A health check waits behind the part of the request that the network has taken
# and not yet delivered. These allow for a slow link.
SLOWEST_BYTES_A_SECOND = 250e3
MOST_BYTES_UNDER_WAY = 1e6


class Watchdog:
    """A call may also be silent because the server is at work, or a large message
    is on its way. So after a silence the watchdog sends a health check, and only a
    server that does not answer that either is lost.

    `hasty` says that another server is at hand, so this one must show life soon.
    Leaving the `with` block cancels the call.
    """

    def __init__(
        self,
        channel: grpc.Channel,
        call: Any,
        *,
        hasty: bool,
        heartbeats: bool,
        request_bytes: int,
    ) -> None:
        self._check: Any = channel.unary_unary("/grpc.health.v1.Health/Check")
        self._call = call
        self._hasty = hasty
        self._heartbeats = heartbeats
        self._request_bytes = request_bytes
        self._changed = threading.Condition()
        self._replies = 0
        self._waiting = False  # Time that the caller spends elsewhere is no silence.
        self._closed = False
        self._lost = False

    def __enter__(self) -> "Watchdog":
        threading.Thread(target=self._watch, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify()
        self._call.cancel()

    def wait(self, receive: Callable[[], Reply]) -> Reply:
        """Runs `receive`, which blocks until the call has a reply."""
        with self._changed:
            self._waiting = True
            self._changed.notify()
        try:
            return receive()
        except (grpc.RpcError, grpc.FutureCancelledError):
            if not self._lost:
                raise
            raise RondoError(
                grpc.StatusCode.UNAVAILABLE, "the server does not answer"
            ) from None
        finally:
            with self._changed:
                self._waiting = False
                self._replies += 1
                self._changed.notify()

    def _watch(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._waiting or self._closed)
                if self._closed:
                    return
                replies = self._replies
            if not self._next_reply_comes(replies):
                self._lost = True
                self._call.cancel()
                return

    def _next_reply_comes(self, replies: int) -> bool:
        def came() -> bool:
            return self._replies > replies

        transfer = self._request_bytes / SLOWEST_BYTES_A_SECOND
        backlog = min(transfer, MOST_BYTES_UNDER_WAY / SLOWEST_BYTES_A_SECOND)
        usual = USUAL if replies else USUAL._replace(check=USUAL.check + backlog)
        patience = HASTY if self._hasty and not replies else usual
        silent = 0.0
        while not self._heartbeats or silent < LONGEST_SILENCE + transfer:
            with self._changed:
                if self._changed.wait_for(came, patience.silence):
                    return True
            if not self._answers(patience.check):
                break
            silent += patience.silence
            patience = usual
        return came()

    def _answers(self, seconds: float) -> bool:
        try:
            self._check(b"", timeout=seconds)
        except grpc.RpcError as error:
            # A refusal is a sign of life too.
            return error.code() != grpc.StatusCode.DEADLINE_EXCEEDED
        except ValueError:  # The client was closed.
            return False
        return True
