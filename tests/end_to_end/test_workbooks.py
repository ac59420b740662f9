"""Workbooks as spreadsheet programs save them."""

import subprocess
from datetime import datetime, time, timedelta

from bench.harness import BIN
from end_to_end.support import PROBLEMS, rondo
from end_to_end.tables import TableCase
from end_to_end.workbooks import from_xml, workbook, zipped

HEADER = ["id", "x", "y", "service time", "earliest"]
DEPOT = ["depot", 0, 0, None, time(8)]
CLEAN = "id,x,y,service time,earliest\ndepot,0,0,,08:00\n007,1.234,2,90,09:15\n"


def text_cells(*texts):
    return "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in texts)


class Workbooks(TableCase):
    def test_formats_titles_and_sheets_for_people(self):
        def pad(book):
            book["Monday"]["A5"].number_format = "000"
            book["Old"].sheet_state = "hidden"

        stop = [7, 1.234, 2, timedelta(minutes=90), time(9, 15)]
        book = workbook(
            pad,
            Cover=[["Deliveries"], ["Ask at the office."]],
            Monday=[["Week 12"], [], HEADER, DEPOT, stop],
            Old=[HEADER, DEPOT],
        )
        clean = self.read(stops=CLEAN)
        self.assertEqual(self.read(book=book), clean)
        self.assertIn('sheet "Cover": is not read', self.said)
        self.assertIn('sheet "Old": is hidden', self.said)

    def test_shared_rich_and_cached_values_in_the_calendar_of_1904(self):
        strings = "<si><r><t>0</t></r><r><t>07</t></r><rPh><t>no</t></rPh></si>"
        styles = (
            '<numFmts><numFmt numFmtId="170" formatCode="[$-409]d/m/yy\\ h:mm;@"/>'
            "</numFmts>"
            '<cellXfs><xf numFmtId="0"/><xf numFmtId="170"/></cellXfs>'
        )
        rows = (
            f"<row>{text_cells(*HEADER)}</row>"
            '<row><c t="str"><f>LOWER("DEPOT")</f><v>depot</v></c><c><v>0</v></c>'
            '<c><v>0</v></c><c r="E2" s="1"><v>44621.333333333336</v></c></row>'
            '<row><c t="s"><v>0</v></c><c><v>1.234</v></c><c><f>1+1</f><v>2</v></c>'
            '<c><v>9E1</v></c><c t="d"><v>2026-03-02T09:15:00</v></c></row>'
        )
        book = from_xml(rows, strings, styles, '<x:workbookPr date1904="1"/>')
        self.assertEqual(self.read(book=book), self.read(stops=CLEAN))

    def test_sheets_are_known_by_their_names_and_merged_cells_fill_down(self):
        book = workbook(
            lambda book: book["Vans"].merge_cells("B2:B3"),
            Vans=[["name", "shift start"], ["a", datetime(2026, 3, 2, 6)], ["b"]],
            Depot=[["name"], ["yard"]],
            Orders=[["name"], ["shop"]],
            Drivers=[["name", "phone"], ["first", "555"]],
            Minutes=[
                ["Driving"],
                [None, None, "shop", "yard"],
                [None, "shop", 0, 4],
                [None, "yard", 5, 0],
            ],
        )
        day = self.read(book=book)
        self.assertEqual([v["shift"] for v in day["vehicles"]], [{"start": 360}] * 2)
        self.assertEqual(day["travel"]["matrix"]["times"], [0, 5, 4, 0])

    def test_a_fault_names_the_sheet_and_the_cell(self):
        for value, message in {
            "far": "expected a number",
            "=1+1": 'the formula "=1+1" has no saved value',
            "#REF!": 'its formula gives the error "#REF!"',
        }.items():
            book = workbook(Stops=[HEADER, DEPOT, ["a", 1, value]])
            self.assert_refused(f'book, sheet "Stops", cell C3: {message}', book=book)

    def test_other_files_are_named_and_large_ones_refused(self):
        far_cell = '<row><c r="XFD1" t="s"><v>0</v></c></row>'
        for message, content in {
            "(.xls)": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100),
            "(.ods)": zipped({"content.xml": "<a/>"}),
            "is a zip file": zipped({"stops.csv": CLEAN}),
            "is a damaged workbook": workbook(Stops=[HEADER, DEPOT])[:900],
            "unpacks to more than 128 MiB": from_xml(" " * (129 << 20)),
            "more than 512 MiB": from_xml(far_cell * 2000, "<si><t>a</t></si>"),
        }.items():
            self.assert_refused(message, book=content)

    def test_each_starter_workbook_is_its_table(self):
        for problem in PROBLEMS:
            flags = ["--set=armSpeed=400"] * (problem == "placement")
            command = [BIN / "rondo", "example", problem, "--xlsx"]
            book = subprocess.run(command, capture_output=True, check=True).stdout
            table = rondo("example", problem, "--csv").stdout
            sizes = [
                {
                    key: len(value)
                    for key, value in read.items()
                    if isinstance(value, list)
                }
                for read in (
                    self.read(*flags, problem=problem, given=given)
                    for given in (table, book)
                )
            ]
            self.assertEqual(*sizes, problem)
            self.assertNotIn("not used", self.said, problem)
