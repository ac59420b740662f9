import csv
import json
import unittest
from xml.etree import ElementTree

from end_to_end.support import PROBLEMS, files, rondo

CLEAN = """id,x,y,service time,window start,window end
depot,0,0,,08:00,
Café Süd,1.5,2,10,08:30,09:00
"""


def read(*flags, problem="soft-windows", **texts):
    with files(**texts) as paths:
        return rondo("convert", problem, *paths, *flags)


def problem_of(result):
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)["problem"]


class Tables(unittest.TestCase):
    def test_each_starter_table_is_solved_with_no_unused_column(self):
        for problem in PROBLEMS:
            with self.subTest(problem):
                flags = ["--set=armSpeed=400"] * (problem == "placement")
                result = rondo(
                    "solve",
                    problem,
                    "-",
                    "--iterations=500",
                    *flags,
                    stdin=rondo("example", problem, "--csv").stdout,
                )
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertNotIn("not used", result.stderr)

    def test_files_as_people_save_them_give_the_clean_result(self):
        clean = problem_of(read(stops=CLEAN))
        self.assertEqual(
            clean["stops"],
            [
                {
                    "id": "Café Süd",
                    "location": 1,
                    "serviceTime": 10,
                    "window": {"start": 30, "end": 60},
                }
            ],
        )
        for saved in (
            CLEAN.encode("utf-8-sig"),
            CLEAN.replace(",", "\t").encode("utf-16"),
            CLEAN.replace("\n", "\r\n").encode("cp1252"),
            "Monday, week 3\n;;\n"
            + CLEAN.replace(",", ";").replace("1.5", "1,5")
            + ";;\n",
            'Latest,Y,"Name", X ,Service_Time (min),EARLIEST\n'
            ',0,depot,0,,8:00 AM\n\n9:00:00,2,"Café Süd","1,5",0:10,8:30\n',
        ):
            self.assertEqual(problem_of(read(stops=saved)), clean)

    def test_what_is_ambiguous_is_named_by_line_and_column(self):
        for old, new, message in (
            (
                "1.5",
                '"1,234"',
                'stops:3: column 2: "1,234" may have decimals or thousands',
            ),
            ("09:00", "540", 'stops:3: column 6: "540" is not written like'),
            ("09:00", "01/02/2026 09:00", "say which with --dates day-first"),
            ("09:00", "nine", "stops:3: column 6: expected a time"),
            ("1.5", "1,5", "stops:3: column"),
            ("window end", "earliest", "stops:1: column 6"),
            ("depot", "yard", "has no depot"),
            (",10,", ",fünf,", 'found "fünf"'),
            (CLEAN, "id;x;y\ndepot;0;0\na;1.114;2\n", '"1.114" may have decimals'),
            (
                CLEAN,
                "id,x,y,earliest\ndepot,0,0,46083.25\na,1,2,46083.5\n",
                'stops:2: column 4: "46083.25" looks like a spreadsheet',
            ),
        ):
            result = read(stops=CLEAN.replace(old, new))
            self.assertEqual(result.returncode, 2)
            self.assertIn(message, result.stderr)

    def test_an_unused_column_gets_a_warning(self):
        self.assertIn(
            'column 4: "colour" is not used',
            read(stops=CLEAN.replace("service time", "colour")).stderr,
        )

    def test_a_fleet_and_a_matrix_come_as_more_files(self):
        stops, fleet = "id,demand\na,4\ndepot,\n", "vehicle;capacity\nvan;7,5\n"
        for matrix in (
            "0,3\n2,0\n",
            "id,depot,a\ndepot,0,2\na,3,0\n",
            '{"code":"Ok","durations":[[0,3],[2,0]]}',
        ):
            problem = problem_of(
                read(
                    "--set=days=3",
                    problem="periodic",
                    fleet=fleet,
                    matrix=matrix,
                    stops=stops,
                )
            )
            self.assertEqual(problem["travel"]["matrix"]["times"], [0, 3, 2, 0])
            self.assertEqual(problem["vehicles"], [{"id": "van", "capacity": 7.5}])
            self.assertEqual((problem["depot"], problem["days"]), (1, 3))

    def test_plans_go_out_with_times_as_they_came_and_ids_as_text(self):
        stops = (
            "id,lat,lon,earliest\ndepot,50,4,2026-03-02T08:00+01:00\n"
            "=1+<b>,50,4,2026-03-02T08:15Z\n"
        )
        with files(stops=stops) as (path,):
            names = [path.with_suffix(s) for s in (".csv", ".geojson", ".svg", ".json")]
            result = rondo(
                "solve", "soft-windows", path, *(f"--output={name}" for name in names)
            )
            table, geojson, svg, response = (name.read_text() for name in names)
            self.assertEqual(
                rondo("solve", "soft-windows", path, "--output=plan.xls").returncode, 2
            )
        self.assertIn("2026-03-02T09:15+01:00", result.stdout)
        (row,) = csv.DictReader(table.splitlines())
        self.assertEqual(
            (row["id"], row["start"]), ("'=1+<b>", "2026-03-02T09:15+01:00")
        )
        self.assertEqual(
            json.loads(geojson)["features"][1]["geometry"]["coordinates"], [4, 50]
        )
        self.assertIn("=1+<b>", "".join(ElementTree.fromstring(svg).itertext()))
        self.assertEqual(json.loads(response)["summary"]["objective"], 0)
