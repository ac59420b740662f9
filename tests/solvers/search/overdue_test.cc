#include "solvers/search/overdue.h"

#include <stop_token>

#include "gtest/gtest.h"

namespace rondo {
namespace {

TEST(Overdue, HoldsOnceTheCallerHasLeft) {
  const std::stop_source caller;
  const Budget budget({.iterations = 1}, caller.get_token());
  EXPECT_FALSE(Overdue(budget));
  caller.request_stop();
  EXPECT_TRUE(Overdue(budget));
}

TEST(Overdue, HoldsWellAfterADeadline) {
  EXPECT_TRUE(Overdue(Budget({.deadline = Now() - Seconds(1)}, {})));
}

TEST(Overdue, DoesNotFollowFromAnIterationLimit) {
  Budget budget({.iterations = 1}, {});
  budget.CountIterations(1);
  ASSERT_TRUE(budget.Spent());
  EXPECT_FALSE(Overdue(budget));
}

}  // namespace
}  // namespace rondo
