"""Travel as matrices and as the replies of routers."""

import json

from end_to_end.tables import TableCase

STOPS = "id\ndepot\nCafé\nb\n"
SYMMETRIC = [0, 2, 3, 2, 0, 5, 3, 5, 0]
ONE_WAY = [0, 2, 3, 4, 0, 5, 6, 7, 0]
PLACED = "id,lat,lon,service time (min)\na,51.01,4,2\ndepot,51,4,\n"


class Matrices(TableCase):
    def legs(self, *flags, key="times", stops=STOPS, **texts):
        matrix = self.read(*flags, stops=stops, **texts)["travel"]["matrix"]
        size = matrix["size"]
        return [0 if i % (size + 1) == 0 else leg for i, leg in enumerate(matrix[key])]

    def test_each_shape_gives_the_same_legs(self):
        for text in (
            "0,2,3\n4,0,5\n6,7,0\n",
            "Travel, week 3\n\nID,B,CAFÉ,DEPOT\nb,0,7,6\ncafé,5,0,4\nDepot,3,2,0\n",
            "depot;0;2;3\nCafé;4;0;5\nb;6;7;0\n",
            "b,Café,depot\n0,7,6\n5,0,4\n3,2,0\n",
            "depot,Café,b\ndepot,-,2,3\nCafé,4,-,5\nb,6,7,-\n",
            "origin,destination,value\ndepot,Café,2\ndepot,b,3\nCafé,depot,4\n"
            "Café,b,5\nb,depot,6\nb,Café,7\n",
            "[[0,2,3],[4,0,5],[6,7,0]]",
            ",0,1,2\n0,0,2,3\n1,4,0,5\n2,6,7,0\n",
            ",depot,Cafe\u0301,b,Remarks\ndepot,0,2,3,ok\nCafé,4,0,5,ok\nb,6,7,0,new\n",
            ",depot,Café,b\n,0,2,3\n,4,0,5\n,6,7,0\n",
        ):
            self.assertEqual(self.legs(matrix=text), ONE_WAY, text)

    def test_one_triangle_holds_for_both_ways(self):
        for text in (
            "0\n2,0\n3,5,0\n",
            "2\n3,5\n",
            "0,2,3\n,0,5\n,,0\n",
            "0,2,3\n0,5\n0\n",
            ",2,3\n,,5\n",
            "2,3\n,5\n",
            ",depot,Café,b\ndepot,,,\nCafé,2,,\nb,3,5,\n",
            "depot,Café,2\ndepot,b,3\nCafé,b,5\n",
        ):
            self.assertEqual(self.legs(matrix=text), SYMMETRIC, text)

    def test_ids_that_are_numbers_are_told_from_legs(self):
        for text in (
            "0,2,3\n4,0,5\n6,7,0\n",
            ",3,2,0\n3,0,7,6\n2,5,0,4\n0,3,2,0\n",
            "3,2,0\n0,7,6\n5,0,4\n3,2,0\n",
            "0,0,2,3\n2,4,0,5\n3,6,7,0\n",
        ):
            self.assertEqual(
                self.legs("--depot=0", stops="id\n0\n2\n3\n", matrix=text),
                ONE_WAY,
                text,
            )

    def test_times_and_distances_come_in_two_files_in_any_order(self):
        both = {"dist_km": "0,2,3\n4,0,5\n6,7,0\n", "other": "0\n2,0\n3,5,0\n"}
        self.assertEqual(self.legs(**both), SYMMETRIC)
        self.assertEqual(self.legs(key="distances", **both), ONE_WAY)
        self.assertEqual(
            self.legs("--speed=30", dist_km=both["dist_km"]),
            [2 * leg for leg in ONE_WAY],
        )
        self.assert_refused(
            'put the word "time" or "distance"',
            stops=STOPS,
            one=both["other"],
            two=both["other"],
        )

    def test_only_a_unit_in_a_title_is_one(self):
        timed = "id,earliest\ndepot,08:00\na,\n"
        for title, minutes in {
            "Rush hour times": 2,
            "Driver's times": 2,
            "Times (h)": 120,
        }.items():
            legs = self.legs(stops=timed, matrix=f"{title}\n0,2\n2,0\n")
            self.assertEqual(legs[1], minutes, title)

    def test_a_matrix_alone_has_its_stops(self):
        day = self.read("--depot=b", matrix=",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n")
        self.assertEqual([stop["id"] for stop in day["stops"]], ["a", "c"])

    def test_a_fault_names_the_matrix(self):
        for text, message in {
            "0,2,3\n4,0,-5\n6,7,0\n": "matrix:2: column 3: a leg must not be negative",
            "0,2,3\n4,0,far\n6,7,0\n": "matrix:2: column 3: expected a number",
            "0,2,3\n4,0\n6,7,0\n": "matrix:2: has 2 cells",
            ",depot,b\ndepot,0,1\nb,1,0\n": 'no row or no column for "Café"',
            '{"code": "NoTable", "message": "No route"}': 'OSRM answered "NoTable"',
            '{"status": "REQUEST_DENIED"}': 'Google answered "REQUEST_DENIED"',
        }.items():
            self.assert_refused(message, stops=STOPS, matrix=text)

    def test_a_huge_number_is_no_leg(self):
        self.assertEqual(self.legs(matrix="0,2,1e19\n4,0,5\n6,7,0\n")[2], "Infinity")
        self.assertIn("matrix:1: column 3", self.said)

    def test_osrm_is_matched_by_location_and_its_seconds_become_minutes(self):
        points = [{"location": [4, 51]}, {"location": [4.0001, 51.01]}]
        reply = {"code": "Ok", "sources": points, "destinations": points}
        reply |= {"durations": [[0, 60], [120, 0]], "distances": [[0, 900], [-0.1, 0]]}
        self.assertEqual(self.legs(stops=PLACED, reply=json.dumps(reply)), [0, 2, 1, 0])
        self.assertIn("1 negative leg", self.said)
        elsewhere = PLACED.replace("51.01", "52")
        self.assert_refused(
            "is it the reply for these stops?", stops=elsewhere, reply=json.dumps(reply)
        )

    def test_both_of_googles_matrices(self):
        def leg(seconds):
            return {
                "status": "OK",
                "duration": {"value": seconds},
                "distance": {"value": 9},
            }

        rows = [[leg(0), leg(120)], [{"status": "ZERO_RESULTS"}, leg(0)]]
        older = {"status": "OK", "rows": [{"elements": row} for row in rows]}
        newer = [
            {"originIndex": 1, "condition": "ROUTE_NOT_FOUND"},
            {"destinationIndex": 1, "duration": "120s", "distanceMeters": 9},
            {"duration": "0s"},
            {"originIndex": 1, "destinationIndex": 1, "duration": "0s"},
        ]
        for reply in (older, newer):
            self.assertEqual(
                self.legs(stops=PLACED, reply=json.dumps(reply)), [0, 2, "Infinity", 0]
            )


class Vrplib(TableCase):
    def length(self, head, nodes, tail=""):
        text = f"NAME: t\nTYPE: TSP\n{head}\nNODE_COORD_SECTION\n{nodes}\n{tail}\nEOF\n"
        response = self.solve(file=text)
        self.ids = {v["id"] for v in response["plan"]["routes"][0]["visits"]}
        return response["summary"]["objective"]

    def test_the_dialects(self):
        spec = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D"
        self.assertEqual(self.length("", "1 0 0\n2 6 0\n3 6 8", spec), 24)
        self.assertEqual(self.length(spec, "0 0 0\n4 6 0\n7 6 8"), 24)
        self.assertEqual(self.ids, {"4", "7"})
        self.length(spec, "1 0 0 Yard\n2 6 0 Old mill\n3 6 8 Inn")
        self.assertEqual(self.ids, {"Old mill", "Inn"})
        scaled = "DIMENSION: 2\nSCALE: 100\nEDGE_WEIGHT_TYPE: FLOOR_2D"
        self.assertAlmostEqual(self.length(scaled, "1 0 0\n2 2 2"), 5.64)
        self.assertAlmostEqual(self.length(spec, "1 0 0\n2 0.3 0\n3 0.3 0.4"), 1.2)
        self.assertIn("--rounding nearest", self.said)
