"""`rondo vroom` beside the real VROOM, on random requests."""

from bench.suite import Settings, Suite


def compare(settings: Settings) -> None:
    # Only the environment that `./dev bench vroom` makes has pyvroom.
    from bench.drop_in import race

    race.run(settings)


SUITES = {"vroom": Suite("200 requests in VROOM's time; --threads at once", 0, compare)}
