"""Runs what the manual shows, against a server and a dashboard of its own."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest

from bench import harness
from bench.servers import Server
from end_to_end.support import dashboard, rondo

PAGES = [harness.ROOT / "README.md", *sorted((harness.ROOT / "docs").rglob("*.md"))]
# These build, install, or run until they are stopped.
SKIPPED = re.compile(
    r"^(\./dev|export|pip|rondo-server|rondo dashboard).*", re.MULTILINE
)


class Docs(unittest.TestCase):
    def test_the_commands_and_the_python_run(self):
        path = {"PATH": f"{harness.BIN}:{os.environ['PATH']}", "no_proxy": "127.0.0.1"}
        with (
            tempfile.TemporaryDirectory() as folder,
            Server() as server,
            dashboard() as web,
        ):
            shutil.copytree(harness.ROOT / "examples", f"{folder}/examples")
            for page in PAGES:
                for language, code in re.findall(
                    r"```(sh|python)\n(.*?)```", page.read_text(), re.DOTALL
                ):
                    code = code.replace("127.0.0.1:50051", server.address).replace(
                        "127.0.0.1:8080", web
                    )
                    command = (
                        ["bash", "-eo", "pipefail", "-c", SKIPPED.sub("", code)]
                        if language == "sh"
                        else [sys.executable, "-c", code]
                    )
                    result = subprocess.run(
                        command,
                        cwd=folder,
                        env=os.environ | path,
                        capture_output=True,
                        text=True,
                        check=False,
                    )
                    self.assertEqual(
                        result.returncode, 0, f"{page.name}: {result.stderr}"
                    )

    def test_each_link_leads_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(
                r"\]\(([^)# ]*)#?([^) ]*)\)", page.read_text()
            ):
                other = page.parent / target if target else page
                self.assertTrue(other.exists(), f"{page.name}: {target}")
                if anchor:
                    self.assertIn(
                        f"# {anchor.replace('-', ' ')}\n",
                        other.read_text().lower(),
                        page.name,
                    )

    def test_each_commands_help_has_an_example(self):
        for command in (
            "solve",
            "evaluate",
            "convert",
            "example",
            "dashboard",
            "vroom",
            "health",
        ):
            self.assertIn(
                f"Example:\n  rondo {command} ", rondo(command, "--help").stdout
            )
