"""How far the server passes a time limit, a deadline, a cancellation and --memory."""

from bench.suite import Settings, Suite


def measure(settings: Settings) -> None:
    # Only the environment that `./dev bench limits` makes has Rondo's Python client.
    from bench.limits import cases

    cases.run(settings)


SUITES = {
    "limits": Suite(
        "overrun and memory of every method; --only takes PROBLEM/SHAPE/METHOD",
        0.8,
        measure,
    )
}
