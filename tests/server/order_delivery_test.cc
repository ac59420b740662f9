#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "rondo/v1/order_delivery.pb.h"
#include "tests/server/fixture.h"

namespace rondo {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;
using OrderDeliveryApi = ServerTest;

v1::OrderDeliveryRequest WithTravel(const std::string& travel) {
  return FromJson<v1::OrderDeliveryRequest>(
      R"({"problem": {"orders": [{"id": "o", "jobs": [{"id": "a", "location": 1}]}],
          "travel": )" +
      travel + "}}");
}

TEST_F(OrderDeliveryApi, NamesEveryFaultAtOnce) {
  EXPECT_THAT(
      Refused(FromJson<v1::OrderDeliveryRequest>(R"({
        "problem": {
          "travel": {"line": {"positions": [0, 1]}},
          "depot": -1,
          "orders": [
            {"id": "o", "weight": "NaN", "jobs": [
              {"id": "a", "location": 2},
              {"id": "a", "serviceTime": -1}]},
            {"id": ""}]},
        "options": {"timeLimit": "-1s", "threads": 0}})")),
      UnorderedElementsAre(
          "problem.depot", "problem.orders[0].weight",
          "problem.orders[0].jobs[0].location", "problem.orders[0].jobs[1].id",
          "problem.orders[0].jobs[1].location",
          "problem.orders[0].jobs[1].serviceTime", "problem.orders[1].id",
          "problem.orders[1].jobs", "options.timeLimit", "options.threads"));
}

TEST_F(OrderDeliveryApi, RefusesBadTravel) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"({})", ""},
      {R"({"matrix": {"size": 2, "times": [0, 1, 2]}})", ".matrix.times"},
      {R"({"matrix": {"size": 2, "times": [0, -1, 2, 0]}})",
       ".matrix.times[1]"},
      {R"({"plane": {"x": [0, 1], "y": [0]}})", ".plane.y"},
      {R"({"plane": {"x": [0, "Infinity"], "y": [0, 0]}})", ".plane.x[1]"},
      {R"({"line": {"positions": [0, 1]}, "speed": 0})", ".speed"},
      {R"({"globe": {"latitudes": [0, 91], "longitudes": [0, 0]}})",
       ".globe.latitudes[1]"},
      {R"({"circle": {"positions": [0, 11], "circumference": 10}})",
       ".circle.positions[1]"},
      {R"({"tree": {"parents": [-1, 1], "lengths": [0, 1]}})",
       ".tree.parents[1]"},
  };
  for (const auto& [travel, field] : cases) {
    EXPECT_THAT(Refused(WithTravel(travel)),
                ElementsAre("problem.travel" + field));
  }
}

TEST_F(OrderDeliveryApi, NoStopsIsAnEmptyOptimalPlan) {
  v1::OrderDeliveryRequest request =
      WithTravel(R"({"line": {"positions": [0]}})");
  request.mutable_problem()->clear_orders();
  const v1::SolveResponse response = client_.Solve(request).value();
  EXPECT_EQ(response.summary().status(), v1::STATUS_OPTIMAL);
  EXPECT_TRUE(response.has_plan());
}

TEST_F(OrderDeliveryApi, AStopOutOfReachIsANormalReply) {
  const v1::SolveResponse response =
      client_
          .Solve(WithTravel(
              R"({"matrix": {"size": 2, "times": [0, "Infinity", 1, 0]}})"))
          .value();
  EXPECT_EQ(response.summary().status(), v1::STATUS_INFEASIBLE);
  ASSERT_EQ(response.obstacles_size(), 1);
  EXPECT_EQ(response.obstacles(0).id(), "a");
}

TEST_F(OrderDeliveryApi, EvaluateTimesAPlanAndListsWhatItBreaks) {
  const auto request = FromJson<v1::OrderDeliveryEvaluateRequest>(R"({
    "problem": {
      "travel": {"line": {"positions": [0, 2, 5]}},
      "orders": [
        {"id": "o", "weight": 3, "jobs": [{"id": "a", "location": 1, "serviceTime": 1}]},
        {"id": "p", "jobs": [{"id": "b", "location": 2}]}]},
    "plan": {"routes": [{"visits": [{"id": "a"}, {"id": "x"}, {"id": "a"}]}]}})");
  const v1::EvaluateResponse response = client_.Evaluate(request).value();
  EXPECT_FALSE(response.feasible());
  EXPECT_EQ(response.objective(), 12);
  EXPECT_EQ(response.plan().routes(0).visits(0).end(), 3);
  std::vector<std::string> broken;
  for (const v1::Violation& violation : response.violations()) {
    broken.push_back(violation.rule() + " " + violation.id());
  }
  EXPECT_THAT(broken, UnorderedElementsAre("unknown_stop x", "repeated_stop a",
                                           "missing_stop b"));
}

}  // namespace
}  // namespace rondo
