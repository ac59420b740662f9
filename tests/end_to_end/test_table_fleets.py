"""A fleet's day from tables, and what the other problems say of its rules."""

import json

from end_to_end.tables import TableCase, routes_of

TWO_SIDES = "id,x,y,demand\nwest,-9,0,4\neast,9,0,4\n"
DEPOT = "id,x,y\nyard,0,0\n"


class Headings(TableCase):
    def test_headings_as_people_write_them(self):
        clean = self.read(stops="id,x,y,demand,earliest\ndepot,0,0,,\n7,1,2,3,09:00\n")
        for header in (
            "customer_id,X,Y,qty,tw_start",
            "Store No.,x_coord,y_coord,demand_kg,Opening time",
            "storeId,x,y,Weight (kg),timeWindowStart",
        ):
            table = f"{header}\ndepot,0,0,,\n7,1,2,3,09:00\n"
            self.assertEqual(self.read(stops=table), clean, header)
        flags = ["Klant=id", "Oost=x", "noord=y", "Aantal=demand", "Vanaf=earliest"]
        table = "Klant,Oost,Noord,Aantal,Vanaf\ndepot,0,0,,\n7,1,2,3,09:00\n"
        self.assertEqual(
            self.read(*(f"--column={f}" for f in flags), stops=table), clean
        )
        self.assertIn('1 stop and 1 depot; columns "Klant" as id', self.said)
        self.assert_refused("has no header", stops=table)
        self.assert_refused(
            'no table has the heading "nope"', "--column=nope=id", stops=DEPOT
        )

    def test_rows_without_ids_are_numbered_and_the_depot_may_be_coordinates(self):
        day = self.read("--depot=50.5,-4.25", stops="lat,lon\n50.6,-4.2\n50.7,-4.3\n")
        self.assertEqual([stop["id"] for stop in day["stops"]], ["1", "2"])
        self.assertEqual(
            day["travel"]["globe"]["longitudes"][day["vehicles"][0]["start"]], -4.25
        )

    def test_a_row_of_units_is_read_and_a_row_of_totals_is_not(self):
        table = "id,x,y,service\n,-,-,h\ndepot,1,1,\na,2,5,0.5\nTotal,3,6,0.5\n"
        day = self.read(stops=table, fleet="id,latest\nvan,17:00\n")
        self.assertEqual(
            [(s["id"], s["serviceTime"]) for s in day["stops"]], [("a", 30)]
        )
        self.assertIn("stops:5: is taken for a row of totals", self.said)
        station = self.read(stops=table.replace("Total,3", "Total,9"))["stops"][-1]
        self.assertEqual(station["id"], "Total")

    def test_geojson_and_gpx_are_tables_too(self):
        places = {"depot": (4, 51), "a & b": (4.1, 51.2)}
        clean = self.read(stops="name,lon,lat\ndepot,4,51\na & b,4.1,51.2\n")
        features = [
            {
                "geometry": {"type": "Point", "coordinates": at},
                "properties": {"name": name},
            }
            for name, at in places.items()
        ]
        geojson = json.dumps({"type": "FeatureCollection", "features": features})
        gpx = (
            '<gpx><wpt lat="51" lon="4"><name>depot</name></wpt>'
            '<wpt lat="51.2" lon="4.1"><name>a &amp; b</name></wpt></gpx>'
        )
        pairs = 'name,coordinates\ndepot,"51, 4"\na & b,POINT (4.1 51.2)\n'
        for text in (geojson, gpx, pairs):
            self.assertEqual(self.read(stops=text), clean)

    def test_odd_places_get_a_warning(self):
        town = "id,lat,lon\ndepot,48.1,11.5\na,48.2,11.6\nb,48.15,11.4\nc,{}\n"
        self.read("--speed=30", stops=town.format("48.3,11.7"))
        self.assertNotIn("warning", self.said)
        self.read(stops=town.format("0,0"))
        self.assertRegex(self.said, 'stops:5: "c" is 5,4.. km from the others; 0, 0')
        self.read(stops=town.format("11.7,48.3"))
        self.assertIn("are its latitude and longitude swapped?", self.said)
        self.read(stops="id,lat,lon\ndepot,-73.9,40.7\na,-74,40.8\n")
        self.assertIn("are the latitudes and the longitudes swapped?", self.said)


class Fleets(TableCase):
    def test_loads_pair_with_capacities_by_unit_or_name(self):
        stops = "id,x,y,volume,demand (t),barrels\ndepot,0,0,,,\na,1,0,2,0.5,7\n"
        fleet = "id,capacity barrels,capacity (kg),max volume,count\nvan,9,800,6,2\n"
        day = self.read(stops=stops, fleet=fleet)
        self.assertEqual([v["id"] for v in day["vehicles"]], ["van-1", "van-2"])
        pairs = zip(
            day["stops"][0]["delivery"], day["vehicles"][1]["capacity"], strict=True
        )
        self.assertCountEqual(pairs, [(2, 6), (500, 800), (7, 9)])

    def test_demand_and_delivery_stand_for_each_other(self):
        table = "id,x,y,{}\ndepot,0,0,\na,1,0,3\n"
        soft = self.read(problem="soft-windows", stops=table.format("demand"))
        self.assertEqual(soft["stops"][0]["delivery"], 3)
        periodic = self.read(problem="periodic", stops=table.format("delivery"))
        self.assertEqual(periodic["customers"][0]["demand"], 3)

    def test_bases_shifts_and_loading(self):
        depots = (
            "id,x,y,open,close,service\nn,0,5,06:00,20:00,30\ns,0,-5,08:00,15:00,\n"
        )
        fleet = (
            "id,start,end,earliest,latest,x,y\n"
            "own,,,09:00,12:00,3,3\nacross,n,s,07:00,18:00,,\none,,,,,,\ntwo,,,,,,\n"
        )
        day = self.read(fleet=fleet, depots=depots, stops=TWO_SIDES)
        north = day["travel"]["plane"]["y"]
        self.assertEqual(
            [
                (north[v["start"]], north[v["end"]], *v["shift"].values())
                for v in day["vehicles"]
            ],
            [
                (3, 3, 540, 720),
                (5, -5, 450, 900),
                (5, 5, 390, 1200),
                (-5, -5, 480, 900),
            ],
        )

    def test_a_break_binds_every_vehicle_unless_it_names_one(self):
        breaks = (
            "id,duration,from,to,vehicle\ntea,10,15:00,16:00,b\nlunch,30,12:00,13:00,\n"
        )
        day = self.read(
            stops=TWO_SIDES, depots=DEPOT, fleet="id\na\nb\n", breaks=breaks
        )
        taken = [[rest["id"] for rest in v["breaks"]] for v in day["vehicles"]]
        self.assertEqual(taken, [["lunch"], ["lunch", "tea"]])

    def test_a_shipment_is_two_rows_of_one_order_or_one_row_with_two_places(self):
        rows = (
            "id,x,y,order,pickup,delivery\ndepot,0,0,,,\nto,1,0,k,,2\nfrom,7,0,k,2,\n"
        )
        self.assertEqual(
            routes_of(self.solve(stops=rows)), {"vehicle-1": ["from", "to"]}
        )
        self.assert_refused("delivers another amount", stops=rows.replace(",,2", ",,3"))
        row = "id,pickup x,pickup y,drop x,drop y,qty\nk,7,0,1,0,2\n"
        (shipment,) = self.read(stops=row, depots=DEPOT)["shipments"]
        self.assertEqual((shipment["id"], shipment["amount"]), ("k", [2]))

    def test_costs_and_limits_take_their_units(self):
        stops = "id,lat,lon\ndepot,51,4\na,51,4.1\n"
        fleet = (
            "id,fixed cost,cost per km,cost per hour,max distance (mi),speed\n"
            "v,€50,2,30,10,25\n"
        )
        (vehicle,) = self.read(stops=stops, fleet=fleet)["vehicles"]
        self.assertEqual(
            vehicle["costs"], {"fixed": 50, "perDistance": 0.002, "perDuration": 0.5}
        )
        self.assertAlmostEqual(vehicle["maxDistance"], 16093.44)
        self.assertAlmostEqual(vehicle["speedFactor"], 0.5)

    def test_skills_named_vehicles_and_reloads(self):
        stops = "id,x,y,skills,vehicle,demand\na,1,0,Gas,,4\nb,2,0,,y,4\nc,3,0,gas,,4\n"
        fleet = 'id,skills,capacity,reloads\nx,"gas, water",4,1\ny,,4,\n'
        routes = routes_of(self.solve(stops=stops, depots=DEPOT, fleet=fleet))
        self.assertEqual(
            (sorted(routes["x"]), routes["y"]), (["a", "c", "yard"], ["b"])
        )

    def test_open_routes_and_balance(self):
        line = "id,x,y\ndepot,0,0\n" + "".join(f"s{i},{30 + i},0\n" for i in range(8))
        self.assertEqual(
            self.solve("--open-routes", stops=line)["summary"]["objective"], 37
        )
        routes = routes_of(self.solve("--vehicles=2", "--balance", stops=line))
        self.assertEqual([len(ids) for ids in routes.values()], [4, 4])


class NothingIsDropped(TableCase):
    def test_what_only_looks_like_a_rule_gets_a_warning(self):
        table = "Capacity,500\nid,x,y,Zeitfenster,day\ndepot,0,0,,\na,1,0,8-9,Mon\n"
        self.read(stops=table)
        for words in (
            "above the header",
            '"Zeitfenster" is not used',
            '"day" is not used',
        ):
            self.assertIn(words, self.said)

    def test_the_name_of_a_job_has_no_unit(self):
        table = "id,lat,lon,crew-d,crew (h),phone\ndepot,51,4,,,\na,51,4.1,7,2,555\n"
        jobs = self.read(problem="job-times", stops=table)["jobs"]
        self.assertEqual([job["durations"] for job in jobs], [[7], [120]])

    def test_priorities_may_be_words(self):
        table = "id,x,y,priority\ndepot,0,0,\na,1,0,Low\nb,2,0,HIGH\n"
        stops = self.read(stops=table, vans="driver,capacity\nfirst,9\n")["stops"]
        self.assertEqual([stop["priority"] for stop in stops], [1, 4])

    def test_a_rule_that_the_problem_lacks_is_named_with_its_line_and_its_problem(self):
        table = (
            "id,type,x,y,latest,skills,capacity,phone\n"
            "depot,,0,0,,,,\na,,1,0,10:00,gas,,555\nvan,vehicle,5,5,12:00,,9,\n"
        )
        self.read(problem="periodic", stops=table)
        for heading, line in (("x", 4), ("latest", 4), ("skills", 3)):
            self.assertRegex(
                self.said,
                f'"{heading}" is not used in line {line}: the plan ignores it'
                ".*; dispatch",
            )
        self.assertNotIn('"phone" is not used', self.said)

    def test_the_depots_loading_time_delays_the_departure(self):
        table = "id,x,y,service time,earliest\ndepot,0,0,20,07:00\na,5,0,,07:40\n"
        (stop,) = self.read(problem="soft-windows", stops=table)["stops"]
        self.assertEqual(stop["window"], {"start": 20})

    def test_an_inspector_lives_where_the_matrix_has_a_row(self):
        stops = "id,type,workload,latest\ndepot,,,30\nsite,,1,\neve,inspector,,\n"
        matrix = ",depot,site,eve\ndepot,0,90,90\nsite,90,0,2\neve,90,2,0\n"
        response = self.solve(problem="inspection", stops=stops, matrix=matrix)
        self.assertEqual(routes_of(response), {"eve": ["site"]})
