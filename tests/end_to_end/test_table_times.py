"""Times, dates and units as people write them."""

from end_to_end.tables import TableCase, run

PLANE = "id,x,y,earliest,latest\ndepot,0,0,{},{}\na,1,0,{},{}\n"
GLOBE = "id,lat,lon,earliest,latest\ndepot,51,4,{},{}\na,51,4.01,{},{}\n"


def spans(item):
    return [(w.get("start"), w.get("end")) for w in item.get("windows", [])]


class Spellings(TableCase):
    def test_each_spelling_of_a_clock_time(self):
        for times in (
            ("7:00", "17:00", "09:30:00", "14:00"),
            ("7am", "5 PM", "9.30 a.m.", "2pm"),
            ("7h", "17h00", "9h30", "14 Uhr"),
            ("0700", "1700", "0930", "1400"),
            ("700", "1700", "930", "1400"),
            ("07.00", "17.00", "09.30", "14.00"),
            ("7", "17", "9.30", "14"),
            ("7", "17", "9.5", "14"),
            ("7", "17:00", "9:30", "1400"),
        ):
            with self.subTest(times):
                day = self.read(stops=GLOBE.format(*times))
                self.assertEqual(spans(day["stops"][0]), [(570, 840)])
                self.assertEqual(
                    day["vehicles"][0]["shift"], {"start": 420, "end": 1020}
                )

    def test_minutes_from_midnight_stay_minutes(self):
        day = self.read(stops=GLOBE.format(420, 1020, 600, 720))
        self.assertEqual(spans(day["stops"][0]), [(600, 720)])
        day = self.read(stops=PLANE.format(0, 20, 8, 12))
        self.assertEqual(spans(day["stops"][0]), [(8, 12)])

    def test_windows_in_one_column(self):
        for text, windows in {
            "08:00-12:00": [(480, 720)],
            "8 to noon; 2-4pm": [(480, 720), (840, 960)],
            "11-1pm": [(660, 780)],
            "before 10:30": [(None, 630)],
            "after 3 pm": [(900, None)],
            "any": [],
        }.items():
            table = f"id,x,y,time window\ndepot,0,0,06:00-20:00\na,1,0,{text}\n"
            self.assertEqual(spans(self.read(stops=table)["stops"][0]), windows, text)

    def test_lengths_of_time(self):
        for heading, text in (
            ("service time", "90"),
            ("service time", "1:30"),
            ("service", "1h30"),
            ("duration", "1 h 30 min"),
            ("Service time (h)", "1.5"),
            ("service_s", "5400"),
            ("serviceTimeMinutes", "90"),
        ):
            table = f"id,lat,lon,{heading}\ndepot,51,4,\na,51,4.01,{text}\n"
            self.assertEqual(self.read(stops=table)["stops"][0]["serviceTime"], 90)

    def test_what_is_ambiguous_says_how_to_settle_it(self):
        slashed = PLANE.format(*["03/02/2026 08:00", "03/02/2026 18:00"] * 2)
        self.assert_refused("--dates day-first", stops=slashed)
        for order, date in (("day-first", "2026-02-03"), ("month-first", "2026-03-02")):
            self.assertIn(date, run("solve", f"--dates={order}", stops=slashed).stdout)
        self.assert_refused("put (h) or (min)", stops=GLOBE.format(7, 17, 9.3, 14))
        self.assert_refused(
            "format the times", stops=GLOBE.format(0.25, 0.75, 0.4, 0.5)
        )
        self.assert_refused(
            'stops:3: column 5: the window of "a" ends at "09:00", before it starts',
            stops=PLANE.format("08:00", "17:00", "12:00", "09:00"),
        )


class NightsAndDates(TableCase):
    def test_a_twelve_hour_clock_is_no_night(self):
        table = PLANE.format("8:00", "5:00", "", "")
        self.assert_refused("an afternoon is written as in 17:00", stops=table)

    def test_a_depot_that_never_closes_leaves_a_night_shift_whole(self):
        stops = PLANE.format("00:00", "24:00", "", "")
        day = self.read(stops=stops, fleet="id,shift\nowl,22:00-06:00\n")
        self.assertEqual(
            [v["shift"] for v in day["vehicles"]], [{"start": 1320, "end": 1800}]
        )

    def test_there_is_a_shift_on_each_day_of_a_window(self):
        table = PLANE.format("08:00", "17:00", "2026-05-11 09:00", "2026-05-14 12:00")
        self.assertEqual(len(self.read(stops=table)["vehicles"]), 4)

    def test_a_night_shift_serves_the_small_hours(self):
        table = PLANE.format("21:00", "05:00", "02:00", "02:30")
        self.assertEqual(spans(self.read(stops=table)["stops"][0]), [(1560, 1590)])
        for problem in ("dispatch", "periodic", "soft-windows"):
            result = run("solve", problem=problem, stops=table)
            self.assertRegex(result.stdout, r"\n  a .*02:00\+1", problem)

    def test_a_stop_that_is_open_over_night_is_open_in_the_early_morning(self):
        day = self.read(stops=PLANE.format("04:00", "12:00", "22:00", "06:00"))
        self.assertEqual(spans(day["stops"][0]), [(0, 360)])

    def test_dates_pick_the_days_of_periodic(self):
        table = (
            "id,x,y,date,earliest,latest\ndepot,0,0,,08:00,18:00\n"
            "a,5,0,14/05/2026,09:00,10:00\nb,6,0,12/05/2026,09:00,10:00\n"
        )
        routes = self.solve(problem="periodic", stops=table)["plan"]["routes"]
        days = {r["visits"][0]["id"]: r.get("day", 0) for r in routes}
        self.assertEqual(days, {"a": 2, "b": 0})
        self.assertIn(
            "on 2026-05-14", run("solve", problem="periodic", stops=table).stdout
        )
        shifts = [vehicle["shift"] for vehicle in self.read(stops=table)["vehicles"]]
        self.assertEqual([shift["start"] for shift in shifts], [480, 2 * 1440 + 480])

    def test_one_van_is_never_in_two_places(self):
        table = (
            "id,x,y,earliest,latest\ndepot,0,0,2026-05-12 07:00,2026-05-13 17:00\n"
            "a,40,0,2026-05-13 09:00,2026-05-13 09:10\n"
            "b,-40,0,2026-05-13 09:00,2026-05-13 09:10\n"
        )
        result = run(
            "solve", "--set=days=2", "--iterations=200", problem="periodic", stops=table
        )
        self.assertEqual(result.returncode, 1, result.stdout)


class Messages(TableCase):
    def test_obstacles_and_reasons_are_in_clock_times_and_units(self):
        table = "id,x,y,earliest,latest\ndepot,0,0,07:00,20:00\nfar,200,0,07:00,08:15\n"
        result = run("solve", problem="periodic", stops=table)
        self.assertIn(
            '"far": can be reached at 10:20 at the earliest, but closes at 08:15',
            result.stdout,
        )
        (unserved,) = self.solve(stops=table)["plan"]["unserved"]
        self.assertRegex(unserved["detail"], "08:15.*10:20")
        heavy = "id,x,y,demand (t)\ndepot,0,0,\npiano,1,0,2\n"
        plan = self.solve(stops=heavy, fleet="id,capacity (kg)\nvan,900\n")["plan"]
        self.assertRegex(plan["unserved"][0]["detail"], "2000 kg.*900 kg")

    def test_plain_numbers_come_out_as_they_went_in(self):
        result = run(
            "solve", problem="periodic", stops=PLANE.format(300, 900, 450, 460)
        )
        self.assertRegex(result.stdout, r"\n  a +450 +450")

    def test_the_servers_faults_name_the_cell_or_the_flag(self):
        table = "id,x,y,max gap\na,0,0,5\nb,1,0,-2\n"
        self.assert_refused(
            'stops:3: column 4 ("max gap"): must', problem="patrol", stops=table
        )
        self.assert_refused(
            "--set armSpeed=N", problem="placement", stops="id,x,y\nr,1,1\n"
        )
