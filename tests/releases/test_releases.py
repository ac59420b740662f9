"""Programs written for a release still work, and the files that it wrote still open."""

import json
import subprocess
import sys
import unittest
from pathlib import Path

from bench.harness import BIN
from bench.servers import Server
from end_to_end.support import rondo
from releases import interface

RELEASES = [
    folder
    for folder in sorted(Path(__file__).parent.iterdir())
    if folder.is_dir() and folder.name != "__pycache__"
]


def load(path):
    return json.loads(path.read_text())


def inputs(folder):
    """The saved request, and the table with its flags if the problem read tables."""
    yield [folder / "request.json"]
    if (folder / "table-flags.json").exists():
        yield [folder / "table.csv", *load(folder / "table-flags.json")]


def leaves(value, path=""):
    """Each number, text and truth value of a JSON document, with its path."""
    if isinstance(value, dict) and value:
        for key, item in value.items():
            yield from leaves(item, f"{path}.{key}")
    elif isinstance(value, list):
        yield f"{path}.length", len(value)
        for index, item in enumerate(value):
            yield from leaves(item, f"{path}[{index}]")
    else:
        yield path, value


class Programs(unittest.TestCase):
    def test_each_release_has_its_descriptors_and_a_file_for_each_problem(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            self.assertTrue((release / "descriptors.binpb").exists(), release)
            facts = (release / "flags.txt").read_text().splitlines()
            self.assertCountEqual(
                [f"rondo solves {saved.name}" for saved in release.glob("saved/*")],
                [fact for fact in facts if fact.startswith("rondo solves ")],
            )

    def test_each_recorded_fact_still_holds(self):
        for file, probe in interface.PROBES.items():
            observed = set(probe())
            for release in RELEASES:
                with self.subTest(release=release.name, file=file):
                    recorded = set((release / file).read_text().splitlines())
                    self.assertTrue(recorded)
                    self.assertEqual(sorted(recorded - observed), [], "no longer so")

    def test_the_programs_that_use_the_clients_still_run(self):
        here = Path(__file__).parent
        commands = [[sys.executable, path] for path in here.glob("*/program.py")]
        commands += [
            [BIN / f"program-of-{path.parent.name}"]
            for path in here.glob("*/program.cc")
        ]
        self.assertGreaterEqual(len(commands), 2)
        with Server() as server:
            for command in commands:
                with self.subTest(program=command[-1]):
                    result = subprocess.run(
                        [*command, server.address], capture_output=True, text=True
                    )
                    self.assertEqual(
                        result.returncode, 0, result.stdout + result.stderr
                    )


class SavedFiles(unittest.TestCase):
    def for_each_problem(self, check):
        for release in RELEASES:
            for folder in sorted(release.glob("saved/*")):
                with self.subTest(release=release.name, problem=folder.name):
                    check(folder)

    def output(self, command, file, *flags):
        """What `rondo` prints for a saved file, which must cause no warning."""
        result = rondo(command, file.parent.name, file, *flags)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        # For a table it says how it has read it, in two lines.
        if file.suffix == ".csv":
            self.assertRegex(
                result.stderr, r"\Arondo: read .*\n(rondo: (?!warning).*\n)?\Z"
            )
        else:
            self.assertEqual(result.stderr, "")
        return json.loads(result.stdout)

    def assert_keeps(self, old, new):
        """`new` has all that `old` has, and may have more fields."""
        found = dict(leaves(new))
        for path, value in leaves(old):
            self.assertIn(path, found)
            if isinstance(value, float):
                self.assertAlmostEqual(found[path], value, delta=1e-6, msg=path)
            else:
                self.assertEqual(found[path], value, path)

    def test_a_request_and_a_table_are_read_as_they_were(self):
        def check(folder):
            for given in inputs(folder):
                self.assert_keeps(
                    load(folder / "request.json"), self.output("convert", *given)
                )

        self.for_each_problem(check)

    def test_a_request_and_a_table_are_solved(self):
        def check(folder):
            quick = ("--iterations=2000", "--threads=1", "--json")
            for given in inputs(folder):
                self.assertIn("plan", self.output("solve", *given, *quick))

        self.for_each_problem(check)

    def test_a_response_keeps_its_price_and_all_its_times(self):
        def check(folder):
            saved = folder / "response.json"
            priced = self.output(
                "evaluate", folder / "request.json", "--plan", saved, "--json"
            )
            old = load(saved)
            # The words for an unserved stop may improve; its coded reason stays.
            for unserved in old["plan"].get("unserved", []):
                del unserved["detail"]
            self.assert_keeps(
                {"objective": old["summary"]["objective"], "plan": old["plan"]}, priced
            )

        self.for_each_problem(check)

    def test_a_response_is_an_initial_plan_that_needs_no_repair(self):
        def check(folder):
            saved = folder / "response.json"
            target = load(saved)["summary"]["objective"]
            flags = ("--initial-plan", saved, f"--target={target}", "--iterations=1")
            response = self.output("solve", folder / "request.json", *flags, "--json")
            summary = response["summary"]
            self.assertNotIn("repaired", str(summary.get("warnings")))
            self.assertIn(
                summary["stopReason"],
                ("STOP_REASON_TARGET_REACHED", "STOP_REASON_PROVED"),
            )

        self.for_each_problem(check)
