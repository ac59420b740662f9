"""Rondo beside OR-Tools, PyVRP and VROOM."""

from bench.suite import Settings, Suite


def compare(settings: Settings) -> None:
    # Only the environment that `./dev bench peers` makes has the peers.
    from bench.peers import race

    race.run(settings)


SUITES = {"peers": Suite("beside OR-Tools, PyVRP and VROOM, on 1 thread", 10, compare)}
