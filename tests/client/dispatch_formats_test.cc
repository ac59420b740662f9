#include <string>
#include <utility>

#include "absl/strings/str_replace.h"
#include "client/formats/request.h"
#include "gmock/gmock.h"
#include "google/protobuf/text_format.h"
#include "rondo/v1/dispatch.pb.h"

namespace rondo::client {
namespace {

// Texts of a file, and what replaces them.
using Edits =
    std::initializer_list<std::pair<absl::string_view, absl::string_view>>;

absl::StatusOr<v1::DispatchProblem> ReadSeed(
    const std::string& name, Edits edits = {},
    const Supplements& supplements = {}) {
  const std::string text = Load(RONDO_CORPUS "/dispatch/" + name).value().text;
  const auto request =
      ReadRequest(ProblemType::Find("dispatch").value(),
                  {{"f", absl::StrReplaceAll(text, edits)}}, supplements);
  if (!request.ok()) return request.status();
  return dynamic_cast<const v1::DispatchRequest&>(**request).problem();
}

std::string SeedError(const std::string& name, Edits edits) {
  return std::string(ReadSeed(name, edits).status().message());
}

void ExpectProblem(const std::string& seed, const std::string& text) {
  v1::DispatchProblem expected;
  ASSERT_TRUE(google::protobuf::TextFormat::ParseFromString(text, &expected));
  EXPECT_EQ(ReadSeed(seed).value().DebugString(), expected.DebugString());
}

absl::StatusOr<v1::DispatchProblem> ReadFourNodes(const std::string& head,
                                                  const std::string& tail) {
  const auto request = ReadRequest(
      ProblemType::Find("dispatch").value(),
      {{"f", head +
                 "\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n"
                 "NODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\n4 3 0\n" +
                 tail}});
  if (!request.ok()) return request.status();
  return dynamic_cast<const v1::DispatchRequest&>(**request).problem();
}

TEST(Vrplib, ReadsEverySectionOfAFleet) {
  ExpectProblem("vrplib.txt", R"(
    travel { plane { x: [0, 9, 3, 7] y: [0, 0, 4, 7] metric: METRIC_EUCLIDEAN
                     rounding: ROUNDING_NEAREST decimals: 3 } }
    stops { id: "3" location: 2 service_time: 3 windows { start: 10 end: 20 }
            allowed_vehicles: "vehicle-1" penalty: 90 delivery: 5 }
    stops { id: "4" location: 3 service_time: 3 windows { start: 0 end: 70 }
            penalty: 80 delivery: 4 release_time: 15 }
    vehicles { id: "vehicle-1" start: 0 end: 0 shift { start: 0 end: 99 }
               capacity: 5 max_duration: 60 costs { fixed: 10 per_distance: 1 }
               reloads { id: "depot-1" location: 0 }
               reloads { id: "depot-2" location: 1
                         windows { start: 5 end: 80 } } }
    vehicles { id: "vehicle-2" start: 1 end: 1 shift { start: 5 end: 80 }
               capacity: 8 max_duration: 60
               costs { fixed: 20 per_distance: 2 } })");
}

TEST(Vrplib, ADepotSectionMayEndInAnyWayOrBeAbsent) {
  for (const char* depots :
       {"DEPOT_SECTION\n3\n-1\nEOF\n", "DEPOT_SECTION\n3 -1\n",
        "DEPOT_SECTION\n3\nEOF\n", "DEPOT_SECTION\n3"}) {
    EXPECT_EQ(ReadFourNodes("TYPE: TSP", depots).value().vehicles(0).start(),
              2);
  }
  const v1::DispatchProblem tour = ReadFourNodes("TYPE: TSP", "").value();
  ASSERT_EQ(tour.vehicles_size(), 1);
  EXPECT_EQ(tour.vehicles(0).start(), 0);
  EXPECT_EQ(tour.stops_size(), 3);
}

TEST(Vrplib, AFleetThatIsNotStatedIsAmple) {
  const v1::DispatchProblem problem =
      ReadFourNodes("TYPE: CVRP\nCAPACITY: 10",
                    "DEMAND_SECTION\n1 0\n2 6\n3 6\n4 6\n")
          .value();
  EXPECT_EQ(problem.vehicles_size(), 3);
}

TEST(Vrplib, TheTypePicksTheRoundingAndTheFlagReplacesIt) {
  const auto rounding = [](const char* type, std::optional<std::string> flag) {
    const v1::Plane plane = ReadSeed("vrplib.txt", {{"MDVRPTW", type}},
                                     {.rounding = std::move(flag)})
                                .value()
                                .travel()
                                .plane();
    return std::pair(plane.rounding(), plane.decimals());
  };
  EXPECT_EQ(rounding("CVRP", {}), std::pair(v1::ROUNDING_NEAREST, 0));
  EXPECT_EQ(rounding("VRPTW", {}), std::pair(v1::ROUNDING_DOWN, 1));
  EXPECT_EQ(rounding("VRPTW", "none"), std::pair(v1::ROUNDING_UNSPECIFIED, 0));
  EXPECT_EQ(rounding("VRPTW", "nearest"), std::pair(v1::ROUNDING_NEAREST, 0));
  EXPECT_EQ(rounding("CVRP", "up:2"), std::pair(v1::ROUNDING_UP, 2));
  EXPECT_THAT(
      ReadSeed("vrplib.txt", {}, {.rounding = "floor"}).status().ToString(),
      testing::HasSubstr("--rounding: must be none"));
  EXPECT_THAT(
      ReadSeed("sartori.txt", {}, {.rounding = "up"}).status().ToString(),
      testing::HasSubstr("--rounding: has no meaning"));
}

TEST(Vrplib, NamesTheLineAndTheCauseOfAFault) {
  const auto error = [](const char* from, const char* to) {
    return SeedError("vrplib.txt", {{from, to}});
  };
  EXPECT_EQ(error("1 1\n2 2\nVEHICLES_A", "1 1\n2 3\nVEHICLES_A"),
            "f:44: node 3 is not a depot");
  EXPECT_EQ(error("1 5\n2 8\n", "1 5\n"),
            "f:35: CAPACITY_SECTION ends after 1 of 2 vehicles");
  EXPECT_EQ(error("2 8\n", "1 8\n"), "f:35: vehicle 1 is given twice");
  EXPECT_EQ(error("VEHICLES: 2\n", ""),
            "f:32: CAPACITY_SECTION needs VEHICLES");
  EXPECT_THAT(error("1 3 4\n2 4", "1 3 9\n2 4"),
              testing::StartsWith("f:46: a node's number must be"));
  EXPECT_THAT(error("1 3 4\n2 4", "1 4\n2 4"),
              testing::EndsWith("no vehicle to node 3"));
  EXPECT_THAT(error("2 0\n3 5", "2 1\n3 5"),
              testing::HasSubstr("node 2 is a depot"));
  EXPECT_EQ(error("SERVICE_TIME: 3", "SERVICE_TIME: 3\nCAPACITY: 7"),
            "f: has both CAPACITY and CAPACITY_SECTION");
  EXPECT_EQ(ReadFourNodes("TYPE: VRPTW", "").status().message(),
            "f: has TYPE VRPTW, but no TIME_WINDOW_SECTION");
}

TEST(Solomon, BecomesAFleetWithTheDepotsHours) {
  ExpectProblem("solomon.txt", R"(
    travel { plane { x: [0, 3] y: [0, 4] } }
    stops { id: "1" location: 1 service_time: 5 windows { start: 20 end: 40 }
            delivery: 10 }
    vehicles { id: "vehicle-1" start: 0 end: 0 shift { start: 0 end: 90 }
               capacity: 700 }
    vehicles { id: "vehicle-2" start: 0 end: 0 shift { start: 0 end: 90 }
               capacity: 700 })");
}

TEST(LiLim, PairsADeliveryWithAPickupThatComesLater) {
  ExpectProblem("li-lim.txt", R"(
    travel { plane { x: [0, 3, 6] y: [0, 4, 1] } }
    shipments { id: "2-1" amount: 6
      pickup { id: "2" location: 2 service_time: 3
               windows { start: 5 end: 30 } }
      delivery { id: "1" location: 1 service_time: 2
                 windows { start: 20 end: 60 } } }
    vehicles { id: "vehicle-1" start: 0 end: 0 shift { start: 0 end: 100 }
               capacity: 10 costs { fixed: 1e6 } }
    vehicles { id: "vehicle-2" start: 0 end: 0 shift { start: 0 end: 100 }
               capacity: 10 costs { fixed: 1e6 } })");
}

TEST(LiLim, RefusesPairsThatDoNotMatch) {
  EXPECT_EQ(SeedError("li-lim.txt", {{"-6", "-5"}}),
            "f:4: it picks up 6, but node 1 on line 3 delivers 5");
  EXPECT_EQ(SeedError("li-lim.txt", {{"\t2\t2\t0", "\t2\t7\t0"}}),
            "f:3: its partner, node 7, is not in the file");
  EXPECT_THAT(SeedError("li-lim.txt", {{"\t3\t0\t1", "\t3\t0\t2"}}),
              testing::StartsWith("f:3: its partner, node 2 on line 4, does"));
}

TEST(Sartori, KeepsTheDirectionOfItsStreets) {
  ExpectProblem("sartori.txt", R"(
    travel { matrix { size: 3 times: [0, 7, 9, 8, 0, 4, 10, 5, 0]
      latitudes: [40.7, 40.8, 40.6] longitudes: [-73.9, -73.8, -73.7] } }
    shipments { id: "1-2" amount: 4
      pickup { id: "1" location: 1 service_time: 5
               windows { start: 10 end: 70 } }
      delivery { id: "2" location: 2 service_time: 5
                 windows { start: 50 end: 110 } } }
    vehicles { id: "vehicle-1" start: 0 end: 0 shift { start: 0 end: 240 }
               capacity: 6 costs { fixed: 1e6 } })");
}

TEST(Sartori, NamesTheLineWhereSomethingIsMissing) {
  EXPECT_EQ(SeedError("sartori.txt", {{"10 5 0\n", ""}}),
            "f:13: EDGES ends after 2 of 3 rows");
  EXPECT_EQ(SeedError("sartori.txt", {{"8 0 4", "8 0"}}),
            "f:12: the line ends where a travel time should be");
  EXPECT_EQ(SeedError("sartori.txt", {{"CAPACITY: 6\n", ""}}),
            "f:5: CAPACITY must come before NODES");
}

}  // namespace
}  // namespace rondo::client
