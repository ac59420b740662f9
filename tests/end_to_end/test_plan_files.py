"""Plans for drivers, and reading them back after a person has edited them."""

import csv
import json
import tempfile
from datetime import timedelta
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
from playwright.sync_api import sync_playwright

from end_to_end.support import PROBLEMS, rondo
from end_to_end.tables import QUICK, TableCase, routes_of

HOSTILE = "=HYPERLINK(1)<script>alert(1)</script>_x0041_"
DAY = f"""\
id,type,address,phone,note,lat,lon,demand (kg),earliest,latest,skills,capacity (kg)
yard,depot,Quay 1,,,51,4,,08:00,18:00,,
n1,,North Road 1,+32 555 0101,{HOSTILE},51.01,4,5,08:30,08:35,n,
n2,,North Road 2,0555,,51.02,4,5,09:00,09:05,n,
n3,,North Road 3,,,51.03,4,5,09:30,09:35,n,
s1,,South Road 1,,,50.99,4,5,08:30,08:35,s,
s2,,South Road 2,,,50.98,4,5,09:00,09:05,s,
piano,,Hill 9,,,51,4.01,900,,,,
a/b,vehicle,,,,,,,,,n,100
a:b,vehicle,,,,,,,,,s,100
"""
ROUTES = {"a/b": ["n1", "n2", "n3"], "a:b": ["s1", "s2"]}


class PlanCase(TableCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.day = self.folder / "day.csv"
        self.day.write_text(DAY)

    def write(self, suffix, problem="dispatch", *flags):
        path = self.folder / f"plan.{suffix}"
        self.result = rondo(
            "solve", problem, self.day, *QUICK, *flags, f"--output={path}"
        )
        self.assertEqual(self.result.returncode, 0, self.result.stderr)
        return path

    def read_back(self, path, problem="dispatch", *flags):
        result = rondo("evaluate", problem, self.day, "--plan", path, "--json", *flags)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        return json.loads(result.stdout)


class ForDrivers(PlanCase):
    def test_the_printed_plan_and_the_csv(self):
        with self.write("csv").open() as file:
            rows = {row["id"]: row for row in csv.DictReader(file)}
        self.assertRegex(
            self.result.stdout, r"n2 +North Road 2 .*09:00-09:05 +5 kg +1\.1 km"
        )
        self.assertRegex(self.result.stdout, r"3 stops, distance 6\.7 km, duration 1 h")
        self.assertRegex(self.result.stdout, "piano .*900 kg")
        expected = {
            "sequence": "2",
            "start": "09:00",
            "window": "09:00-09:05",
            "load": "5",
        }
        expected |= {"leg (km)": "1.112", "address": "North Road 2", "phone": "0555"}
        self.assertEqual({key: rows["n2"][key] for key in expected}, expected)
        self.assertLess(rows["n2"]["departure"], rows["n2"]["return"])
        self.assertGreater(float(rows["n2"]["wait (min)"]), 20)
        self.assertEqual(rows["n1"]["note 2"], "'" + HOSTILE)
        self.assertEqual(rows["piano"]["address"], "Hill 9")

    def test_the_workbook_has_a_summary_and_a_sheet_for_each_vehicle(self):
        book = openpyxl.load_workbook(self.write("xlsx"))
        self.assertEqual(book.sheetnames, ["Summary", "a_b", "a_b (2)", "Unserved"])
        header, _, first, second, *_ = book["a_b"].rows
        column = {cell.value: cell.column - 1 for cell in header}
        start = second[column["start"]].value
        self.assertAlmostEqual(start, timedelta(hours=9), delta=timedelta(seconds=1))
        self.assertEqual(second[column["phone"]].value, "0555")
        note = first[column["note 2"]]
        self.assertEqual((note.data_type, note.value), ("s", HOSTILE))

    def test_the_drivers_pages_fit_a_phone_and_print_apart(self):
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path="/usr/bin/chromium")
            page = browser.new_page(viewport={"width": 340, "height": 700})
            page.goto(self.write("html").as_uri())
            first = page.locator("li.service").first
            self.assertIn(HOSTILE, first.inner_text())
            link = first.get_by_role("link", name="Navigate").get_attribute("href")
            self.assertTrue(link.endswith("destination=51.01,4"), link)
            self.assertEqual(page.locator('a[href="tel:+325550101"]').count(), 1)
            self.assertEqual(page.evaluate("document.documentElement.scrollWidth"), 340)
            self.assertEqual(page.pdf().count(b"/Type /Page\n"), 3)

    def test_gpx_has_each_route_in_order(self):
        routes = ElementTree.parse(self.write("gpx")).findall("{*}rte")
        names = [
            [name.text for name in route.findall(".//{*}name")] for route in routes
        ]
        self.assertEqual(
            names, [[van, "yard", *ids, "yard"] for van, ids in ROUTES.items()]
        )


class ReadingBack(PlanCase):
    def edited(self, edit):
        """The routes after `edit` has changed the list of the CSV's rows."""
        path = self.write("csv")
        with path.open() as file:
            header, *rows = csv.reader(file)
        edit(rows, {row[3]: row for row in rows})
        with path.open("w") as file:
            csv.writer(file, delimiter=";").writerows([header, *rows])
        return routes_of(self.read_back(path))

    def test_each_problems_plan_keeps_its_price(self):
        settings = {"placement": "armSpeed=400", "profit-tour": "maxCost=40000"}
        for problem in PROBLEMS:
            self.day.write_text(rondo("example", problem, "--csv").stdout)
            flags = [f"--set={settings[problem]}"] if problem in settings else []
            for suffix in ("csv", "xlsx"):
                with self.subTest(problem=problem, suffix=suffix):
                    priced = self.read_back(
                        self.write(suffix, problem, "--json", *flags), problem, *flags
                    )
                    objective = json.loads(self.result.stdout)["summary"]["objective"]
                    self.assertTrue(priced["feasible"], priced.get("violations"))
                    self.assertAlmostEqual(priced["objective"], objective, places=4)

    def test_a_row_that_is_moved_goes_where_it_stands(self):
        def move(name, before):
            def edit(rows, named):
                rows.remove(named[name])
                rows.insert(rows.index(named[before]), named[name])

            return self.edited(edit)

        self.assertEqual(move("n3", "n1")["a/b"], ["n3", "n1", "n2"])
        self.assertEqual(
            move("n2", "s2"), {"a/b": ["n1", "n3"], "a:b": ["s1", "n2", "s2"]}
        )
        self.assertEqual(move("piano", "s1")["a:b"], ["piano", "s1", "s2"])

    def test_a_cell_that_is_changed_counts(self):
        def renumber(rows, named):
            named["n1"][2] = "2.5"

        def reassign(rows, named):
            named["n3"][0:3] = "a:b", "0", "1.5"

        def strike(rows, named):
            named["n2"][4] = "unserved"

        self.assertEqual(self.edited(renumber)["a/b"], ["n2", "n1", "n3"])
        self.assertEqual(self.edited(reassign)["a:b"], ["s1", "n3", "s2"])
        self.assertEqual(self.edited(strike)["a/b"], ["n1", "n3"])

    def test_sorting_the_table_by_another_column_changes_no_route(self):
        for column in (3, 6, 13):  # The id, the arrival and the leg.

            def sort(rows, named, column=column):
                rows.sort(key=lambda row: row[column], reverse=column == 3)

            self.assertEqual(self.edited(sort), ROUTES, column)

    def test_a_row_goes_from_sheet_to_sheet(self):
        path = self.write("xlsx")
        book = openpyxl.load_workbook(path)
        book["a_b (2)"].append([cell.value for cell in book["a_b"][4]])
        book["a_b"].delete_rows(4)
        book.save(path)
        routes = routes_of(self.read_back(path))
        self.assertEqual(routes, {"a/b": ["n1", "n3"], "a:b": ["s1", "s2", "n2"]})
        again = rondo(
            "solve", "dispatch", self.day, *QUICK, "--initial-plan", path, "--json"
        )
        self.assertEqual(routes_of(json.loads(again.stdout)), ROUTES)

    def test_an_unknown_stop_is_named_by_its_line(self):
        path = self.folder / "mine.csv"
        path.write_text("van,id\na/b,N1\n,nowhere\n")
        (violation,) = self.read_back(path)["violations"]
        self.assertIn(
            'mine.csv:3: the problem has no stop "nowhere"', violation["message"]
        )
