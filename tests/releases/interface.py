"""Observes what the built programs offer, as facts of one line each.

A release records its facts, and a later build must still show every one of them. So
a probe may be added here, but the wording of an existing fact may not change.
"""

import json
import re
import socket
import subprocess
from collections.abc import Iterator

from bench.harness import BIN
from bench.servers import Server
from end_to_end.support import dashboard, files, rondo

QUICK = {"options": {"iterationLimit": 10}}
# The one customer must be served, and cannot be reached before its window closes.
IMPOSSIBLE = {
    "problem": {
        "travel": {"line": {"positions": [0, 9]}},
        "customers": [
            {"id": "far", "location": 1, "required": True, "window": {"end": 1}}
        ],
        "servers": [{"id": "van", "location": 0}],
    }
}


def help_of(program: str, *command: str) -> str:
    return subprocess.check_output([BIN / program, *command, "--help"], text=True)


def problems() -> list[str]:
    (names,) = re.findall(r"One of: (.+)", help_of("rondo", "example"))
    return names.split(", ")


def quick_example(problem: str) -> str:
    return json.dumps(json.loads(rondo("example", problem).stdout) | QUICK)


def flags() -> Iterator[str]:
    """Each flag, whether it takes a value, and its environment variable."""
    commands = re.findall(r"^  (\w+)  ", help_of("rondo"), re.MULTILINE)
    for words in [("rondo-server",), ("rondo",), *(("rondo", c) for c in commands)]:
        for line in re.findall(r"^  (-.*)", help_of(*words), re.MULTILINE):
            names, _, rest = line.split("  ")[0].partition(" ")
            for name in names.split(","):
                flag = " ".join([*words, name])
                yield f"{flag} takes {'a value' if rest else 'no value'}"
                for variable in re.findall(r"Env:(\w+)", rest):
                    yield f"{flag} is also {variable}"
    for problem in problems():
        yield f"rondo solves {problem}"


def client_exit_codes(server: Server, closed: str) -> dict[str, int]:
    """`closed` is an address where nothing listens."""
    request = quick_example("placement")
    response = rondo("solve", "placement", "-", "--json", stdin=request).stdout
    with files(request=request, response=response, empty='{"steps": []}') as paths:
        given, plan, empty = paths
        solve, evaluate = (
            ("solve", "placement", given),
            ("evaluate", "placement", given),
        )
        results = {
            "solve with a plan": rondo(*solve),
            "solve without a plan": rondo("solve", "repairman", "-", stdin=IMPOSSIBLE),
            "solve with a bad request": rondo("solve", "placement", "-", stdin="{}"),
            "solve with a missing file": rondo("solve", "placement", f"{given}-gone"),
            "solve with an unknown flag": rondo(*solve, "--no-such-flag"),
            "solve on a server": rondo(*solve, "--server", server.address),
            "solve past a server's limit": rondo(
                *solve, "--server", server.address, "--time-limit", "2h"
            ),
            "solve without its server": rondo(*solve, "--server", closed),
            "evaluate with a feasible plan": rondo(*evaluate, "--plan", plan),
            "evaluate with a broken plan": rondo(*evaluate, "--plan", empty),
            "convert": rondo("convert", "placement", given),
            "example of an unknown problem": rondo("example", "no-such-problem"),
            "health": rondo("health", "--server", server.address),
            "health without its server": rondo("health", "--server", closed),
        }
    return {case: result.returncode for case, result in results.items()}


def exit_codes() -> Iterator[str]:
    with Server() as server, socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        closed = f"127.0.0.1:{unused.getsockname()[1]}"
        for case, code in client_exit_codes(server, closed).items():
            yield f"rondo {case}: {code}"
        for case, flag in {
            "with a bad setting": "--workers=0",
            "on an address that is taken": f"--listen={server.address}",
        }.items():
            command = [BIN / "rondo-server", "--metrics-listen", "", flag]
            ended = subprocess.run(command, capture_output=True, timeout=60)
            yield f"rondo-server {case}: {ended.returncode}"
        server.process.terminate()
        yield f"rondo-server after SIGTERM: {server.process.wait()}"


def fetch(url: str, *options: str, body: str | None = None) -> tuple[str, str]:
    """The reply's status and media type, and its body."""
    command = ["curl", "--silent", "--noproxy", "*", *options, url]
    command += ["--write-out", "\n%{http_code} %{content_type}"]
    command += [] if body is None else ["--data-binary", "@-"]
    output = subprocess.check_output(command, input=body or "", text=True)
    text, _, ending = output.rpartition("\n")
    return ending.split(";")[0].strip(), text


def describe(call: str, reply: tuple[str, str], *expected: str) -> Iterator[str]:
    """The facts of a reply: its status, and which of the `expected` texts it has."""
    status, text = reply
    yield f"{call}: {status}"
    yield from (f"{call} has {part}" for part in expected if part in text)


def problem_routes(web: str, problem: str) -> Iterator[str]:
    request = quick_example(problem)
    unplanned = json.dumps({"problem": json.loads(request)["problem"], "plan": {}})
    for action, body, *expected in (
        ("solve", request, '"summary"'),
        ("stream", request, 'data: {"result"'),
        ("evaluate", unplanned, '"feasible"'),
    ):
        path = f"/v1/{problem}/{action}"
        yield from describe(f"POST {path}", fetch(web + path, body=body), *expected)


def page_routes(web: str) -> Iterator[str]:
    for path in ("/", "/v1/problems", "/examples/placement.json"):
        yield from describe(f"GET {path}", fetch(web + path))
    request = quick_example("placement")
    response = rondo("solve", "placement", "-", "--json", stdin=request).stdout
    with files(request=request, response=response) as (given, plan):
        form = [f"-Ffile=@{given}"]
        for action, more in (
            ("read", []),
            ("export", [f"-Fresponse=<{plan}", "-Fformat=csv"]),
        ):
            path = f"/v1/placement/{action}"
            yield from describe(f"POST {path}", fetch(web + path, *form, *more))


def vroom_routes(web: str) -> Iterator[str]:
    request = {
        "vehicles": [{"id": 1, "start_index": 0}],
        "jobs": [{"id": 1, "location_index": 1}],
        "matrix": [[0, 1], [1, 0]],
    }
    url = f"{web}/vroom"
    yield from describe("POST /vroom", fetch(url, body=json.dumps(request)), '"routes"')
    yield from describe("POST /vroom, a bad request", fetch(url, body="{}"), '"error"')
    yield from describe("GET /vroom/health", fetch(f"{url}/health"))


def routes() -> Iterator[str]:
    with Server() as server, dashboard() as address:
        web = f"http://{address}"
        for problem in problems():
            yield from problem_routes(web, problem)
        yield from page_routes(web)
        yield from vroom_routes(web)
        solve = f"{web}/v1/placement/solve"
        error = ('"error"', '"code"', '"message"', '"fields"')
        for case, reply in {
            "a bad request": fetch(solve, body="{}"),
            "an unknown problem": fetch(f"{web}/v1/no-such-problem/solve", body="{}"),
            "another origin": fetch(solve, "-HOrigin: http://other.invalid", body="{}"),
        }.items():
            yield from describe(f"POST with {case}", reply, *error)
        for path in ("/metrics", "/ready"):
            reply = fetch(f"http://{server.metrics}{path}")
            yield from describe(f"rondo-server GET {path}", reply, "rondo_serving 1")


def metrics() -> Iterator[str]:
    """Each metric's type and labels, after a solve, an Evaluate and a refusal."""
    with Server() as server:
        request, at = quick_example("placement"), f"--server={server.address}"
        response = rondo("solve", "placement", "-", "--json", at, stdin=request).stdout
        with files(plan=response) as (plan,):
            rondo("evaluate", "placement", "-", "--plan", plan, at, stdin=request)
        rondo("solve", "placement", "-", at, stdin="{}")
        page = server.scrape()
    for name, kind in re.findall(r"^# TYPE (rondo_\w+) (\w+)", page, re.MULTILINE):
        yield f"{name} is a {kind}"
    for name, labels in re.findall(r"^(rondo_\w+){(.*)}", page, re.MULTILINE):
        for label in labels.split(","):
            yield f"{name} has {'le' if label.startswith('le=') else label}"


# By the name of the file that keeps their facts.
PROBES = {
    "flags.txt": flags,
    "exit-codes.txt": exit_codes,
    "routes.txt": routes,
    "metrics.txt": metrics,
}
