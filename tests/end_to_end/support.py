import json
import subprocess

from bench import harness

EXAMPLE = str(harness.ROOT / "examples" / "order-delivery.json")


def rondo(*arguments, stdin=""):
    if not isinstance(stdin, str):
        stdin = json.dumps(stdin)
    return subprocess.run(
        [harness.BIN / "rondo", *map(str, arguments)],
        input=stdin,
        capture_output=True,
        text=True,
        check=False,
    )
