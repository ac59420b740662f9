import json
import unittest

from end_to_end.support import convert, evaluate, faults, rondo

SOLOMON = """TINY

VEHICLE
NUMBER     CAPACITY
  2         700

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0      0      0      0     90      0
    1      3      4     10     20     40      5
"""
ORIENTEERING = "4 1 1 1\n0 200\n0 0 0 0 0 0 0 0 90\n1 1.5 1 5 10 1 2 1 2 20 40\n"


def problem(**changes):
    return {
        "problem": {
            "travel": {"line": {"positions": [0, 4, 8, 30]}},
            "periods": [{"start": 0, "end": 10}, {"start": 24, "end": 34}],
            "sites": [
                {"id": "a", "location": 1, "workload": 3, "serviceTime": 7},
                {"id": "b", "location": 2, "workload": 4, "window": {"end": 9}},
            ],
            "inspectors": [{"id": "ann", "workloadLimit": 5}],
            **changes,
        }
    }


class Inspection(unittest.TestCase):
    def test_bad_input_is_refused_by_field(self):
        request = problem(
            periods=[{"start": 0, "end": 10}, {"start": 9, "end": 8}],
            inspectors=[],
            sites=[
                {"id": "a", "location": 1, "window": {"start": 5, "end": 4}},
                {"id": "b", "location": 1, "allowedInspectors": ["bo"]},
            ],
            lodgings=[4],
        )
        self.assertEqual(
            faults("inspection", request),
            [
                "periods[1].end",
                "periods[1].start",
                "inspectors",
                "sites[0].window.end",
                "sites[1].allowedInspectors[0]",
                "lodgings[0]",
            ],
        )

    def test_evaluate_adds_nights_and_sizes_each_broken_rule(self):
        route = {"vehicle": "ann", "visits": [{"id": "a"}, {"id": "b"}]}
        response = evaluate("inspection", problem(), [route])
        night = response["plan"]["routes"][0]["visits"][0]
        self.assertEqual((night["kind"], night["end"]), ("VISIT_KIND_OVERNIGHT", 24))
        broken = [(v["rule"], v["amount"]) for v in response["violations"]]
        self.assertEqual(
            broken,
            [
                ("outside_periods", 1),
                ("outside_periods", 1),
                ("late", 26),
                ("outside_periods", 9),
                ("workload_limit", 2),
            ],
        )

    def test_evaluate_tells_which_unserved_sites_no_plan_could_serve(self):
        sites = [
            {"id": name, "location": location, "workload": 1}
            for name, location in (("near", 1), ("far", 3))
        ]
        unserved = evaluate("inspection", problem(sites=sites), [])["plan"]["unserved"]
        self.assertEqual(
            [site["detail"] for site in unserved],
            [
                "it could be served, but not with this plan",
                "no inspector can get there within the periods",
            ],
        )

    def test_a_required_site_that_no_one_can_serve_is_named(self):
        far = {"id": "far", "location": 3, "required": True}
        result = rondo("solve", "inspection", "-", "--json", stdin=problem(sites=[far]))
        response = json.loads(result.stdout)
        self.assertEqual(result.returncode, 1)
        self.assertEqual(response["summary"]["status"], "STATUS_INFEASIBLE")
        self.assertEqual(response["obstacles"][0]["id"], "far")

    def test_solomon_is_cut_into_periods(self):
        read = convert("inspection", SOLOMON, "--periods=3")
        self.assertEqual(read["periods"][1], {"start": 30, "end": 60})
        self.assertEqual([i["workloadLimit"] for i in read["inspectors"]], [200, 200])
        self.assertEqual(read["sites"][0]["window"], {"start": 20, "end": 40})

    def test_team_orienteering_rounds_down_and_has_no_limit(self):
        read = convert("inspection", ORIENTEERING, "--inspectors=2")
        self.assertEqual(read["travel"]["plane"]["decimals"], 2)
        self.assertEqual(read["inspectors"][1], {"id": "inspector-2"})
        self.assertEqual(read["sites"][0]["workload"], 10)

    def test_a_cut_off_file_or_a_needless_flag_is_refused(self):
        for text, flags, message in (
            (SOLOMON[:-8], [], ":11: the file ends where the service time"),
            (ORIENTEERING.partition("1 1.5")[0], [], "ends after 1 of 2 nodes"),
            (SOLOMON, ["--periods=0"], "--periods: must be from 1"),
            (SOLOMON, ["--return-weight=1"], "--return-weight: has no meaning"),
        ):
            result = rondo("convert", "inspection", "-", *flags, stdin=text)
            self.assertEqual(result.returncode, 2)
            self.assertIn(message, result.stderr)
