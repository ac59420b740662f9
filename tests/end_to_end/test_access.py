import json
import subprocess
import unittest

from bench.servers import Server
from end_to_end.support import EXAMPLE, files, rondo


def certify(folder, name):
    """A self-signed certificate for this machine, and its key."""
    paths = folder / f"{name}.pem", folder / f"{name}.key"
    subprocess.run(
        [
            "openssl",
            "req",
            "-x509",
            "-newkey",
            "ec",
            "-pkeyopt",
            "ec_paramgen_curve:P-256",
            "-nodes",
            "-subj",
            f"/CN={name}",
            "-addext",
            "subjectAltName=IP:127.0.0.1",
            "-out",
            paths[0],
            "-keyout",
            paths[1],
        ],
        check=True,
        capture_output=True,
    )
    return paths


def solve(server, *flags):
    return rondo(
        "solve",
        "order-delivery",
        EXAMPLE,
        "--iterations=9",
        "--json",
        "--server",
        server.address,
        *flags,
    )


class Access(unittest.TestCase):
    def test_tls_and_mutual_tls(self):
        with files(empty="") as (empty,):
            (cert, key), (own, own_key) = (
                certify(empty.parent, n) for n in ("server", "client")
            )
            tls = (f"--tls-cert={cert}", f"--tls-key={key}")
            with Server(*tls) as server:
                self.assertEqual(solve(server).returncode, 3)
                self.assertEqual(solve(server, "--tls-ca", cert).returncode, 0)
            with Server(*tls, f"--tls-client-ca={own}") as server:
                self.assertEqual(solve(server, "--tls-ca", cert).returncode, 3)
                both = ("--tls-ca", cert, "--tls-cert", own, "--tls-key", own_key)
                self.assertEqual(solve(server, *both).returncode, 0)

    def test_tokens_are_checked_and_never_logged(self):
        texts = {
            "all": "# staff\r\nfirst-secret\r\nsecond-secret\r\n",
            "good": "second-secret\n",
            "bad": "second-secre",
        }
        with (
            files(**texts) as (known, good, bad),
            Server(f"--tokens={known}") as server,
        ):
            self.assertIn("bearer token", solve(server).stderr)
            self.assertEqual(solve(server, "--token-file", bad).returncode, 3)
            self.assertEqual(solve(server, "--token-file", good).returncode, 0)
            self.assertEqual(rondo("health", "--server", server.address).returncode, 0)
            self.assertNotIn("secre", server.log())

    def test_a_job_is_one_line_with_its_request_id_and_no_customer_data(self):
        with Server("--log-format=json") as server:
            response = json.loads(solve(server).stdout)
            lines = [json.loads(line) for line in server.log().splitlines()]
        self.assertEqual(
            [line["request_id"] for line in lines[2:]],
            [response["summary"]["requestId"]],
        )
        self.assertNotIn(response["plan"]["routes"][0]["visits"][0]["id"], str(lines))
