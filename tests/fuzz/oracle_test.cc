#include "tests/fuzz/oracle.h"

#include <cmath>

#include "gtest/gtest.h"
#include "rondo/v1/dispatch.pb.h"
#include "rondo/v1/inspection.pb.h"
#include "rondo/v1/order_delivery.pb.h"

namespace rondo::fuzz {
namespace {

v1::SolveResponse Solved(v1::Status status, double objective) {
  v1::SolveResponse response;
  response.mutable_summary()->set_status(status);
  response.mutable_summary()->set_objective(objective);
  response.mutable_plan();
  return response;
}

v1::EvaluateResponse Priced(double objective) {
  v1::EvaluateResponse priced;
  priced.set_feasible(true);
  priced.set_objective(objective);
  return priced;
}

TEST(Oracle, ABetterPlanRefutesAnOptimum) {
  Oracle oracle{v1::OrderDeliveryRequest()};
  EXPECT_TRUE(oracle.Hear("exact", Solved(v1::STATUS_OPTIMAL, 10)).ok());
  EXPECT_TRUE(oracle.Hear("worse", Priced(11)).ok());
  EXPECT_FALSE(oracle.Hear("better", Priced(9)).ok());
}

TEST(Oracle, ALargerWorkloadRefutesABound) {
  Oracle oracle{v1::InspectionRequest()};
  v1::SolveResponse bounded = Solved(v1::STATUS_FEASIBLE, 8);
  bounded.mutable_summary()->set_bound(10);
  EXPECT_TRUE(oracle.Hear("bounded", bounded).ok());
  EXPECT_FALSE(oracle.Hear("better", Solved(v1::STATUS_FEASIBLE, 11)).ok());
}

TEST(Oracle, AnyPlanRefutesInfeasibility) {
  Oracle oracle{v1::OrderDeliveryRequest()};
  v1::SolveResponse none;
  none.mutable_summary()->set_status(v1::STATUS_INFEASIBLE);
  EXPECT_TRUE(oracle.Hear("exact", none).ok());
  EXPECT_FALSE(oracle.Hear("search", Priced(1)).ok());
}

TEST(Oracle, FindsANanDeepInAPlan) {
  v1::SolveResponse response = Solved(v1::STATUS_FEASIBLE, 1);
  response.mutable_plan()->add_routes()->add_visits()->set_end(std::nan(""));
  EXPECT_FALSE(Oracle(v1::OrderDeliveryRequest()).Hear("any", response).ok());
}

TEST(Oracle, ObjectsToAnotherPriceAndToAWorseWarmStart) {
  const Oracle oracle{v1::OrderDeliveryRequest()};
  const v1::SolveResponse response = Solved(v1::STATUS_FEASIBLE, 10);
  EXPECT_TRUE(Oracle::CheckPrice(response, Priced(10)).ok());
  EXPECT_FALSE(Oracle::CheckPrice(response, Priced(11)).ok());
  EXPECT_TRUE(oracle.CheckWarmStart(response, Priced(11)).ok());
  EXPECT_FALSE(oracle.CheckWarmStart(response, Priced(9)).ok());
}

TEST(Oracle, RanksByShortfallFirst) {
  Oracle oracle{v1::DispatchRequest()};
  v1::SolveResponse partial = Solved(v1::STATUS_PARTIAL, 10);
  partial.mutable_summary()->set_shortfall(1);
  partial.mutable_summary()->set_bound(8);
  v1::EvaluateResponse emptier = Priced(2);
  emptier.set_shortfall(2);
  EXPECT_TRUE(oracle.CheckWarmStart(partial, emptier).ok());
  EXPECT_FALSE(oracle.CheckWarmStart(partial, Priced(20)).ok());
  EXPECT_FALSE(Oracle::CheckPrice(partial, Priced(10)).ok());

  EXPECT_TRUE(oracle.Hear("partial", partial).ok());
  EXPECT_TRUE(oracle.Hear("emptier", emptier).ok());
  EXPECT_TRUE(oracle.Hear("fuller", Priced(20)).ok());
  EXPECT_FALSE(oracle.Hear("fuller and cheaper", Priced(7)).ok());
}

}  // namespace
}  // namespace rondo::fuzz
