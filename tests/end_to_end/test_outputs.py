"""Whatever an id holds, each output is well formed and the id stays text."""

import csv
import io
import json
import unittest
from xml.etree import ElementTree

from end_to_end.support import files, rondo

# Each id, and how it reads in an SVG file and in a CSV file.
IDS = [
    ("a\uffff\ufffe", "a\ufffd\ufffd", "a\uffff\ufffe"),
    ("b\0\x1b[2J\x0c", "b  [2J ", "b\ufffd\x1b[2J\x0c"),
    ("c]]><!--&\"'", "c]]><!--&\"'", "c]]><!--&\"'"),
    ("=d,\r\n", "=d,  ", "'=d,\r\n"),
    ("e\x85\u2028\ufeff\ufdd0",) * 3,
    ("f\U0001f69a\U000e0001\U0010ffff",) * 3,
]


class Outputs(unittest.TestCase):
    def test_awkward_ids_in_every_format(self):
        given, in_svg, in_csv = map(sorted, zip(*IDS, strict=True))
        places = list(range(len(IDS) + 1))
        request = {
            "problem": {
                "travel": {"plane": {"x": places, "y": places}},
                "stops": [
                    {"id": name, "location": i} for i, name in enumerate(given, 1)
                ],
            }
        }
        names = [f"plan.{suffix}" for suffix in ("json", "geojson", "svg", "csv")]
        with files(**dict.fromkeys(names, "")) as paths:
            flags = [f"--output={path}" for path in paths]
            solved = rondo("solve", "soft-windows", "-", *flags, stdin=request)
            self.assertEqual(solved.returncode, 0, solved.stderr)
            response, geojson, svg, table = (path.read_bytes() for path in paths)

        visits = json.loads(response)["plan"]["routes"][0]["visits"]
        self.assertEqual(sorted(visit["id"] for visit in visits), given)
        points = json.loads(geojson)["features"][1:]
        self.assertEqual(sorted(point["properties"]["id"] for point in points), given)
        titles = ElementTree.fromstring(svg).findall(".//{*}circle/{*}title")
        self.assertEqual(sorted(title.text for title in titles), in_svg)
        rows = csv.DictReader(io.StringIO(table.decode("utf-8-sig"), newline=""))
        self.assertEqual(sorted(row["id"] for row in rows), in_csv)
        self.assertNotRegex(solved.stdout, "[\0-\x09\x0b-\x1f\x7f-\x9f]")
