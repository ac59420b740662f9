"""Calls Rondo for any problem."""

import time
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Any

import grpc

from rondo.errors import RondoError, RouterFailure, from_grpc
from rondo.messages import Given, fill, new_request, service_of
from rondo.relay import Relay
from rondo.v1.solve_pb2 import EvaluateResponse, ProgressEvent, SolveResponse
from rondo.watchdog import Watchdog

# Seconds before each round over the servers. A balancer needs a moment to notice
# that one of its own has gone.
PAUSES = (0, 0.15, 0.35, 0.7)

OPTIONS = [
    ("grpc.max_receive_message_length", -1),
    ("grpc.keepalive_time_ms", 20_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1000),
]


class Client:
    """A call goes to the first server that is up and has room. If that one is
    lost or freezes, the next goes on from its last plan with the time that is left.

    A request is a message, or a dict in the JSON mapping. A dict may hold NumPy
    arrays, a matrix as rows, `math.inf`, and time limits in seconds. `timeout` is
    the gRPC deadline, in seconds.
    """

    def __init__(
        self,
        servers: str | Sequence[str] = "127.0.0.1:50051",
        *,
        credentials: grpc.ChannelCredentials | None = None,
        token: str | None = None,
    ) -> None:
        self._channels = [
            grpc.secure_channel(server, credentials, OPTIONS)
            if credentials
            else grpc.insecure_channel(server, OPTIONS)
            for server in (servers.split(",") if isinstance(servers, str) else servers)
        ]
        self._metadata = (("authorization", f"Bearer {token}"),) if token else ()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        for channel in self._channels:
            channel.close()

    def solve(
        self, problem: str, request: Given, *, timeout: float | None = None
    ) -> SolveResponse:
        result = SolveResponse()
        for event in self.stream(problem, request, timeout=timeout):
            result = event.result
        return result

    def stream(
        self, problem: str, request: Given, *, timeout: float | None = None
    ) -> Generator[ProgressEvent, None, None]:
        """Yields each event, and last the result. Closing it cancels the job."""
        service = service_of(problem)
        message = new_request(service, "StreamProgress")
        fill(message, request, "")
        relay = Relay(message)

        def attempt(
            channel: grpc.Channel, left: float | None, hasty: bool
        ) -> Iterator[ProgressEvent]:
            method: Any = channel.unary_stream(
                f"/{service.full_name}/StreamProgress",
                type(message).SerializeToString,
                ProgressEvent.FromString,
            )
            sent = relay.next_request()
            call = method(sent, timeout=left, metadata=self._metadata)
            with Watchdog(
                channel,
                call,
                hasty=hasty,
                heartbeats=True,
                request_bytes=sent.ByteSize(),
            ) as watchdog:
                while (event := watchdog.wait(lambda: next(call, None))) is not None:
                    relay.hear(event)
                    if not event.HasField("result"):
                        yield event
            if not relay.finished:
                raise RondoError(
                    grpc.StatusCode.UNAVAILABLE, "the server stopped first"
                )

        failure = None
        try:
            yield from self._try_in_turn(attempt, timeout)
        except RondoError as error:
            failure = error
        yield relay.conclude(failure)

    def evaluate(
        self,
        problem: str,
        request: Given,
        plan: Given,
        *,
        shapes: bool = False,
        timeout: float | None = None,
    ) -> EvaluateResponse:
        """Prices `plan` for the problem of a solve request. With `shapes`, its
        routes on roads get their lines along the streets."""
        service = service_of(problem)
        solve, message = new_request(service, "Solve"), new_request(service, "Evaluate")
        fill(solve, request, "")
        message.problem.CopyFrom(solve.problem)
        message.plan.SetInParent()
        fill(message.plan, plan, "plan")
        if shapes:
            fill(message, {"shapes": True}, "")

        def attempt(
            channel: grpc.Channel, left: float | None, hasty: bool
        ) -> Iterator[Any]:
            method: Any = channel.unary_unary(
                f"/{service.full_name}/Evaluate",
                type(message).SerializeToString,
                EvaluateResponse.FromString,
            )
            call = method.future(message, timeout=left, metadata=self._metadata)
            with Watchdog(
                channel,
                call,
                hasty=hasty,
                heartbeats=False,
                request_bytes=message.ByteSize(),
            ) as watchdog:
                reply = watchdog.wait(call.result)
            yield reply

        response: EvaluateResponse = next(self._try_in_turn(attempt, timeout))
        return response

    def _try_in_turn(
        self,
        attempt: Callable[[grpc.Channel, float | None, bool], Iterator[Any]],
        timeout: float | None,
    ) -> Iterator[Any]:
        """While each is down or full. A round is the last if one was full, or had
        tried its router in vain. The first round waits for no slow server but the
        last."""
        end = None if timeout is None else time.monotonic() + timeout
        failure = RondoError(grpc.StatusCode.UNAVAILABLE, "no server was given")
        for pause in PAUSES:
            time.sleep(pause)
            refusal = None
            for channel in self._channels:
                left = None if end is None else end - time.monotonic()
                hasty = pause == 0 and channel is not self._channels[-1]
                try:
                    yield from attempt(channel, left, hasty)
                    return
                except grpc.RpcError as error:
                    failure = from_grpc(error)
                except RondoError as error:
                    failure = error
                full = failure.code == grpc.StatusCode.RESOURCE_EXHAUSTED
                if full or isinstance(failure, RouterFailure):
                    refusal = failure
                elif failure.code != grpc.StatusCode.UNAVAILABLE:
                    raise failure
            if refusal is not None:
                raise refusal
        raise failure
