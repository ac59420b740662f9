import json
import unittest

from end_to_end.support import evaluate, faults, files, rondo


def request(*durations):
    return {
        "problem": {
            "travel": {"line": {"positions": [0, 2, 5]}},
            "sites": [{"id": "a", "location": 1}, {"id": "b", "location": 2}],
            "jobs": [
                {"id": f"j{i}", "durations": row} for i, row in enumerate(durations)
            ],
        }
    }


def read(travel, jobs):
    with files(travel=travel, jobs=jobs) as paths:
        return rondo("convert", "job-times", *paths)


class JobTimes(unittest.TestCase):
    def test_bad_input_is_refused_by_field(self):
        self.assertEqual(
            faults("job-times", request([1])), ["jobs[0].durations", "jobs"]
        )
        self.assertEqual(
            faults("job-times", request([1, -2], [1, 1])), ["jobs[0].durations[1]"]
        )

    def test_sites_with_too_few_jobs_are_named(self):
        barred = request([1, 1], ["Infinity", "Infinity"])
        response = json.loads(
            rondo("solve", "job-times", "-", "--json", stdin=barred).stdout
        )
        self.assertEqual(response["summary"]["status"], "STATUS_INFEASIBLE")
        self.assertEqual({o["id"] for o in response["obstacles"]}, {"a", "b"})

    def test_evaluate_chooses_jobs_or_checks_them(self):
        two = request([20, 8], [12, 30])
        chosen = evaluate("job-times", two, [{"visits": [{"id": "a"}, {"id": "b"}]}])
        self.assertEqual(chosen["objective"], 14)
        twice = evaluate(
            "job-times", two, [{"visits": [{"id": i, "job": "j0"} for i in "ab"]}]
        )
        self.assertEqual([v["rule"] for v in twice["violations"]], ["repeated_job"])

    def test_the_tables_are_read_with_their_quirks(self):
        problem = json.loads(read("nan,3,\n4,,\n", "0;0;0\n0;1,5;nan\n").stdout)[
            "problem"
        ]
        self.assertEqual(problem["travel"]["matrix"]["times"], [0, 3, 4, 0])
        self.assertEqual(
            [job["durations"] for job in problem["jobs"]], [[1.5], ["Infinity"]]
        )

    def test_a_bad_table_is_named_by_line_and_column(self):
        self.assertIn("travel:2: column 1", read("0,3\nx,0\n", "0,0\n0,1\n").stderr)
        self.assertIn("travel table first", read("0,0\n0,1\n", "0,3\n4,0\n").stderr)
