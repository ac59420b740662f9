"""What the tests of tables share."""

import json
import unittest

from end_to_end.support import files, rondo

QUICK = ("--iterations=2000", "--threads=1")


def run(command, *flags, problem="dispatch", **texts):
    with files(**texts) as paths:
        return rondo(command, problem, *paths, *flags)


def routes_of(response):
    return {
        route.get("vehicle"): [visit["id"] for visit in route["visits"]]
        for route in response["plan"]["routes"]
    }


class TableCase(unittest.TestCase):
    """Each call takes flags, and the files by their names. `said` is the last one's
    standard error."""

    def output(self, result):
        self.assertEqual(result.returncode, 0, result.stderr + result.stdout)
        self.said = result.stderr
        return json.loads(result.stdout)

    def read(self, *flags, **texts):
        return self.output(run("convert", *flags, **texts))["problem"]

    def solve(self, *flags, **texts):
        return self.output(run("solve", *flags, *QUICK, "--json", **texts))

    def assert_refused(self, message, *flags, **texts):
        result = run("convert", *flags, **texts)
        self.assertEqual(result.returncode, 2, result.stderr + result.stdout)
        self.assertIn(message, result.stderr)
        self.assertNotRegex(result.stderr, r"problem\.\w+")
